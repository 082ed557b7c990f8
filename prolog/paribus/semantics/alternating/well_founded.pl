:- module(paribus_well_founded, [well_founded/3]).
:- use_module(library(apply), [convlist/3, exclude/3, foldl/4, include/3, maplist/2, maplist/3]).
:- use_module(library(lists), [append/3]).
:- use_module('../../common/graph', [numbered_components/3]).
:- set_prolog_flag(optimise, true).

/** <module> The well-founded model of a normal ground program

What is forced is propagated with counters. What is left can be false only by being unfounded, and that is decided
within each component of the positive dependency graph. There each undefined atom keeps a *source*: a live rule whose
*inner* atoms, those of its positive body in the component, got theirs earlier. When a source dies, only the atoms that
rested on it look for others, and those that find none are false.
*/

%   An atom has the rules that derive it, how many of them are live, and the rules that use it positively and
%   negatively. Its dependents are the rules in which it is inner. A rule counts its undecided literals, or has `dead`
%   once one is false, and is waiting for so many of its inner atoms to be founded. Both change in place. get/3 and
%   set/3 compile to arg/3 and setarg/3.

layout(atom(value, live, positive_uses, negative_uses, rules, founded, component, dependents)).
layout(rule(head, undecided, positive_body, inner, waiting, is_source)).

goal_expansion(get(Field, Record, Value), arg(Position, Record, Value)) :- position(Field, Position).
goal_expansion(set(Field, Record, Value), setarg(Position, Record, Value)) :- position(Field, Position).

position(Field, Position) :-
    layout(Layout),
    arg(Position, Layout, Name),
    Name == Field,
    !.

%!  well_founded(+Count, +Rules, -Values) is det.
%
%   Values is the well-founded model, as a list of true, false or undefined by atom. Rules has the
%   solver's rule([Head], Body).

well_founded(Count, Rules, Values) :-
    length(Atoms, Count),
    maplist(new_atom, Atoms),
    Table =.. [atoms|Atoms],
    foldl(add_rule(Table), Rules, Facts, []),
    foldl(without_rules, Atoms, Queue, Facts),
    propagate(Queue, [], _),
    find_loops(Atoms, Table, Looped),
    remove_unfounded(Looped),
    maplist(value, Atoms, Values).

new_atom(Atom) :-
    duplicate_term(atom(undefined, 0, [], [], [], no, none, []), Atom).

add_rule(Table, rule([Number], Body), Queue, Tail) :-
    arg(Number, Table, Head),
    length(Body, Length),
    Rule = rule(Head, Length, Positive, [], 0, no),
    add_uses(Body, Table, Rule, Positive),
    get(rules, Head, Rules), set(rules, Head, [Rule|Rules]),
    get(live, Head, Live0), Live is Live0 + 1, set(live, Head, Live),
    at_zero(Length, Head-true, Queue, Tail).

at_zero(0, Item, [Item|Queue], Queue) :- !.
at_zero(_, _, Queue, Queue).

add_uses([], _, _, []).
add_uses([Literal|Literals], Table, Rule, Positive) :-
    Number is abs(Literal),
    arg(Number, Table, Atom),
    (   Literal > 0
    ->  get(positive_uses, Atom, Uses), set(positive_uses, Atom, [Rule|Uses]),
        Positive = [Number|Rest]
    ;   get(negative_uses, Atom, Uses), set(negative_uses, Atom, [Rule|Uses]),
        Positive = Rest
    ),
    add_uses(Literals, Table, Rule, Rest).

without_rules(Atom, Queue, Tail) :-
    get(live, Atom, Live),
    at_zero(Live, Atom-false, Queue, Tail).

%   Lost gathers the sources that die.

propagate([], Lost, Lost).
propagate([Atom-Value|Queue0], Lost0, Lost) :-
    (   get(value, Atom, undefined)
    ->  set(value, Atom, Value),
        uses(Value, Atom, Helped, Killed),
        foldl(help, Helped, Queue0, Queue1),
        foldl(kill, Killed, Queue1, Queue),
        foldl(note_source, Killed, Lost0, Lost1)
    ;   Queue = Queue0, Lost1 = Lost0
    ),
    propagate(Queue, Lost1, Lost).

note_source(Rule, Lost, [Rule|Lost]) :- get(is_source, Rule, yes), !.
note_source(_, Lost, Lost).

uses(true, Atom, Helped, Killed) :- get(positive_uses, Atom, Helped), get(negative_uses, Atom, Killed).
uses(false, Atom, Helped, Killed) :- get(negative_uses, Atom, Helped), get(positive_uses, Atom, Killed).

help(Rule, Queue0, Queue) :-
    get(head, Rule, Head), get(undecided, Rule, Undecided0),
    (   Undecided0 == dead
    ->  Queue = Queue0
    ;   Undecided is Undecided0 - 1, set(undecided, Rule, Undecided),
        at_zero(Undecided, Head-true, Queue, Queue0)
    ).

