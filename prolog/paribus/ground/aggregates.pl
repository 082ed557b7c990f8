:- module(paribus_ground_aggregates,
          [ possible_value/3,
            aggregate_formula/4,
            looped_formula/4,
            within_bounds/2
          ]).
:- use_module(library(apply), [foldl/4, maplist/3]).
:- use_module(library(lists), [member/2, same_length/2]).
:- use_module(library(ordsets), [ord_union/3]).
:- use_module(library(pairs), [pairs_values/2]).
:- use_module('../common/errors', [limit_error/2]).
:- use_module('../kb/aggregates', [add_weight/4, empty_aggregate/2, tuple_weight/3, whole_weights/3]).
:- use_module('../kb/values', [related/3]).
:- use_module(limits, [atom_limit/1]).
:- set_prolog_flag(optimise, true).

/** <module> The values of ground aggregates, and their meaning as ground formulas

Elements are Tuple-Formula pairs, and each distinct tuple counts once. Off a positive loop, an
aggregate that is "at most" can be the negation of one that is "more than". On one, it must also hold of
each smaller set that would support its head, as in Ferraris's semantics, which is clingo's.
*/

%!  within_bounds(+Bounds, +Value) is semidet.
%
%   Value meets each bound(Op, Term).

within_bounds(Bounds, Value) :-
    forall(member(bound(Op, Term), Bounds), related(Op, Value, Term)).

%   Weight-Formula for each distinct tuple that has a weight.

weighted(Fun, Elements, Pairs) :-
    sort(Elements, Sorted),
    weighted_tuples(Sorted, Fun, Pairs).

weighted_tuples([], _, []).
weighted_tuples([Tuple-First|Elements0], Fun, Pairs) :-
    same_tuple(Elements0, Tuple, Others, Elements),
    (   tuple_weight(Fun, Tuple, Weight)
    ->  tuple_condition([First|Others], Formula), Pairs = [Weight-Formula|Rest]
    ;   Pairs = Rest
    ),
    weighted_tuples(Elements, Fun, Rest).

same_tuple(Elements0, Tuple, Formulas, Elements) :-
    (   Elements0 = [Own-Formula|Elements1], Own == Tuple
    ->  Formulas = [Formula|Rest], same_tuple(Elements1, Tuple, Rest, Elements)
    ;   Formulas = [], Elements = Elements0
    ).

%   A tuple that needs no condition has and([]), which sorts first.

tuple_condition([and([])|_], true) :- !.
tuple_condition(Formulas, or(Formulas)).

%!  possible_value(+Fun, +Elements, -Value) is multi.
%
%   Each value that the aggregate has for some choice among its uncertain elements.

possible_value(Fun, Elements, Value) :-
    weighted(Fun, Elements, Pairs),
    empty_aggregate(Fun, Start),
    add_certain(Pairs, Fun, Start, Base, Optional),
    foldl(with_or_without(Fun), Optional, [Base], Values),
    member(Value, Values).

add_certain([], _, Total, Total, []).
add_certain([Weight-Formula|Pairs], Fun, Total0, Total, Optional) :-
    (   Formula == true
    ->  add_weight(Fun, Weight, Total0, Total1), Optional = Rest
    ;   Total1 = Total0, Optional = [Weight|Rest]
    ),
    add_certain(Pairs, Fun, Total1, Total, Rest).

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

aggregate_formula(Fun, Elements, Bounds, Formula) :-
    bounded_formula(bound_formula, Fun, Elements, Bounds, Formula).

%!  looped_formula(+Fun, +Elements, +Bounds, -Formula) is det.
%
%   As aggregate_formula/4, for an aggregate that may lie on a positive loop.

looped_formula(Fun, Elements, Bounds, Formula) :-
    bounded_formula(looped_bound, Fun, Elements, Bounds, Formula).

:- meta_predicate bounded_formula(4, +, +, +, -).

bounded_formula(Test, Fun, Elements, Bounds, and(Formulas)) :-
    weighted(Fun, Elements, Pairs),
    maplist(call(Test, Fun, Pairs), Bounds, Tests),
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

looped_bound(Fun, Pairs, bound(=, Term), and(Formulas)) :-
    !,
    maplist(looped_bound(Fun, Pairs), [bound(>=, Term), bound(=<, Term)], Formulas).
looped_bound(max, Pairs, bound(\=, Term), implies(Reached, Passed)) :-
    !,
    maplist(looped_bound(max, Pairs), [bound(>=, Term), bound(>, Term)], [Reached, Passed]).
looped_bound(min, Pairs, bound(\=, Term), implies(Reached, Passed)) :-
    !,
    maplist(looped_bound(min, Pairs), [bound(=<, Term), bound(<, Term)], [Reached, Passed]).
looped_bound(Fun, Pairs, Bound, Formula) :-
    Bound = bound(_, Term),
    ( Fun == min ; Fun == max ; \+ number(Term) ),
    !,
    bound_formula(Fun, Pairs, Bound, Plain),
    without_double_negation(Plain, Formula).
looped_bound(Fun, Pairs, bound(\=, Term), looped(or(Sums))) :-
    !,
    maplist(one_sided_sum(Fun, Pairs, Term), [>, <], Sums).
looped_bound(Fun, Pairs, bound(Op, Term), Formula) :-
    one_sided_sum(Fun, Pairs, Term, Op, Sum),
    marked_if_supported(Sum, Formula).

without_double_negation(not(not(Formula)), Formula) :- !.
without_double_negation(Formula, Formula).

one_sided_sum(Fun, Pairs, Term, Op, Sum) :-
    (   memberchk(Op-Flipped, [(<)-(>), (=<)-(>=)])
    ->  maplist(negated_weight, Pairs, Negated), Opposite is -Term, exceeds(Fun, Negated, Opposite, Flipped, Sum)
    ;   exceeds(Fun, Pairs, Term, Op, Sum)
    ).

negated_weight(Weight-Formula, Negated-Formula) :- Negated is -Weight.

%   What only loses by its elements holds of every smaller set too.

marked_if_supported(Sum, looped(Sum)) :-
    Sum = sum(_, Pairs),
    member(Weight-Formula, Pairs), Weight > 0, Formula \== true,
    !.
marked_if_supported(Sum, Sum).
