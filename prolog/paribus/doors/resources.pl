:- module(paribus_resources,
          [ within_limits/2,
            limit_memory/1
          ]).

/** <module> Limits on time and memory

Whichever resource runs out, the caller sees a limit error and never a failure.
*/

:- use_module('../common/errors', [input_error/2, limit_error/2]).
:- use_module(messages, []).

:- if(exists_source(library(time))).
:- use_module(library(time), [alarm/4, remove_alarm/1]).
:- else.

% As in WebAssembly. A limit that could not be kept is refused.
alarm(_, _, _, _) :-
    input_error(no_timers, nowhere).

remove_alarm(_).

:- multifile paribus_errors:wording//1.

paribus_errors:wording(no_timers) --> ['a time limit needs library(time), which this SWI-Prolog lacks'-[]].

:- endif.

:- meta_predicate within_limits(+, 0).

%!  within_limits(+Options, :Goal) is nondet.
%
%   Calls Goal. The option time_limit(Seconds) bounds the time that Goal runs for,
%   over all its solutions; the clock stands while the caller has control. With
%   deadline(Stamp) as well, the time is up at Stamp instead.

within_limits(Options, Goal) :-
    catch(timed(Options, Goal), Ball, give_up(Ball)).

timed(Options, Goal) :-
    (   memberchk(time_limit(Seconds), Options)
    ->  (   memberchk(deadline(Stamp), Options)
        ->  Allowance = until(Stamp)
        ;   Allowance = left(Seconds)
        ),
        Clock = clock(Seconds, Allowance, stopped),
        setup_call_cleanup(start_clock(Clock), clocked(Clock, Goal), stop_clock(Clock))
    ;   call(Goal)
    ).

clocked(Clock, Goal) :-
    call(Goal),
    (   sig_atomic(stop_clock(Clock))
    ;   sig_atomic(start_clock(Clock)),
        fail
    ).

start_clock(Clock) :-
    Clock = clock(Seconds, Allowance, stopped),
    get_time(Now),
    seconds_left(Allowance, Now, Left),
    (   Left > 0
    ->  Delay is min(Left, 1.0e9),
        alarm(Delay, throw(paribus_out_of_time(Seconds)), Alarm, []),
        nb_setarg(3, Clock, running(Alarm, Now))
    ;   throw(paribus_out_of_time(Seconds))
    ).

seconds_left(left(Left), _, Left).
seconds_left(until(Stamp), Now, Left) :-
    Left is Stamp - Now.

stop_clock(Clock) :-
    (   Clock = clock(_, Allowance, running(Alarm, Since))
    ->  remove_alarm(Alarm),
        nb_setarg(3, Clock, stopped),
        (   Allowance = left(Left0)
        ->  get_time(Now),
            Left is Left0 - (Now - Since),
            nb_setarg(2, Clock, left(Left))
        ;   true
        )
    ;   true
    ).

give_up(paribus_out_of_time(Seconds)) :-
    !,
    limit_error(out_of_time(Seconds), nowhere).
give_up(error(resource_error(Resource), _)) :-
    !,
    release(Resource),
    limit_error(out_of_memory(Resource), nowhere).
give_up(Ball) :-
    throw(Ball).

% The tables that a runaway completed would leave no room for the next question.
release(private_table_space) :-
    !,
    abolish_private_tables.
release(_) :-
    garbage_collect,
    trim_stacks.

%!  limit_memory(+Megabytes) is det.
%
%   Shares Megabytes between the stacks and the tables of the calling engine. The
%   shares leave room for a stack to be copied as it grows, and for the parts of
%   tables that Prolog does not count.

limit_memory(Megabytes) :-
    Bytes is min(Megabytes, 1 << 30) << 20,
    Stacks is Bytes * 2 // 5,
    Tables is Bytes // 4,
    (   current_prolog_flag(stack_limit, Stacks),
        current_prolog_flag(table_space, Tables)
    ->  true
    ;   garbage_collect,
        trim_stacks,
        set_prolog_flag(stack_limit, Stacks),
        set_prolog_flag(table_space, Tables)
    ).
