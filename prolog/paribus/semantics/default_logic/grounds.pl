:- module(paribus_grounds,
          [ grounds_new/3,
            grounds_data/3,
            grounded_theory/5
          ]).
:- use_module(library(apply), [convlist/3, foldl/4, include/3, maplist/2, maplist/3]).
:- use_module(library(lists), [last/2, member/2]).
:- use_module(library(record), [record/1]).
:- use_module('../../common/graph', [numbered_components/3]).
:- use_module('../../search/prover', [entailed_among/5]).
:- use_module('../../search/truth', [holds/2]).
:- use_module(guesses, [guesses_data/3]).
:- set_prolog_flag(optimise, true).

/** <module> What the rules of a proposed model really entail

The solver has seen to it that a proposal is minimal, given its guesses. So only the *circle* needs another look: the
open facts, and the atoms on positive paths between them. From nothing, its rules and entailment are applied in turn.
In the term Founded an atom's argument is bound once it is reached, which wakes the rules that wait for it.
*/

%!  grounds_data(?Field, +Grounds, -Value) is semidet.
%
%   `rules` has way(Kind, Heads, Body, Needs) for each rule with a head in the circle, where Kind is `rule`, `choice`
%   or `shortcut` and Needs are the atoms of Body in the circle. Argument A of `ways` lists those for the atom A, and
%   `awaited` has the open facts that matter to a rule before it has fired.

:- record(grounds(rules, ways, awaited)).

%!  grounds_new(+Guesses, +Rules, -Grounds) is det.
%
%   Rules are the solver's, without the guesses. A sum lies on no positive loop, so it is taken as it is.

grounds_new(Guesses, Rules, Grounds) :-
    guesses_data(open, Guesses, Open),
    guesses_data(facts, Guesses, Facts),
    guesses_data(shortcut, Guesses, Shortcut),
    guesses_data(absurd, Guesses, Absurd),
    convlist(way(Shortcut, Facts), Rules, All),
    foldl(highest_atom, All, Absurd, Count),
    circle(All, Open, Count, Circle),
    include(heads_for(Circle), All, Ways),
    empty_lists(Count, Table),
    maplist(file_way(Circle, Table), Ways),
    findall(Atom, ( member(Way, Ways), awaits(Way, Atom), arg(Atom, Facts, Kind-_), Kind \== certain ), Found),
    sort(Found, Awaited),
    make_grounds([rules(Ways), ways(Table), awaited(Awaited)], Grounds).

way(_, Facts, Rule, _) :- arg(1, Rule, Heads), member(Head, Heads), arg(Head, Facts, certain-_), !, fail.
way(Shortcut, _, rule(Heads, [Shortcut|Body]), way(shortcut, Heads, Body, _)) :- !.
way(_, _, rule([Head|Others], Body), way(rule, Heads, Body, _)) :- sort([Head|Others], Heads).
way(_, _, choice([Head], Body), way(choice, [Head], Body, _)).

highest_atom(way(_, Heads, Body, _), Count0, Count) :-
    foldl(higher, Heads, Count0, Count1),
    foldl(higher, Body, Count1, Count).

higher(Atom, Count0, Count) :- Count is max(Atom, Count0).

%   Any open fact may entail any other, so they all lead to a hub and back.

circle(Ways, Open, Count, Circle) :-
    Hub is Count + 1,
    empty_lists(Hub, Successors),
    maplist(push(Successors, Hub), Open),
    setarg(Hub, Successors, Open),
    findall(Head-Atom,
            ( member(way(_, Heads, Body, _), Ways), member(Head, Heads), member(Atom, Body), Atom > 0 ),
            Edges),
    maplist(add_edge(Successors), Edges),
    numbered_components([Hub], Successors, Components),
    last(Components, cycle(Members)),
    functor(Circle, circle, Hub),
    maplist(reach(Circle, in), Members).

add_edge(Successors, From-To) :- push(Successors, To, From).

empty_lists(Count, Table) :-
    findall([], between(1, Count, _), Lists),
    compound_name_arguments(Table, lists, Lists).

push(Table, Element, Index) :-
    arg(Index, Table, Others),
    setarg(Index, Table, [Element|Others]).

heads_for(Circle, way(_, Heads, _, _)) :-
    member(Head, Heads),
    reached(Circle, Head),
    !.

file_way(Circle, Table, Way) :-
    Way = way(_, Heads, Body, Needs),
    include(reached(Circle), Body, Needs),
    include(reached(Circle), Heads, Own),
    maplist(push(Table, Way), Own).

awaits(way(_, _, _, Needs), Atom) :- member(Atom, Needs).
awaits(way(_, [A, B|Heads], _, _), Atom) :- member(Atom, [A, B|Heads]).

reached(Table, Atom) :-
    Atom > 0,
    arg(Atom, Table, Mark),
    nonvar(Mark).

reach(Table, How, Atom) :-
    arg(Atom, Table, Mark),
    (   var(Mark)
    ->  Mark = How
    ;   true
    ).

%!  grounded_theory(+Judge, +Model, +Candidates, +Claimed, -Theory) is det.
%
%   Judge is judge(Guesses, Grounds, Prover, Labels), with the prover's label of each open fact as an argument
%   of Labels. Theory is theory(Founded, Premises, Valuations), closed under entailment and the reduct for Model. It
%   lacks one of the facts Claimed if any such theory does. Premises are the open facts that rules give, and each
%   of Candidates that is not founded is false in one of Valuations. No other fact may be entailed.

