:- module(paribus_supports, [supports/3]).
:- use_module(library(apply), [foldl/4, maplist/3]).
:- use_module(library(lists), [member/2, nth1/3]).
:- use_module(library(ordsets), [ord_add_element/3, ord_del_element/3, ord_intersection/3, ord_subset/2]).
:- use_module(library(pairs), [pairs_keys_values/3]).
:- use_module('../../search/prover', [entails/4, shrink_premises/4, take_as_given/2, with_entailment/4]).
:- use_module(links, [linked_formulas/4, links_new/2]).

/** <module> The minimal sets of facts that entail another */

%!  supports(+Letters, +Facts, -Supports) is det.
%
%   Supports has Target-Positions for each minimal set of derived facts that, with the certain
%   ones, entails the fact at position Target, or for `clash` refutes one of its own members.
%   It is `too_many` if the search for them runs out of steps.

supports(Letters, Facts, Supports) :-
    pairs_keys_values(Facts, Kinds, Formulas),
    findall(Position, nth1(Position, Kinds, derived), Derived),
    findall(Position, ( nth1(Position, Kinds, Kind), Kind \== certain ), Targets),
    length(Targets, Count),
    Budget is 2000 + 100 * Count,
    catch(with_entailment(Letters-Formulas, Labels, Prover,
                          ( Table =.. [labels|Labels],
                            findall(Label, ( nth1(N, Kinds, certain), arg(N, Table, Label) ), Certain),
                            take_as_given(Prover, Certain),
                            all_supports(search(Prover, Table, Budget), Formulas, Derived, Targets, Supports) )),
          paribus_too_many_supports,
          Supports = too_many).

all_supports(Search, Formulas, Derived, Targets, Supports) :-
    Search = search(Prover, Table, _),
    (   entails(Prover, [], false, _)
    ->  Supports = [clash-[]]
    ;   links_new(Formulas, Links),
        findall(Support,
                ( (   member(Position, Derived), Sign = -1, Support = clash-Clash
                  ;   member(Position, Targets), Sign = 1, Support = Position-Set
                  ),
                  arg(Position, Table, Label), Conclusion is Sign * Label,
                  linked_formulas(Links, Position, Sign, Linked),
                  ord_intersection(Linked, Derived, Near),
                  ord_del_element(Near, Position, Allowed),
                  minimal_sets(Search, Conclusion, Allowed, Sets),
                  member(Set, Sets), ord_add_element(Set, Position, Clash) ),
                All),
        sort(All, Supports)
    ).

%   Each set that is found is broken in every way, until what is left entails nothing.

minimal_sets(Search, Conclusion, Allowed, Sets) :-
    trie_new(Visited),
    explore(Search, Conclusion, Visited, Allowed, [], Sets).

explore(Search, Conclusion, Visited, Allowed, Sets0, Sets) :-
    (   trie_insert(Visited, Allowed),
        spend(Search),
        (   member(Set, Sets0), ord_subset(Set, Allowed)
        ->  Sets1 = Sets0
        ;   minimal_set(Search, Conclusion, Allowed, Set), Sets1 = [Set|Sets0]
        )
    ->  foldl(explore_without(Search, Conclusion, Visited, Allowed), Set, Sets1, Sets)
    ;   Sets = Sets0
    ).

explore_without(Search, Conclusion, Visited, Allowed0, Position, Sets0, Sets) :-
    ord_del_element(Allowed0, Position, Allowed),
    explore(Search, Conclusion, Visited, Allowed, Sets0, Sets).

spend(Search) :-
    arg(3, Search, Left0),
    Left is Left0 - 1,
    Left >= 0,
    !,
    nb_setarg(3, Search, Left).
spend(_) :-
    throw(paribus_too_many_supports).

minimal_set(search(Prover, Table, _), Conclusion, Allowed, Set) :-
    maplist(label_at(Table), Allowed, Labels),
    entails(Prover, Labels, Conclusion, Used),
    shrink_premises(Prover, Used, Conclusion, Minimal),
    findall(Position, ( member(Label, Minimal), once(( member(Position, Allowed), arg(Position, Table, Label) )) ),
            Found),
    sort(Found, Set).

label_at(Table, Position, Label) :-
    arg(Position, Table, Label).
