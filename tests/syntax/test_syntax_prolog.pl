:- module(test_syntax_prolog, []).

/** <module> Files and terms in Prolog's syntax */

:- use_module(library(plunit)).
:- use_module('../../prolog/paribus/kb/comparisons', [unmarked_comparisons/2]).
:- use_module('../../prolog/paribus/syntax/operators').
:- use_module('../../prolog/paribus/syntax/prolog_terms', [statement_term/2, term_formula/2, term_items/4]).
:- use_module(reading, [failure/4, items/3, statements/3]).

% A file, and the clingo-style text that gives the same tree.
same("false :- a, \\+ b, (c ; d, e).", ":- a, not b, c | d & e.").
same("p(X+1, a-b, 'A b', \"s\", [H|T], 0'a, 0''', '\\x41\\').", "p('+'(X,1), '-'(a,b), 'A b', \"s\", [H|T], 97, 39, 'A').").
same("p(Y) :- Y is -X mod 2 + X // 3 - X rem 4 / 5.", "p(Y) :- Y = #mod(-X,2) + X/3 - #exact(X\\4,5).").
same(":- X = Y, X \\== Y, X \\= Y, dif(X, Y), X @< f(Y+1), X =< Y+1, X =:= Y, X =\\= Y.",
     ":- X = Y, X != Y, X != Y, X != Y, X < f('+'(Y,1)), X <= Y+1, X = Y, X != Y.").
same("a :- true. b :- fail. /* c. */ -d. end_of_file. e.", "a. b :- #false. -d.").
same("a ; b. a -> b. a \\/ (b /\\ c). a & not b => c.", "a | b. a -> b. a \\/ b /\\ c. a & not b => c.").
same("#abducible p(X). #abducible q/1. #abducible f(G) : g(G), G > 1.", "#abducible p(X). #abducible q/1. #abducible f(G) : g(G), G > 1.").
same("#pred not p(X) :: '@(X) is not'. #show p/1, -r/1. ?- p(X).", "#pred not p(X) :: \"@(X) is not\". #show p/1. #show -r/1. ?- p(X).").
same(":- show p/1. :- abducible a. :- pred a :: 'x'.", "#show p/1. #abducible a. #pred a :: \"x\".").
same("#assume f(X) :- b(X). #assume(2, -p) :- r. #assume :- a.", "#assume f(X) :- b(X). #assume@2 -p :- r. #assume :- a.").
same("#default a : b, -c / d | e. #expect no p, q. #const n = 3.", "#default a : b, -c / d | e. #expect no p, q. #const n = 3.").
same("a :- not default, not in, show. :- not in.", "a :- not default, not in, show. :- not in.").
same("(1 =< { p(X) : q(X), X < 3 ; r(X) : X = 1..3 }) =< 2.", "1 { p(X) : q(X), X < 3 ; r(X) : X = 1..3 } 2.").
same(":- #count({ X,Y : p(X), not q(Y) }) > 2, a : [b], &k(c), #exists(Z, p(Z)), p(#eval(1+2)).",
     ":- #count{ X,Y : p(X), not q(Y) } > 2, a : b; &k{ c }, #exists Z (p(Z)), p(1+2).").
same("halt :- open(a, b), shell(x).", "halt :- open(a,b), shell(x).").
same("p(0.1, -2.50, 2.0, 1.5e3, 1.0e-2, 1r3, [0.12345678901234567890123]).",
     "p(0.1, -2.5, 2, 1500, 0.01, 1r3, [0.12345678901234567890123]).").
same("p(X, Y) :- X is #round(Y, 2) + floor(Y) + #days(date(2020,1,1), Y).",
     "p(X,Y) :- X = #round(Y,2) + #floor(Y) + #days(date(2020,1,1),Y).").
same("#input born(person: name, born: date) from people. #input(pay(to: name), t). #input pay(to: name).",
     "#input born(person: name, born: date) from people. #input pay(to: name) from t. #input pay(to: name).").
same("#expect yes p(1) with q(1), -r. #expect(no, p, [q]).", "#expect yes p(1) with q(1), -r. #expect no p with q.").
same("#pred -p :: 'a'. #pred not -p :: 'b'.", "#pred -p :: \"a\". #pred not -p :: \"b\".").
same("_helper(X) :- p(X), _done.", "'_helper'(X) :- p(X), '_done'.").
same("a\u00A0:-\u00A0b.\u00A0", "a :- b.").

refused("p :- Bird.", 1:6, "variable").
refused("p(1.0Inf).", 1:3, "no infinity").
refused(":- table 3.", 1:10, "table Name/Arity").
refused("#input p(a: float).", 1:1, "column: type").
refused(":- if(true).", 1:4, "conditional compilation").
refused("#compute 1 { a }.", 1:1, "#compute").
refused("a, b :- c.", 1:1, "ambiguous").
refused("a \\/ b /\\ c.", 1:8, "same priority").
refused("a :- &k{b}.", 1:7, "&k(...)").
refused("p(a).q(b).", 1:1, "after the full stop").
refused("a :- b % why\nc :- d.", 1:7, "missing full stop").
refused("a.\nb", 2:2, "missing full stop").
refused("a :- b   c.", 1:10, "expected an operator").
refused("p(a.\nq.", 1:4, "expected `)`").
refused("Flies(x).", 1:1, "capital letter").
refused("p(\u2018a\u2019).", 1:3, "curly quote").
refused("a.\n&k(a) :- b.", 2:1, "in a head").

