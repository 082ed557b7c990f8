:- module(paribus_layers, [program_layers/2]).
:- use_module(library(apply), [foldl/4, foldl/5, maplist/2, maplist/3, maplist/4, partition/4]).
:- use_module(library(lists), [member/2, select/3]).
:- use_module(library(occurs), [sub_term/2]).
:- use_module(library(pairs), [group_pairs_by_key/2, pairs_values/2]).
:- use_module('../../common/formulas', [disjunction/2]).
:- use_module('../../common/graph', [numbered_components/3]).
:- use_module('../../search/encode', [encoder_new/2]).
:- use_module('../../search/session', [session_is_exact/1, session_modals/2, session_property/2, session_shape/2]).
:- use_module('../../search/truth', [holds/2, set_model/3]).
:- use_module('../default_logic', [close_under_entailment/3]).

/** <module> A program as definitions, from the bottom up

Each atom is defined by a formula, in which own(A) is the solver's atom for a hypothesis and chosen(A) is a free choice.
A disjunction is shifted, which keeps no model that is not stable.
*/

%!  program_layers(+Session, -Program) is det.
%
%   Program is program(Count, Layers, Constraints, Shared), or `none` if a rule has no such reading. A layer is a
%   strong component: plain(Atoms, Blocks), or tangled(Atoms, Blocks) if it has a cycle through `not`. Its blocks are
%   single(Atom-Formula) and, for positive loops, loop(Pairs). Shared is the model of the atoms within modalities.

program_layers(Session, program(Count, Layers, Constraints, Shared)) :-
    session_is_exact(Session),
    session_shape(Session, shape(Count, Rules0)),
    \+ sub_term(looped(_), Rules0),
    encoder_new(Count, Encoder),
    close_under_entailment(Encoder, Rules0, Rules),
    session_property(Session, hypotheses(Hypotheses)),
    set_model(Count, Hypotheses, Guessed),
    foldl(rule_ways(Guessed), Rules, Ways0, []),
    partition(constraint, Ways0, Vetoes, Ways),
    pairs_values(Vetoes, Constraints),
    definitions(Count, Ways, Definitions),
    layers(Count, Definitions, Layers),
    !,
    session_modals(Session, Modals),
    findall(Atom, ( member(modal(_, _, Formula), Modals), reads(Formula, _, Atom) ), Atoms),
    set_model(Count, Atoms, Shared).
program_layers(_, none).

constraint(false-_).

rule_ways(Guessed, rule(hypothesis(_, Atom), _)) -->
    !,
    (   { holds(Guessed, Atom) }
    ->  [Atom-own(Atom)]
    ;   [Atom-chosen(Atom)]
    ).
rule_ways(_, rule(Head, Body)) -->
    ways(Body, Head).

ways(Body, Atom) --> { positive_atom(Atom) }, !, [Atom-and(Body)].
ways(_, Head) --> { memberchk(Head, [true, watch, cost(_, _)]) }, !.
ways(Body, clash) --> !, [false-and(Body)].
ways(Body, Head) --> { test(Head) }, !, [false-and([not(Head)|Body])].
ways(Body, choice(Atom)) --> [Atom-and([chosen(Atom)|Body])].
ways(Body, and(Heads)) --> foldl(ways(Body), Heads).
ways(Body, implies(If, Then)) --> ways([If|Body], Then).
ways(Body, or(Heads0)) -->
    { sort(Heads0, Heads), partition(positive_atom, Heads, Atoms, Tests), maplist(test, Tests) },
    (   { Atoms == [] }
    ->  [false-and([not(or(Tests))|Body])]
    ;   findall(Atom-and([not(or(Others))|Body]), ( select(Atom, Heads, Others), positive_atom(Atom) ))
    ).

positive_atom(Atom) :- integer(Atom), Atom > 0.

test(Head) :- memberchk(Head, [test(_), not(_), k(_), sum(_, _), true, false]).

definitions(Count, Ways, Definitions) :-
    functor(Definitions, definitions, Count),
    keysort(Ways, Sorted),
    group_pairs_by_key(Sorted, Groups),
    maplist(define(Definitions), Groups),
    term_variables(Definitions, Underived),
    maplist(=(false), Underived).

define(Definitions, Atom-Bodies) :-
    disjunction(Bodies, Formula),
    arg(Atom, Definitions, Formula).

%   Formula reads Atom, as a `support` or only as a `test`. A sum lies on no positive loop.

reads(Literal, Use, Atom) :- integer(Literal), !, Atom is abs(Literal), literal_use(Literal, Use).
reads(and(Formulas), Use, Atom) :- member(Formula, Formulas), reads(Formula, Use, Atom).
reads(or(Formulas), Use, Atom) :- member(Formula, Formulas), reads(Formula, Use, Atom).
reads(not(Formula), test, Atom) :- reads(Formula, _, Atom).
reads(test(Formula), test, Atom) :- reads(Formula, _, Atom).
reads(sum(_, Pairs), test, Atom) :- member(_-Formula, Pairs), reads(Formula, _, Atom).
reads(implies(If, Then), Use, Atom) :- reads(or([not(If), Then]), Use, Atom).

literal_use(Literal, support) :- Literal > 0.
literal_use(Literal, test) :- Literal < 0.

layers(Count, Definitions, Layers) :-
    components(Count, Definitions, _, Components),
    functor(Levels, levels, Count),
    foldl(number_component(Levels), Components, 1, _),
    components(Count, Definitions, support, Loops),
    maplist(block(Definitions, Levels), Loops, Keyed),
    keysort(Keyed, Sorted),
    group_pairs_by_key(Sorted, Groups),
    maplist(layer(Definitions, Levels), Components, Groups, Layers).

components(Count, Definitions, Use, Components) :-
    findall(Atoms, ( arg(_, Definitions, Formula), findall(Atom, reads(Formula, Use, Atom), Atoms) ), Lists),
    compound_name_arguments(Successors, successors, Lists),
    findall(Atom, between(1, Count, Atom), Roots),
    numbered_components(Roots, Successors, Components).

members(single(Atom), [Atom]).
members(cycle(Atoms), Atoms).

number_component(Levels, Component, Level, Next) :-
    members(Component, Atoms),
    maplist(level(Levels, Level), Atoms),
    Next is Level + 1.

level(Levels, Level, Atom) :- arg(Atom, Levels, Level).

block(Definitions, Levels, single(Atom), Level-single(Pair)) :-
    !,
    arg(Atom, Levels, Level),
    definition(Definitions, Atom, Pair).
block(Definitions, Levels, cycle([Atom|Atoms]), Level-loop(Pairs)) :-
    arg(Atom, Levels, Level),
    maplist(definition(Definitions), [Atom|Atoms], Pairs).

definition(Definitions, Atom, Atom-Formula) :- arg(Atom, Definitions, Formula).

%   An implication is classical only away from the cycles.

layer(_, _, single(Atom), _-Blocks, plain([Atom], Blocks)) :- !.
layer(Definitions, Levels, cycle(Atoms), Level-Blocks, Layer) :-
    \+ sub_term(implies(_, _), Blocks),
    (   member(Atom, Atoms), arg(Atom, Definitions, Formula), reads(Formula, test, Read), arg(Read, Levels, Level)
    ->  Layer = tangled(Atoms, Blocks)
    ;   Layer = plain(Atoms, Blocks)
    ).
