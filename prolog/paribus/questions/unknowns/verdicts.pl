:- module(paribus_unknowns_verdicts,
          [ candidate_verdict/3,
            somewhere/3
          ]).
:- use_module(library(lists), [member/2]).
:- use_module('../../linear/diagrams', [any_of/2, both/3, negated/2, without/3]).
:- use_module('../../linear/solutions', [satisfiable/1]).
:- use_module('../query', [query/5]).
:- use_module(fillings, [instance_cells/5, modelled/3, over_cells/4, with_filling/3]).
:- use_module(study, [study_fields/2, study_instance/5]).

/** <module> What the ordinary query answers in each filling

A *verdict* is verdict(Some, All, No): the diagrams for where an instance holds in some model, where it holds in all,
and where the answer is `no`. They mean nothing where there is no model.
*/

%!  candidate_verdict(+Study, +Candidate, -Verdict) is det.
%
%   The verdict on one of the study's candidates.

candidate_verdict(Study, _-Diagram, verdict(Diagram, Diagram, No)) :-
    study_fields(Study, [certainty(decided), opposite(Opposite)]),
    !,
    without(Opposite, Diagram, No).
candidate_verdict(Study, Values-Diagram, verdict(Some, All, No)) :-
    instance_cells(Study, Values, Diagram, [], Cells),
    over_cells(Study, Cells, cell_answer(Values), Answers),
    cells_with(Answers, [all-_, some-_], Found),
    both(Found, Diagram, Some),
    cells_with(Answers, [all-_], Certain),
    both(Certain, Diagram, All),
    cells_with(Answers, [_-no], No).

cell_answer(Values, Study, Cell-Point, (Extent-Answer)-Cell) :-
    study_fields(Study, [kb(KB), options(Options)]),
    study_instance(Study, Point, Values, Goal, Names),
    with_filling(Study, Point, query(KB, Goal, Names, [mode(cautious)|Options], Result)),
    study_fields(Result, [status(consistent), holds_in(Extent), answer(Answer)]).

cells_with(Answers, Patterns, Diagram) :-
    findall(Cell, ( member(Answer-Cell, Answers), memberchk(Answer, Patterns) ), Cells),
    any_of(Cells, Diagram).

%!  somewhere(+Study, +Sign, +Diagram) is semidet.
%
%   Diagram `holds`, or `fails`, in some filling that has a model.

somewhere(Study, fails, Diagram) :-
    negated(Diagram, Other),
    somewhere(Study, holds, Other).
somewhere(Study, holds, Diagram) :-
    Diagram \== 0,
    modelled(Study, [Diagram], Care),
    both(Care, Diagram, Points),
    satisfiable(Points).
