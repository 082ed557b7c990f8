:- module(paribus_builder,
          [ builder_new/1,
            builder_memo/2,
            all_steps/2,
            add_step/4,
            step_beneath/3,
            count_refutation/2
          ]).
:- use_module(library(lists), [member/2]).
:- use_module(library(record), [record/1]).

/** <module> The numbered steps of an explanation, as they are added

A step's children have smaller numbers than the step, so a subproof that is used twice is there
once, and no step lies beneath itself.
*/

%!  builder_memo(+Builder, -Trie) is det.
%
%   Trie has the number of each step by its witness and claim.

:- record(builder(steps, memo, count=0, refuted=0)).

%!  builder_new(-Builder) is det.
%
%   Builder has no steps yet. Those that are added survive backtracking.

builder_new(Builder) :-
    trie_new(Steps),
    trie_new(Memo),
    make_builder([steps(Steps), memo(Memo)], Builder).

%!  all_steps(+Builder, -Steps) is det.
%
%   Steps are the dicts of all steps, in the order of their numbers.

all_steps(Builder, Steps) :-
    builder_steps(Builder, Trie),
    builder_count(Builder, Count),
    findall(Step, ( between(1, Count, Id), trie_lookup(Trie, Id, Step) ), Steps).

%!  add_step(+Builder, +Fields, +Children, -Id) is det.
%
%   Adds a step with the dict Fields, above the steps whose numbers are Children.

add_step(Builder, Fields, Children, Id) :-
    builder_steps(Builder, Steps),
    builder_count(Builder, Count),
    Id is Count + 1,
    nb_set_count_of_builder(Id, Builder),
    put_dict(_{id: Id, children: Children}, Fields, Step),
    trie_insert(Steps, Id, Step).

%!  step_beneath(+Builder, +Ids, -Step) is nondet.
%
%   Step is one of Ids or lies beneath them. Each comes once.

step_beneath(Builder, Ids, Step) :-
    builder_steps(Builder, Steps),
    trie_new(Seen),
    beneath(Steps, Seen, Ids, Step).

beneath(Steps, Seen, Ids, Step) :-
    member(Id, Ids),
    trie_insert(Seen, Id),
    trie_lookup(Steps, Id, Own),
    (   Step = Own
    ;   get_dict(children, Own, Children), beneath(Steps, Seen, Children, Step)
    ).

%!  count_refutation(+Builder, -Count) is det.
%
%   One more literal is refuted beneath another, which makes Count.

count_refutation(Builder, Count) :-
    builder_refuted(Builder, Count0),
    Count is Count0 + 1,
    nb_set_refuted_of_builder(Count, Builder).
