:- module(paribus_display,
          [ ground_for_display/4,
            certain_terms/2,
            shown_terms/3,
            picked_atoms/3,
            model_dict/3,
            hypothesis_leaf/2,
            add_dropped/4,
            where_dict/2
          ]).
:- use_module(library(apply), [convlist/3, foldl/4, maplist/3]).
:- use_module(library(lists), [append/2, member/2, sum_list/2]).
:- use_module(library(ordsets), [ord_union/3]).
:- use_module('../../common/records', [goal_expansion/2]).
:- use_module('../../ground/ground', [ground_program/5, view_property/2, view_row/3]).
:- use_module('../../kb/clauses', [reopen_statement/3]).
:- use_module('../../kb/literals', [internal_literal/1, literal_formula/2, literal_key/2]).
:- use_module('../../kb/store', [store_rule/4]).
:- use_module(features, [has_feature/2]).

/** <module> Models as the user sees them

A display is display(Filter, Certain, Features, Priorities): what `#show` lets through, the shown
terms of every model, which optional keys a model has, and the priorities of weak constraints.
*/

%!  ground_for_display(+View, +Regime, -Parts, -Display) is det.
%
%   Grounds the whole program into Parts. Display has what all their models have in common.

ground_for_display(View, Regime, Parts, display(Filter, Certain, Features, Priorities)) :-
    view_property(View, kb(KB)),
    findall(Key, ( store_rule(KB, show(signature(Signature)), _, _), signature_key(Signature, Key) ), Keys),
    filter(Keys, KB, Filter),
    ground_program(View, Regime, Filter, Literals, Parts),
    convlist(shown(all), Literals, Terms),
    sort(Terms, Certain),
    findall(Feature, ( member(Feature, [classical, assumptions, costs]), has_feature(View, Feature) ), Features),
    findall(Priority,
            (   row(Row, [head(lit('$cost'(_, Priority, _)))]), view_row(View, any, Row), number(Priority)
            ;   member(Part, Parts), part(Part, [shape(shape(_, Rules))]), member(rule(cost(_, Priority), _), Rules)
            ),
            All),
    sort(0, @>, All, Priorities).

filter([], KB, all) :- \+ store_rule(KB, show(nothing), _, _), !.
filter(Keys, _, Keys).

signature_key(Signature, Key) :-
    signature_literal(Signature, Literal),
    literal_key(Literal, Key).

signature_literal(-(Name/Arity), -Atom) :- functor(Atom, Name, Arity).
signature_literal(Name/Arity, Atom) :- functor(Atom, Name, Arity).

shown(_, '$show'(Term), term(Term)) :- !.
shown(Filter, Literal, term(Literal)) :-
    \+ internal_literal(Literal),
    passes(Filter, Literal).

passes(all, _) :- !.
passes(Keys, Literal) :-
    literal_key(Literal, Key),
    memberchk(Key, Keys).

%!  certain_terms(+Display, -Terms) is det.
%
%   Terms is the ordered set of term leaves that every model shows.

certain_terms(display(_, Terms, _, _), Terms).

%!  picked_atoms(+Picks, +Field, -Atoms) is det.
%
%   Picks has Table-Result for each part, and that field of each result lists atoms by number.

picked_atoms(Picks, Field, Atoms) :-
    maplist(pick_field(Field), Picks, Lists),
    append(Lists, Atoms).

pick_field(Field, Table-Result, Atoms) :-
    result_field(Field, Result, Numbers),
    maplist(numbered(Table), Numbers, Atoms).

result_field(true, content(Atoms, _, _), Atoms).
result_field(generators, content(_, Atoms, _), Atoms).
result_field(dropped, Result, Atoms) :- dropped(Result, Atoms).
result_field(undefined, pair(_, Atoms), Atoms).
result_field(known, world_view(Atoms, _, _, _), Atoms).
result_field(possible, world_view(_, Atoms, _, _), Atoms).
result_field(hypotheses, set(Atoms), Atoms).

dropped(content(_, _, Atoms), Atoms).
dropped(world_view(_, _, Atoms, _), Atoms).

numbered(Table, Number, Atom) :-
    arg(Number, Table, Atom).

%!  shown_terms(+Display, +Atoms, -Terms) is det.
%
%   Terms is the ordered set of term leaves that `#show` makes of Atoms.

shown_terms(display(Filter, _, _, _), Atoms, Terms) :-
    convlist(shown(Filter), Atoms, All),
    sort(All, Terms).

%!  model_dict(+Display, +Contents, -Dict) is det.
%
%   Contents has Table-Content for each part.

model_dict(Display, Contents, Dict) :-
    Display = display(_, Certain, Features, Priorities),
    maplist(picked_atoms(Contents), [true, generators, dropped], [True, Generators, Dropped]),
    shown_terms(Display, True, Own),
    ord_union(Certain, Own, Literals),
    findall(formula(Tree, []), member('$formula'(Tree), Generators), Formulas0),
    sort(Formulas0, Formulas),
    maplist(cost(True), Priorities, Cost),
    foldl(optional(Features), [classical-formulas-Formulas, costs-cost-Cost], _{literals: Literals}, Dict0),
    add_dropped(Display, Dropped, Dict0, Dict).

optional(Features, Feature-Key-Value, Dict0, Dict) :-
    memberchk(Feature, Features),
    !,
    put_dict(Key, Dict0, Value, Dict).
optional(_, _, Dict, Dict).

cost(True, Priority, Cost) :-
    findall(Weight, ( member('$cost'(Weight, Priority, _), True), number(Weight) ), Weights),
    sum_list(Weights, Total),
    cost_leaf(Total, Cost).

%   JSON has no exact fractions.

cost_leaf(Total, Total) :- integer(Total), !.
cost_leaf(Total, term(Total)).

%!  add_dropped(+Display, +Hypotheses, +Dict0, -Dict) is det.
%
%   Adds the key `dropped`, if the program has assumptions.

add_dropped(display(_, _, Features, _), Hypotheses, Dict0, Dict) :-
    sort(Hypotheses, Sorted),
    maplist(hypothesis_leaf, Sorted, Leaves),
    optional(Features, assumptions-dropped-Leaves, Dict0, Dict).

%!  hypothesis_leaf(+Hypothesis, -Leaf) is det.
%
%   Leaf shows the atom of an abducible or an assumption as its literal, or else as its statement.

hypothesis_leaf('$assumed'(_, Closed), Leaf) :- closed_leaf(Closed, Leaf).
hypothesis_leaf('$abduced'(Closed), Leaf) :- closed_leaf(Closed, Leaf).

closed_leaf(rule(Formula, []), term(Literal)) :-
    literal_formula(Literal, Formula),
    !.
closed_leaf(Closed, statement(Statement, Names)) :-
    reopen_statement(Closed, Statement, Names).

%!  where_dict(+Where, -Dict) is det.
%
%   Dict has the `file` and `line` of a statement's place, or nothing if it has none.

where_dict(nowhere, _{}) :- !.
where_dict(Where, _{file: File, line: Line}) :-
    arg(1, Where, File),
    arg(2, Where, Line).