kill(Rule, Queue0, Queue) :-
    get(head, Rule, Head), get(undecided, Rule, Undecided),
    (   Undecided == dead
    ->  Queue = Queue0
    ;   set(undecided, Rule, dead),
        get(live, Head, Live0), Live is Live0 - 1, set(live, Head, Live),
        at_zero(Live, Head-false, Queue, Queue0)
    ).

value(Atom, Value) :-
    get(value, Atom, Value).

undefined(Atom) :-
    get(value, Atom, undefined).

%   Looped are the undefined atoms on positive loops. Only their rules learn which body atoms are inner.

find_loops(Atoms, Table, Looped) :-
    maplist(open_successors, Atoms, Lists),
    compound_name_arguments(Successors, successors, Lists),
    findall(Number, arg(Number, Successors, [_|_]), Roots),
    numbered_components(Roots, Successors, Components),
    foldl(tie_component(Table), Components, Looped, []).

open_successors(Atom, Numbers) :-
    (   undefined(Atom)
    ->  get(rules, Atom, Rules),
        foldl(live_body, Rules, Numbers, [])
    ;   Numbers = []
    ).

live_body(Rule, Numbers, Tail) :-
    (   get(undecided, Rule, dead)
    ->  Numbers = Tail
    ;   get(positive_body, Rule, Positive),
        append(Positive, Tail, Numbers)
    ).

tie_component(Table, Component, Looped, Tail) :-
    (   Component = cycle(Numbers)
    ->  Numbers = [Name|_],
        maplist(join_component(Table, Name), Numbers, Atoms),
        maplist(tie_atom(Table, Name), Atoms),
        append(Atoms, Tail, Looped)
    ;   Looped = Tail
    ).

join_component(Table, Name, Number, Atom) :-
    arg(Number, Table, Atom),
    set(component, Atom, Name).

tie_atom(Table, Name, Atom) :-
    get(rules, Atom, Rules),
    maplist(tie_rule(Table, Name), Rules).

tie_rule(Table, Name, Rule) :-
    get(positive_body, Rule, Positive),
    convlist(inner_atom(Table, Name, Rule), Positive, Inner),
    set(inner, Rule, Inner).

inner_atom(Table, Name, Rule, Number, Atom) :-
    arg(Number, Table, Atom),
    get(component, Atom, Name),
    get(dependents, Atom, Rules),
    set(dependents, Atom, [Rule|Rules]).

%   Unfounded has every undefined atom on a loop that has no source.

remove_unfounded([]) :- !.
remove_unfounded(Unfounded) :-
    foldl(await, Unfounded, Ready, []),
    found(Ready),
    foldl(falsify_if_unfounded, Unfounded, Queue, []),
    propagate(Queue, [], Lost),
    withdraw(Lost, [], Withdrawn),
    remove_unfounded(Withdrawn).

needs_source(Atom) :-
    get(founded, Atom, no),
    undefined(Atom).

await(Atom, Ready, Tail) :-
    get(rules, Atom, Rules0),
    exclude(dead, Rules0, Rules),
    set(rules, Atom, Rules),
    foldl(count_waiting, Rules, Ready, Tail).

dead(Rule) :-
    get(undecided, Rule, dead).

count_waiting(Rule, Ready, Tail) :-
    get(inner, Rule, Inner),
    include(needs_source, Inner, Open),
    length(Open, Waiting),
    set(waiting, Rule, Waiting),
    at_zero(Waiting, Rule, Ready, Tail).

found([]).
found([Rule|Ready0]) :-
    get(head, Rule, Atom),
    (   needs_source(Atom)
    ->  set(founded, Atom, yes),
        set(is_source, Rule, yes),
        get(dependents, Atom, Dependents),
        foldl(release, Dependents, Ready0, Ready)
    ;   Ready = Ready0
    ),
    found(Ready).

release(Rule, Ready0, Ready) :-
    get(head, Rule, Head),
    (   \+ dead(Rule), needs_source(Head)
    ->  get(waiting, Rule, Waiting0), Waiting is Waiting0 - 1, set(waiting, Rule, Waiting),
        at_zero(Waiting, Rule, Ready, Ready0)
    ;   Ready = Ready0
    ).

falsify_if_unfounded(Atom, [Atom-false|Queue], Queue) :- needs_source(Atom), !.
falsify_if_unfounded(_, Queue, Queue).

%   Those of the rules that are sources cease to be, and so do the sources that rest on their heads.

withdraw([], Atoms, Atoms).
withdraw([Rule|Rules0], Atoms0, Atoms) :-
    get(head, Rule, Atom),
    (   get(is_source, Rule, yes), undefined(Atom)
    ->  set(is_source, Rule, no),
        set(founded, Atom, no),
        get(dependents, Atom, Dependents),
        append(Dependents, Rules0, Rules),
        withdraw(Rules, [Atom|Atoms0], Atoms)
    ;   withdraw(Rules0, Atoms0, Atoms)
    ).
