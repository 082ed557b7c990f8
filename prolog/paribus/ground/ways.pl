:- module(paribus_ground_ways, [literal_way/4]).
:- use_module('../kb/facts', [fact_goal/4]).
:- use_module('../kb/literals', [key_literal/2, literal_key/2]).
:- use_module(caution, [risky_rows/3]).
:- use_module(instances, [instance_goal/5]).
:- use_module(modes, [literal_mode/3]).
:- use_module(predicates, [literal_goal/4]).
:- use_module(stores, [store_size/3]).
:- use_module(view, [settled_literal/2, view_add/2, view_entry/2, view_facts/2, view_flag/3, view_uses/3]).

/** <module> How a walk learns about a literal, worked out once for its predicate */

%!  literal_way(+View, +Form, +Literal, -Way) is det.
%
%   Way is settled(Test), or open(Fact, Order, Rule, Goal), for the ground Literal. Test and Fact succeed
%   if it is true and if it is a fact, and Goal gives each instance Rule for it, in Form. All are called in
%   View. Order is `any`, or the list of rows to try in turn if one may run away.

literal_way(View, Form, Literal, Way) :-
    view_entry(View, way(Literal, Form, _, Known)),
    !,
    Way = Known.
literal_way(View, Form, Literal, Way) :-
    literal_key(Literal, Key),
    key_literal(Key, General),
    way(View, Form, General, Known),
    view_add(View, way(General, Form, Key, Known)),
    General-Known = Literal-Way.

way(View, _, Literal, settled(Test)) :-
    settled_literal(View, Literal),
    !,
    term_variables(Literal, Bound),
    literal_mode(Literal, Bound, Mode),
    literal_goal(View, Literal, Mode, Test).
way(View, Form, Literal, open(Fact, Order, Rule, Goal)) :-
    view_facts(View, Facts),
    fact_goal(Facts, Literal, _, Fact),
    (   \+ listed(View, Form, Literal), risky_rows(View, Literal, Ids)
    ->  Order = Ids
    ;   Order = any
    ),
    instance_goal(View, Form, Literal, Rule, Goal).

%   All is known of it and of whatever is risky beneath it, so no row runs away. The way goes when the store does.

listed(View, shared, Literal) :-
    literal_key(Literal, Key),
    store_size(View, Key, _),
    \+ ( view_uses(View, Key, Below), view_flag(View, Below, risk(_)), \+ store_size(View, Below, _) ).
