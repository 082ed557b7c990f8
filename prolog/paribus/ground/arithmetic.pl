:- module(paribus_ground_arithmetic,
          [ assignment_goal/4,
            comparison_goal/5,
            refusals_goal/3,
            solution_goal/3
          ]).
:- use_module(library(apply), [exclude/3, maplist/2, maplist/3]).
:- use_module('../kb/equations', []).
:- use_module('../kb/operations', []).
:- use_module('../kb/values', [evaluable/1]).
:- use_module('../syntax/tree', [needs_evaluation/1]).
:- use_module(code, [conjoin/2]).
:- use_module(limits, []).
:- use_module(non_numbers, []).

/** <module> Equations and comparisons as Prolog goals

Sums, products and comparisons of numbers take a path that the compiler can inline; the rest goes to kb/operations.pl.
*/

%!  assignment_goal(+Pattern, +Expression, +Where, -Goal) is det.
%
%   Goal matches Pattern with each value of Expression.

assignment_goal(Pattern, Expression, Where, Goal) :-
    (   subsumes_term('$range'(_, _), Expression)
    ->  Expression = '$range'(A, B),
        value_goal(A, Where, Low, First), value_goal(B, Where, High, Second),
        undefined_goal([Low, High], Where, Undefined),
        Members = ( From is ceiling(Low), To is floor(High),
                    paribus_ground_limits:range_member(From, To, Pattern, Where) ),
        on_numbers(Low, High, Members, Undefined, Member),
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
    prolog_comparison(Op, Name),
    Test =.. [Name, X, Y],
    on_numbers(X, Y, Test, paribus_ground_non_numbers:checked_relation(Op, X, Y, Where), Goal).

prolog_comparison(numeric(Op), Name) :- !, prolog_comparison(Op, Name).
prolog_comparison(=, =:=) :- !.
prolog_comparison(\=, =\=) :- !.
prolog_comparison(Op, Op).

value_goal(Expression, Where, Value, Goal) :-
    (   \+ evaluable(Expression)
    ->  Value = Expression, Goal = true
    ;   Expression = '$op'(Op, A)
    ->  value_goal(A, Where, X, First), undefined_goal([X], Where, Undefined),
        Goal = ( First, ( paribus_kb_operations:operate(Op, X, Where, Value) -> true ; Undefined ) )
    ;   Expression = '$op'(Op, A, B),
        value_goal(A, Where, X, First), value_goal(B, Where, Y, Second),
        operation_goal(Op, X, Y, Where, Value, Operation),
        Goal = ( First, Second, Operation )
    ).

operation_goal(Op, X, Y, Where, Value, Goal) :-
    memberchk(Op, [+, -, *, min, max]),
    !,
    Arithmetic =.. [Op, X, Y],
    general_goal(Op, X, Y, Where, Value, General),
    on_numbers(X, Y, Value is Arithmetic, General, Goal).
operation_goal(Op, X, Y, Where, Value, Goal) :-
    general_goal(Op, X, Y, Where, Value, Goal).

general_goal(Op, X, Y, Where, Value, Goal) :-
    Goal = (   paribus_kb_operations:operate(Op, X, Y, Where, Value)
           ->  true
           ;   paribus_ground_non_numbers:note_undefined(Op, X, Y, Where), fail
           ).

on_numbers(X, Y, Then, Else, Goal) :-
    exclude(number, [X, Y], Others),
    (   maplist(var, Others)
    ->  maplist(number_test, Others, Tests), conjoin(Tests, Test), Goal = ( Test -> Then ; Else )
    ;   Goal = Else
    ).

% No value is a float, and the compiler inlines number/1.
number_test(Variable, number(Variable)).

undefined_goal(Operands, Where, ( paribus_ground_non_numbers:note_operands(arithmetic, Operands, Where), fail )).

%!  refusals_goal(+Formula, +Where, -Goal) is det.
%
%   Goal throws what the comparisons in a classical Formula would, once it is ground and has lost its position.

refusals_goal(Formula, Where, Goal) :-
    (   needs_evaluation(Formula)
    ->  Goal = ignore(paribus_kb_values:evaluate(Formula, Where, _))
    ;   Goal = true
    ).

%!  solution_goal(+Solution, +Where, -Goal) is det.
%
%   Goal solves an equation as solved_equation/4 says. A side that is no number earns no warning:
%   `p(X+1)` just does not match `p(a)`.

solution_goal(solution(Pattern, Expression, Checks), Where, ( Check, Find, Pattern = Value )) :-
    checks_goal(Checks, unwarned(Where), Check),
    value_goal(Expression, unwarned(Where), Value, Find).

checks_goal(Checks, Where, Goal) :-
    maplist(check_goal(Where), Checks, Goals),
    conjoin(Goals, Goal).

check_goal(Where, divides(Factor, Product), ( First, Second, paribus_kb_equations:divides(X, Y) )) :-
    value_goal(Factor, Where, X, First),
    value_goal(Product, Where, Y, Second).
check_goal(Where, unless(Excuse, Checks), ( Goal -> true ; Excuse )) :-
    checks_goal(Checks, Where, Goal).
