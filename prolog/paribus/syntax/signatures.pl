:- module(paribus_signatures,
          [ atom_signature/2,
            formula_signature/2,
            declared_signature/2
          ]).
:- use_module(library(apply), [exclude/3]).
:- use_module(library(lists), [member/2]).

/** <module> The predicates that a syntax tree names */

%!  atom_signature(+Literal, -Signature) is nondet.
%
%   Signature is the Name/Arity of Literal without its sign. A pool has one for each alternative.

atom_signature(-(Atom), Signature) :- !, atom_signature(Atom, Signature).
atom_signature('$pool'(Atoms), Signature) :- !, member(Atom, Atoms), atom_signature(Atom, Signature).
atom_signature(Atom, Name/Arity) :- functor(Atom, Name, Arity, _).

%!  declared_signature(+Statement, -Signature) is nondet.
%
%   Statement is a `#defined`, an `#ask`, an `#external` or an `#input`, and gives
%   the predicate Signature without a rule.

declared_signature(defined(Signature), Signature).
declared_signature(ask(atom(Atom), _), Signature) :-
    once(atom_signature(Atom, Signature)).
declared_signature(external(Formula, _, _), Signature) :-
    formula_signature(Formula, Signature).
declared_signature(input(Name, Columns, _), Name/Arity) :-
    exclude(subsumes_term(column(_, boolean)), Columns, Arguments),
    length(Arguments, Arity).

%!  formula_signature(+Formula, -Signature) is nondet.
%
%   Signature is the Name/Arity of an atom anywhere in Formula, or in a list of formulas.

formula_signature(Formula, Signature) :-
    compound(Formula),
    compound_signature(Formula, Signature).

compound_signature(atom(Atom), Signature) :-
    !,
    atom_signature(Atom, Signature).
compound_signature(Formula, Signature) :-
    subformulas(Formula, Parts),
    member(Part, Parts),
    formula_signature(Part, Signature).

subformulas(cmp(_, _, _), []) :- !.
subformulas(bound(_, _), []) :- !.
subformulas(element(_, Conditions), Conditions) :- !.
subformulas(Formula, Parts) :-
    compound_name_arguments(Formula, _, Parts).
