:- module(paribus_unknowns_query,
          [ unknowns_query/5,
            studied_query/6
          ]).
:- use_module(library(apply), [foldl/4, include/3, maplist/3, partition/4]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(option), [option/3]).
:- use_module(library(pairs), [pairs_keys/2, pairs_keys_values/3]).
:- use_module('../../linear/boxes', [prime_boxes/3, prime_boxes/4]).
:- use_module('../../linear/diagrams', [with_diagrams/1]).
:- use_module('../../unknowns/aggregates', [merged_cases/2]).
:- use_module('../../unknowns/values', [symbolic/1, value_at/3, value_variables/2]).
:- use_module('../query', [binding_dict/3]).
:- use_module(fillings, [modelled/3, modelled/4, with_model/3]).
:- use_module(missing, [answer_diagrams/2, membership/3, missing/3]).
:- use_module(settings, [box_settings/4]).
:- use_module(study, [study/5, study_fields/2]).
:- use_module(verdicts, [candidate_verdict/3, somewhere/3]).

/** <module> Queries for all values of the unknowns

The models are those of all fillings together.
*/

%!  unknowns_query(+KB, +Goal, +Names, +Options, -Result) is det.
%
%   As query/5. Result has `missing` and `asks` if the unknowns can change it, or if the answer is `unknown`.

unknowns_query(KB, Goal, Names, Options, Result) :-
    with_diagrams(studied_query(KB, Goal, Names, Options, _, Result)).

%!  studied_query(+KB, +Goal, +Names, +Options, -Study, -Result) is det.
%
%   The same within with_diagrams/1. If there is a model, Study has `verdicts`: Values-Verdict for each candidate.

studied_query(KB, Goal, Names, Options, Study, Result) :-
    option(mode(Mode), Options, cautious),
    ( Mode == cautious -> Opposite = true ; Opposite = false ),
    study(KB, Goal, Names, [opposite(Opposite)|Options], Study0),
    with_model(Study0, Status, Study1),
    study_fields(Study1, [labels(Labels), candidates(Candidates)]),
    (   Status == consistent
    ->  maplist(judged(Study1), Candidates, Verdicts),
        put_dict(verdicts, Study1, Verdicts, Study),
        answer(Labels, Mode, Study, Verdicts, Answer0, Diagrams),
        missing(Study, Diagrams, Missing),
        with_missing(Answer0, Missing, Answer)
    ;   Study = Study1,
        no_answer(Labels, Answer)
    ),
    put_dict(status, Answer, Status, Result).

judged(Study, Candidate, Values-Verdict) :-
    Candidate = Values-_,
    candidate_verdict(Study, Candidate, Verdict).

no_answer([], _{answer: null}).
no_answer([_|_], _{bindings: []}).

with_missing(Answer, Missing, Answer) :-
    get_dict(missing, Missing, []),
    \+ get_dict(answer, Answer, unknown),
    !.
with_missing(Answer0, Missing, Answer) :-
    put_dict(Missing, Answer0, Answer).

answer([], brave, Study, [_-verdict(Some, _, _)], _{answer: Answer}, [Some]) :-
    ( somewhere(Study, holds, Some) -> Answer = yes ; Answer = no ).
answer([], cautious, Study, [_-Verdict], _{answer: Answer, holds_in: Extent}, [All, No]) :-
    Verdict = verdict(Some, All, No),
    (   \+ somewhere(Study, fails, All) -> Answer = yes, Extent = all
    ;   somewhere(Study, holds, Some) -> Answer = unknown, Extent = some
    ;   somewhere(Study, fails, No) -> Answer = unknown, Extent = none
    ;   Answer = no, Extent = none
    ).
answer([_|_], Mode, Study, Verdicts, Answer, Diagrams) :-
    maplist(mode_case(Mode), Verdicts, Cases),
    partition(symbolic, Cases, Symbolic, Plain),
    bindings(Mode, Study, Plain, Symbolic, Answer),
    answer_diagrams(Cases, Diagrams).

mode_case(brave, Values-verdict(Some, _, _), Values-Some).
mode_case(cautious, Values-verdict(_, All, _), Values-All).

%   What holds in all fillings holds in the background.

bindings(cautious, Study, Plain, Symbolic, _{bindings: Bindings}) :-
    study_fields(Study, [labels(Labels), background(Point)]),
    findall(Values-0, ( member(Open-_, Symbolic), value_at(Point, Open, Values) ), Sampled, Plain),
    merged_cases(Sampled, Candidates),
    include(certain(Study, Symbolic), Candidates, Certain),
    pairs_keys(Certain, Instances),
    maplist(binding_dict(Labels), Instances, Bindings).
bindings(brave, Study, Plain, Symbolic, Answer) :-
    get_dict(labels, Study, Labels),
    findall(Binding-[],
            ( member(Values-Diagram, Plain), somewhere(Study, holds, Diagram), binding_dict(Labels, Values, Binding) ),
            Known),
    foldl(open_bindings(Study), Symbolic, Open, []),
    append(Known, Open, Pairs),
    pairs_keys_values(Pairs, Bindings, Conditions),
    ( Open == [] -> Answer = _{bindings: Bindings} ; Answer = _{bindings: Bindings, conditions: Conditions} ).

certain(Study, Symbolic, Values-Own) :-
    membership([Values-Own|Symbolic], Values, Diagram),
    \+ somewhere(Study, fails, Diagram).

open_bindings(Study, Values-Diagram, Pairs, Tail) :-
    value_variables(Values, Shown),
    modelled(Study, [Diagram], Shown, Care),
    prime_boxes(Diagram, Care, Shown, Boxes),
    findall(Binding-Leaves,
            ( member(Box, Boxes), box_settings(Study, Values, Box, settings(Binding, Settings, Conditions)),
              append(Settings, Conditions, Leaves) ),
            Pairs, Tail).
