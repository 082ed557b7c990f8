:- module(paribus_ground_plan,
          [ plan/5,
            clause_plan/5,
            row_plan/7,
            given_steps/4,
            enumerable/2,
            recursive_item/2,
            literal_mode/3
          ]).
:- use_module(library(apply), [foldl/4, include/3, maplist/3, partition/4]).
:- use_module(library(lists), [append/3, member/2, select/3, sum_list/2]).
:- use_module(library(pairs), [map_list_to_pairs/3, pairs_values/2]).
:- use_module(classify, [violation_literal/2]).
:- use_module('../kb/core', [as_items/2, classical_literal/2, head_occurrence/3, occurrence/4, outer_variables/2]).
:- use_module('../kb/expand', [statement_formula/2]).
:- use_module('../kb/literals', [complement/2, key_literal/2, literal_arguments/2, literal_key/2]).
:- use_module(lookup, [given/3]).
:- use_module(spans, [fixed_factor/2, integer_span/5]).
:- use_module('../kb/values', [evaluable/1]).
:- use_module('../common/variables', [covered/2, variables_except/3]).
:- use_module(view, [settled_item/2, view_definition/3, view_domain/2, view_flag/3, view_info/2]).

/** <module> Ordering a body so that bindings flow

A plan finds the instances of a body that are *possible*: exactly the true ones for its
settled items, and at least those that hold in some model for the others. Its steps are

  | call(Literal, Mode)          | Mode has `b` or `f` for each argument, bound or free |
  | test(Item)                   | a settled item, or absent(Literal): no such fact is stored |
  | assign(Pattern, Expression)  | |
  | invert(Expression, Value)    | solves a linear equation |
  | total(Fun, Elements, Value)  | each value that an aggregate can have |
  | branches(Plans, Once)        | |
  | domain(Variable)             | the last resort |
  | given(Variables)             | these could only range over the domain, which must have their terms |

The context is within(View, Self, Where). Self is `none`, or self(Head, Mode, Rank, Loop) for
the literal that the body derives.
*/

%!  plan(+Context, +Items, +Bound, +Needed, -Steps) is det.
%
%   Steps bind the variables Needed, given the variables Bound.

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
    view_info(View, info(Key, _, Rank, Loop, _, _)),
    Row = row(_, clause(Head, Body, _, _), Where),
    (   head_occurrence(Head, lit(Literal), Conditions)
    *-> literal_key(Literal, Key)
    ;   violation_literal(Row, Literal), Conditions = []
    ),
    literal_arguments(Literal, Arguments),
    given(Mode, Arguments, Given),
    term_variables(Given, Bound),
    term_variables(Literal, Needed),
    append(Body, Conditions, Items),
    Context = within(View, self(Literal, Mode, Rank, Loop), Where),
    plan(Context, Items, Bound, Needed, Own),
    given_steps(Context, Items, Needed, Last),
    append(Own, Last, Steps).

%!  given_steps(+Context, +Items, +Needed, -Steps) is det.
%
%   What ends the plan of a clause, so that the domain takes in the terms that a call gives to the
%   variables which Items do not bind.

given_steps(Context, Items, Needed, Steps) :-
    (   Context = within(View, _, _), \+ view_domain(View, none),
        plan(Context, Items, [], Needed, Unaided),
        phrase(foldl(ranging, Unaided), [First|Rest])
    ->  Steps = [given([First|Rest])]
    ;   Steps = []
    ).

ranging(domain(Variable)) --> !, [Variable].
ranging(branches(Plans, _)) --> !, foldl(foldl(ranging), Plans).
ranging(_) --> [].

%   What can be asked of an item before any model is known. Locals are renamed, because
%   the item is compiled once more to find its ground form.

approximation(Context, Item0) -->
    (   { Item0 = lit(_) ; Item0 = cmp(_, _, _) }
    ->  [Item0]
    ;   { outer_variables([Item0], Outer), copy_term(Outer-Item0, Outer-Item), arg(1, Context, View) },
        (   { Item \= modal(_, _), settled_item(View, Item) }
        ->  [Item]
        ;   open_approximation(Item, Context)
        )
    ).

open_approximation(hyp(_), _) --> [].
open_approximation(each(_, _, _), _) --> [].
open_approximation(not(Item), _) -->
    ( { Item = lit(Literal) } -> [absent(Literal)] ; [] ).
open_approximation(agg(Fun, Elements, Bounds), _) -->
    [open_agg(agg(Fun, Elements, Bounds))].
