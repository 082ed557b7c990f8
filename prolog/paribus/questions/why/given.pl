:- module(paribus_given, [given_hypotheses/3]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [member/2]).
:- use_module('../../common/errors', [input_error/2]).
:- use_module('../../common/records', [goal_expansion/2]).
:- use_module('../../ground/ground', [possible/3, view_row/3]).
:- use_module('../../kb/clauses', [reopen_statement/3]).

/** <module> From the statements of an explanation back to its hypotheses */

%!  given_hypotheses(+View, +Statements, -Atoms) is det.
%
%   Statements has statement(Instance, Names) leaves.

given_hypotheses(View, Statements, Atoms) :-
    maplist(hypothesis(View), Statements, Atoms).

hypothesis(View, statement(Given, Names), Atom) :-
    (   row(Row, [body(Body)]),
        view_row(View, any, Row),
        member(hyp(Atom), Body),
        functor(Atom, _, Last), arg(Last, Atom, Closed),
        reopen_statement(Closed, Statement, _),
        subsumes_term(Statement, Given),
        copy_term(Given, Statement),
        ground(Atom),
        available(Atom, View, Body)
    ->  true
    ;   input_error(not_a_hypothesis(statement(Given, Names)), nowhere)
    ).

available('$assumed'(_, _), _, _).
available('$abduced'(_), View, Conditions) :- possible(View, Conditions, []).
