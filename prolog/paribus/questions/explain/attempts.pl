:- module(paribus_attempts,
          [ literal_attempts/3,
            refutation//2
          ]).
:- use_module(library(apply), [foldl/4, include/3, maplist/3]).
:- use_module(library(lists), [append/2, append/3, member/2]).
:- use_module(library(solution_sequences), [distinct/2, limit/2]).
:- use_module('../../ground/compile', [run_step/2]).
:- use_module('../../kb/core', [head_occurrence/3, outer_variables/2]).
:- use_module('../../ground/instances', [instance_source/4]).
:- use_module('../../kb/literals', [literal_key/2]).
:- use_module('../../ground/plan', [plan/5]).
:- use_module('../../common/variables', [variables_among/3]).
:- use_module('../../ground/view', [view_definition/3]).
:- use_module(support, [evidence//2, instances_of/3]).
:- use_module(witness, [item_false/2, item_true/2, seen_true/2, witness_view/2]).

/** <module> Where each rule for a false literal fails

A body is followed in the order of its plan, and each branch ends at the first condition that
fails. A branch that reaches the end is a possible instance, which the model then decides.
*/

most_failures(8).

%!  literal_attempts(+Witness, +Literal, -Claims) is det.
%
%   Claims has attempt(Rule, Where, Outcome, Reasons) for the instances that might have given
%   Literal, which may have variables. Outcome is `blocked`, or says why a true body is not enough.

literal_attempts(Witness, Literal, Claims) :-
    witness_view(Witness, View),
    literal_key(Literal, Key),
    findall(Own, ( view_definition(View, Key, Row), row_attempts(Witness, Literal, Row, Own) ), Lists),
    append(Lists, Claims).

row_attempts(Witness, Literal, row(Id, clause(Head, Body, Values, _), _), Claims) :-
    witness_view(Witness, View),
    capped(attempt(Rule, Where, Outcome, Reasons),
           ( head_occurrence(Head, lit(Literal), Conditions), acyclic_term(Literal),
             append(Body, Conditions, Items),
             failure(Witness, Items, Values, Result),
             outcome(Result, Witness, Head, Outcome, Reasons),
             instance_source(View, Id-Values, Rule, Where) ),
           Claims).

outcome(fails(Reasons), _, _, blocked, Reasons).
outcome(holds, Witness, Head, Outcome, Reasons) :-
    (   Head = choice(_)
    ->  Outcome = not_chosen, Reasons = []
    ;   Head \= fml(_), phrase(chosen(Head, Witness), Reasons), Reasons \== []
    ->  Outcome = other_chosen
    ;   Reasons = [],
        ( head_occurrence(Head, fml(_), _) -> Outcome = too_weak ; Outcome = not_chosen )
    ).

chosen(or(Heads), Witness) --> { member(Head, Heads) }, chosen(Head, Witness).
chosen(lit(Literal), Witness) --> evidence(Witness, lit(Literal)).
chosen(fml(Tree), Witness) --> evidence(Witness, fml(Tree)).

:- meta_predicate capped(?, 0, -).

capped(Template, Goal, Claims) :-
    most_failures(Most),
    Enough is Most + 1,
    findall(Template, limit(Enough, distinct(Template, Goal)), All),
    ( length(Shown, Most), append(Shown, [_], All) -> append(Shown, [more], Claims) ; Claims = All ).

%   Result is fails(Claims) for each branch that fails, or `holds`.

failure(Witness, Items, Needed0, Result) :-
    witness_view(Witness, View),
    Context = within(View, none, nowhere),
    outer_variables(Items, Variables),
    term_variables(Needed0-Variables, Needed),
    plan(Context, Items, [], Needed, Steps),
    maplist(suppliers(Items), Steps, Supplies),
    follow(Steps, Context, Stop),
    (   Stop = stuck(Step)
    ->  once(( member(Same-Literals, Supplies), Same == Step )),
        findall(true(Literal), ( member(lit(Literal), Literals), ground(Literal), seen_true(Witness, Literal) ), Sources),
        phrase(stuck(Step, Context), Claims, Sources), Result = fails(Claims)
    ;   member(Item, Items), Item \= hyp(_), item_false(Witness, Item)
    ->  Result = fails([negated(Item)])
    ;   member(Item, Items), Item = hyp(_), item_false(Witness, Item)
    ->  Result = fails([negated(Item)])
    ;   Result = holds
    ).

%   A comparison that fails is shown with the literals that gave it its values.

suppliers(Items, Step, Step-Literals) :-
    (   Step = test(cmp(_, A, B))
    ->  term_variables(A-B, Variables), include(supplies(Variables), Items, Literals)
    ;   Literals = []
    ).

supplies(Variables, lit(Literal)) :-
    variables_among(Literal, Variables, [_|_]).

follow([], _, through).
follow([Step|Steps], Context, Stop) :-
    (   run_step(Context, Step)
    *-> follow(Steps, Context, Stop)
    ;   Stop = stuck(Step)
    ).

stuck(call(Literal, _), _) --> [false(Literal)].
stuck(test(Item), _) --> ( { Item = absent(Literal) } -> [true(Literal)] ; [negated(Item)] ).
stuck(assign(A, B), _) --> [valued(cmp(=, A, B), false)].
stuck(invert(A, B), _) --> [valued(cmp(=, A, B), false)].
stuck(domain(_), _) --> [empty_domain].
stuck(branches(Plans, _), Context) -->
    { capped(all(Claims),
             ( member(Steps, Plans), follow(Steps, Context, stuck(Step)), phrase(stuck(Step, Context), Claims) ),
             Branches) },
    [all(Branches)].

%!  refutation(+Witness, +Item)// is det.
%
%   The claims that show a ground item to be false.

refutation(Witness, Item) -->
    { copy_term(Item, Copy) },
    refute(Copy, Witness),
    !.

refute(lit(Literal), _) --> [false(Literal)].
refute(fml(Tree), _) --> [false('$formula'(Tree))].
refute(hyp(Atom), _) --> [left_out(Atom)].
refute(not(Item), Witness) --> evidence(Witness, Item).
refute(or(Items), Witness) --> foldl(refutation(Witness), Items).
refute(some(_, Items), Witness) -->
    { capped(all(Claims), failure(Witness, Items, [], fails(Claims)), Branches) },
    [all(Branches)].
refute(each(_, Items, Then), Witness) -->
    { instances_of(Witness, Items, [Then|Items]), item_true(Witness, some([], Items)), item_false(Witness, Then) },
    evidence(Witness, some([], Items)),
    [negated(Then)].
refute(Item, _) -->
    { memberchk(Item, [cmp(_, _, _), agg(_, _, _), modal(_, _)]) },
    [valued(Item, false)].
