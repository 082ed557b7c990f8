:- module(paribus_kb_tidy,
          [ tidy_items/3,
            tidy_head/2
          ]).
:- use_module(library(apply), [foldl/4, maplist/2, maplist/3]).
:- use_module(library(lists), [append/2, append/3]).
:- use_module('../common/lists', [list//1]).
:- use_module('../common/variables', [variables_among/3, variables_except/3]).
:- use_module(core, [as_items/2, outer_variables/2]).
:- use_module(negation, [comparison/1, opposite/2, split_formula/2]).

/** <module> Items and heads in their simplest form, with each variable in its narrowest scope */

%!  tidy_items(+Context, +Items0, -Items) is det.
%
%   Flattens a conjunction, and makes each variable that occurs in one disjunction, and not
%   in the term Context, local to the branches, so that no other branch has to bind it.

tidy_items(Context, Items0, Items) :-
    phrase(foldl(conjunct, Items0), Items1),
    localise(Items1, [], Context, Items).

conjunct(Item0) -->
    { tidy(Item0, Item), as_items(Item, Items) },
    list(Items).

localise([], _, _, []).
localise([Item0|Items0], Before, Context, [Item|Items]) :-
    (   Item0 = or(Branches0)
    ->  term_variables(Context-Before-Items0, Shared),
        maplist(localise_branch(Shared), Branches0, Branches),
        Item = or(Branches)
    ;   Item = Item0
    ),
    localise(Items0, [Item0|Before], Context, Items).

localise_branch(Shared, Branch0, Branch) :-
    as_items(Branch0, Items0),
    tidy_items(Shared, Items0, Items1),
    copy_term(Shared-Items1, Shared-Items),
    outer_variables(Items, Variables),
    variables_except(Variables, Shared, Locals),
    scope(Locals, Items, Branch).

scope([], [Only], Item) :- !, Item = Only.
scope(Locals, Items, some(Locals, Items)).

tidy(lit(Literal), lit(Literal)).
tidy(hyp(Atom), hyp(Atom)).
tidy(cmp(Op, A, B), cmp(Op, A, B)).
tidy(fml(F), Item) :-
    split_formula(F, Split),
    tidy_split(Split, Item).
tidy(not(Item0), Item) :-
    tidy(Item0, Inner),
    (   comparisons(Inner)
    ->  opposite_comparisons(Inner, Item)
    ;   Item = not(Inner)
    ).
tidy(modal(Op, Item0), modal(Op, Item)) :- tidy(Item0, Item).
tidy(or(Items0), Item) :-
    phrase(foldl(disjunct, Items0), Items),
    joined(Items, or, Item).
tidy(some(Locals0, Items0), Item) :-
    tidy_scope(Locals0, [], Items0, Locals, Items),
    scope(Locals, Items, Item).
tidy(each(Locals0, Items0, Then0), Item) :-
    tidy(Then0, Then),
    (   Locals0 == [], Items0 == []
    ->  Item = Then
    ;   Locals0 \== [], Then = each(More, Conditions, Last)
    ->  append(Locals0, More, Locals), append(Items0, Conditions, Items),
        tidy(each(Locals, Items, Last), Item)
    ;   Items0 == [], Then = not(Inner)
    ->  tidy(not(some(Locals0, [Inner])), Item)
    ;   tidy_scope(Locals0, Then, Items0, Locals, Items),
        Item = each(Locals, Items, Then)
    ).
tidy(agg(Fun, Elements0, Bounds), agg(Fun, Elements, Bounds)) :-
    maplist(tidy_element, Elements0, Elements).

tidy_split(fml(F), Item) :- !, Item = fml(F).
tidy_split(Split, Item) :- tidy(Split, Item).

%   The negation of a chain is a choice of comparisons, which can bind variables and can be undefined.

comparisons(Item) :-
    (   ( Item = some([], Items) ; Item = or(Items) )
    ->  Items \== [], maplist(comparison, Items)
    ;   comparison(Item)
    ).

opposite_comparisons(Item, Opposite) :-
    (   Item = some([], Items)
    ->  maplist(opposite, Items, Opposites), Opposite = or(Opposites)
    ;   opposite(Item, Opposite)
    ).

disjunct(Item0) -->
    { tidy(Item0, Item), disjuncts(Item, Items) },
    list(Items).

disjuncts(or(Parts), Parts) :- !.
disjuncts(Part, [Part]).

joined([Only], _, Whole) :- !, Whole = Only.
joined(Parts, Connective, Whole) :- Whole =.. [Connective, Parts].

tidy_element(element(Locals0, Tuple, Items0), element(Locals, Tuple, Items)) :-
    tidy_scope(Locals0, Tuple, Items0, Locals, Items).

%   Flattening turns the locals of inner conjunctions into locals of this scope.

tidy_scope(Locals0, Context, Items0, Locals, Items) :-
    outer_variables([some(Locals0, Items0)], Outer),
    tidy_items(Outer-Context, Items0, Items),
    outer_variables(Items, Variables),
    variables_among(Context, Locals0, Kept),
    variables_except(Variables-Kept, Outer, Locals).

%!  tidy_head(+Head0, -Head) is det.
%
%   Head is Head0 with its disjunctions flat, its needless wrappers gone and its items tidy.

tidy_head(lit(Literal), lit(Literal)).
tidy_head(choice(Literal), choice(Literal)).
tidy_head(fml(F), fml(F)).
tidy_head(test(Item0), Head) :-
    tidy(Item0, Item),
    (   comparisons(Item)                   % one that is undefined asks for nothing
    ->  opposite_comparisons(Item, Opposite), as_items(Opposite, Items), Head = all([], Items, or([]))
    ;   Head = test(Item)
    ).
tidy_head(and(Heads0), Head) :-
    maplist(tidy_head, Heads0, Heads),
    joined(Heads, and, Head).
tidy_head(or(Heads0), Head) :-
    maplist(head_disjuncts, Heads0, Lists),
    append(Lists, Heads),
    joined(Heads, or, Head).
tidy_head(all(Locals0, Items0, Head0), All) :-
    tidy_head(Head0, Head),
    tidy_scope(Locals0, Head, Items0, Locals, Items),
    universal_head(Locals, Items, Head, All).
tidy_head(any(Locals0, Items0, Head0), any(Locals, Items, Head)) :-
    tidy_head(Head0, Head),
    tidy_scope(Locals0, Head, Items0, Locals, Items).

head_disjuncts(Head0, Heads) :-
    tidy_head(Head0, Head),
    disjuncts(Head, Heads).

universal_head([], [], Head, All) :- !, All = Head.
universal_head(Locals, Items, Head, all(Locals, Items, Head)).
