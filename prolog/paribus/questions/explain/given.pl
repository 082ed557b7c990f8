:- module(paribus_given, [given_hypotheses/3]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [member/2]).
:- use_module('../../common/errors', [input_error/2]).
:- use_module('../../kb/clauses', [reopen_statement/3]).
:- use_module('../../ground/compile', [solve_items/3]).
:- use_module('../../ground/view', [view_row/2]).

/** <module> From the statements of an explanation back to its hypotheses */

%!  given_hypotheses(+View, +Statements, -Atoms) is det.
%
%   Statements has statement(Instance, Names) leaves.

given_hypotheses(View, Statements, Atoms) :-
    maplist(hypothesis(View), Statements, Atoms).

hypothesis(View, statement(Given, Names), Atom) :-
    (   view_row(View, row(_, clause(_, Body, _, _), _)),
        member(hyp(Atom), Body),
        functor(Atom, _, Last), arg(Last, Atom, Closed),
        reopen_statement(Closed, Statement, _),
        subsumes_term(Statement, Given),
        copy_term(Given, Statement),
        ground(Atom),
        ( Atom = '$assumed'(_, _) -> true ; solve_items(View, Body, []) )
    ->  true
    ;   input_error(not_a_hypothesis(statement(Given, Names)), nowhere)
    ).
