:- module(paribus_dense_background,
          [ with_background/3,
            background_kb/1,
            background_status/1,
            in_each_world/3,
            within_world/2,
            background_holds/1,
            asked_variables/2,
            guessed/1,
            world_decides/2
          ]).
:- use_module(library(apply), [foldl/4, foldl/5, maplist/3]).
:- use_module(library(lists), [member/2]).
:- use_module(library(ordsets), [ord_memberchk/2]).
:- use_module('../../kb/literals', [literal_formula/2, literal_signature/2]).
:- use_module('../../kb/registry', [store_create/1]).
:- use_module('../../kb/store', [store_derives/2, store_destroy/1, store_fact/3]).
:- use_module('../../kb/updates', [store_add/2]).
:- use_module('../query', [query/5]).
:- use_module(budget, [spend/1]).

/** <module> The predicates that have no open answers

They are copied to a knowledge base of their own, where the grounder and the solver answer for them. A *world* is a list
of Formula-Truth pairs that some model of theirs satisfies. Work starts in the empty world. When it comes to a formula
on which models differ and its world is silent, it starts again in the two worlds that decide the formula.
*/

:- thread_local background/2, instances_known/2, instance/3, world_decides/2.
:- meta_predicate with_background(+, +, 0), in_each_world(?, 0, -).
:- meta_predicate within_world(+, 0), world_outcome(+, 0, -), in_world(+, 0).

%!  with_background(+Sources, +Options, :Goal) is semidet.
%
%   Runs Goal once, with the statements of Sources as the background.

with_background(Sources, Options, Goal) :-
    flag(paribus_dense_backgrounds, Number, Number + 1),
    atom_concat('$background', Number, KB),
    findall(statement(Statement, Names, Where),
            ( member(source(Statement, Names, Where), Sources), \+ is_question(Statement) ),
            Items),
    setup_call_cleanup(( store_create(KB), assertz(background(KB, Options)) ),
                       once(( store_add(KB, Items), Goal )),
                       forget_background(KB)).

is_question(Statement) :-
    functor(Statement, Name, _),
    memberchk(Name, [query, expect, show, const]).

forget_background(KB) :-
    retractall(background(_, _)), retractall(instances_known(_, _)), retractall(instance(_, _, _)),
    retractall(world_decides(_, _)),
    store_destroy(KB).

%!  background_kb(-KB) is det.
%!  background_status(-Status) is det.
%
%   The knowledge base of the background, and whether it has a model.

background_kb(KB) :-
    once(background(KB, _)).

background_status(Status) :-
    ask(brave, true, [], Result),
    get_dict(status, Result, Status).

ask(Mode, Formula, Names, Result) :-
    once(background(KB, Options)),
    spend(10),
    query(KB, Formula, Names, [mode(Mode)|Options], Result).

%!  in_each_world(?Template, :Goal, -Outcomes) is det.
%
%   Outcomes has World-Template for each world in which Goal succeeds. Together with those in which it fails, these
%   worlds have each model of the background once.

in_each_world(Template, Goal, Outcomes) :-
    findall(World-Template, world_outcome([], Goal, World), Outcomes).

world_outcome(World0, Goal, World) :-
    catch(in_world(World0, Goal), paribus_dense_split(Formula), true),
    (   var(Formula)
    ->  World = World0
    ;   member(Truth, [true, false]),
        has_model([Formula-Truth|World0]),
        world_outcome([Formula-Truth|World0], Goal, World)
    ).

has_model([guess(_)-_|_]) :-
    !,
    spend(10).
has_model(World) :-
    foldl(conjoin, World, true, Formula),
    ask(brave, Formula, [], Result),
    get_dict(answer, Result, yes).

conjoin(guess(_)-_, Formula, Formula) :- !.
conjoin(Formula-true, Rest, and(Formula, Rest)).
conjoin(Formula-false, Rest, and(not(Formula), Rest)).

%!  within_world(+World, :Goal) is semidet.
%!  world_decides(?Formula, ?Truth) is nondet.
%
%   The first runs Goal once in World, or in one that decides more. The second gives the pairs of the current world.

within_world(World, Goal) :-
    once(world_outcome(World, Goal, _)).

in_world(World, Goal) :-
    retractall(world_decides(_, _)),
    forall(member(Formula-Truth, World), assertz(world_decides(Formula, Truth))),
    once(Goal).

%!  background_holds(?Formula) is nondet.
%!  guessed(+Guess) is semidet.
%
%   An instance of Formula holds in the current world; or that world takes the ground Guess to be true.

background_holds(Formula) :-
    background_kb(KB),
    literal_formula(Literal, Formula),
    literal_signature(Literal, Signature),
    \+ store_derives(KB, Signature),
    !,
    store_fact(KB, Literal, _).
background_holds(Formula) :-
    variant_sha1(Formula, Key),
    ( instances_known(Key, _) -> true ; find_instances(Formula, Key) ),
    instance(Key, Formula, Extent),
    ( Extent == all -> true ; decided(Formula) ).

guessed(Guess) :-
    decided(guess(Guess)).

decided(Formula) :-
    (   world_decides(Known, Truth), Known =@= Formula
    ->  Truth == true
    ;   throw(paribus_dense_split(Formula))
    ).

find_instances(Formula, Key) :-
    asked_variables(Formula, Variables),
    foldl(name_variable, Variables, Names, 1, _),
    instances(brave, Formula, Names, Possible),
    ( Possible == [] -> Sure = [] ; instances(cautious, Formula, Names, Sure) ),
    forall(member(Variables, Possible),
           (   ord_memberchk(Variables, Sure)
           ->  assertz(instance(Key, Formula, all))
           ;   assertz(instance(Key, Formula, some))
           )),
    assertz(instances_known(Key, Formula)).

%!  asked_variables(+Formula, -Variables) is det.
%
%   The variables of Formula that background_holds/1 gives values.

asked_variables(aggregate(_, _, Bounds), Variables) :- !, term_variables(Bounds, Variables).
asked_variables(prolog(atom(Goal)), Variables) :-
    member(Goal, [findall(_, _, Result), aggregate_all(_, _, Result)]),
    !,
    term_variables(Result, Variables).
asked_variables(Formula, Variables) :- term_variables(Formula, Variables).

name_variable(Variable, Name=Variable, Number, Next) :-
    atom_concat('V', Number, Name),
    Next is Number + 1.

instances(Mode, Formula, Names, Instances) :-
    ask(Mode, Formula, Names, Result),
    findall(Values, answer_values(Result, Names, Values), All),
    sort(All, Instances).

answer_values(Result, [], []) :-
    get_dict(answer, Result, yes).
answer_values(Result, [First|Rest], Values) :-
    get_dict(bindings, Result, Bindings),
    member(Binding, Bindings),
    maplist(bound_value(Binding), [First|Rest], Values).

bound_value(Binding, Name=_, Value) :-
    get_dict(Name, Binding, term(Value)).
