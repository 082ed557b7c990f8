:- module(paribus_ground_tables,
          [ tabled/2,
            forget_tables/2,
            remember/4,
            step/0,
            note_call/4,
            no_larger/4
          ]).
:- use_module(library(apply), [foldl/4]).
:- use_module(library(lists), [member/2]).
:- use_module(library(occurs), [occurrences_of_var/3]).
:- use_module(limits, [long_question/1]).
:- use_module(view, [view_keep/3, view_known/3]).
:- set_prolog_flag(optimise, true).

/** <module> What compiled rules call to avoid loops and repeated work

Recursive predicates go through SWI-Prolog's tabling. For the others a table costs more than
most calls do, so their answers are kept only when that promises to pay.
*/

:- table tabled/2.

%!  tabled(+View, +Goal) is nondet.
%
%   Calls Goal in View, through a table.

tabled(View, Goal) :-
    call(View:Goal).

%!  forget_tables(+View, ?Goal) is det.
%
%   Drops this thread's tables for the instances of Goal.

forget_tables(View, Goal) :-
    abolish_table_subgoals(tabled(View, Goal)).

%!  remember(+Trie, +Goal, +Result, +Start) is det.
%
%   Keeps Result if many inferences were made since the count was Start. In a long question a cheap call may
%   come very often, so it is kept too, with a chance in proportion to its cost.

remember(Trie, Goal, Result, Start) :-
    statistics(inferences, Now),
    (   Now - Start > 150
    ->  trie_update(Trie, Goal, Result)
    ;   Now >> 6 > Start >> 6, long_question(Now), trie_property(Trie, value_count(Count)), Count < 50 000
    ->  trie_update(Trie, Goal, Result)
    ;   true
    ).

%!  step is det.
%
%   Counts as an inference, which trying the next fact does not.

step.

%!  note_call(+View, +Loop, +Passed, +Given) is det.
%
%   A clause of Loop that is called with the terms Given always passes on the terms Passed. The
%   loop *pads* its calls if these can be more in all, as when an argument is passed twice.

note_call(View, Loop, Passed, Given) :-
    (   pads(Passed, Given), \+ view_known(View, pads(Loop), _)
    ->  view_keep(View, pads(Loop), true)
    ;   true
    ).

pads(Passed, Given) :-
    term_variables(Passed, Variables),
    member(Variable, Variables),
    occurrences_of_var(Variable, Passed, After),
    occurrences_of_var(Variable, Given, Before),
    After > Before.
pads(Passed, Given) :-
    \+ no_larger_by(add_measure, Passed, Given).

%!  no_larger(+View, +Loop, +Passed, +Given) is semidet.
%
%   Only finitely many calls are no larger than a given one. Size may move from one argument to
%   another, unless Loop pads its calls: the padding could then be moved again and again.

no_larger(View, Loop, Passed, Given) :-
    no_larger_by(add_measure, Passed, Given),
    (   view_known(View, pads(Loop), _)
    ->  no_larger_by(largest_measure, Passed, Given)
    ;   true
    ).

:- meta_predicate no_larger_by(3, +, +).

no_larger_by(Combine, Terms, Others) :-
    foldl(Combine, Terms, 0, Measure),
    foldl(Combine, Others, 0, Bound),
    Measure =< Bound.

largest_measure(Term, Largest0, Largest) :-
    add_measure(Term, 0, Measure),
    Largest is max(Largest0, Measure).

add_measure(Term, Sum0, Sum) :-
    (   integer(Term)
    ->  Sum is Sum0 + abs(Term)
    ;   rational(Term, Numerator, Denominator)
    ->  Sum is Sum0 + abs(Numerator) + Denominator
    ;   compound(Term)
    ->  compound_name_arguments(Term, _, Arguments),
        Sum1 is Sum0 + 1,
        foldl(add_measure, Arguments, Sum1, Sum)
    ;   Sum = Sum0
    ).
