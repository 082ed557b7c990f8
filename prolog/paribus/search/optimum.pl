:- module(paribus_optimum,
          [ optimal_bounds/3,
            optimal_bounds/4,
            next_smallest_set/4
          ]).
:- use_module(library(apply), [foldl/4, foldl/5, maplist/2, maplist/3]).
:- use_module(library(lists), [append/2, append/3, member/2, reverse/2, sum_list/2]).
:- use_module(library(option), [option/2, option/3]).
:- use_module(library(ordsets), [ord_intersection/3]).
:- use_module(library(pairs), [group_pairs_by_key/2, pairs_keys/2]).
:- use_module(library(record), [record/1]).
:- use_module('../solve/solver', [solver_in_clasp/1, solver_minimises/2, solver_solve/4, solver_try/4]).
:- use_module(ceilings, [ceiling/4, cheaper_models/5, note_proof_by_cores/3, split_ceilings/5]).
:- use_module(cores, [cores_bound/3, cores_demands/2, cores_floor/2, cores_new/2, cores_relax/3, cores_widen/3]).
:- use_module(series, [series_new/4, series_next/3]).
:- use_module(session,
              [ negative/2, session_label/3, session_memo/4, session_property/2, session_solve/4, session_solver/2 ]).
:- use_module(truth, [holds/2, weight_in/3]).

/** <module> The least cost, priority by priority

Two methods close in on it. *Cores* raise a floor (cores.pl), and excel where many small conflicts each force a
cost. *Descent* asks for ever cheaper models, and excels where weights differ widely, as in a knapsack. Neither
can be told from the other in advance, so they take turns, and the likelier one gets the larger share.

Each question goes to the bare solver first, since what it refutes no caller's Find can give. In clasp, which
prints no cores, that method is its own (ceilings.pl).
*/

:- meta_predicate
    optimal_bounds(+, 3, -),
    optimal_bounds(+, 3, :, -).

%   `fixed` are the bounds of the higher priorities. `best` is best(Model), the cheapest so far, and changes in place.

:- record(task(session, find, exact, given, on_model, best, fixed=[], objective)).

%   No model costs less than `floor`. Descent next tries `stride` below the best cost. The efforts are inferences.

:- record(progress(floor=0, stride=1, cores, cores_effort=0, descent_effort=0)).

%!  optimal_bounds(+Session, :Find, -Bounds) is det.
%!  optimal_bounds(+Session, :Find, :Options, -Bounds) is det.
%
%   Of the models that call(Find, Assumed, Preferred, Model) can give, the literals Bounds hold
%   in just the cheapest. Options:
%
%     | costs(Levels)   | lists of Weight-Formula pairs, highest priority first, in place of the session's |
%     | given(Literals) | Find always assumes these |
%     | exact(true)     | Find gives every model of the solver's that has them |
%     | on_model(Goal)  | is called on the first model and on each better one |

optimal_bounds(Session, Find, Bounds) :-
    optimal_bounds(Session, Find, [], Bounds).

optimal_bounds(Session, Find, Module:Options, Bounds) :-
    session_property(Session, costs(Own)),
    option(costs(Levels), Options, Own),
    maplist(objective(Session), Levels, Objectives),
    append(Objectives, Terms),
    findall(Cheap, ( member(_-Literal, Terms), negative(Literal, Cheap) ), Hint),
    (   Terms \== [],
        call(Find, [], Hint, Model)
    ->  option(given(Given), Options, []),
        option(exact(Exact), Options, false),
        option(on_model(OnModel), Options, nonvar),
        make_task([session(Session), find(Find), exact(Exact), given(Given), on_model(Module:OnModel), best(best(_))],
                  Task),
        keep(Task, Model),
        foldl(minimise(Task), Objectives, [], Bounds)
    ;   Bounds = []
    ).

%   Positive whole weights on distinct literals, which rank the models as Pairs do.

