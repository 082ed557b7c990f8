:- module(paribus_ground_goals,
          [ prepare_goal/5,
            goal_instances/4,
            ground_formula/3
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(pairs), [group_pairs_by_key/2]).
:- use_module(library(terms), [mapsubterms/3]).
:- use_module('../kb/clauses', [goal_item/4]).
:- use_module(compile, [conjunction_goal/6, formula_goal/5]).
:- use_module('../kb/core', [tidy_items/3]).
:- use_module('../kb/expand', [map_formula//4, substitute_constants/3]).
:- use_module('../kb/store', [store_constants/2, store_has_prolog_file/1]).
:- use_module('../kb/values', [evaluable/1]).

/** <module> Goals as ground formulas */

%!  prepare_goal(+KB, +Goal, +Names, -Free, -Item) is det.
%
%   Item is a copy of Goal in the core language. Free has Name=Variable for the variables of
%   that copy whose values are asked for.

prepare_goal(KB, Goal0, Names0, Free, Item) :-
    copy_term_nat(Goal0-Names0, Goal1-Names),
    store_constants(KB, Constants),
    substitute_constants(Constants, Goal1, Goal2),
    pairs_as_data(KB, Goal2, Goal, [], _),
    goal_item(Goal, Names, Free, Item).

%   In a Prolog-style program `apple-3` and `K-V` are data. A goal means them so where arithmetic
%   is undefined, or would send its variables through the domain.

pairs_as_data(KB, Formula0, Formula) -->
    (   { Formula0 = atom(Atom0) }
    ->  { mapsubterms(data(KB), Atom0, Atom), Formula = atom(Atom) }
    ;   map_formula(pairs_as_data(KB), unchanged, Formula0, Formula)
    ).

unchanged(Term, Term) --> [].

data(KB, Term, Data) :-
    subsumes_term('$op'(_, _, _), Term),
    Term = '$op'(Op, A, B),
    (   ground(Term) -> symbolic(Term) ; ( symbolic(Term) ; store_has_prolog_file(KB) ) ),
    !,
    mapsubterms(data(KB), [A, B], Operands),
    Data =.. [Op|Operands].

symbolic(Term) :-
    nonvar(Term),
    (   Term = '$op'(_, A, B)
    ->  ( symbolic(A) ; symbolic(B) )
    ;   \+ integer(Term), \+ evaluable(Term), Term \= '$pool'(_)
    ).

%!  goal_instances(+View, +Variables, +Item, -Instances) is det.
%
%   Instances has Values-Formula for each possible instance of Item, in order of Values.
%   Without Variables there is just one, even if it is not possible.

goal_instances(View, [], Item, [[]-Formula]) :-
    !,
    ground_formula(View, Item, Formula).
goal_instances(View, Variables0, Item0, Instances) :-
    copy_term(Variables0-Item0, Variables-Item),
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
