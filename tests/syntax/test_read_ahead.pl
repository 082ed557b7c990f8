:- module(test_read_ahead, []).

/** <module> The thread that reads ahead */

:- use_module(library(plunit)).
:- use_module('../../prolog/paribus/syntax/read', [read_source/2]).

many_facts(Text) :-
    with_output_to(string(Text), forall(between(1, 100000, Number), format("p(~d).~n", [Number]))).

stop_late(facts(_, [Line-_|_])) :-
    ( Line > 30000 -> throw(stopped) ; true ).

unnamed_threads(Threads) :-
    findall(Thread, ( thread_property(Thread, status(_)), \+ atom(Thread) ), Threads).

:- begin_tests(read_ahead).

test(an_interruption_leaves_no_thread, Ball-After == stopped-Before) :-
    many_facts(Text),
    unnamed_threads(Before),
    catch(read_source(text('many.lp', Text), stop_late), Ball, true),
    unnamed_threads(After).

:- end_tests(read_ahead).