objective(Session, Pairs, Objective) :-
    foldl(common_denominator, Pairs, 1, Scale),
    maplist(weighted_atom(Session, Scale), Pairs, Weighted),
    keysort(Weighted, Sorted),
    group_pairs_by_key(Sorted, Groups),
    findall(Size-Literal,
            ( member(Atom-Weights, Groups), sum_list(Weights, Weight), Weight =\= 0,
              Size is abs(Weight), Literal is sign(Weight) * Atom ),
            Objective).

common_denominator(Weight-_, Scale0, Scale) :-
    Scale is lcm(Scale0, denominator(Weight)).

weighted_atom(Session, Scale, Weight-Formula, Atom-Whole) :-
    session_label(Session, Formula, Literal),
    Atom is abs(Literal),
    Whole is sign(Literal) * Weight * Scale.

keep(Task, Model) :-
    task_best(Task, Best),
    nb_setarg(1, Best, Model),
    task_on_model(Task, OnModel),
    call(OnModel, Model).

offer(Task, Model) :-
    task_objective(Task, Objective),
    weight_in(Model, Objective, Cost),
    best_cost(Task, Least),
    (   Cost < Least
    ->  keep(Task, Model)
    ;   true
    ).

best_cost(Task, Cost) :-
    task_best(Task, best(Model)),
    task_objective(Task, Objective),
    weight_in(Model, Objective, Cost).

minimise(Task0, Objective, Fixed, Bounds) :-
    set_task_fields([fixed(Fixed), objective(Objective)], Task0, Task),
    cores_new(Objective, Cores),
    make_progress([cores(Cores)], Progress),
    close_in(Task, Progress, Bound),
    append(Fixed, [Bound], Bounds).

close_in(Task, Progress0, Bound) :-
    task_session(Task, Session),
    session_solver(Session, Solver),
    best_cost(Task, Cost),
    progress_cores(Progress0, Cores),
    (   cores_floor(Cores, Cost)
    ->  cores_bound(Session, Cores, Bound)
    ;   proved(Task, Progress0)
    ->  best_ceiling(Task, Bound)
    ;   solver_in_clasp(Solver)
    ->  in_clasp(Task, Progress0, Bound)
    ;   take_turn(Task, Progress0, Progress),
        close_in(Task, Progress, Bound)
    ).

proved(Task, Progress) :-
    best_cost(Task, Cost),
    progress_floor(Progress, Floor),
    Floor >= Cost.

best_ceiling(Task, Ceiling) :-
    best_cost(Task, Cost),
    task_ceiling(Task, Cost, Ceiling).

task_ceiling(Task, Most, Ceiling) :-
    task_session(Task, Session),
    task_objective(Task, Objective),
    ceiling(Session, Objective, Most, Ceiling).

raise_floor(Floor, Progress0, Progress) :-
    progress_floor(Progress0, Old),
    Higher is max(Old, Floor),
    set_floor_of_progress(Higher, Progress0, Progress).

%   Cores cut weights into ever smaller pieces unless there are few different ones.

favours_cores(Task) :-
    task_objective(Task, Objective),
    pairs_keys(Objective, Weights),
    sort(Weights, Distinct),
    length(Distinct, Count),
    Count =< 3.

assumptions(Task, Literals, Assumed) :-
    task_given(Task, Given),
    task_fixed(Task, Fixed),
    append([Given, Fixed, Literals], Assumed).

%   Result is `found`, core(Literals) or `gave_up`. Budget is conflicts(N), in_prolog(N) or `none`.

attempt(Task, Literals, Budget, Result) :-
    ask_solver(Task, Literals, Budget, Answer),
    (   Answer = model(Candidate)
    ->  confirm(Task, Literals, Budget, Candidate, Result)
    ;   Result = Answer
    ).

ask_solver(Task, Literals, Budget, Answer) :-
    task_session(Task, Session),
    session_solver(Session, Solver),
    assumptions(Task, Literals, Assumed),
    (   Budget = in_prolog(Conflicts)
    ->  solver_try(Solver, Assumed, Conflicts, Answer)
    ;   solver_solve(Solver, Assumed, [Budget], Answer)
    ).