grounded_theory(Judge, Model, Candidates, Claimed, theory(Founded, Premises, Valuations)) :-
    Judge = judge(_, Grounds, _, _),
    grounds_ways(Grounds, Table),
    functor(Table, _, Count),
    functor(Founded, founded, Count),
    grounds_rules(Grounds, Ways),
    start_all(Ways, Model, Table, Founded, Splits),
    grounds_awaited(Grounds, Awaited0),
    include(holds(Model), Awaited0, Awaited),
    saturate(Judge, Awaited, Founded),
    (   Splits \== [],
        split(Splits, Judge, Awaited, Founded),
        \+ \+ ( entail(Judge, Claimed, Founded, _, _), \+ maplist(reached(Founded), Claimed) )
    ->  true
    ;   once(split(Splits, Judge, Awaited, Founded))
    ),
    entail(Judge, Candidates, Founded, Premises, Valuations).

%   A disjunction with several true heads is a *split*, Needs-Heads. One that has a true head outside
%   the circle is satisfied whatever is founded.

start_all([], _, _, _, []).
start_all([Way|Ways], Model, Table, Founded, Splits) :-
    start(Way, Model, Table, Founded, Splits, More),
    start_all(Ways, Model, Table, Founded, More).

start(way(Kind, [Head], Body, Needs), Model, _, Founded, Splits, Splits) :-
    !,
    (   arg(Head, Model, 1), all_hold(Body, Model)
    ->  founding(Kind, How), await(Needs, Founded, How, Head)
    ;   true
    ).
start(way(Kind, Heads, Body, Needs), Model, Table, Founded, Splits, Tail) :-
    (   all_hold(Body, Model),
        include(holds(Model), Heads, [First|Others]),
        \+ ( member(Head, [First|Others]), arg(Head, Table, []) )
    ->  (   Others == []
        ->  founding(Kind, How), await(Needs, Founded, How, First), Splits = Tail
        ;   Splits = [Needs-[First|Others]|Tail]
        )
    ;   Splits = Tail
    ).

all_hold([], _).
all_hold([Literal|Literals], Model) :- holds(Model, Literal), all_hold(Literals, Model).

founding(rule, given).
founding(choice, given).
founding(shortcut, entailed).

await([], Founded, How, Head) :-
    reach(Founded, How, Head).
await([Atom|Atoms], Founded, How, Head) :-
    arg(Atom, Founded, Mark),
    freeze(Mark, await(Atoms, Founded, How, Head)).

saturate(Judge, Awaited, Founded) :-
    (   maplist(reached(Founded), Awaited)
    ->  true
    ;   entail(Judge, Awaited, Founded, Premises, _),
        (   premises(Judge, Founded, Premises)
        ->  true
        ;   saturate(Judge, Awaited, Founded)
        )
    ).

premises(judge(Guesses, _, _, _), Founded, Premises) :-
    guesses_data(open, Guesses, Open),
    given(Open, Founded, Premises).

given([], _, []).
given([Atom|Atoms], Founded, Premises) :-
    arg(Atom, Founded, Mark),
    (   Mark == given
    ->  Premises = [Atom|More], given(Atoms, Founded, More)
    ;   given(Atoms, Founded, Premises)
    ).

entail(Judge, Atoms, Founded, Premises, Valuations) :-
    Judge = judge(_, _, Prover, Labels),
    premises(Judge, Founded, Premises),
    maplist(label(Labels), Premises, Assumed),
    in_doubt(Atoms, Founded, Labels, Pairs),
    entailed_among(Prover, Assumed, Pairs, Entailed, Valuations),
    maplist(reach_entailed(Founded), Entailed).

label(Labels, Atom, Label) :-
    arg(Atom, Labels, Label).

in_doubt([], _, _, []).
in_doubt([Atom|Atoms], Founded, Labels, Pairs) :-
    arg(Atom, Founded, Mark),
    (   var(Mark)
    ->  arg(Atom, Labels, Label), Pairs = [Atom-Label|More], in_doubt(Atoms, Founded, Labels, More)
    ;   in_doubt(Atoms, Founded, Labels, Pairs)
    ).

reach_entailed(Founded, Atom-_) :-
    reach(Founded, entailed, Atom).

%   Satisfies the splits in each way. A head that brings a later one with it need not be tried.

split(Splits, Judge, Awaited, Founded) :-
    (   member(Needs-Heads, Splits), maplist(reached(Founded), Needs), \+ any_reached(Founded, Heads)
    ->  take_head(Heads, Judge, Awaited, Founded),
        split(Splits, Judge, Awaited, Founded)
    ;   true
    ).

take_head([Head|Heads], Judge, Awaited, Founded) :-
    (   reach(Founded, given, Head),
        saturate(Judge, Awaited, Founded),
        \+ any_reached(Founded, Heads)
    ;   take_head(Heads, Judge, Awaited, Founded)
    ).

any_reached(Founded, Atoms) :-
    member(Atom, Atoms),
    reached(Founded, Atom),
    !.
