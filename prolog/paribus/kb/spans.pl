:- module(paribus_kb_spans,
          [ integer_span/5,
            fixed_factor/2,
            never_holds/1
          ]).
:- use_module(library(apply), [convlist/3, foldl/4, include/3, maplist/3, partition/4]).
:- use_module(library(lists), [append/3, max_list/2, member/2, min_list/2, select/3]).
:- use_module(library(occurs), [sub_term/2]).
:- use_module(library(pairs), [map_list_to_pairs/3]).
:- use_module('../common/variables', [covered/2, variables_except/3]).
:- use_module(values, [evaluable/1, evaluate/2, evaluate/3]).

/** <module> Variables that inequalities confine to an interval

clingo takes `1 <= X <= 5`, or `X = 1..Y, Y < 4`, to give the variables their values, and so do we.

In inequality(Sign, Terms, Constant), the sum of the Coefficient*Variable terms and of Constant, an
expression over bound variables, is `negative` or `not_positive`. A *limit* is limit(Variable, Side, Expression).
*/

%!  integer_span(+Items, +Bound, -Variable, -Lows, -Highs) is semidet.
%
%   The linear comparisons among Items keep Variable, which is not Bound, between each of the expressions
%   Lows and each of Highs. Neither list is empty, and an integer comes first. An expression that
%   turns out to be undefined says nothing: `X < Y` holds for every integer if Y is a name.

integer_span(Items, Bound, Variable, [1], [0]) :-
    member(Item, Items),
    never_holds(Item),
    variables_except(Item, Bound, [Variable|_]),
    !.
integer_span(Items, Bound, Variable, Lows, Highs) :-
    foldl(inequalities(Bound), Items, [], Inequalities),
    variables_except(Inequalities, Bound, Variables),
    length(Variables, Count),
    Rounds is 2 * Count + 8,
    include(computed(Items, Bound), Variables, Computed),
    propagate(Rounds, Computed, Inequalities, [], Limits),
    convlist(span(Inequalities, Limits), Variables, Spans),
    map_list_to_pairs(preference(Computed), Spans, Pairs),
    keysort(Pairs, [_-span(Variable, Lows, Highs)|_]).

%!  fixed_factor(@Expression, -Number) is semidet.
%
%   Expression has no variables, and the value Number.

fixed_factor(Expression, Number) :-
    ground(Expression),
    once(evaluate(Expression, silent, Number)),
    number(Number).

%!  never_holds(+Item) is nondet.
%
%   Item is a comparison that is false whatever its variables are, such as `X < X` or `X < 1/0`.

never_holds(cmp(Op, A, B)) :-
    differences(Op, A, B, Differences),
    member(Difference, Differences),
    Difference =.. [Sign, Expression],
    linear(Expression, 1, [], []-0, []-Excess),
    number(Excess),
    ( Sign == negative -> Excess >= 0 ; Excess > 0 ).
never_holds(cmp(_, A, B)) :-
    sub_term(Part, A-B),
    evaluable(Part), ground(Part),
    catch(\+ evaluate(Part, _), error(paribus(input, _), _), fail).

inequalities(Bound, Item, Known, All) :-
    (   Item = cmp(Op, A, B),
        \+ fractional(Item),
        differences(Op, A, B, Differences)
    ->  convlist(inequality(Bound), Differences, New),
        append(Known, New, All)
    ;   All = Known
    ).

differences(numeric(Op), A, B, Differences) :- differences(Op, A, B, Differences).
differences(=<, A, B, [not_positive('$op'(-, A, B))]).
differences(>=, A, B, [not_positive('$op'(-, B, A))]).
differences(<, A, B, [negative('$op'(-, A, B))]).
differences(>, A, B, [negative('$op'(-, B, A))]).
differences(=, A, B, [not_positive('$op'(-, A, High)), not_positive('$op'(-, Low, A))]) :-
    ends(B, Low, High).

ends(Term, Low, High) :- subsumes_term('$range'(_, _), Term), !, Term = '$range'(Low, High).
ends(Term, Term, Term).

inequality(Bound, Difference, inequality(Sign, Terms, Constant)) :-
    Difference =.. [Sign, Expression],
    linear(Expression, 1, Bound, []-0, Terms-Constant),
    Terms = [_|_].

%   In `X = Y + F` the value of X comes from that of Y, and need not be an integer.

computed(Items, Bound, Variable) :-
    member(cmp(=, A, B), Items),
    member(Side-Expression, [A-B, B-A]),
    Side == Variable,
    subsumes_term('$op'(_, _, _), Expression),
    sub_term(Part, Expression),
    may_give_fraction(Part, Bound),
    !.

may_give_fraction(Part, Bound) :- var(Part), !, covered(Part, Bound).
may_give_fraction(exact, _).
may_give_fraction(Part, _) :- number(Part), \+ integer(Part).

fractional(cmp(=, A, B)) :-
    \+ subsumes_term('$range'(_, _), B),
    sub_term(Part, A-B),
    nonvar(Part),
    may_give_fraction(Part, []),
    !.

