:- module(paribus_lessons,
          [ closure_lesson/4,
            support_lesson/4,
            local_lesson/6
          ]).
:- use_module(library(apply), [exclude/3, include/3, maplist/2, maplist/3]).
:- use_module(library(lists), [append/2, append/3, member/2]).
:- use_module(library(ordsets), [ord_memberchk/2]).
:- use_module('../../search/classical', [deciding_literals//2, satisfies/2]).
:- use_module('../../search/prover', [counter_model/5, entails/4]).
:- use_module('../../search/session', [negative/2]).
:- use_module('../../search/truth', [as_in_model/3, holds/2]).
:- use_module(grounds, [grounds_data/3]).
:- use_module(guesses, [guesses_data/3]).
:- set_prolog_flag(optimise, true).

/** <module> What a wrong guess of entailment teaches

A lesson is a list of formulas that no extension has together. A Judge is as in grounds.pl.
*/

%!  closure_lesson(+Judge, +Premises, +Facts, -Lesson) is det.
%
%   Premises entail all of Facts. Lesson says so of those premises that the proof used.

closure_lesson(judge(_, _, Prover, Labels), Premises, Facts, [Missing|Used]) :-
    maplist(maplist(label(Labels)), [Premises, Facts], [Assumed, Conclusions]),
    entails(Prover, Assumed, all(Conclusions), Core),
    used(Premises, Core, Labels, Used),
    not_all(Facts, Missing).

label(Labels, Atom, Label) :-
    arg(Atom, Labels, Label).

used([], _, _, []).
used([Atom|Atoms], Core, Labels, Used) :-
    (   Core = [Label|Rest], arg(Atom, Labels, Label)
    ->  Used = [Atom|More], used(Atoms, Rest, Labels, More)
    ;   used(Atoms, Core, Labels, Used)
    ).

not_all([Literal], Negation) :- !, negative(Literal, Negation).
not_all(Literals, not(and(Literals))).

%!  support_lesson(+Judge, +Atoms, +Targets, -Lesson) is semidet.
%
%   The facts among Atoms are those that some valuations falsify. No facts outside such a set entail one within it,
%   so one of them holds only if a rule supports the set from outside. Lesson says that of the facts Targets, and
%   fails if none is in the set.

support_lesson(judge(_, Grounds, _, _), Atoms, Targets, [Some|Unsupported]) :-
    grounds_data(ways, Grounds, Table),
    functor(Table, _, Count),
    functor(Set, set, Count),
    maplist(enter(Set), Atoms),
    include(within(Set), Targets, [First|Rest]),
    maplist(negative, [First|Rest], None),
    not_all(None, Some),
    findall(Failure, ( member(Atom, Atoms), outside_support(Table, Set, Atom, Body), not_all(Body, Failure) ), All),
    sort(All, Unsupported).

enter(Set, Atom) :- arg(Atom, Set, in).

within(Set, Atom) :- arg(Atom, Set, Mark), nonvar(Mark).

outside_support(Table, Set, Atom, Conditions) :-
    arg(Atom, Table, Ways),
    member(way(Kind, Heads, Body, Needs), Ways),
    Kind \== shortcut,
    \+ ( member(Need, Needs), within(Set, Need) ),
    (   Kind == choice
    ->  Conditions = [Atom|Body]
    ;   exclude(within(Set), Heads, Rivals),
        maplist(negative, Rivals, Absent),
        append(Absent, Body, Conditions)
    ).

%!  local_lesson(+Judge, +Obstacles, +Witness, +Premises, +Fact, -Lesson) is det.
%
%   Premises do not entail Fact, for a few letters of Witness can be changed so as to falsify it. The same change
%   serves any witness that agrees on the letters around them, unless a rule gives a fact that it breaks. So Lesson
%   does not speak of the rest of the theory.
%   Obstacles are those of Fact, from obstacles/3.

local_lesson(Judge, Obstacles, Witness, Premises, Fact, [Fact, Sane|Lesson]) :-
    Judge = judge(Guesses, Grounds, Prover, Labels),
    maplist(label(Labels), [Fact|Premises], [Conclusion|Assumed]),
    guesses_data(letters, Guesses, Count),
    findall(Letter, between(1, Count, Letter), Letters),
    as_in_model(Witness, Letters, Same),
    counter_model(Prover, Assumed, Conclusion, Same, Valuation),
    findall(Letter, ( arg(Letter, Witness, Bit), \+ arg(Letter, Valuation, Bit) ), Changed),
    findall(Atom-Body, ( member(Letter, Changed), trie_gen(Obstacles, on(Letter, Atom, Body)) ), Touched),
    findall(Atom, ( member(Atom-Body, Touched), maplist(true_item(Valuation), Body) ), Broken0),
    sort(Broken0, Broken),
    findall(Body,
            ( trie_gen(Obstacles, own(Body)) ; member(Atom-Body, Touched), \+ ord_memberchk(Atom, Broken) ),
            Kept),
    surroundings(Guesses, Valuation, Changed, Kept, Around),
    grounds_data(ways, Grounds, Table),
    findall(Failure, ( member(Atom, Broken), giving(Table, Atom, Body), not_all(Body, Failure) ), Lesson, Around),
    guesses_data(absurd, Guesses, Absurd),
    negative(Absurd, Sane).

true_item(Valuation, Literal) :- integer(Literal), !, holds(Valuation, Literal).
true_item(Valuation, Formula) :- satisfies(Valuation, Formula).

%   The literals of the solver's witness that keep Breaches false, together with the changed letters.

surroundings(Guesses, Valuation, Changed, Breaches, Around) :-
    guesses_data(offset, Guesses, Offset),
    findall(Own,
            ( member(Breach, Breaches), averting(Breach, Valuation, Changed, Literals),
              member(Literal, Literals), \+ changed(Changed, Literal), Own is Literal + sign(Literal) * Offset ),
            All),
    sort(All, Around).

averting(Breach, Valuation, Changed, Literals) :-
    exclude(true_item(Valuation), Breach, [First|Others]),
    (   member(Literal, [First|Others]), integer(Literal), changed(Changed, Literal)
    ->  Literals = []
    ;   integer(First)
    ->  negative(First, Literal), Literals = [Literal]
    ;   once(deciding_literals(Valuation, First, Literals, []))
    ).

changed(Changed, Literal) :-
    Letter is abs(Literal),
    ord_memberchk(Letter, Changed).

giving(Table, Atom, Conditions) :-
    arg(Atom, Table, Ways),
    member(way(Kind, Heads, Body, _), Ways),
    Kind \== shortcut,
    (   Kind-Heads == rule-[Atom]
    ->  Conditions = Body
    ;   Conditions = [Atom|Body]
    ).
