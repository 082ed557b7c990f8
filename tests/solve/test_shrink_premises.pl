:- module(test_shrink_premises, []).

/** <module> Minimal premises, against truth tables */

:- use_module(library(plunit)).
:- use_module(library(apply), [maplist/2, maplist/3]).
:- use_module(library(lists), [member/2, select/3]).
:- use_module(library(pairs), [pairs_keys_values/3]).
:- use_module(library(random), [random_between/3, random_member/2]).
:- use_module('../../prolog/paribus/search/classical', [satisfies/2]).
:- use_module('../../prolog/paribus/search/prover', [shrink_premises/4, with_entailment/4]).

random_literal(Literal) :-
    random_between(1, 5, Letter),
    random_member(Literal, [Letter, not(Letter)]).

random_formula(Formula) :-
    maplist(random_literal, [A, B, C]),
    random_member(Formula, [A, or([A, B]), or([B, C]), or([A, B, C]), iff(A, B), or([A, and([B, C])])]).

follows(Formulas, Conclusion) :-
    length(Bits, 5),
    Valuation =.. [valuation|Bits],
    \+ ( maplist(between(0, 1), Bits), maplist(satisfies(Valuation), [not(Conclusion)|Formulas]) ).

shrunk(Letters, Formulas, Conclusion, Kept) :-
    with_entailment(Letters-[Conclusion|Formulas], [Label|Labels], Prover,
                    shrink_premises(Prover, Labels, Label, Minimal)),
    pairs_keys_values(Pairs, Labels, Formulas),
    findall(Formula, ( member(Premise, Minimal), memberchk(Premise-Formula, Pairs) ), Kept).

:- begin_tests(shrink_premises).

test(the_premises_suffice_and_none_is_spare, forall(between(1, 400, Seed))) :-
    set_random(seed(Seed)),
    length(All, 10),
    maplist(random_formula, [Conclusion|All]),
    (   follows(All, Conclusion)
    ->  shrunk(5, All, Conclusion, Kept),
        assertion(follows(Kept, Conclusion)),
        forall(select(_, Kept, Fewer), assertion(\+ follows(Fewer, Conclusion)))
    ;   true
    ).

test(every_link_of_a_chain_is_kept, Count == 300) :-
    findall(or([not(Letter), Next]), ( between(1, 299, Letter), Next is Letter + 1 ), Links),
    shrunk(300, [1, or([1, 2])|Links], 300, Kept),
    length(Kept, Count).

:- end_tests(shrink_premises).
