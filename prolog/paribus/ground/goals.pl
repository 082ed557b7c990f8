:- module(paribus_ground_goals,
          [ open_instances/4,
            closed_formula/3
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(pairs), [group_pairs_by_key/2]).
:- use_module('../kb/tidy', [tidy_items/3]).
:- use_module(compile, [conjunction_goal/6, formula_goal/5]).
:- use_module(context, [question_context/2]).

/** <module> Goals as ground formulas */

%!  open_instances(+View, +Variables, +Item, -Instances) is det.
%
%   Instances has Values-Formula for each possible instance of Item, in order of Values.

open_instances(View, Variables0, Item0, Instances) :-
    copy_term(Variables0-Item0, Variables-Item),
    tidy_items(Variables, [Item], Items),
    question_context(View, Context),
    conjunction_goal(Context, Items, [], Variables, Formulas, Goal),
    findall(Variables-and(Formulas), View:Goal, Pairs0),
    sort(Pairs0, Pairs),
    group_pairs_by_key(Pairs, Groups),
    maplist(either, Groups, Instances).

either(Values-Formulas, Values-or(Formulas)).

%!  closed_formula(+View, +Item, -Formula) is det.
%
%   Formula is the ground formula of Item, which has no free variable.

closed_formula(View, Item0, Formula) :-
    copy_term(Item0, Item),
    tidy_items([], [Item], Items),
    term_variables(Items, Locals),
    question_context(View, Context),
    formula_goal(Context, [], some(Locals, Items), Formula, Goal),
    once(View:Goal).
