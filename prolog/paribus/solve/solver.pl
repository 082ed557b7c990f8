:- module(paribus_solver,
          [ solver_warm_up/1,
            solver_new/2,
            solver_add/3,
            solver_add/4,
            solver_solve/4,
            solver_try/4,
            solver_in_clasp/1,
            solver_expect_many/1,
            solver_explore/5,
            solver_minimal_set/4,
            solver_series/4,
            solver_minimises/2,
            solver_close/1
          ]).
:- use_module(library(lists), [append/2, member/2]).
:- use_module(library(option), [option/2, option/3]).
:- use_module('../common/errors', [engine_error/1]).
:- use_module(clasp_command, [clasp_command/2, wheel/1]).
:- use_module(messages, []).
:- use_module(native, [native_add/3, native_explore/5, native_new/1, native_solve/5]).
:- autoload(clasp_pool, [start_spares/1]).
:- autoload(clasp_series, [fits_clasp/1, series_events/6]).
:- autoload(clasp, [clasp_new/2, clasp_solve/6, clasp_lists_sets/1, clasp_minimal_set/5, clasp_close/1]).
:- set_prolog_flag(optimise, true).

/** <module> Numbered rules to answer sets, under assumptions

The interface is described in docs/architecture.md, and the engines in docs/engines.md.

A solver is a mutable, cyclic term with variables in it. Pass it on, or keep it with b_setval/2,
nb_linkval/2 or nb_linkarg/3, but never copy it: no findall/3, assert/1, nb_setval/2, bagof/3 or
yall lambda over it.

It is solver(Mode, Engine, Log, Effort, Rules).

  - Mode is `prolog`, `clasp`, or `auto` while it runs in Prolog and may yet hand over.
  - Log is log(Steps, Atoms, Size, RuleLists): all that was added, latest first, for clasp to
    catch up on. Size counts rules and atoms. It stands still in mode `prolog`.
  - Effort is the inferences that Prolog has spent beyond what clasp would have cost.
  - Rules is `normal`, or `disjunctive` once the log has a disjunction.
*/

%   When `auto` hands over: at this size, after this many conflicts in one call, or at this effort.
%   Each is about where Prolog has cost as much as starting clasp would. The measures are counts
%   and not times, so that a run can be repeated.

large_program(30000).
hard_call(150).
long_effort(1000000).

%   What a call to clasp costs, in inferences.
round_trip(Atoms, Cost) :-
    Cost is 5000 + 3 * Atoms.

%!  solver_warm_up(+Options) is det.
%
%   Lets a clasp that is asked for, and slow to start, do so while the question is grounded.

solver_warm_up(Options) :-
    (   memberchk(engine(clasp), Options),
        clasp_command(normal, Command),
        wheel(Command)
    ->  start_spares(Command)
    ;   true
    ).

%!  solver_new(+Options, -Solver) is det.
%
%   @error engine_error if engine(clasp) is asked for and there is none.

solver_new(Options, Solver) :-
    option(engine(Mode), Options, auto),
    new_engine(Mode, Engine),
    Solver = solver(Mode, Engine, log(0, 0, 0, []), 0, normal).

new_engine(Mode, Engine) :-
    (   Mode == clasp
    ->  (   clasp_command(normal, Command)
        ->  clasp_new(Command, Engine)
        ;   engine_error(clasp_missing)
        )
    ;   memberchk(Mode, [prolog, auto])
    ->  native_new(Engine)
    ;   throw(error(domain_error(solver_engine, Mode), context(solver_new/2, _)))
    ).

%!  solver_add(+Solver, +Atoms, +Rules) is det.
%!  solver_add(+Solver, +Atoms, +Rules, +Life) is det.
%
%   Adds Rules, after which Solver has the atoms 1 to Atoms. Older atoms get no new rules. Life is `kept`, or
%   `nested` to promise that Solver is not used after backtracking over this call, which spares a copy of Rules.

solver_add(Solver, Atoms, Rules) :-
    solver_add(Solver, Atoms, Rules, kept).

