:- module(paribus_ground_hypotheses,
          [ slice_hypotheses//2,
            name_hypothesis_terms/2
          ]).
:- use_module(library(apply), [foldl/5, include/3]).
:- use_module(library(occurs), [sub_var/2]).
:- use_module(library(ordsets), [ord_memberchk/2]).
:- use_module('../common/records', [goal_expansion/2]).
:- use_module('../kb/clauses', [reopen_statement/3]).
:- use_module('../kb/values', [evaluable/1]).
:- use_module(compile, [solve_items/3]).
:- use_module(domain, [statement_value/4]).
:- use_module(guards, [guard_atoms/3]).
:- use_module(slice, [slice_entry/3, slice_formula//3, slice_new/4]).
:- use_module(view, [view_domain/2, view_kb/2, view_row/2]).
:- use_module(widening, [name_terms/2]).

/** <module> The hypotheses that abduction chooses among */

%!  slice_hypotheses(+View, +Slice)// is det.
%
%   Walks every possible hypothesis, whether or not anything depends on it.

slice_hypotheses(View, Slice) -->
    { findall(lit(Atom), hypothesis_instance(View, Atom), Hypotheses) },
    slice_formula(Slice, and(Hypotheses), _).

%!  name_hypothesis_terms(+View, +Formulas) is det.
%
%   Names the terms of the hypotheses beneath Formulas, and the computed ones that a guard may call
%   for. View has a domain.

name_hypothesis_terms(View, Formulas) :-
    trie_new(Nothing),
    slice_new(View, Nothing, stable, Slice),
    phrase(foldl(slice_formula(Slice), Formulas, _), _),
    guard_atoms(View, stable, Guarded),
    view_domain(View, domain(_, Given)),
    findall(Value,
            (   slice_entry(Slice, Atom, open), hypothesis_value(View, Atom, Value)
            ;   trie_gen(Guarded, Atom, _), hypothesis_value(View, Atom, Value), ord_memberchk(Value, Given)
            ),
            Values),
    name_terms(View, Values).

hypothesis_value(View, Atom, Value) :-
    hypothesis_statement(Atom, Closed),
    reopen_statement(Closed, Statement, _),
    view_kb(View, KB),
    statement_value(KB, Statement, nowhere, Value).

hypothesis_statement('$abduced'(Statement), Statement).
hypothesis_statement('$assumed'(_, Statement), Statement).

%   Each abducible whose condition is possible, and each ground instance of an assumption.

hypothesis_instance(View, Atom) :-
    view_row(View, Row),
    row(Row, [body(Body)]),
    memberchk(hyp(Atom), Body),
    (   Items = Body
    ;   Atom = '$assumed'(_, _), include(computation(Atom), Body, Items)
    ),
    solve_items(View, Items, Atom).

%   An equation that was lifted out of the statement, rather than written in it.

computation(Atom, Item) :-
    Item = cmp(=, _, Expression),
    evaluable(Expression),
    \+ sub_var(Item, Atom).
