:- module(test_syntax_text, []).
:- encoding(utf8).

/** <module> The reader and the printer of clingo-style text */

:- use_module(library(plunit)).
:- use_module(library(apply), [maplist/2]).
:- use_module('../../prolog/paribus/syntax/print', [formula_text/3, statement_text/3, term_text/2]).
:- use_module('../../prolog/paribus/syntax/read', [read_formulas/2, read_goal/3, read_value/2]).
:- use_module(reading, [failure/4, items/3, statements/3]).

term("-2**2", '$op'(**, -2, 2)).
term("2**3**2", '$op'(**, 2, '$op'(**, 3, 2))).
term("1..3+1", '$range'(1, '$op'(+, 3, 1))).
term("1^3?4&5", '$op'(^, 1, '$op'(?, 3, '$op'(&, 4, 5)))).
term("1-2-3*4\\5", '$op'(-, '$op'(-, 1, 2), '$op'(\, '$op'(*, 3, 4), 5))).
term("||1|-2|", '$op'(abs, '$op'(-, '$op'(abs, 1), 2))).
term("f(1,2;3)", '$pool'([f(1, 2), f(3)])).
term("(1,2;3)", '$pool'([''(1, 2), 3])).
term("f((),(a,),(a,b,),(a),g())", f(''(), ''(a), ''(a, b), a, g)).
term("f(-a,--a,-(1,2),-X)", f(-(a), a, -(''(1, 2)), '$op'(-, _))).
term("f(0x1F,0o17,0b11,12345678901234567890)", f(31, 15, 3, 12345678901234567890)).
term("f(a',_x,_X,_,'A b','it''s')", f('a\'', '_x', _, _, 'A b', 'it\'s')).
term("\"a\\\"\\\\\\n%\"", "a\"\\\n%").
term("[a,B|T]", [a, _|_]).
term("f(#inf,#supremum)", f('$inf', '$sup')).
term("f(straße,Émile,東京)", f(straße, _, 東京)).
term("f(0.25,-1.50,2.0,400r3,4r2,1..2.5)", f(1r4, -3r2, 2, 400r3, 2, '$range'(1, 5r2))).
term("#round(X)+#ceil(1.5,2)", '$op'(+, '$op'(round, _, 0), '$op'(ceil, 3r2, 2))).
term("cafe\u0301", café).

reads("a | b ; c, d :- e ; f, g.", [rule(or(atom(a), or(atom(b), or(atom(c), atom(d)))), [atom(e), atom(f), atom(g)])]).
reads("h :- a : b, c; d.", [rule(atom(h), [cond(atom(a), [atom(b), atom(c)]), atom(d)])]).
reads("a | b : c ; d.", [rule(or(atom(a), or(cond(atom(b), [atom(c)]), atom(d))), [])]).
reads("v v -v(1).", [rule(or(atom(v), neg(atom(v(1)))), [])]).
reads("a :- . :- .", [rule(atom(a), []), rule(false, [])]).
reads(":- a<-1, 1<X<5.", [rule(false, [cmp(<, a, -1), cmp(<, 1, X), cmp(<, X, 5)])]).
reads(":- not 1<2<3, \\+ a, not not b.",
      [rule(false, [not(and(cmp(<, 1, 2), cmp(<, 2, 3))), not(atom(a)), not(not(atom(b)))])]).
reads("a | |X| = 1.", [rule(or(atom(a), cmp(=, '$op'(abs, _), 1)), [])]).
reads("-a /\\ b \\/ c -> d -> e.",
      [rule(impl(disj(conj(neg(atom(a)), atom(b)), atom(c)), impl(atom(d), atom(e))), [])]).
reads("not a \\/ b & c | d => e <=> f.",
      [rule(implies(or(and(not(disj(atom(a), atom(b))), atom(c)), atom(d)), iff(atom(e), atom(f))), [])]).
reads("¬a ∧ b → c ⇒ d ∨ e ← f ↔ g.",
      [rule(implies(impl(conj(neg(atom(a)), atom(b)), atom(c)), disj(atom(d), atom(e))), [equiv(atom(f), atom(g))])]).
