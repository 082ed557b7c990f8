:- module(test_solver, []).
:- use_module(library(plunit)).
:- use_module(library(lists), [member/2, numlist/3]).
:- use_module('../../prolog/paribus/solve/solver').

/** <module> What the solver promises besides right models */

:- begin_tests(solver).

test(no_atoms, Result = model(_)) :-
    loaded(0, [], Solver),
    solver_solve(Solver, [], [], Result).

test(a_core_leaves_out_what_is_not_needed, Sorted == [-3, 1]) :-
    loaded(4, [choice([1, 2, 4], []), rule([3], [1])], Solver),
    solver_solve(Solver, [2, 1, -4, -3], [], core(Core)),
    msort(Core, Sorted).

test(a_later_call_leaves_a_model_alone, First-Second == [1, 0]-[0, 1]) :-
    loaded(2, [rule([1, 2], [])], Solver),
    bits(Solver, [1], First),
    bits(Solver, [2], Second).

test(preferences_are_met_in_order, Bits == [0, 1, 0]) :-
    loaded(3, [choice([1, 2, 3], []), rule([], [1, 2]), rule([], [2, 3])], Solver),
    solver_solve(Solver, [], [prefer([2, 1, 3])], model(Model)),
    Model =.. [_|Bits].

test(calls_leave_no_choice_point) :-
    loaded(3, [rule([1, 2], []), rule([1], [2]), rule([2], [1]), weight(3, 2, [1-1, 2-1])], Solver),
    solver_solve(Solver, [], [], Result),
    solver_close(Solver),
    Result == model(model(1, 1, 1)).

test(a_generator_keeps_its_solver_inside_a_prolog_engine, Count == 64) :-
    numlist(1, 6, Atoms),
    engine_create(Bits, ( loaded(6, [choice(Atoms, [])], Solver), each_model(Solver, Bits) ), Engine),
    findall(Found, ( repeat, ( engine_next(Engine, Found) -> true ; !, fail ) ), All),
    sort(All, Distinct),
    length(All, Count),
    length(Distinct, Count).

test(a_rule_for_an_old_atom_is_refused, error(domain_error(new_atom, 1))) :-
    loaded(1, [], Solver),
    solver_add(Solver, 1, [rule([1], [])]).

test(the_occurs_check_does_no_harm,
     [ setup(set_prolog_flag(occurs_check, true)), cleanup(set_prolog_flag(occurs_check, false)),
       Bits == [0, 0, 0, 1]
     ]) :-
    loaded(4, [choice([1, 2, 3, 4], []), rule([], [-1, -2, -3, -4])], Solver),
    bits(Solver, [-1, -2, -3], Bits).

test(a_long_positive_loop_is_unfounded, Result == core([20000])) :-
    findall(rule([Head], [Body]), ( between(1, 20000, Body), Head is Body mod 20000 + 1 ), Rules),
    loaded(20000, Rules, Solver),
    solver_solve(Solver, [20000], [], Result).

test(independent_head_cycles_cost_linear_work, true(Large < 6 * Small)) :-
    head_cycle_inferences(100, Small),
    head_cycle_inferences(400, Large).

:- end_tests(solver).

loaded(Atoms, Rules, Solver) :-
    solver_new([engine(prolog)], Solver),
    solver_add(Solver, Atoms, Rules).

bits(Solver, Assumptions, Bits) :-
    solver_solve(Solver, Assumptions, [], model(Model)),
    Model =.. [_|Bits].

each_model(Solver, Bits) :-
    repeat,
    garbage_collect,
    (   solver_solve(Solver, [], [], model(Model))
    ->  Model =.. [_|Bits],
        findall(Literal, ( arg(Atom, Model, Bit), Literal is Atom * (2 * Bit - 1) ), Body),
        length(Bits, Atoms),
        solver_add(Solver, Atoms, [rule([], Body)])
    ;   !,
        fail
    ).

head_cycle_inferences(Count, Inferences) :-
    Last is Count - 1,
    Atoms is 4 * Count,
    findall(Rule, ( between(0, Last, Index), saturated(Index, Rule) ), Rules),
    findall(Goal, ( between(0, Last, Index), Goal is 4 * Index + 3 ), Goals),
    loaded(Atoms, Rules, Solver),
    statistics(inferences, Before),
    solver_solve(Solver, Goals, [], model(_)),
    statistics(inferences, After),
    Inferences is After - Before.

%   Goal is derived only if Premise is chosen.

saturated(Index, Rule) :-
    True is 4 * Index + 1, False is True + 1, Goal is True + 2, Premise is True + 3,
    member(Rule, [ rule([True, False], []), rule([True], [Goal]), rule([False], [Goal]),
                   rule([Goal], [True]), rule([Goal], [False, Premise]), choice([Premise], [])
                 ]).
