:- module(paribus_unknown_items,
          [ ready/1,
            source/3,
            circular/1,
            formula_atom/2,
            formula_item/2,
            head_item/2,
            unsigned/2,
            instance_pattern/3,
            instance_type/3
          ]).
:- use_module(library(apply), [exclude/3, foldl/5, maplist/3]).
:- use_module(library(lists), [list_to_set/2, member/2, select/3]).
:- use_module('../common/errors', [input_error/2]).
:- use_module('../kb/core', [classical_literal/2, occurrence/4, outer_variables/2]).
:- use_module('../kb/expand', [unpool/2]).
:- use_module('../kb/literals', [literal_key/2]).
:- use_module('../kb/prolog/natives', [native_literal/1]).
:- use_module('../kb/values', [evaluate/3]).
:- use_module(messages, []).
:- use_module(program, [needs_arguments/1, predicate_kind/3]).
:- use_module(values, [symbolic/1]).

/** <module> What the evaluator needs to know of items, heads and asks, without running them */

%!  ready(+Item) is semidet.
%
%   Item is no comparison, and has all the values that it needs from the rest of its body.

ready(Item) :-
    (   ( Item = lit(_) ; Item = hyp(_) ; Item = fml(_) )
    ->  ground(Item)
    ;   Item = agg(Fun, Elements, Bounds)
    ->  exclude(assigns, Bounds, Tested), outer_variables([agg(Fun, Elements, Tested)], [])
    ;   Item \= cmp(_, _, _), outer_variables([Item], [])
    ).

assigns(bound(=, Variable)) :- var(Variable).

%!  source(+Items, -Item, -Rest) is nondet.
%
%   Item may give values to variables. Literals with a known argument come first, and those that may need one last.

source(Items, Item, Rest) :-
    member(Rank, [1, 2, 3]),
    select(Item, Items, Rest),
    source_rank(Item, Rank).

source_rank(lit(Literal), Rank) :-
    (   ( native_literal(Literal) ; literal_key(Literal, Key), needs_arguments(Key) ) -> Rank = 3
    ;   ( Literal = -Atom -> true ; Atom = Literal ), arg(_, Atom, Argument), ground(Argument) -> Rank = 1
    ;   Rank = 2
    ).
source_rank(or(_), 3).
source_rank(some(_, _), 3).
source_rank(modal(_, _), 3).

%!  circular(+Items) is semidet.
%
%   Items mention a recursive guess. That can support itself through `not not`, a modality or an aggregate, so it
%   counts even before it is derived.

circular(Items) :-
    occurrence(some([], Items), lit(Literal), _, _),
    literal_key(Literal, Key),
    predicate_kind(Key, guessed, Loop),
    Loop \== none,
    !.

%!  formula_atom(+Formula, -Atom) is nondet.
%!  formula_item(+Formula, -Item) is nondet.
%
%   The atoms of a classical formula, and the items that bear on its truth.

formula_atom(Formula, Atom) :-
    classical_literal(Formula, Literal),
    unsigned(Literal, Atom).

formula_item(Formula, lit(Literal)) :-
    formula_atom(Formula, Atom),
    ( Literal = Atom ; Literal = -Atom ).
formula_item(Formula, Comparison) :-
    formula_comparison(Formula, Comparison).

formula_comparison(Formula, Comparison) :-
    (   Formula = cmp(_, _, _)
    ->  Comparison = Formula
    ;   compound(Formula), Formula \= atom(_), arg(_, Formula, Part), formula_comparison(Part, Comparison)
    ).

%!  head_item(+Head, -Item) is det.
%
%   The solutions of Item meet all that Head mentions.

head_item(lit(Literal), lit(Literal)).
head_item(choice(Literal), lit(Literal)).
head_item(fml(Formula), fml(Formula)).
head_item(test(Item), Item).
head_item(or(Heads), or(Items)) :- maplist(head_item, Heads, Items).
head_item(and(Heads), or(Items)) :- maplist(head_item, Heads, Items).
head_item(all(Locals, Items, Head), Item) :- head_item(any(Locals, Items, Head), Item).
head_item(any(Locals, Items, Head), or([some(Locals, Items), some(Locals, [Item|Items])])) :- head_item(Head, Item).

%!  unsigned(+Literal, -Atom) is det.
%
%   Atom is Literal without its sign.

unsigned(-Atom, Atom) :- !.
unsigned(Atom, Atom).

%!  instance_pattern(?Pattern, +Value, +Wanted) is semidet.
%
%   Narrows the atom Pattern of an ask by a call, apart from its Value and the call's stand-ins.

instance_pattern(Pattern, Value, Wanted) :-
    (   ( Pattern == Value ; var(Wanted) ; symbolic(Wanted), ( var(Pattern) ; Wanted = '$unknown'(_, _) ) )
    ->  true
    ;   compound(Pattern)
    ->  compound(Wanted),
        compound_name_arguments(Pattern, Name, Patterns),
        compound_name_arguments(Wanted, Name, Arguments),
        foldl(argument_pattern, Patterns, Arguments, Value, _)
    ;   Pattern = Wanted
    ).

argument_pattern(Pattern, Wanted, Value, Value) :-
    instance_pattern(Pattern, Value, Wanted).

%!  instance_type(+Declared, +Where, -Type) is det.
%
%   Type is as in register.pl.

instance_type(among(Term), Where, choice(Values)) :-
    !,
    findall(Value, ( unpool(atom(choice(Term)), atom(choice(One))), evaluate(One, Where, Value) ), All),
    list_to_set(All, Values),
    ( Values == [] -> input_error(no_choices, Where) ; true ).
instance_type(Type, _, Type).
