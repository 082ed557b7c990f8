:- module(paribus_kb_core,
          [ opposite/2,
            comparison/1,
            split_formula/2,
            tidy_items/3,
            tidy_head/2,
            as_items/2,
            outer_variables/2,
            occurrence/4,
            head_occurrence/3,
            head_condition/2,
            classical_literal/2
          ]).
:- use_module(library(apply), [foldl/4, maplist/2, maplist/3, partition/4]).
:- use_module(library(lists), [append/2, append/3, member/2]).
:- use_module(literals, [complement/2]).
:- use_module(values, [opposite_relation/2]).
:- use_module('../common/variables', [variables_among/3, variables_except/3]).

/** <module> The small core language that the grounder works on

A body is a list of *items*:

  | lit(L)                     | a literal, whose terms hold no arithmetic |
  | fml(F)                     | a classical formula that is not a literal, as a syntax tree |
  | cmp(Op, A, B)              | each side is a plain term or an expression |
  | hyp(Atom)                  | a hypothesis is in force |
  | not(Item), or(Items)       | or([]) is false |
  | some(Locals, Items)        | all Items hold for some values of Locals; some([], []) is true |
  | each(Locals, Items, Item)  | Items imply Item for all values of Locals |
  | agg(Fun, Elements, Bounds) | with elements element(Locals, Tuple, Items) |
  | modal(K_or_M, Item)        | |

A head is lit/1, fml/1, choice(L), test(Item) (which holds or not, and derives nothing),
and(Heads), or(Heads), all(Locals, Items, Head) or any(Locals, Items, Head).

Local variables occur nowhere outside their scope.
*/

%!  opposite(+Item, -Opposite) is det.
%
%   Classical negation, moved inward as in section 2 of Gelfond's paper.

opposite(lit(Literal), lit(Complement)) :- complement(Literal, Complement).
opposite(fml(F), fml(G)) :- ( F = neg(G) -> true ; G = neg(F) ).
opposite(cmp(Op, A, B), cmp(Opposite, A, B)) :- once(opposite_relation(Op, Opposite)).
opposite(not(Item), Item).
opposite(modal(Op, Item), not(modal(Op, Item))).
opposite(agg(Fun, Elements, Bounds), not(agg(Fun, Elements, Bounds))).
opposite(or(Items), some([], Opposites)) :- maplist(opposite, Items, Opposites).
opposite(some(Locals, Items), each(Locals, Comparisons, or(Opposites))) :-
    partition(comparison, Items, Comparisons, Others),
    maplist(opposite, Others, Opposites).
opposite(each(Locals, Items, Item), some(Locals, [Opposite|Items])) :- opposite(Item, Opposite).
opposite(any(Locals, Items, Item), each(Locals, Items, Opposite)) :- opposite(Item, Opposite).

%!  comparison(+Item) is semidet.
%
%   Item compares two terms.

comparison(cmp(_, _, _)).

%!  split_formula(+Formula, -Item) is det.
%
%   A theory entails a conjunction when it entails both sides, so only what is truly
%   disjunctive needs classical reasoning.

split_formula(F, Item) :-
    (   conjuncts(F, A, B)
    ->  Item = some([], [ItemA, ItemB]), split_formula(A, ItemA), split_formula(B, ItemB)
    ;   F = neg(neg(G))
    ->  split_formula(G, Item)
    ;   F = impl(cmp(Op, A, B), G)
    ->  Item = each([], [cmp(Op, A, B)], Then), split_formula(G, Then)
    ;   F = neg(G), atomic_item(G, Positive)
    ->  opposite(Positive, Item)
    ;   atomic_item(F, Atomic)
    ->  Item = Atomic
    ;   Item = fml(F)
    ).

atomic_item(true, some([], [])).
atomic_item(false, or([])).
atomic_item(atom(Atom), lit(Atom)).
atomic_item(cmp(Op, A, B), cmp(Op, A, B)).

conjuncts(conj(A, B), A, B).
conjuncts(neg(disj(A, B)), neg(A), neg(B)).
conjuncts(neg(impl(A, B)), A, neg(B)).

