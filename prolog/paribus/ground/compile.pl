:- module(paribus_ground_compile,
          [ solve_items/3,
            run_step/2,
            steps_goal/4,
            conjunction_goal/6,
            formula_goal/5,
            steps_goal/5
          ]).
:- use_module(library(apply), [exclude/3, foldl/5, maplist/3, maplist/4, maplist/5]).
:- use_module(library(lists), [append/3]).
:- use_module('../common/variables', [covered/2]).
:- use_module('../kb/core', [as_items/2, occurrence/4, outer_variables/2]).
:- use_module('../kb/literals', [literal_key/2]).
:- use_module(aggregates, []).
:- use_module(arithmetic, [assignment_goal/4, comparison_goal/5, refusals_goal/3, solution_goal/3]).
:- use_module(code, [conjoin/2, disjoin/2]).
:- use_module(context,
              [ context_loop/2, context_view/2, context_where/2, inner_context/2, question_context/2,
                recursive_item/2 ]).
:- use_module(domain, []).
:- use_module(limits, []).
:- use_module(lookup, [lookup_goal/4]).
:- use_module(looped_aggregates, [growing_total_goal/6, looped_aggregate/2, reachable_bounds_goal/4]).
:- use_module(modes, [given/3, literal_mode/3]).
:- use_module(non_numbers, []).
:- use_module(plan, [plan/5]).
:- use_module(predicates, [literal_goal/4, recursive_goal/6]).
:- use_module(refusals, [guarded_goal/5]).
:- use_module(safety, [enumerable/2]).
:- use_module(view, [settled_item/2, view_loop/3]).
:- use_module(widening, []).

/** <module> Plans and items as Prolog goals

A goal is called in the module of its view. It calls only facts, the code of predicates.pl and fixed
helpers, so no name of the user's is ever run.
*/

%!  run_step(+Context, +Step) is nondet.
%
%   Runs one step of a plan whose earlier steps have run.

run_step(Context, Step) :-
    steps_goal([Step], Context, [], Goal),
    context_view(Context, View),
    call(View:Goal).

%!  solve_items(+View, +Items, +Needed) is nondet.
%
%   Binds the variables of Needed for each possible instance of Items.

solve_items(View, Items, Needed) :-
    term_variables(Needed, Variables),
    question_context(View, Context),
    possible_goal(Context, Items, [], Variables, Goal),
    call(View:Goal).

possible_goal(Context, Items, Bound, Needed, Goal) :-
    plan(Context, Items, Bound, Needed, Steps),
    inner_context(Context, Inner),
    steps_goal(Steps, Inner, Bound, Goal).

%!  conjunction_goal(+Context, +Items, +Bound, +Needed, -Formulas, -Goal) is det.
%
%   Goal finds each possible instance of Items, and Formulas is then what remains to be
%   decided of it.

conjunction_goal(Context, Items, Bound0, Needed0, Formulas, Goal) :-
    context_view(Context, View),
    outer_variables(Items, Variables),
    term_variables(Bound0-Needed0-Variables, Bound),
    possible_goal(Context, Items, Bound0, Bound, Find),
    exclude(settled_item(View), Items, Open),
    maplist(formula_goal(Context, Bound), Open, Formulas, Goals),
    conjoin([Find|Goals], Goal).

%!  formula_goal(+Context, +Bound, +Item, -Formula, -Goal) is det.
%
%   Goal makes Formula the ground formula of Item, all of whose outer variables are Bound.

formula_goal(Context, Bound, Item, Formula, Goal) :-
    (   context_view(Context, View), settled_item(View, Item)
    ->  possible_goal(Context, [Item], Bound, [], Test),
        Goal = ( \+ Test -> Formula = false ; Formula = true )
    ;   open_formula(Item, Context, Bound, Formula, Goal)
    ).

open_formula(lit(Literal), _, _, lit(Literal), true).
open_formula(hyp(Atom), _, _, lit(Atom), true).
open_formula(fml(Tree), Context, _, lit('$formula'(Tree)), Goal) :-
    context_where(Context, Where),
    refusals_goal(Tree, Where, Goal).
open_formula(not(Item), Context, Bound, not(Formula), Goal) :-
    formula_goal(Context, Bound, Item, Formula, Goal).
open_formula(modal(Op, Item), Context, Bound, Formula, Goal) :-
    formula_goal(Context, Bound, Item, Inner, Goal),
    modal_formula(Op, Inner, Formula).
