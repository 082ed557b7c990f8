:- module(paribus_linear_solutions,
          [ solution/2,
            satisfiable/1,
            implies/2,
            decisive/3,
            forgotten/3,
            for_some/3,
            simple_axis/2
          ]).
:- use_module(library(apply), [foldl/4, maplist/3, maplist/4]).
:- use_module(library(assoc), [get_assoc/3, list_to_assoc/2]).
:- use_module(library(lists), [member/2, select/3]).
:- use_module(library(ordsets), [ord_memberchk/2]).
:- use_module(library(pairs), [pairs_keys_values/3]).
:- use_module(diagrams,
              [ any_of/2, axis_terms/2, both/3, branches/3, diagram_cuts/2, diagram_substituted/3, form_within/3,
                range_diagram/3, remembered/3, without/3 ]).
:- use_module(forms, [form_substituted/3, form_value/3, form_variable/2, variable_form/2]).
:- use_module(samples, [range_sample/3, within/2]).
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
    path_values(Diagram, Tied, [], [], Values),
    list_to_assoc(Values, Point).

%!  satisfiable(+Diagram) is semidet.
%!  implies(+A, +B) is semidet.
%
%   Diagram holds somewhere, and B holds wherever A does.

satisfiable(1) :- !.
satisfiable(Diagram) :-
    Diagram \== 0,
    tied_variables(Diagram, Tied),
    ( Tied == [] -> true ; path_values(Diagram, Tied, [], [], _) ).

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

%   Bounds has Axis-Range for the tied variables on the way to Node, and Witness has values that satisfy them.

path_values(1, _, _, Witness, Values) :-
    !,
    Values = Witness.
path_values(Node, Tied, Bounds, Witness, Values) :-
    Node \== 0,
    variant_sha1(Tied-Bounds, Way),
    remembered(path(Node, Way), path_outcome(Node, Tied, Bounds, Witness), values(Values)).

path_outcome(Node, Tied, Bounds, Witness0, values(Values)) :-
    branches(Node, Axis, Branches),
    (   simple_axis(Axis, Variable), \+ ord_memberchk(Variable, Tied)
    ->  member(Range-Child, Branches),
        path_values(Child, Tied, Bounds, Witness0, Others),
        range_sample(Variable, Range, Value),
        Values = [Variable-Value|Others]
    ;   tied_branch(Branches, Axis, Bounds, Witness0, Range-Child, Witness),
        path_values(Child, Tied, [Axis-Range|Bounds], Witness, Values)
    ).
path_outcome(_, _, _, _, none).

%   The branch that the witness takes needs no solving, so it goes first.

tied_branch(Branches, Axis, Bounds, Witness0, Range-Child, Witness) :-
    axis_terms(Axis, Terms),
    list_to_assoc(Witness0, Point),
    form_value(Point, linear(0, Terms), Value),
    once(( select(Own-Next, Branches, Others), within(Own, Value) )),
    (   Range-Child = Own-Next,
        findall(Variable-Default,
                ( form_variable(linear(0, Terms), Variable), \+ get_assoc(Variable, Point, _),
                  form_value(Point, linear(0, [Variable-1]), Default) ),
                All, Witness0),
        sort(All, Witness)
    ;   member(Range-Child, Others),
        Child \== 0,
        bounds_values([Axis-Range|Bounds], Witness)
    ).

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

decisive([Variable], Care, Diagram) :-
    both(Care, Diagram, Inside),
    without(Care, Diagram, Outside),
    select(From, [Inside, Outside], [To]),
    remembered(some_point(From), some_point(From), [Point]),
    along(To, Variable, Point, 1),
    !.
decisive(Variables, Care, Diagram) :-
    both(Care, Diagram, Inside),
    without(Care, Diagram, Outside),
    (   foldl(forgotten, Variables, Inside, Some), foldl(forgotten, Variables, Outside, Other)
    ->  both(Some, Other, Change)
    ;   diagram_substituted(twin(Variables), Outside, Moved), both(Inside, Moved, Change)
    ),
    satisfiable(Change).

some_point(Diagram, Points) :-
    ( solution(Diagram, Point) -> Points = [Point] ; Points = [] ).

%   Mostly it is enough to move Variable from one point. Line is what is left of its values on the way to Node.

along(1, _, _, Line) :- !, satisfiable(Line).
along(Node, Variable, Point, Line0) :-
    branches(Node, Axis, Branches),
    axis_terms(Axis, Terms),
    form_substituted(at_point(Variable, Point), linear(0, Terms), Form),
    member(Range-Child, Branches),
    Child \== 0,
    form_within(Form, Range, Stretch),
    both(Line0, Stretch, Line),
    Line \== 0,
    along(Child, Variable, Point, Line).

at_point(Moving, Point, Variable, linear(Value, [])) :-
    Variable \== Moving,
    form_value(Point, linear(0, [Variable-1]), Value).

%!  forgotten(+Variable, +Diagram0, -Diagram) is semidet.
%
%   Diagram holds where Diagram0 does for some value of Variable. Fails if Variable is tied.

forgotten(Variable, Diagram0, Diagram) :-
    tied_variables(Diagram0, Tied),
    \+ ord_memberchk(Variable, Tied),
    for_some([Variable], Diagram0, Diagram).

%!  for_some(+Variables, +Diagram0, -Diagram) is det.
%
%   Diagram does not mention the ordered set Variables, and holds where Diagram0 does for some values of them. If they
%   are tied it may hold elsewhere too.

for_some(Variables, Diagram0, Diagram) :-
    (   branches(Diagram0, Axis, Branches)
    ->  remembered(for_some(Variables, Diagram0), branches_for_some(Variables, Axis, Branches), Diagram)
    ;   Diagram = Diagram0
    ).

branches_for_some(Variables, Axis, Branches, Diagram) :-
    pairs_keys_values(Branches, Ranges, Children0),
    maplist(for_some(Variables), Children0, Children),
    axis_terms(Axis, Terms),
    (   form_variable(linear(0, Terms), Variable), ord_memberchk(Variable, Variables)
    ->  Cases = Children
    ;   maplist(within_range(Axis), Ranges, Children, Cases)
    ),
    any_of(Cases, Diagram).

within_range(Axis, Range, Child, Diagram) :-
    range_diagram(Axis, Range, Within),
    both(Within, Child, Diagram).

twin(Variables, Variable, Form) :-
    memberchk(Variable, Variables),
    Variable =.. [Kind, Name|Rest],
    Twin =.. [Kind, twin(Name)|Rest],
    variable_form(Twin, Form).
