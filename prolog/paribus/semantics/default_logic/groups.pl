:- module(paribus_fact_groups, [theory_groups/2]).
:- use_module(library(apply), [maplist/2, maplist/3, maplist/4]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(pairs), [pairs_keys_values/3]).
:- use_module(library(terms), [foldsubterms/5]).
:- use_module('../../common/formulas', [formula_atoms//1]).
:- use_module('../../common/graph', [connected_groups/2]).

/** <module> The facts of a rule base, in groups that share no letter

Facts of different groups entail nothing of each other, so each group is closed by itself.
*/

%!  theory_groups(+Rules, -Groups) is det.
%
%   A group is group(Atoms, Letters, Facts). Facts has Kind-Formula for each of Atoms, over the
%   letters 1 to Letters. Kind is `certain`, `derived` (some rule may give it) or `asked`.
%   The first 2 * Letters facts are the literals.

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
    trie_lookup(Kinds, Atom, Kind),
    !.
with_kind(_, _, Formula, asked-Formula).
