:- module(paribus_well_founded, [well_founded/3]).
:- use_module(library(apply), [foldl/4, include/3, maplist/2, maplist/3]).
:- use_module(library(lists), [member/2]).
:- set_prolog_flag(optimise, true).

/** <module> The well-founded model of a normal ground program

What is forced is propagated with counters; then the atoms that nothing can found are made
false, and so on until no more is decided. Each round is linear.

An atom is atom(Value, LiveRules, PositiveUses, NegativeUses, Rules, Founded), and a rule
rule(Head, Undecided, PositiveBody, Waiting), where Undecided is `dead` once a literal is false.
*/

%!  well_founded(+Count, +Rules, -Values) is det.
%
%   Rules has the solver's rule([Head], Body). Values lists true, false or undefined by atom.

well_founded(Count, Rules, Values) :-
    length(Atoms, Count),
    maplist(new_atom, Atoms),
    Table =.. [atoms|Atoms],
    foldl(add_rule(Table), Rules, Facts, []),
    foldl(without_rules, Atoms, Queue, Facts),
    propagate(Queue),
    remove_unfounded(Atoms),
    maplist(arg(1), Atoms, Values).

new_atom(Atom) :-
    duplicate_term(atom(undefined, 0, [], [], [], no), Atom).

add_rule(Table, rule([Number], Body), Queue, Tail) :-
    arg(Number, Table, Head),
    length(Body, Length),
    Rule = rule(Head, Length, Positive, _),
    add_uses(Body, Table, Rule, Positive),
    push(5, Head, Rule),
    arg(2, Head, Live0), Live is Live0 + 1, setarg(2, Head, Live),
    ( Length =:= 0 -> Queue = [Head-true|Tail] ; Queue = Tail ).

add_uses([], _, _, []).
add_uses([Literal|Literals], Table, Rule, Positive) :-
    Number is abs(Literal),
    arg(Number, Table, Atom),
    ( Literal > 0 -> push(3, Atom, Rule), Positive = [Atom|Rest] ; push(4, Atom, Rule), Positive = Rest ),
    add_uses(Literals, Table, Rule, Rest).

push(Field, Atom, Rule) :-
    arg(Field, Atom, Rules),
    setarg(Field, Atom, [Rule|Rules]).

without_rules(Atom, Queue, Tail) :-
    ( arg(2, Atom, 0) -> Queue = [Atom-false|Tail] ; Queue = Tail ).

propagate([]).
propagate([Atom-Value|Queue0]) :-
    (   Atom = atom(undefined, _, Positive, Negative, _, _)
    ->  setarg(1, Atom, Value),
        ( Value == true -> Helped = Positive, Killed = Negative ; Helped = Negative, Killed = Positive ),
        foldl(help, Helped, Queue0, Queue1),
        foldl(kill, Killed, Queue1, Queue)
    ;   Queue = Queue0
    ),
    propagate(Queue).

help(Rule, Queue0, Queue) :-
    Rule = rule(Head, Undecided0, _, _),
    (   Undecided0 == dead
    ->  Queue = Queue0
    ;   Undecided is Undecided0 - 1, setarg(2, Rule, Undecided),
        ( Undecided =:= 0 -> Queue = [Head-true|Queue0] ; Queue = Queue0 )
    ).

kill(Rule, Queue0, Queue) :-
    Rule = rule(Head, Undecided, _, _),
    (   Undecided == dead
    ->  Queue = Queue0
    ;   setarg(2, Rule, dead),
        arg(2, Head, Live0), Live is Live0 - 1, setarg(2, Head, Live),
        ( Live =:= 0 -> Queue = [Head-false|Queue0] ; Queue = Queue0 )
    ).

remove_unfounded(Atoms0) :-
    include(undefined, Atoms0, Atoms),
    foldl(await, Atoms, Founded, []),
    found(Founded),
    foldl(unfounded, Atoms, Queue, []),
    ( Queue == [] -> true ; propagate(Queue), remove_unfounded(Atoms) ).

undefined(Atom) :-
    arg(1, Atom, undefined).

await(Atom, Founded, Tail) :-
    setarg(6, Atom, no),
    arg(5, Atom, Rules),
    maplist(count_waiting, Rules),
    ( member(rule(_, Undecided, _, 0), Rules), Undecided \== dead -> Founded = [Atom|Tail] ; Founded = Tail ).

count_waiting(Rule) :-
    arg(3, Rule, Positive),
    include(undefined, Positive, Open),
    length(Open, Waiting),
    setarg(4, Rule, Waiting).

found([]).
found([Atom|Queue0]) :-
    (   Atom = atom(undefined, _, Uses, _, _, no)
    ->  setarg(6, Atom, yes), foldl(release, Uses, Queue0, Queue)
    ;   Queue = Queue0
    ),
    found(Queue).

release(Rule, Queue0, Queue) :-
    Rule = rule(Head, Undecided, _, Waiting0),
    (   Undecided \== dead, undefined(Head)
    ->  Waiting is Waiting0 - 1, setarg(4, Rule, Waiting),
        ( Waiting =:= 0 -> Queue = [Head|Queue0] ; Queue = Queue0 )
    ;   Queue = Queue0
    ).

unfounded(Atom, Queue, Tail) :-
    ( arg(6, Atom, no) -> Queue = [Atom-false|Tail] ; Queue = Tail ).
