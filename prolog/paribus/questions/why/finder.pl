:- module(paribus_finder,
          [ with_witnesses/7,
            find_witness/4
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [member/2]).
:- use_module('../../common/records', [goal_expansion/2]).
:- use_module('../../search/session', [session_property/2, session_shape/2]).
:- use_module('../../search/truth', [as_in_model/3, holds/2]).
:- use_module('../../semantics/alternating', [alternating_shape/4, surely/3, well_founded_pair/3]).
:- use_module('../../semantics/assumptions', [find_model/4, goal_label/3]).
:- use_module('../../semantics/default_logic', [with_session/4]).
:- use_module('../../semantics/world_views', [admit/4]).
:- use_module('../shared/features', [session_options/3]).
:- use_module(witness, [witness_model/2, witness_new/6]).

/** <module> Finding the models that explanations speak of */

:- meta_predicate with_witnesses(+, +, +, +, +, -, 0).

%!  with_witnesses(+View, +Part, +Reading, +Options, +Formulas, -Finder, :Goal) is semidet.
%
%   Runs Goal with a Finder for the models of Part.
%   Reading is as in choose_reading/4; or given(Atoms), for the models with just these hypotheses; or
%   `undiscarded`, for the alternating pairs before constraints. Formulas are those to be asked about.

with_witnesses(View, Part, Reading, Options0, Formulas, finder(View, Part, Reading, Options-Session), Goal) :-
    part(Part, [shape(Shape)]),
    session_options(View, Options0, Plain),
    reading_options(Reading, Plain, Options),
    (   Reading == wf
    ->  Session = none, once(Goal)
    ;   side(Reading, lower)
    ->  alternating_shape(Shape, Options, Doubled, Filtering),
        pair_options(Reading, Filtering, Own),
        with_session(Doubled, Own, Session, Goal)
    ;   with_session(Shape, Options, Session, ( maplist(goal_label(Session), Formulas, _), Goal ))
    ).

reading_options(given(_), Options, [abducibles(fixed)|Options]) :- !.
reading_options(_, Options, Options).

pair_options(alternating, Options, Options).
pair_options(undiscarded, Options, [wanted(true)|Options]).

side(Reading, Side) :-
    (   memberchk(Reading, [wf, alternating, undiscarded])
    ->  Side = lower
    ;   Side = both
    ).

%!  find_witness(+Finder, +Test, +Near, -Witness) is semidet.
%
%   Test is holds(F), fails(F) or open(F), which is neither surely true nor surely false. Witness is
%   close to the witness Near, unless that is `none`.

find_witness(finder(View, Part, Reading, Options-Session), Test, Near, Witness) :-
    part(Part, [shape(Shape), atoms(Table)]),
    side(Reading, Side),
    Shape = shape(Count, _),
    test_formula(Side, Count, Test, Formula),
    (   Session == none
    ->  well_founded_pair(Shape, Options, Model), holds(Model, Formula)
    ;   goal_label(Session, Formula, Label),
        closeness(Session, Near, Preferred),
        (   Reading = given(Atoms)
        ->  session_property(Session, hypotheses(Hypotheses)),
            maplist(as_given(Table, Atoms), Hypotheses, Fixed),
            admit(Session, [Label|Fixed], Preferred, Model)
        ;   find_model(Session, [Label], Preferred, Model)
        )
    ),
    witness_new(View, Part, Options-Session, Side, Model, Witness).

as_given(Table, Given, Number, Number) :- arg(Number, Table, Atom), memberchk(Atom, Given), !.
as_given(_, _, Number, Literal) :- Literal is -Number.

test_formula(both, _, holds(F), F).
test_formula(both, _, fails(F), not(F)).
test_formula(lower, Count, Test, Formula) :-
    arg(1, Test, F),
    maplist(surely(Count), [F, not(F)], [True, False]),
    memberchk(Test-Formula, [holds(_)-True, fails(_)-not(True), open(_)-not(or([True, False]))]).

%   By default a witness supposes no more than it must.

closeness(Session, Near, Preferred) :-
    session_shape(Session, shape(Count, Rules)),
    (   Near == none
    ->  findall(Literal, ( member(rule(hypothesis(abduced, Atom), _), Rules), Literal is -Atom ), Preferred)
    ;   findall(Atom, between(1, Count, Atom), Atoms), witness_model(Near, Model), as_in_model(Model, Atoms, Preferred)
    ).
