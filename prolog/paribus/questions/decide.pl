:- module(paribus_decide,
          [ goal_labels/4,
            case_items/3,
            quick_outcomes/7
          ]).
:- use_module(library(apply), [foldl/4, maplist/2, maplist/3, maplist/4]).
:- use_module(library(lists), [append/3, member/2, same_length/2]).
:- use_module(library(option), [option/3]).
:- use_module('../ground/ground', [settled_cases/5, take_warnings/1]).
:- use_module('../kb/goals', [prepare_goal/5]).
:- use_module('../kb/negation', [opposite/2]).
:- use_module('../kb/store', [store_derives/2, store_rule/4]).
:- use_module('../kb/tables', [layout_file/2, repeat_warnings/2, rows_facts/3]).
:- use_module('../syntax/asks', [asked_value/4]).
:- use_module('../syntax/tree', [needs_evaluation/1]).
:- use_module(directives, [rewrites_items/1]).

/** <module> A decision for each case

A *case* is a list of parts, as in kb/tables.pl. Its facts hold for it alone. Most cases need no search, and
are decided here many at a time; a door asks an ordinary question for each of the others.
*/

%!  goal_labels(+KB, +Goal, +Names, -Labels) is det.
%
%   Labels name the variables of Goal whose values are asked for, in order.

goal_labels(KB, Goal, Names, Labels) :-
    prepare_goal(KB, Goal, Names, Free, _),
    maplist(arg(1), Free, Labels).

%!  case_items(+Case, -Items, -Warnings) is det.
%
%   Items are the facts of Case, as the store takes them. Warnings are for its repeated rows.

case_items(Case, Items, Warnings) :-
    parts_facts(Case, Given),
    repeat_warnings(Given, Warnings),
    maplist(given_item, Given, Items).

given_item(Layout-Pairs, values(File, Pairs)) :-
    layout_file(Layout, File).

parts_facts([], []).
parts_facts([Layout-Rows|Parts], [Layout-Pairs|Given]) :-
    rows_facts(Rows, Layout, Pairs),
    parts_facts(Parts, Given).

%!  quick_outcomes(+KB, +Goal, +Names, +Options, +Cases, -Outcomes, -Notices) is det.
%
%   Each outcome is answer(Answer) for a ground goal, bindings(Lists) with the values of the variables for
%   each instance, or `general` for a case that must be asked alone. Notices are the warnings that some case
%   may have earned; to learn which, ask them alone.

quick_outcomes(KB, _, _, _, Cases, Outcomes, []) :-
    rewrites_items(KB),
    !,
    findall(general, member(_, Cases), Outcomes).
quick_outcomes(KB, Goal, Names, Options, Cases, Outcomes, Notices) :-
    prepare_goal(KB, Goal, Names, Free, Item),
    maplist(arg(2), Free, Variables),
    option(mode(Mode), Options, cautious),
    goals(Variables, Mode, Item, Goals),
    maplist(case_literals, Cases, Literals, Warnings),
    take_warnings(_),
    complete_cases(KB, Goals, Options, Literals, Found),
    take_warnings(Notices),
    maplist(outcome(Variables), Found, Warnings, Outcomes).

%   Only a case that gives every instance of each #ask a fact is free of unknowns.

complete_cases(KB, Goals, Options, Literals, Found) :-
    findall(ask(Written, Conditions)-Names, store_rule(KB, ask(atom(Written), Conditions), Names, _), Asks),
    (   Asks == []
    ->  settled_cases(KB, Goals, Options, Literals, Found)
    ;   maplist(gap_goal(KB), Asks, Gaps)
    ->  append(Gaps, Goals, All),
        settled_cases(KB, All, Options, Literals, Outcomes),
        maplist(without_gaps(Gaps), Outcomes, Found)
    ;   findall(general, member(_, Literals), Found)
    ).

gap_goal(KB, ask(Written, Conditions)-Names, Variables-Item) :-
    asked_value(Written, Atom, Value, Type),
    \+ needs_evaluation(Atom),
    functor(Atom, Name, Arity),
    \+ store_derives(KB, Name/Arity),
    \+ store_derives(KB, -(Name/Arity)),
    (   Type == truth
    ->  Unanswered = and(not(atom(Atom)), not(neg(atom(Atom))))
    ;   Unanswered = not(exists([Value], atom(Atom)))
    ),
    foldl(conjoined, Conditions, Unanswered, Goal),
    catch(prepare_goal(KB, Goal, Names, Free, Item), error(paribus(input, _), _), fail),
    maplist(arg(2), Free, Variables).

conjoined(Condition, Goal, and(Condition, Goal)).

without_gaps(Gaps, instances(All), instances(Lists)) :-
    same_length(Gaps, Open),
    maplist(=([]), Open),
    append(Open, Lists, All),
    !.
without_gaps(_, _, general).

goals([], cautious, Item, Goals) :-
    !,
    copy_term(Item, Copy),
    opposite(Copy, Opposite),
    Goals = [[]-Item, []-Opposite].
goals(Variables, _, Item, [Variables-Item]).

%   Only a case that has some fact twice needs a closer look at its rows.

case_literals(Case, Literals, Warnings) :-
    parts_facts(Case, Given),
    given_literals(Given, Literals),
    sort(Literals, Distinct),
    length(Literals, Count),
    (   length(Distinct, Count)
    ->  Warnings = []
    ;   repeat_warnings(Given, Warnings)
    ).

given_literals([], []).
given_literals([_-Pairs|Given], Literals) :-
    pair_literals(Pairs, Literals, More),
    given_literals(Given, More).

pair_literals([], Literals, Literals).
pair_literals([_-Literal|Pairs], [Literal|Literals], More) :-
    pair_literals(Pairs, Literals, More).

outcome(Variables, instances(Lists), [], Outcome) :-
    !,
    settled_outcome(Variables, Lists, Outcome).
outcome(_, _, _, general).

settled_outcome([], Lists, answer(Answer)) :- once(ground_answer(Lists, Answer)).
settled_outcome([_|_], [Instances], bindings(Instances)).

ground_answer([[_]|_], yes).
ground_answer([[], []], unknown).
ground_answer(_, no).
