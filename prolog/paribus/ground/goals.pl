:- module(paribus_ground_goals,
          [ prepare_goal/5,
            goal_instances/4,
            ground_formula/3
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(pairs), [group_pairs_by_key/2]).
:- use_module(clauses, [goal_item/4]).
:- use_module(compile, [conjunction_goal/6, formula_goal/5]).
:- use_module(core, [tidy_items/3]).
:- use_module(expand, [substitute_constants/3]).
:- use_module(store, [store_constants/2]).

/** <module> Goals as ground formulas */

%!  prepare_goal(+KB, +Goal, +Names, -Free, -Item) is det.
%
%   Item is a copy of Goal in the core language. Free has Name=Variable for the variables of
%   that copy whose values are asked for.

prepare_goal(KB, Goal0, Names0, Free, Item) :-
    copy_term_nat(Goal0-Names0, Goal1-Names),
    store_constants(KB, Constants),
    substitute_constants(Constants, Goal1, Goal),
    goal_item(Goal, Names, Free, Item).

%!  goal_instances(+View, +Variables, +Item, -Instances) is det.
%
%   Instances has Values-Formula for each possible instance of Item, in order of Values.

goal_instances(View, Variables, Item, Instances) :-
    tidy_items(Variables, [Item], Items),
    conjunction_goal(within(View, none, nowhere), Items, [], Variables, Formulas, Goal),
    findall(Variables-and(Formulas), View:Goal, Pairs0),
    sort(Pairs0, Pairs),
    group_pairs_by_key(Pairs, Groups),
    maplist(either, Groups, Instances).

either(Values-Formulas, Values-or(Formulas)).

%!  ground_formula(+View, +Item, -Formula) is det.
%
%   Item has no free variable.

ground_formula(View, Item0, Formula) :-
    copy_term(Item0, Item),
    tidy_items([], [Item], Items),
    term_variables(Items, Locals),
    formula_goal(within(View, none, nowhere), [], some(Locals, Items), Formula, Goal),
    once(View:Goal).
