:- module(test_tables, []).
:- use_module(library(plunit)).
:- use_module('../../prolog/paribus').

/** <module> Tables and decisions from Prolog */

text_file(Suffix, Text, File) :-
    tmp_file_stream(File, Out, [extension(Suffix), encoding(utf8)]),
    write(Out, Text),
    close(Out).

rules(KB) :-
    text_file(lp, "#input born(person: name, born: date) from people.
                   #input student(person: name, student: boolean) from people.
                   #input pay(person: name, amount: decimal).
                   #input limit(most: integer).
                   low(P,E) :- born(P,_), E = #sum{ A : pay(P,A) }, limit(M), E < M.
                   :- pay(_,A), A < 0.", File),
    kb_unload(KB),
    kb_load(KB, File).

data(People, Pay, [people=PeopleFile, pay=PayFile, limit=LimitFile]) :-
    text_file(csv, People, PeopleFile),
    text_file(csv, Pay, PayFile),
    text_file(tsv, "note\tmost\nx,y\t100\n", LimitFile).

people("\uFEFFPerson, Born ,Student,Note\r\nMary-Jane,1990-01-25,Yes,\"two\r\nlines\"\r\n\r\n007,2001-04-03,,\r\nbob,,no\r\n").

:- begin_tests(tables).

test(facts, Literals == Expected) :-
    rules(tables), people(People),
    data(People, "person,amount\n007,0.1\n", Data),
    kb_load_data(tables, Data),
    once(kb_model(tables, Model)),
    get_dict(literals, Model, Found),
    msort(Found, Literals),
    msort([ born('Mary-Jane', date(1990,1,25)), student('Mary-Jane'), born('007', date(2001,4,3)), -student(bob),
            pay('007', 1r10), limit(100), low('007', 1r10), low('Mary-Jane', 0) ], Expected).

test(bad_cell_adds_nothing, forall(member(Bad, ["1e3", "0x10", "1r3", "a", "1.", "--1", "\"1,5\""]))) :-
    rules(tables), people(People),
    atomics_to_string(["person,amount\nann,1\nbob,", Bad], Pay),
    data(People, Pay, Data),
    catch(kb_load_data(tables, Data), error(paribus(input, _), Where), true),
    assertion(subsumes_term(at(_, 3, 2), Where)),
    assertion(\+ kb_holds(tables, born(_, _))).

test(proof_cites_the_row, Line == 5) :-
    rules(tables), people(People),
    data(People, "person,amount\n", Data),
    kb_load_data(tables, Data),
    kb_why(tables, born('007', date(2001,4,3)), Tree),
    once(( sub_term(Step, Tree), is_dict(Step), get_dict(line, Step, Line), integer(Line) )).

test(repeated_row, Found == ['repeated-row'-3]) :-
    rules(tables), people(People),
    data(People, "person,amount\nann,5\nann,5.00\n", Data),
    kb_load_data(tables, Data),
    kb_lint(tables, Warnings),
    findall(Kind-Line, ( member(Warning, Warnings), _{kind: Kind, line: Line} :< Warning ), Found).

test(decisions) :-
    rules(tables), people(People),
    data(People, "person,amount\n007,0.5\nbob,-1\n,3\nMary-Jane,200\neve,x\n007,2\n", Data),
    findall(Decision-Earned, kb_decide(tables, low(_, Earned), Data, person, Decision), Found),
    assertion(subsumes_term([ 'Mary-Jane'-none-_, '007'-yes-5r2, bob-error(_)-_, ''-error(_)-_, eve-error(_)-_ ], Found)),
    assertion(\+ kb_holds(tables, limit(_))).

test(ground_decisions, Found == ['Mary-Jane'-unknown, '007'-unknown, bob-no]) :-
    rules(tables), people(People),
    data(People, "person,amount\n", Data),
    findall(Decision, kb_decide(tables, student(bob), Data, person, Decision), Found).

:- end_tests(tables).
