:- module(paribus_consequences, [consequences/3]).
:- use_module(library(apply), [include/3, maplist/3, partition/4]).
:- use_module(library(lists), [append/2, append/3, member/2, same_length/2]).
:- use_module(library(ordsets), [ord_intersection/3, ord_union/3]).
:- use_module(library(pairs), [pairs_keys/2, pairs_keys_values/3]).
:- use_module('../../kb/core', [classical_literal/2]).
:- use_module('../../kb/literals', [complement/2]).
:- use_module('../../search/prover', [entailed_among/5, entails/4, fact_tree/2, take_as_given/2, with_trees/4]).

/** <module> The theory that some facts generate

A *fact* is a literal or '$formula'(Tree). A theory is infinite, so it is cut down to the facts of interest.
*/

%!  consequences(+Premises, +Candidates, -Entailed) is semidet.
%
%   Entailed has what Premises entail among Candidates and the literals of their own atoms.
%   Fails if Premises are inconsistent. All three are ordered sets.

consequences(Premises, Candidates, Entailed) :-
    partition(formula, Premises, Formulas, Literals),
    findall(Atom, member(-Atom, Literals), Denied),
    ord_intersection(Denied, Literals, []),
    include(formula, Candidates, Asked),
    findall(Signed,
            ( ( member('$formula'(Tree), Formulas) ; member('$formula'(Tree), Asked) ),
              classical_literal(Tree, Literal), ( Signed = Literal ; complement(Literal, Signed) ) ),
            Letters0),
    sort(Letters0, Letters),
    append(Asked, Letters, Questions),
    ord_intersection(Letters, Literals, Given0),
    append(Formulas, Given0, Given),
    maplist(maplist(fact_tree), [Given, Questions], Trees),
    append(Trees, All),
    with_trees(All, Labels, Prover, entailed(Prover, Labels, Given, Questions, Found)),
    sort(Found, More),
    ord_union(Literals, More, Entailed).

formula('$formula'(_)).

entailed(Prover, Labels, Given, Questions, Found) :-
    same_length(Given, GivenLabels),
    append(GivenLabels, QuestionLabels, Labels),
    take_as_given(Prover, GivenLabels),
    \+ entails(Prover, [], false, _),
    pairs_keys_values(Pairs, Questions, QuestionLabels),
    entailed_among(Prover, [], Pairs, Entailed, _),
    pairs_keys(Entailed, Found).
