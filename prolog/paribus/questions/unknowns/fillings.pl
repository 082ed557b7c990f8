:- module(paribus_unknowns_fillings,
          [ with_model/3,
            with_filling/3,
            has_model_at/2,
            point_in/3,
            modelled/3,
            instance_cells/5
          ]).
:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(library(apply), [foldl/4, include/3, maplist/3]).
:- use_module(library(assoc), [assoc_to_list/2, empty_assoc/1, put_assoc/4]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(solution_sequences), [call_nth/2]).
:- use_module('../../common/errors', [limit_error/2]).
:- use_module('../../common/records', [goal_expansion/2]).
:- use_module('../../ground/ground', [guard_parts/3, violated_constraints/2, with_view/5]).
:- use_module('../../kb/store', [with_facts/3]).
:- use_module('../../linear/diagrams', [all_of/2, any_of/2, diagram_variables/2, remembered/3]).
:- use_module('../../linear/solutions', [solution/2]).
:- use_module('../../semantics/default_logic', [with_kept_session/4]).
:- use_module('../../semantics/world_views', [admit/4]).
:- use_module('../../unknowns/components', [component_cells/2, split_cells/3]).
:- use_module('../../unknowns/register', [filling/2]).
:- use_module('../shared/features', [session_options/3]).
:- use_module('../shared/status', [program_status/3]).
:- use_module(study, [components_with/3, study_fields/2]).

/** <module> Asking the ordinary questions of one filling

What is guessed is left to the ordinary searches: one point of a cell is filled in as facts, and its answer is that of
the whole cell. So each filling is judged by itself, whatever logics the program mixes. The *background* is a point
with a model, which gives their values to the unknowns of all other components.
*/

:- meta_predicate with_filling(+, +, 0).

most_attempts(2000).

%!  with_filling(+Study, +Point, :Goal) is semidet.
%
%   Runs Goal once, with the facts for Point.

with_filling(Study, Point, Goal) :-
    get_dict(kb, Study, KB),
    filling(Point, Literals),
    findall(0-Literal, member(Literal, Literals), Pairs),
    with_facts(KB, [values(nowhere, Pairs)], Goal).

status_at(Study, Point, Status) :-
    study_fields(Study, [kb(KB), options(Options)]),
    with_filling(Study, Point, with_view(KB, main, Options, View, program_status(View, Options, Status))).

%!  has_model_at(+Study, +Point) is semidet.
%
%   The filling at Point has a model.

has_model_at(Study, Point) :-
    status_at(Study, Point, Status),
    Status == consistent.

%!  with_model(+Study0, -Status, -Study) is det.
%
%   Study has a `background`, which has a model if Status is `consistent`. Otherwise no filling has one.

with_model(Study0, Status, Study) :-
    get_dict(components, Study0, Components),
    empty_assoc(Empty),
    (   foldl(allowed_point, Components, Empty, First)
    ->  status_at(Study0, First, Status0),
        (   Status0 \== consistent, include(guessing, Components, Guessing), repaired(Guessing, Study0, First, Other)
        ->  Status = consistent, Point = Other
        ;   Status = Status0, Point = First
        )
    ;   Point = Empty, status_at(Study0, Point, Status)
    ),
    put_dict(background, Study0, Point, Study).

allowed_point(component(_, Care, _), Point0, Point) :-
    moved_into(Care, Point0, Point).

guessing(component(_, _, [_|_])).

moved_into(Diagram, Point0, Point) :-
    solution(Diagram, Own),
    assoc_to_list(Own, Pairs),
    foldl(put_pair, Pairs, Point0, Point).

put_pair(Variable-Value, Point0, Point) :-
    put_assoc(Variable, Point0, Value, Point).

%   Components fail independently, so each takes the cell in which the fewest guards fail. Guards are not always told
%   apart, so if that finds nothing, all combinations are tried.

repaired([First|Rest], Study, Point0, Point) :-
    maplist(component_cells, [First|Rest], CellLists),
    (   Rest \== [],
        foldl(best_cell(Study), CellLists, Point0, Point)
    ;   call_nth(foldl(some_cell, CellLists, Point0, Point), Count),
        most_attempts(Most),
        ( Count > Most -> limit_error(too_many_searches(Most), nowhere) ; true )
    ),
    has_model_at(Study, Point),
    !.

some_cell(Cells, Point0, Point) :-
    member(Cell, Cells),
    moved_into(Cell, Point0, Point).

best_cell(Study, Cells, Point0, Point) :-
    aggregate_all(min(Count, Each), ( some_cell(Cells, Point0, Each), failures(Study, Each, Count) ), min(_, Point)).

failures(Study, Point, Count) :-
    study_fields(Study, [kb(KB), options(Options)]),
    with_filling(Study, Point,
                 with_view(KB, main, Options, View, aggregate_all(count, failing(View, Options), Count))).

failing(View, _) :-
    violated_constraints(View, Instances),
    member(_, Instances).
failing(View, Options) :-
    guard_parts(View, stable, Parts),
    session_options(View, Options, SessionOptions),
    member(Part, Parts),
    part(Part, [shape(Shape)]),
    \+ with_kept_session(Shape, SessionOptions, Session, admit(Session, [], [], _)).

%!  point_in(+Study, +Diagram, -Point) is semidet.
%
%   Point is the background, moved as far as Diagram needs.

point_in(Study, Diagram, Point) :-
    get_dict(background, Study, Background),
    moved_into(Diagram, Background, Point).

%!  modelled(+Study, +Diagrams, -Care) is det.
%
%   Care holds where there is a model, as far as the components that Diagrams touch have a say.

modelled(Study, Diagrams, Care) :-
    diagram_keys(Diagrams, [], Keys),
    components_with(Study, Keys, Components),
    maplist(component_models(Study), Components, Own),
    all_of(Own, Care).

diagram_keys(Diagrams, Others, Keys) :-
    findall(Key, ( member(Diagram, Diagrams), diagram_variables(Diagram, Variables), member(Key, Variables) ),
            All, Others),
    sort(All, Keys).

component_models(_, component(_, Care, []), Care) :- !.
component_models(Study, Component, Diagram) :-
    Component = component([Key|_], _, _),
    remembered(models(Key), cells_with_model(Study, Component), Diagram).

cells_with_model(Study, Component, Diagram) :-
    component_cells(Component, Cells),
    include(has_model(Study), Cells, Kept),
    any_of(Kept, Diagram).

has_model(Study, Cell) :-
    point_in(Study, Cell, Point),
    has_model_at(Study, Point).

%!  instance_cells(+Study, +Values, +Diagram, +Others, -Cells) is det.
%
%   Cells has Cell-Point for the regions in which the candidate Values-Diagram and the components with one of the
%   keys Others behave alike.

instance_cells(Study, Values, Diagram, Others, Cells) :-
    diagram_keys([Diagram], [atom('$goal'(Values))|Others], Keys),
    components_with(Study, Keys, Components),
    findall(Care, member(component(_, Care, _), Components), Cares),
    findall(Test, ( member(component(_, _, Own), Components), member(Test, Own) ), Tests0),
    append(Tests0, [Diagram], Tests),
    all_of(Cares, Whole),
    split_cells(Tests, Whole, Diagrams),
    findall(Cell-Point, ( member(Cell, Diagrams), point_in(Study, Cell, Point) ), Cells).
