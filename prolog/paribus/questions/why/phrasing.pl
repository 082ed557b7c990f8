:- module(paribus_phrasing,
          [ item_leaf/2,
            atom_leaf/2,
            atom_sentence/3
          ]).
:- use_module(library(apply), [foldl/4, foldl/5, maplist/3]).
:- use_module('../../kb/store', [literal_formula/2, store_rule/4]).
:- use_module('../../search/prover', [fact_tree/2]).
:- use_module('../../syntax/print', [term_text/2]).

/** <module> Items and atoms in the user's language and words */

%!  atom_leaf(+Atom, -Leaf) is det.
%
%   Variables, which stand for any value, print as `_`.

atom_leaf(Atom, formula(Tree, [])) :-
    fact_tree(Atom, Tree).

%!  item_leaf(+Item, -Leaf) is det.
%
%   Leaf shows an item of the core language as a formula, with its variables named X, Y, Z, X4 and so on.

item_leaf(Item0, formula(Formula, Names)) :-
    copy_term(Item0, Item),
    item_tree(Item, Formula),
    term_variables(Formula, Variables),
    foldl(name_variable, Variables, Names, 0, _).

name_variable(Variable, Name=Variable, Index, Next) :-
    Next is Index + 1,
    (   Index < 3
    ->  Code is 0'X + Index, char_code(Name, Code)
    ;   atom_concat('X', Next, Name)
    ).

item_tree(lit(Literal), Formula) :- literal_formula(Literal, Formula).
item_tree(fml(Tree), Tree).
item_tree(cmp(Op, A, B), cmp(Op, A, B)).
item_tree(not(Item), not(Formula)) :- item_tree(Item, Formula).
item_tree(modal(Op, Item), Formula) :- item_tree(Item, Inner), Formula =.. [Op, Inner].
item_tree(or(Items), Formula) :- chain(Items, or, false, Formula).
item_tree(some(Locals, Items), Formula) :-
    chain(Items, and, true, Inner),
    quantified(exists, Locals, Inner, Formula).
item_tree(each(Locals, Items, Then), Formula) :-
    item_tree(Then, Last),
    conditional(Items, Last, Inner),
    quantified(forall, Locals, Inner, Formula).
item_tree(agg(Fun, Elements0, Bounds), aggregate(Fun, Elements, Bounds)) :-
    maplist(element_tree, Elements0, Elements).

conditional([], Then, Then) :- !.
conditional(Items, Then, implies(If, Then)) :- chain(Items, and, true, If).

%   The tuples of `{ ... }` are made up; its literals say the same to a reader.

element_tree(element(_, Tuple0, Items), element(Tuple, Formulas)) :-
    maplist(item_tree, Items, Formulas),
    (   Tuple0 = [Only], Formulas = [First|_], Only == First
    ->  counted_term(Only, Term), Tuple = [Term]
    ;   Tuple = Tuple0
    ).

counted_term(Formula, Literal) :- literal_formula(Literal, Formula), !.
counted_term(not(Formula), Term) :- counted_term(Formula, Term).

chain([], _, Empty, Empty).
chain([Item|Items], Name, _, Formula) :-
    maplist(item_tree, [Item|Items], [First|Rest]),
    foldl(link(Name), Rest, First, Formula).

link(Name, Right, Left, Formula) :-
    Formula =.. [Name, Left, Right].

quantified(Name, Locals, Inner, Formula) :-
    term_variables(Locals, Variables),
    foldl(quantify(Name), Variables, Inner, Formula).

quantify(Name, Variable, Inner, Formula) :-
    Formula =.. [Name, [Variable], Inner].

%!  atom_sentence(+KB, +Literal, -Sentence:string) is semidet.
%
%   The first `#pred` that fits Literal, with each @(Name) or @(Name:type) filled in.

atom_sentence(KB, Literal, Sentence) :-
    literal_formula(Literal, Formula),
    store_rule(KB, pred(Pattern, Template), Names, _),
    subsumes_term(Pattern, Formula),
    !,
    Pattern = Formula,
    string_codes(Template, Codes),
    phrase(filled(Names, Pieces), Codes),
    !,
    atomics_to_string(Pieces, Sentence).

filled(Names, [Text|Pieces]) -->
    "@(", up_to_parenthesis(Codes), ")",
    { split_string(Codes, ":", " ", [Label|_]), atom_string(Name, Label), memberchk(Name=Value, Names),
      value_words(Value, Text) },
    filled(Names, Pieces).
filled(Names, [Char|Pieces]) --> [Code], { char_code(Char, Code) }, filled(Names, Pieces).
filled(_, []) --> [].

up_to_parenthesis([Code|Codes]) --> [Code], { Code \== 0') }, !, up_to_parenthesis(Codes).
up_to_parenthesis([]) --> [].

value_words(Value, anything) :- var(Value), !.
value_words(Value, Value) :- string(Value), !.
value_words(Value, Value) :- atom(Value), \+ sub_atom(Value, 0, 1, _, $), !.
value_words(Value, Text) :- term_text(Value, Text).
