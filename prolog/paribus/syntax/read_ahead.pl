:- module(paribus_read_ahead, [remaining_runs/6]).
:- use_module(fact_runs, [find_run/5, run_facts/5]).

/** <module> Finding runs of facts in one thread while another reads and stores them */

:- meta_predicate remaining_runs(+, +, +, 1, +, -).

%!  remaining_runs(+Syntax, +Text, +Size, :OnRun, +Cursor0, -Cursor) is det.
%
%   Calls OnRun, in the calling thread and in order, with the pairs of each further fact_run/6.
%   It does nothing, and Cursor is Cursor0, where a second thread would not pay or cannot start.
%   If that thread fails, Cursor is after the last run delivered, so the caller reads the rest.

remaining_runs(Syntax, Text, Size, OnRun, Cursor0, Cursor) :-
    (   second_thread_pays(Text, Size, Cursor0)
    ->  setup_call_cleanup(start_reader(runs(Syntax, Text, Size, Cursor0), Queue, Reader),
                           take_runs(Reader, Queue, Text, OnRun, Cursor0, Cursor),
                           stop_reader(Reader, Queue))
    ;   Cursor = Cursor0
    ).

second_thread_pays(Text, Size, cursor(Offset, _, _)) :-
    current_prolog_flag(threads, true),
    current_prolog_flag(cpu_count, Cores),
    Cores > 1,
    atom_length(Text, Length),
    Length - Offset > 8 * Size.

start_reader(Runs, Queue, Reader) :-
    message_queue_create(Queue, [max_size(16)]),
    catch(thread_create(send_all(Runs, Queue), Reader, []), error(_, _), Reader = none).

send_all(runs(Syntax, Text, Size, cursor(From, _, _)), Queue) :-
    catch(send_runs(Syntax, Text, Size, From, Queue), error(_, _), true),
    thread_send_message(Queue, end).

send_runs(Syntax, Text, Size, From, Queue) :-
    (   find_run(Syntax, Text, Size, From, Run)
    ->  thread_send_message(Queue, run(Run)),
        Run = To-_,
        send_runs(Syntax, Text, Size, To, Queue)
    ;   true
    ).

take_runs(Reader, Queue, Text, OnRun, Cursor0, Cursor) :-
    (   Reader \== none,
        thread_get_message(Queue, Message),
        Message = run(Run),
        run_facts(Run, Text, Cursor0, Pairs, Cursor1)
    ->  once(call(OnRun, Pairs)),
        take_runs(Reader, Queue, Text, OnRun, Cursor1, Cursor)
    ;   Cursor = Cursor0
    ).

%   A reader that is still at work ends when it finds its queue gone.

stop_reader(Reader, Queue) :-
    message_queue_destroy(Queue),
    ( Reader == none -> true ; thread_join(Reader, _) ).
