:- module(test_solve_random, [agrees_with_brute_force/3]).
:- use_module(library(plunit)).
:- use_module(library(apply), [include/3, maplist/2, maplist/3]).
:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(library(lists), [append/3, member/2, subset/2]).
:- use_module(library(random), [maybe/0, maybe/1, random_between/3, random_member/2]).
:- use_module('../../prolog/paribus/solve/solver').

/** <module> Random incremental programs against the definition of an answer set

A set of atoms is a bit mask here.
*/

:- begin_tests(solve_random).

test(agrees_with_brute_force, forall(member(Kind, [normal, choice, disjunctive, dense, mixed, bounds]))) :-
    forall(between(1, 150, Seed), agrees_with_brute_force(prolog, Kind, Seed)).

test(an_unchosen_head_does_not_protect_a_head_cycle, Sets == [2]) :-
    solver_new([engine(prolog)], Solver),
    solver_add(Solver, 3, [rule([1, 2], []), rule([2], [1]), rule([1], [3]), choice([3], [2]),
                           rule([], [3])]),
    enumerate(Solver, 3, Sets).

:- end_tests(solve_random).

%!  agrees_with_brute_force(+Engine, +Kind, +Seed) is det.
%
%   Throws if one seeded series of steps and calls has a wrong result. Every change to the solver
%   is backtracked over.

agrees_with_brute_force(Engine, Kind, Seed) :-
    set_random(seed(Seed)),
    \+ \+ ( solver_new([engine(Engine)], New), nb_linkval(test_solver, New) ),
    nb_getval(test_solver, Solver),
    random_between(1, 3, Steps),
    (   steps(Steps, Kind, Solver, 0, [])
    ->  solver_close(Solver)
    ;   throw(disagreement(Engine, Kind, Seed))
    ).

steps(Left, Kind, Solver, Known, Rules0) :-
    Most is min(6, 8 - Known),
    random_between(0, Most, New),
    Atoms is max(1, Known + New),
    random_rules(Kind, Known, Atoms, Added),
    append(Rules0, Added, Rules),
    \+ \+ solver_add(Solver, Atoms, Added),
    findall(Set, answer_set(Rules, Atoms, Set), Sets),
    forall(between(1, 4, _), random_call(Solver, Atoms, Sets)),
    (   Left == 1
    ->  enumerate(Solver, Atoms, Found),
        msort(Found, Sets)
    ;   Next is Left - 1,
        steps(Next, Kind, Solver, Atoms, Rules)
    ).

random_call(Solver, Atoms, Sets) :-
    random_list(0, 3, random_literal(Atoms), Assumptions),
    random_list(0, 4, random_literal(Atoms), Preferred),
    solver_solve(Solver, Assumptions, [prefer(Preferred)], Result),
    include(all_hold(Assumptions), Sets, Allowed),
    (   Result = model(Model)
    ->  model_set(Model, Atoms, Set),
        memberchk(Set, Allowed),
        include(holds(Set), Preferred, Met),
        \+ ( member(Other, Allowed), all_hold(Met, Other),
             member(Literal, Preferred), holds(Other, Literal), \+ holds(Set, Literal) )
    ;   Result = core(Core),
        subset(Core, Assumptions),
        include(all_hold(Core), Sets, [])
    ).

enumerate(Solver, Atoms, Sets) :-
    solver_solve(Solver, [], [], Result),
    (   Result = model(Model)
    ->  model_set(Model, Atoms, Set),
        findall(Literal, ( arg(Atom, Model, Bit), Literal is Atom * (2 * Bit - 1) ), Body),
        solver_add(Solver, Atoms, [rule([], Body)]),
        Sets = [Set|Rest],
        enumerate(Solver, Atoms, Rest)
    ;   Result == core([]),
        Sets = []
    ).

model_set(Model, Atoms, Set) :-
    functor(Model, _, Atoms),
    aggregate_all(sum(Bit << (Atom - 1)), arg(Atom, Model, Bit), Set).

% Programs

random_rules(Kind, Known, Atoms, Rules) :-
    Most is 2 * (Atoms - Known) + 2,
    random_list(1, Most, random_rule(Kind, Known, Atoms), Rules0),
    include(acyclic_weight(Rules0), Rules0, Rules).

random_rule(Kind, Known, Atoms, Rule) :-
    shapes(Kind, Shapes),
    (   ( Known == Atoms ; maybe(0.05) )
    ->  random_list(1, 3, random_literal(Atoms), Body),
        Rule = rule([], Body)
    ;   random_member(Shape, Shapes),
        First is Known + 1,
        shaped_rule(Shape, random_between(First, Atoms), Atoms, Rule)
    ).

