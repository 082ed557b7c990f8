:- module(paribus_unknown_comparisons,
          [ comparison_ready/1,
            comparison//4,
            solving_step/4
          ]).
:- use_module(library(apply), [foldl/4]).
:- use_module(library(lists), [member/2, select/3]).
:- use_module(library(occurs), [sub_term/2]).
:- use_module('../kb/equations', [solved_equation/4]).
:- use_module('../kb/values', [evaluable/1]).
:- use_module('../linear/diagrams', [either/3, negated/2]).
:- use_module('../syntax/tree', [flipped/2]).
:- use_module(arithmetic, [in_interval//3, value//3, wholeness/2]).
:- use_module(values, [given//1, matched//2, relation/4]).

/** <module> Comparisons with stand-ins, and the values that they give to variables

The grammars are those of values.pl.
*/

%!  comparison_ready(+Comparison) is semidet.
%
%   Comparison is a test, or gives a pattern its one value.

comparison_ready(Comparison) :-
    ground(Comparison),
    !.
comparison_ready(cmp(=, A, B)) :-
    select(Known, [A, B], [Pattern]),
    ground(Known),
    \+ evaluable(Pattern),
    \+ ( sub_term(Part, Known), Part = '$range'(_, _) ),
    !.

%!  comparison(+Op, +A, +B, +Where)// is nondet.
%
%   A and B are ground, except that one side of an equation may be a pattern.

comparison(=, A, B, Where) -->
    { \+ ground(A) },
    !,
    value(B, Where, Value),
    matched(A, Value).
comparison(=, A, B, Where) -->
    { \+ ground(B) },
    !,
    comparison(=, B, A, Where).
comparison(=, A, B, Where) -->
    { select('$range'(From, To), [A, B], [Term]) },
    !,
    value([Term, From, To], Where, [Value, Low, High]),
    in_interval(Value, Low, High).
comparison(Op, A, B, Where) -->
    value([A, B], Where, [Left, Right]),
    { relation(Op, Left, Right, Diagram) },
    given(Diagram).

%!  solving_step(+Items, +Where, -Step, -Rest) is semidet.
%
%   No literal can give values any more. The grammar Step does so from an interval, an equation, or bounds on both
%   sides of a variable. Rest is still to be tried.

solving_step(Items, Where, paribus_unknown_comparisons:Step, Rest) :-
    once(step(Items, Where, Step, Rest)).

step(Items, Where, solved(Solution, Where), Rest) :-
    select(cmp(=, A, B), Items, Rest),
    select(Known, [A, B], [Unknown]),
    ground(Known),
    solved_equation(Unknown, Known, [], Solution).
step(Items, Where, comparison(=, Variable, '$range'(Low, High), Where), Items) :-
    bound(Items, Variable, [>, >=], Low),
    bound(Items, Same, [<, =<], High),
    Same == Variable.

bound(Items, Variable, Ops, Limit) :-
    member(cmp(Written, A, B), Items),
    ( Variable-Op-Limit = A-Written-B ; flipped(Written, Op), Variable-Limit = B-A ),
    var(Variable),
    ground(Limit),
    memberchk(Op, Ops).

solved(solution(Pattern, Term, Checks), Where) -->
    foldl(checked(Where), Checks),
    value(Term, Where, Value),
    matched(Pattern, Value).

checked(Where, divides(Factor0, Product0)) -->
    value([Factor0, Product0, '$op'(exact, Product0, Factor0)], Where, [Factor, Product, Quotient]),
    (   { integer(Factor) }
    ->  { wholeness(Product, Whole), negated(Whole, Fraction), wholeness(Quotient, Exact),
          either(Fraction, Exact, Diagram) },
        given(Diagram)
    ;   []
    ).
