:- module(paribus_reading, [choose_reading/4]).
:- use_module(library(option), [option/3]).
:- use_module('../ground/access', [sibling_view/3]).
:- use_module(features, [require_normal/2, session_options/3]).
:- use_module(shared/pairs, [pair_outcome/4]).
:- use_module(status, [program_status/3, status_without_model/3]).

/** <module> How a question is to be read under the semantics that was asked for */

%!  choose_reading(+View0, +Options, -View, -Reading) is det.
%
%   Reading is `stable`, `wf` or `alternating`; `exploded`, when the one model of View is the
%   lower theory of the only pair; or none(Status), when no pair is left.

choose_reading(View0, Options, View, Reading) :-
    option(semantics(Semantics), Options, stable),
    (   Semantics == stable
    ->  View = View0, Reading = stable
    ;   require_normal(View0, Semantics),
        session_options(View0, Options, SessionOptions),
        pair_outcome(View0, Semantics, SessionOptions, Outcome),
        reading(Outcome, Semantics, View0, Options, View, Reading)
    ).

reading(fine, Semantics, View, _, View, Semantics).
reading(discarded, _, View, Options, View, none(Status)) :-
    status_without_model(View, Options, Status).
reading(exploded, _, View0, Options, View, Reading) :-
    sibling_view(View0, plain, View),
    program_status(View, Options, Status),
    ( Status == consistent -> Reading = exploded ; Reading = none(Status) ).
