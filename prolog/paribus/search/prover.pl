:- module(paribus_prover,
          [ with_entailment/4,
            with_trees/4,
            fact_tree/2,
            entails/4,
            take_as_given/2,
            shrink_premises/4
          ]).
:- use_module(library(apply), [foldl/5, include/3]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module('../kb/store', [literal_formula/2]).
:- use_module('../kb/values', [evaluate/2, related/3]).
:- use_module('../solve/solver', [solver_add/3, solver_close/1, solver_new/2, solver_solve/4]).
:- use_module(encode, [encoder_count/2, encoder_new/2, label//3]).

/** <module> Classical entailment, by the solver

Formulas are built with and/1, or/1, not/1 and iff/2 from the letters 1, 2, ...
*/

:- meta_predicate with_entailment(+, -, -, 0), with_trees(+, -, -, 0).

%!  with_entailment(+Formulas, -Labels, -Prover, :Goal) is semidet.
%
%   Formulas is Letters-List. Runs Goal once with a prover that knows each formula by its label.

with_entailment(Letters-Formulas, Labels, prover(Solver, Count), Goal) :-
    encoder_new(Letters, Encoder),
    findall(choice([Letter], []), between(1, Letters, Letter), Choices),
    phrase(foldl(label(Encoder), Formulas, Labels), Rules, Choices),
    encoder_count(Encoder, Count),
    setup_call_cleanup(solver_new([engine(prolog)], Solver),
                       ( solver_add(Solver, Count, Rules), once(Goal) ),
                       solver_close(Solver)).

%!  entails(+Prover, +Premises, +Conclusion, -Used) is semidet.
%
%   The labels Premises entail Conclusion, a label or `false`. Used are premises that suffice.

entails(prover(Solver, _), Premises, Conclusion, Used) :-
    counterexample(Conclusion, Premises, Assumptions),
    solver_solve(Solver, Assumptions, [], core(Core)),
    include(in(Core), Premises, Used).

counterexample(false, Premises, Premises) :- !.
counterexample(Conclusion, Premises, [Denial|Premises]) :- Denial is -Conclusion.

in(List, Element) :-
    memberchk(Element, List).

%!  take_as_given(+Prover, +Labels) is det.
%
%   These are premises of every later question.

take_as_given(prover(Solver, Count), Labels) :-
    findall(rule([], [Denial]), ( member(Label, Labels), Denial is -Label ), Constraints),
    solver_add(Solver, Count, Constraints).

%!  shrink_premises(+Prover, +Premises, +Conclusion, -Minimal) is det.
%
%   Premises entail Conclusion. So does Minimal, and no proper subset of it.

shrink_premises(Prover, Premises, Conclusion, Minimal) :-
    shrink(Premises, [], Prover, Conclusion, Minimal).

shrink([], Needed, _, _, Needed).
shrink([Premise|Premises], Needed, Prover, Conclusion, Minimal) :-
    append(Needed, Premises, Others),
    (   entails(Prover, Others, Conclusion, Used)
    ->  include(in(Used), Premises, Rest), shrink(Rest, Needed, Prover, Conclusion, Minimal)
    ;   shrink(Premises, [Premise|Needed], Prover, Conclusion, Minimal)
    ).

%!  with_trees(+Trees, -Labels, -Prover, :Goal) is semidet.
%
%   As with_entailment/4, for the syntax trees of ground classical formulas.

with_trees(Trees, Labels, Prover, Goal) :-
    trie_new(Numbers),
    foldl(tree_formula(Numbers), Trees, Formulas, 0, Letters),
    with_entailment(Letters-Formulas, Labels, Prover, Goal).

tree_formula(Numbers, atom(Atom), Letter, Count0, Count) :-
    !,
    letter(Numbers, Atom, Letter, Count0, Count).
tree_formula(_, cmp(Op, A, B), Truth, Count, Count) :-
    !,
    comparison(Op, A, B, Truth).
tree_formula(Numbers, Tree, Formula, Count0, Count) :-
    once(connective(Tree, Parts, Formula, Formulas)),
    foldl(tree_formula(Numbers), Parts, Formulas, Count0, Count).

letter(Numbers, Atom, Letter, Count, Count) :-
    trie_lookup(Numbers, Atom, Letter),
    !.
letter(Numbers, Atom, Letter, Count, Letter) :-
    Letter is Count + 1,
    trie_insert(Numbers, Atom, Letter).

comparison(Op, A, B, true) :- evaluate(A, X), evaluate(B, Y), related(Op, X, Y), !.
comparison(_, _, _, false).

connective(true, [], true, []).
connective(false, [], false, []).
connective(neg(A), [A], not(F), [F]).
connective(conj(A, B), [A, B], and([F, G]), [F, G]).
connective(disj(A, B), [A, B], or([F, G]), [F, G]).
connective(impl(A, B), [A, B], or([not(F), G]), [F, G]).
connective(equiv(A, B), [A, B], iff(F, G), [F, G]).

%!  fact_tree(+Fact, -Tree) is det.
%
%   Tree is the syntax tree of Fact, which is a literal or '$formula'(Tree).

fact_tree('$formula'(Tree), Tree) :- !.
fact_tree(Literal, Tree) :- literal_formula(Literal, Tree).
