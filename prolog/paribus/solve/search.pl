:- module(paribus_search, [search/6]).
:- use_module(analyse, [analyse/6, order_by_level/4, blamed_decisions/2]).
:- use_module(clauses,
              [ add_clause/2, add_learnt/3, reduce_learnts/1, reverse_onto/3, root_false/1,
                tidy_active/1
              ]).
:- use_module(order,
              [first_cursor/3, refresh_cursor/3, next_decision/3, bump/2, decay/1, rephase/2]).
:- use_module(propagate, [propagate/5]).
:- use_module(records, [goal_expansion/2]).
:- set_prolog_flag(optimise, true).

/** <module> Conflict-driven search

Level 0 is the root, all assumptions share level 1, and each decision opens a level. A level is a
choice point, and the search leaves it only by failing. Before it fails it stores a message
to(Level, Action) in the engine's `jump`, and the levels above Level pass the failure on.

| Action          | On arrival                                            |
| assert(Clause)  | the first literal is open and the others are false    |
| resume          | go on deciding                                        |
| add(Clauses)    | at the root: these Glue-Clause pairs are to be learnt |
| done(Result)    | at the root: the search is over                       |

A total assignment must pass the engine's `checks`. Each is run as call(Check, Engine, Verdict),
and Verdict is `passed`, `gave_up`, or violated(Clause) with a valid clause of false literals.
*/

:- meta_predicate search(+, +, +, +, 1, -).

%!  search(+Engine, +Assumptions, +Preferred, +Budget, :Read, -Result) is det.
%
%   Assumptions and Preferred are literals. Budget is a number of conflicts or `none`. Result is
%   model(Model), where call(Read, Model) has read a term without records off the assignment;
%   core(Ids), with ids of assumptions; or `gave_up`. The engine is at the root before and after.

search(Engine, Assumptions, Preferred, Budget, Read, Result) :-
    engine(Engine, [conflicts(Conflicts)]),
    (   Budget == none
    ->  Limit = none
    ;   Limit is Conflicts + Budget
    ),
    store(engine:give_up_at, Engine, Limit),
    store(engine:restarts, Engine, 0),
    schedule_restart(Engine),
    from_root(Engine, Assumptions, Preferred, Read, Result).

from_root(Engine, Assumptions, Preferred, Read, Result) :-
    settle_root(Engine),
    (   engine(Engine, [consistent(false)])
    ->  Result = core([])
    ;   store(engine:jump, Engine, none),
        first_cursor(Engine, Preferred, Cursor),
        \+ assume(Assumptions, _, Cursor, Engine, Read),
        engine(Engine, [jump(to(0, Action))]),
        (   Action = add(Clauses)
        ->  add_all(Clauses, Engine),
            from_root(Engine, Assumptions, Preferred, Read, Result)
        ;   Action = done(Result)
        )
    ).

%   A unit among them may leave a later clause with a false watch, but one that is still pending.

add_all([], _).
add_all([Glue-Clause|Clauses], Engine) :-
    (   Clause = [_, _|_]
    ->  add_learnt(Engine, Clause, Glue)
    ;   add_clause(Engine, Clause)
    ),
    add_all(Clauses, Engine).

%   Propagation binds values, and bindings do not last. So they are undone and then stored.

settle_root(Engine) :-
    engine(Engine, [consistent(Consistent), pending(Pending), unsourced(Nodes)]),
    (   ( Consistent == false ; Pending == [], Nodes == [] )
    ->  true
    ;   store(engine:unsourced, Engine, []),
        store(engine:pending, Engine, []),
        \+ \+ propagate_root(Pending, Nodes, Engine),
        engine(Engine, [pending(Implied)]),
        store(engine:pending, Engine, []),
        all_root_false(Implied)
    ).

propagate_root(Pending, Nodes, Engine) :-
    update(engine:lost, Engine, Nodes),
    reverse_onto(Pending, Tail, Queue),
    propagate(Queue, Tail, 0, Engine, Outcome),
    (   Outcome = fixpoint([])
    ->  reverse_onto(Tail, [], Implied),
        store(engine:pending, Engine, Implied)
    ;   store(engine:consistent, Engine, false)
    ).

all_root_false([]).
all_root_false([Literal|Literals]) :-
    root_false(Literal),
    all_root_false(Literals).

%   From here on every predicate ends by failing.

assume([], Tail, Cursor, Engine, Read) :-
    decide(1, [], Tail, Cursor, Engine, Read).
assume([Literal|Literals], Tail, Cursor, Engine, Read) :-
    literal(Literal, [value(Value), id(Id)]),
    (   var(Value)
    ->  make_true(Literal, 1, decision, Tail, Tail1),
        propagate(Tail, Tail1, 1, Engine, Outcome),
        (   Outcome = fixpoint(Tail2)
        ->  assume(Literals, Tail2, Cursor, Engine, Read)
        ;   Outcome = conflict(Conflict),
            refute(Conflict, Engine)
        )
    ;   Value == true
    ->  assume(Literals, Tail, Cursor, Engine, Read)
    ;   blamed_decisions([Literal], Ids),
        finish(core([Id|Ids]), Engine)
    ).

%   Level is at a fixpoint. Trail holds its false literals and ends in Tail.

