:- module(paribus_ground_spans, [integer_span/4]).
:- use_module(library(apply), [foldl/4, maplist/3]).
:- use_module(library(lists), [append/3, member/2, select/3]).
:- use_module(variables, [covered/2]).

/** <module> Variables that inequalities confine to an interval

clingo takes `1 <= X <= 5` to give X its values, and so do we.
*/

%!  integer_span(+Items, +Bound, -Variable, -Range) is semidet.
%
%   The linear comparisons among Items keep Variable, which is not Bound, within Range.

integer_span(Items, Bound, Variable, '$range'(Low, High)) :-
    foldl(inequalities(Bound), Items, [], Inequalities),
    propagate(Inequalities, [], Limits),
    member(limit(Variable, low, Low), Limits),
    limit(Limits, Variable, high, High),
    !.

%   An inequality is Terms-Constant: the sum of Coefficient*Variable terms and of an
%   expression over bound variables is at most zero.

inequalities(Bound, Item, Known, All) :-
    (   Item = cmp(Op, A, B),
        differences(Op, A, B, Differences),
        maplist(inequality(Bound), Differences, New)
    ->  append(New, Known, All)
    ;   All = Known
    ).

differences(=<, A, B, ['$op'(-, A, B)]).
differences(>=, A, B, ['$op'(-, B, A)]).
differences(<, A, B, ['$op'(+, '$op'(-, A, B), 1)]).
differences(>, A, B, ['$op'(+, '$op'(-, B, A), 1)]).
differences(=, A, B, ['$op'(-, A, B), '$op'(-, B, A)]).

inequality(Bound, Expression, Sum) :-
    linear(Expression, 1, Bound, []-0, Sum).

linear(Expression, Factor, Bound, Terms0-Constant0, Sum) :-
    (   covered(Expression, Bound)
    ->  Sum = Terms0-'$op'(+, Constant0, '$op'(*, Factor, Expression))
    ;   var(Expression)
    ->  (   select(Old*Variable, Terms0, Others), Variable == Expression
        ->  Coefficient is Old + Factor
        ;   Others = Terms0, Coefficient = Factor
        ),
        ( Coefficient =:= 0 -> Sum = Others-Constant0 ; Sum = [Coefficient*Expression|Others]-Constant0 )
    ;   Expression = '$op'(-, A)
    ->  Negative is -Factor, linear(A, Negative, Bound, Terms0-Constant0, Sum)
    ;   Expression = '$op'(*, A, B)
    ->  ( integer(A) -> Scaled is Factor * A, Other = B ; integer(B), Scaled is Factor * B, Other = A ),
        linear(Other, Scaled, Bound, Terms0-Constant0, Sum)
    ;   Expression = '$op'(Op, A, B),
        ( Op == (+) -> Second = Factor ; Op == (-), Second is -Factor ),
        linear(A, Factor, Bound, Terms0-Constant0, Sum1),
        linear(B, Second, Bound, Sum1, Sum)
    ).

propagate(Inequalities, Limits0, Limits) :-
    (   member(Terms-Constant, Inequalities),
        select(Coefficient*Variable, Terms, Others),
        ( Coefficient > 0 -> Side = high ; Side = low ),
        \+ limit(Limits0, Variable, Side, _),
        foldl(add_least(Limits0), Others, Constant, Least)
    ->  Size is abs(Coefficient),
        Quotient = '$op'(div, '$op'(-, Least), Size),
        ( Side == high -> Limit = Quotient ; Limit = '$op'(-, Quotient) ),
        propagate(Inequalities, [limit(Variable, Side, Limit)|Limits0], Limits)
    ;   Limits = Limits0
    ).

add_least(Limits, Coefficient*Variable, Sum, '$op'(+, Sum, '$op'(*, Coefficient, Limit))) :-
    ( Coefficient > 0 -> Side = low ; Side = high ),
    limit(Limits, Variable, Side, Limit).

limit(Limits, Variable, Side, Limit) :-
    member(limit(Known, Side, Limit), Limits),
    Known == Variable,
    !.
