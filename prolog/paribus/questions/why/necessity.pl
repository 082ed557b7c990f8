:- module(paribus_necessity, [failure_steps/6, necessity_steps/5]).
:- use_module(library(lists), [member/2]).
:- use_module(library(solution_sequences), [call_nth/2]).
:- use_module('../../common/records', [goal_expansion/2]).
:- use_module(builder, [add_step/4, step_beneath/3]).
:- use_module(claims, [culprit_claims/4]).
:- use_module(forcing, [forced_formula/4]).
:- use_module(steps, [claim_steps/4]).
:- use_module(vetoes, [veto_rule/2, vetoes/6]).
:- use_module(witness, [witness_memo/2, witness_options/2, witness_part/2]).

/** <module> Why no other model gives another answer

The steps of a root speak of one model. Where they rest on a guess that nothing was shown to force, one more
step says what rules out the models that guess otherwise.
*/

:- meta_predicate failure_steps(+, +, +, 1, -, -).

%!  failure_steps(+Builder, +Witness, +Formula, :Explain, -Own, -Extra) is det.
%
%   Formula holds in no model. call(Explain, Own) gives the steps of its failure in Witness, and Extra
%   says what forbids it, if its rules might allow it.

failure_steps(Builder, Witness, Formula, Explain, Own, Extra) :-
    (   few_vetoes(Witness)
    ->  witness_memo(Witness, Memo), trie_update(Memo, vetoed, true)
    ;   true
    ),
    call(Explain, Own),
    (   Formula \== false, guess_beneath(Builder, Own, _)
    ->  excluding(Builder, Witness, Formula, forbidden-not_preferred, Extra)
    ;   Extra = []
    ).

%!  necessity_steps(+Builder, +Witness, +Formula, +Own, -Extra) is det.
%
%   Formula holds in every model, and Own prove it in Witness. Extra says what forces it, if a choice might not.

necessity_steps(Builder, Witness, Formula, Own, Extra) :-
    (   Formula \== true, guess_beneath(Builder, Own, Kind),
        memberchk(Kind, [choice, hypothesis, not_supposed, not_chosen, other_chosen, recurs])
    ->  excluding(Builder, Witness, not(Formula), required-preferred, Extra)
    ;   Extra = []
    ).

guess_beneath(Builder, Ids, Kind) :-
    step_beneath(Builder, Ids, Step),
    _{kind: Kind, children: Children} :< Step,
    \+ memberchk(Kind, [fact, rule, missing, failed, blocked, comparison, forced, ruled_out]),
    \+ get_dict(note, Step, message(step(forced_choice))),
    \+ Kind-Children = not_chosen-[_].

%   A few constraints are best shown as what the goal would break, and many as a chain of forced steps.

few_vetoes(Witness) :-
    witness_part(Witness, Part),
    part(Part, [rules(Rules)]),
    \+ call_nth(( member(Rule, Rules), veto_rule(Rule, _) ), 25).

excluding(Builder, Witness, Formula, Kind-Otherwise, Ids) :-
    (   excluding_claims(Witness, Formula, Claims)
    ->  claim_steps(Builder, Witness, Claims, Children),
        (   Children == []
        ->  Ids = []
        ;   add_step(Builder, _{kind: Kind, note: message(step(Kind))}, Children, Id), Ids = [Id]
        )
    ;   add_step(Builder, _{kind: Kind, note: message(step(Otherwise))}, [], Id), Ids = [Id]
    ).

excluding_claims(Witness, Formula, Claims) :-
    \+ few_vetoes(Witness),
    forced_formula(Witness, Formula, false, Atoms),
    !,
    findall(forced(Atom), member(Atom, Atoms), Claims).
excluding_claims(Witness, Formula, Claims) :-
    witness_part(Witness, Part),
    witness_options(Witness, Options),
    vetoes(Part, Options, Formula, [], Culprits, Model),
    culprit_claims(Witness, Culprits, Model, Claims).
