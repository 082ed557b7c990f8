:- module(paribus_phrasing,
          [ item_leaf/2,
            atom_leaf/2,
            with_users_division/3,
            with_users_names/3
          ]).
:- use_module(library(apply), [foldl/4, foldl/5, maplist/2, maplist/3]).
:- use_module(library(lists), [member/2]).
:- use_module(library(terms), [foldsubterms/4, mapsubterms/3]).
:- use_module('../../kb/literals', [literal_formula/2]).
:- use_module('../../kb/prolog/linking', [written_form/3]).
:- use_module('../../kb/store', [store_has_prolog_file/1, store_rule/4]).
:- use_module('../../search/prover', [fact_tree/2]).

/** <module> Items and atoms in the user's language */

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
    item_tree(Item, Linked),
    written_form(Linked, [], Formula),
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

%!  with_users_division(+KB, +Steps0, -Steps) is det.
%
%   Where the program writes an exact division as `/`, so do Steps.

with_users_division(KB, Steps0, Steps) :-
    (   ( store_has_prolog_file(KB) ; store_rule(KB, division(exact), _, _) ),
        \+ store_rule(KB, division(integer), _, _)
    ->  maplist(slashed_step, Steps0, Steps)
    ;   Steps = Steps0
    ).

slashed_step(Step0, Step) :-
    findall(Key-Leaf,
            ( member(Key, [formula, rule, working]), get_dict(Key, Step0, Leaf0), mapsubterms(slashed, Leaf0, Leaf) ),
            Pairs),
    put_dict(Pairs, Step0, Step).

slashed(Term, '$op'(Sign, A, B)) :-
    nonvar(Term), Term = '$op'(Op, A0, B0),
    memberchk(Op-Sign, [exact-(/), power-(**)]),
    mapsubterms(slashed, A0-B0, A-B).

%!  with_users_names(+Source, +Leaf0, -Leaf) is det.
%
%   Leaf is the formula Leaf0, with the names that its variables have in Source, the statement or goal that it
%   comes from. The core language has fresh copies of them, so they are found by the atoms and
%   comparisons that they stand in.

with_users_names(Source0, formula(Formula0, [_|_]), formula(Formula, Names)) :-
    copy_term(Formula0, Formula),
    copy_term(Source0, Source),
    Source =.. [_, Written, Given],
    atoms(Written, Candidates),
    atoms(Formula, Atoms),
    maplist(align(Formula0-Formula, Candidates), Atoms),
    term_variables(Formula, Variables),
    foldl(users_name(Given), Variables, Names, []),
    !.
with_users_names(_, Leaf, Leaf).

atoms(Tree, Atoms) :-
    foldsubterms(collect_atom, Tree, Atoms, []).

collect_atom(Term, [Term|Tail], Tail) :- nonvar(Term), ( Term = atom(_) ; Term = cmp(_, _, _) ), !.

align(Original-Formula, Candidates, Atom) :-
    (   member(Candidate, Candidates), Candidate =@= Atom, Candidate = Atom, Formula =@= Original
    ->  true
    ;   true
    ).

%   The printer makes up a name for a variable that has none and occurs twice.

users_name(Given, Variable) --> { member(Name=Same, Given), Same == Variable }, !, [Name=Variable].
users_name(_, _) --> [].
