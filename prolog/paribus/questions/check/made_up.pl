:- module(paribus_check_made_up, [settle_made_up_atoms/5]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [member/2]).
:- use_module('../../common/formulas', [map_atoms/5]).
:- use_module('../../kb/directives', [directive_literal/1]).
:- use_module('../../search/session', [session_solve/4]).
:- use_module('../../search/truth', [holds/2]).
:- use_module('../../semantics/default_logic', [with_session/4]).

/** <module> The atoms that `#edge` and `#external` make up, in a set that is checked

A set does not state them, but it decides them. They must not be taken for false when a rule is blamed.
*/

%!  settle_made_up_atoms(+Shape0, +Table, +Literals, +Options, -Shape) is det.
%
%   Shape has, for each such atom, the truth that it gets from Literals. Its rules keep their places.

settle_made_up_atoms(shape(Count, Rules0), Table, Literals, Options, shape(Count, Rules)) :-
    findall(rule(Head, Body), ( member(rule(Head, Body), Rules0), made_up(Table, Head) ), [First|Rest]),
    findall(rule(Atom, []), ( member(Atom, Literals), Atom > 0 ), Definitions, [First|Rest]),
    with_session(shape(Count, Definitions), Options, Session, session_solve(Session, [], [], Model)),
    !,
    maplist(settled_rule(Table, Model), Rules0, Rules).
settle_made_up_atoms(Shape, _, _, _, Shape).

made_up(Table, Number) :-
    integer(Number),
    arg(Number, Table, Atom),
    directive_literal(Atom).

settled_rule(Table, _, rule(Head, _), rule(watch, [])) :-
    made_up(Table, Head),
    !.
settled_rule(Table, Model, rule(Head, Body0), rule(Head, Body)) :-
    map_atoms(and(Body0), and(Body), settled_atom(Table, Model), [], _).

settled_atom(Table, Model, Atom, Formula, State, State) :-
    (   \+ made_up(Table, Atom)
    ->  Formula = Atom
    ;   holds(Model, Atom)
    ->  Formula = true
    ;   Formula = false
    ).
