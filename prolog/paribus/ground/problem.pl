:- module(paribus_ground_problem,
          [ ground_problem/6,
            untouched_parts/4,
            whole_program/4,
            certain_literals/3,
            failing_component/4
          ]).
:- use_module(library(apply), [convlist/3, foldl/4, foldl/5, maplist/3]).
:- use_module(library(lists), [append/2, append/3, member/2]).
:- use_module(library(pairs), [group_pairs_by_key/2]).
:- use_module('../common/formulas', [rule_atoms/2]).
:- use_module('../common/graph', [connected_groups/2, connected_groups/3]).
:- use_module('../common/parts', [rules_part/2]).
:- use_module('../common/records', [goal_expansion/2]).
:- use_module('../kb/facts', [fact_key/2]).
:- use_module('../kb/literals', [internal_literal/1, key_literal/2, literal_key/2]).
:- use_module(guards,
              [ guard_atoms/3, guard_checked/3, guard_component/4, guard_id/3, guard_unchecked/3,
                slice_predicate//3 ]).
:- use_module(joins, [prepare_program/2]).
:- use_module(predicates, [possible_literal/2]).
:- use_module(slice, [slice_entry/3, slice_new/4]).
:- use_module(view, [settled_literal/2, view_cached/4, view_facts/2, view_info/3, view_open/2]).
:- use_module(widening, [check_domain/0]).
:- set_prolog_flag(optimise, true).

/** <module> A question's ground rules, in independent parts

The goals of a part (common/records.pl) come from the rule(goal(Tag), Formulas, _) that the question emits.
*/

:- meta_predicate ground_problem(+, +, 5, -, -, -), failing_component(+, +, 1, -).

%!  ground_problem(+View, +Regime, :Roots, -Result, -Parts, -Grounding) is det.
%
%   Roots is a grammar body, called on a view, a slice and Result, that walks what the question
%   needs. Grounding is grounding(View, Known, Slice).

ground_problem(View, Regime, Roots, Result, Parts, grounding(View, Known, Slice)) :-
    guard_atoms(View, Regime, Known),
    slice_new(View, Known, Regime, Slice),
    once(phrase(call(Roots, View, Slice, Result), Rules)),
    check_domain,
    linked(Rules, Known, Pairs),
    connected_groups(Pairs, Groups, Places),
    convlist(guard_place, Places, Unsorted),
    sort(Unsorted, Sorted),
    group_pairs_by_key(Sorted, Guards),
    group_parts(Groups, 1, Guards, View, Regime, Parts).

%   An atom of the guards is known by the number of its component.

linked([], _, []).
linked([Rule|Rules], Known, [Keys-Rule|Pairs]) :-
    rule_atoms(Rule, Atoms),
    links(Atoms, Known, Keys),
    linked(Rules, Known, Pairs).

links([], _, []).
links([Atom|Atoms], Known, [Key|Keys]) :-
    (   trie_lookup(Known, Atom, Id), integer(Id)
    ->  Key = Id
    ;   Key = Atom
    ),
    links(Atoms, Known, Keys).

guard_place(Id-Number, Number-Id) :-
    integer(Id).

group_parts([], _, _, _, _, []).
group_parts([Own|Groups], Number, Guards0, View, Regime, [Part|Parts]) :-
    (   Guards0 = [Number-Ids|Guards]
    ->  true
    ;   Ids = [], Guards = Guards0
    ),
    maplist(component_rules(View, Regime), Ids, Lists),
    append(Lists, Below),
    append(Below, Own, Rules),
    part(Part, [guards(Ids)]),
    rules_part(Rules, Part),
    Next is Number + 1,
    group_parts(Groups, Next, Guards, View, Regime, Parts).

component_rules(View, Regime, Id, Rules) :-
    once(guard_component(View, Regime, Id, Rules)).

%!  untouched_parts(+View, +Regime, +Parts, -Others) is det.
%
%   Others has a part for each guard component that none of Parts includes.

untouched_parts(View, Regime, Parts, Others) :-
    included_guards(Parts, Touched),
    findall(Id, ( guard_id(View, Regime, Id), \+ trie_lookup(Touched, Id, _) ), Ids),
    maplist(guard_part(View, Regime), Ids, Others).

guard_part(View, Regime, Id, Part) :-
    component_rules(View, Regime, Id, Rules),
    part(Part, [guards([Id])]),
    rules_part(Rules, Part).

%!  whole_program(+View, +Regime, -Grounding, -Parts) is det.
%
%   As ground_problem/6, for every guard and every open predicate.

whole_program(View, Regime, Grounding, Parts) :-
    findall(Key, open_key(View, Key), Keys),
    prepare_program(View, Keys),
    ground_problem(View, Regime, every_open_predicate, _, Touched, Grounding),
    untouched_parts(View, Regime, Touched, Others),
    append(Others, Touched, Parts).

open_key(View, Key) :-
    view_open(View, Key),
    key_literal(Key, Literal),
    wanted(all, Literal).

every_open_predicate(View, Slice, _) -->
    { findall(Key-reached, open_key(View, Key), Keys0), sort(Keys0, Keys) },
    foldl(slice_predicate(View, Slice), Keys).

%!  certain_literals(+Grounding, +Keys, -Literals) is det.
%
%   The literals of every model that are in no part: those of Keys, a list or `all`, and shown terms.

certain_literals(grounding(View, Known, Slice), Wanted, Literals) :-
    view_facts(View, Facts),
    findall(Key, ( fact_key(Facts, Key) ; view_info(View, Key, _) ), Keys0),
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

%   Included is a trie of the guard components that Parts include.

included_guards(Parts, Included) :-
    trie_new(Included),
    forall(( member(Part, Parts), part(Part, [guards(Ids)]), member(Id, Ids) ), trie_update(Included, Id, true)).

%!  failing_component(+View, +Parts, :HasModel, -Rules) is semidet.
%
%   Rules are the first guard component outside Parts whose shape fails HasModel. Those before it are
%   noted as checked.

failing_component(View, Parts, HasModel, Rules) :-
    \+ \+ guard_unchecked(View, stable, _),
    included_guards(Parts, Skipped),
    view_cached(View, feature(shapes), trie_new, Verdicts),
    guard_unchecked(View, stable, Id),
    \+ trie_lookup(Skipped, Id, _),
    once(guard_component(View, stable, Id, Rules)),
    \+ ( rules_have_model(Rules, Verdicts, HasModel), guard_checked(View, stable, Id) ),
    !.

rules_have_model(Rules, Verdicts, HasModel) :-
    part(Part, [shape(Shape)]),
    rules_part(Rules, Part),
    variant_sha1(Shape, Hash),
    (   trie_lookup(Verdicts, Hash, Verdict)
    ->  Verdict == true
    ;   call(HasModel, Shape)
    ->  trie_insert(Verdicts, Hash, true)
    ;   trie_insert(Verdicts, Hash, false),
        fail
    ).
