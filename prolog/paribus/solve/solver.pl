:- module(paribus_solver,
          [ solver_new/2,
            solver_add/3,
            solver_solve/4,
            solver_close/1
          ]).
:- use_module(native, [native_new/1, native_add/3, native_solve/5]).

/** <module> Numbered rules to answer sets, under assumptions

The interface is described in docs/architecture.md. A solver is a mutable, cyclic term with
variables in it. Pass it on, or keep it with b_setval/2, nb_linkval/2 or nb_linkarg/3, but never
copy it: no findall/3, assert/1, nb_setval/2, bagof/3 or yall lambda over it.
*/

%!  solver_new(+Options, -Solver) is det.

solver_new(_, solver(Engine)) :-
    native_new(Engine).

%!  solver_add(+Solver, +Atoms, +Rules) is det.

solver_add(solver(Engine), Atoms, Rules) :-
    native_add(Engine, Atoms, Rules).

%!  solver_solve(+Solver, +Assumptions, +Options, -Result) is det.

solver_solve(solver(Engine), Assumptions, Options, Result) :-
    ( memberchk(prefer(Preferred), Options) -> true ; Preferred = [] ),
    ( memberchk(conflicts(Budget), Options) -> true ; Budget = none ),
    native_solve(Engine, Assumptions, Preferred, Budget, Found),
    Result = Found.

%!  solver_close(+Solver) is det.

solver_close(_).
