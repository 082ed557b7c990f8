:- module(paribus_well_founded, [well_founded/3]).
:- use_module(library(apply), [foldl/4, include/3, maplist/2, maplist/3]).
:- use_module(library(lists), [member/2]).
:- set_prolog_flag(optimise, true).

/** <module> The well-founded model of a normal ground program

What is forced is propagated with counters; then the atoms that nothing can found are made
false, and so on until no more is decided. Each round is linear.
*/

%   An atom has the rules that derive it, how many of them are live, and the rules that use it positively and
%   negatively. A rule counts its undecided literals, or has `dead` once one is false, and is waiting for so many
%   of its positive atoms to be founded. Both change in place. get/3 and set/3 compile to arg/3 and setarg/3.

layout(atom(value, live, positive_uses, negative_uses, rules, founded)).
layout(rule(head, undecided, positive_body, waiting)).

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
    propagate(Queue),
    remove_unfounded(Atoms),
    maplist(value, Atoms, Values).

new_atom(Atom) :-
    duplicate_term(atom(undefined, 0, [], [], [], no), Atom).

add_rule(Table, rule([Number], Body), Queue, Tail) :-
    arg(Number, Table, Head),
    length(Body, Length),
    Rule = rule(Head, Length, Positive, _),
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
        Positive = [Atom|Rest]
    ;   get(negative_uses, Atom, Uses), set(negative_uses, Atom, [Rule|Uses]),
        Positive = Rest
    ),
    add_uses(Literals, Table, Rule, Rest).

without_rules(Atom, Queue, Tail) :-
    get(live, Atom, Live),
    at_zero(Live, Atom-false, Queue, Tail).

propagate([]).
propagate([Atom-Value|Queue0]) :-
    (   get(value, Atom, undefined)
    ->  set(value, Atom, Value),
        uses(Value, Atom, Helped, Killed),
        foldl(help, Helped, Queue0, Queue1),
        foldl(kill, Killed, Queue1, Queue)
    ;   Queue = Queue0
    ),
    propagate(Queue).

uses(true, Atom, Helped, Killed) :- get(positive_uses, Atom, Helped), get(negative_uses, Atom, Killed).
uses(false, Atom, Helped, Killed) :- get(negative_uses, Atom, Helped), get(positive_uses, Atom, Killed).

help(Rule, Queue0, Queue) :-
    Rule = rule(Head, Undecided0, _, _),
    (   Undecided0 == dead
    ->  Queue = Queue0
    ;   Undecided is Undecided0 - 1, set(undecided, Rule, Undecided),
        at_zero(Undecided, Head-true, Queue, Queue0)
    ).

kill(Rule, Queue0, Queue) :-
    Rule = rule(Head, Undecided, _, _),
    (   Undecided == dead
    ->  Queue = Queue0
    ;   set(undecided, Rule, dead),
        get(live, Head, Live0), Live is Live0 - 1, set(live, Head, Live),
        at_zero(Live, Head-false, Queue, Queue0)
    ).

remove_unfounded(Atoms0) :-
    include(undefined, Atoms0, Atoms),
    foldl(await, Atoms, Founded, []),
    found(Founded),
    foldl(unfounded, Atoms, Queue, []),
    (   Queue == []
    ->  true
    ;   propagate(Queue),
        remove_unfounded(Atoms)
    ).

value(Atom, Value) :-
    get(value, Atom, Value).

undefined(Atom) :-
    get(value, Atom, undefined).

await(Atom, Founded, Tail) :-
    set(founded, Atom, no),
    get(rules, Atom, Rules),
    maplist(count_waiting, Rules),
    (   member(rule(_, Undecided, _, 0), Rules), Undecided \== dead
    ->  Founded = [Atom|Tail]
    ;   Founded = Tail
    ).

count_waiting(Rule) :-
    get(positive_body, Rule, Positive),
    include(undefined, Positive, Open),
    length(Open, Waiting),
    set(waiting, Rule, Waiting).

found([]).
found([Atom|Queue0]) :-
    (   get(founded, Atom, no), get(value, Atom, undefined)
    ->  set(founded, Atom, yes),
        get(positive_uses, Atom, Uses),
        foldl(release, Uses, Queue0, Queue)
    ;   Queue = Queue0
    ),
    found(Queue).

release(Rule, Queue0, Queue) :-
    Rule = rule(Head, Undecided, _, Waiting0),
    (   Undecided \== dead, undefined(Head)
    ->  Waiting is Waiting0 - 1, set(waiting, Rule, Waiting),
        at_zero(Waiting, Head, Queue, Queue0)
    ;   Queue = Queue0
    ).

unfounded(Atom, [Atom-false|Queue], Queue) :- get(founded, Atom, no), !.
unfounded(_, Queue, Queue).
