:- module(paribus_ground_fractions, [admit_fractions/6, may_be_refused/2]).
:- use_module(library(lists), [append/3, member/2, select/3]).
:- use_module(library(occurs), [sub_term/2]).
:- use_module('../common/variables', [covered/2]).
:- use_module('../kb/division', [has_fractions/1]).
:- use_module('../kb/equations', [solved_equation/4]).
:- use_module('../kb/literals', [literal_key/2]).
:- use_module('../kb/operations', [date_operands/5, for_integers/1]).
:- use_module(context, [context_view/2]).
:- use_module(view, [view_facts/2, view_flag/3]).

/** <module> Keeping the order of a plan from showing, where there are fractions and dates */

%!  may_be_refused(+Context, +Comparison) is semidet.
%
%   Comparison should wait for the tests beside it, which may keep out the values that it would refuse.

may_be_refused(Context, Comparison) :-
    sub_term(Part, Comparison),
    subsumes_term('$op'(_, _, _), Part),
    arg(1, Part, Op),
    (   date_operands(Op, _, _, _, _)
    ;   for_integers(Op), context_view(Context, View), view_facts(View, Module), has_fractions(Module)
    ),
    !.

%!  admit_fractions(+Context, +Bound, +Before, +After, +Steps0, -Steps) is det.
%
%   Steps is Steps0, but an inversion need not come out whole if the other tasks, Before and After,
%   could give its unknown a value themselves. As in clingo, `p(2*X)` alone does not match `p(3)`. But
%   in `n(X), p(2*X)` the fact `n(1.5)` does fit, also if the plan starts with `p`.

admit_fractions(Context, Bound, Before, After, [invert(Unknown, Known, Solution)], Steps) :-
    Solution = solution(Pattern, Value, [Check|Checks]),
    append(Before, After, Tasks),
    binds(Tasks, Bound, Pattern),
    !,
    context_view(Context, View),
    (   stored_values(View, Tasks, Pattern)
    ->  Remaining = []
    ;   view_facts(View, Module),
        Remaining = [unless(paribus_kb_division:has_fractions(Module), [Check|Checks])]
    ),
    Steps = [invert(Unknown, Known, solution(Pattern, Value, Remaining))].
admit_fractions(_, _, _, _, Steps, Steps).

binds(_, Bound, Pattern) :-
    covered(Pattern, Bound),
    !.
binds(Tasks, Bound0, Pattern) :-
    select(Task, Tasks, Others),
    gives(Task, Bound0, Given),
    !,
    term_variables(Bound0-Given, Bound),
    binds(Others, Bound, Pattern).

gives(lit(Literal), _, Literal).
gives(or(Branches), _, Branches) :- \+ memberchk(cmp(_, _, _), Branches).
gives(open_agg(Aggregate), Bound, Given) :- gives(Aggregate, Bound, Given).
gives(agg(_, _, Bounds), _, Value) :- member(bound(=, Value), Bounds), var(Value).
gives(cmp(=, A, B), Bound, Unknown) :-
    member(Unknown-Known, [A-B, B-A]),
    covered(Known, Bound),
    solved_equation(Unknown, Known, Bound, solution(_, _, [])).

%   A rule such as `n(X) :- 1 < X < 5` takes any number that it is called with, so a program of
%   integers must not call it with a fraction. Facts can always be asked.

stored_values(View, Tasks, Pattern) :-
    member(lit(Literal), Tasks),
    term_variables(Literal, Variables),
    covered(Pattern, Variables),
    literal_key(Literal, Key),
    view_flag(View, Key, facts).