reads("p(X) & X != a & q => r.", [rule(implies(and(atom(p(X)), and(cmp(\=, X, a), atom(q))), atom(r)), [])]).
reads(":- X & 1 = 0, Y = X & (X-1).",
      [rule(false, [cmp(=, '$op'(&, X, 1), 0), cmp(=, _, '$op'(&, X, '$op'(-, X, 1)))])]).
reads(":- &k{ ~ -a }, not &m{ not b }.", [rule(false, [k(not(neg(atom(a)))), not(m(not(atom(b))))])]).
reads("&k{ a } => b.", [rule(implies(k(atom(a)), atom(b)), [])]).
reads("p(X) :- #exists X (q(X)), r(X).", [rule(atom(p(X)), [exists([Y], atom(q(Y))), atom(r(X))])]).
reads("1 { a : b ; c } 2.",
      [rule(set([cond(atom(a), [atom(b)]), cond(atom(c), [])], [bound(>=, 1), bound(=<, 2)]), [])]).
reads(":- 1 < #sum+{ X,a : p(X) ; 2 } != 4.",
      [rule(false, [aggregate('sum+', [element([X, a], [atom(p(X))]), element([2], [])], [bound(>, 1), bound(\=, 4)])])]).
reads("#count{ 1 : a : b } = 1.", [rule(head_aggregate(count, [element([1], atom(a), [atom(b)])], [bound(=, 1)]), [])]).
reads(":~ a. [1@2,x] #maximize{ X : p(X) ; 3@1 }.",
      [weak(1, 2, [x], [atom(a)]), weak('$op'(-, X), 0, [], [atom(p(X))]), weak(-3, 1, [], [])]).
reads("#default a : b, -c / d | e.", [default(atom(a), [atom(b), neg(atom(c))], [atom(d), atom(e)])]).
reads("#default :-b/c. #default a / b.", [default(true, [neg(atom(b))], [atom(c)]), default(atom(a), [], [atom(b)])]).
reads("#default X/2 = 1 : X < 3 / c.", [default(cmp(=, '$op'(/, X, 2), 1), [cmp(<, X, 3)], [atom(c)])]).
reads("#assume@2 -p :- r. #assume :- q.",
      [assume(2, rule(neg(atom(p)), [atom(r)])), assume(0, rule(false, [atom(q)]))]).
reads("#abducible -p/2. #abducible f(G) : g(G).", [abducible(neg(atom(p(_, _))), []), abducible(atom(f(G)), [atom(g(G))])]).
reads("#show. #show a/1. #show -a/1. #show a/1 : b.",
      [ show(nothing), show(signature(a/1)), show(signature(-(a/1))), show(term('$op'(/, a, 1), [atom(b)])) ]).
reads("#program base. #const n = 3. [default] #defined a/0. #equality same.", [const(n, 3), defined(a/0), equality(same)]).
reads("#pred f(X) :: \"@(X) flies\". ?- a, b. #expect no -a.",
      [pred(atom(f(_)), "@(X) flies"), query(and(atom(a), atom(b))), expect(no, neg(atom(a)))]).
reads("#input p(A: name, \"b c\": boolean) from t. #input from(from: date).",
      [input(p, [column('A', name), column('b c', boolean)], t), input(from, [column(from, date)], from)]).
reads("#expect yes with with with, -b(1).", [expect(yes, atom(with), [atom(with), neg(atom(b(1)))])]).
reads("#expect no 1 { a } with b.", [expect(no, set([cond(atom(a), [])], [bound(>=, 1)]), [atom(b)])]).
reads("#pred not -f(X) :: \"no\".", [pred(not(neg(atom(f(_)))), "no")]).
reads("p(1).2{a}. :- X = 1. b.",
      [rule(atom(p(1)), []), rule(set([cond(atom(a), [])], [bound(>=, 2)]), []), rule(false, [cmp(=, _, 1)]),
       rule(atom(b), [])]).
