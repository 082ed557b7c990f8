:- module(paribus_ground_aggregates,
          [ possible_value/3,
            aggregate_formula/4,
            within_bounds/2
          ]).
:- use_module(library(apply), [foldl/4, maplist/3, partition/4]).
:- use_module(library(lists), [member/2, same_length/2]).
:- use_module(library(ordsets), [ord_union/3]).
:- use_module(library(pairs), [group_pairs_by_key/2, pairs_keys/2, pairs_values/2]).
:- use_module('../common/errors', [limit_error/2]).
:- use_module('../kb/aggregates', [add_weight/4, empty_aggregate/2, tuple_weight/3, whole_weights/3]).
:- use_module('../kb/values', [related/3]).
:- use_module(limits, [atom_limit/1]).
:- set_prolog_flag(optimise, true).

/** <module> The values of ground aggregates, and their meaning as ground formulas

Elements are Tuple-Formula pairs, and each distinct tuple counts once. No aggregate lies on
a positive loop, so one that is "at most" can be the negation of one that is "more than".
*/

%!  within_bounds(+Bounds, +Value) is semidet.
%
%   Value meets each bound(Op, Term).

within_bounds(Bounds, Value) :-
    forall(member(bound(Op, Term), Bounds), related(Op, Value, Term)).

%   Weight-Formula for each distinct tuple that has a weight.

weighted(Fun, Elements, Pairs) :-
    sort(Elements, Sorted),
    group_pairs_by_key(Sorted, Groups),
    foldl(weighted_tuple(Fun), Groups, Pairs, []).

weighted_tuple(Fun, Tuple-Formulas) -->
    (   { tuple_weight(Fun, Tuple, Weight) }
    ->  { tuple_condition(Formulas, Formula) }, [Weight-Formula]
    ;   []
    ).

tuple_condition(Formulas, true) :- memberchk(and([]), Formulas), !.
tuple_condition(Formulas, or(Formulas)).

%!  possible_value(+Fun, +Elements, -Value) is multi.
%
%   Each value that the aggregate has for some choice among its uncertain elements.

possible_value(Fun, Elements, Value) :-
    weighted(Fun, Elements, Pairs),
    partition(certain, Pairs, Certain, Open),
    maplist(pairs_keys, [Certain, Open], [Fixed, Optional]),
    empty_aggregate(Fun, Start),
    foldl(add_weight(Fun), Fixed, Start, Base),
    foldl(with_or_without(Fun), Optional, [Base], Values),
    member(Value, Values).

certain(_-true).

with_or_without(Fun, Weight, Values0, Values) :-
    maplist(add_weight(Fun, Weight), Values0, With0),
    sort(With0, With),
    ord_union(Values0, With, Values),
    length(Values, Count),
    atom_limit(Limit),
    (   Count > Limit
    ->  limit_error(too_many_totals(Limit), nowhere)
    ;   true
    ).

%!  aggregate_formula(+Fun, +Elements, +Bounds, -Formula) is det.
%
%   Formula mentions every element, also those that cannot matter to the bounds, since an
%   explanation gives the aggregate's value. They stand beside `true`, where a slice skips them.

aggregate_formula(Fun, Elements, Bounds, and(Formulas)) :-
    weighted(Fun, Elements, Pairs),
    maplist(bound_formula(Fun, Pairs), Bounds, Tests),
    (   weighs_all(Fun, Elements, Pairs, Bounds)
    ->  Formulas = Tests
    ;   pairs_values(Elements, Conditions), Formulas = [or([true|Conditions])|Tests]
    ).

weighs_all(Fun, Elements, Pairs, Bounds) :-
    Fun \== min, Fun \== max,
    once(( member(bound(_, Term), Bounds), number(Term) )),
    same_length(Elements, Pairs),
    \+ memberchk(0-_, Pairs).

bound_formula(Fun, Pairs, bound(Op, Term), Formula) :-
    comparison(Op, exceeds(Fun, Pairs, Term), Formula).

comparison(>=, Exceeds, Formula) :- call(Exceeds, >=, Formula).
comparison(>, Exceeds, Formula) :- call(Exceeds, >, Formula).
comparison(<, Exceeds, not(Formula)) :- call(Exceeds, >=, Formula).
comparison(=<, Exceeds, not(Formula)) :- call(Exceeds, >, Formula).
comparison(=, Exceeds, and([F, G])) :- comparison(>=, Exceeds, F), comparison(=<, Exceeds, G).
comparison(\=, Exceeds, or([F, G])) :- comparison(>, Exceeds, F), comparison(<, Exceeds, G).

%   Op is `>` or `>=`.

exceeds(max, Pairs, Term, Op, or(Formulas)) :-
    !,
    findall(F, ( member(Weight-F, ['$inf'-true|Pairs]), related(Op, Weight, Term) ), Formulas).
exceeds(min, Pairs, Term, Op, not(or(Formulas))) :-
    !,
    findall(F, ( member(Weight-F, ['$sup'-true|Pairs]), \+ related(Op, Weight, Term) ), Formulas).
exceeds(_, Pairs, Term, Op, Formula) :-
    (   number(Term)
    ->  whole_weights(Pairs, Scale, Whole), Scaled is Term * Scale,
        least_sum(Op, Scaled, Least), Formula = sum(Least, Whole)
    ;   Term == '$inf' -> Formula = true
    ;   Formula = false
    ).

least_sum(>, Term, Least) :- Least is floor(Term) + 1.
least_sum(>=, Term, Least) :- Least is ceiling(Term).
