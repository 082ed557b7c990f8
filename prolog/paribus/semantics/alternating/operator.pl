:- module(paribus_operator,
          [ with_operator/4,
            operator_negations/2,
            apply_operator/3,
            apply_to_context/3
          ]).
:- use_module(library(apply), [exclude/3, foldl/5, maplist/3, maplist/4]).
:- use_module(library(lists), [append/3, member/2, subtract/3]).
:- use_module(library(pairs), [pairs_values/2]).
:- use_module(library(terms), [foldsubterms/5]).
:- use_module('../../search/session', [session_solve/4, with_session/4]).
:- use_module('../../search/truth', [holds/2, set_model/3, true_atoms/3]).

/** <module> Reiter's operator T (Yuan and You, Definition 2.1)

Each `not F` becomes an input of a program without negation, so that one call of the solver
gives the least theory for a context. A theory is a model of the shape's atoms, or `inconsistent`.
Constraints stay out.
*/

:- meta_predicate with_operator(+, +, -, 0).

%!  with_operator(+Shape, +Options, -Operator, :Goal) is semidet.

with_operator(shape(Count, Rules0), Options, operator(Session, Count, Clash, Inputs, Unblocked), Goal) :-
    Clash is Count + 1,
    exclude(constraint, Rules0, Rules1),
    trie_new(Numbers),
    foldl(replace_negations(Numbers), Rules1, Rules2, Clash-Inputs, Total-[]),
    findall(rule(choice(Input), []), member(Input-_, Inputs), Choices),
    findall(Atom, member(rule(hypothesis(unblocked, Atom), _), Rules0), Unblocked),
    append(Choices, Rules2, Rules),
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

operator_negations(operator(_, _, _, Inputs, _), Formulas) :-
    pairs_values(Inputs, Formulas).

%!  apply_operator(+Operator, +Theory0, -Theory) is det.

apply_operator(Operator, Theory0, Theory) :-
    Operator = operator(_, _, _, Inputs, Unblocked),
    (   Theory0 == inconsistent
    ->  findall(Off, ( ( member(Atom-_, Inputs) ; member(Atom, Unblocked) ), Off is -Atom ), Assumed),
        least_theory(Operator, Assumed, Theory)
    ;   operator_negations(Operator, Formulas),
        maplist(entailed(Theory0), Formulas, Context),
        apply_to_context(Operator, Context, Theory)
    ).

entailed(Theory, Formula, Truth) :-
    ( holds(Theory, Formula) -> Truth = true ; Truth = false ).

%!  apply_to_context(+Operator, +Context, -Theory) is det.
%
%   Context says `true` or `false` for each of the operator's negations.

apply_to_context(Operator, Context, Theory) :-
    Operator = operator(_, _, _, Inputs, Unblocked),
    maplist(input_literal, Inputs, Context, Literals),
    append(Unblocked, Literals, Assumed),
    least_theory(Operator, Assumed, Theory).

input_literal(Input-_, Entailed, Literal) :-
    ( Entailed == true -> Literal is -Input ; Literal = Input ).

least_theory(operator(Session, Count, Clash, _, Unblocked), Assumed, Theory) :-
    session_solve(Session, Assumed, [], Model),
    (   arg(Clash, Model, 1)
    ->  Theory = inconsistent
    ;   true_atoms(Model, Count, All), subtract(All, Unblocked, Atoms), set_model(Count, Atoms, Theory)
    ).
