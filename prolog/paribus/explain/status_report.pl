:- module(paribus_status_report, [status_roots/5]).
:- use_module(library(apply), [foldl/4]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(option), [option/3]).
:- use_module('../ground/guards', [guard_atoms/3, settled_violations/2]).
:- use_module('../ground/limits', [reset_limits/1]).
:- use_module('../ground/problem', [rules_part/2, untouched_parts/4]).
:- use_module('../ground/widening', [fix_domain/0]).
:- use_module('../logic/features', [has_feature/2, session_options/3]).
:- use_module('../logic/semantics', [choose_reading/4]).
:- use_module('../logic/status', [program_status/3]).
:- use_module('../logic/truth', [set_model/3]).
:- use_module(blame, [blame/5]).
:- use_module(claims, [culprit_claims/4]).
:- use_module(scope, [part_in_scope/5]).
:- use_module(steps, [add_step/4, claim_steps/4]).
:- use_module(vetoes, [vetoes/6]).
:- use_module(witness, [with_witnesses/7, witness/4]).
:- use_module(world, [atom_true/2, formula_true/2, world_model/2, world_new/6]).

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
    breach(View, Options, World, Claims, claim_steps(Builder, World, Claims, Children)),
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

breach(View, Options, World, Claims, Goal) :-
    option(semantics(Semantics), Options, stable),
    session_options(View, Options, SessionOptions),
    (   settled_violations(View, [Rule|_])
    ->  rules_part([], Part), set_model(0, [], Model),
        world_new(View, Part, SessionOptions-none, both, Model, World),
        culprit_claims(World, [Rule], Model, Claims),
        call(Goal)
    ;   guard_part(View, Guards),
        part_in_scope(View, Semantics, Guards, Wide, Part),
        (   Semantics == stable
        ->  vetoes(Part, SessionOptions, true, [], Culprits, Model),
            arg(1, Part, shape(Count, _)), set_model(Count, [], Empty),
            world_new(Wide, Part, SessionOptions-none, both, Empty, World),
            culprit_claims(World, Culprits, Model, Claims),
            call(Goal)
        ;   discarded_pair(Wide, Part, Semantics, Options, World, Claims, Goal)
        )
    ),
    !.

:- meta_predicate discarded_pair(+, +, +, +, -, -, 0).

discarded_pair(View, Part, Semantics, Options, World, Claims, Goal) :-
    Part = part(shape(_, Numbered), _, _, _, Rules),
    findall(and(Body), member(rule(false, Body), Numbered), Bodies),
    ( Semantics == wf -> Reading = wf ; Reading = undiscarded ),
    with_witnesses(View, Part, Reading, Options, [], Finder,
                   ( \+ witness(Finder, fails(or(Bodies)), none, _),
                     witness(Finder, holds(or(Bodies)), none, World),
                     member(Rule, Rules), Rule = rule(false, Body, _), formula_true(World, and(Body)),
                     world_model(World, Model),
                     culprit_claims(World, [Rule], Model, Claims),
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
                   ( witness(Finder, holds(true), none, World),
                     findall(left_out(Atom),
                              ( arg(_, Table, Atom), Atom = '$assumed'(_, _), \+ atom_true(World, Atom) ),
                             Claims),
                     claim_steps(Builder, World, Claims, Ids) )),
    append(Ids, Tail, Roots).
