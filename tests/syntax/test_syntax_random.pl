:- module(test_syntax_random, []).
:- encoding(utf8).

/** <module> Properties of the readers and the printer, on seeded random input */

:- use_module(library(plunit)).
:- use_module(library(apply), [foldl/4, maplist/2, maplist/3]).
:- use_module(library(lists), [member/2, numlist/3]).
:- use_module(library(random), [random_between/3, random_member/2]).
:- use_module('../../prolog/paribus/common/errors', [message_text/2]).
:- use_module('../../prolog/paribus/syntax/print', [statement_text/3]).
:- use_module('../../prolog/paribus/syntax/prolog_terms', [statement_term/2, term_items/4]).
:- use_module(random_trees, [random_statement/1]).
:- use_module(reading, [items/3, statements/3]).

% The first few counterexamples to call(Property, Seed, Counterexample).
counterexamples(Count, Property, Found) :-
    once(findnsols(3, Seed-Example,
                   ( between(1, Count, Seed), set_random(seed(Seed)), once(call(Property, Example)) ),
                   Found)).

full_text(Statement, Text) :-
    statement_text(Statement, [], Bare),
    ( Statement = weak(_, _, _, _) -> Text = Bare ; string_concat(Bare, " .", Text) ).

prolog_text(Statement, Text) :-
    statement_term(Statement, Term),
    format(string(Text), '~W', [Term, [quoted(true), fullstop(true), ignore_ops(true)]]).

outcome(Goal, Result, Outcome) :-
    catch(( Goal -> Outcome = Result ; Outcome = failed ), Error, Outcome = Error).

text_differs(Text-Read) :-
    random_statement(Statement),
    outcome(full_text(Statement, Text), Text, Text),
    outcome(statements(lp, Text, Statements), Statements, Read),
    Read \=@= [Statement].

term_differs(Statement-Read) :-
    random_statement(Statement),
    outcome(( statement_term(Statement, Term), term_items(Term, [], nowhere, [statement(Back, _, _)]) ), Back, Read),
    Read \=@= Statement.

prolog_file_differs(Text-Read) :-
    random_statement(Statement),
    prolog_text(Statement, Text),
    outcome(statements(pl, Text, Statements), Statements, Read),
    Read \=@= [Statement].

mutated(_, Text0, Text) :-
    string_length(Text0, Length),
    random_between(0, Length, At),
    Most is min(3, Length - At),
    random_between(0, Most, Cut),
    sub_string(Text0, 0, At, _, Before),
    Resume is At + Cut,
    sub_string(Text0, Resume, _, 0, After),
    random_member(Piece,
                  [ "", "", "", "(", ")", "[", "]", "{", "}", ",", ";", ".", ". ", ":", ":-", "|", "&", "-", "/",
                    "\\", "\"", "'", "%", "%*", "/*", "#", "@", "~", "?", "=", "<", "=>", "\n", " not ", "X", "_",
                    "0", "0'", "1.5", "“", "\u00A0", "é", "¬", "$", "`", "!", "#count", "#show ", "&k", "..", "\x01\"
                  ]),
    atomics_to_string([Before, Piece, After], Text).

unclean(Syntax, Text-Outcome) :-
    random_statement(Statement),
    ( Syntax == lp -> full_text(Statement, Whole) ; prolog_text(Statement, Whole) ),
    random_between(1, 2, Count),
    numlist(1, Count, Steps),
    foldl(mutated, Steps, Whole, Text),
    outcome(statements(Syntax, Text, Statements), read(Statements), Outcome),
    \+ clean(Outcome).

% What is accepted must be a tree that can be printed and read again.
clean(read(Statements)) :-
    forall(member(Statement, Statements), ( full_text(Statement, Text), read_again(Statement, Text) )).
clean(error(paribus(input, Message), Where)) :-
    Message \== unreadable_statement,
    message_text(Message, _),
    Where =.. [at, _, Line, Column|Rest],
    Line >= 1,
    Column >= 1,
    forall(member(LineText, Rest), ( string_length(LineText, Length), Column =< Length + 1 )).

