:- module(paribus_ground_problem,
          [ ground_problem/6,
            untouched_parts/4,
            rules_part/2,
            whole_program/4,
            certain_literals/3,
            included_guards/2
          ]).
:- use_module(library(apply), [foldl/4, foldl/5, maplist/3, partition/4]).
:- use_module(library(lists), [append/2, append/3, member/2]).
:- use_module(library(pairs), [pairs_values/2]).
:- use_module('../common/formulas', [map_atoms/5, rule_atoms/2]).
:- use_module('../common/graph', [connected_groups/2]).
:- use_module('../common/records', [goal_expansion/2]).
:- use_module('../kb/facts', [fact_key/2]).
:- use_module('../kb/literals', [internal_literal/1, key_literal/2, literal_key/2]).
:- use_module(compile, [possible_literal/2]).
:- use_module(guards, [guard_atoms/3, guard_component/4, slice_predicate//3]).
:- use_module(slice, [slice_entry/3, slice_new/4]).
:- use_module(view, [settled_literal/2, view_facts/2, view_info/2]).
:- use_module(widening, [check_domain/0]).
:- set_prolog_flag(optimise, true).

/** <module> A question's ground rules, in independent parts

A part is part(Shape, Goals, Atoms, Guards, Rules):

  - Shape is shape(Count, NumberedRules), over the atoms 1 to Count. Parts that differ only in
    the names of their atoms have the same shape, and can be solved once for all.
  - Goals has Tag-Formulas for each rule(goal(Tag), Formulas, _) that the question emitted.
  - Atoms is a term whose argument N is the atom numbered N.
  - Guards lists the guard components that it includes.
  - Rules are its rules before numbering, with their origins.
*/

:- meta_predicate ground_problem(+, +, 5, -, -, -).

%!  ground_problem(+View, +Regime, :Roots, -Result, -Parts, -Grounding) is det.
%
%   Roots is a grammar body, called on a view, a slice and Result, that walks what the question
%   needs. Grounding is grounding(View, Known, Slice).

ground_problem(View, Regime, Roots, Result, Parts, grounding(View, Known, Slice)) :-
    guard_atoms(View, Regime, Known),
    slice_new(View, Known, Regime, Slice),
    once(phrase(call(Roots, View, Slice, Result), Rules)),
    check_domain,
    maplist(linked(Known), Rules, Pairs),
    connected_groups(Pairs, Groups),
    maplist(group_part(View, Regime), Groups, Parts).

linked(Known, Rule, Keys-(Keys-Rule)) :-
    rule_atoms(Rule, Atoms),
    maplist(link(Known), Atoms, Keys).

link(Known, Atom, Key) :-
    ( trie_lookup(Known, Atom, Id), integer(Id) -> Key = Id ; Key = Atom ).

group_part(View, Regime, Group, Part) :-
    findall(Id, ( member(Keys-_, Group), member(Id, Keys), integer(Id) ), Ids0),
    sort(Ids0, Ids),
    maplist(component_rules(View, Regime), Ids, Lists),
    pairs_values(Group, Own),
    append(Lists, Below),
    append(Below, Own, Rules),
    Part = part(_, _, _, Ids, _),
    rules_part(Rules, Part).

component_rules(View, Regime, Id, Rules) :-
    once(guard_component(View, Regime, Id, Rules)).

%!  untouched_parts(+View, +Regime, +Parts, -Others) is det.
%
%   Others has a part for each guard component that none of Parts includes.

untouched_parts(View, Regime, Parts, Others) :-
    trie_new(Touched),
    forall(( member(part(_, _, _, Ids, _), Parts), member(Id, Ids) ), trie_update(Touched, Id, true)),
    findall(Part,
            ( guard_component(View, Regime, Id, Rules), \+ trie_lookup(Touched, Id, _),
              Part = part(_, _, _, [Id], _), rules_part(Rules, Part) ),
            Others).

%!  rules_part(+Rules, ?Part) is det.
%
%   Numbers the atoms of Rules. The part's list of guards is the caller's to give.

rules_part(All, part(shape(Count, Numbered), Goals, Atoms, _, Rules)) :-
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

%!  whole_program(+View, +Regime, -Grounding, -Parts) is det.

whole_program(View, Regime, Grounding, Parts) :-
    ground_problem(View, Regime, every_open_predicate, _, Touched, Grounding),
    untouched_parts(View, Regime, Touched, Others),
    append(Others, Touched, Parts).

every_open_predicate(View, Slice, _) -->
    { findall(Key-reached,
              ( view_info(View, info(Key, open, _, _, _, _)), key_literal(Key, Literal),
                ( Literal = '$show'(_) -> true ; \+ internal_literal(Literal) ) ),
              Keys0),
      sort(Keys0, Keys) },
    foldl(slice_predicate(View, Slice), Keys).

%!  certain_literals(+Grounding, +Keys, -Literals) is det.
%
%   The literals of every model that are in no part: those of Keys, a list or `all`, and shown terms.

certain_literals(grounding(View, Known, Slice), Wanted, Literals) :-
    view_facts(View, Facts),
    info(Info, [key(Key)]),
    findall(Key, ( fact_key(Facts, Key) ; view_info(View, Info) ), Keys0),
    sort(Keys0, Keys),
    findall(Literal,
            (   member(Key, Keys), key_literal(Key, Literal), settled_literal(View, Literal),
                wanted(Wanted, Literal), possible_literal(View, Literal)
            ;   ( trie_gen(Known, Literal, true) ; slice_entry(Slice, Literal, true) ), wanted(Wanted, Literal)
            ),
            All),
    sort(All, Literals).

wanted(_, '$show'(_)) :- !.
wanted(all, Literal) :- !, \+ internal_literal(Literal).
wanted(Keys, Literal) :-
    \+ internal_literal(Literal),
    literal_key(Literal, Key),
    memberchk(Key, Keys).

%!  included_guards(+Parts, -Ids) is det.
%
%   Ids is a trie of the guard components that Parts include.

included_guards(Parts, Included) :-
    trie_new(Included),
    forall(( member(Part, Parts), part(Part, [guards(Ids)]), member(Id, Ids) ), trie_update(Included, Id, true)).
