:- module(paribus_pairs,
          [ pair_outcome/4,
            exploded_item/2
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [append/2, append/3, member/2]).
:- use_module('../../ground/access', [sibling_view/3]).
:- use_module('../../ground/guards', [guard_atoms/3, guard_component/4, settled_violations/2]).
:- use_module('../../ground/problem', [rules_part/2, untouched_parts/4]).
:- use_module('../../ground/view', [view_cached/4]).
:- use_module('../../search/session', [session_solve/4, with_session/4]).
:- use_module('../../search/truth', [holds/2]).
:- use_module('../../semantics/alternating', [alternating_shape/4, surely/3, well_founded_pair/3]).
:- use_module('../../semantics/alternating/operator', [apply_operator/3, with_operator/4]).
:- use_module('../../semantics/assumptions', [find_model/4]).
:- use_module('../features', [has_feature/2]).

/** <module> Whether a whole program has a pair, under the well-founded and alternating semantics

Inconsistency is not local. Where it cannot be avoided the program has *exploded*: its one pair
has what the plain statements entail below, and every formula above. Otherwise each part can be
solved by itself.
*/

%!  pair_outcome(+View, +Semantics, +Options, -Outcome) is det.
%
%   What the guards come to: `exploded`, `discarded` (no pair is left) or `fine`.

pair_outcome(View, Semantics, Options, Outcome) :-
    view_cached(View, outcome(Semantics), outcome(View, Semantics, Options), Outcome).

outcome(View, Semantics, Options, Outcome) :-
    guard_atoms(View, partial, _),
    untouched_parts(View, partial, [], Parts),
    maplist(arg(1), Parts, All),
    sort(All, Shapes),
    settled_violations(View, Violations),
    (   has_feature(View, clashes),
        ( memberchk(rule(clash, _, _), Violations) ; explodes(Semantics, View, Shapes, Options) )
    ->  Outcome = exploded
    ;   ( Violations \== [] ; member(Shape, Shapes), discarded(Semantics, Shape, Options) )
    ->  Outcome = discarded
    ;   Outcome = fine
    ).

%   The upper theories shrink from T(T(everything)), so that one decides.

explodes(wf, View, _, Options) :-
    sibling_view(View, weak, Weak),
    guard_atoms(Weak, clash, _),
    findall(Rules, guard_component(Weak, clash, _, Rules), Lists),
    append(Lists, All),
    rules_part(All, part(Shape, _, _, _, _)),
    with_operator(Shape, Options, Operator,
                  ( apply_operator(Operator, inconsistent, Lower),
                    apply_operator(Operator, Lower, Upper) )),
    Upper == inconsistent.
explodes(alternating, _, Shapes, Options0) :-
    member(Shape, Shapes),
    alternating_shape(Shape, Options0, Doubled, Options),
    \+ with_session(Doubled, Options, Session, session_solve(Session, [], [], _)).

discarded(Semantics, Shape, Options0) :-
    discard_formula(Shape, Discard),
    Discard \== or([]),
    (   Semantics == wf
    ->  well_founded_pair(Shape, Options0, Pair), holds(Pair, Discard)
    ;   alternating_shape(Shape, Options0, Doubled, Options),
        \+ with_session(Doubled, Options, Session, find_model(Session, [], [], _))
    ).

% The formula holds in a pair in which the body of a constraint is surely true.
discard_formula(shape(Count, Rules), or(Bodies)) :-
    findall(Sure, ( member(rule(false, Body), Rules), surely(Count, and(Body), Sure) ), Bodies).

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
