:- module(paribus_saturation, [saturation_rules//2]).
:- use_module(library(apply), [foldl/4]).
:- use_module(library(lists), [nth1/3]).
:- use_module('../../search/encode', [fresh_atom/2]).

/** <module> Entailment as a disjunctive program, by saturation */

%!  saturation_rules(+Encoder, +Group)// is det.
%
%   Rules that derive each fact of Group, and `clash`, when the facts that hold entail it.

saturation_rules(Encoder, group(Atoms, Letters, Facts)) -->
    { facts_except(certain, Atoms, Facts, Targets),
      facts_except(asked, Atoms, Facts, Premises) },
    foldl(saturation(Encoder, Letters, Premises), [clash-false|Targets]).

facts_except(Unwanted, Atoms, Facts, Pairs) :-
    findall(Atom-Formula, ( nth1(N, Facts, Kind-Formula), Kind \== Unwanted, nth1(N, Atoms, Atom) ), Pairs).

%   Every assignment to a private copy of the letters must falsify a premise that holds, or
%   satisfy the target. Only then is the saturated copy a minimal model.

saturation(Encoder, Letters, Premises, Target-Formula) -->
    { fresh_atom(Encoder, Refuted), length(Pairs, Letters), Copy =.. [letters|Pairs] },
    foldl(saturated_letter(Encoder, Refuted), Pairs),
    foldl(falsified(Encoder, Copy, Refuted, Target), Premises),
    sides(Formula, Encoder, Copy, True, _),
    [rule(Refuted, [True]), rule(Target, [Refuted])].

saturated_letter(Encoder, Refuted, True-False) -->
    { fresh_atom(Encoder, True), fresh_atom(Encoder, False) },
    [rule(or([True, False]), []), rule(True, [Refuted]), rule(False, [Refuted])].

falsified(Encoder, Copy, Refuted, Target, Atom-Formula) -->
    (   { Atom == Target }
    ->  []
    ;   sides(Formula, Encoder, Copy, _, False), [rule(Refuted, [Atom, False])]
    ).

%   True and False are formulas without negation for the two values of a formula.

sides(Letter, _, Copy, True, False) --> { integer(Letter), !, arg(Letter, Copy, True-False) }.
sides(true, _, _, true, false) --> [].
sides(false, _, _, false, true) --> [].
sides(not(F), Encoder, Copy, True, False) --> sides(F, Encoder, Copy, False, True).
sides(and(Fs), Encoder, Copy, and(Trues), or(Falses)) --> all_sides(Fs, Encoder, Copy, Trues, Falses).
sides(or(Fs), Encoder, Copy, or(Trues), and(Falses)) --> all_sides(Fs, Encoder, Copy, Trues, Falses).
sides(iff(F, G), Encoder, Copy, True, False) -->
    all_sides([F, G], Encoder, Copy, [TrueF, TrueG], [FalseF, FalseG]),
    { fresh_atom(Encoder, True), fresh_atom(Encoder, False) },
    [ rule(True, [TrueF, TrueG]), rule(True, [FalseF, FalseG]),
      rule(False, [TrueF, FalseG]), rule(False, [FalseF, TrueG]) ].

all_sides([], _, _, [], []) --> [].
all_sides([F|Fs], Encoder, Copy, [True|Trues], [False|Falses]) -->
    sides(F, Encoder, Copy, True, False),
    all_sides(Fs, Encoder, Copy, Trues, Falses).