% The text syntax has no form for a call of one of Prolog's built-ins.
read_again(Statement, _) :-
    sub_term(Part, Statement),
    member(Mark, [prolog(_), once(_), linear(_)]),
    subsumes_term(Mark, Part),
    !.
read_again(Statement, Text) :-
    catch(statements(lp, Text, Again), _, fail),
    Again =@= [Statement].

% Near misses of plain facts, where clingo and Prolog part ways.
fact_text(Text) :-
    random_member(Name, [p, p, p, q, '-p', '- p', not, is, true, mod, '-mod', dynamic, '-table', end_of_file, 'é']),
    random_between(0, 2, Arity),
    length(Arguments, Arity),
    maplist(argument_text, Arguments),
    atomic_list_concat(Arguments, ',', Inside),
    random_member(End, [". ", ".\n", ".\n\n", ". % a. \n", ".%\n", " .\n", ".\n"]),
    ( Arity =:= 0 -> Parts = [Name, End] ; Parts = [Name, '(', Inside, ')', End] ),
    atomics_to_string(Parts, Text).

argument_text(Text) :-
    random_member(Text,
                  [ a, b1, ' a_B ', '-a', '--a', '- a', '0', '-0', '12', '-12', '- 12', '123456789012345678901234567890',
                    '0x1f', '1-2', 'a-b', '1..2', 'X', '_', '_x', 'f(g(h(i(j(k)))))', 'f(a, -g(1))', '-f(1)', '(a,b)',
                    '"a"', '""', '"%.\\n\\"\\\\"', '"é ☃"', '\'A b\'', '\'a\'', '[a]', '[]', 'f(\na)', 'straße', 'ü',
                    table, '-dynamic', '-is', 'is(1,2)', '-mod(1,2)', 'xor', 'dynamic(a)', '\'|\'', '\',\'', '\'[]\''
                  ]).

lines_of(Items, Pairs) :-
    findall(Pair, ( member(Item, Items), item_pair(Item, Pair) ), Pairs).

item_pair(statement(Statement, _, at(_, Line, _)), Line-Statement).
item_pair(facts(_, Pairs), Line-rule(Head, [])) :-
    member(Line-Literal, Pairs),
    ( Literal = -(Atom) -> Head = neg(atom(Atom)) ; Head = atom(Literal) ).

% A short text never takes the fast path, and the same text with a long comment after it does.
fast_path_differs(Syntax, Text-Slow-Fast) :-
    length(Facts, 4),
    maplist(fact_text, Facts),
    atomics_to_string(Facts, Text),
    padded(Text, Padded),
    outcome(( items(Syntax, Text, Items), lines_of(Items, Pairs) ), Pairs, Slow),
    outcome(( items(Syntax, Padded, Others), lines_of(Others, Batched) ), Batched, Fast),
    Slow \=@= Fast.

padded(Text, Padded) :-
    format(string(Padded), '~w~n%~`-t~4100|', [Text]).

:- begin_tests(syntax_random).

test(printing_then_reading_is_the_identity, Found == []) :- counterexamples(3000, text_differs, Found).
test(prolog_terms_come_back, Found == []) :- counterexamples(2000, term_differs, Found).
test(prolog_files_come_back, Found == []) :- counterexamples(800, prolog_file_differs, Found).
test(mutated_text_gives_clean_errors, Found == []) :- counterexamples(3000, unclean(lp), Found).
test(mutated_prolog_gives_clean_errors, Found == []) :- counterexamples(1500, unclean(pl), Found).
test(fast_path_reads_text_alike, Found == []) :- counterexamples(600, fast_path_differs(lp), Found).
test(fast_path_reads_prolog_alike, Found == []) :- counterexamples(600, fast_path_differs(pl), Found).

test(fast_path_is_taken, [condition(exists_source(library(pcre))), forall(member(Syntax, [lp, pl]))]) :-
    padded("p(a). -q(-1, \"x\"). % note\n\nr(f(g(b))).", Text),
    items(Syntax, Text, Items),
    Items = [facts(_, [1-p(a), 1-(-q(-1, "x")), 3-r(f(g(b)))])].

:- end_tests(syntax_random).
