:- module(paribus_normal, [theory_kind/4]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [member/2]).
:- use_module(grounds, [grounds_data/3]).
:- use_module(guesses, [guesses_data/3]).

/** <module> Theories whose extensions are maximal consistent sets

Diagnosis takes one of two forms, and in both the solver can list the maximal sets with no check of entailment.
*/

%!  theory_kind(+Guesses, +Grounds, +Rules, -Kind) is det.
%
%   Rules are the solver's, without the guesses. Kind is:
%
%     - `unread` if no rule has a fact as a condition. Then the solver's models are right about every other atom
%     - normal(Literals) if the open facts come from normal defaults without prerequisites, and from nothing else. Then
%       each extension is maximal, among the solver's models, in the Literals that let those defaults apply
%     - `general` otherwise, or if an inconsistent theory is a model too

theory_kind(Guesses, Grounds, Rules, Kind) :-
    guesses_data(absurd, Guesses, Absurd),
    guesses_data(facts, Guesses, Facts),
    grounds_data(rules, Grounds, Ways),
    memberchk(rule([], [Absurd]), Rules),
    (   \+ ( member(Rule, Rules), reads_fact(Rule, Facts, Absurd) )
    ->  Kind = unread
    ;   findall(Way, ( member(Way, Ways), gives_fact(Way, Facts) ), Givers),
        maplist(normal_default(Facts), Givers, All),
        sort(All, Literals),
        Kind = normal(Literals)
    ),
    !.
theory_kind(_, _, _, general).

reads_fact(Rule, Facts, Absurd) :-
    condition(Rule, Literal),
    Atom is abs(Literal),
    Atom \== Absurd,
    arg(Atom, Facts, Kind-_),
    Kind \== certain.

%   A disjunct is a condition on the others.

condition(rule([A, B|Heads], _), Atom) :- member(Atom, [A, B|Heads]).
condition(rule(_, Body), Literal) :- member(Literal, Body).
condition(choice(_, Body), Literal) :- member(Literal, Body).
condition(weight(_, _, Pairs), Literal) :- member(Literal-_, Pairs).

gives_fact(way(Kind, Heads, _, _), Facts) :-
    Kind \== shortcut,
    once(( member(Head, Heads), arg(Head, Facts, _-_) )).

normal_default(Facts, way(rule, [Consequent], [Literal], _), Literal) :-
    Literal < 0,
    Blocker is -Literal,
    arg(Consequent, Facts, _-F),
    arg(Blocker, Facts, _-G),
    once(( G == not(F) ; F == not(G) )).
