:- module(paribus_default_logic,
          [ theory_rules/3,
            theory_groups/2
          ]).
:- use_module(library(apply), [foldl/4, maplist/2, maplist/3, maplist/4]).
:- use_module(library(lists), [append/3, member/2, nth1/3]).
:- use_module(library(ordsets), [ord_add_element/3, ord_del_element/3, ord_intersection/3, ord_subset/2]).
:- use_module(library(pairs), [pairs_keys_values/3]).
:- use_module(library(terms), [foldsubterms/5]).
:- use_module('../common/formulas', [formula_atoms//1]).
:- use_module('../common/graph', [connected_groups/2]).
:- use_module('../search/prover', [entails/4, shrink_premises/4, take_as_given/2, with_entailment/4]).
:- use_module('../search/encode', [fresh_atom/2]).
:- use_module(default_logic/links, [linked_formulas/4, links_new/2]).

/** <module> Classical formulas as a logic program

Give each fact of a rule base an atom. Its extensions are then the stable models of the rules
together with a rule `F :- G1, ..., Gn` wherever the Gs entail F, and a constraint wherever
they are inconsistent. Facts that share no letter entail nothing of each other, so they are
treated in groups.

The solver finds those rules, with minimal bodies, when there are few. When there are too
many, a disjunctive program of quadratic size does their work, by saturation.
*/

%!  theory_rules(+Encoder, +Rules, -Closure) is det.
%
%   Closure has the numbered rules that close the facts of Rules under entailment. Those for
%   inconsistency have the head `clash`.

theory_rules(Encoder, Rules, Closure) :-
    theory_groups(Rules, Groups),
    trie_new(Known),
    phrase(foldl(group_rules(Encoder, Known), Groups), Closure).

%!  theory_groups(+Rules, -Groups) is det.
%
%   A group is group(Atoms, Letters, Facts). Facts has Kind-Formula for each of Atoms, over the
%   letters 1 to Letters. Kind is `certain`, `derived` (some rule may give it) or `asked`.

theory_groups(Rules, Groups) :-
    findall(Letters-(Atom-Formula),
            ( member(rule(theory(Atom, Formula), _), Rules), phrase(formula_atoms(Formula), Letters) ),
            Pairs),
    (   Pairs == []
    ->  Groups = []
    ;   trie_new(Kinds),
        maplist(note_kinds(Kinds), Rules),
        connected_groups(Pairs, Lists),
        maplist(group(Kinds), Lists, Groups)
    ).

note_kinds(Kinds, rule(Head, Body)) :-
    (   integer(Head), Body == []
    ->  trie_update(Kinds, Head, certain)
    ;   Head = theory(_, _)
    ->  true
    ;   phrase(formula_atoms(Head), Atoms),
        forall(( member(Atom, Atoms), \+ trie_lookup(Kinds, Atom, _) ), trie_insert(Kinds, Atom, derived))
    ).

group(Kinds, Formulas0, group(Atoms, Letters, Facts)) :-
    trie_new(Numbers),
    foldsubterms(number_letter(Numbers), Formulas0, Formulas, 0-Literals, Letters-[]),
    append(Literals, Formulas, Pairs),
    pairs_keys_values(Pairs, Atoms, Meanings),
    maplist(with_kind(Kinds), Atoms, Meanings, Facts).

number_letter(Numbers, letter(Positive, Negative), Letter, State0, State) :-
    (   trie_lookup(Numbers, Positive, Letter)
    ->  State = State0
    ;   State0 = Count-[Positive-Letter, Negative-not(Letter)|Literals],
        Letter is Count + 1, State = Letter-Literals,
        trie_insert(Numbers, Positive, Letter)
    ).

with_kind(Kinds, Atom, Formula, Kind-Formula) :-
    ( trie_lookup(Kinds, Atom, Kind) -> true ; Kind = asked ).

group_rules(Encoder, Known, group(Atoms, Letters, Facts)) -->
    {   trie_lookup(Known, Letters-Facts, Supports)
    ->  true
    ;   supports(Letters, Facts, Supports), trie_insert(Known, Letters-Facts, Supports)
    },
    (   { Supports == too_many }
    ->  { findall(Atom-Formula, ( nth1(N, Facts, Kind-Formula), Kind \== certain, nth1(N, Atoms, Atom) ), Targets),
          findall(Atom-Formula, ( nth1(N, Facts, Kind-Formula), Kind \== asked, nth1(N, Atoms, Atom) ), Premises) },
        foldl(saturation(Encoder, Letters, Premises), [clash-false|Targets])
    ;   { Table =.. [atoms|Atoms] },
        foldl(support_rule(Table), Supports)
    ).

support_rule(Table, Target-Support) -->
    { ( Target == clash -> Head = clash ; arg(Target, Table, Head) ), maplist(atom_at(Table), Support, Body) },
    [rule(Head, Body)].

atom_at(Table, Position, Atom) :-
    arg(Position, Table, Atom).

%   Supports has Target-Positions for each minimal set of derived facts that, with the certain
%   ones, entails the fact at position Target, or for `clash` refutes one of its own members.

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
    ( Left < 0 -> throw(paribus_too_many_supports) ; nb_setarg(3, Search, Left) ).

minimal_set(search(Prover, Table, _), Conclusion, Allowed, Set) :-
    maplist(atom_at(Table), Allowed, Labels),
    entails(Prover, Labels, Conclusion, Used),
    shrink_premises(Prover, Used, Conclusion, Minimal),
    findall(Position, ( member(Label, Minimal), once(( member(Position, Allowed), arg(Position, Table, Label) )) ),
            Found),
    sort(Found, Set).

%   Every assignment to a private copy of the letters must falsify a premise that holds, or
%   satisfy the target. Only then is the saturated copy a minimal model.

saturation(Encoder, Letters, Premises, Target-Formula) -->
    { fresh_atom(Encoder, Refuted), length(Pairs, Letters), Copy =.. [letters|Pairs] },
    foldl(saturated_letter(Encoder, Refuted), Pairs),
    foldl(falsified(Encoder, Copy, Refuted, Target), Premises),
    sides(Formula, Encoder, Copy, True, _),
    [rule(Refuted, [True]), rule(Target, [Refuted])].

saturated_letter(Encoder, Refuted, True-False) -->
    { fresh_atom(Encoder, True), fresh_atom(Encoder, False) },
    [rule(or([True, False]), []), rule(True, [Refuted]), rule(False, [Refuted])].

falsified(Encoder, Copy, Refuted, Target, Atom-Formula) -->
    (   { Atom == Target }
    ->  []
    ;   sides(Formula, Encoder, Copy, _, False), [rule(Refuted, [Atom, False])]
    ).

%   True and False are formulas without negation for the two values of a formula.

sides(Letter, _, Copy, True, False) --> { integer(Letter), !, arg(Letter, Copy, True-False) }.
sides(true, _, _, true, false) --> [].
sides(false, _, _, false, true) --> [].
sides(not(F), Encoder, Copy, True, False) --> sides(F, Encoder, Copy, False, True).
sides(and(Fs), Encoder, Copy, and(Trues), or(Falses)) --> all_sides(Fs, Encoder, Copy, Trues, Falses).
sides(or(Fs), Encoder, Copy, or(Trues), and(Falses)) --> all_sides(Fs, Encoder, Copy, Trues, Falses).
sides(iff(F, G), Encoder, Copy, True, False) -->
    all_sides([F, G], Encoder, Copy, [TrueF, TrueG], [FalseF, FalseG]),
    { fresh_atom(Encoder, True), fresh_atom(Encoder, False) },
    [ rule(True, [TrueF, TrueG]), rule(True, [FalseF, FalseG]),
      rule(False, [TrueF, FalseG]), rule(False, [FalseF, TrueG]) ].

all_sides([], _, _, [], []) --> [].
all_sides([F|Fs], Encoder, Copy, [True|Trues], [False|Falses]) -->
    sides(F, Encoder, Copy, True, False),
    all_sides(Fs, Encoder, Copy, Trues, Falses).
