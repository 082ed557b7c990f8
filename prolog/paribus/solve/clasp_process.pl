:- module(paribus_clasp_process,
          [ clasp_version/2,
            start_process/3,
            stop_process/1,
            exchange/3,
            send_rules/5,
            send_step/2,
            next_answer/2,
            next_event/2,
            ready_events/3
          ]).
:- use_module(library(lists), [append/3]).
:- use_module(library(process), [process_create/3, process_kill/2, process_wait/2]).
:- use_module('../common/errors', [engine_error/1]).
:- use_module(aspif, [rules//5]).
:- use_module(messages, []).
:- set_prolog_flag(optimise, true).

/** <module> One clasp process, fed incremental aspif over a pipe

A process is process(Pid, In, Out, Watchdog). It runs detached, so that a terminal's Ctrl-C
reaches only its host.

A clasp that is searching does not notice that its host is gone. So each has a watchdog: a shell
that reads a pipe which only the host holds, and kills clasp when that pipe closes.
*/

%!  clasp_version(+Command, -Version) is det.
%
%   Version is Major-Minor, and 0-0 if Command does not tell.

clasp_version(Command, Version) :-
    setup_call_cleanup(spawn(Command, ['--version'], Process),
                       ( Process = process(_, _, Out, _), read_string(Out, _, Text) ),
                       stop_process(Process)),
    split_string(Text, " .\n", "", Words),
    (   append(_, ["libclasp", "version", First, Second|_], Words),
        number_string(Major, First),
        number_string(Minor, Second)
    ->  Version = Major-Minor
    ;   Version = 0-0
    ).

%!  start_process(+Command, +Budget, -Process) is det.
%
%   Budget is `none`; or the conflicts that clasp may spend on each step; or `minimal_sets`, to have
%   it list every minimal set of the atoms shown; or arguments(Arguments), for any other search.

start_process(Command, Budget, Process) :-
    clasp_arguments(Budget, Arguments),
    spawn(Command, Arguments, Process),
    Process = process(_, In, _, _),
    format(In, "asp 1 0 0 incremental~n", []).

spawn([Program|Given], Own, process(Pid, In, Out, Watchdog)) :-
    append(Given, Own, Arguments),
    executable(Program, Executable),
    folder_options(Given, Options),
    catch(process_create(Executable, Arguments,
                         [ stdin(pipe(In)), stdout(pipe(Out)), stderr(pipe(Out)),
                           detached(true), process(Pid)
                         | Options
                         ]),
          error(_, _),
          engine_error(clasp_not_started(Program))),
    set_stream(In, encoding(octet)),
    set_stream(Out, encoding(octet)),
    catch(start_watchdog(Pid, Watchdog),
          error(_, _),
          ( stop_process(process(Pid, In, Out, none)), engine_error(clasp_not_started(Program)) )).

%   Python may look for modules in its working directory, where a clingo.py could be anyone's.

folder_options(Arguments, Options) :-
    (   append(_, ['-m', clingo|_], Arguments)
    ->  Options = [cwd(/)]
    ;   Options = []
    ).

executable(Program, Executable) :-
    (   file_base_name(Program, Program)
    ->  Executable = path(Program)
    ;   Executable = Program
    ).

clasp_arguments(arguments(Arguments), ['--quiet=0,0,0'|Arguments]) :- !.
clasp_arguments(Budget, Arguments) :-
    Arguments = [ '--quiet=0,0,0',          % a verdict for each step
                  '--heuristic=Domain,92',  % obeys preferences, and decays as the default does
                  '--eq=0'                  % or some disjunctive programs get wrong models
                | Limit
                ],
    (   Budget == none
    ->  Limit = []
    ;   Budget == minimal_sets
    ->  Limit = ['--enum-mode=domRec', '--dom-mod=5,16', '--models=0']
    ;   Conflicts is max(1, min(Budget, 0x7fffffff)),
        atom_concat('--solve-limit=', Conflicts, Argument),
        Limit = [Argument]
    ).

start_watchdog(Pid, Watchdog) :-
    (   exists_file('/bin/sh')
    ->  process_create('/bin/sh', ['-c', 'read _; kill -9 "$1"', 'paribus-watchdog', Pid],
                       [ stdin(pipe(Lifeline)), stdout(null), stderr(null),
                         detached(true), process(Own)
                       ]),
        Watchdog = watchdog(Own, Lifeline)
    ;   Watchdog = none
    ).

%!  stop_process(+Process) is det.
%
%   The watchdog goes first, so that it never holds the id of a process that is gone.

stop_process(process(Pid, In, Out, Watchdog)) :-
    (   Watchdog = watchdog(Own, Lifeline)
    ->  kill(Own),
        close(Lifeline, [force(true)])
    ;   true
    ),
    kill(Pid),
    close(In, [force(true)]),
    close(Out, [force(true)]).

%   A host that ignores SIGCHLD has no child left to kill or to wait for.

kill(Pid) :-
    catch(( process_kill(Pid, kill), process_wait(Pid, _) ), error(_, _), true).

%!  exchange(+Process, +Tokens, -Verdict) is det.
%
%   Sends the aspif statements Tokens as one step. Verdict is true(Atoms), from the names of the
%   atoms shown, which must each be an integer and a comma; `unsatisfiable` under the step's
%   assumptions; `inconsistent`, after which clasp leaves; or `unknown`.
%
%   @error engine_error if clasp ends in any other way.

exchange(Process, Tokens, Verdict) :-
    send_step(Process, Tokens),
    arg(3, Process, Out),
    read_step(Out, waiting, "", Verdict).

%!  send_rules(+Process, +RuleLists, +Scope, +Fresh0, -Fresh) is det.
%
%   Writes rules for the coming step, taking the atoms from Fresh0 up to Fresh - 1 as auxiliaries. They go a piece
%   at a time, so that clasp reads while we write, and no large text is ever held.

send_rules(_, [], _, Fresh, Fresh).
send_rules(Process, [Rules|Lists], Scope, Fresh0, Fresh) :-
    (   Rules == []
    ->  send_rules(Process, Lists, Scope, Fresh0, Fresh)
    ;   Process = process(_, In, _, _),
        Piece = 1000,
        findall(Next, send_piece(In, Piece, Rules, Scope, Fresh0, Next), [Fresh1]),
        drop(Piece, Rules, Rest),
        send_rules(Process, [Rest|Lists], Scope, Fresh1, Fresh)
    ).

send_piece(In, Count, Rules, Scope, Fresh0, Fresh) :-
    rules(Rules, Count, Scope, Fresh0, Fresh, Tokens, []),
    atomics_to_string(Tokens, ' ', Text),
    catch(write(In, Text), error(io_error(write, _), _), true).

drop(Count, List, Rest) :-
    (   Count > 0, List = [_|Tail]
    ->  Left is Count - 1,
        drop(Left, Tail, Rest)
    ;   Rest = List
    ).

%!  send_step(+Process, +Tokens) is det.
%
%   Writes Tokens to clasp. If it has died, that shows when its answer is read.

send_step(process(_, In, _, _), Tokens) :-
    atomics_to_string(Tokens, ' ', Text),
    catch(send(In, Text), error(io_error(write, _), _), true).

%!  next_answer(+Process, -Answer) is det.
%
%   Answer is set(Atoms) for the next model of a step that lists them all, or `none` once clasp has
%   said that the search is exhausted.

next_answer(Process, Answer) :-
    next_event(Process, Event),
    answer(Event, Answer).

answer(set(Atoms), set(Atoms)).
answer(exhausted, none).
answer(gave_up, _) :- engine_error(clasp_died("")).

%!  next_event(+Process, -Event) is det.
%
%   Event is set(Atoms) for the next model of a step that prints several, and after the last `exhausted`, or
%   `gave_up` if the search was not finished.

next_event(Process, Event) :-
    arg(3, Process, Out),
    next_event(Out, exhausted, Event).

next_event(Out, End, Event) :-
    read_line(Out, "", Line),
    (   sub_string(Line, 0, _, _, "Answer:")
    ->  read_line(Out, "", Names),
        shown_numbers(Names, Numbers),
        once(append(Atoms, [0], Numbers)),
        Event = set(Atoms)
    ;   is_farewell(Line)
    ->  engine_error(clasp_died(Line))
    ;   sub_string(Line, 0, _, _, "CPU Time")
    ->  Event = End
    ;   unfinished(Line)
    ->  next_event(Out, gave_up, Event)
    ;   next_event(Out, End, Event)
    ).

unfinished("UNKNOWN").
unfinished(Line) :-
    sub_string(Line, 0, _, _, "Models"),
    sub_string(Line, _, _, _, "+").

%!  ready_events(+Process, +Most, -Events) is det.
%
%   Events has the next event, and those that clasp has begun to print already, up to Most in all.

ready_events(Process, Most, [Event|Events]) :-
    next_event(Process, Event),
    arg(3, Process, Out),
    (   Most > 1, Event = set(_), wait_for_input([Out], [_], 0)
    ->  Left is Most - 1,
        ready_events(Process, Left, Events)
    ;   Events = []
    ).

%   clasp reads in blocks of 4,096 bytes, so a comment pushes the end of the step through. If the
%   write fails, clasp has left, and what it printed last says why.

send(In, Text) :-
    write(In, Text),
    format(In, "0~n10 ~*c~n", [4200, 0'x]),
    flush_output(In).

read_step(Out, State, Previous, Verdict) :-
    read_line(Out, Previous, Line),
    (   sub_string(Line, 0, _, _, "CPU Time")
    ->  (   State = verdict(Verdict)
        ->  true
        ;   engine_error(clasp_died(""))
        )
    ;   is_farewell(Line)
    ->  engine_error(clasp_died(Line))
    ;   sub_string(Line, 0, _, _, "Answer:")
    ->  read_line(Out, "", Names),
        read_step(Out, answer(Names), "", Verdict)
    ;   advance(State, Line, Next)
    ->  read_step(Out, Next, "", Verdict)
    ;   read_step(Out, State, Line, Verdict)
    ).

advance(waiting, "Solving...", solving).
advance(waiting, "UNSATISFIABLE", verdict(inconsistent)).
advance(solving, "UNSATISFIABLE", verdict(unsatisfiable)).
advance(solving, "UNKNOWN", verdict(unknown)).
advance(answer(Names), "SATISFIABLE", verdict(true(Atoms))) :-
    shown_numbers(Names, Atoms).

shown_numbers(Names, Atoms) :-
    atomics_to_string(["[", Names, " 0]"], Text),
    term_string(Atoms, Text, [module(system)]).

%   A clasp that is interrupted sums up, and its summary must not pass for a verdict.

is_farewell(Line) :-
    (   sub_string(Line, 0, _, _, "***")
    ->  \+ sub_string(Line, 0, _, _, "*** Warn")
    ;   sub_string(Line, 0, _, _, "=====")
    ).

%   Waits in short spells, as a signal for Prolog need not interrupt a read.

read_line(Out, Previous, Line) :-
    (   wait_for_input([Out], [_], 0.1)
    ->  read_string(Out, "\n", "\r", End, Text),
        (   End == -1
        ->  engine_error(clasp_died(Previous))
        ;   Line = Text
        )
    ;   read_line(Out, Previous, Line)
    ).
