:- module(paribus_ground_arithmetic,
          [ assignment_goal/4,
            comparison_goal/5,
            solution_goal/2
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [append/3]).
:- use_module('../kb/values', [evaluable/1]).
:- use_module(code, [conjoin/2]).
:- use_module(limits, []).
:- use_module(non_numbers, []).

/** <module> Equations and comparisons as Prolog goals

Integers take a path that the compiler can inline; everything else goes to kb/values.pl.
*/

%!  assignment_goal(+Pattern, +Expression, +Where, -Goal) is det.
%
%   Goal matches Pattern with each value of Expression.

assignment_goal(Pattern, Expression, Where, Goal) :-
    (   subsumes_term('$range'(_, _), Expression)
    ->  Expression = '$range'(A, B),
        value_goal(A, Where, Low, First), value_goal(B, Where, High, Second),
        on_integers(Low, High, Where, paribus_ground_limits:range_member(Low, High, Pattern, Where), Member),
        Goal = ( First, Second, Member )
    ;   value_goal(Expression, Where, Value, Find),
        Goal = ( Find, Pattern = Value )
    ).

%!  comparison_goal(+Op, +A, +B, +Where, -Goal) is det.
%
%   Goal succeeds if the values of A and B stand in the relation Op.

comparison_goal(unless(Op), A, B, Where, \+ Goal) :-
    !,
    comparison_goal(numeric(Op), A, B, Where, Goal).
comparison_goal(Op, A, B, Where, Goal) :-
    value_goal(A, Where, X, First),
    (   subsumes_term('$range'(_, _), B)
    ->  assignment_goal(X, B, Where, Rest)
    ;   value_goal(B, Where, Y, Second), relation_goal(Op, X, Y, Where, Test), Rest = ( Second, Test )
    ),
    Goal = ( First, Rest ).

relation_goal(=, X, Y, _, X == Y) :- !.
relation_goal(\=, X, Y, _, X \== Y) :- !.
relation_goal(Op, X, Y, Where, Goal) :-
    General = paribus_ground_non_numbers:checked_relation(Op, X, Y, Where),
    (   may_be_integer(X), may_be_integer(Y)
    ->  integer_test(Op, Name), Test =.. [Name, X, Y], Goal = ( integer(X), integer(Y) -> Test ; General )
    ;   Goal = General
    ).

integer_test(numeric(Op), Name) :- !, integer_test(Op, Name).
integer_test(=, =:=) :- !.
integer_test(\=, =\=) :- !.
integer_test(Op, Op).

may_be_integer(Term) :- var(Term), !.
may_be_integer(Term) :- integer(Term).

value_goal(Expression, Where, Value, Goal) :-
    (   \+ evaluable(Expression)
    ->  Value = Expression, Goal = true
    ;   Expression = '$op'(Op, A)
    ->  value_goal(A, Where, X, First), undefined_goal([X], Where, Undefined),
        Goal = ( First, ( paribus_kb_values:operate(Op, X, Value) -> true ; Undefined ) )
    ;   Expression = '$op'(Op, A, B),
        value_goal(A, Where, X, First), value_goal(B, Where, Y, Second),
        (   memberchk(Op, [+, -, *])
        ->  Arithmetic =.. [Op, X, Y], Compute = ( Value is Arithmetic )
        ;   Compute = paribus_kb_values:operate(Op, X, Y, Value)
        ),
        on_integers(X, Y, Where, Compute, Operation),
        Goal = ( First, Second, Operation )
    ).

on_integers(X, Y, Where, Compute, Goal) :-
    undefined_goal([X, Y], Where, Undefined),
    (   may_be_integer(X), may_be_integer(Y)
    ->  Goal = ( integer(X), integer(Y) -> Compute ; Undefined )
    ;   Goal = Undefined
    ).

undefined_goal(Operands, Where, ( paribus_ground_non_numbers:note_operands(arithmetic, Operands, Where), fail )).

%!  solution_goal(+Solution, -Goal) is det.
%
%   Goal solves an equation as solved_equation/4 says. A side that is no number earns no warning:
%   `p(X+1)` just does not match `p(a)`.

solution_goal(solution(Pattern, Expression, Remainders), Goal) :-
    maplist(zero_goal, Remainders, Checks),
    value_goal(Expression, silent, Value, Find),
    append(Checks, [Find, Pattern = Value], Goals),
    conjoin(Goals, Goal).

zero_goal(Remainder, Goal) :-
    comparison_goal(=, Remainder, 0, silent, Goal).
