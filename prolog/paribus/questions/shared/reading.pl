:- module(paribus_reading,
          [ choose_reading/4,
            pair_reading/1,
            reading_regime/2,
            reading_item/3
          ]).
:- use_module(library(option), [option/3]).
:- use_module('../../ground/ground', [sibling_view/3]).
:- use_module(features, [require_normal/2, session_options/3]).
:- use_module(pairs, [exploded_item/2, pair_outcome/4]).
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
    exploded_reading(Status, Reading).

exploded_reading(consistent, exploded) :- !.
exploded_reading(Status, none(Status)).

%!  pair_reading(?Reading) is nondet.
%
%   The models of Reading are pairs of a lower and an upper theory.

pair_reading(wf).
pair_reading(alternating).

%!  reading_regime(+Reading, -Regime) is det.
%
%   Regime is how to ground for Reading. An odd loop removes no pair, so it is no guard for one.

reading_regime(Reading, partial) :- pair_reading(Reading), !.
reading_regime(_, stable).

%!  reading_item(+Reading, +Item0, -Item) is det.
%
%   Item is what must be asked of the reading's view to learn whether Item0 is true.

reading_item(exploded, Item0, Item) :- !, exploded_item(Item0, Item).
reading_item(_, Item, Item).