open_approximation(or(Items), _) -->
    [or(Items)].
open_approximation(some(_, Items), Context) -->
    foldl(approximation(Context), Items).
open_approximation(modal(_, Item), Context) -->
    (   { recursive_item(Context, Item) }
    ->  [or([Item, some([], [])])]          % a belief can support itself
    ;   { as_items(Item, Items) },
        foldl(approximation(Context), Items)
    ).
open_approximation(fml(Formula), _) -->
    { term_variables(Formula, Variables),
      findall(Variables-lit(Literal), classical_literal(Formula, Literal), Pairs),
      maplist(paired(Variables), Pairs, Items) },
    ( { may_be_valid(Formula) } -> [or([some([], [])|Items])] ; [or(Items)] ).

paired(Key, Key-Value, Value).

may_be_valid(Formula) :-
    statement_formula(Formula, Part),
    ( Part == true ; Part == false ; Part = cmp(_, _, _) ).
may_be_valid(Formula) :-
    classical_literal(Formula, Literal),
    complement(Literal, Complement),
    literal_key(Complement, Key),
    classical_literal(Formula, Other),
    literal_key(Other, Key).

%!  recursive_item(+Context, +Item) is semidet.
%
%   Item mentions a predicate that depends on the head.

recursive_item(within(View, self(_, _, Rank, _), _), Item) :-
    occurrence(Item, lit(Literal), _, _),
    literal_key(Literal, Key),
    view_info(View, info(Key, _, Rank, _, _, _)),
    !.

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

list(Items, List, Tail) :- append(Items, Tail, List).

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

task_variables(Task, Variables) :-
    ( Task = open_agg(Item) -> true ; Item = Task ),
    outer_variables([Item], Variables).

ready(Context, Bound, Task) :-
    task_variables(Task, Variables),
    covered(Variables, Bound),
    \+ risky(Context, Task).

%   A call that may not end waits for what the user wrote before it, as that may guard it.

risky(within(View, _, _), Task) :-
    occurrence(Task, lit(Literal), _, _),
    literal_key(Literal, Key),
    ( view_flag(View, Key, endless) ; \+ enumerable(View, Key) ),
    !.

test_cost(within(View, _, _), Task, Cost) :-
    (   Task = cmp(_, _, _) -> Cost = 0
    ;   Task = absent(_) -> Cost = 1
    ;   ( Task = lit(Literal) ; Task = not(lit(Literal)) )
    ->  literal_key(Literal, Key),
        view_info(View, info(Key, _, _, Loop, _, Flags)),
        ( memberchk(facts, Flags) -> Cost = 1 ; Loop == none -> Cost = 2 ; Cost = 4 )
    ;   Cost = 3
    ).

test_step(Context, Bound, Task) -->
    (   { Task = lit(Literal) }
    ->  { literal_mode(Literal, Bound, Mode) }, [call(Literal, Mode)]
    ;   { Task = open_agg(_) }
    ->  []
    ;   { Task = or(Branches) }
    ->  (   { member(Branch, Branches), Branch == some([], []) }
        ->  []
        ;   { maplist(branch_plan(Context, Bound, []), Branches, Plans),
              ( recursive_item(Context, Task) -> Once = false ; Once = true ) },
            [branches(Plans, Once)]
        )
    ;   [test(Task)]
    ).

branch_plan(Context, Bound, Needed, Branch, Steps) :-
    as_items(Branch, Items),
    plan(Context, Items, Bound, Needed, Steps).

%!  literal_mode(+Literal, +Bound, -Mode) is det.

literal_mode(Literal, Bound, Mode) :-
    literal_arguments(Literal, Arguments),
    maplist(argument_mode(Bound), Arguments, Mode).

argument_mode(Bound, Argument, Mode) :-
    ( covered(Argument, Bound) -> Mode = b ; Mode = f ).

%   Of the tasks that can run without the domain, the cheapest; failing that a span, a
%   split into cases, or the first task that can run at all.

