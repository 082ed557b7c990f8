:- module(paribus_clasp_pool,
          [ with_process/3,
            start_spares/1,
            is_waiting/2,
            leave_pool/1
          ]).
:- use_module(clasp_process, [start_process/3, stop_process/1]).

/** <module> The clasp processes that wait between calls

A process serves one solver at a time, its _tenant_. It is of one kind(Use, Command, Budget).
If Use is `shared`, small solvers take turns in it, each switching off the program of the last.
If Use is own(Thread), it holds one large program, and ends with its solver or with the thread or
Prolog engine that started it.

Any waiting process may be stopped at any time, since a solver can send its rules again. That
bounds their number even if no solver is ever closed.
*/

:- meta_predicate with_process(+, +, 3).

%   waiting(?Tenant, ?Kind, ?Process, ?Lease)
%
%   The longest waiting is first. Lease is whatever the tenant left.

:- dynamic waiting/4.
:- volatile waiting/4.
:- thread_local watching_exit/0.
:- volatile watching_exit/0.

most_waiting(6).

:- at_halt(stop_waiting(_, _)).

%!  with_process(+Tenant, +Kind, :Goal) is det.
%
%   Runs call(Goal, Process, Found, Lease). Found is kept(Lease0) if Tenant was the last to use
%   Process, taken(Lease0) if another was, or `new`. The process then waits with Lease, or is stopped
%   if that is `spent` or if Goal throws, for it may be in the middle of a search.

with_process(Tenant, Kind, Goal) :-
    setup_call_cleanup(take(Tenant, Kind, Process, Found),
                       once(( call(Goal, Process, Found, Lease), Outcome = left(Lease) )),
                       give_back(Outcome, Tenant, Kind, Process)).

take(Tenant, Kind, Process, Found) :-
    Kind = kind(Use, Command, Budget),
    (   retract(waiting(Tenant, Kind, Process, Lease))
    ->  Found = kept(Lease)
    ;   disown(Tenant),
        Use == shared,
        retract(waiting(_, Kind, Process, Lease))
    ->  Found = taken(Lease)
    ;   watch_exit(Use),
        (   retract(waiting(nobody, kind(spare, Command, Budget), Process, _))
        ->  true
        ;   start_process(Command, Budget, Process)
        ),
        Found = new
    ).

%   A solver tracks what it has sent to one process only.

disown(Tenant) :-
    leave_pool(Tenant),
    forall(retract(waiting(Tenant, Kind, Process, Lease)),
           assertz(waiting(nobody, Kind, Process, Lease))).

watch_exit(Use) :-
    (   Use = own(_),
        \+ watching_exit
    ->  assertz(watching_exit),
        prolog_listen(this_thread_exit, stop_waiting(_, kind(Use, _, _)))
    ;   true
    ).

give_back(Outcome, Tenant, Kind, Process) :-
    (   nonvar(Outcome),
        Outcome = left(Lease),
        Lease \== spent
    ->  assertz(waiting(Tenant, Kind, Process, Lease)),
        trim_pool
    ;   stop_process(Process)
    ).

trim_pool :-
    most_waiting(Most),
    (   predicate_property(waiting(_, _, _, _), number_of_clauses(Count)),
        Count > Most,
        retract(waiting(_, _, Process, _))
    ->  stop_process(Process)
    ;   true
    ).

%!  start_spares(+Command) is det.
%
%   If no process waits, starts two that nobody has used yet: most questions need one for their
%   large component and one for the small ones.

start_spares(Command) :-
    (   waiting(_, _, _, _)
    ->  true
    ;   forall(between(1, 2, _),
               sig_atomic(( start_process(Command, none, Process),
                            assertz(waiting(nobody, kind(spare, Command, none), Process, none)) )))
    ).

%!  is_waiting(+Tenant, ?Kind) is semidet.
%
%   A process of Kind is waiting in the pool for Tenant.

is_waiting(Tenant, Kind) :-
    once(waiting(Tenant, Kind, _, _)).

%!  leave_pool(+Tenant) is det.
%
%   Stops the process that Tenant has to itself, if any.

leave_pool(Tenant) :-
    stop_waiting(Tenant, kind(own(_), _, _)).

stop_waiting(Tenant, Kind) :-
    sig_atomic(forall(retract(waiting(Tenant, Kind, Process, _)), stop_process(Process))).