%!  tidy_items(+Context, +Items0, -Items) is det.
%
%   Flattens a conjunction, and makes each variable that occurs in one disjunction, and not
%   in the term Context, local to the branches, so that no other branch has to bind it.

tidy_items(Context, Items0, Items) :-
    phrase(foldl(conjunct, Items0), Items1),
    localise(Items1, [], Context, Items).

conjunct(Item0) -->
    { tidy(Item0, Item) },
    ( { Item = some(_, Items) } -> list(Items) ; [Item] ).

list(Items, List, Tail) :- append(Items, Tail, List).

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

scope(Locals, Items, Item) :-
    ( Locals == [], Items = [Only] -> Item = Only ; Item = some(Locals, Items) ).

tidy(lit(Literal), lit(Literal)).
tidy(hyp(Atom), hyp(Atom)).
tidy(cmp(Op, A, B), cmp(Op, A, B)).
tidy(fml(F), Item) :-
    split_formula(F, Split),
    ( Split = fml(_) -> Item = Split ; tidy(Split, Item) ).
tidy(not(Item0), Item) :-
    tidy(Item0, Inner),
    (   comparisons(Inner)
    ->  opposite_comparisons(Inner, Item)
    ;   Item = not(Inner)
    ).
tidy(modal(Op, Item0), modal(Op, Item)) :- tidy(Item0, Item).
tidy(or(Items0), Item) :-
    phrase(foldl(disjunct, Items0), Items),
    ( Items = [Only] -> Item = Only ; Item = or(Items) ).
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
    { tidy(Item0, Item) },
    ( { Item = or(Items) } -> list(Items) ; [Item] ).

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
    ( Heads = [Only] -> Head = Only ; Head = and(Heads) ).
tidy_head(or(Heads0), Head) :-
    maplist(head_disjuncts, Heads0, Lists),
    append(Lists, Heads),
    ( Heads = [Only] -> Head = Only ; Head = or(Heads) ).
tidy_head(all(Locals0, Items0, Head0), All) :-
    tidy_head(Head0, Head),
    tidy_scope(Locals0, Head, Items0, Locals, Items),
    ( Locals == [], Items == [] -> All = Head ; All = all(Locals, Items, Head) ).
tidy_head(any(Locals0, Items0, Head0), any(Locals, Items, Head)) :-
    tidy_head(Head0, Head),
    tidy_scope(Locals0, Head, Items0, Locals, Items).

head_disjuncts(Head0, Heads) :-
    tidy_head(Head0, Head),
    ( Head = or(Heads) -> true ; Heads = [Head] ).

%!  as_items(+Item, -Items) is det.

as_items(Item, Items) :-
    ( Item = some(_, Inner) -> Items = Inner ; Items = [Item] ).

%!  outer_variables(+Parts, -Variables) is det.
%
%   The variables of a list of items or heads that are not local to one of them.

outer_variables(Parts, Variables) :-
    phrase(foldl(locals, Parts), Lists),
    (   Lists == []
    ->  term_variables(Parts, Variables)
    ;   term_variables(Lists, Locals), variables_except(Parts, Locals, Variables)
    ).

locals(Part) -->
    (   { inner_parts(Part, Locals, Parts) }
    ->  [Locals], foldl(locals, Parts)
    ;   []
    ).

inner_parts(not(Item), [], [Item]).
inner_parts(test(Item), [], [Item]).
inner_parts(modal(_, Item), [], [Item]).
inner_parts(or(Parts), [], Parts).
inner_parts(and(Parts), [], Parts).
inner_parts(some(Locals, Items), Locals, Items).
inner_parts(each(Locals, Items, Item), Locals, [Item|Items]).
inner_parts(all(Locals, Items, Head), Locals, [Head|Items]).
inner_parts(any(Locals, Items, Head), Locals, [Head|Items]).
inner_parts(agg(_, Elements, _), [], Elements).
inner_parts(element(Locals, _, Items), Locals, Items).

