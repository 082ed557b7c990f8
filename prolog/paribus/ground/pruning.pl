:- module(paribus_ground_pruning,
          [ pruning_goal/4,
            may_hold/3
          ]).
:- use_module(library(apply), [convlist/3]).
:- use_module(library(lists), [member/2]).
:- use_module(compile, [conjoin/2, formula_goal/5, possible_literal/2]).
:- use_module('../kb/core', [occurrence/4, outer_variables/2]).
:- use_module('../kb/facts', [fact/3]).
:- use_module('../common/formulas', [map_atoms/5]).
:- use_module(instances, [literal_rules/4]).
:- use_module('../kb/literals', [literal_key/2]).
:- use_module(plan, [recursive_item/2]).
:- use_module(slice, [foregone/3]).
:- use_module('../common/variables', [covered/2]).
:- use_module(view, [settled_item/2, view_cached/4, view_definition/3, view_facts/2, view_info/2]).

/** <module> Ending a recursion at a condition that no model meets

A plan lets most open conditions pass, and leaves them to the slice. But in a recursion that
builds terms, such a condition may be all that stops it, as a sum over guesses does once its bound
is out of reach. There each instance is tested against what is already decided beneath it.
*/

%!  pruning_goal(+Context, +Items, +Bound, -Goal) is det.
%
%   Goal, run after the plan for Items, fails if one of them holds in no model.

pruning_goal(Context, Items, Bound, Goal) :-
    convlist(item_test(Context, Bound), Items, Tests),
    conjoin(Tests, Goal).

item_test(Context, Bound, Item0, Test) :-
    arg(1, Context, View),
    \+ settled_item(View, Item0),
    outer_variables([Item0], Outer),
    covered(Outer, Bound),
    copy_term(Outer-Item0, Outer-Item),
    open_test(Item, Context, Bound, Test).

open_test(Item, Context, Bound, ( Build, paribus_ground_pruning:may_hold(View, Rank, Formula) )) :-
    Context = within(View, self(_, _, Rank, _), _),
    Item \= hyp(_),
    ( recursive_item(Context, Item) -> grounds_off_loop(Context, Item) ; true ),
    !,
    formula_goal(Context, Bound, Item, Formula, Build).
open_test(Item, Context, Bound, ( Build, paribus_ground_pruning:each_possible(Cases, View) )) :-
    Item = each(Locals, Conditions, lit(Literal)),
    arg(1, Context, View),
    settled_item(View, some(Locals, Conditions)),
    formula_goal(Context, Bound, each(Locals, Conditions, lit(Literal)), and(Cases), Build).

%   Such an item can be grounded while the recursion is still under way.

grounds_off_loop(_, not(lit(_))).
grounds_off_loop(within(View, self(_, _, _, Loop), _), agg(_, Elements, _)) :-
    \+ ( member(element(_, _, Items), Elements), member(Item, Items), Item \= not(lit(_)),
         occurrence(Item, lit(Literal), _, _), literal_key(Literal, Key),
         view_info(View, info(Key, _, _, Loop, _, _)) ).

%   No negation here, as the tables that this reads may be incomplete.

:- public each_possible/2.

each_possible([], _).
each_possible([or([_, lit(Literal)])|Cases], View) :-
    possible_literal(View, Literal),
    each_possible(Cases, View).

%!  may_hold(+View, +Rank, +Formula) is semidet.
%
%   The predicates beneath Rank do not make the ground Formula false in every model.

may_hold(View, Rank, Formula0) :-
    map_atoms(Formula0, Formula, beneath(View, Rank), [], _),
    \+ foregone(View, Formula, false).

beneath(View, Rank, Atom, Formula, State, State) :-
    literal_key(Atom, Key),
    (   Atom \= '$formula'(_), \+ view_info(View, info(Key, _, Rank, _, _, _))
    ->  Formula = lit(Atom)
    ;   Atom \= '$formula'(_), proved_from_beneath(View, Key, Atom)
    ->  Formula = true
    ;   Formula = lit('$undecided')
    ).

proved_from_beneath(View, _, Literal) :-
    view_facts(View, Facts),
    fact(Facts, Literal, _).
proved_from_beneath(View, Key, Literal) :-
    view_cached(View, feature(base_rows(Key)), base_rows(View, Key), Ids),
    member(Id, Ids),
    literal_rules(View, Literal, Id, Rules),
    member(rule(_, Body, _), Rules),
    foregone(View, and(Body), true).

base_rows(View, Key, Ids) :-
    view_info(View, info(Key, _, Rank, _, _, _)),
    findall(Id,
            ( view_definition(View, Key, row(Id, clause(lit(_), Body, _, _), _)),
              \+ recursive_item(within(View, self(_, _, Rank, _), _), some([], Body)) ),
            Ids).
