:- module(paribus_status,
          [ guards_hold/3,
            guards_held/2,
            failing_rules/3,
            program_status/3,
            status_without_model/3
          ]).
:- use_module(library(lists), [member/2]).
:- use_module('../ground/access', [sibling_view/3]).
:- use_module('../ground/guards',
              [ guard_atoms/3, guard_checked/3, guard_component/4, guard_unchecked/3, settled_violations/2 ]).
:- use_module('../ground/problem', [rules_part/2]).
:- use_module('../ground/view', [view_cached/4]).
:- use_module('../ground/widening', [check_domain/0]).
:- use_module(features, [session_options/3]).
:- use_module('../search/session', [with_kept_session/4]).
:- use_module('../semantics/world_views', [admit/4]).

/** <module> Whether there is a model, and if not, which kind of failure that is */

%!  guards_hold(+View, +Parts, +Options) is semidet.
%
%   Every guard that is not in one of Parts has a model. Verdicts are kept by component and by
%   shape, so each is reached once.

guards_hold(View, Parts, Options) :-
    settled_violations(View, []),
    (   guard_unchecked(View, stable, _)
    ->  trie_new(Skipped),
        forall(( member(part(_, _, _, Ids, _), Parts), member(Id, Ids) ), trie_update(Skipped, Id, true)),
        view_cached(View, feature(shapes), trie_new, Shapes),
        session_options(View, Options, SessionOptions),
        forall(( guard_unchecked(View, stable, Id), \+ trie_lookup(Skipped, Id, _) ),
               ( component_holds(View, Id, Shapes, SessionOptions), guard_checked(View, stable, Id) ))
    ;   true
    ).

component_holds(View, Id, Shapes, Options) :-
    once(guard_component(View, stable, Id, Rules)),
    rules_part(Rules, part(Shape, _, _, _, _)),
    variant_sha1(Shape, Hash),
    (   trie_lookup(Shapes, Hash, Holds)
    ->  true
    ;   ( with_kept_session(Shape, Options, Session, admit(Session, [], [], _)) -> Holds = true ; Holds = false ),
        trie_insert(Shapes, Hash, Holds)
    ),
    Holds == true.

%!  failing_rules(+View, +Options, -Rules) is semidet.
%
%   Rules are a guard that has no model.

failing_rules(View, Options, Rules) :-
    (   settled_violations(View, [Rule|_])
    ->  Rules = [Rule]
    ;   \+ has_model(View, Options),
        once(( guard_unchecked(View, stable, Id), guard_component(View, stable, Id, Rules) ))
    ).

%!  guards_held(+View, +Parts) is det.
%
%   Notes that Parts, and so the guards in them, have models.

guards_held(View, Parts) :-
    forall(( member(part(_, _, _, Ids, _), Parts), member(Id, Ids) ), guard_checked(View, stable, Id)).

%!  program_status(+View, +Options, -Status) is det.

program_status(View, Options, Status) :-
    ( has_model(View, Options) -> Status = consistent ; status_without_model(View, Options, Status) ).

has_model(View, Options) :-
    guard_atoms(View, stable, _),
    check_domain,
    guards_hold(View, [], Options).

%!  status_without_model(+View, +Options, -Status) is det.
%
%   Inoue's Propositions 2.6 and 3.2: only the plain statements can make a contradiction.

status_without_model(View, Options, Status) :-
    sibling_view(View, plain, Plain),
    ( has_model(Plain, Options) -> Status = incoherent ; Status = contradictory ).
