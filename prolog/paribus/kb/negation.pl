:- module(paribus_kb_negation,
          [ opposite/2,
            comparison/1,
            split_formula/2
          ]).
:- use_module(library(apply), [maplist/3, partition/4]).
:- use_module(literals, [complement/2]).
:- use_module(values, [opposite_relation/2]).

/** <module> Moving classical negation inward, in items and in classical formulas */

%!  opposite(+Item, -Opposite) is det.
%
%   Classical negation, moved inward as in section 2 of Gelfond's paper.

opposite(lit(Literal), lit(Complement)) :- complement(Literal, Complement).
opposite(fml(F), fml(G)) :- negated(F, G).
opposite(cmp(Op, A, B), cmp(Opposite, A, B)) :- once(opposite_relation(Op, Opposite)).
opposite(not(Item), Item).
opposite(modal(Op, Item), not(modal(Op, Item))).
opposite(agg(Fun, Elements, Bounds), not(agg(Fun, Elements, Bounds))).
opposite(or(Items), some([], Opposites)) :- maplist(opposite, Items, Opposites).
opposite(some(Locals, Items), each(Locals, Comparisons, or(Opposites))) :-
    partition(comparison, Items, Comparisons, Others),
    maplist(opposite, Others, Opposites).
opposite(each(Locals, Items, Item), some(Locals, [Opposite|Items])) :- opposite(Item, Opposite).
opposite(any(Locals, Items, Item), each(Locals, Items, Opposite)) :- opposite(Item, Opposite).

negated(neg(F), F) :- !.
negated(F, neg(F)).

%!  comparison(+Item) is semidet.
%
%   Item compares two terms.

comparison(cmp(_, _, _)).

%!  split_formula(+Formula, -Item) is det.
%
%   A theory entails a conjunction when it entails both sides, so only what is truly
%   disjunctive needs classical reasoning.

split_formula(F, Item) :-
    (   conjuncts(F, A, B)
    ->  Item = some([], [ItemA, ItemB]), split_formula(A, ItemA), split_formula(B, ItemB)
    ;   F = neg(neg(G))
    ->  split_formula(G, Item)
    ;   F = impl(cmp(Op, A, B), G)
    ->  Item = each([], [cmp(Op, A, B)], Then), split_formula(G, Then)
    ;   F = neg(G), atomic_item(G, Positive)
    ->  opposite(Positive, Item)
    ;   atomic_item(F, Atomic)
    ->  Item = Atomic
    ;   Item = fml(F)
    ).

atomic_item(true, some([], [])).
atomic_item(false, or([])).
atomic_item(atom(Atom), lit(Atom)).
atomic_item(cmp(Op, A, B), cmp(Op, A, B)).

conjuncts(conj(A, B), A, B).
conjuncts(neg(disj(A, B)), neg(A), neg(B)).
conjuncts(neg(impl(A, B)), A, neg(B)).
