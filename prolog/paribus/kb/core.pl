:- module(paribus_kb_core,
          [ as_items/2,
            outer_variables/2,
            occurrence/4,
            head_occurrence/3,
            head_condition/2,
            classical_literal/2
          ]).
:- use_module(library(apply), [foldl/4]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module('../common/variables', [variables_except/3]).

/** <module> The small core language that the grounder works on, and walks over it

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

%!  as_items(+Item, -Items) is det.
%
%   Items are the conjuncts of Item.

as_items(some(_, Inner), Items) :- !, Items = Inner.
as_items(Item, [Item]).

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
