:- module(paribus_unknowns_fillings,
          [ with_model/3,
            with_filling/3,
            over_cells/4,
            has_model_at/2,
            point_in/3,
            modelled/3,
            modelled/4,
            instance_cells/5
          ]).
:- use_module(library(apply), [convlist/3, foldl/4, include/3, maplist/3, partition/4]).
:- use_module(library(assoc), [assoc_to_list/2, empty_assoc/1, put_assoc/4]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(ordsets), [ord_memberchk/2]).
:- use_module(library(pairs), [pairs_keys_values/3]).
:- use_module(library(solution_sequences), [call_nth/2]).
:- use_module('../../common/errors', [limit_error/2]).
:- use_module('../../common/records', [goal_expansion/2]).
:- use_module('../../ground/ground', [guard_parts/3, with_view/5]).
:- use_module('../../kb/store', [with_facts/3]).
:- use_module('../../linear/diagrams', [all_of/2, any_of/2, diagram_variables/2, remembered/3]).
:- use_module('../../linear/solutions', [solution/2]).
:- use_module('../../semantics/default_logic', [with_kept_session/4]).
:- use_module('../../semantics/world_views', [admit/4]).
:- use_module('../../unknowns/components', [component_cells/2, split_cells/3]).
:- use_module('../../unknowns/register', [filling/2, filling/3, unknown/5, unknown_exists/2]).
:- use_module('../../unknowns/values', [value_at/3]).
:- use_module('../shared/features', [session_options/3]).
:- use_module('../shared/status', [program_status/3]).
:- use_module(study, [components_with/3, study_fields/2]).

/** <module> Asking the ordinary questions of one filling

What is guessed is left to the ordinary searches: one point of a cell is filled in as facts, and its answer is that of
the whole cell. So each filling is judged by itself, whatever logics the program mixes. The *background* is a point
with a model, which gives their values to the unknowns of all other components.
*/

:- meta_predicate with_filling(+, +, 0), with_literals(+, +, 0), over_cells(+, +, 3, -).

most_attempts(2000).

%!  with_filling(+Study, +Point, :Goal) is semidet.
%
%   Runs Goal once, with the facts for Point.

with_filling(Study, Point, Goal) :-
    get_dict(kb, Study, KB),
    ( get_dict(moving, Study, Variables) -> filling(Variables, Point, Literals) ; filling(Point, Literals) ),
    with_literals(KB, Literals, Goal).

with_literals(KB, Literals, Goal) :-
    findall(0-Literal, member(Literal, Literals), Pairs),
    with_facts(KB, [values(nowhere, Pairs)], Goal).

%!  over_cells(+Study, +Cells, :Convert, -Results) is det.
%
%   As convlist/3 on the Cell-Point pairs Cells, with a study as a first argument of Convert. The facts that all
%   the cells share stay in place meanwhile, so that the guards on them are checked once.

over_cells(Study0, Cells, Convert, Results) :-
    study_fields(Study0, [kb(KB), background(Background)]),
    findall(Variable, ( member(Cell-_, Cells), diagram_variables(Cell, Own), member(Variable, Own) ), All),
    sort(All, Touched),
    findall(Variable, unknown(Variable, _, _, _, _), Variables),
    partition(may_move(Touched), Variables, Moving, Still),
    filling(Still, Background, Literals),
    put_dict(moving, Study0, Moving, Study),
    with_literals(KB, Literals, convlist(call(Convert, Study), Cells, Results)).

may_move(Touched, Variable) :-
    ( ord_memberchk(Variable, Touched) -> true ; \+ unknown_exists(Variable, 1) ).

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

%   Components fail independently, so all that are blamed move on to their next cell at once. If a failing guard has
%   no atom to tell its component by, all combinations are tried.

repaired([First|Rest], Study, Point0, Point) :-
    maplist(with_cells, [First|Rest], Pending),
    advanced(Pending, Study, Point0, Outcome),
    (   Outcome == unblamed
    ->  call_nth(foldl(some_cell, Pending, Point0, Point), Count),
        most_attempts(Most),
        ( Count > Most -> limit_error(too_many_searches(Most), nowhere) ; has_model_at(Study, Point) )
    ;   Outcome = found(Point)
    ),
    !.

with_cells(Component, Keys-Cells) :-
    Component = component(Keys, _, _),
    component_cells(Component, Cells).

some_cell(_-Cells, Point0, Point) :-
    member(Cell, Cells),
    moved_into(Cell, Point0, Point).

advanced(Pending0, Study, Point0, Outcome) :-
    foldl(first_cell, Pending0, Point0, Point),
    (   has_model_at(Study, Point)
    ->  Outcome = found(Point)
    ;   failing_atoms(Study, Point, Atoms),
        maplist(next_if_blamed(Point, Atoms), Pending0, Pending),
        ( Pending == Pending0 -> Outcome = unblamed ; advanced(Pending, Study, Point, Outcome) )
    ).

first_cell(_-[Cell|_], Point0, Point) :-
    moved_into(Cell, Point0, Point).

next_if_blamed(Point, Atoms, Keys-Cells0, Keys-Cells) :-
    (   member(atom(Open), Keys), value_at(Point, Open, Atom), ord_memberchk(Atom, Atoms)
    ->  Cells0 = [_|Cells]
    ;   Cells = Cells0
    ).

failing_atoms(Study, Point, Atoms) :-
    study_fields(Study, [kb(KB), options(Options)]),
    with_filling(Study, Point,
                 with_view(KB, main, Options, View, findall(Atom, failing_atom(View, Options, Atom), All))),
    sort(All, Atoms).

failing_atom(View, Options, Atom) :-
    guard_parts(View, stable, Parts),
    session_options(View, Options, SessionOptions),
    member(Part, Parts),
    part(Part, [shape(Shape), atoms(Table)]),
    \+ with_kept_session(Shape, SessionOptions, Session, admit(Session, [], [], _)),
    arg(_, Table, Literal),
    ( Literal = -Atom -> true ; Atom = Literal ).

%!  point_in(+Study, +Diagram, -Point) is semidet.
%
%   Point is the background, moved as far as Diagram needs.

point_in(Study, Diagram, Point) :-
    get_dict(background, Study, Background),
    moved_into(Diagram, Background, Point).

%!  modelled(+Study, +Diagrams, -Care) is det.
%!  modelled(+Study, +Diagrams, +Variables, -Care) is det.
%
%   Care holds where there is a model, as far as the components of Diagrams and Variables have a say.

modelled(Study, Diagrams, Care) :-
    modelled(Study, Diagrams, [], Care).

modelled(Study, Diagrams, Variables, Care) :-
    diagram_keys(Diagrams, Variables, Keys),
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
    cell_points(Study, Cells, Pairs),
    over_cells(Study, Pairs, with_a_model, Kept),
    any_of(Kept, Diagram).

with_a_model(Study, Cell-Point, Cell) :-
    has_model_at(Study, Point).

cell_points(Study, Cells, Pairs) :-
    maplist(point_in(Study), Cells, Points),
    pairs_keys_values(Pairs, Cells, Points).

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
    cell_points(Study, Diagrams, Cells).