shapes(normal, [normal]).
shapes(choice, [normal, normal, choice]).
shapes(disjunctive, [positive, positive, positive, normal, disjunctive, disjunctive]).
shapes(dense, [positive, positive, positive, disjunctive, guess, guess, choice, choice]).
shapes(bounds, [choice, choice, bound, bound, bound]).
shapes(mixed, [normal, positive, choice, disjunctive, weight]).

shaped_rule(normal, Head, Atoms, rule([Atom], Body)) :-
    call(Head, Atom),
    random_list(1, 3, random_literal(Atoms), Body).
shaped_rule(positive, Head, Atoms, rule([Atom], Body)) :-
    call(Head, Atom),
    random_list(1, 2, random_between(1, Atoms), Body).
shaped_rule(choice, Head, Atoms, choice(Heads, Body)) :-
    random_list(0, 3, Head, Heads),
    random_list(0, 2, random_literal(Atoms), Body).
shaped_rule(disjunctive, Head, Atoms, rule(Heads, Body)) :-
    random_list(2, 4, Head, Heads),
    random_list(0, 1, random_literal(Atoms), Body).
shaped_rule(guess, Head, _, rule(Heads, [])) :-
    random_member(Most, [2, 2, 2, 20]),
    random_list(2, Most, Head, Heads).
shaped_rule(weight, Head, Atoms, weight(Atom, Bound, Pairs)) :-
    call(Head, Atom),
    random_member(Scale, [1, 1, 1, 3000000001, 100000000000000000000]),
    random_list(0, 5, random_pair(Atoms, Scale), Pairs),
    random_between(-1, 7, Units),
    Bound is Units * Scale.
shaped_rule(bound, Head, Atoms, weight(Atom, Bound, Pairs)) :-
    call(Head, Atom),
    include(among(Atoms), [1-2, -2-1, 3-3, 4-1, 2-2], Pairs),
    random_between(0, 9, Bound).

among(Atoms, Literal-_) :-
    abs(Literal) =< Atoms.

random_pair(Atoms, Scale, Literal-Weight) :-
    random_literal(Atoms, Literal),
    random_between(1, 3, Units),
    random_between(0, 1, Extra),
    Weight is Units * Scale + Extra.

random_literal(Atoms, Literal) :-
    random_between(1, Atoms, Atom),
    ( maybe -> Literal = Atom ; Literal is -Atom ).

random_list(Least, Most, Element, List) :-
    random_between(Least, Most, Length),
    length(List, Length),
    maplist(Element, List).

acyclic_weight(Rules, Rule) :-
    \+ ( Rule = weight(Head, _, Pairs), member(Atom-_, Pairs), reaches(Rules, [Atom], [], Head) ).

reaches(Rules, [Atom|Open], Seen, Target) :-
    (   Atom == Target
    ->  true
    ;   memberchk(Atom, Seen)
    ->  reaches(Rules, Open, Seen, Target)
    ;   findall(Next, ( member(Rule, Rules), depends(Rule, Atom, Next) ), More, Open),
        reaches(Rules, More, [Atom|Seen], Target)
    ).

depends(rule(Heads, Body), Head, Literal) :- memberchk(Head, Heads), member(Literal, Body).
depends(choice(Heads, Body), Head, Literal) :- memberchk(Head, Heads), member(Literal, Body).
depends(weight(Head, _, Pairs), Head, Literal) :- member(Literal-_, Pairs).

% The definition: a model of which no proper subset is a model of the reduct.

answer_set(Rules, Atoms, Set) :-
    Last is (1 << Atoms) - 1,
    between(0, Last, Set),
    maplist(satisfied(Set, Set), Rules),
    \+ ( between(0, Set, Smaller), Smaller < Set, Smaller /\ Set =:= Smaller,
         maplist(satisfied(Set, Smaller), Rules) ).

satisfied(Set, Here, rule(Heads, Body)) :-
    (   maplist(in_reduct(Set, Here), Body)
    ->  once(( member(Head, Heads), holds(Here, Head) ))
    ;   true
    ).
satisfied(Set, Here, choice(Heads, Body)) :-
    (   maplist(in_reduct(Set, Here), Body)
    ->  forall(( member(Head, Heads), holds(Set, Head) ), holds(Here, Head))
    ;   true
    ).
satisfied(Set, Here, weight(Head, Bound, Pairs)) :-
    aggregate_all(sum(W), ( member(Literal-W, Pairs), in_reduct(Set, Here, Literal) ), Sum),
    ( Sum >= Bound -> holds(Here, Head) ; true ).

in_reduct(Set, Here, Literal) :-
    ( Literal > 0 -> holds(Here, Literal) ; holds(Set, Literal) ).

all_hold(Literals, Set) :-
    maplist(holds(Set), Literals).

holds(Set, Literal) :-
    (Set >> (abs(Literal) - 1)) /\ 1 =:= (sign(Literal) + 1) // 2.
