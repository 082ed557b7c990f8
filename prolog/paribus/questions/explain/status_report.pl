:- module(paribus_status_report, [status_roots/5]).
:- use_module(library(apply), [foldl/4]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(option), [option/3]).
:- use_module('../../ground/guards', [guard_atoms/3, settled_violations/2]).
:- use_module('../../ground/limits', [reset_limits/1]).
:- use_module('../../ground/problem', [rules_part/2, untouched_parts/4]).
:- use_module('../../ground/widening', [fix_domain/0]).
:- use_module('../features', [has_feature/2, session_options/3]).
:- use_module('../reading', [choose_reading/4]).
:- use_module('../status', [program_status/3]).
:- use_module('../../search/truth', [set_model/3]).
:- use_module(blame, [blame/5]).
:- use_module(claims, [culprit_claims/4]).
:- use_module(scope, [part_in_scope/5]).
:- use_module(steps, [add_step/4, claim_steps/4]).
:- use_module(vetoes, [vetoes/6]).
:- use_module(finder, [with_witnesses/7, find_witness/4]).
:- use_module(witness, [atom_true/2, formula_true/2, witness_model/2, witness_new/6]).

/** <module> `why` without a goal */

%!  status_roots(+Builder, +View, +Options, -Status, -Roots) is det.

status_roots(Builder, View, Options, Status, Roots) :-
    choose_reading(View, Options, _, Reading),
    (   Reading == stable -> program_status(View, Options, Status)
    ;   Reading = none(Status) -> true
    ;   Status = consistent
    ),
    fix_domain,
    (   Status == consistent
    ->  dropped_roots(Builder, View, Options, Roots)
    ;   ( Reading == stable ; Status == contradictory )
    ->  (   affordable_blame(Builder, View, Status, Options, Root)
        ->  true
        ;   breach_root(Builder, View, Options, unsearched, Root)
        ),
        Roots = [Root]
    ;   breach_root(Builder, View, Options, breach, Root),
        Roots = [Root]
    ).

breach_root(Builder, View, Options, Cause, Root) :-
    breach(View, Options, Witness, Claims, claim_steps(Builder, Witness, Claims, Children)),
    add_step(Builder, _{kind: constraint, minimal: false, note: message(no_model(Cause))}, Children, Root).

%   With every fact in doubt a program can be far larger than it is, or infinite.

affordable_blame(Builder, View, Status, Options, Root) :-
    catch(blame(Builder, View, Status, [max_atoms(100 000)|Options], Root),
          error(paribus(limit, Limit), Where),
          (   functor(Limit, Name, _), memberchk(Name, [too_many_atoms, term_too_large, too_many_totals])
          ->  reset_limits(Options), fail
          ;   throw(error(paribus(limit, Limit), Where))
          )).

%   The constraints or loops that remove the models, with proofs but without a search for blame.

:- meta_predicate breach(+, +, -, -, 0).

breach(View, Options, Witness, Claims, Goal) :-
    option(semantics(Semantics), Options, stable),
    session_options(View, Options, SessionOptions),
    (   settled_violations(View, [Rule|_])
    ->  rules_part([], Part), set_model(0, [], Model),
        witness_new(View, Part, SessionOptions-none, both, Model, Witness),
        culprit_claims(Witness, [Rule], Model, Claims),
        call(Goal)
    ;   guard_part(View, Guards),
        part_in_scope(View, Semantics, Guards, Wide, Part),
        (   Semantics == stable
        ->  vetoes(Part, SessionOptions, true, [], Culprits, Model),
            arg(1, Part, shape(Count, _)), set_model(Count, [], Empty),
            witness_new(Wide, Part, SessionOptions-none, both, Empty, Witness),
            culprit_claims(Witness, Culprits, Model, Claims),
            call(Goal)
        ;   discarded_pair(Wide, Part, Semantics, Options, Witness, Claims, Goal)
        )
    ),
    !.

:- meta_predicate discarded_pair(+, +, +, +, -, -, 0).

discarded_pair(View, Part, Semantics, Options, Witness, Claims, Goal) :-
    Part = part(shape(_, Numbered), _, _, _, Rules),
    findall(and(Body), member(rule(false, Body), Numbered), Bodies),
    ( Semantics == wf -> Reading = wf ; Reading = undiscarded ),
    with_witnesses(View, Part, Reading, Options, [], Finder,
                   ( \+ find_witness(Finder, fails(or(Bodies)), none, _),
                     find_witness(Finder, holds(or(Bodies)), none, Witness),
                     member(Rule, Rules), Rule = rule(false, Body, _), formula_true(Witness, and(Body)),
                     witness_model(Witness, Model),
                     culprit_claims(Witness, [Rule], Model, Claims),
                     Goal )).

guard_part(View, Part) :-
    guard_atoms(View, exact, _),
    untouched_parts(View, exact, [], Parts),
    member(Part, Parts).

dropped_roots(Builder, View, Options, Roots) :-
    (   has_feature(View, assumptions)
    ->  findall(Part, guard_part(View, Part), Parts),
        foldl(dropped_in(Builder, View, Options), Parts, Roots, [])
    ;   Roots = []
    ).

dropped_in(Builder, View0, Options, Guards, Roots, Tail) :-
    Guards = part(_, _, Table, _, _),
    part_in_scope(View0, stable, Guards, View, Part),
    with_witnesses(View, Part, stable, Options, [], Finder,
                   ( find_witness(Finder, holds(true), none, Witness),
                     findall(left_out(Atom),
                              ( arg(_, Table, Atom), Atom = '$assumed'(_, _), \+ atom_true(Witness, Atom) ),
                             Claims),
                     claim_steps(Builder, Witness, Claims, Ids) )),
    append(Ids, Tail, Roots).
