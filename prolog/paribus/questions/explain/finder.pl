:- module(paribus_finder,
          [ with_witnesses/7,
            find_witness/4
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [member/2]).
:- use_module('../features', [session_options/3]).
:- use_module('../../semantics/alternating', [alternating_shape/4, surely/3, well_founded_pair/3]).
:- use_module('../../semantics/assumptions', [find_model/4, goal_label/3]).
:- use_module('../../search/session', [session_property/2, session_shape/2, with_session/4]).
:- use_module('../../search/truth', [as_in_model/3, holds/2]).
:- use_module('../../semantics/world_views', [admit/4]).
:- use_module(witness, [witness_model/2, witness_new/6]).

/** <module> Finding the models that explanations speak of */

:- meta_predicate with_witnesses(+, +, +, +, +, -, 0).

%!  with_witnesses(+View, +Part, +Reading, +Options, +Formulas, -Finder, :Goal) is semidet.
%
%   Reading is as in semantics.pl; or given(Atoms), for the models with just these hypotheses; or
%   `undiscarded`, for the alternating pairs before constraints. Formulas are those to be asked about.

with_witnesses(View, Part, Reading, Options0, Formulas, finder(View, Part, Reading, Options-Session), Goal) :-
    arg(1, Part, Shape),
    session_options(View, Options0, Plain),
    ( Reading = given(_) -> Options = [abducibles(fixed)|Plain] ; Options = Plain ),
    (   Reading == wf
    ->  Session = none, once(Goal)
    ;   memberchk(Reading, [alternating, undiscarded])
    ->  alternating_shape(Shape, Options, Doubled, Filtering),
        ( Reading == undiscarded -> Own = [wanted(true)|Filtering] ; Own = Filtering ),
        with_session(Doubled, Own, Session, Goal)
    ;   with_session(Shape, Options, Session, ( maplist(goal_label(Session), Formulas, _), Goal ))
    ).

%!  find_witness(+Finder, +Test, +Near, -Witness) is semidet.
%
%   Test is holds(F), fails(F) or open(F), which is neither surely true nor surely false. Witness is
%   close to the witness Near, unless that is `none`.

find_witness(finder(View, Part, Reading, Options-Session), Test, Near, Witness) :-
    Part = part(Shape, _, Table, _, _),
    ( memberchk(Reading, [wf, alternating, undiscarded]) -> Side = lower ; Side = both ),
    Shape = shape(Count, _),
    test_formula(Side, Count, Test, Formula),
    (   Session == none
    ->  well_founded_pair(Shape, Options, Model), holds(Model, Formula)
    ;   goal_label(Session, Formula, Label),
        closeness(Session, Near, Preferred),
        (   Reading = given(Atoms)
        ->  session_property(Session, hypotheses(Hypotheses)),
            findall(Literal, ( member(Number, Hypotheses), arg(Number, Table, Atom),
                               ( memberchk(Atom, Atoms) -> Literal = Number ; Literal is -Number ) ), Fixed),
            admit(Session, [Label|Fixed], Preferred, Model)
        ;   find_model(Session, [Label], Preferred, Model)
        )
    ),
    witness_new(View, Part, Options-Session, Side, Model, Witness).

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
