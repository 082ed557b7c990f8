:- module(paribus_unknown_components,
          [ heed_fences/0,
            guard_vetoes/1,
            components/3,
            component_cells/2,
            split_cells/3
          ]).
:- use_module(library(apply), [foldl/4, include/3, maplist/3]).
:- use_module(library(lists), [append/2, append/3, member/2]).
:- use_module(library(pairs), [group_pairs_by_key/2, map_list_to_pairs/3]).
:- use_module('../common/errors', [input_error/2, limit_error/2]).
:- use_module('../common/graph', [connected_groups/2]).
:- use_module('../linear/diagrams', [all_of/2, both/3, diagram_variables/2, negated/2, without/3]).
:- use_module('../linear/solutions', [satisfiable/1]).
:- use_module(calls, [rule_out/1]).
:- use_module(evaluator, [derived_value/2, guard_outcomes/2, rule_link/2]).
:- use_module(messages, []).
:- use_module(program, [fence/1, guard/1]).
:- use_module(values, [relation/4, symbolic/1, value_variables/2]).

/** <module> Unknowns and guesses that bear on each other

A *component* is component(Keys, Care, Tests). Keys is an ordered set of the free variables and the atom(Atom) notes
that no other component has. Care holds where the decided constraints do. Tests are the diagrams that its guessed
rules consult, and a *cell* is a region of Care in which each of them has one truth.
*/

most_cells(5000).

%!  heed_fences is det.
%
%   Tells the recursions what the constraints on the unknowns rule out.

heed_fences :-
    forall(( fence(Guard), guard_outcomes(Guard, Vetoes), member(Veto, Vetoes) ), rule_out(Veto)).

%!  guard_vetoes(-Vetoes) is det.
%
%   Evaluates every guard. Vetoes are the diagrams for where a decided one fails.

guard_vetoes(Vetoes) :-
    findall(Guard, guard(Guard), Guards),
    maplist(guard_outcomes, Guards, Lists),
    append(Lists, All),
    sort(All, Vetoes),
    forall(derived_value(Atom, Where), input_error(derived_value(Atom), Where)),
    forall(( rule_link(Notes, Where), member(atom('$cost'(Weight, Priority, _)), Notes), symbolic(Weight-Priority) ),
           input_error(undecidable(cost), Where)).

%!  components(+Vetoes, +Links, -Components) is det.
%
%   Links are lists of notes, besides those that the rules have left.

components(Vetoes, Links0, Components) :-
    findall(Notes, rule_link(Notes, _), Links1, Links0),
    coincidences(Links1, Coincidences),
    append(Links1, Coincidences, Links),
    findall([veto(Veto)], member(Veto, Vetoes), All, Links),
    maplist(keyed, All, Pairs),
    connected_groups(Pairs, Groups),
    maplist(component, Groups, Components).

%   Atoms that are written differently are one atom where their stand-ins make them equal.

coincidences(Links, Coincidences) :-
    findall(Atom, ( member(Notes, Links), member(atom(Atom), Notes) ), All),
    sort(All, Atoms),
    map_list_to_pairs(atom_predicate, Atoms, Pairs),
    group_pairs_by_key(Pairs, Groups),
    findall([atom(A), atom(B), test(Same)],
            ( member(_-Group, Groups), member(A, Group), symbolic(A), member(B, Group), A \== B,
              relation(=, A, B, Same), Same \== 0 ),
            Coincidences).

atom_predicate(Atom, Name/Arity) :-
    functor(Atom, Name, Arity).

keyed(Notes, Keys-(Keys-Notes)) :-
    findall(Key, ( member(Note, Notes), note_key(Note, Key) ), Found),
    ( Found == [] -> Keys = [constant] ; sort(Found, Keys) ).

note_key(atom(Atom), Key) :-
    !,
    ( Key = atom(Atom) ; value_variables(Atom, Variables), member(Key, Variables) ).
note_key(Note, Variable) :-
    arg(1, Note, Diagram),
    diagram_variables(Diagram, Variables),
    member(Variable, Variables).

component(Group, component(Keys, Care, Tests)) :-
    findall(Key, ( member(Own-_, Group), member(Key, Own) ), AllKeys),
    sort(AllKeys, Keys),
    findall(Allowed, ( member(_-[veto(Veto)], Group), negated(Veto, Allowed) ), Conditions),
    all_of(Conditions, Care),
    findall(Test, ( member(_-Notes, Group), member(test(Test), Notes), Test > 1 ), AllTests),
    sort(AllTests, Tests).

%!  component_cells(+Component, -Cells) is det.
%!  split_cells(+Tests, +Care, -Cells) is det.
%
%   Cells are diagrams, none of them impossible.

component_cells(component(_, Care, Tests), Cells) :-
    split_cells(Tests, Care, Cells).

split_cells(Tests, Care, Cells) :-
    include(satisfiable, [Care], Whole),
    foldl(split_all, Tests, Whole, Cells).

split_all(Test, Cells0, Cells) :-
    foldl(split(Test), Cells0, Cells, []),
    length(Cells, Count), most_cells(Most),
    ( Count > Most -> limit_error(too_many_searches(Most), nowhere) ; true ).

split(Test, Cell) -->
    { both(Cell, Test, Inside), without(Cell, Test, Outside) },
    ( { Inside \== Cell, Outside \== Cell, satisfiable(Inside), satisfiable(Outside) } -> [Inside, Outside] ; [Cell] ).
