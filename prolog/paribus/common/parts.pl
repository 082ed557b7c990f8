:- module(paribus_common_parts,
          [ rules_part/2,
            block_rule/5
          ]).
:- use_module(formulas, [map_atoms/5]).
:- use_module(records, [goal_expansion/2]).
:- set_prolog_flag(optimise, true).

/** <module> Numbering ground rules into a part; records.pl says what a part is

A *block* is one rule that stands for many with the same head. It is unpacked only in the shape, so the
rules of a part match those of its shape one for one only if it has no block. Only the regime `stable`
makes blocks.
*/

%!  block_rule(+Head, +Bodies, +Formulas, +Origin, -Rule) is det.
%
%   Rule stands for a rule with Head for each of Bodies, which are lists of positions in Formulas.

block_rule(Head, Bodies, Formulas, Origin, rule(Head, [block(Packed, Formulas)], Origin)) :-
    fast_term_serialized(Bodies, Packed).

%!  rules_part(+Rules, ?Part) is det.
%
%   Numbers the atoms of Rules. The part's list of guards is the caller's to give.

rules_part(All, Part) :-
    part(Part, [shape(shape(Count, Numbered)), goals(Goals), atoms(Atoms), rules(Rules)]),
    goals_apart(All, GoalRules, Rules),
    trie_new(Numbers),
    number_rules(Rules, Numbers, false-false, Numbered, 0-List, State),
    number_goals(GoalRules, Numbers, Goals, State, Count-[]),
    trie_destroy(Numbers),
    compound_name_arguments(Atoms, atoms, List).

goals_apart([], [], []).
goals_apart([Rule|All], Goals, Rules) :-
    (   Rule = rule(goal(_), _, _)
    ->  Goals = [Rule|More], goals_apart(All, More, Rules)
    ;   Rules = [Rule|More], goals_apart(All, Goals, More)
    ).

number_goals([], _, []) --> [].
number_goals([rule(goal(Tag), Body0, _)|Rules], Numbers, [Tag-Body|Goals]) -->
    number_formulas(Body0, Numbers, Body),
    number_goals(Rules, Numbers, Goals).

%   Most rules have the head of the one before them.

number_rules([], _, _, []) --> [].
number_rules([rule(Head0, Body0, _)|Rules], Numbers, Last0-Last, Numbered) -->
    (   { Head0 == Last0 }
    ->  { Head = Last }
    ;   number_formula(Head0, Numbers, Head)
    ),
    number_formulas(Body0, Numbers, Body),
    {   Body = [block(Packed, Formulas)]
    ->  unpack(Head, Packed, Formulas, Numbered, Rest)
    ;   Numbered = [rule(Head, Body)|Rest]
    },
    number_rules(Rules, Numbers, Head0-Head, Rest).

number_formulas([], _, []) --> [].
number_formulas([Formula0|Formulas0], Numbers, [Formula|Formulas]) -->
    number_formula(Formula0, Numbers, Formula),
    number_formulas(Formulas0, Numbers, Formulas).

number_formula(lit(Atom), Numbers, Number) -->
    !,
    number_atom(Numbers, Atom, Number).
number_formula(not(lit(Atom)), Numbers, not(Number)) -->
    !,
    number_atom(Numbers, Atom, Number).
number_formula(Formula0, Numbers, Formula) -->
    map_atoms(Formula0, Formula, number_atom(Numbers)).

number_atom(Numbers, Atom, Number, State0, State) :-
    (   trie_lookup(Numbers, Atom, Number)
    ->  State = State0
    ;   State0 = Count-[Atom|List], Number is Count + 1, State = Number-List,
        trie_insert(Numbers, Atom, Number)
    ).

unpack(Head, Packed, Formulas, Rules, Rest) :-
    compound_name_arguments(Table, formulas, Formulas),
    fast_term_serialized(Bodies, Packed),
    unpacked(Bodies, Head, Table, Rules, Rest).

unpacked([], _, _, Rules, Rules).
unpacked([Places|Bodies], Head, Table, [rule(Head, Body)|Rules], Rest) :-
    formulas_at(Places, Table, Body),
    unpacked(Bodies, Head, Table, Rules, Rest).

formulas_at([], _, []).
formulas_at([Place|Places], Table, [Formula|Formulas]) :-
    arg(Place, Table, Formula),
    formulas_at(Places, Table, Formulas).
