:- module(paribus_ground_growth,
          [ grows_freely/2,
            computed/3,
            clause_risk/3
          ]).
:- use_module(library(apply), [exclude/3, include/3]).
:- use_module(library(lists), [max_list/2, member/2, select/3]).
:- use_module(library(occurs), [free_of_var/2]).
:- use_module('../common/records', [goal_expansion/2]).
:- use_module('../common/variables', [covered/2]).
:- use_module('../kb/core', [head_occurrence/3, occurrence/4]).
:- use_module('../kb/literals', [literal_arguments/2]).

/** <module> What the text of a clause says about running away

These tests only steer the work. No answer depends on them, other than by coming at all.
*/

:- meta_predicate grows_freely(+, 1), clause_risk(+, 2, -).

%!  grows_freely(+Row, :Outside) is semidet.
%
%   Row builds a term from a variable that no literal from outside its recursion binds.

grows_freely(Row, Outside) :-
    row(Row, [head(Head), body(Body)]),
    include(outside_literal(Outside), Body, Givers),
    term_variables(Givers, Given),
    computed(Body, Given, Fixed),
    built_term(Head, Body, Term),
    compound(Term), \+ covered(Term, Fixed),
    !.

outside_literal(Outside, lit(Literal)) :-
    call(Outside, Literal).

%!  computed(+Items, +Known0, -Known) is det.
%
%   Known has the variables Known0, and those that the equations among Items tie to them.

computed(Items0, Known0, Known) :-
    (   select(cmp(=, A, B), Items0, Items), ( covered(A, Known0) ; covered(B, Known0) )
    ->  term_variables(Known0-A-B, Known1),
        computed(Items, Known1, Known)
    ;   Known = Known0
    ).

built_term(Head, Body, Term) :-
    head_occurrence(Head, lit(Literal), Conditions),
    (   literal_arguments(Literal, Terms)
    ;   exclude(only_denied(Head, Body), Body, Building),
        member(Items, [Building, Conditions]), equated(Items, Terms)
    ),
    member(Term, Terms).

%   The X+1 of `not p(X+1)` is looked up and goes no further.

only_denied(Head, Body, Equation) :-
    Equation = cmp(=, Result, _),
    var(Result),
    \+ ( member(Part, [Head|Body]), Part \== Equation, Part \= not(_), \+ free_of_var(Result, Part) ).

equated(Items, Terms) :-
    member(Item, Items),
    (   Item = cmp(=, A, B), Terms = [A, B]
    ;   Item = agg(_, _, Bounds), member(bound(=, Total), Bounds), Terms = [total(Total)]
    ;   ( Item = or(Parts) ; Item = some(_, Parts) ), equated(Parts, Terms)
    ).

%!  clause_risk(+Row, :FlagsOf, -Risk) is det.
%
%   Risk is 2 if, given its head, Row leads to a search through a predicate that may be
%   infinite, 1 if it only leads to asking for given literals of one, and else 0.

clause_risk(Row, FlagsOf, Risk) :-
    row(Row, [head(Head), body(Body)]),
    term_variables(Head, Given),
    findall(Each,
            ( occurrence(some([], Body), lit(Literal), _, _), call(FlagsOf, Literal, Flags),
              literal_risk(Literal, Given, Flags, Each) ),
            Risks),
    max_list([0|Risks], Risk).

literal_risk(_, _, Flags, Risk) :-
    memberchk(risk(Risk), Flags).
literal_risk(Literal, Given, Flags, 2) :-
    memberchk(endless, Flags),
    \+ covered(Literal, Given).
