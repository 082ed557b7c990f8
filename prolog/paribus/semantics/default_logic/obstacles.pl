:- module(paribus_entailment_obstacles, [obstacles/3]).
:- use_module(library(apply), [maplist/2, maplist/3]).
:- use_module(library(lists), [member/2]).
:- use_module('../../search/classical', [breach/2, formula_letters//1]).
:- use_module(guesses, [guesses_data/3]).
:- set_prolog_flag(optimise, true).

/** <module> The clauses that can stand in the way of falsifying a fact

A clause with a literal whose opposite occurs nowhere can always be satisfied, and is then out of the way, which may
free others. So the mere consequences of a letter are no obstacle to changing it.
*/

%!  obstacles(+Guesses, +Fact, -Obstacles) is det.
%
%   Obstacles is a trie of the breaches that are left. It has on(Letter, Atom, Body) for each letter of those of the
%   facts that rules may give, and own(Body) for those of the negation of Fact.

obstacles(Guesses, Fact, Obstacles) :-
    guesses_data(facts, Guesses, Facts),
    guesses_data(letters, Guesses, Letters),
    findall(entry(Source, Body, Literals, _),
            ( source(Facts, Fact, Source, Formula), breach(Formula, Body), body_literals(Body, Literals) ),
            Entries),
    Size is 2 * Letters + 1,
    findall(uses(0, []), between(1, Size, _), Cells),
    compound_name_arguments(Table, table, Cells),
    Index = index(Letters, Table),
    maplist(note_uses(Index), Entries),
    Least is -Letters,
    findall(Literal, ( between(Least, Letters, Literal), uses(Index, Literal, uses(0, _)) ), Unused),
    maplist(free_opposite(Index), Unused),
    trie_new(Obstacles),
    forall(( member(entry(Source, Body, Literals, Gone), Entries), var(Gone), key(Source, Body, Literals, Key) ),
           ignore(trie_insert(Obstacles, Key))).

source(Facts, Fact, own, not(Formula)) :- arg(Fact, Facts, _-Formula).
source(Facts, _, Atom, Formula) :- arg(Atom, Facts, Kind-Formula), Kind \== asked.

key(own, Body, _, own(Body)) :- !.
key(Atom, Body, Literals, on(Letter, Atom, Body)) :- member(Literal, Literals), Letter is abs(Literal).

%   A subformula that was left whole counts for both signs of its letters, so it frees nothing.

body_literals(Body, Literals) :-
    findall(Literal, ( member(Item, Body), item_literal(Item, Literal) ), All),
    sort(All, Literals).

item_literal(Literal, Literal) :- integer(Literal), !.
item_literal(Formula, Literal) :-
    formula_letters(Formula, Letters, []),
    member(Letter, Letters),
    ( Literal = Letter ; Literal is -Letter ).

uses(index(Letters, Table), Literal, Uses) :-
    Position is Letters + Literal + 1,
    arg(Position, Table, Uses).

note_uses(Index, Entry) :-
    Entry = entry(_, _, Literals, _),
    maplist(note_use(Index, Entry), Literals).

note_use(Index, Entry, Literal) :-
    uses(Index, Literal, Uses),
    Uses = uses(Count0, Entries),
    Count is Count0 + 1,
    setarg(1, Uses, Count),
    setarg(2, Uses, [Entry|Entries]).

free_opposite(Index, Literal) :-
    Opposite is -Literal,
    uses(Index, Opposite, uses(_, Entries)),
    maplist(remove(Index), Entries).

remove(_, entry(_, _, _, Gone)) :- nonvar(Gone), !.
remove(Index, entry(_, _, Literals, gone)) :- maplist(drop_use(Index), Literals).

drop_use(Index, Literal) :-
    uses(Index, Literal, Uses),
    Uses = uses(Count0, _),
    Count is Count0 - 1,
    setarg(1, Uses, Count),
    (   Count =:= 0
    ->  free_opposite(Index, Literal)
    ;   true
    ).
