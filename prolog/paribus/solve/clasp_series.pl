:- module(paribus_clasp_series,
          [ series_events/6,
            fits_clasp/1
          ]).
:- use_module(library(apply), [foldl/4, foldl/5]).
:- use_module(library(lists), [last/2, member/2, reverse/2, sum_list/2]).
:- use_module(library(pairs), [pairs_keys/2]).
:- use_module('../common/errors', [engine_error/1]).
:- use_module(aspif, [objectives//2, shown_atom//2]).
:- use_module(clasp_pool, [with_process/3]).
:- use_module(clasp_process, [ready_events/3, send_rules/5, send_step/2]).

/** <module> Searches in which clasp prints a series of models

Listing and optimising are loops that clasp runs far better than it can be led through them, step by step.
Each series has a process of its own, which gets the program as it then is and waits in the pool between models.
*/

%!  series_events(+Client, +Log, +Rules, +Name, +Series, -Events) is det.
%
%   As solver_series/4, for the program Log, whose Rules are `normal` or `disjunctive`.

series_events(client(Id, Command, _, _, _), Log, Rules, Name, Series, Events) :-
    Series = series(Kind, _, _),
    arguments(Kind, Search),
    preprocessing(Rules, Search, Arguments),
    thread_self(Thread),
    thread_property(Thread, id(Number)),
    with_process(series(Id, Name), kind(own(Number), Command, arguments(Arguments)), advance(Log, Series, Events)).

%   Merging equivalent atoms halves the time, but gives some disjunctive programs wrong models.

preprocessing(normal, Arguments, Arguments).
preprocessing(disjunctive, Arguments, ['--eq=0'|Arguments]).

arguments(all, ['--models=0', '--project']).
arguments(minimal, ['--models=0', '--heuristic=Domain', '--enum-mode=domRec', '--dom-mod=5,16', Restarts]) :-
    Restarts = '--restarts=x,5000,1.5'.         % rare: each one walks through all the sets so far again
arguments(cheapest(_), ['--models=0', '--project', '--opt-mode=optN', Strategy]) :-
    by_cores(Strategy).
arguments(cheaper(_, Budget), ['--models=0', Strategy, Limit]) :-
    by_cores(Strategy),
    Conflicts is min(Budget, 0x7fffffff),
    atom_concat('--solve-limit=', Conflicts, Limit).

by_cores('--opt-strategy=usc,oll,stratify').

advance(Log, Series, Events, Process, Found, Lease) :-
    (   Found = kept(_)
    ->  true
    ;   send_program(Process, Log, Series)
    ),
    Series = series(Kind, _, _),
    at_once(Kind, Most),
    ready_events(Process, Most, Events),
    last(Events, Event),
    (   Event == gave_up, Kind \= cheaper(_, _)
    ->  engine_error(clasp_died(""))
    ;   true
    ),
    (   Event = set(_)
    ->  Lease = listing
    ;   Lease = spent
    ).

%   An optimisation prints more lines after a model, so waiting input need not be the start of another.

at_once(Kind, 64) :- atom(Kind), !.
at_once(_, 1).

send_program(Process, log(_, Count, _, Latest), series(Kind, Assumptions, Atoms)) :-
    Scope = scope(same, none),
    findall(rule([], [Denial]), ( member(Literal, Assumptions), Denial is -Literal ), Demands),
    reverse([Demands|Latest], RuleLists),
    Fresh is Count + 1,
    send_rules(Process, RuleLists, Scope, Fresh, _),
    kind_objectives(Kind, Objectives),
    phrase(( objectives(Objectives, Scope), foldl(shown_atom(Scope), Atoms) ), Tokens),
    send_step(Process, Tokens).

kind_objectives(all, []).
kind_objectives(minimal, []).
kind_objectives(cheapest(Objectives), Objectives).
kind_objectives(cheaper(Objectives, _), Objectives).

%!  fits_clasp(+Objective) is semidet.
%
%   The weights of the Weight-Literal pairs Objective are within clasp's 32 bits, even if it merges them all.

fits_clasp(Objective) :-
    pairs_keys(Objective, Weights),
    sum_list(Weights, Total),
    Total < 1 << 30.
