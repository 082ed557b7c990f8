:- module(paribus_common_parts, [rules_part/2]).
:- use_module(library(apply), [foldl/5, maplist/3, partition/4]).
:- use_module(formulas, [map_atoms/5]).
:- use_module(records, [goal_expansion/2]).
:- set_prolog_flag(optimise, true).

/** <module> Numbering ground rules into a part; records.pl says what a part is */

%!  rules_part(+Rules, ?Part) is det.
%
%   Numbers the atoms of Rules. The part's list of guards is the caller's to give.

rules_part(All, Part) :-
    part(Part, [shape(shape(Count, Numbered)), goals(Goals), atoms(Atoms), rules(Rules)]),
    partition(goal_rule, All, GoalRules, Rules),
    trie_new(Numbers),
    foldl(number_rule(Numbers), Rules, Numbered, 0-List, State),
    foldl(number_rule(Numbers), GoalRules, NumberedGoals, State, Count-[]),
    maplist(goal_pair, NumberedGoals, Goals),
    compound_name_arguments(Atoms, atoms, List).

goal_rule(rule(goal(_), _, _)).

goal_pair(rule(goal(Tag), Formulas), Tag-Formulas).

number_rule(Numbers, rule(Head0, Body0, _), rule(Head, Body), State0, State) :-
    map_atoms(and([Head0|Body0]), and([Head|Body]), number_atom(Numbers), State0, State).

number_atom(Numbers, Atom, Number, State0, State) :-
    (   trie_lookup(Numbers, Atom, Number)
    ->  State = State0
    ;   State0 = Count-[Atom|List], Number is Count + 1, State = Number-List,
        trie_insert(Numbers, Atom, Number)
    ).
