:- encoding(utf8).
:- module(test_rule_runs, []).
:- use_module(library(plunit)).
:- use_module('../../prolog/paribus/syntax/places', [start_cursor/1]).
:- use_module('../../prolog/paribus/syntax/read', [source_items/2]).
:- use_module('../../prolog/paribus/syntax/rule_runs', [rule_run/5]).

/** <module> The fast path for ground rules reads what the general reader does, or leaves it alone */

taken("a :- b, not c.\n").
taken("-p(1,f(a)):-not -q(\"x, y. \\\"z\"),r(-2,-b).\n\t:- a,\n  not\tb .  % why\nfact(1). b:-a.\n").
taken("table :- dynamic, not mod, -is, rem(xor,div), nothing, true, false.\n:- -table.\n").
taken("größe(1) :- not α. b :- c.\n").

left("a :- not not b.\n").
left("a :- b(X).\n").
left("a :- b(1.5).\n").
left("a :- b(1..2).\n").
left("a :- b; c.\n").
left("a :- not(b).\n").
left("a:--b.\n").
left("a :- b, .\n").
left("end_of_file.\n").

run(String, Items) :-
    atom_string(Text, String),
    start_cursor(Cursor),
    rule_run(Text, name, Cursor, Items, _).

:- begin_tests(rule_runs).

% A text this short goes to the general reader.
test(same_items, [forall(taken(Text)), Fast == General]) :-
    run(Text, Fast),
    source_items(text(name, Text), General).

test(left_alone, [forall(left(Text)), fail]) :-
    run(Text, _).

:- end_tests(rule_runs).
