:- module(paribus_unknowns_demands,
          [ demanded/3,
            events_at/5,
            explaining_set/4
          ]).
:- use_module(library(apply), [exclude/3, maplist/3, maplist/4]).
:- use_module(library(error), [existence_error/2]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module('../../linear/diagrams', [all_of/2]).
:- use_module('../../unknowns/components', [component_cells/2]).
:- use_module('../../unknowns/values', [value_at/3]).
:- use_module('../abduce', [abduce/5]).
:- use_module('../shared/display', [hypothesis_leaf/2]).
:- use_module(fillings, [point_in/3, with_filling/3]).
:- use_module(study, [components_with/3, study_fields/2, study_instance/5]).

/** <module> The hypotheses that distant constraints call for

They belong to every explanation, so their components count even where the goal does not reach them. Most
components never call for one, and must not multiply the cells. Hypotheses are as from met_hypotheses/1.
*/

%!  demanded(+Study, +Hypotheses, -Keys) is det.
%
%   Keys has atom(Atom) for at least the hypotheses that some filling needs in order to have a model. Components are
%   independent, so one filling tries a cell of each.

demanded(Study, Hypotheses, Keys) :-
    findall(atom(Atom), member(Atom-_, Hypotheses), All),
    components_with(Study, All, Components),
    maplist(component_cells, Components, CellLists),
    (   CellLists = [_, _|_], rounds(CellLists, Study, Hypotheses, Found)
    ->  Keys = Found
    ;   Keys = All
    ).

rounds([], _, _, []) :- !.
rounds(CellLists, Study, Hypotheses, Keys) :-
    maplist(first_and_rest, CellLists, Cells, Rests),
    all_of(Cells, Region),
    point_in(Study, Region, Point),
    put_dict(_{goal: true, names: [], labels: []}, Study, Plain),
    events_at(Plain, Point, [], [mode(brave)], [head(Head)|Events]),
    get_dict(status, Head, consistent),
    findall(atom(Atom), ( explaining_set(Hypotheses, Point, Events, Set), member(Atom, Set) ), Keys, Later),
    exclude(==([]), Rests, Pending),
    rounds(Pending, Study, Hypotheses, Later).

first_and_rest([First|Rest], First, Rest).

%!  events_at(+Study, +Point, +Values, +Options, -Events) is det.
%
%   Events are those of the ordinary abduce/5 at Point, for the instance Values of the study's goal.

events_at(Study, Point, Values, Extra, Events) :-
    study_fields(Study, [kb(KB), options(Options0)]),
    study_instance(Study, Point, Values, Goal, Names),
    append(Extra, [minimal(subset)|Options0], Options),
    with_filling(Study, Point, findall(Event, abduce(KB, Goal, Names, Options, Event), Events)).

%!  explaining_set(+Hypotheses, +Point, +Events, -Set) is nondet.
%
%   Set is an explanation among Events, as an ordered set of the atoms of Hypotheses.

explaining_set(Hypotheses, Point, Events, Set) :-
    member(item(Item), Events),
    get_dict(hypotheses, Item, Leaves),
    maplist(leaf_atom(Hypotheses, Point), Leaves, Atoms),
    sort(Atoms, Set).

leaf_atom(Hypotheses, Point, Leaf, Atom) :-
    member(Atom-_, Hypotheses),
    value_at(Point, Atom, Ground),
    hypothesis_leaf(Ground, Own),
    Own =@= Leaf,
    !.
leaf_atom(_, _, Leaf, _) :-
    existence_error(hypothesis, Leaf).
