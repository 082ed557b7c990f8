:- module(paribus_prover,
          [ prover_new/5,
            with_entailment/4,
            with_trees/4,
            fact_tree/2,
            entails/4,
            counter_model/5,
            entailed_among/5,
            take_as_given/2,
            shrink_premises/4
          ]).
:- use_module(library(apply), [foldl/4, foldl/5, include/3, maplist/3, partition/4]).
:- use_module(library(lists), [append/3, member/2, same_length/2]).
:- use_module(library(pairs), [pairs_keys_values/3, pairs_values/2]).
:- use_module('../common/formulas', [letter_number/5]).
:- use_module('../kb/literals', [literal_formula/2]).
:- use_module('../kb/values', [evaluate/2, related/3]).
:- use_module('../solve/solver', [solver_add/3, solver_new/2, solver_solve/4]).
:- use_module(classical, [breach/2]).
:- use_module(encode, [encode_rule//2, encoder_count/2, encoder_new/2, fresh_atom/2, label//3]).
:- use_module(rotation, [also_needed/5, rotation_new/3]).
:- use_module(truth, [holds/2]).
:- set_prolog_flag(optimise, true).

/** <module> Classical entailment, by the solver

Formulas are those of classical.pl. A prover runs on the Prolog engine, which gives cores and needs no
closing. Like a solver it outlasts backtracking and must not be copied.

It is prover(Solver, Encoder, Meanings). Meanings is a trie from labels to formulas while the prover takes nothing as
given, or `none`.
*/

:- meta_predicate with_entailment(+, -, -, 0), with_trees(+, -, -, 0).

%!  prover_new(+Letters, +Given, +Formulas, -Labels, -Prover) is det.
%
%   Prover takes the formulas Given as premises of every question, and knows each of Formulas by its label.

prover_new(Letters, Given, Formulas, Labels, Prover) :-
    encoder_new(Letters, Encoder0),
    duplicate_term(prover(none, Encoder0, none), Prover),
    Prover = prover(_, Encoder, _),
    findall(choice([Letter], []), between(1, Letters, Letter), Choices),
    findall(rule(false, Body), ( member(Formula, Given), breach(Formula, Body) ), Constraints),
    once(phrase(( foldl(label(Encoder), Formulas, Labels), foldl(encode_rule(Encoder), Constraints) ), Rules, Choices)),
    solver_new([engine(prolog)], Solver),
    nb_linkarg(1, Prover, Solver),
    add(Prover, Rules).

add(prover(Solver, Encoder, _), Rules) :-
    encoder_count(Encoder, Count),
    solver_add(Solver, Count, Rules).

%!  with_entailment(+Formulas, -Labels, -Prover, :Goal) is semidet.
%
%   Formulas is Letters-List. Runs Goal once with a prover that knows each formula by its label.

with_entailment(Letters-Formulas, Labels, Prover, Goal) :-
    prover_new(Letters, [], Formulas, Labels, Prover),
    trie_new(Meanings),
    maplist(note_meaning(Meanings), Labels, Formulas),
    nb_setarg(3, Prover, Meanings),
    once(Goal).

note_meaning(Meanings, Label, Formula) :-
    ( trie_lookup(Meanings, Label, _) -> true ; trie_insert(Meanings, Label, Formula) ).

%!  entails(+Prover, +Premises, +Conclusion, -Used) is semidet.
%
%   The labels Premises entail Conclusion: a label, all(Labels) or `false`. Used are premises that suffice.

entails(Prover, Premises, Conclusion, Used) :-
    refute(Conclusion, Prover, Premises, [], Result),
    Result = core(Core),
    among(Core, Premises, Used).

among(Set, List, Members) :-
    members(Set, Trie),
    include(in(Trie), List, Members).

members(Set, Trie) :-
    trie_new(Trie),
    forall(member(Element, Set), trie_update(Trie, Element, true)).

in(Trie, Element) :-
    trie_lookup(Trie, Element, _).

%!  counter_model(+Prover, +Premises, +Conclusion, +Preferred, -Model) is semidet.
%
%   Model has Premises, lacks Conclusion, and has as many of the literals Preferred as it can.

counter_model(Prover, Premises, Conclusion, Preferred, Model) :-
    refute(Conclusion, Prover, Premises, Preferred, Result),
    Result = model(Model).

refute(false, prover(Solver, _, _), Premises, Preferred, Result) :-
    !,
    solver_solve(Solver, Premises, [prefer(Preferred)], Result).
refute(all([Label]), Prover, Premises, Preferred, Result) :-
    !,
    refute(Label, Prover, Premises, Preferred, Result).
refute(all(Labels), Prover, Premises, Preferred, Result) :-
    !,
    Prover = prover(_, Encoder, _),
    fresh_atom(Encoder, Switch),
    add(Prover, [choice([Switch], []), rule([], [Switch|Labels])]),
    append(Premises, [Switch], Assumed),
    refute(false, Prover, Assumed, Preferred, Result),
    add(Prover, [rule([], [Switch])]).
refute(Label, Prover, Premises, Preferred, Result) :-
    Denial is -Label,
    refute(false, Prover, [Denial|Premises], Preferred, Result).

%!  entailed_among(+Prover, +Premises, +Pairs, -Entailed, -Models) is det.
%
%   Entailed has the Key-Label pairs whose labels Premises entail. Each other label is false in one of
%   Models, which have the premises. A model refutes as many as it can, and one proof covers the rest.

entailed_among(_, _, [], [], []) :- !.
entailed_among(Prover, Premises, Pairs, Entailed, Models) :-
    pairs_values(Pairs, Labels),
    maplist(denial, Labels, Denials),
    (   counter_model(Prover, Premises, all(Labels), Denials, Model)
    ->  Models = [Model|More],
        include(label_holds(Model), Pairs, Open),
        entailed_among(Prover, Premises, Open, Entailed, More)
    ;   Entailed = Pairs, Models = []
    ).

denial(Label, Denial) :- Denial is -Label.

label_holds(Model, _-Label) :- holds(Model, Label).

%!  take_as_given(+Prover, +Labels) is det.
%
%   These are premises of every later question.

take_as_given(Prover, Labels) :-
    findall(rule([], [Denial]), ( member(Label, Labels), Denial is -Label ), Constraints),
    nb_setarg(3, Prover, none),
    add(Prover, Constraints).

%!  shrink_premises(+Prover, +Premises, +Conclusion, -Minimal) is det.
%
%   Premises entail Conclusion. So does Minimal, and no proper subset of it.

shrink_premises(Prover, Premises, Conclusion, Minimal) :-
    rotation(Prover, Premises, Conclusion, Rotation),
    shrink(Premises, [], Prover, Rotation, Conclusion, Minimal).

shrink([], Needed, _, _, _, Needed).
shrink([Premise|Premises], Needed0, Prover, Rotation, Conclusion, Minimal) :-
    append(Needed0, Premises, Others),
    refute(Conclusion, Prover, Others, [], Result),
    (   Result = core(Core)
    ->  among(Core, Premises, Rest),
        Needed = Needed0
    ;   Result = model(Model),
        shown_needed(Rotation, Model, Premise, Others, Shown),
        members(Shown, Trie),
        partition(in(Trie), Premises, More, Rest),
        append([Premise|More], Needed0, Needed)
    ),
    shrink(Rest, Needed, Prover, Rotation, Conclusion, Minimal).

shown_needed(none, _, _, _, []) :- !.
shown_needed(Rotation, Model, Premise, Others, Shown) :-
    also_needed(Rotation, Model, Premise, Others, Shown).

rotation(prover(_, _, Meanings), Premises, Conclusion, Rotation) :-
    Meanings \== none,
    sort(Premises, Distinct),
    same_length(Premises, Distinct),
    maplist(meaning(Meanings), [Conclusion|Premises], [Concluded|Formulas]),
    !,
    pairs_keys_values(Pairs, Premises, Formulas),
    rotation_new(Pairs, not(Concluded), Rotation).
rotation(_, _, _, none).

meaning(_, false, false) :- !.
meaning(Meanings, Label, Formula) :-
    trie_lookup(Meanings, Label, Formula).

%!  with_trees(+Trees, -Labels, -Prover, :Goal) is semidet.
%
%   As with_entailment/4, for the syntax trees of ground classical formulas.

with_trees(Trees, Labels, Prover, Goal) :-
    trie_new(Numbers),
    foldl(tree_formula(Numbers), Trees, Formulas, 0, Letters),
    with_entailment(Letters-Formulas, Labels, Prover, Goal).

tree_formula(Numbers, atom(Atom), Letter, Count0, Count) :-
    !,
    letter_number(Numbers, Atom, Letter, Count0, Count).
tree_formula(_, cmp(Op, A, B), Truth, Count, Count) :-
    !,
    comparison(Op, A, B, Truth).
tree_formula(Numbers, Tree, Formula, Count0, Count) :-
    once(connective(Tree, Parts, Formula, Formulas)),
    foldl(tree_formula(Numbers), Parts, Formulas, Count0, Count).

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
