:- module(paribus_ground_approximation, [approximation//2]).
:- use_module(library(apply), [foldl/4, maplist/3]).
:- use_module('../kb/core', [as_items/2, classical_literal/2, outer_variables/2]).
:- use_module('../kb/expand', [statement_formula/2]).
:- use_module('../kb/literals', [complement/2, literal_key/2]).
:- use_module(context, [context_view/2, recursive_item/2]).
:- use_module(view, [settled_item/2]).

/** <module> What can be asked of an item before any model is known

The result is a list of *tasks* for plan.pl: items, absent(Literal) and open_agg(Aggregate).
*/

%!  approximation(+Context, +Item)// is det.
%
%   Tasks that succeed for each instance of Item that holds in some model. Locals are renamed,
%   because the item is compiled once more to find its ground form.

approximation(Context, Item0) -->
    (   { Item0 = lit(_) ; Item0 = cmp(_, _, _) }
    ->  [Item0]
    ;   { outer_variables([Item0], Outer), copy_term(Outer-Item0, Outer-Item), context_view(Context, View) },
        (   { Item \= modal(_, _), settled_item(View, Item) }
        ->  [Item]
        ;   open_approximation(Item, Context)
        )
    ).

open_approximation(hyp(_), _) --> [].
open_approximation(each(_, _, _), _) --> [].
open_approximation(not(Item), _) -->
    absence(Item).
open_approximation(agg(Fun, Elements, Bounds), _) -->
    [open_agg(agg(Fun, Elements, Bounds))].
open_approximation(or(Items), _) -->
    [or(Items)].
open_approximation(some(_, Items), Context) -->
    foldl(approximation(Context), Items).
open_approximation(modal(_, Item), Context) -->
    (   { recursive_item(Context, Item) }
    ->  [or([Item, some([], [])])]          % a belief can support itself
    ;   { as_items(Item, Items) },
        foldl(approximation(Context), Items)
    ).
open_approximation(fml(Formula), _) -->
    { term_variables(Formula, Variables),
      findall(Variables-lit(Literal), classical_literal(Formula, Literal), Pairs),
      maplist(paired(Variables), Pairs, Items) },
    (   { may_be_valid(Formula) }
    ->  [or([some([], [])|Items])]
    ;   [or(Items)]
    ).

absence(lit(Literal)) --> !, [absent(Literal)].
absence(_) --> [].

paired(Key, Key-Value, Value).

may_be_valid(Formula) :-
    statement_formula(Formula, Part),
    ( Part == true ; Part == false ; Part = cmp(_, _, _) ).
may_be_valid(Formula) :-
    classical_literal(Formula, Literal),
    complement(Literal, Complement),
    literal_key(Complement, Key),
    classical_literal(Formula, Other),
    literal_key(Other, Key).
