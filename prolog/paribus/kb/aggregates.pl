:- module(paribus_kb_aggregates,
          [ aggregate_value/3,
            empty_aggregate/2,
            tuple_weight/3,
            add_weight/4,
            whole_weights/3
          ]).
:- use_module(library(apply), [foldl/4, maplist/3]).
:- use_module(values, [compare_values/3]).
:- set_prolog_flag(optimise, true).

/** <module> The aggregate functions */

%!  aggregate_value(+Fun, +Tuples, -Value) is det.
%
%   Value is the count, sum, minimum or maximum of Tuples. Each distinct tuple counts once.

aggregate_value(Fun, Tuples0, Value) :-
    sort(Tuples0, Tuples),
    empty_aggregate(Fun, Start),
    foldl(add_tuple(Fun), Tuples, Start, Value).

add_tuple(Fun, Tuple, Value0, Value) :-
    tuple_weight(Fun, Tuple, Weight),
    !,
    add_weight(Fun, Weight, Value0, Value).
add_tuple(_, _, Value, Value).

%!  empty_aggregate(+Fun, -Value) is det.
%
%   The value over no tuples.

empty_aggregate(min, Value) :- !, Value = '$sup'.
empty_aggregate(max, Value) :- !, Value = '$inf'.
empty_aggregate(_, 0).

%!  tuple_weight(+Fun, +Tuple, -Weight) is semidet.
%
%   What Tuple contributes. Fails if Fun leaves it out.

tuple_weight(count, _, 1).
tuple_weight(sum, [Weight|_], Weight) :- number(Weight).
tuple_weight('sum+', [Weight|_], Weight) :- number(Weight), Weight > 0.
tuple_weight(min, [Weight|_], Weight).
tuple_weight(max, [Weight|_], Weight).

%!  add_weight(+Fun, +Weight, +Value0, -Value) is det.
%
%   Value is that of an aggregate with Value0 after one more tuple.

add_weight(min, A, B, Value) :- !, ( compare_values(<, A, B) -> Value = A ; Value = B ).
add_weight(max, A, B, Value) :- !, ( compare_values(>, A, B) -> Value = A ; Value = B ).
add_weight(_, A, B, Value) :- Value is A + B.

%!  whole_weights(+Pairs, -Scale, -Whole) is det.
%
%   Whole has the Weight-Item Pairs with each weight times Scale, the least number that makes all
%   of them integers, as the solvers need.

whole_weights(Pairs, Scale, Whole) :-
    foldl(common_denominator, Pairs, 1, Scale),
    (   Scale =:= 1
    ->  Whole = Pairs
    ;   maplist(scaled(Scale), Pairs, Whole)
    ).

common_denominator(Weight-_, Scale0, Scale) :-
    Scale is lcm(Scale0, denominator(Weight)).

scaled(Scale, Weight-Item, Whole-Item) :-
    Whole is Weight * Scale.
