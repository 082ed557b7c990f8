:- module(paribus_ceilings,
          [ ceiling/4,
            note_proof_by_cores/3,
            split_ceilings/5,
            cheaper_models/5,
            solve_under_ceilings/4
          ]).
:- use_module(library(apply), [maplist/2, maplist/3, partition/4]).
:- use_module('../solve/solver', [solver_series/4, solver_solve/4]).
:- use_module(session,
              [ session_label/3, session_note/3, session_noted/3, session_size/2, session_solve/4,
                session_solver/2 ]).
:- use_module(truth, [holds/2, set_model/3]).

/** <module> Bounds on a cost, and clasp's own optimisation

An *objective* is a list of Weight-Literal pairs with positive whole weights. A *ceiling* is a literal that holds
when the true ones weigh at most so much.

clasp prints no cores, so all that is left of an optimum that it has proved by them is a ceiling. To refute
something under that ceiling can be as hard as the proof would have been without cores. So such ceilings are
remembered, and turned back into objectives when a search needs it.
*/

:- meta_predicate cheaper_models(+, +, +, 1, -).

%!  ceiling(+Session, +Objective, +Most, -Ceiling) is det.
%
%   Ceiling holds in just the models that cost at most Most.

ceiling(Session, Objective, Most, Ceiling) :-
    Above is Most + 1,
    session_label(Session, not(sum(Above, Objective)), Ceiling).

%!  note_proof_by_cores(+Session, +Ceiling, +Objective) is det.
%
%   Ceiling is the optimum of Objective, and clasp proved that by cores.

note_proof_by_cores(Session, Ceiling, Objective) :-
    session_note(Session, objective(Ceiling), Objective).

%!  split_ceilings(+Session, +Literals, -Ceilings, -Objectives, -Others) is det.
%
%   Ceilings are those of Literals that were proved by cores, in order, and Objectives are theirs.

split_ceilings(Session, Literals, Ceilings, Objectives, Others) :-
    partition(proved_by_cores(Session), Literals, Ceilings, Others),
    maplist(objective(Session), Ceilings, Objectives).

proved_by_cores(Session, Literal) :-
    objective(Session, Literal, _).

objective(Session, Ceiling, Objective) :-
    session_noted(Session, objective(Ceiling), Objective).

%!  cheaper_models(+Session, +Literals, +Task, :OnModel, -Outcome) is det.
%
%   Has clasp optimise by cores, and calls OnModel on each model with Literals that it meets. Task is
%   cheaper(Objectives, Conflicts). Outcome is optimum(Model), `none` or `gave_up`.

cheaper_models(Session, Literals, Task, OnModel, Outcome) :-
    session_solver(Session, Solver),
    session_size(Session, Count),
    findall(Atom, between(1, Count, Atom), Atoms),
    flag(paribus_series, Name, Name + 1),
    follow(solver_series(Solver, Name, series(Task, Literals, Atoms)), Count, OnModel, none, Outcome).

follow(Next, Count, OnModel, Last, Outcome) :-
    call(Next, [Event]),
    (   Event = set(Atoms)
    ->  set_model(Count, Atoms, Model),
        call(OnModel, Model),
        follow(Next, Count, OnModel, optimum(Model), Outcome)
    ;   Event == exhausted
    ->  Outcome = Last
    ;   Outcome = gave_up
    ).

%!  solve_under_ceilings(+Session, +Literals, +Preferred, -Model) is semidet.
%
%   As session_solve/4, but Preferred is only a hint. Literals has the ceilings of the highest priorities first,
%   and each is an optimum under the others before it.

solve_under_ceilings(Session, Literals, Preferred, Model) :-
    split_ceilings(Session, Literals, Ceilings, Objectives, Others),
    (   Ceilings == []
    ->  session_solve(Session, Literals, Preferred, Model)
    ;   in_turn(Session, Literals-Preferred, Others-Objectives, 2000, Found),
        maplist(holds(Found), Ceilings),
        Model = Found
    ).

in_turn(Session, Literals-Preferred, Others-Objectives, Budget, Model) :-
    session_solver(Session, Solver),
    solver_solve(Solver, Literals, [lean(Preferred), conflicts(Budget)], Result),
    (   Result \== gave_up
    ->  Result = model(Model)
    ;   Larger is 8 * Budget,
        cheaper_models(Session, Others, cheaper(Objectives, Larger), nonvar, Outcome),
        (   Outcome == gave_up
        ->  in_turn(Session, Literals-Preferred, Others-Objectives, Larger, Model)
        ;   Outcome = optimum(Model)
        )
    ).