% A term as it is written under the exported operators, and its text.
written((flies(X) :- bird(X), not -flies(X)), "flies(X) :- bird(X), not -flies(X).").
written((#assume -p(X) :- not p(X)), "#assume -p(X) :- not p(X).").
written((#assume a & b => c), "#assume a & b => c.").
written((#abducible p(_)), "#abducible p(_).").
written((#default bird : fly / fly), "#default bird : fly / fly.").
written((#show -p/1), "#show -p/1.").
written((i(X) :- not &k(e(X)) & &m(f)), "i(X) :- not &k{ e(X) } & &m{ f }.").
written(((a <-> b) <=> c | d), "(a <-> b) <=> c | d.").

:- begin_tests(syntax_prolog).

test(file, [forall(same(Prolog, Text)), true(Read =@= Expected)]) :-
    statements(pl, Prolog, Marked),
    maplist(unmarked_comparisons, Marked, Read),
    statements(lp, Text, Expected).

test(refused, [forall(refused(Text, Expected, Cause)), true(Place-Said == Expected-Cause)]) :-
    failure(pl, Text, Place, Words),
    ( sub_string(Words, _, _, _, Cause) -> Said = Cause ; Said = Words ).

test(directives_are_skipped, Lines == [1, 2, 3, 4]) :-
    items(pl, ":- table p/1.\n:- use_module(library(scasp)).\n:- dynamic a/1, b/2.\n:- initialization(main).", Items),
    findall(Line, member(note(skipped_directive(_), at(_, Line, 1)), Items), Lines),
    findall(Signature, member(statement(defined(Signature), _, _), Items), [a/1, b/2]).

test(underscore_singleton_is_anonymous, Names = ['X'=_]) :-
    items(pl, "p(X) :- \\+ q(_Any).", [statement(_, Names, _)]).

test(term, [forall(written(Term, Text)), true([Read] =@= Expected)]) :-
    term_items(Term, [], nowhere, [statement(Read, _, _)]),
    statements(lp, Text, Expected).

test(repeated_variables_get_names, Statement-Names =@= rule(atom(p(A)), [not(atom(q(A, _)))])-['A'=A]) :-
    term_items((p(X) :- not q(X, _)), [], nowhere, [statement(Statement, Names, _)]).

test(goal_shares_variables, Formula == and(atom(p(X)), neg(atom(q(X))))) :- term_formula((p(X), -q(X)), Formula).
test(goal_implication, Formula == impl(atom(a), atom(b))) :- term_formula((a -> b), Formula).
test(goal_refused, [ forall(member(Goal, [(a *-> b ; c), _, 3])),
                     throws(error(paribus(input, _), nowhere))
                   ]) :-
    term_formula(Goal, _).
test(float_in_a_term, Formula == atom(p(20007r50, 1r10))) :- term_formula(p(400.14, 0.1), Formula).
test(constraints_stay_apart, Body =@= [cmp(linear(>), X, 3), cmp(linear(\=), X, 4), cmp(numeric(>), X, 5)]) :-
    statements(pl, ":- X #> 3, X .<>. 4, X > 5.", [rule(false, Body)]).
test(query_shows_numbered_variables, Names = ['_4711'=_]) :- items(pl, "?- p(_4711, _Any).", [statement(_, Names, _)]).
test(citation, Cited == at('test.pl', 2, 1)) :- statements(pl, "#cite 's. 1'.\na :- b.", [cite("s. 1", Cited), _]).
test(citation_needs_a_place, throws(error(paribus(input, citation_without_place), _))) :-
    term_items(#cite(law), [], nowhere, _).
test(cyclic, throws(error(paribus(input, cyclic_term), _))) :- Term = p(Term), term_formula(Term, _).

test(way_back, Term =@= (p(Y) :- not q(X), Y is X + 1)) :-
    statement_term(rule(atom(p(B)), [not(atom(q(A))), cmp(=, B, '$op'(+, A, 1))]), Term).

test(if_then_else_comes_back, Back =@= Term) :-
    Term = (p(X) :- (q(X) -> r ; findall(Y, q(Y), [X]))),
    term_items(Term, [], nowhere, [statement(Statement, _, _)]),
    statement_term(Statement, Back).

test(operators_leave_prolog_alone, Terms == [-(default, 1), /(show, 1), :-(assume, pred)]) :-
    Terms = [default-1, show/1, (assume :- pred)].

:- end_tests(syntax_prolog).