%!  occurrence(+Item, -Leaf, -Path, -Beside) is nondet.
%
%   Leaf is a lit/1, fml/1 or hyp/1 in Item. Path lists what lies between them, other than
%   conjunction and disjunction: `not`, `if`, `then`, `agg`, `modal` and `fml`. Beside has
%   the items that must hold for this occurrence to matter.

occurrence(lit(Literal), lit(Literal), [], []).
occurrence(hyp(Atom), hyp(Atom), [], []).
occurrence(fml(F), fml(F), [], []).
occurrence(fml(F), lit(Literal), [fml], []) :- classical_literal(F, Literal).
occurrence(not(Item), Leaf, [not|Path], Beside) :- occurrence(Item, Leaf, Path, Beside).
occurrence(modal(_, Item), Leaf, [modal|Path], Beside) :- occurrence(Item, Leaf, Path, Beside).
occurrence(or(Items), Leaf, Path, Beside) :-
    member(Item, Items),
    occurrence(Item, Leaf, Path, Beside).
occurrence(some(_, Items), Leaf, Path, [Items|Beside]) :-
    member(Item, Items),
    occurrence(Item, Leaf, Path, Beside).
occurrence(each(_, Items, _), Leaf, [if|Path], Beside) :-
    occurrence(some([], Items), Leaf, Path, Beside).
occurrence(each(_, Items, Item), Leaf, [then|Path], [Items|Beside]) :-
    occurrence(Item, Leaf, Path, Beside).
occurrence(agg(_, Elements, _), Leaf, [agg|Path], Beside) :-
    member(element(_, _, Items), Elements),
    occurrence(some([], Items), Leaf, Path, Beside).

%!  head_occurrence(+Head, -Leaf, -Conditions) is nondet.
%
%   Head can derive Leaf, a lit/1 or fml/1, when the items Conditions hold. A literal of a
%   classical formula counts as derived by it.

head_occurrence(lit(Literal), lit(Literal), []).
head_occurrence(choice(Literal), lit(Literal), []).
head_occurrence(fml(F), fml(F), []).
head_occurrence(fml(F), lit(Literal), []) :- classical_literal(F, Literal).
head_occurrence(Head, Leaf, Conditions) :-
    ( Head = and(Heads) ; Head = or(Heads) ),
    member(Part, Heads),
    head_occurrence(Part, Leaf, Conditions).
head_occurrence(Head, Leaf, Conditions) :-
    ( Head = all(_, Items, Part) ; Head = any(_, Items, Part) ),
    head_occurrence(Part, Leaf, Inner),
    append(Items, Inner, Conditions).

%!  head_condition(+Head, -Item) is nondet.
%
%   Item is tested inside Head.

head_condition(test(Item), Item).
head_condition(Head, Item) :-
    ( Head = and(Heads) ; Head = or(Heads) ),
    member(Part, Heads),
    head_condition(Part, Item).
head_condition(Head, Item) :-
    ( Head = all(_, Items, Part) ; Head = any(_, Items, Part) ),
    ( member(Item, Items) ; head_condition(Part, Item) ).

%!  classical_literal(+Formula, -Literal) is nondet.
%
%   Literal occurs in the negation normal form of a classical formula.

classical_literal(Formula, Literal) :-
    signed_occurrence(Formula, 1, Atom, Sign),
    ( Sign =< 0, Literal = -Atom ; Sign >= 0, Literal = Atom ).

signed_occurrence(atom(Atom), Sign, Atom, Sign).
signed_occurrence(neg(F), Sign0, Atom, Sign) :-
    Sign1 is -Sign0,
    signed_occurrence(F, Sign1, Atom, Sign).
signed_occurrence(Formula, Sign0, Atom, Sign) :-
    (   ( Formula = conj(F, G) ; Formula = disj(F, G) ), Sign1 = Sign0
    ;   Formula = impl(If, G), F = neg(If), Sign1 = Sign0
    ;   Formula = equiv(F, G), Sign1 = 0
    ),
    ( signed_occurrence(F, Sign1, Atom, Sign) ; signed_occurrence(G, Sign1, Atom, Sign) ).
