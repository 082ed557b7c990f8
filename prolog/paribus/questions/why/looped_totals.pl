:- module(paribus_looped_totals,
          [ counted_atom/4,
            founded_totals/4,
            describe_total/3
          ]).
:- use_module(library(apply), [maplist/3, partition/4]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(pairs), [pairs_keys/2, pairs_keys_values/3]).
:- use_module('../../kb/aggregates', [aggregate_value/3]).
:- use_module('../../kb/core', [occurrence/4]).
:- use_module('../../kb/dependencies', [positive_path/1]).
:- use_module('../../kb/values', [related/3]).
:- use_module(phrasing, [item_leaf/2]).
:- use_module(support, [evidence//2, instances_of/3]).

/** <module> Explaining a recursive aggregate without going in a circle

Such an aggregate may also count what follows from its own rule. It supports that rule once it holds whichever
of those elements are counted, and its step then shows only the others.

call(Pending, Atom) says that Atom lies on the loop and has no support yet.
*/

:- multifile paribus_errors:wording//1.

paribus_errors:wording(total_from_part(Value)) -->
    paribus_errors:wording(total(Value)),
    ['; it holds even without what rests on it, which is left out'].

:- meta_predicate counted_atom(+, 1, +, -), founded_totals(+, 1, +, -).

%!  counted_atom(+Witness, :Pending, +Claims, -Atom) is nondet.
%
%   An aggregate among Claims counts the pending Atom.

counted_atom(Witness, Pending, Claims, Atom) :-
    member(Claim, Claims),
    true_elements(Witness, Claim, Elements),
    member(Element, Elements),
    awaits(Pending, Element, Atom).

awaits(Pending, _-all(Claims), Atom) :-
    member(true(Atom), Claims),
    call(Pending, Atom).

waits(Pending, Element) :-
    awaits(Pending, Element, _),
    !.

true_elements(Witness, valued(Item, true), Elements) :-
    Item = agg(_, Written, _),
    once(( occurrence(Item, _, Path, _), positive_path(Path) )),
    findall(Tuple-all(Own),
            ( member(element(_, Tuple, Items), Written),
              instances_of(Witness, Items, [cmp(=, Tuple, Tuple)|Items]),
              phrase(evidence(Witness, some([], Items)), Own) ),
            Elements).

%!  founded_totals(+Witness, :Pending, +Claims0, -Claims) is semidet.
%
%   Claims has each aggregate of Claims0 rest on no pending atom. Fails if one cannot do without them.

founded_totals(Witness, Pending, Claims0, Claims) :-
    maplist(founded_total(Witness, Pending), Claims0, Claims).

founded_total(Witness, Pending, Claim0, Claim) :-
    (   true_elements(Witness, Claim0, Elements),
        partition(waits(Pending), Elements, [First|Later], Founded0)
    ->  Claim0 = valued(Item, true),
        sort(1, @<, Founded0, Founded),
        pairs_keys_values(Founded, Sure, Beneath),
        pairs_keys([First|Later], Unsure),
        holds_regardless(Item, Sure, Unsure, Value),
        Claim = total(Item, Value, Beneath)
    ;   Claim = Claim0
    ).

holds_regardless(agg(Fun, _, Bounds), Sure, Unsure, Value) :-
    partition(lowers(Fun), Unsure, Lowering, Raising),
    maplist(value_with(Fun, Sure), [Lowering, Raising, Unsure], [Low, High, Value]),
    forall(member(Bound, Bounds), met_throughout(Bound, Low, High)).

lowers(min, _).
lowers(sum, [Weight|_]) :- number(Weight), Weight < 0.

value_with(Fun, Sure, More, Value) :-
    append(Sure, More, Tuples),
    aggregate_value(Fun, Tuples, Value).

met_throughout(bound(\=, Term), Low, High) :-
    !,
    once(( related(>, Low, Term) ; related(<, High, Term) )).
met_throughout(bound(Op, Term), Low, High) :-
    related(Op, Low, Term),
    related(Op, High, Term).

%!  describe_total(+Claim, -Fields, -Claims) is semidet.
%
%   As describe/4 of claims.pl, for what founded_totals/4 claims.

describe_total(total(Item, Value, Claims), Fields, Claims) :-
    item_leaf(Item, Leaf),
    Fields = _{kind: aggregate, formula: Leaf, holds: true, value: term(Value), note: message(total_from_part(Value))}.
