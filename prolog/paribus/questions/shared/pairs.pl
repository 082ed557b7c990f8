:- module(paribus_pairs,
          [ pair_outcome/4,
            exploded_item/2
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [member/2]).
:- use_module('../../common/parts', [rules_part/2]).
:- use_module('../../common/records', [goal_expansion/2]).
:- use_module('../../ground/ground', [guard_parts/3, sibling_view/3, view_memo/4, violated_constraints/2]).
:- use_module('../../semantics/alternating', [shape_discarded/3, shape_explodes/3]).
:- use_module(features, [has_feature/2]).

/** <module> Whether a whole program has a pair, under the well-founded and alternating semantics

Inconsistency is not local. Where it cannot be avoided the program has *exploded*: its one pair
has what the plain statements entail below, and every formula above. Otherwise each part can be
solved by itself.
*/

%!  pair_outcome(+View, +Semantics, +Options, -Outcome) is det.
%
%   What the guards come to: `exploded`, `discarded` (no pair is left) or `fine`.

pair_outcome(View, Semantics, Options, Outcome) :-
    view_memo(View, outcome(Semantics), outcome(View, Semantics, Options), Outcome).

outcome(View, Semantics, Options, Outcome) :-
    guard_parts(View, partial, Parts),
    maplist(part_shape, Parts, All),
    sort(All, Shapes),
    violated_constraints(View, Violations),
    (   has_feature(View, clashes),
        ( memberchk(rule(clash, _, _), Violations) ; explodes(Semantics, View, Shapes, Options) )
    ->  Outcome = exploded
    ;   ( Violations \== [] ; member(Shape, Shapes), shape_discarded(Semantics, Shape, Options) )
    ->  Outcome = discarded
    ;   Outcome = fine
    ).

part_shape(Part, Shape) :-
    part(Part, [shape(Shape)]).

explodes(wf, View, _, Options) :-
    sibling_view(View, weak, Weak),
    guard_parts(Weak, clash, Parts),
    findall(Rule, ( member(Part, Parts), part(Part, [rules(Rules)]), member(Rule, Rules) ), All),
    rules_part(All, Whole),
    part_shape(Whole, Shape),
    shape_explodes(wf, Shape, Options).
explodes(alternating, _, Shapes, Options) :-
    member(Shape, Shapes),
    shape_explodes(alternating, Shape, Options).

%!  exploded_item(+Item, -Sure) is det.
%
%   Sure holds in the lower theory when Item is true in the pair of an exploded program.

exploded_item(Item, Sure) :-
    exploded(Item, lower-upper, Sure).

exploded(not(Item0), Own-Other, not(Item)) :- !, exploded(Item0, Other-Own, Item).
exploded(or(Items0), Sides, or(Items)) :- !, maplist(exploded_on(Sides), Items0, Items).
exploded(some(Locals, Items0), Sides, some(Locals, Items)) :- !, maplist(exploded_on(Sides), Items0, Items).
exploded(each(Locals, Items0, Then0), Own-Other, each(Locals, Items, Then)) :-
    !,
    maplist(exploded_on(Other-Own), Items0, Items),
    exploded(Then0, Own-Other, Then).
exploded(Item, upper-_, some([], [])) :- ( Item = lit(_) ; Item = fml(_) ), !.
exploded(Item, _, Item).

exploded_on(Sides, Item0, Item) :-
    exploded(Item0, Sides, Item).
