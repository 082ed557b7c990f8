:- module(paribus_ground_arithmetic,
          [ assignment_goal/4,
            comparison_goal/5,
            inversion_goal/4
          ]).
:- use_module(limits, []).
:- use_module(values, [evaluable/1]).
:- use_module(variables, [covered/2]).

/** <module> Equations and comparisons as Prolog goals

Integers take a path that the compiler can inline; everything else goes to values.pl.
*/

%!  assignment_goal(+Pattern, +Expression, +Where, -Goal) is det.

assignment_goal(Pattern, Expression, Where, Goal) :-
    (   subsumes_term('$range'(_, _), Expression)
    ->  Expression = '$range'(A, B),
        value_goal(A, Low, First), value_goal(B, High, Second),
        Goal = ( First, Second, paribus_ground_limits:range_member(Low, High, Pattern, Where) )
    ;   value_goal(Expression, Value, Find),
        Goal = ( Find, Pattern = Value )
    ).

%!  comparison_goal(+Op, +A, +B, +Where, -Goal) is det.

comparison_goal(Op, A, B, Where, Goal) :-
    value_goal(A, X, First),
    (   subsumes_term('$range'(_, _), B)
    ->  assignment_goal(X, B, Where, Rest)
    ;   value_goal(B, Y, Second), relation_goal(Op, X, Y, Test), Rest = ( Second, Test )
    ),
    Goal = ( First, Rest ).

relation_goal(=, X, Y, X == Y) :- !.
relation_goal(\=, X, Y, X \== Y) :- !.
relation_goal(Op, X, Y, Goal) :-
    General = paribus_ground_values:related(Op, X, Y),
    (   may_be_integer(X), may_be_integer(Y)
    ->  Test =.. [Op, X, Y], Goal = ( integer(X), integer(Y) -> Test ; General )
    ;   Goal = General
    ).

may_be_integer(Term) :-
    ( var(Term) -> true ; integer(Term) ).

value_goal(Expression, Value, Goal) :-
    (   \+ evaluable(Expression)
    ->  Value = Expression, Goal = true
    ;   Expression = '$op'(Op, A)
    ->  value_goal(A, X, First), Goal = ( First, paribus_ground_values:operate(Op, X, Value) )
    ;   Expression = '$op'(Op, A, B),
        value_goal(A, X, First), value_goal(B, Y, Second),
        (   memberchk(Op, [+, -, *]), may_be_integer(X), may_be_integer(Y)
        ->  Arithmetic =.. [Op, X, Y], Operation = ( integer(X), integer(Y), Value is Arithmetic )
        ;   Operation = paribus_ground_values:operate(Op, X, Y, Value)
        ),
        Goal = ( First, Second, Operation )
    ).

%!  inversion_goal(+Expression, +Result, +Bound, -Goal) is det.
%
%   Goal solves Expression = Result for the one part of Expression that is not Bound.

inversion_goal(Expression, Result, Bound, Goal) :-
    (   \+ evaluable(Expression)
    ->  value_goal(Result, Value, Find), Goal = ( Find, Expression = Value )
    ;   Expression = '$op'(-, A)
    ->  inversion_goal(A, '$op'(-, Result), Bound, Goal)
    ;   Expression = '$op'(Op, A, B),
        (   covered(B, Bound) -> Unknown = A, Known = B, Side = left ; Unknown = B, Known = A, Side = right ),
        inverse(Op, Side, Result, Known, Inverse, Check),
        inversion_goal(Unknown, Inverse, Bound, Solve),
        Goal = ( Check, Solve )
    ).

inverse(+, _, Result, Known, '$op'(-, Result, Known), true).
inverse(-, Side, Result, Known, Inverse, true) :-
    ( Side == left -> Inverse = '$op'(+, Result, Known) ; Inverse = '$op'(-, Known, Result) ).
inverse(*, _, Result, Known, '$op'(/, Result, Known), Check) :-
    comparison_goal(=, '$op'(\, Result, Known), 0, nowhere, Check).
