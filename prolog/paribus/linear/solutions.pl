:- module(paribus_linear_solutions,
          [ solution/2,
            satisfiable/1,
            implies/2,
            decisive/3,
            simple_axis/2
          ]).
:- use_module(library(apply), [foldl/4, maplist/3]).
:- use_module(library(assoc), [list_to_assoc/2]).
:- use_module(library(lists), [member/2]).
:- use_module(library(ordsets), [ord_memberchk/2]).
:- use_module(library(pairs), [pairs_values/2]).
:- use_module(diagrams,
              [ any_of/2, axis_terms/2, both/3, branches/3, diagram_cuts/2, diagram_substituted/3,
                range_diagram/3, remembered/3, without/3 ]).
:- use_module(forms, [form_variable/2, variable_form/2]).
:- use_module(samples, [range_sample/3]).
:- use_module(systems, [system_solution/2]).

/** <module> Whether a diagram holds anywhere

A variable is *tied* if an axis has it together with another, or inside a step. The bounds that a path puts on such
variables are solved together. Any other has a value in each of its ranges.
*/

%!  solution(+Diagram, -Point) is semidet.
%
%   Diagram holds at Point, whose values are as plain as could be found.

solution(Diagram, Point) :-
    tied_variables(Diagram, Tied),
    path_values(Diagram, Tied, [], Values),
    list_to_assoc(Values, Point).

%!  satisfiable(+Diagram) is semidet.
%!  implies(+A, +B) is semidet.
%
%   Diagram holds somewhere, and B holds wherever A does.

satisfiable(1) :- !.
satisfiable(Diagram) :-
    Diagram \== 0,
    tied_variables(Diagram, Tied),
    ( Tied == [] -> true ; path_values(Diagram, Tied, [], _) ).

implies(A, B) :-
    without(A, B, Exception),
    \+ satisfiable(Exception).

%!  simple_axis(+Axis, -Variable) is semidet.
%
%   Axis is the free Variable by itself.

simple_axis(Axis, Variable) :-
    axis_terms(Axis, [Variable-1]),
    Variable \= step(_, _).

tied_variables(Diagram, Tied) :-
    remembered(tied(Diagram), in_compound_axes(Diagram), Tied).

in_compound_axes(Diagram, Tied) :-
    diagram_cuts(Diagram, Cuts),
    findall(Variable,
            ( member(Axis-_, Cuts), \+ simple_axis(Axis, _), axis_terms(Axis, Terms),
              form_variable(linear(0, Terms), Variable) ),
            All),
    sort(All, Tied).

%   Bounds has Axis-Range for the tied variables on the way to Node.

path_values(1, _, Bounds, Values) :-
    !,
    bounds_values(Bounds, Values).
path_values(Node, Tied, Bounds, Values) :-
    Node \== 0,
    remembered(path(Tied, Node, Bounds), path_outcome(Node, Tied, Bounds), values(Values)).

path_outcome(Node, Tied, Bounds, values(Values)) :-
    branches(Node, Axis, Branches),
    member(Range-Child, Branches),
    Child \== 0,
    (   simple_axis(Axis, Variable), \+ ord_memberchk(Variable, Tied)
    ->  path_values(Child, Tied, Bounds, Others),
        range_sample(Variable, Range, Value),
        Values = [Variable-Value|Others]
    ;   bounds_values([Axis-Range|Bounds], _),
        path_values(Child, Tied, [Axis-Range|Bounds], Values)
    ).
path_outcome(_, _, _, none).

bounds_values(Bounds, Values) :-
    foldl(simple_value, Bounds, Found, []),
    !,
    Values = Found.
bounds_values(Bounds, Values) :-
    remembered(system(Bounds), system_outcome(Bounds), values(Values)).

simple_value(Axis-Range, [Variable-Value|Values], Values) :-
    simple_axis(Axis, Variable),
    range_sample(Variable, Range, Value).

system_outcome(Bounds, values(Values)) :-
    findall(Terms-Range, ( member(Axis-Range, Bounds), axis_terms(Axis, Terms) ), System),
    system_solution(System, Values).
system_outcome(_, none).

%!  decisive(+Variables, +Care, +Diagram) is semidet.
%
%   Two points of Care differ in Variables alone, and Diagram holds at just one of them.

decisive(Variables, Care, Diagram) :-
    both(Care, Diagram, Inside),
    without(Care, Diagram, Outside),
    (   foldl(forgotten, Variables, Inside, Some), foldl(forgotten, Variables, Outside, Other)
    ->  both(Some, Other, Change)
    ;   diagram_substituted(twin(Variables), Outside, Moved), both(Inside, Moved, Change)
    ),
    satisfiable(Change).

%   Diagram0 holds for some value of Variable, which is not tied.

forgotten(Variable, Diagram0, Diagram) :-
    tied_variables(Diagram0, Tied),
    \+ ord_memberchk(Variable, Tied),
    for_some(Variable, Diagram0, Diagram).

for_some(Variable, Diagram0, Diagram) :-
    (   branches(Diagram0, Axis, Branches)
    ->  remembered(for_some(Variable, Diagram0), branches_for_some(Variable, Axis, Branches), Diagram)
    ;   Diagram = Diagram0
    ).

branches_for_some(Variable, Axis, Branches, Diagram) :-
    (   simple_axis(Axis, Variable)
    ->  pairs_values(Branches, Cases)
    ;   maplist(branch_for_some(Variable, Axis), Branches, Cases)
    ),
    any_of(Cases, Diagram).

branch_for_some(Variable, Axis, Range-Child0, Diagram) :-
    for_some(Variable, Child0, Child),
    range_diagram(Axis, Range, Within),
    both(Within, Child, Diagram).

twin(Variables, Variable, Form) :-
    memberchk(Variable, Variables),
    Variable =.. [Kind, Name|Rest],
    Twin =.. [Kind, twin(Name)|Rest],
    variable_form(Twin, Form).