solver_add(Solver, Atoms, Rules, Life) :-
    (   arg(1, Solver, prolog)
    ->  true
    ;   note_disjunction(Solver, Rules),
        log_step(Solver, Atoms, Rules, Life, Size),
        large_program(Large),
        hand_over_if(Size >= Large, Solver)
    ),
    Solver = solver(Mode, Engine, _, _, _),
    (   Mode == clasp
    ->  true
    ;   native_add(Engine, Atoms, Rules)
    ).

%   The first disjunction may call for another clasp, or for a return to Prolog.

note_disjunction(Solver, Rules) :-
    (   arg(5, Solver, normal),
        memberchk(rule([_, _|_], _), Rules)
    ->  nb_setarg(5, Solver, disjunctive),
        (   arg(1, Solver, clasp)
        ->  choose_again(Solver)
        ;   true
        )
    ;   true
    ).

choose_again(Solver) :-
    solver_close(Solver),
    settle_mode(Solver),
    (   Solver = solver(prolog, _, log(_, Atoms, _, RuleLists), _, _)
    ->  append(RuleLists, Rules),
        native_new(Engine),
        native_add(Engine, Atoms, Rules),
        nb_linkarg(2, Solver, Engine)
    ;   true
    ).

log_step(Solver, Atoms, Rules, Life, Size) :-
    arg(3, Solver, log(Steps0, Known, Size0, Older)),
    Steps is Steps0 + 1,
    rules_size(Rules, 0, Count),
    Size is Size0 + Count + Atoms - Known,
    (   Life == nested
    ->  Lasting = Rules
    ;   duplicate_term(Rules, Lasting)
    ),
    nb_linkarg(3, Solver, log(Steps, Atoms, Size, [Lasting|Older])).

%   A long weight rule costs as much as many short rules.

rules_size([], Size, Size).
rules_size([Rule|Rules], Size0, Size) :-
    (   Rule = weight(_, _, Pairs)
    ->  length(Pairs, Length),
        Size1 is Size0 + 1 + Length // 2
    ;   Size1 is Size0 + 1
    ),
    rules_size(Rules, Size1, Size).

hand_over_if(Condition, Solver) :-
    (   arg(1, Solver, auto),
        call(Condition)
    ->  settle_mode(Solver)
    ;   true
    ).

settle_mode(Solver) :-
    arg(5, Solver, Kind),
    (   clasp_command(Kind, Command)
    ->  clasp_new(Command, Client),
        nb_setarg(2, Solver, Client),
        nb_setarg(1, Solver, clasp)
    ;   nb_setarg(1, Solver, prolog)
    ).

%!  solver_solve(+Solver, +Assumptions, +Options, -Result) is det.
%
%   Looks for an answer set in which the literals Assumptions hold. Result is model(Model),
%   core(Literals) for assumptions that cannot all hold, or `gave_up` if the budget ran out.
%   Options are conflicts(Budget), and prefer(Literals), to decide before all others, or lean(Literals), which
%   promises nothing and so leaves a hard search free to choose its own order.

solver_solve(Solver, Assumptions, Options, Result) :-
    (   option(lean(Leaning), Options), Leaning \== []
    ->  Preferred = lean(Leaning)
    ;   option(prefer(Preferred), Options, [])
    ),
    option(conflicts(Budget), Options, none),
    solve(Solver, Assumptions, Preferred, Budget, Found),
    Result = Found.

solve(Solver, Assumptions, Preferred, Budget, Result) :-
    Solver = solver(Mode, Engine, Log, _, _),
    (   Mode == prolog
    ->  native_solve(Engine, Assumptions, Preferred, Budget, Result)
    ;   Mode == clasp
    ->  clasp_solve(Engine, Log, Assumptions, Preferred, Budget, Result)
    ;   try_prolog(Solver, Assumptions, Preferred, Budget, Found),
        (   Found == handed_over
        ->  solve(Solver, Assumptions, Preferred, Budget, Result)
        ;   Result = Found
        )
    ).

try_prolog(Solver, Assumptions, Preferred, Budget, Result) :-
    arg(2, Solver, Engine),
    hard_call(Hard),
    (   Budget == none
    ->  Trial = Hard
    ;   Trial is min(Budget, Hard)
    ),
    statistics(inferences, Before),
    native_solve(Engine, Assumptions, Preferred, Trial, Found),
    (   Found == gave_up,
        Trial \== Budget
    ->  settle_mode(Solver),
        Result = handed_over
    ;   Result = Found,
        count_effort(Solver, Before)
    ).

