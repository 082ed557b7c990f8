:- module(paribus_ground_obstacles, [follow_body/4]).
:- use_module(library(apply), [convlist/3, maplist/3]).
:- use_module(library(lists), [member/2]).
:- use_module('../common/variables', [variables_among/3]).
:- use_module('../kb/core', [outer_variables/2]).
:- use_module(compile, [run_step/2]).
:- use_module(context, [question_context/2]).
:- use_module(plan, [plan/5]).
:- use_module(refusals, [independent_steps/3, refusal_of/2]).

/** <module> Following a body to the first step that fails */

%!  follow_body(+View, +Items, +Needed, -Outcome) is multi.
%
%   Runs the plan of Items one step at a time. See body_outcome/4 in ground.pl.

follow_body(View, Items, Needed0, Outcome) :-
    question_context(View, Context),
    outer_variables(Items, Variables),
    term_variables(Needed0-Variables, Needed),
    plan(Context, Items, [], Needed, Steps),
    maplist(suppliers(Items), Steps, Supplies),
    follow(Steps, Context, Stop),
    outcome(Stop, Context, Supplies, Outcome).

outcome(through, _, _, through).
outcome(stuck(Step), Context, Supplies, stuck(Obstacle, Literals)) :-
    once(( member(Same-Literals, Supplies), Same == Step )),
    obstacle(Step, Context, Obstacle).

suppliers(Items, Step, Step-Literals) :-
    Step = test(cmp(_, A, B)),
    !,
    term_variables(A-B, Variables),
    convlist(supplier(Variables), Items, Literals).
suppliers(_, Step, Step-[]).

supplier(Variables, lit(Literal), Literal) :-
    variables_among(Literal, Variables, [_|_]).

follow([], _, through).
follow([Step|Steps], Context, Stop) :-
    (   refusal_of(run_step(Context, Step), Refusal)
    *-> follow_after(Refusal, Step, Steps, Context, Stop)
    ;   Stop = stuck(Step)
    ).

follow_after(none, _, Steps, Context, Stop) :-
    !,
    follow(Steps, Context, Stop).
follow_after(Refusal, Step, Later, Context, Stop) :-
    independent_steps(Step, Later, Steps),
    follow(Steps, Context, Stop),
    (   Stop == through
    ->  throw(Refusal)
    ;   true
    ).

obstacle(call(Literal, _), _, impossible(Literal)).
obstacle(test(Item), _, Obstacle) :- test_obstacle(Item, Obstacle).
obstacle(assign(A, B), _, equation(A, B)).
obstacle(invert(A, B, _), _, equation(A, B)).
obstacle(domain(_), _, empty_domain).
obstacle(branches(Plans, _), Context, branches(paribus_ground_obstacles:branch_obstacle(Plans, Context))).

test_obstacle(absent(Literal), fact(Literal)) :- !.
test_obstacle(Item, false(Item)).

:- public branch_obstacle/3.

branch_obstacle(Plans, Context, Obstacle) :-
    member(Steps, Plans),
    follow(Steps, Context, stuck(Step)),
    obstacle(Step, Context, Obstacle).
