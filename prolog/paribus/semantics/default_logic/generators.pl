:- module(paribus_generators, [generating_formulas/4]).
:- use_module(library(apply), [foldl/4, partition/4]).
:- use_module(library(lists), [member/2, nth1/3, selectchk/3]).
:- use_module(library(pairs), [pairs_values/2]).
:- use_module('../../search/prover', [entails/4, with_entailment/4]).
:- use_module('../../search/truth', [holds/2]).
:- use_module(groups, [theory_groups/2]).

/** <module> A finite description of an extension

An extension is closed under entailment. It is shown as its literals and as few formulas as give the rest.
*/

%!  generating_formulas(+Shape, +Memo, +Model, -Generators) is det.
%
%   Generators are atoms of classical formulas that generate Model together with its literals, and
%   of which none can be left out. Memo is a trie that is kept with the shape.

generating_formulas(shape(_, Rules), Memo, Model, Generators) :-
    (   trie_lookup(Memo, groups, Groups)
    ->  true
    ;   theory_groups(Rules, Groups),
        trie_insert(Memo, groups, Groups)
    ),
    foldl(generators(Memo, Model), Groups, Generators, []).

generators(Memo, Model, group(Atoms, Letters, Facts), Generators, Tail) :-
    findall(Position, ( nth1(Position, Atoms, Atom), holds(Model, Atom) ), True),
    (   trie_lookup(Memo, Letters-Facts-True, Needed)
    ->  true
    ;   irredundant(Letters, Facts, True, Needed), trie_insert(Memo, Letters-Facts-True, Needed)
    ),
    findall(Atom, ( member(Position, Needed), nth1(Position, Atoms, Atom) ), Generators, Tail).

%   The literals come first among a group's facts. Certain formulas are the last to go.

irredundant(Letters, Facts, True, Needed) :-
    pairs_values(Facts, Formulas),
    partition(>=(2 * Letters), True, LiteralPositions, Others),
    findall(Position, ( member(Kind, [derived, certain]), member(Position, Others), nth1(Position, Facts, Kind-_) ),
            Candidates),
    with_entailment(Letters-Formulas, Labels, Prover,
                    ( Table =.. [labels|Labels],
                      foldl(drop_if_entailed(Prover, Table, LiteralPositions), Candidates, Candidates, Needed) )).

drop_if_entailed(Prover, Table, Literals, Position, Kept, Others) :-
    selectchk(Position, Kept, Others),
    findall(Label, ( ( member(N, Literals) ; member(N, Others) ), arg(N, Table, Label) ), Premises),
    arg(Position, Table, Conclusion),
    entails(Prover, Premises, Conclusion, _),
    !.
drop_if_entailed(_, _, _, _, Kept, Kept).
