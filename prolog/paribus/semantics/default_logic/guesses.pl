:- module(paribus_guesses,
          [ guess_entailments/5,
            guesses_data/3,
            facts_by_truth/4,
            witness_constraint/3,
            refuting_witness//3
          ]).
:- use_module(library(apply), [exclude/3, foldl/4, foldl/5, maplist/2]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(pairs), [pairs_keys_values/3]).
:- use_module(library(record), [record/1]).
:- use_module('../../common/formulas', [formula_atoms//1]).
:- use_module('../../search/classical', [breach/2, satisfies/2, shifted/3]).
:- use_module('../../search/encode', [encode_rule//2, encoder_count/2, fresh_atom/2]).
:- use_module(shortcuts, [shortcuts/3]).
:- set_prolog_flag(optimise, true).

/** <module> Entailment as a guess

The rules made here let the solver take any fact of a large group for entailed. They also give it a *witness*: a
valuation of the letters, in atoms of its own, that must satisfy the facts that hold. So a model's theory is consistent
from the start, and what is left to check is that it has just the facts that its rules entail.

Inconsistency is one more fact, `absurd`, whose formula is `false`. Where it holds the witness is released.
*/

%!  guesses_data(?Field, +Guesses, -Value) is semidet.
%
%   The fields are:
%
%     - `letters`, their number, and `offset`: the witness has the atom Offset + L for the letter L
%     - `facts`, a term whose argument A is Kind-Formula for the atom of a fact, and else `none`
%     - `certain` and `open`, the formulas of the certain facts and the atoms of the others
%     - `guess` and `shortcut`, true atoms that stand first in the bodies of guesses and of shortcuts.pl's rules
%     - `blocking`, the open facts that stand under `not`
%     - `hints`, the literals that make the solver block no default without need

:- record(guesses(letters, offset, facts, certain, open, absurd, guess, shortcut, blocking, hints)).

%!  guess_entailments(+Encoder, +Group, +Rules0, -Rules, -Guesses) is det.
%
%   Each extension of Rules0, whose facts are those of Group, is part of a stable model of Rules.

guess_entailments(Encoder, group(Atoms, Letters, Meanings), Rules0, Rules, Guesses) :-
    maplist(fresh_atom(Encoder), [Guess, Shortcut, Absurd]),
    pairs_keys_values(Pairs, [Absurd|Atoms], [asked-false|Meanings]),
    fact_table(Pairs, Absurd, Facts),
    findall(Formula, member(certain-Formula, Meanings), Certain),
    findall(Atom, ( member(Atom-(Kind-_), Pairs), Kind \== certain ), Open),
    make_guesses([ letters(Letters), offset(Absurd), facts(Facts), certain(Certain), open(Open), absurd(Absurd),
                   guess(Guess), shortcut(Shortcut), blocking(Blockers), hints([Sane|Hints]) ], Guesses),
    Sane is -Absurd,
    findall(rule(choice(Atom), []), ( between(1, Letters, _), fresh_atom(Encoder, Atom) ), Witness, Rules1),
    findall(Rule, ( member(Formula, Certain), formula_constraint(Guesses, Formula, [], Rule) ), Rules1, Rules2),
    exclude(complementary_pair(Facts), Rules0, Program),
    conditions(Program, Facts, Needed, Blocking),
    findall(Atom, ( member(Atom, Open), trie_lookup(Blocking, Atom, _) ), Blockers),
    shortcuts(Pairs, Needed, Implied),
    findall(rule(Head, [Shortcut|Body]), member(Head-Body, Implied), Rules2, Rules3),
    foldl(guess(Encoder, Guesses, Blocking), Open, Rules3-Hints, []-[]),
    append(Program, [rule(Guess, []), rule(Shortcut, []), rule(clash, [Absurd])|Witness], Rules).

fact_table(Pairs, Count, Facts) :-
    functor(Facts, facts, Count),
    maplist(enter_fact(Facts), Pairs),
    term_variables(Facts, Others),
    maplist(=(none), Others).

enter_fact(Facts, Atom-Fact) :-
    arg(Atom, Facts, Fact).

%   The witness does the work of these, and a fact that no rule mentions costs the least.

complementary_pair(Facts, rule(clash, [One, Other])) :-
    integer(One), integer(Other),
    arg(One, Facts, _-F),
    arg(Other, Facts, _-G),
    ( F == not(G) ; G == not(F) ),
    !.

%   Needed lists the facts that are conditions of rules, and the trie Blocking has those under `not`.

conditions(Rules, Facts, Needed, Blocking) :-
    findall(Sign-Atom,
            ( member(rule(Head, Body), Rules), \+ memberchk(Head, [false, clash, watch, cost(_, _)]),
              member(Condition, Body), condition(Condition, needed, Sign, Atom), arg(Atom, Facts, _-_) ),
            Found),
    findall(Atom, member(needed-Atom, Found), Needed),
    trie_new(Blocking),
    forall(member(blocking-Atom, Found), trie_update(Blocking, Atom, true)).

condition(not(Formula), _, Sign, Atom) :- !, condition(Formula, blocking, Sign, Atom).
condition(Formula, Sign, Sign, Atom) :- formula_atoms(Formula, Atoms, []), member(Atom, Atoms).

%   Where a rule can give the fact too, the hint must be against the guess alone.

guess(Encoder, Guesses, Blocking, Atom, Rules-Hints, Tail-Rest) :-
    guesses_guess(Guesses, Guess),
    guesses_facts(Guesses, Facts),
    (   \+ trie_lookup(Blocking, Atom, _)
    ->  Rules = [rule(choice(Atom), [Guess])|Tail], Hints = Rest
    ;   arg(Atom, Facts, asked-_)
    ->  Rules = [rule(choice(Atom), [Guess])|Tail], Hint is -Atom, Hints = [Hint|Rest]
    ;   fresh_atom(Encoder, Own),
        Rules = [rule(choice(Own), []), rule(Atom, [Guess, Own])|Tail], Hint is -Own, Hints = [Hint|Rest]
    ).

%!  facts_by_truth(+Guesses, +Valuation, -True, -False) is det.
%
%   The open facts, by their values under Valuation. Most are literals, and this runs for every model.

facts_by_truth(Guesses, Valuation, True, False) :-
    guesses_open(Guesses, Open),
    guesses_facts(Guesses, Facts),
    by_truth(Open, Facts, Valuation, True, False).

by_truth([], _, _, [], []).
by_truth([Atom|Atoms], Facts, Valuation, True, False) :-
    arg(Atom, Facts, Fact),
    Fact = _-Formula,
    (   (   integer(Formula)
        ->  arg(Formula, Valuation, Bit), Bit == 1
        ;   Formula = not(Letter), integer(Letter)
        ->  arg(Letter, Valuation, Bit), Bit == 0
        ;   satisfies(Valuation, Formula)
        )
    ->  True = [Atom|More], by_truth(Atoms, Facts, Valuation, More, False)
    ;   False = [Atom|More], by_truth(Atoms, Facts, Valuation, True, More)
    ).

%!  witness_constraint(+Guesses, +Atom, -Rule) is nondet.
%
%   Together these rules demand that the witness satisfy the fact Atom wherever it holds.

witness_constraint(Guesses, Atom, Rule) :-
    guesses_facts(Guesses, Facts),
    arg(Atom, Facts, _-Formula),
    formula_constraint(Guesses, Formula, [Atom], Rule).

%!  refuting_witness(+Guesses, +Fact, +Encoder)// is det.
%
%   The solver's rules for one more valuation. Where Fact does not hold, it falsifies Fact and satisfies all the
%   facts that rules have given.

refuting_witness(Guesses, Fact, Encoder) -->
    { guesses_letters(Guesses, Letters),
      guesses_facts(Guesses, Facts),
      encoder_count(Encoder, Offset),
      arg(Fact, Facts, _-Denied),
      Absent is -Fact,
      findall(rule(choice(Atom), []), ( between(1, Letters, _), fresh_atom(Encoder, Atom) ), Rules, Constraints),
      findall(rule(false, [Absent|Body]),
              ( ( Formula0 = not(Denied), Conditions = [] ; premise(Facts, Formula0, Conditions) ),
                shifted(Offset, Formula0, Formula), breach(Formula, Breach), append(Conditions, Breach, Body) ),
              Constraints)
    },
    foldl(encode_rule(Encoder), Rules).

premise(Facts, Formula, []) :- arg(_, Facts, certain-Formula).
premise(Facts, Formula, [Atom]) :- arg(Atom, Facts, derived-Formula).

formula_constraint(Guesses, Formula0, Conditions, rule(false, [Sane|Body])) :-
    guesses_absurd(Guesses, Absurd),
    guesses_offset(Guesses, Offset),
    Sane is -Absurd,
    shifted(Offset, Formula0, Formula),
    breach(Formula, Breach),
    append(Conditions, Breach, Body).