next_step(Tasks0, Context, Bound, Steps, Binds, Tasks) :-
    options(Tasks0, [], Context, Bound, Options),
    include(safe_option(Context), Options, Safe),
    (   Safe = [First|Others0]
    ->  include(calm_option(Context), Others0, Others),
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
    arg(1, Context, View),
    safe_steps(View, Steps).

options([], _, _, _, []).
options([Task|After], Before, Context, Bound, Options) :-
    (   task_option(Task, Context, Bound, Cost, Steps, Binds, New)
    ->  append(New, After, Rest), append(Before, Rest, Tasks),
        Options = [Cost-option(Task, Steps, Binds, Tasks)|More]
    ;   Options = More
    ),
    append(Before, [Task], Before1),
    options(After, Before1, Context, Bound, More).

safe_option(within(View, _, _), _-option(_, Steps, _, _)) :-
    safe_steps(View, Steps).

calm_option(Context, _-option(Task, _, _, _)) :-
    \+ risky(Context, Task).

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
    (   evaluable(Unknown)
    ->  \+ range(Known), invertible(Unknown, Bound), Step = invert(Unknown, Known), Cost = 0
    ;   Step = assign(Unknown, Known), range_cost(Known, Cost)
    ).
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

bound_comparison(Value, bound(Op, Term), cmp(Op, Value, Term)).

range(Term) :-
    subsumes_term('$range'(_, _), Term).

range_cost(Term, Cost) :-
    (   \+ range(Term) -> Cost = 0
    ;   Term = '$range'(Low, High), integer(Low), integer(High) -> Cost is max(1, High - Low)
    ;   Cost = 100
    ).

invertible(Expression, Bound) :-
    (   \+ evaluable(Expression)
    ->  true
    ;   Expression = '$op'(-, A)
    ->  invertible(A, Bound)
    ;   Expression = '$op'(Op, A, B),
        select(Known, [A, B], [Unknown]),
        covered(Known, Bound),
        ( Op == (*) -> ground(Known), \+ fixed_factor(Known, 0) ; memberchk(Op, [+, -]) ),
        invertible(Unknown, Bound)
    ->  true
    ).

call_cost(within(View, Self, _), Literal, Mode, Bound, Cost) :-
    (   Self = self(Head, Mode, _, _), same_call(Head, Literal, Mode)
    ->  Cost = 1                            % left recursion reads the table being filled
    ;   literal_key(Literal, Key),
        view_info(View, info(Key, _, _, _, Guess, Flags)),
        ( memberchk(endless, Flags) -> Size = 1.0e12 ; Size is Guess + 2.0 ),
        literal_arguments(Literal, Arguments),
        maplist(freedom(Bound), Arguments, Shares),
        sum_list(Shares, Free),
        length(Arguments, Arity),
        Cost is Size ** (Free / Arity)
    ).

freedom(Bound, Argument, Share) :-
    (   covered(Argument, Bound) -> Share = 0
    ;   term_variables(Argument, All), variables_except(All, Bound, All) -> Share = 1
    ;   Share = 0.5
    ).

same_call(Head, Literal, Mode) :-
    literal_key(Head, Key), literal_key(Literal, Key),
    maplist(literal_arguments, [Head, Literal], [Outer, Inner]),
    maplist(given(Mode), [Outer, Inner], [Given, Passed]),
    Given == Passed.

safe_steps(View, Steps) :-
    \+ ( member(Step, Steps), unsafe_step(Step, View) ).

unsafe_step(domain(_), _).
unsafe_step(branches(Plans, _), View) :-
    member(Steps, Plans),
    \+ safe_steps(View, Steps).
unsafe_step(call(Literal, Mode), View) :-
    literal_key(Literal, Key),
    \+ enumerable(View, Key),
    \+ safe_mode(View, Key, Mode).

%!  enumerable(+View, +Key) is semidet.
%
%   A call with nothing bound finds every literal of the predicate without the domain.

enumerable(View, Key) :-
    (   view_flag(View, Key, facts)
    ->  true
    ;   key_literal(Key, Literal), literal_mode(Literal, [], Mode), safe_mode(View, Key, Mode)
    ).

%   A recursive call is taken to be safe; what was concluded from that goes if it is not.

safe_mode(View, Key, Mode) :-
    (   View:safe(Key, Mode, Known)
    ->  Known \== false
    ;   assertz(View:safe(Key, Mode, supposed)),
        ( forall(clause_plan(View, Key, Mode, _, Steps), safe_steps(View, Steps)) -> Safe = true ; Safe = false ),
        retractall(View:safe(Key, Mode, _)),
        assertz(View:safe(Key, Mode, Safe)),
        (   Safe == true
        ->  true
        ;   view_info(View, info(Key, _, _, Loop, _, _)),
            Loop \== none,
            view_info(View, info(Other, _, _, Loop, _, _)),
            retractall(View:safe(Other, _, true)),
            fail
        )
    ).