open_formula(or(Items), Context, Bound, or(Formulas), Goal) :-
    maplist(formula_goal(Context, Bound), Items, Formulas, Goals),
    conjoin(Goals, Goal).
open_formula(some(_, Items), Context, Bound, or(Instances),
             (findall(and(Formulas), Find, All), sort(All, Instances))) :-
    conjunction_goal(Context, Items, Bound, [], Formulas, Find).
open_formula(each(Locals, Items, Then), Context, Bound0, and(Instances), findall(Instance, (Find, Goal), Instances)) :-
    conjunction_goal(Context, Items, Bound0, Locals, Formulas, Find),
    append(Locals, Bound0, Bound),
    formula_goal(Context, Bound, Then, Formula, Goal),
    (   recursive_item(Context, some([], Items))
    ->  Instance = implies(and(Formulas), Formula)
    ;   Instance = or([not(and(Formulas)), Formula])
    ).
open_formula(agg(Fun, Elements, Bounds), Context, Bound, Formula, Goal) :-
    elements_goal(Context, Bound, Elements, Pairs, Find),
    number_check(Context, Fun, Pairs, Bounds, Check),
    (   looped_aggregate(Context, agg(Fun, Elements, Bounds))
    ->  Goal = ( Find, Check, paribus_ground_aggregates:looped_formula(Fun, Pairs, Bounds, Formula) )
    ;   Goal = ( Find, Check, paribus_ground_aggregates:aggregate_formula(Fun, Pairs, Bounds, Formula) )
    ).

modal_formula(k, Formula, k(Formula)).
modal_formula(m, Formula, not(k(not(Formula)))).

%   The goal warns of weights and bounds that are no numbers.

number_check(Context, Fun, Pairs, Bounds,
             ( paribus_ground_non_numbers:check_weights(Fun, Pairs, Where),
               paribus_ground_non_numbers:check_bounds(Fun, Bounds, Where) )) :-
    context_where(Context, Where).

elements_goal(Context, Bound, Elements, Pairs, findall(Pair, Goal, Pairs)) :-
    maplist(element_goal(Context, Bound, Pair), Elements, Goals),
    disjoin(Goals, Goal).

element_goal(Context, Bound, Pair, element(Locals, Tuple, Items), (Find, Pair = Tuple-and(Formulas))) :-
    conjunction_goal(Context, Items, Bound, Locals, Formulas, Find).

%!  steps_goal(+Steps, +Context, +Bound, -Goal) is det.
%!  steps_goal(+Steps, +Context, +Bound0, -Bound, -Goal) is det.
%
%   Goal runs a plan. Bound has the variables that have values after it.

steps_goal(Steps, Context, Bound, Goal) :-
    chained_steps(Steps, Context, Goal, Bound-[], _).

steps_goal(Steps, Context, Bound0, Bound, Goal) :-
    chained_steps(Steps, Context, Goal, Bound0-[], Bound-_).

%   The state is Bound-Finite. Finite has the variables whose values come from answers,
%   and so cannot grow from call to call.

chained_steps(Steps, Context, Goal, State0, State) :-
    step_goals(Steps, Context, Goals, State0, State),
    conjoin(Goals, Goal).

step_goals([], _, [], State, State).
step_goals([Step|Later], Context, [Goal|Goals], State0, State) :-
    step_goal(Context, Step, Own, State0, State1),
    guarded_goal(Context, Step, Later, Own, Goal),
    step_goals(Later, Context, Goals, State1, State).

step_goal(Context, Step, Goal, Bound0-Finite0, Bound-Finite) :-
    step(Step, Context, Bound0-Finite0, Goal, Binds, Kind),
    term_variables(Bound0-Binds, Bound),
    finite_after(Kind, Binds, Finite0, Finite).

finite_after(finite, Binds, Finite0, Finite) :- term_variables(Finite0-Binds, Finite).
finite_after(open, _, Finite, Finite).

call_kind(View, Key, finite) :- enumerable(View, Key), !.
call_kind(_, _, open).

value_kind(Expression, Finite, finite) :- covered(Expression, Finite), !.
value_kind(_, _, open).

step(call(Literal, Mode), Context, _-Finite, Goal, Literal, Kind) :-
    context_view(Context, View),
    literal_key(Literal, Key),
    call_kind(View, Key, Kind),
    (   context_loop(Context, Loop), Loop \== none, view_loop(View, Key, Loop)
    ->  recursive_goal(Kind, Context, Literal, Mode, Finite, Goal)
    ;   literal_goal(View, Literal, Mode, Goal)
    ).