confirm(Task, _, _, Model, found) :-
    task_exact(Task, true),
    !,
    offer(Task, Model).
confirm(Task, Literals, _, _, found) :-
    task_find(Task, Find),
    task_fixed(Task, Fixed),
    append(Fixed, Literals, Assumed),
    call(Find, Assumed, [], Model),
    !,
    offer(Task, Model).
confirm(Task, Literals, Budget, _, core(Core)) :-
    (   ask_solver(Task, Literals, Budget, core(Learnt))        % from what Find has just taught it
    ->  Core = Learnt
    ;   Core = Literals
    ).

%   Strides double while they succeed, since a failure is the expensive outcome. Fails if the budget runs out.

descend(Task, Budget, Progress0, Progress) :-
    best_cost(Task, Cost),
    progress_floor(Progress0, Floor),
    progress_stride(Progress0, Stride),
    Target is max(Cost - Stride, (Floor + Cost) div 2),
    task_ceiling(Task, Target, Ceiling),
    attempt(Task, [Ceiling], Budget, Result),
    (   Result == found
    ->  Longer is 2 * Stride,
        set_stride_of_progress(Longer, Progress0, Progress)
    ;   Result = core(_),
        Higher is Target + 1,
        set_progress_fields([floor(Higher), stride(1)], Progress0, Progress)
    ).

                /*******************************
                *           IN PROLOG          *
                *******************************/

take_turn(Task, Progress0, Progress) :-
    progress_cores_effort(Progress0, OnCores),
    progress_descent_effort(Progress0, OnDescent),
    (   cores_are_due(Task, OnCores, OnDescent)
    ->  turn(find_core(Task), OnCores, Effort, Progress0, Progress1),
        set_cores_effort_of_progress(Effort, Progress1, Progress)
    ;   turn(descend(Task), OnDescent, Effort, Progress0, Progress1),
        set_descent_effort_of_progress(Effort, Progress1, Progress)
    ).

cores_are_due(Task, OnCores, OnDescent) :-
    (   favours_cores(Task)
    ->  OnCores =< 3 * OnDescent + 500000
    ;   12 * OnCores =< OnDescent
    ).

%   Turns start short, since under a ceiling on thousands of literals each conflict is dear.

turn(Method, Effort0, Effort, Progress0, Progress) :-
    Conflicts is 30 + Effort0 // 2000,
    statistics(inferences, Before),
    (   call(Method, in_prolog(Conflicts), Progress0, Advanced)
    ->  Progress = Advanced
    ;   Progress = Progress0
    ),
    statistics(inferences, After),
    Effort is Effort0 + After - Before.

find_core(Task, Budget, Progress0, Progress) :-
    progress_cores(Progress0, Cores0),
    cores_demands(Cores0, Demands),
    attempt(Task, Demands, Budget, Result),
    (   Result == found
    ->  task_session(Task, Session),
        cores_widen(Session, Cores0, Cores)
    ;   Result = core(Literals),
        among_demands(Literals, Demands, Rough),
        trim(Task, Rough, Core),
        cores_relax(Core, Cores0, Cores)
    ),
    cores_floor(Cores, Floor),
    set_cores_of_progress(Cores, Progress0, Progress1),
    raise_floor(Floor, Progress1, Progress).

among_demands(Literals, Demands, Core) :-
    sort(Literals, Blamed),
    sort(Demands, Made),
    ord_intersection(Blamed, Made, Core).

%   In the opposite order, and with what was just learnt, fewer of the demands often suffice.

trim(Task, Rough, Core) :-
    Rough = [_, _|_],
    reverse(Rough, Reversed),
    ask_solver(Task, Reversed, in_prolog(20), core(Literals)),
    among_demands(Literals, Rough, Smaller),
    Smaller \== Rough,
    !,
    trim(Task, Smaller, Core).
trim(_, Core, Core).

                /*******************************
                *           IN CLASP           *
                *******************************/

