:- module(paribus_generators, [generating_formulas/4]).
:- use_module(library(apply), [foldl/4, foldl/5, maplist/2, maplist/3]).
:- use_module(library(lists), [member/2]).
:- use_module(library(pairs), [pairs_keys_values/3]).
:- use_module('../../common/formulas', [conjunction/2, disjunction/2, letter_number/5, map_atoms/5, negation/2]).
:- use_module('../../common/graph', [connected_groups/2]).
:- use_module('../../search/classical', [formula_letters//1, satisfies/2]).
:- use_module('../../search/prover', [counter_model/5, prover_new/5, take_as_given/2]).
:- use_module(groups, [theory_groups/2]).
:- set_prolog_flag(optimise, true).

/** <module> A finite description of an extension

An extension is closed under entailment. It is shown as its literals and as few formulas as give the rest.
The literals are put into the formulas first, which settles most of them, and the others fall into small sets.
*/

%!  generating_formulas(+Shape, +Memo, +Model, -Generators) is det.
%
%   Generators are atoms of classical formulas that generate Model together with its literals, and
%   of which none can be left out. Memo is a trie that is kept with the shape.

generating_formulas(shape(_, Rules), Memo, Model, Generators) :-
    (   trie_lookup(Memo, formulas, Formulas)
    ->  true
    ;   ranked_formulas(Rules, Formulas),
        trie_insert(Memo, formulas, Formulas)
    ),
    findall(Letters-(Atom-Rest),
            ( member(Atom-Formula, Formulas), arg(Atom, Model, 1), residue(Formula, Model, Rest), Rest \== true,
              formula_letters(Rest, Letters, []) ),
            Keyed),
    connected_groups(Keyed, Sets),
    foldl(generators(Memo), Sets, Generators, []).

%   Those that a rule may give. The certain ones are the last to go.

ranked_formulas(Rules, Formulas) :-
    theory_groups(Rules, Groups),
    trie_new(Written),
    forall(member(rule(theory(Atom, Formula), _), Rules), trie_update(Written, Atom, Formula)),
    findall(Atom-Formula,
            ( member(Kind, [derived, certain]), member(group(Atoms, _, Facts), Groups),
              pairs_keys_values(Pairs, Atoms, Facts), member(Atom-(Kind-_), Pairs),
              trie_lookup(Written, Atom, Formula) ),
            Formulas).

residue(letter(Positive, Negative), Model, Rest) :-
    (   arg(Positive, Model, 1)
    ->  Rest = true
    ;   arg(Negative, Model, 1)
    ->  Rest = false
    ;   Rest = Positive
    ).
residue(true, _, true).
residue(false, _, false).
residue(not(F), Model, Rest) :- residue(F, Model, G), negation(G, Rest).
residue(and(Fs), Model, Rest) :- residues(Fs, Model, Gs), conjunction(Gs, Rest).
residue(or(Fs), Model, Rest) :- residues(Fs, Model, Gs), disjunction(Gs, Rest).
residue(iff(F0, G0), Model, Rest) :- residue(F0, Model, F), residue(G0, Model, G), equivalence(F, G, Rest).

residues([], _, []).
residues([F|Fs], Model, [G|Gs]) :- residue(F, Model, G), residues(Fs, Model, Gs).

equivalence(true, F, F) :- !.
equivalence(F, true, F) :- !.
equivalence(false, F, G) :- !, negation(F, G).
equivalence(F, false, G) :- !, negation(F, G).
equivalence(F, G, iff(F, G)).

generators(Memo, Set, Generators, Tail) :-
    pairs_keys_values(Set, Atoms, Residues),
    trie_new(Numbers),
    map_atoms(and(Residues), and(Formulas), letter_number(Numbers), 0, Letters),
    variant_sha1(Formulas, Hash),
    (   trie_lookup(Memo, needed(Hash), Verdicts)
    ->  true
    ;   irredundant(Letters, Formulas, Verdicts), trie_insert(Memo, needed(Hash), Verdicts)
    ),
    foldl(if_needed, Verdicts, Atoms, Generators, Tail).

if_needed(needed, Atom) --> [Atom].
if_needed(spare, _) --> [].

%   Each formula in turn is `spare` if those that are left entail it, and else `needed`.

irredundant(Letters, Formulas, Verdicts) :-
    prover_new(Letters, [], Formulas, Labels, Prover),
    pairs_keys_values(Entries, Formulas, Verdicts),
    findall([], between(1, Letters, _), Empty),
    compound_name_arguments(Uses, uses, Empty),
    maplist(note_uses(Uses), Entries),
    counter_model(Prover, Labels, false, [], Model),
    decide(Entries, Labels, Prover, Model, Uses).

note_uses(Uses, Entry) :-
    Entry = Formula-_,
    letter_set(Formula, Letters),
    maplist(note_use(Uses, Entry), Letters).

note_use(Uses, Entry, Letter) :-
    arg(Letter, Uses, Others),
    setarg(Letter, Uses, [Entry|Others]).

letter_set(Formula, Letters) :-
    formula_letters(Formula, All, []),
    sort(All, Letters).

decide([], [], _, _, _).
decide([Formula-Verdict|Entries], [Label|Labels], Prover, Model, Uses) :-
    look_around(Formula-Verdict, Model, Uses),
    (   Verdict == needed
    ->  take_as_given(Prover, [Label])
    ;   counter_model(Prover, Labels, Label, [], Valuation)
    ->  rotate(Formula-Verdict, Valuation, Uses),
        take_as_given(Prover, [Label])
    ;   Verdict = spare
    ),
    decide(Entries, Labels, Prover, Model, Uses).

look_around(Formula-Verdict, Model, Uses) :-
    var(Verdict),
    !,
    letter_set(Formula, Letters),
    maplist(rotate_on(Model, Uses), Letters).
look_around(_, _, _).

%   Valuation falsifies this formula and no other that is left, so it is needed. If changing one of its letters
%   moves the fault to a single other formula, that is needed too, and no search has to show it. The same goes
%   for a change to a model of them all.

rotate(Formula-needed, Valuation, Uses) :-
    letter_set(Formula, Letters),
    maplist(rotate_on(Valuation, Uses), Letters).

rotate_on(Valuation, Uses, Letter) :-
    flip(Letter, Valuation),
    arg(Letter, Uses, Entries),
    (   only_broken(Entries, Valuation, Entry), Entry = _-Verdict, var(Verdict)
    ->  rotate(Entry, Valuation, Uses)
    ;   true
    ),
    flip(Letter, Valuation).

flip(Letter, Valuation) :-
    arg(Letter, Valuation, Bit),
    Other is 1 - Bit,
    nb_setarg(Letter, Valuation, Other).

only_broken([Entry|Entries], Valuation, Broken) :-
    (   broken(Valuation, Entry)
    ->  Broken = Entry, \+ ( member(Other, Entries), broken(Valuation, Other) )
    ;   only_broken(Entries, Valuation, Broken)
    ).

broken(Valuation, Formula-Verdict) :-
    Verdict \== spare,
    \+ satisfies(Valuation, Formula).
