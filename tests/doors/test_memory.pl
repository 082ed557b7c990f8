:- module(test_memory, []).
:- use_module(library(lists), [member/2]).
:- use_module(library(plunit)).
:- use_module(library(paribus)).

/** <module> Closed knowledge bases leave nothing behind, neither memory nor answers */

fill(KB, Edges) :-
    forall(member(Edge, Edges), kb_add(KB, Edge)),
    kb_add(KB, (path(X, Y) :- edge(X, Y))),
    kb_add(KB, (path(X, Y) :- path(X, Z), edge(Z, Y))),
    kb_add(KB, (open(X) :- edge(X, _), \+ shut(X))),
    kb_add(KB, (shut(X) :- edge(X, _), \+ open(X))).

reached(KB, Places) :-
    findall(Place, kb_holds(KB, path(a, Place)), Places).

cycles(From, To) :-
    forall(between(From, To, Number),
           ( atom_concat(kb, Number, KB),
             fill(KB, [edge(a, KB), edge(KB, Number)]),
             reached(KB, [_, _]),
             once(kb_model(KB, _, [engine(prolog)])),
             kb_unload(KB)
           )).

bytes_kept(Bytes) :-
    forall(between(1, 2, _), ( garbage_collect, garbage_collect_clauses, garbage_collect_atoms )),
    statistics(program, [Program|_]),
    statistics(table_space_used, Tables),
    statistics(atom_space, Atoms),
    Bytes is Program + Tables + Atoms.

:- begin_tests(memory).

test(a_closed_knowledge_base_keeps_under_a_kilobyte, true(Each < 1000)) :-
    cycles(1, 20),
    bytes_kept(Before),
    cycles(21, 220),
    bytes_kept(After),
    Each is (After - Before) / 200.

test(tables_of_a_knowledge_base_that_another_thread_closed, Wrong == []) :-
    findall(Places,
            ( between(1, 20, Number),
              fill(reused, [edge(a, Number)]),
              reached(reused, Places),
              thread_create(kb_unload(reused), Thread),
              thread_join(Thread),
              Places \== [Number]
            ),
            Wrong).

:- end_tests(memory).
