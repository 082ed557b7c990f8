:- module(test_records, []).
:- use_module(library(plunit)).
:- use_module('../../prolog/paribus/common/records', [goal_expansion/2]).

/** <module> Records by the names of their fields */

literal_head(Row, Head) :-
    row(Row, [head(Head)]),
    Head = lit(_).

:- begin_tests(records).

test(a_field_that_is_not_named_stays_unbound, true(var(Body))) :-
    row(Row, [head(clash)]),
    row(Row, [body(Body)]).

test(a_value_may_be_the_name_of_a_field, Key-Rank == rank-key) :-
    info(Info, [key(rank), rank(key)]),
    info(Info, [rank(Rank), key(Key)]).

test(an_unbound_value_is_shared, Head == clash) :-
    row(Row, [head(Head)]),
    row(Row, [head(clash)]).

test(a_unification_that_follows_is_kept, fail) :-
    literal_head(_, clash).

:- end_tests(records).
