:- module(paribus_ground_sharing, [shared_body/8]).
:- use_module(library(apply), [exclude/3, maplist/3, maplist/4, partition/4]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module('../common/records', [goal_expansion/2]).
:- use_module('../common/variables', [covered/2, has_variable/2, variables_among/3, variables_except/3]).
:- use_module('../kb/core', [occurrence/4, outer_variables/2]).
:- use_module('../kb/literals', [literal_arguments/2, literal_key/2]).
:- use_module(code, [conjoin/2]).
:- use_module(compile, [formula_goal/5, steps_goal/4]).
:- use_module(conditions, [condition_atom/5]).
:- use_module(context, [context_view/2]).
:- use_module(modes, [not_given/3]).
:- use_module(plan, [plan/5]).
:- use_module(predicates, [literal_goal/4]).
:- use_module(safety, [enumerable/2]).
:- use_module(stores, [store_size/3]).
:- use_module(symmetry, [break_symmetry/4]).
:- use_module(view, [settled_item/2, view_flag/3]).

/** <module> Fewer and smaller instances, for questions that do not show them

  - An aggregate or other complex item that has only some of a row's variables is the same in many
    instances. It becomes a condition (conditions.pl).
  - A variable is *private* if it occurs in one literal and nowhere else. That some value of it will do is
    a condition too, so that one instance stands for those of all its values.
  - So is a *join* of several open literals over variables that the rest of the row lacks, where that rest
    is more than a literal to derive. The rows of `1 { a; b } 2 :- Body` then have the instances of Body once.
  - Of two instances that mirror each other, one is left out (symmetry.pl).
*/

%!  shared_body(+Context, +Key, +Row, +Extra, +Bound, -Formulas, -Values, -Goal) is det.
%
%   Goal finds the possible instances of the body of Row, a row of Key, together with the items Extra,
%   given the variables Bound. Formulas is then what remains to be decided of the body, and Values has
%   the values of the row's variables, with '$any' for the private ones.

shared_body(Context, Key, Row, Extra, Bound, Formulas, Values, Goal) :-
    row(Row, [head(Head), body(Body), variables(Variables)]),
    context_view(Context, View),
    (   shared_join(View, Row, Hidden, Join, Rest)
    ->  Private = [], Remaining = [some(Hidden, Join)|Rest]
    ;   private_variables(Body, [], Head, View, Variables, Private), Hidden = Private, Remaining = Body
    ),
    variables_except(Variables, Hidden, Kept),
    maplist(origin_value(Hidden), Variables, Values),
    append(Body, Extra, Items),
    outer_variables(Items, Outer),
    term_variables(Bound-Variables-Outer, Needed),
    plan(Context, Items, Bound, Needed, Planned),
    break_symmetry(Head, Body, Planned, Halved),
    maplist(projected_step(View, Private), Halved, Steps),
    steps_goal(Steps, Context, Bound, Each),
    exclude(settled_item(View), Remaining, Open),
    (   Hidden == Private
    ->  Find = Each,
        maplist(shared_formula(Context, Key, Kept), Open, Formulas, Goals)
    ;   append(Bound, Hidden, Unwanted), variables_except(Needed, Unwanted, Wanted),
        projection(Wanted, Each, Find),
        joined_formulas(Context, Key, Kept, Open, Formulas, Goals)
    ),
    conjoin([Find|Goals], Goal).

%   Join has the items of the body with any of the variables Hidden, which occur nowhere else.

shared_join(View, Row, Hidden, Join, Rest) :-
    row(Row, [head(Head), body(Body), variables(Variables)]),
    partition(joinable(View), Body, _, Others),
    more_than_derivation(View, Row, Others),
    term_variables(Head-Others, Elsewhere),
    variables_except(Variables, Elsewhere, Hidden),
    partition(mentions(Hidden), Body, Join, Rest),
    exclude(settled_item(View), Join, [_, _|_]),
    \+ determined(Join, Hidden).

joinable(_, cmp(_, _, _)).
joinable(View, lit(Literal)) :- finite(View, Literal).
joinable(View, not(lit(Literal))) :- finite(View, Literal).

finite(View, Literal) :-
    literal_key(Literal, Key),
    enumerable(View, Key),
    ( store_size(View, Key, _) -> true ; \+ view_flag(View, Key, risk(_)) ).

more_than_derivation(View, Row, Others) :-
    row(Row, [head(Head), statement(Statement)]),
    (   Head = or([_, _|_])
    ;   subsumes_term(rule(set(_, [_|_]), _), Statement)
    ;   subsumes_term(rule(set([_, _|_], _), _), Statement)
    ;   member(Item, Others), \+ simple(Item), \+ settled_item(View, Item)
    ),
    !.

mentions(Variables, Item) :-
    variables_among(Item, Variables, [_|_]).

%   In `p(X+1), q(X-1)` the hidden variables have one value, and the condition would have one body.

determined(_, []) :- !.
determined(Items, Hidden) :-
    member(cmp(=, A, B), Items),
    member(Result-Expression, [A-B, B-A]),
    mentions(Hidden, Result), \+ mentions(Hidden, Expression), \+ subsumes_term('$range'(_, _), Expression),
    !,
    term_variables(Result, Known),
    variables_except(Hidden, Known, Left),
    determined(Items, Left).

joined_formulas(Context, Key, Kept, [Join|Rest], [lit(Atom)|Formulas], Goals) :-
    variables_among(Join, Kept, Variables),
    condition_atom(Context, Key, Join, Variables, Atom),
    maplist(shared_formula(Context, Key, Kept), Rest, Formulas, Goals).

origin_value(Private, Variable, '$any') :- has_variable(Private, Variable), !.
origin_value(_, Variable, Variable).

private_variables(_, _, _, _, [], []) :- !.
private_variables([], _, _, _, _, []).
private_variables([Item|After], Before, Head, View, Variables, Private) :-
    (   Item = lit(Literal),
        term_variables(Head-Before-After, Elsewhere),
        variables_except(Literal, Elsewhere, [First|Rest]),
        literal_key(Literal, Key),
        enumerable(View, Key),
        multiplied(Literal, Before, After, View, Variables)
    ->  append([First|Rest], More, Private)
    ;   Private = More
    ),
    private_variables(After, [Item|Before], Head, View, Variables, More).

%   Otherwise a condition would only be another name for the body.

multiplied(Literal, _, _, _, Variables) :-
    term_variables(Literal, Own),
    \+ covered(Variables, Own),
    !.
multiplied(_, Before, After, View, _) :-
    ( member(Item, Before) ; member(Item, After) ),
    \+ settled_item(View, Item),
    !.

projected_step(View, Private, call(Literal, Mode), goal(Goal, Literal)) :-
    variables_among(Literal, Private, [_|_]),
    !,
    literal_goal(View, Literal, Mode, Call),
    literal_arguments(Literal, Arguments),
    not_given(Mode, Arguments, Free),
    variables_except(Free, Private, Wanted),
    projection(Wanted, Call, Goal).
projected_step(_, _, Step, Step).

projection([], Call, \+ \+ Call) :- !.
projection(Wanted, Call, ( findall(Wanted, Call, All), sort(All, Distinct), lists:member(Wanted, Distinct) )).

shared_formula(Context, Key, Kept, Item, Formula, Goal) :-
    (   condition(Item, Kept, Condition, Variables)
    ->  condition_atom(Context, Key, Condition, Variables, Atom),
        Formula = lit(Atom),
        Goal = true
    ;   formula_goal(Context, Kept, Item, Formula, Goal)
    ).

condition(lit(Literal), Kept, some(Private, [lit(Literal)]), Variables) :-
    !,
    variables_except(Literal, Kept, Private),
    Private \== [],
    variables_among(Literal, Kept, Variables).
condition(Item, Kept, Item, Variables) :-
    \+ simple(Item),
    outer_variables([Item], Variables),
    \+ covered(Kept, Variables),
    \+ ( occurrence(Item, Leaf, Path, _), ( Leaf = fml(_) ; memberchk(modal, Path) ) ).

simple(lit(_)).
simple(hyp(_)).
simple(not(Item)) :- simple(Item).
