:- module(paribus_ground_plan,
          [ plan/5,
            clause_plan/5,
            row_plan/7,
            given_steps/4
          ]).
:- use_module(library(apply), [exclude/3, foldl/4, include/3, maplist/3, partition/4]).
:- use_module(library(lists), [append/3, member/2, select/3]).
:- use_module(library(pairs), [map_list_to_pairs/3, pairs_values/2]).
:- use_module('../common/lists', [list//1]).
:- use_module('../common/records', [goal_expansion/2]).
:- use_module('../common/variables', [covered/2, variables_among/3, variables_except/3]).
:- use_module('../kb/core', [as_items/2, head_occurrence/3, outer_variables/2]).
:- use_module('../kb/dependencies', [violation_literal/2]).
:- use_module('../kb/equations', [solved_equation/4]).
:- use_module('../kb/literals', [literal_arguments/2, literal_key/2]).
:- use_module('../kb/spans', [integer_span/5]).
:- use_module('../kb/values', [evaluable/1]).
:- use_module(approximation, [approximation//2]).
:- use_module(context, [context_view/2, recursive_item/2, rule_context/6]).
:- use_module(costs, [call_cost/5, test_cost/3, value_cost/2]).
:- use_module(fractions, [admit_fractions/6]).
:- use_module(growth, [computed/3]).
:- use_module(looped_aggregates, [limits_growth/2]).
:- use_module(modes, [given/3, literal_mode/3]).
:- use_module(safety, [risky/2, safe_steps/2]).
:- use_module(view, [view_definition/3, view_domain/2]).
:- use_module(written, [planned_body/4]).

/** <module> Ordering a body so that bindings flow

A plan finds the instances of a body that are *possible*: exactly the true ones for its
settled items, and at least those that hold in some model for the others. Its steps are

  | call(Literal, Mode)          | Mode has `b` or `f` for each argument, bound or free |
  | test(Item)                   | a settled item, or absent(Literal): no such fact is stored |
  | test(reachable(Aggregate))   | the possible elements of a recursive aggregate can meet its bounds |
  | assign(Pattern, Expression)  | matches Pattern with each value of Expression |
  | invert(Unknown, Known, How)  | solves a linear equation; How is from solved_equation/4 |
  | total(Fun, Elements, Value)  | each value that an aggregate can have |
  | branches(Plans, Once)        | runs each of Plans, or stops at the first success if Once is `true` |
  | goal(Goal, Binds)            | put in by the user of a plan: Goal gives values to the variables of Binds |
  | domain(Variable)             | the last resort |
  | given(Variables)             | these could only range over the domain, which must have their terms |

Contexts are as in context.pl.
*/

%!  plan(+Context, +Items, +Bound, +Needed, -Steps) is det.
%
%   Steps bind the variables Needed, given the variables Bound.

plan(_, [], _, [], Steps) :-
    !,
    Steps = [].
plan(Context, Items, Bound, Needed, Steps) :-
    phrase(foldl(approximation(Context), Items), Tasks),
    phrase(steps(Tasks, Context, Bound, Needed), Steps).

%!  clause_plan(+View, +Key, +Mode, -Context, -Steps) is nondet.
%
%   For each way in which a clause derives the predicate Key.

clause_plan(View, Key, Mode, Context, Steps) :-
    view_definition(View, Key, Row),
    row_plan(View, Key, Mode, Row, Context, _, Steps).

%!  row_plan(+View, +Key, +Mode, +Row, -Context, -Items, -Steps) is nondet.
%
%   As clause_plan/5, for one clause. Items are the conditions that Steps approximate.

row_plan(View, Key, Mode, Row, Context, Items, Steps) :-
    row(Row, [head(Head), where(Where)]),
    planned_body(View, Key, Row, Body),
    (   head_occurrence(Head, lit(Literal), Conditions)
    *-> literal_key(Literal, Key)
    ;   violation_literal(Row, Literal), Conditions = []
    ),
    literal_arguments(Literal, Arguments),
    given(Mode, Arguments, Given),
    term_variables(Given, Bound),
    term_variables(Literal, Needed),
    append(Body, Conditions, Items),
    rule_context(View, Key, Literal, Mode, Where, Context),
    plan(Context, Items, Bound, Needed, Own),
    given_steps(Context, Items, Needed, Last),
    append(Own, Last, Steps).

%!  given_steps(+Context, +Items, +Needed, -Steps) is det.
%
%   What ends the plan of a clause, so that the domain takes in the terms that a call gives to the
%   variables which Items do not bind.

given_steps(Context, Items, Needed, Steps) :-
    (   context_view(Context, View), \+ view_domain(View, none),
        plan(Context, Items, [], Needed, Unaided),
        phrase(foldl(ranging, Unaided), [First|Rest])
    ->  Steps = [given([First|Rest])]
    ;   Steps = []
    ).

ranging(domain(Variable)) --> !, [Variable].
ranging(branches(Plans, _)) --> !, foldl(foldl(ranging), Plans).
ranging(_) --> [].

steps(Tasks0, Context, Bound, Needed) -->
    { partition(ready(Context, Bound), Tasks0, Ready0, Tasks1),
      map_list_to_pairs(test_cost(Context), Ready0, Pairs),
      keysort(Pairs, Sorted),
      pairs_values(Sorted, Ready) },
    foldl(test_step(Context, Bound), Ready),
    (   { next_step(Tasks1, Context, Bound, Step, Binds, Tasks) }
    ->  list(Step),
        { term_variables(Bound-Binds, Bound1) },
        steps(Tasks, Context, Bound1, Needed)
    ;   { foldl(demanded, Tasks1, Demanded, []), variables_except(Demanded-Needed, Bound, [Variable|_]) }
    ->  [domain(Variable)],
        steps(Tasks1, Context, [Variable|Bound], Needed)
    ;   []
    ).

%   An approximation that is only a filter is not worth a walk through the domain.

demanded(Task) -->
    (   { Task = absent(_) }
    ->  []
    ;   { Task = agg(_, Elements, _) ; Task = open_agg(agg(_, Elements, _)) }
    ->  { outer_variables(Elements, First), task_variables(Task, Variables) }, [First, Variables]
    ;   { Task = cmp(=, A, B), evaluable(B) }
    ->  [B, A]
    ;   { task_variables(Task, Variables) }, [Variables]
    ).

task_variables(open_agg(Item), Variables) :-
    !,
    outer_variables([Item], Variables).
task_variables(Item, Variables) :-
    outer_variables([Item], Variables).

ready(Context, Bound, Task) :-
    task_variables(Task, Variables),
    covered(Variables, Bound),
    \+ risky(Context, Task).

test_step(_, Bound, lit(Literal)) -->
    !,
    { literal_mode(Literal, Bound, Mode) },
    [call(Literal, Mode)].
test_step(Context, _, open_agg(Aggregate)) -->
    !,
    ( { limits_growth(Context, Aggregate) } -> [test(reachable(Aggregate))] ; [] ).
test_step(_, _, or(Branches)) -->
    { member(Branch, Branches), Branch == some([], []) },
    !.
test_step(Context, Bound, or(Branches)) -->
    !,
    { maplist(branch_plan(Context, Bound, []), Branches, Plans) },
    (   { recursive_item(Context, or(Branches)) }
    ->  [branches(Plans, false)]
    ;   [branches(Plans, true)]
    ).
test_step(_, _, Task) --> [test(Task)].

branch_plan(Context, Bound, Needed, Branch, Steps) :-
    as_items(Branch, Items),
    plan(Context, Items, Bound, Needed, Steps).

%   Of the tasks that can run without the domain, the cheapest; failing that a span, a
%   split into cases, or the first task that can run at all.

next_step(Tasks0, Context, Bound, Steps, Binds, Tasks) :-
    options(Tasks0, [], Context, Bound, Options),
    include(safe_option(Context), Options, Safe),
    (   Safe = [First|Others0]
    ->  include(calm_option(Context), Others0, Calm),
        exclude(needless_product(Context, Bound, First), Calm, Others),
        keysort([First|Others], [_-option(_, Steps, Binds, Tasks)|_])
    ;   span_steps(Tasks0, Bound, Steps, Binds)
    ->  Tasks = Tasks0
    ;   split_steps(Tasks0, Context, Bound, Steps, Binds)
    ->  Tasks = []
    ;   Options = [_-option(_, Steps, Binds, Tasks)|_]
    ).

span_steps(Tasks, Bound, Steps, [Variable, Low, High]) :-
    integer_span(Tasks, Bound, Variable, Lows, Highs),
    phrase(( tightest(max, Lows, Low), tightest(min, Highs, High), [assign(Variable, '$range'(Low, High))] ), Steps).

%   An aggregate passes over the limits that are undefined.

tightest(Fun, Limits, Limit) -->
    (   { Limits = [Limit] }
    ->  []
    ;   { maplist(limit_element, Limits, Elements) }, [total(Fun, Elements, Limit)]
    ).

limit_element(Limit, element([Value], [Value], [cmp(=, Value, Limit)])).

%   In `0 < X, not 3 < X > 5`, each case of the negated chain confines X only together with the rest.

split_steps(Tasks, Context, Bound, [branches(Plans, false)], Needed) :-
    select(or(Cases), Tasks, Rest),
    forall(member(Case, Cases), Case = cmp(_, _, _)),
    !,
    maplist(task_variables, Tasks, Variables),
    term_variables(Variables, Needed),
    maplist(case_plan(Rest, Context, Bound, Needed), Cases, Plans).

case_plan(Tasks, Context, Bound, Needed, Case, Steps) :-
    phrase(steps([Case|Tasks], Context, Bound, Needed), Steps),
    safe_steps(Context, Steps).

options([], _, _, _, []).
options([Task|After], Before, Context, Bound, Options) :-
    (   task_option(Task, Context, Bound, Cost, Steps0, Binds, New)
    ->  admit_fractions(Context, Bound, Before, After, Steps0, Steps),
        append(New, After, Rest), append(Before, Rest, Tasks),
        Options = [Cost-option(Task, Steps, Binds, Tasks)|More]
    ;   Options = More
    ),
    append(Before, [Task], Before1),
    options(After, Before1, Context, Bound, More).

safe_option(Context, _-option(_, Steps, _, _)) :-
    safe_steps(Context, Steps).

calm_option(Context, _-option(Task, _, _, _)) :-
    \+ risky(Context, Task).

%   A recursion that may not end is called last, with all that can be bound. That is not worth pairing each call with
%   every row of a large table, as in `group(A,C,V) :- open(A), sum(A,B,V), close(B,C)`, if it stays a search anyway.

needless_product(Context, Bound, _-option(lit(Recursive), _, _, Rest), Rows-option(lit(Table), _, _, _)) :-
    Rows > 30,
    variables_among(Table, Bound, []),
    variables_among(Recursive, Bound, [_|_]),
    recursive_item(Context, lit(Recursive)),
    risky(Context, lit(Recursive)),
    exclude(subsumes_term(cmp(_, _, _)), Rest, Givers),
    term_variables(Bound-Givers, Given),
    computed(Rest, Given, Known),
    \+ covered(Recursive, Known).

task_option(Task, Context, Bound, 0, Steps, [], []) :-
    task_variables(Task, Variables),
    covered(Variables, Bound),
    !,
    phrase(test_step(Context, Bound, Task), Steps).
task_option(lit(Literal), Context, Bound, Cost, [call(Literal, Mode)], Literal, []) :-
    literal_mode(Literal, Bound, Mode),
    call_cost(Context, Literal, Mode, Bound, Cost).
task_option(cmp(=, A, B), _, Bound, Cost, [Step], Unknown, []) :-
    member(Unknown-Known, [A-B, B-A]),
    covered(Known, Bound),
    equation_step(Unknown, Known, Bound, Step, Cost).
task_option(or(Branches), Context, Bound, 1000, [branches(Plans, false)], Needed, []) :-
    outer_variables(Branches, Needed),
    maplist(branch_plan(Context, Bound, Needed), Branches, Plans).
task_option(open_agg(Aggregate), Context, Bound, Cost, Steps, Value, New) :-
    task_option(Aggregate, Context, Bound, Cost, Steps, Value, New).
task_option(agg(Fun, Elements, Bounds), _, Bound, 10, [total(Fun, Elements, Value)], Value, New) :-
    outer_variables(Elements, Variables),
    covered(Variables, Bound),
    once(( member(bound(=, Term), Bounds), \+ covered(Term, Bound) )),
    maplist(bound_comparison(Value), Bounds, New).

equation_step(Unknown, Known, Bound, invert(Unknown, Known, Solution), 0) :-
    evaluable(Unknown),
    !,
    solved_equation(Unknown, Known, Bound, Solution).
equation_step(Pattern, Known, _, assign(Pattern, Known), Cost) :-
    value_cost(Known, Cost).

bound_comparison(Value, bound(Op, Term), cmp(Op, Value, Term)).