reads("p(7/2). #division exact.", [rule(atom(p('$op'(exact, 7, 2))), []), division(exact)]).
reads("p(7/2). % #division exact.", [rule(atom(p('$op'(/, 7, 2))), [])]).
reads("a. p(X)?", [rule(atom(a), []), query(atom(p(_)))]).
reads("%* %* *% a. % *% \n *% b.c. % d.", [rule(atom(b), []), rule(atom(c), [])]).
reads("halt :- open(a,b), shell(x), findall(a,b,c).",
      [rule(atom(halt), [atom(open(a, b)), atom(shell(x)), atom(findall(a, b, c))])]).

refused("a :- b c.", 1:8, "expected `,` or `.`, found `c`").
refused("a :- b,\n  p(1,).", 2:7, "expected a term").
refused("p(a.\nq.", 1:4, "expected `)`").
refused("a :- b % why\nc :- d.", 1:7, "missing full stop").
refused("a\nv(b).", 1:2, "missing full stop").
refused("a.\nb", 2:2, "missing full stop").
refused("#show p/1\nq.", 1:10, "missing full stop").
refused("Flies(x).", 1:1, "capital letter").
refused("a :- not Q.", 1:10, "capital letter").
refused("p(“a”).", 1:3, "curly quote").
refused("a :- not –b.", 1:10, "typographic dash").
refused("p(\"a).", 1:3, "never ends").
refused("%* a.", 1:1, "never ends").
refused("/* a */", 1:1, ".pl").
refused("p(Y) :- Y is 1.", 1:11, "`is`").
refused("p(1.5e3).", 1:3, "is not a number").
refused("p(2026-04-01).", 1:8, "date(2026,4,1)").
refused("p(.5).", 1:3, "before the decimal point").
refused("#input p(a: name) from t.csv.", 1:26, "without the suffix").
refused("p(1r0).", 1:3, "is not a number").
refused("#input p(a: float).", 1:13, "a type").
refused("#input p(a: boolean, b: boolean).", 1:1, "an #input each").
refused("#expect yes a with b, p(X).", 1:23, "without variables").
refused("a.\n#cite \"s. 1\". % no rule", 2:1, "after #cite").
refused("#division exact.\n#division integer.", 2:1, "already says").
refused("p(007).", 1:3, "not a number").
refused("p('$op'(+,1,2)).", 1:3, "reserved").
refused("a :- !.", 1:6, "cut").
refused("a.\n#script (python)\nprint('$')\n#end.", 2:1, "#script").
refused("p(@f(1)).", 1:3, "scripts").
refused("&diff{ x-y } <= 3.", 1:1, "theory atoms (&diff)").
refused("#theory t { }.", 1:1, "#theory").
refused("#include <csp>.", 1:1, "incmode").
refused("#frobnicate a.", 1:1, "unknown directive #frobnicate").
refused("a /\\ not b.", 1:3, "classical").
refused("(a | b) -> c.", 1:9, "classical").
refused("b | &k{ a } :- b.", 1:5, "in a head").
refused("a => &m{ b }.", 1:6, "in a head").
refused(":- &k{ a & &m{ b } }.", 1:12, "inside another").
refused("a | { b }.", 1:5, "whole head").
refused(":- { a : { b } }.", 1:10, "an aggregate cannot").
refused(":- (a ; b).", 1:7, "ambiguous").
refused("a, b => c.", 1:2, "ambiguous").
refused(":- X = Y & mask.", 1:10, "ambiguous").
refused(":- mask & X = 0.", 1:9, "ambiguous").
refused("a \\/ 2 < 1..3 < 2.", 1:6, "chain").
refused("#default : X/2 = 1 / a.", 1:20, "one `/`").
refused("#const n = 1..2.", 1:1, "one value").

repeated(Count, Piece, Text) :-
    length(Pieces, Count),
    maplist(=(Piece), Pieces),
    atomics_to_string(Pieces, Text).

nested(Count, Open, Close, Text) :-
    repeated(Count, Open, Before),
    repeated(Count, Close, After),
    atomics_to_string(["p(", Before, "a", After, ")."], Text).

:- begin_tests(syntax_text).

test(term, [forall(term(Text, Expected)), true(Read =@= atom(p(Expected)))]) :-
    atomics_to_string(["p(", Text, ")"], Goal),
    read_goal(Goal, Read, _).

test(statement, [forall(reads(Text, Expected)), true(Read =@= Expected)]) :-
    statements(lp, Text, Read).