step(goal(Goal, Binds), _, _, Goal, Binds, open).
step(test(Item), Context, Bound-_, Goal, [], open) :-
    test_goal(Item, Context, Bound, Goal).
step(assign(Pattern, Expression), Context, _-Finite, Goal, Pattern, Kind) :-
    context_where(Context, Where),
    assignment_goal(Pattern, Expression, Where, Goal),
    value_kind(Expression, Finite, Kind).
step(invert(Unknown, Known, Solution), Context, _-Finite, Goal, Unknown, Kind) :-
    context_where(Context, Where),
    solution_goal(Solution, Where, Goal),
    value_kind(Known, Finite, Kind).
step(total(Fun, Elements, Value), Context, Bound-_, Goal, Value, open) :-
    growing_total_goal(Context, Bound, Fun, Elements, Value, Goal),
    !.
step(total(Fun, Elements, Value), Context, Bound-_, Goal, Value, open) :-
    elements_goal(Context, Bound, Elements, Pairs, Find),
    number_check(Context, Fun, Pairs, [], Check),
    Total = ( Find, Check, paribus_ground_aggregates:possible_value(Fun, Pairs, Value) ),
    shared_total(Context, Bound, agg(Fun, Elements, []), Value, Total, Goal).
step(domain(Variable), Context, _, Goal, Variable, open) :-
    context_view(Context, View),
    context_where(Context, Where),
    Goal = paribus_ground_domain:in_domain(View, Where, Variable).
step(given(Variables), Context, _, Goal, [], open) :-
    context_view(Context, View),
    context_where(Context, Where),
    Goal = paribus_ground_widening:given_terms(View, Where, Variables).
step(branches(Plans, Once), Context, State, Goal, Binds, open) :-
    maplist(branch_goal(Context, State), Plans, Goals, Binds),
    disjoin(Goals, Either),
    committed(Once, Either, Goal).

%   An aggregate that has only some of the variables bound so far would be worked out again and again.

shared_total(Context, Bound, Aggregate, Value, Total, Goal) :-
    outer_variables([Aggregate], Own),
    \+ covered(Bound, Own),
    once(occurrence(Aggregate, _, _, _)),
    \+ recursive_item(Context, Aggregate),
    !,
    context_view(Context, View),
    context_where(Context, Where),
    variant_sha1(total(View, Own, Aggregate, Where), Hash),
    Goal = ( paribus_ground_limits:question_trie(totals, Trie),
             (   trie_lookup(Trie, Hash-Own, Values)
             ->  true
             ;   findall(Value, Total, Values), trie_update(Trie, Hash-Own, Values)
             ),
             lists:member(Value, Values) ).
shared_total(_, _, _, _, Goal, Goal).

committed(true, Goal, ( Goal -> true )).
committed(false, Goal, Goal).

branch_goal(Context, State, Steps, Goal, Bound) :-
    chained_steps(Steps, Context, Goal, State, Bound-_).

test_goal(cmp(Op, A, B), Context, _, Goal) :-
    context_where(Context, Where),
    comparison_goal(Op, A, B, Where, Goal).
test_goal(reachable(Aggregate), Context, Bound, Goal) :-
    reachable_bounds_goal(Context, Bound, Aggregate, Goal).
test_goal(absent(Literal), Context, Bound, \+ Goal) :-
    context_view(Context, View),
    literal_mode(Literal, Bound, Mode),
    lookup_goal(View, Literal, Mode, Goal).
test_goal(not(Item), Context, Bound, \+ Goal) :-
    as_items(Item, Items),
    possible_goal(Context, Items, Bound, [], Goal).
test_goal(some(_, Items), Context, Bound, \+ \+ Goal) :-
    possible_goal(Context, Items, Bound, [], Goal).
test_goal(each(Locals, Items, Then), Context, Bound0, \+ ( If, \+ Goal )) :-
    possible_goal(Context, Items, Bound0, Locals, If),
    append(Locals, Bound0, Bound),
    possible_goal(Context, [Then], Bound, [], Goal).
test_goal(agg(Fun, Elements, Bounds), Context, Bound,
          ( Goal, Check, paribus_ground_aggregates:within_bounds(Bounds, Value) )) :-
    number_check(Context, Fun, [], Bounds, Check),
    step(total(Fun, Elements, Value), Context, Bound-[], Goal, _, _).
