:- module(paribus_fact_groups,
          [ theory_groups/2,
            joined_group/2
          ]).
:- use_module(library(apply), [foldl/4, foldl/5, maplist/2, maplist/3, maplist/4]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(pairs), [pairs_keys_values/3]).
:- use_module('../../common/formulas', [formula_atoms//1]).
:- use_module('../../common/graph', [connected_groups/2]).
:- use_module('../../search/classical', [formula_letters//1, shifted/3]).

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
            ( member(rule(theory(Atom, Formula), _), Rules), formula_letters(Formula, Letters, []) ),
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
    foldl(number_fact(Numbers), Formulas0, Formulas, 0-Literals, Letters-[]),
    append(Literals, Formulas, Pairs),
    pairs_keys_values(Pairs, Atoms, Meanings),
    maplist(with_kind(Kinds), Atoms, Meanings, Facts).

number_fact(Numbers, Atom-Formula0, Atom-Formula) -->
    numbered(Formula0, Numbers, Formula).

numbered(letter(Positive, Negative), Numbers, Letter) --> number_letter(Numbers, Positive, Negative, Letter).
numbered(true, _, true) --> [].
numbered(false, _, false) --> [].
numbered(not(F0), Numbers, not(F)) --> numbered(F0, Numbers, F).
numbered(and(Fs0), Numbers, and(Fs)) --> all_numbered(Fs0, Numbers, Fs).
numbered(or(Fs0), Numbers, or(Fs)) --> all_numbered(Fs0, Numbers, Fs).
numbered(iff(F0, G0), Numbers, iff(F, G)) --> all_numbered([F0, G0], Numbers, [F, G]).

all_numbered([], _, []) --> [].
all_numbered([F0|Fs0], Numbers, [F|Fs]) --> numbered(F0, Numbers, F), all_numbered(Fs0, Numbers, Fs).

number_letter(Numbers, Positive, Negative, Letter, State0, State) :-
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

%!  joined_group(+Groups, -Group) is det.
%
%   Group has the facts of all Groups, with their letters kept apart. Its literals need not come first.

joined_group([Group], Group) :- !.
joined_group(Groups, group(Atoms, Letters, Facts)) :-
    foldl(join, Groups, group(Atoms, 0, Facts), group([], Letters, [])).

join(group(Own, Count, Facts0), group(Atoms, Offset, Facts), group(MoreAtoms, Letters, MoreFacts)) :-
    Letters is Offset + Count,
    append(Own, MoreAtoms, Atoms),
    findall(Kind-Formula, ( member(Kind-Formula0, Facts0), shifted(Offset, Formula0, Formula) ), Facts, MoreFacts).
