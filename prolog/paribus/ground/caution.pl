:- module(paribus_ground_caution, [cautious_order/3]).
:- use_module(library(pairs), [pairs_values/2]).
:- use_module(growth, [clause_risk/3]).
:- use_module('../kb/literals', [literal_key/2]).
:- use_module(view, [view_definition/3, view_info/2]).

/** <module> The order in which a predicate's clauses are tried

One clause may prove a goal for which another would search for ever.
*/

%!  cautious_order(+View, +Key, -Ids) is det.
%
%   Ids are the rows that define Key, with those that are least likely to run away first.

cautious_order(View, Key, Ids) :-
    findall(Risk-Id, ( view_definition(View, Key, row(Id, Clause, _)), clause_risk(Clause, flags(View), Risk) ), Pairs),
    keysort(Pairs, Sorted),
    pairs_values(Sorted, Ids).

flags(View, Literal, Flags) :-
    literal_key(Literal, Key),
    view_info(View, info(Key, _, _, _, _, Flags)).
