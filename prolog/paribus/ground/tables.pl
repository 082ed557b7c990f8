:- module(paribus_ground_tables,
          [ tabled/2,
            forget_tables/2,
            remember/4,
            step/0,
            no_larger/2
          ]).
:- use_module(library(apply), [foldl/4]).
:- set_prolog_flag(optimise, true).

/** <module> What compiled rules call to avoid loops and repeated work

Recursive predicates go through SWI-Prolog's tabling. For the others a table costs more than
most calls do, so their answers are kept only when finding them proved expensive.
*/

:- table tabled/2.

%!  tabled(+View, +Goal) is nondet.

tabled(View, Goal) :-
    call(View:Goal).

%!  forget_tables(+View, ?Goal) is det.
%
%   Drops this thread's tables for the instances of Goal.

forget_tables(View, Goal) :-
    abolish_table_subgoals(tabled(View, Goal)).

%!  remember(+Trie, +Goal, +Result, +Start) is det.
%
%   Keeps Result if many inferences were made since the count was Start.

remember(Trie, Goal, Result, Start) :-
    statistics(inferences, Now),
    ( Now - Start > 150 -> trie_update(Trie, Goal, Result) ; true ).

%!  step is det.
%
%   Counts as an inference, which trying the next fact does not.

step.

%!  no_larger(+Terms, +Others) is semidet.
%
%   Only finitely many calls are no larger than a given one.

no_larger(Terms, Others) :-
    foldl(add_measure, Terms, 0, Measure),
    foldl(add_measure, Others, 0, Bound),
    Measure =< Bound.

add_measure(Term, Sum0, Sum) :-
    (   integer(Term)
    ->  Sum is Sum0 + abs(Term)
    ;   compound(Term)
    ->  compound_name_arguments(Term, _, Arguments),
        Sum1 is Sum0 + 1,
        foldl(add_measure, Arguments, Sum1, Sum)
    ;   Sum = Sum0
    ).
