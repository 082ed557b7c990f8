:- module(paribus_dense_comparisons,
          [ comparison_action/3,
            last_resort/3,
            perform/4
          ]).
:- use_module(library(apply), [foldl/4]).
:- use_module(library(lists), [member/2]).
:- use_module('../../common/errors', [input_error/2]).
:- use_module('../../kb/values', [evaluable/1, evaluate/3, related/3]).
:- use_module('../../syntax/tree', [needs_evaluation/1]).
:- use_module(polyhedra, [opposite_linear/2, scaled_terms/3]).
:- use_module(store, [constrain/3, is_numeric/2]).

/** <module> Comparisons whose variables may have no values */

%!  comparison_action(+Comparison, +Store, -Action) is semidet.
%
%   Action, for perform/4, imposes the cmp/3. Fails if that has to wait for more values.
%   s(CASP) lets `=\=` compare any terms, so there a term that is no number is an error, and does not just fail.

comparison_action(cmp(numeric(\=), A, B), Store, Action) :-
    !,
    (   member(Side, [A, B]), nonvar(Side), \+ number(Side), \+ evaluable(Side)
    ->  Action = no_number(cmp(numeric(\=), A, B))
    ;   forall(member(Side, [A, B]), ( is_linear(Side), ( nonvar(Side) ; is_numeric(Side, Store) ) ))
    ->  Action = linear(\=, A, B)
    ).
comparison_action(cmp(Kind, A, B), _, linear(Op, A, B)) :-
    ( Kind = linear(Op) ; Kind = numeric(Op) ),
    !,
    is_linear(A),
    is_linear(B).
comparison_action(cmp(Op, A, B), _, terms(Op, A, B)) :-
    (   memberchk(Op, [=, \=])
    ->  has_value(A), has_value(B)
    ;   ground(A-B)
    ),
    !.
comparison_action(cmp(Op, A, B), Store, linear(Op, A, B)) :-
    is_linear(A),
    is_linear(B),
    between_numbers(Op, A, B, Store),
    !.

has_value(Term) :- ground(Term), !.
has_value(Term) :- \+ needs_evaluation(Term).

%   In the order of terms, only a number equals a number or comes before one.

between_numbers(_, A, B, Store) :- gives_number(A, Store), gives_number(B, Store).
between_numbers(Op, _, B, Store) :- memberchk(Op, [=, <, =<]), gives_number(B, Store).
between_numbers(Op, A, _, Store) :- memberchk(Op, [=, >, >=]), gives_number(A, Store).

gives_number(Term, Store) :- is_numeric(Term, Store), !.
gives_number(Term, _) :- subsumes_term('$op'(_, _, _), Term), arg(1, Term, Op), memberchk(Op, [+, -, *, exact]), !.
gives_number(Term, Store) :- subsumes_term('$op'(-, _), Term), arg(2, Term, Operand), gives_number(Operand, Store).

%!  last_resort(+Comparison, +Where, -Action) is semidet.
%
%   As comparison_action/3, where nothing else will give the variables of `=\=`, or of a goal's `T > 2`, a value.
%   They range over the numbers.

last_resort(cmp(numeric(\=), A, B), _, linear(\=, A, B)) :-
    is_linear(A),
    is_linear(B).
last_resort(cmp(Op, A, B), nowhere, linear(Op, A, B)) :-
    memberchk(Op, [<, =<, >, >=]),
    forall(( Side = A ; Side = B ), ( is_linear(Side), once(( var(Side) ; gives_number(Side, []) )) )).

is_linear(Term) :- ( var(Term) ; \+ evaluable(Term) ), !.
is_linear(Term) :- ground(Term), !.
is_linear('$op'(-, A)) :- is_linear(A).
is_linear('$op'(Op, A, B)) :- linear_in(Op, A, B), is_linear(A), is_linear(B).

linear_in(+, _, _).
linear_in(-, _, _).
linear_in(*, A, B) :- once(( ground(A) ; ground(B) )).
linear_in(exact, _, B) :- ground(B).

%!  perform(+Action, +Where, +Store0, -Store) is nondet.
%
%   Imposes a comparison of the rule at Where.

perform(no_number(Comparison), Where, _, _) :-
    input_error(no_number(Comparison), Where).
perform(terms(Op, A, B), Where, Store0, Store) :-
    value(A, Where, X),
    value(B, Where, Y),
    (   Op == (=)
    ->  unify_with_occurs_check(X, Y), constrain([], Store0, Store)
    ;   Op == (\=)
    ->  constrain([differs(X, Y)], Store0, Store)
    ;   related(Op, X, Y), Store = Store0
    ).
perform(linear(Op, A, B), Where, Store0, Store) :-
    phrase(summands('$op'(-, A, B), 1, Where), Terms),
    foldl(numeric, Terms, Constraints, [Constraint]),
    constraint(Op, Terms, Constraint),
    constrain(Constraints, Store0, Store).

value(Term, Where, Value) :-
    ( needs_evaluation(Term) -> evaluate(Term, Where, Value) ; Value = Term ).

numeric(Value-_) --> [numeric(Value)].

constraint(\=, Terms, Constraint) :- !, opposite_linear(lin(=, Terms, 0), Constraint).
constraint(>, Terms, lin(<, Negated, 0)) :- !, scaled_terms(-1, Terms, Negated).
constraint(>=, Terms, lin(=<, Negated, 0)) :- !, scaled_terms(-1, Terms, Negated).
constraint(Op, Terms, lin(Op, Terms, 0)).

summands(Term, Factor, _) -->
    { var(Term) ; \+ evaluable(Term) },
    !,
    [Term-Factor].
summands('$op'(Op, A, B), Factor, Where) -->
    { Op == (+), Other = Factor ; Op == (-), Other is -Factor },
    !,
    summands(A, Factor, Where),
    summands(B, Other, Where).
summands('$op'(-, A), Factor, Where) -->
    !,
    summands('$op'(-, 0, A), Factor, Where).
summands('$op'(*, A, B), Factor, Where) -->
    !,
    { ( ground(A) -> Known = A, Other = B ; Known = B, Other = A ),
      number_value(Known, Where, Number), Product is Factor * Number },
    summands(Other, Product, Where).
summands('$op'(exact, A, B), Factor, Where) -->
    !,
    { number_value(B, Where, Number), Number =\= 0, Quotient is Factor rdiv Number },
    summands(A, Quotient, Where).
summands(Term, Factor, Where) -->
    { number_value(Term, Where, Number) },
    [Number-Factor].

number_value(Term, Where, Number) :-
    value(Term, Where, Number),
    constrain([numeric(Number)], [], _).
