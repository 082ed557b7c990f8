:- module(paribus_kb_ground_rules, [ground_rule/3, pooled_facts/2]).
:- use_module(library(apply), [maplist/3]).
:- use_module('../syntax/tree', [needs_evaluation/1]).

/** <module> Rules that are clauses of the core language as they stand */

%!  ground_rule(+Statement, -Head, -Items) is semidet.
%
%   Statement is a ground rule or constraint over literals and their negations, with nothing to evaluate.
%   Head and Items are those of its only row.

ground_rule(rule(Formula, Formulas), Head, Items) :-
    ground(Formula-Formulas),
    (   Formula == false
    ->  Head = or([])
    ;   literal_item(Formula, Head)
    ),
    items(Formulas, Items).

items([], []).
items([Formula|Formulas], [Item|Items]) :-
    (   Formula = not(Inner)
    ->  Item = not(Literal), literal_item(Inner, Literal)
    ;   literal_item(Formula, Item)
    ),
    items(Formulas, Items).

literal_item(atom(Atom), lit(Atom)) :- \+ needs_evaluation(Atom).
literal_item(neg(atom(Atom)), lit(-Atom)) :- \+ needs_evaluation(Atom).

%!  pooled_facts(+Statement, -Facts) is semidet.
%
%   Statement is a ground fact such as `edge(1,2; 2,3)`, as data files have by the thousand. Facts are its alternatives.

pooled_facts(rule(atom('$pool'(Atoms)), []), Facts) :-
    ground(Atoms),
    maplist(atom_fact, Atoms, Facts).

atom_fact(Atom, rule(atom(Atom), [])).
