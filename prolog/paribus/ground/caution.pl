:- module(paribus_ground_caution,
          [ cautious_order/3,
            risky_rows/3
          ]).
:- use_module(library(pairs), [pairs_values/2]).
:- use_module('../common/records', [goal_expansion/2]).
:- use_module('../kb/literals', [literal_key/2]).
:- use_module(growth, [clause_risk/3]).
:- use_module(view, [view_cached/4, view_definition/3, view_flag/3, view_flags/3]).

/** <module> The order in which a predicate's clauses are tried

One clause may prove a goal for which another would search for ever.
*/

%!  cautious_order(+View, +Key, -Ids) is det.
%
%   Ids are the rows that define Key, with those that are least likely to run away first.

cautious_order(View, Key, Ids) :-
    findall(Risk-Id,
            ( view_definition(View, Key, Row), row(Row, [id(Id)]), clause_risk(Row, flags(View), Risk) ),
            Pairs),
    keysort(Pairs, Sorted),
    pairs_values(Sorted, Ids).

flags(View, Literal, Flags) :-
    literal_key(Literal, Key),
    view_flags(View, Key, Flags).

%!  risky_rows(+View, +Literal, -Ids) is semidet.
%
%   Several rows define the predicate of Literal, and one may run away. Ids has them in cautious order.

risky_rows(View, Literal, Ids) :-
    literal_key(Literal, Key),
    view_flag(View, Key, risk(_)),
    view_cached(View, feature(cautious_order(Key)), cautious_order(View, Key), Ids),
    Ids = [_, _|_].