count_effort(Solver, Before) :-
    statistics(inferences, After),
    Solver = solver(_, _, log(_, Atoms, _, _), Effort0, _),
    round_trip(Atoms, Cost),
    Effort is max(0, Effort0 + After - Before - Cost),
    nb_setarg(4, Solver, Effort),
    long_effort(Long),
    hand_over_if(Effort >= Long, Solver).

%!  solver_try(+Solver, +Assumptions, +Budget, -Result) is det.
%
%   As solver_solve/4, for a caller that wants small cores: in place of asking clasp, it gives up.

solver_try(Solver, Assumptions, Budget, Result) :-
    Solver = solver(Mode, Engine, _, _, _),
    (   Mode == prolog
    ->  native_solve(Engine, Assumptions, [], Budget, Found)
    ;   Mode == auto,
        try_prolog(Solver, Assumptions, [], Budget, Found),
        Found \== handed_over
    ->  true
    ;   Found = gave_up
    ),
    Result = Found.

%!  solver_in_clasp(+Solver) is semidet.
%
%   The next call will go to clasp.

solver_in_clasp(Solver) :-
    arg(1, Solver, clasp).

%!  solver_expect_many(+Solver) is det.
%
%   A long series is coming, so under `auto` Solver moves to clasp.

solver_expect_many(Solver) :-
    hand_over_if(true, Solver).

%!  solver_explore(+Solver, +Assumptions, +Model, +Atoms, -Findings) is semidet.
%
%   The last call found Model under Assumptions. Each other set of Atoms that is true in a model with Assumptions
%   is in Findings, as set(TrueAtoms) or within just one cube(Literals). Fails in clasp.

solver_explore(Solver, Assumptions, Model, Atoms, Findings) :-
    Solver = solver(Mode, Engine, _, _, _),
    Mode \== clasp,
    statistics(inferences, Before),
    native_explore(Engine, Assumptions, Model, Atoms, Findings),
    count_effort(Solver, Before).

%!  solver_series(+Solver, +Name, +Series, -Events) is det.
%
%   Events are the next in the search Name by a Solver that is in clasp: set(TrueAtoms) for a model, or at the end
%   `exhausted` or `gave_up`. The search may start over at any call. Series is series(Kind, Assumptions, Atoms), and
%   only Atoms are reported. An objective is a list of Weight-Literal pairs, and the highest priority comes first.
%
%     | all                         | each set of Atoms |
%     | minimal                     | each minimal one |
%     | cheapest(Objectives)        | each of an optimal model, after some dearer ones |
%     | cheaper(Objectives, Budget) | ever cheaper models, by cores. One event a call, and only this kind gives up |

solver_series(solver(clasp, Client, Log, _, Rules), Name, Series, Events) :-
    series_events(Client, Log, Rules, Name, Series, Events).

%!  solver_minimises(+Solver, +Objective) is semidet.
%
%   Solver can take Objective in solver_series/4.

solver_minimises(Solver, Objective) :-
    solver_in_clasp(Solver),
    fits_clasp(Objective).

%!  solver_minimal_set(+Solver, +Assumptions, +Atoms, -Set) is semidet.
%
%   Set has those of Atoms that are true in a model, and no model has a proper subset of them.
%   Between two calls the caller must forbid Set and its supersets, and change nothing else. That
%   lets clasp list all the sets in one search.

solver_minimal_set(Solver, Assumptions, Atoms, Set) :-
    Solver = solver(Mode, Engine, Log, _, _),
    (   Mode == clasp,
        clasp_lists_sets(Log)
    ->  clasp_minimal_set(Engine, Log, Assumptions, Atoms, Result),
        Result = set(Set)
    ;   findall(Absent, ( member(Atom, Atoms), Absent is -Atom ), Preferred),
        solve(Solver, Assumptions, Preferred, none, Result),
        Result = model(Model),
        findall(Atom, ( member(Atom, Atoms), arg(Atom, Model, 1) ), Set)
    ).

%!  solver_close(+Solver) is det.
%
%   Frees what Solver holds outside Prolog.

solver_close(solver(Mode, Engine, _, _, _)) :-
    (   Mode == clasp
    ->  clasp_close(Engine)
    ;   true
    ).
