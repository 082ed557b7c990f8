:- module(paribus_status,
          [ guards_hold/3,
            failing_rules/3,
            program_status/3,
            status_without_model/3
          ]).
:- use_module('../../ground/ground', [failing_guard/4, sibling_view/3]).
:- use_module('../../semantics/default_logic', [with_kept_session/4]).
:- use_module('../../semantics/world_views', [admit/4]).
:- use_module(features, [session_options/3]).

/** <module> Whether there is a model, and if not, which kind of failure that is */

%!  guards_hold(+View, +Parts, +Options) is semidet.
%
%   Every guard that is not in one of Parts has a model.

guards_hold(View, Parts, Options) :-
    \+ failing_rules(View, Parts, Options, _).

%!  failing_rules(+View, +Options, -Rules) is semidet.
%
%   Rules are a guard that has no model.

failing_rules(View, Options, Rules) :-
    failing_rules(View, [], Options, Rules).

failing_rules(View, Parts, Options, Rules) :-
    failing_guard(View, Parts, has_model(View, Options), Rules).

has_model(View, Options, Shape) :-
    session_options(View, Options, SessionOptions),
    with_kept_session(Shape, SessionOptions, Session, admit(Session, [], [], _)).

%!  program_status(+View, +Options, -Status) is det.
%
%   Status is `consistent`, `incoherent` or `contradictory`, under the stable semantics.

program_status(View, Options, Status) :-
    (   guards_hold(View, [], Options)
    ->  Status = consistent
    ;   status_without_model(View, Options, Status)
    ).

%!  status_without_model(+View, +Options, -Status) is det.
%
%   Inoue's Propositions 2.6 and 3.2: only the plain statements can make a contradiction.

status_without_model(View, Options, Status) :-
    sibling_view(View, plain, Plain),
    (   guards_hold(Plain, [], Options)
    ->  Status = incoherent
    ;   Status = contradictory
    ).