in_clasp(Task, Progress, Bound) :-
    task_session(Task, Session),
    task_objective(Task, Objective),
    session_solver(Session, Solver),
    (   \+ solver_minimises(Solver, Objective)
    ->  Turns = descent
    ;   favours_cores(Task), task_exact(Task, true)
    ->  Turns = alternate(5000)
    ;   Turns = cores_once(3000)
    ),
    clasp_turns(Turns, Task, Progress, Method),
    best_ceiling(Task, Bound),
    (   Method == cores, task_exact(Task, true)
    ->  note_proof_by_cores(Session, Bound, Objective)
    ;   true
    ).

%   Method is the one that ended the search. A change of budget costs clasp all that it has learnt, so where descent
%   is the likelier it is not interrupted.

clasp_turns(descent, Task, Progress, descent) :-
    descend_while_possible(Task, none, Progress, _).
clasp_turns(cores_once(Conflicts), Task, Progress0, Method) :-
    clasp_cores(Task, Conflicts, Progress0, Progress),
    (   proved(Task, Progress)
    ->  Method = cores
    ;   clasp_turns(descent, Task, Progress, Method)
    ).
clasp_turns(alternate(Conflicts), Task, Progress0, Method) :-
    clasp_cores(Task, Conflicts, Progress0, Progress1),
    Share is min(Conflicts, 5000 + Conflicts // 2),
    descend_while_possible(Task, conflicts(Share), Progress1, Progress),
    (   proved(Task, Progress1), Progress == Progress1
    ->  Method = cores
    ;   proved(Task, Progress)
    ->  Method = descent
    ;   More is 8 * Conflicts,
        clasp_turns(alternate(More), Task, Progress, Method)
    ).

descend_while_possible(Task, Budget, Progress0, Progress) :-
    (   \+ proved(Task, Progress0),
        descend(Task, Budget, Progress0, Progress1)
    ->  descend_while_possible(Task, Budget, Progress1, Progress)
    ;   Progress = Progress0
    ).

%   The bare solver's optimum is a floor, and unless the task is exact Find must still reach it.

clasp_cores(Task, Conflicts, Progress0, Progress) :-
    task_session(Task, Session),
    task_objective(Task, Objective),
    assumptions(Task, [], Assumed),
    split_ceilings(Session, Assumed, Ceilings, Higher, Literals),
    append(Higher, [Objective], Objectives),
    cheaper_models(Session, Literals, cheaper(Objectives, Conflicts), offer_if_exact(Task, Ceilings), Outcome),
    (   Outcome = optimum(Model)
    ->  weight_in(Model, Objective, Least),
        reach(Task, Least, Floor),
        raise_floor(Floor, Progress0, Progress)
    ;   Progress = Progress0
    ).

offer_if_exact(Task, Ceilings, Model) :-
    (   task_exact(Task, true),
        maplist(holds(Model), Ceilings)
    ->  offer(Task, Model)
    ;   true
    ).

reach(Task, Least, Least) :-
    best_cost(Task, Least),
    !.
reach(Task, Least, Floor) :-
    task_ceiling(Task, Least, Ceiling),
    attempt(Task, [Ceiling], none, Result),
    (   Result == found
    ->  Floor = Least
    ;   Floor is Least + 1
    ).

%!  next_smallest_set(+Session, +Literals, +Atoms, -Set) is semidet.
%
%   Set has those of Atoms that are true in one of the solver's models with Literals, no such model has fewer,
%   and it was not given before.

next_smallest_set(Session, Literals, Atoms, Set) :-
    session_memo(Session, smallest(Literals), smallest_series(Session, Literals, Atoms), Series),
    series_next(Session, Series, Set).

smallest_series(Session, Literals, Atoms, Series) :-
    findall(1-Atom, member(Atom, Atoms), Pairs),
    optimal_bounds(Session, solve_with(Session, Literals), [costs([Pairs]), given(Literals), exact(true)], Bounds),
    append(Literals, Bounds, Assumed),
    sort(Atoms, Ordered),
    series_new(all, Assumed, Ordered, Series).

solve_with(Session, Given, Literals, Preferred, Model) :-
    append(Given, Literals, Assumed),
    session_solve(Session, Assumed, Preferred, Model).