test(refused, [forall(refused(Text, Expected, Cause)), true(Place-Said == Expected-Cause)]) :-
    failure(lp, Text, Place, Words),
    ( sub_string(Words, _, _, _, Cause) -> Said = Cause ; Said = Words ).

test(names_and_places, Items =@= [statement(rule(atom(p(Y, _, X)), [atom(q(X))]), ['Y'=Y, 'X'=X], at('test.lp', 2, 3))]) :-
    items(lp, "% one\n  p(Y,_,X) :-\n q(X).", Items).

test(error_has_the_line, throws(error(paribus(input, _), at('test.lp', 2, 6, "b :- ,.")))) :-
    items(lp, "a.\r\nb :- ,.\r\nc.", _).

test(places_after_many_facts, Place == 1001:12) :-
    repeated(1000, "p(a). q(1).\n", Facts),
    string_concat(Facts, "p(b). a :- ,.", Text),
    failure(lp, Text, Place, _).

test(heuristic_is_a_note, Items = [note(_, at(_, 1, 1)), statement(rule(atom(b), []), [], _)]) :-
    items(lp, "#heuristic a : b. [1,sign] b.", Items).

test(deep_term_is_read, [forall(member(Syntax, [lp, pl])), true(Printed == Text)]) :-
    nested(4900, "f(", ")", Text),
    statements(Syntax, Text, [Statement]),
    statement_text(Statement, [], Bare),
    string_concat(Bare, ".", Printed).

test(deep_brackets, [ forall(member(Syntax-Open-Close, [lp-"f("-")", pl-"f("-")", lp-"["-"]", pl-"("-")", lp-"-"-""])),
                      throws(error(paribus(limit, nested_too_deeply(_)), _))
                    ]) :-
    nested(200000, Open, Close, Text),
    items(Syntax, Text, _).

test(deep_operators, [forall(member(Syntax, [lp, pl])), throws(error(paribus(limit, nested_too_deeply(_)), _))]) :-
    nested(20000, "1+", "", Text),
    items(Syntax, Text, _).

test(long_list_is_not_deep, [forall(member(Syntax, [lp, pl])), true(Length == 20001)]) :-
    repeated(20000, "a,", Elements),
    atomics_to_string(["p([", Elements, "a])."], Text),
    statements(Syntax, Text, [rule(atom(p(List)), [])]),
    length(List, Length).

test(goal, Goal-Names =@= and(atom(p(X)), not(atom(q(X, _))))-['X'=X]) :-
    read_goal("?- p(X), not q(X,_). ", Goal, Names).
test(goal_is_one_formula, [forall(member(Text, ["a. b", "a ; b", "", "a :- b"])), throws(error(paribus(input, _), _))]) :-
    read_goal(Text, _, _).
test(set, Formulas == [atom(a), disj(atom(b), neg(atom(c)))]) :- read_formulas("a, b \\/ -c", Formulas).
test(empty_set, Formulas == []) :- read_formulas(" ", Formulas).
test(set_is_ground, throws(error(paribus(input, variable_in_set), at(_, 1, 4, _)))) :- read_formulas("a, p(X)", _).
test(value, Value == f(-1, "a")) :- read_value("f(-1,\"a\")", Value).
test(value_is_ground, throws(error(paribus(input, not_one_value), _))) :- read_value("X", _).

test(value_as_clingo_prints_it, Text == "-p(a,-1,\"x\\\"\\n\",(a,),(),(1,b'),-f(_x),#inf)") :-
    term_text(-p(a, -1, "x\"\n", ''(a), ''(), ''(1, 'b\''), -f('_x'), '$inf'), Text).
test(quotes_where_needed, Text == "'A'('not','',[1|a],'-'(a,b))") :- term_text('A'(not, '', [1|a], a-b), Text).
test(rule, Text == "h(X) :- a(X,_), not b") :-
    statement_text(rule(atom(h(X)), [atom(a(X, _)), not(atom(b))]), ['X'=X], Text).
test(new_names_are_new, Text == "p(A,B,B,C)") :- formula_text(atom(p(X, Y, Y, Z)), ['A'=X, '_z'=Z], Text).

:- end_tests(syntax_text).
