:- module(paribus_status_report, [status_roots/5]).
:- use_module(library(apply), [foldl/4]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(option), [option/3]).
:- use_module('../../common/parts', [rules_part/2]).
:- use_module('../../common/records', [goal_expansion/2]).
:- use_module('../../ground/ground', [fix_domain/0, guard_parts/3, violated_constraints/2]).
:- use_module('../../search/truth', [set_model/3]).
:- use_module('../shared/features', [has_feature/2, session_options/3]).
:- use_module('../shared/reading', [choose_reading/4]).
:- use_module('../shared/status', [program_status/3]).
:- use_module(blame, [blame/5]).
:- use_module(builder, [add_step/4]).
:- use_module(claims, [culprit_claims/4]).
:- use_module(finder, [find_witness/4, with_witnesses/7]).
:- use_module(scope, [part_in_scope/4]).
:- use_module(steps, [claim_steps/4]).
:- use_module(vetoes, [vetoes/6]).
:- use_module(witness, [atom_true/2, formula_true/2, witness_model/2, witness_new/6]).

/** <module> `why` without a goal */

%!  status_roots(+Builder, +View, +Options, -Status, -Roots) is det.
%
%   Roots are the steps that say why there is no model or, if there is one, why it drops assumptions.

status_roots(Builder, View, Options, Status, Roots) :-
    choose_reading(View, Options, _, Reading),
    reading_status(Reading, View, Options, Status),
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

reading_status(stable, View, Options, Status) :- !, program_status(View, Options, Status).
reading_status(none(Status), _, _, Status) :- !.
reading_status(_, _, _, consistent).

breach_root(Builder, View, Options, Cause, Root) :-
    breach(View, Options, Witness, Claims, claim_steps(Builder, Witness, Claims, Children)),
    add_step(Builder, _{kind: constraint, minimal: false, note: message(no_model(Cause))}, Children, Root).

%   With every fact in doubt a program can be far larger than it is, or infinite.

affordable_blame(Builder, View, Status, Options, Root) :-
    catch(blame(Builder, View, Status, [max_atoms(100 000)|Options], Root),
          error(paribus(limit, Limit), Where),
          (   functor(Limit, Name, _), memberchk(Name, [too_many_atoms, term_too_large, too_many_totals])
          ->  fail
          ;   throw(error(paribus(limit, Limit), Where))
          )).

%   The constraints or loops that remove the models, with proofs but without a search for blame.

:- meta_predicate breach(+, +, -, -, 0).

breach(View, Options, Witness, Claims, Goal) :-
    option(semantics(Semantics), Options, stable),
    session_options(View, Options, SessionOptions),
    (   violated_constraints(View, [Rule|_])
    ->  rules_part([], Part), set_model(0, [], Model),
        witness_new(View, Part, SessionOptions-none, both, Model, Witness),
        culprit_claims(Witness, [Rule], Model, Claims),
        call(Goal)
    ;   guard_parts(View, exact, Parts),
        member(Guards, Parts),
        part_in_scope(View, Semantics, Guards, Part),
        (   Semantics == stable
        ->  vetoes(Part, SessionOptions, true, [], Culprits, Model),
            part(Part, [shape(shape(Count, _))]), set_model(Count, [], Empty),
            witness_new(View, Part, SessionOptions-none, both, Empty, Witness),
            culprit_claims(Witness, Culprits, Model, Claims),
            call(Goal)
        ;   discarded_pair(View, Part, Semantics, Options, Witness, Claims, Goal)
        )
    ),
    !.

:- meta_predicate discarded_pair(+, +, +, +, -, -, 0).

discarded_pair(View, Part, Semantics, Options, Witness, Claims, Goal) :-
    part(Part, [shape(shape(_, Numbered)), rules(Rules)]),
    findall(and(Body), member(rule(false, Body), Numbered), Bodies),
    before_constraints(Semantics, Reading),
    with_witnesses(View, Part, Reading, Options, [], Finder,
                   ( \+ find_witness(Finder, fails(or(Bodies)), none, _),
                     find_witness(Finder, holds(or(Bodies)), none, Witness),
                     member(Rule, Rules), Rule = rule(false, Body, _), formula_true(Witness, and(Body)),
                     witness_model(Witness, Model),
                     culprit_claims(Witness, [Rule], Model, Claims),
                     Goal )).

before_constraints(wf, wf) :- !.
before_constraints(_, undiscarded).

dropped_roots(Builder, View, Options, Roots) :-
    (   has_feature(View, assumptions)
    ->  guard_parts(View, exact, Parts),
        foldl(dropped_in(Builder, View, Options), Parts, Roots, [])
    ;   Roots = []
    ).

dropped_in(Builder, View, Options, Guards, Roots, Tail) :-
    part(Guards, [atoms(Table)]),
    part_in_scope(View, stable, Guards, Part),
    with_witnesses(View, Part, stable, Options, [], Finder,
                   ( find_witness(Finder, holds(true), none, Witness),
                     findall(left_out(Atom),
                             ( arg(_, Table, Atom), Atom = '$assumed'(_, _), \+ atom_true(Witness, Atom) ),
                             Claims),
                     claim_steps(Builder, Witness, Claims, Ids) )),
    append(Ids, Tail, Roots).