linear(Expression, Factor, Bound, Terms0-Constant0, Sum) :-
    (   var(Expression), \+ covered(Expression, Bound)
    ->  (   select(Old*Variable, Terms0, Others), Variable == Expression
        ->  Coefficient is Old + Factor
        ;   Others = Terms0, Coefficient = Factor
        ),
        add_term(Coefficient, Expression, Others, Terms),
        Sum = Terms-Constant0
    ;   covered(Expression, Bound)
    ->  may_be_number(Expression),
        add_multiple(Factor, Expression, Constant0, Constant),
        Sum = Terms0-Constant
    ;   Expression = '$op'(-, A)
    ->  Negative is -Factor, linear(A, Negative, Bound, Terms0-Constant0, Sum)
    ;   Expression = '$op'(*, A, B)
    ->  multiple(A, B, Number, Other),
        Scaled is Factor * Number,
        linear(Other, Scaled, Bound, Terms0-Constant0, Sum)
    ;   Expression = '$op'(exact, A, B)
    ->  fixed_factor(B, Divisor), Divisor =\= 0,
        Scaled is Factor rdiv Divisor,
        linear(A, Scaled, Bound, Terms0-Constant0, Sum)
    ;   Expression = '$op'(Op, A, B),
        signed(Op, Factor, Second),
        linear(A, Factor, Bound, Terms0-Constant0, Sum1),
        linear(B, Second, Bound, Sum1, Sum)
    ).

add_term(0, _, Terms, Terms) :- !.
add_term(Coefficient, Variable, Terms, [Coefficient*Variable|Terms]).

multiple(A, B, Number, B) :- fixed_factor(A, Number), !.
multiple(A, B, Number, A) :- fixed_factor(B, Number).

signed(+, Factor, Factor).
signed(-, Factor, Negative) :- Negative is -Factor.

may_be_number(Term) :-
    ( var(Term) ; number(Term) ; compound(Term), compound_name_arity(Term, '$op', _) ),
    !.

add_multiple(Factor, Expression, Sum0, Sum) :-
    folded('$op'(+, Sum0, '$op'(*, Factor, Expression)), Sum).

folded(Expression, Folded) :- fixed_factor(Expression, Number), !, Folded = Number.
folded(Expression, Expression).

%   `0 < X, X < Y, Y < X` tightens for ever. Every limit that can be found is found within
%   the rounds, and a loose one only costs time, since the comparisons are still tested.

propagate(Rounds, Computed, Inequalities, Limits0, Limits) :-
    foldl(tighten_by(Computed), Inequalities, Limits0, Limits1),
    (   Rounds > 0, Limits1 \== Limits0
    ->  Left is Rounds - 1, propagate(Left, Computed, Inequalities, Limits1, Limits)
    ;   Limits = Limits1
    ).

tighten_by(Computed, Inequality, Limits0, Limits) :-
    Inequality = inequality(_, Terms, _),
    foldl(tighten(Computed, Inequality), Terms, Limits0, Limits).

tighten(Computed, Inequality, _*Variable, Limits0, Limits) :-
    (   implied_limit(Computed, Limits0, Variable, Side, Inequality, New),
        (   select(limit(Known, Side, Old), Limits0, Others), Known == Variable
        ->  tighter(Side, New, Old)
        ;   Others = Limits0
        )
    ->  Limits = [limit(Variable, Side, New)|Others]
    ;   Limits = Limits0
    ).

tighter(_, New, Old) :- \+ number(Old), !, number(New).
tighter(low, New, Old) :- number(New), New > Old.
tighter(high, New, Old) :- number(New), New < Old.

%   The limit is an integer, unless Variable is among Computed.

implied_limit(Computed, Limits, Variable, Side, inequality(Sign, Terms, Constant), Limit) :-
    select(Coefficient*Known, Terms, Others),
    Known == Variable,
    !,
    sides(Coefficient, _, Side),
    foldl(add_least(Limits), Others, Constant, Least),
    Size is abs(Coefficient),
    Exact = '$op'(exact, '$op'(-, Least), Size),
    ( covered(Variable, Computed) -> Quotient = Exact ; whole_quotient(Sign, Exact, Quotient) ),
    quotient_limit(Side, Quotient, Limit).

whole_quotient(not_positive, Exact, '$op'(floor, Exact, 0)).
whole_quotient(negative, Exact, '$op'(-, '$op'(ceil, Exact, 0), 1)).

quotient_limit(high, Quotient, Limit) :- folded(Quotient, Limit).
quotient_limit(low, Quotient, Limit) :- folded('$op'(-, Quotient), Limit).

%   The sides of a variable at which its multiple is least and greatest.

sides(Coefficient, Least, Greatest) :- Coefficient > 0, !, Least = low, Greatest = high.
sides(_, high, low).

add_least(Limits, Coefficient*Variable, Sum0, Sum) :-
    sides(Coefficient, Side, _),
    member(limit(Known, Side, Limit), Limits),
    Known == Variable,
    !,
    add_multiple(Coefficient, Limit, Sum0, Sum).

span(Inequalities, Limits, Variable, span(Variable, Lows, Highs)) :-
    maplist(side_limits(Inequalities, Limits, Variable), [low, high], [Lows, Highs]).

side_limits(Inequalities, Limits, Variable, Side, Expressions) :-
    convlist(implied_limit([], Limits, Variable, Side), Inequalities, All),
    partition(integer, All, Integers, Others),
    (   Integers == []
    ->  Others \== [], Expressions = Others
    ;   tightest(Side, Integers, Best),
        Expressions = [Best|Others]
    ).

tightest(low, Integers, Best) :- max_list(Integers, Best).
tightest(high, Integers, Best) :- min_list(Integers, Best).

preference(Computed, Span, Late-Width) :-
    arg(1, Span, Variable),
    ( covered(Variable, Computed) -> Late = 1 ; Late = 0 ),
    width(Span, Width).

width(span(_, [Low|_], [High|_]), Width) :- integer(Low), integer(High), !, Width is High - Low.
width(_, unknown).
