:- module(paribus_shortcuts, [shortcuts/3]).
:- use_module(library(apply), [maplist/2, maplist/3]).
:- use_module(library(lists), [member/2, select/3]).
:- use_module('../../search/classical', [breach/2]).

/** <module> Unit propagation towards prerequisites, as rules

Where one default's consequent leads to the next one's prerequisite, checking would find one step for each proposal.
The steps that a single clause makes are therefore given to the solver in advance.
*/

longest_clause(8).

%!  shortcuts(+Facts, +Needed, -Rules) is det.
%
%   Facts has Atom-(Kind-Formula) pairs. Rules has Head-Body for entailments that lead to the atoms Needed.

shortcuts(_, [], []) :- !.
shortcuts(Facts, Needed, Rules) :-
    trie_new(Atoms),
    forall(( member(Atom-(_-Formula), Facts), literal(Formula, Literal) ), trie_update(Atoms, Literal, Atom)),
    trie_new(Steps),
    forall(( member(Fact, Facts), step(Fact, Atoms, Head, Body) ), trie_update(Steps, Head-Body, true)),
    trie_new(Seen),
    lead_to(Needed, Steps, Seen, Rules).

literal(Letter, Letter) :- integer(Letter).
literal(not(Letter), Literal) :- integer(Letter), Literal is -Letter.

step(Atom-(Kind-Formula), Atoms, Head, [Atom|Body]) :-
    Kind \== asked,
    \+ literal(Formula, _),
    short_breach(Formula, Literals),
    select(Literal, Literals, Others),
    Conclusion is -Literal,
    maplist(trie_lookup(Atoms), [Conclusion|Others], [Head|Body]).
step(Atom-(Kind-Formula), Atoms, Atom, Body) :-
    Kind \== certain,
    \+ literal(Formula, _),
    short_breach(not(Formula), Literals),
    maplist(trie_lookup(Atoms), Literals, Body).

short_breach(Formula, Literals) :-
    breach(Formula, Literals),
    maplist(integer, Literals),
    length(Literals, Length),
    longest_clause(Longest),
    Length =< Longest.

lead_to([], _, _, []).
lead_to([Atom|Atoms], Steps, Seen, Rules) :-
    (   trie_insert(Seen, Atom)
    ->  findall(Atom-Body, trie_gen(Steps, Atom-Body, _), Rules, Tail),
        findall(Premise, ( trie_gen(Steps, Atom-Body, _), member(Premise, Body) ), Queue, Atoms),
        lead_to(Queue, Steps, Seen, Tail)
    ;   lead_to(Atoms, Steps, Seen, Rules)
    ).
