:- module(paribus_why_messages, []).
:- use_module(library(apply), [maplist/3]).
:- use_module('../../syntax/print', [formula_text/3, statement_text/3, term_text/2]).

/** <module> The wording of explanations */

:- multifile paribus_errors:wording//1.

paribus_errors:wording(Message) --> wording(Message).

wording(step(Kind)) --> { step(Kind, Text) }, ['~w'-[Text]].
wording(goal(Role, Truth)) --> { once(goal(Role, Truth, Text)) }, ['~w'-[Text]].
wording(modality(Op, Truth)) --> { once(modality(Op, Truth, Text)) }, ['~w'-[Text]].
wording(compared(Op, A, B)) -->
    { formula_text(cmp(Op, A, B), [], Text) },
    ['that is, ~w'-[Text]].
wording(support(true)) --> ['forced, as nothing else can give what must hold'].
wording(support(false)) --> ['ruled out, as a rule gives only what its conditions allow'].
wording(missing_but(Other)) -->
    { term_text(Other, Text) },
    ['no fact or rule gives it; there is ~w'-[Text]].
wording(total(Value)) -->
    { term_text(Value, Text) },
    ['its value is ~w'-[Text]].
wording(both_signs(Leaf)) -->
    ['a contradiction: '], both(Leaf).
wording(difference(First, Second)) -->
    ['the two models differ: only the first has '], terms(First), ['; only the second has '], terms(Second).
wording(more_bindings(Count)) -->
    ['and ~D more answers; ask about one of them to see its proof'-[Count]].
wording(exploded) -->
    ['the rules that might apply contradict each other, so the upper set is inconsistent and only what \c
      follows without `not` is sure'].
wording(no_model(constraint)) -->
    ['a constraint is violated, and these statements are to blame'].
wording(no_model(contradiction)) -->
    ['these statements contradict each other'].
wording(no_model(contradiction(Leaf))) -->
    ['these statements lead to a contradiction: '], both(Leaf).
wording(no_model(odd_loop)) -->
    ['these statements make an odd loop: something must hold exactly when it does not'].
wording(no_model(odd_loop(modal))) -->
    ['these statements make an odd loop through &k or &m: every guess at what is known refutes itself'].
wording(no_model(breach)) -->
    ['this rules out every model'].
wording(no_model(unsearched)) -->
    ['this rules out every model; the search for a smallest set of statements to blame gave up'].
wording(not_a_hypothesis(statement(Statement, Names))) -->
    { statement_text(Statement, Names, Text) },
    ['`~w` is not an instance of an abducible or an assumption'-[Text]].
wording(given_without_goal) -->
    ['hypotheses are given to prove a goal, so name one'].
wording(given_inconsistent) -->
    ['there is no model with just these hypotheses'].

both(formula(Formula, Names)) -->
    { formula_text(Formula, Names, Text) },
    ['both ~w and -~w'-[Text, Text]].

terms([]) --> !, ['nothing that matters here'].
terms(Leaves) -->
    { maplist(arg(1), Leaves, Terms), maplist(term_text, Terms, Texts), atomic_list_concat(Texts, ', ', Text) },
    ['~w'-[Text]].

step(fact, 'a fact').
step(rule, 'by a rule').
step(forced_choice, 'chosen, as it must be').
step(forced, 'forced').
step(ruled_out, 'ruled out').
step(required, 'no model can lack the goal, because of this').
step(preferred, 'without the goal, more assumptions are dropped, or the cost is higher, than need be').
step(unchecked, 'its other conditions could not be checked').
step(choice, 'chosen').
step(hypothesis, 'a hypothesis').
step(assumption, 'by an assumption').
step(entailed, 'follows classically').
step(comparison, 'a comparison').
step(missing, 'no fact or rule gives it').
step(failed, 'no rule for it applies').
step(not_entailed, 'does not follow from what holds').
step(undefined, 'undefined, as a condition of its rule is').
step(recurs, 'back to a step above, which closes a loop').
step(unexplored, 'not followed further').
step(more, 'more instances fail as well').
step(empty_domain, 'a variable ranges over the domain, which is empty').
step(blocked, 'does not apply').
step(not_chosen, 'allows it, but this model does not choose it').
step(other_chosen, 'satisfied another way').
step(too_weak, 'gives a formula that does not entail it').
step(not_supposed, 'not supposed here').
step(dropped, 'dropped, as keeping it clashes with what follows').
step(kept, 'kept').
step(constraint, 'would be violated').
step(odd_loop, 'on an odd loop that would leave no model').
step(inconsistent, 'a contradiction among classical formulas').
step(forbidden, 'no model can have the goal, because of this').
step(not_preferred, 'the goal holds only where more assumptions are dropped, or the cost is higher, than need be').

goal(proof, _, 'holds').
goal(refutation, _, 'holds').
goal(some_model, _, 'holds in one model').
goal(_, null, 'is undefined').
goal(other_model, _, 'fails in another').
goal(no_model, _, 'holds in no model').
goal(given, true, 'holds under these hypotheses').
goal(given, false, 'fails under these hypotheses').

modality(k, true, 'in every belief set; in this one').
modality(m, false, 'in no belief set; in this one').
modality(k, false, 'a belief set lacks it').
modality(m, true, 'a belief set has it').
