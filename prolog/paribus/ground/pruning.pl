:- module(paribus_ground_pruning,
          [ pruning_goal/4,
            may_hold/3
          ]).
:- use_module(library(apply), [convlist/3]).
:- use_module(library(lists), [member/2]).
:- use_module('../common/formulas', [map_atoms/5]).
:- use_module('../common/records', [goal_expansion/2]).
:- use_module('../common/variables', [covered/2]).
:- use_module('../kb/core', [occurrence/4, outer_variables/2]).
:- use_module('../kb/facts', [fact/3]).
:- use_module('../kb/literals', [literal_key/2]).
:- use_module(code, [conjoin/2]).
:- use_module(compile, [formula_goal/5]).
:- use_module(context, [context_loop/2, context_rank/2, context_view/2, recursive_item/2, rule_context/6]).
:- use_module(foregone, [foregone/3]).
:- use_module(instances, [literal_rules/4]).
:- use_module(limits, [question_trie/2]).
:- use_module(predicates, [possible_literal/2]).
:- use_module(view, [settled_item/2, view_cached/4, view_definition/3, view_facts/2, view_loop/3, view_rank/3]).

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
    context_view(Context, View),
    \+ settled_item(View, Item0),
    outer_variables([Item0], Outer),
    covered(Outer, Bound),
    copy_term(Outer-Item0, Outer-Item),
    open_test(Item, Context, Bound, Test).

open_test(Item, Context, Bound, ( Build, paribus_ground_pruning:may_hold(View, Rank, Formula) )) :-
    context_view(Context, View),
    context_rank(Context, Rank),
    Item \= hyp(_),
    ( \+ recursive_item(Context, Item) ; grounds_off_loop(Context, Item) ),
    !,
    formula_goal(Context, Bound, Item, Formula, Build).
open_test(Item, Context, Bound, ( Build, paribus_ground_pruning:each_possible(Cases, View) )) :-
    Item = each(Locals, Conditions, lit(Literal)),
    context_view(Context, View),
    settled_item(View, some(Locals, Conditions)),
    formula_goal(Context, Bound, each(Locals, Conditions, lit(Literal)), and(Cases), Build).

%   Such an item can be grounded while the recursion is still under way.

grounds_off_loop(_, not(lit(_))).
grounds_off_loop(Context, agg(_, Elements, _)) :-
    context_view(Context, View),
    context_loop(Context, Loop),
    \+ ( member(element(_, _, Items), Elements), member(Item, Items), Item \= not(lit(_)),
         occurrence(Item, lit(Literal), _, _), literal_key(Literal, Key),
         view_loop(View, Key, Loop) ).

%   No negation here, as the tables that this reads may be incomplete.

:- public each_possible/2.

each_possible([], _).
each_possible([or([_, lit(Literal)])|Cases], View) :-
    possible_literal(View, Literal),
    each_possible(Cases, View).

%!  may_hold(+View, +Rank, +Formula) is semidet.
%
%   The predicates beneath Rank do not make the ground Formula false in every model.

may_hold(View, Rank, Formula) :-
    question_trie(may_hold(View, Rank), Verdicts),
    (   trie_lookup(Verdicts, Formula, Verdict)
    ->  true
    ;   ( undenied(View, Rank, Formula) -> Verdict = true ; Verdict = false ),
        trie_update(Verdicts, Formula, Verdict)
    ),
    Verdict == true.

undenied(View, Rank, Formula0) :-
    map_atoms(Formula0, Formula, beneath(View, Rank), [], _),
    \+ foregone(View, Formula, false).

beneath(View, Rank, Atom, Formula, State, State) :-
    literal_key(Atom, Key),
    (   Atom \= '$formula'(_), \+ view_rank(View, Key, Rank)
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
    rule_context(View, Key, none, none, nowhere, Context),
    findall(Id,
            ( view_definition(View, Key, Row), row(Row, [id(Id), head(lit(_)), body(Body)]),
              \+ recursive_item(Context, some([], Body)) ),
            Ids).
