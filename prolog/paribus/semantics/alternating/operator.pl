:- module(paribus_operator,
          [ with_operator/4,
            operator_negations/2,
            apply_operator/3,
            apply_to_context/3
          ]).
:- use_module(library(apply), [exclude/3, foldl/5, maplist/3, maplist/4]).
:- use_module(library(lists), [append/3, member/2, subtract/3]).
:- use_module(library(pairs), [pairs_values/2]).
:- use_module(library(record), [record/1]).
:- use_module(library(terms), [foldsubterms/5]).
:- use_module('../../search/session', [session_solve/4]).
:- use_module('../../search/truth', [holds/2, set_model/3, true_atoms/3]).
:- use_module('../default_logic', [with_session/4]).

/** <module> Reiter's operator T (Yuan and You, Definition 2.1)

Each `not F` becomes an input of a program without negation, so that one call of the solver
gives the least theory for a context. A theory is a model of the shape's atoms, or `inconsistent`.
Constraints stay out.
*/

:- meta_predicate with_operator(+, +, -, 0).

%   `inputs` has Input-F for each `not F`. The atoms `unblocked` are on in every consistent context.

:- record(operator(session, count, clash, inputs, unblocked)).

%!  with_operator(+Shape, +Options, -Operator, :Goal) is semidet.
%
%   Runs Goal once with the Operator of Shape.

with_operator(shape(Count, Rules0), Options, Operator, Goal) :-
    Clash is Count + 1,
    exclude(constraint, Rules0, Rules1),
    trie_new(Numbers),
    foldl(replace_negations(Numbers), Rules1, Rules2, Clash-Inputs, Total-[]),
    findall(rule(choice(Input), []), member(Input-_, Inputs), Choices),
    findall(Atom, member(rule(hypothesis(unblocked, Atom), _), Rules0), Unblocked),
    append(Choices, Rules2, Rules),
    make_operator([session(Session), count(Count), clash(Clash), inputs(Inputs), unblocked(Unblocked)], Operator),
    with_session(shape(Total, Rules), [clash(Clash)|Options], Session, Goal).

constraint(rule(false, _)).

replace_negations(Numbers, rule(Head, Body0), rule(Head, Body), State0, State) :-
    foldsubterms(input(Numbers), Body0, Body, State0, State).

input(Numbers, not(Formula), Input, State0, State) :-
    (   trie_lookup(Numbers, Formula, Input)
    ->  State = State0
    ;   State0 = Count-[Input-Formula|Inputs], Input is Count + 1, State = Input-Inputs,
        trie_insert(Numbers, Formula, Input)
    ).

%!  operator_negations(+Operator, -Formulas) is det.
%
%   The formulas that stand under `not`. A consistent context matters only by which it entails.

operator_negations(Operator, Formulas) :-
    operator_inputs(Operator, Inputs),
    pairs_values(Inputs, Formulas).

%!  apply_operator(+Operator, +Theory0, -Theory) is det.
%
%   Theory is T(Theory0).

apply_operator(Operator, Theory0, Theory) :-
    operator_inputs(Operator, Inputs),
    operator_unblocked(Operator, Unblocked),
    (   Theory0 == inconsistent
    ->  findall(Off, ( ( member(Atom-_, Inputs) ; member(Atom, Unblocked) ), Off is -Atom ), Assumed),
        least_theory(Operator, Assumed, Theory)
    ;   operator_negations(Operator, Formulas),
        maplist(entailed(Theory0), Formulas, Context),
        apply_to_context(Operator, Context, Theory)
    ).

entailed(Theory, Formula, true) :- holds(Theory, Formula), !.
entailed(_, _, false).

%!  apply_to_context(+Operator, +Context, -Theory) is det.
%
%   Theory is T of any consistent theory that entails just those of the operator's negations for which
%   the list Context says `true`, and not `false`.

apply_to_context(Operator, Context, Theory) :-
    operator_inputs(Operator, Inputs),
    operator_unblocked(Operator, Unblocked),
    maplist(input_literal, Inputs, Context, Literals),
    append(Unblocked, Literals, Assumed),
    least_theory(Operator, Assumed, Theory).

input_literal(Input-_, true, Off) :- !, Off is -Input.
input_literal(Input-_, false, Input).

least_theory(Operator, Assumed, Theory) :-
    operator_session(Operator, Session),
    session_solve(Session, Assumed, [], Model),
    model_theory(Operator, Model, Theory).

model_theory(Operator, Model, Theory) :-
    operator_clash(Operator, Clash),
    holds(Model, Clash),
    !,
    Theory = inconsistent.
model_theory(Operator, Model, Theory) :-
    operator_count(Operator, Count),
    operator_unblocked(Operator, Unblocked),
    true_atoms(Model, Count, All),
    subtract(All, Unblocked, Atoms),
    set_model(Count, Atoms, Theory).