decide(Level, Trail, Tail, Cursor0, Engine, Read) :-
    (   next_decision(Cursor0, Literal, Cursor)
    ->  (   Deeper is Level + 1,
            imply(Literal, decision, Deeper, Queue, Queue, Cursor, Engine, Read)
        ;   engine(Engine, [jump(to(Level, Action))]),
            store(engine:jump, Engine, none),
            refresh_cursor(Engine, Cursor0, Cursor1),
            arrive(Action, Level, Trail, Tail, Cursor1, Engine, Read)
        )
    ;   engine(Engine, [checks(Checks)]),
        run_checks(Checks, Engine, [], Violations),
        conclude(Violations, Engine, Read)
    ).

arrive(resume, Level, Trail, Tail, Cursor, Engine, Read) :-
    decide(Level, Trail, Tail, Cursor, Engine, Read).
arrive(assert(Clause), Level, Trail, Tail, Cursor, Engine, Read) :-
    Clause = [Literal|Reason],
    imply(Literal, Reason, Level, Trail, Tail, Cursor, Engine, Read).

imply(Literal, Reason, Level, Trail, Tail, Cursor, Engine, Read) :-
    make_true(Literal, Level, Reason, Tail, Tail1),
    propagate(Tail, Tail1, Level, Engine, Outcome),
    (   Outcome = fixpoint(Tail2)
    ->  (   restart_due(Engine)
        ->  restart(Level, Trail, Tail2, Cursor, Engine, Read)
        ;   decide(Level, Trail, Tail2, Cursor, Engine, Read)
        )
    ;   Outcome = conflict(Conflict),
        (   Level == 1
        ->  refute(Conflict, Engine)
        ;   analyse(Conflict, Trail, Level, Engine, Asserted, Others),
            order_by_level(Others, Ordered, Target, Levels),
            Glue is Levels + 1,
            learn([Asserted|Ordered], Glue, Target, Engine)
        )
    ).

%   All literals of Clause are false, and only the first is above Target.

learn(Clause, Glue, Target, Engine) :-
    count_conflict(Engine),
    (   Clause = [_]
    ->  jump(0, add([Glue-Clause]), Engine)
    ;   add_learnt(Engine, Clause, Glue),
        jump(Target, assert(Clause), Engine)
    ).

%   Fails, with the search over, if the budget is spent.

count_conflict(Engine) :-
    engine(Engine, [conflicts(Conflicts0), give_up_at(Limit)]),
    (   Limit \== none, Conflicts0 >= Limit
    ->  finish(gave_up, Engine)
    ;   Conflicts is Conflicts0 + 1,
        store(engine:conflicts, Engine, Conflicts),
        decay(Engine),
        reduce_learnts(Engine),
        tidy_active(Engine)
    ).

%   Runs them all, or n independent violations would cost n total assignments.

run_checks([], _, Violations, Violations).
run_checks([Check|Checks], Engine, Violations0, Violations) :-
    call(Check, Engine, Verdict),
    (   Verdict == passed
    ->  run_checks(Checks, Engine, Violations0, Violations)
    ;   Verdict = violated(Literals)
    ->  sort_by(literal:id, @<, Literals, Distinct),
        order_by_level(Distinct, Clause, _, Glue),
        bump(Clause, Engine),
        run_checks(Checks, Engine, [Glue-Clause|Violations0], Violations)
    ;   finish(gave_up, Engine)
    ).

%   A violated clause may have been false for many levels, so it is learnt as it is, unanalysed.

conclude(Violations, Engine, Read) :-
    (   Violations == []
    ->  call(Read, Model),
        finish(model(Model), Engine)
    ;   Violations = [Glue-Clause],
        Clause = [First, Second|_],
        value(First, false(Highest, _, _)),
        value(Second, false(Target, _, _)),
        Highest > 1
    ->  (   Target < Highest
        ->  learn(Clause, Glue, Target, Engine)
        ;   count_conflict(Engine),
            add_learnt(Engine, Clause, Glue),
            Below is Highest - 1,
            jump(Below, resume, Engine)
        )
    ;   count_conflict(Engine),
        jump(0, add(Violations), Engine)
    ).

refute(Conflict, Engine) :-
    blamed_decisions(Conflict, Ids),
    finish(core(Ids), Engine).

finish(Result, Engine) :-
    duplicate_term(Result, Lasting),
    jump(0, done(Lasting), Engine).

jump(Level, Action, Engine) :-
    store(engine:jump, Engine, to(Level, Action)),
    fail.

restart_due(Engine) :-
    engine(Engine, [conflicts(Conflicts), restart_at(Due)]),
    Conflicts >= Due.

restart(Level, Trail, Tail, Cursor, Engine, Read) :-
    schedule_restart(Engine),
    (   Level == 1
    ->  decide(Level, Trail, Tail, Cursor, Engine, Read)
    ;   jump(1, resume, Engine)
    ).

schedule_restart(Engine) :-
    engine(Engine, [conflicts(Conflicts), restarts(Restarts0)]),
    Restarts is Restarts0 + 1,
    rephase(Engine, Restarts),
    luby(Restarts, Factor),
    Due is Conflicts + 32 * Factor,
    store(engine:restarts, Engine, Restarts),
    store(engine:restart_at, Engine, Due).

%   1, 1, 2, 1, 1, 2, 4, ...

luby(Index, Factor) :-
    Power is 1 << msb(Index),
    (   Index + 1 =:= 2 * Power
    ->  Factor = Power
    ;   Earlier is Index - Power + 1,
        luby(Earlier, Factor)
    ).
