:- module(paribus_kb_lowering,
          [ body_items/3,
            head_core/3,
            open_scope/6
          ]).
:- use_module(library(apply), [foldl/4, foldl/5, maplist/2, maplist/3, partition/4]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(negation, [comparison/1, opposite/2, split_formula/2]).
:- use_module(expand, [lift//3, scope_variables/2, statement_formula/2, unpool/2]).
:- use_module('../common/variables', [covered/2, variables_except/3]).

/** <module> Formulas of the syntax tree as items and heads of the core language

Each scope gets local variables of its own here. The result is not yet tidy.
*/

%!  body_items(+Outer, +Formulas, -Items) is det.
%
%   Formulas are unpooled and lifted, and Outer has the variables of the scopes around them.

body_items(Outer, Formulas, Items) :-
    maplist(core(body, Outer), Formulas, Items).

%!  open_scope(+Place, +Outer, +Scope0, -Scope, -Equations, -Inner) is multi.
%
%   Scope is a copy of Scope0 with its own local variables, one choice from each pool, and
%   its arithmetic lifted into Equations. Inner is Outer and those local variables.

open_scope(Place, Outer, Scope0, Scope, Equations, Inner) :-
    copy_term(Outer-Scope0, Outer-Scope1),
    unpool(Scope1, Scope2),
    phrase(lift(Place, Scope2, Scope), Equations),
    scope_variables(Scope, Own),
    term_variables(Outer-Own-Equations, Inner).

%   All solutions of Goal, which keep sharing the variables Outer.

:- meta_predicate alternatives(+, ?, 0, -).

alternatives(Outer, Template, Goal, Results) :-
    findall(Outer-Template, Goal, Pairs),
    maplist(share(Outer), Pairs, Results).

share(Outer, Outer-Result, Result).

core(_, _, true, some([], [])).
core(_, _, false, or([])).
core(_, _, atom(Atom), lit(Atom)).
core(_, _, cmp(Op, A, B), cmp(Op, A, B)).
core(_, _, conj(F, G), fml(conj(F, G))).
core(_, _, disj(F, G), fml(disj(F, G))).
core(_, _, impl(F, G), fml(impl(F, G))).
core(_, _, equiv(F, G), fml(equiv(F, G))).
core(Place, Outer, neg(F), Item) :-
    core(Place, Outer, F, Positive),
    opposite(Positive, Item).
core(Place, Outer, prolog(F), Item) :-
    core(Place, Outer, F, Item).
core(Place, Outer, once(F), Item) :-
    core(Place, Outer, F, Item).
core(_, Outer, not(F), not(Item)) :-
    core(body, Outer, F, Item).
core(_, Outer, k(F), modal(k, Item)) :-
    core(body, Outer, F, Item).
core(_, Outer, m(F), modal(m, Item)) :-
    core(body, Outer, F, Item).
core(Place, Outer, and(F, G), some([], Items)) :-
    maplist(core(Place, Outer), [F, G], Items).
core(Place, Outer, or(F, G), or(Items)) :-
    (   Place == head
    ->  maplist(core(head, Outer), [F, G], Items)
    ;   maplist(core(body, Outer), [exists([], F), exists([], G)], Items)
    ).
core(Place, Outer, implies(F, G), each([], [If], Then)) :-
    core(body, Outer, F, If),
    core(Place, Outer, G, Then).
core(Place, Outer, iff(F, G), Item) :-
    core(Place, Outer, and(implies(F, G), implies(G, F)), Item).
core(Place, Outer, exists(_, F), or(Items)) :-
    alternatives(Outer, some(Locals, [Item|Equations]),
                 quantified(Place, Outer, F, Locals, Equations, Item), Items).
core(Place, Outer, projection(Variables, F), Item) :-
    core(Place, Outer, exists(Variables, F), Item).
core(Place, Outer, forall(_, F), some([], Items)) :-
    alternatives(Outer, each(Locals, Equations, Item),
                 quantified(Place, Outer, F, Locals, Equations, Item), Items).
core(Place, Outer, cond(F, Conditions), Item) :-
    alternatives(Outer, Part, conditional(Place, Outer, F, Conditions, Part), Parts),
    joined_cases(Place, Parts, Item).
core(_, Outer, aggregate(Fun, Elements0, Bounds), agg(Fun, Elements, Bounds)) :-
    elements(Outer, Elements0, Elements).
core(_, Outer, set(Elements0, Bounds), agg(count, Elements, Bounds)) :-
    elements(Outer, Elements0, Elements).

joined_cases(head, Parts, or(Parts)).
joined_cases(body, Parts, some([], Parts)).

quantified(Place, Outer, F0, Locals, Equations, Item) :-
    open_scope(Place, Outer, [F0], [F], Equations, Inner),
    variables_except(Inner, Outer, Locals),
    core(Place, Inner, F, Item).

%   What stands before the colon is a scope of its own, as in clingo. Its pools, intervals and own
%   variables mean "some" in a body and "all" in a head, and undefined arithmetic leaves it no case.

conditional(Place, Outer, F0, Conditions0, Part) :-
    own_variables(Place, F0, Own),
    conditional_parts(Place, Own, F0, Scope, Locals, Items, Item, Part),
    open_scope(body, Outer, cond(Scope, Conditions0), cond(F, Conditions), Equations, Inner),
    variables_except(Inner, Outer, Locals),
    append(Conditions, Equations, All),
    body_items(Inner, All, Items),
    core(Place, Inner, F, Item).

conditional_parts(head, Own, F, forall(Own, F), Locals, Items, Item, any(Locals, Items, Item)).
conditional_parts(body, Own, F, exists(Own, F), Locals, Items, Item, each(Locals, Items, Item)).

own_variables(Place, F, Own) :-
    binds_before_colon(Place, F),
    !,
    term_variables(F, Own).
own_variables(_, _, []).

%   Otherwise a variable that the conditions lack ranges over the domain, together with theirs.

binds_before_colon(Place, F) :-
    (   statement_formula(F, atom(_))
    ->  Place == body, F \= not(_)
    ;   true
    ).

elements(Outer, Sources, Elements) :-
    alternatives(Outer, Index-Element, (member(Source, Sources), element(Outer, Index, Source, Element)), Pairs),
    foldl(numbered, Pairs, Elements, 1, _).

numbered(Index-Element, Element, Index, Next) :-
    Next is Index + 1.

element(Outer, Index, Source0, element(Locals, Tuple, Items)) :-
    open_scope(body, Outer, Source0, Source, Equations, Inner),
    variables_except(Inner, Outer, Locals),
    (   Source = element(Tuple, Conditions)
    ->  true
    ;   Source = element(Tuple, F, Rest)
    ->  Conditions = [F|Rest]
    ;   Source = cond(F, Rest),
        Conditions = [F|Rest],
        counted_tuple(F, Equations, Index, Tuple)
    ),
    append(Conditions, Equations, All),
    body_items(Inner, All, Items).

%   `{ ... }` counts each literal once, however many elements name it, and one with `_` once
%   for each way of writing it. Anything else counts for each value of its variables and intervals.

counted_tuple(F, Equations, Index, Tuple) :-
    (   signed_literal(F)
    ->  Tuple = [F]
    ;   projected_literal(F, Shape, Named)
    ->  Tuple = [0, Shape|Named]
    ;   scope_variables([F], Own),
        foldl(add_operands, Equations, Own, Variables),
        Tuple = [Index|Variables]
    ).

projected_literal(not(F), not(Shape), Named) :-
    (   F = projection(Anonymous, Literal)
    ->  signed_literal(Literal),
        variables_except(Literal, Anonymous, Named),
        copy_term(Anonymous-Named-Literal, Blanks-Places-Shape),
        maplist(=('$inf'), Blanks), maplist(=('$sup'), Places)
    ;   projected_literal(F, Shape, Named)
    ).

add_operands(cmp(=, Value, Expression), Variables0, Variables) :-
    (   Expression \= '$range'(_, _), covered(Value, Variables0)
    ->  term_variables(Variables0-Expression, Variables)
    ;   Variables = Variables0
    ).

signed_literal(atom(_)).
signed_literal(neg(atom(_))).
signed_literal(not(F)) :- signed_literal(F).

%!  head_core(+Outer, +Formula, -Head) is det.
%
%   Head is Formula in the core language. Outer is as for body_items/3.

head_core(Outer, Formula, Head) :-
    core(head, Outer, Formula, Item),
    item_head(Item, Head).

item_head(lit(Literal), lit(Literal)).
item_head(fml(F), Head) :-
    split_formula(F, Item),
    split_head(Item, Head).
item_head(cmp(Op, A, B), test(cmp(Op, A, B))).
item_head(not(Item), test(not(Item))).
item_head(modal(Op, Item), test(modal(Op, Item))).
item_head(agg(Fun, Elements, Bounds), test(agg(Fun, Elements, Bounds))).
item_head(or(Items), or(Heads)) :- maplist(item_head, Items, Heads).
item_head(each(Locals, Items, Item), all(Locals, Items, Head)) :- item_head(Item, Head).
item_head(any(Locals, Items, Item), any(Locals, Items, Head)) :- item_head(Item, Head).
item_head(some(Locals, Items), Head) :-
    partition(comparison, Items, Comparisons, Others),
    maplist(item_head, Others, Heads),
    (   Locals == [], Comparisons == []
    ->  Head = and(Heads)
    ;   Locals == [], Others == []
    ->  maplist(item_head, Comparisons, Tests), Head = and(Tests)
    ;   Head = any(Locals, Comparisons, and(Heads))
    ).

split_head(fml(F), Head) :- !, Head = fml(F).
split_head(Item, Head) :- item_head(Item, Head).
