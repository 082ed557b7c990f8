:- module(paribus_ground_changes,
          [ apply_changes/2,
            passing_reach/3,
            forget_reached/2,
            forget_derived/2
          ]).
:- use_module(library(apply), [foldl/4, include/3, maplist/2, maplist/3, partition/4]).
:- use_module(library(lists), [append/2, append/3, member/2]).
:- use_module(library(pairs), [pairs_keys/2, pairs_values/2]).
:- use_module(library(solution_sequences), [distinct/2, limit/2]).
:- use_module('../common/records', [goal_expansion/2]).
:- use_module('../common/variables', [has_variable/2]).
:- use_module('../kb/dependencies', [clause_key/2, clause_use/4, violation_literal/2]).
:- use_module('../kb/facts', [fact_key/2]).
:- use_module('../kb/literals', [key_literal/2, literal_key/2]).
:- use_module(code, [forget_code/2, memo_trie/2, note_change/2, refresh_tables/1]).
:- use_module(compile, [solve_items/3]).
:- use_module(guards, [forget_guards/1, guard_roots/3]).
:- use_module(lookup, [update_indexes/2]).
:- use_module(predicates, [possible_literal/2]).
:- use_module(safety, [enumerable/2, forget_safety/2]).
:- use_module(stores, [forget_store/2]).
:- use_module(view,
              [ view_cached/4, view_definition/3, view_entry/2, view_facts/2, view_flag/3, view_forget/2,
                view_keep/3, view_known/3, view_loop/3, view_open/2, view_revise/2, view_row/2, view_uses/3 ]).

/** <module> Keeping what a change cannot reach

A new or removed rule drops the code of the predicates above it. A new or removed fact drops
only their answers, and a settled constraint that held is checked again for just the
instances that the fact can affect.
*/

%!  apply_changes(+View, +Changes) is det.
%
%   Brings View up to date. Changes has added(Literal), removed(Literal), passing(Literals) and `rules`.

apply_changes(View, Changes) :-
    view_forget(View, outcome(_)),
    view_forget(View, needs_domain(_)),
    revise_if_needed(View, Changes),
    (   maplist(passing_literals, Changes, Lists)
    ->  append(Lists, Literals),
        apply_passing(View, Literals)
    ;   findall(Single, ( member(Change, Changes), single_change(Change, Single) ), Singles),
        apply_lasting(View, Singles)
    ).

passing_literals(passing(Literals), Literals).

single_change(passing(Literals), Change) :-
    !,
    member(Literal, Literals),
    ( Change = added(Literal) ; Change = removed(Literal) ).
single_change(Change, Change).

apply_lasting(View, Changes) :-
    findall(Literal, ( member(added(Literal), Changes) ; member(removed(Literal), Changes) ), Literals),
    maplist(update_indexes(View), Literals),
    maplist(literal_key, Literals, Keys),
    above(View, Keys, Reached),
    forall(trie_gen(Reached, Key), note_change(View, Key)),
    refresh_tables(View),
    forget_reached_guards(View, Reached),
    trie_new(Patterns),
    Update = update(View, Changes, Reached, Patterns),
    forall(( trie_gen(Reached, Key), view_known(View, verdict(Key), Verdict),
             \+ ( Verdict == holds, still_holds(Update, Key) ) ),
           ( view_forget(View, verdict(Key)), view_forget(View, violations) )).

%   Question after question brings facts for the same few predicates, so what those reach is kept.

apply_passing(View, Literals) :-
    (   \+ view_entry(View, index(_, _, _, _))
    ->  true
    ;   maplist(update_indexes(View), Literals)
    ),
    passing_reach(View, Literals, Reach),
    forget_reached(View, Reach),
    Reach = reach(_, _, Constraints, Guards),
    forall(Guards == reached, forget_guards(View)),
    forall(( member(Key, Constraints), view_known(View, verdict(Key), Verdict),
             \+ ( Verdict == holds, holds_again(View, Literals, Reach, Key) ) ),
           ( view_forget(View, verdict(Key)), view_forget(View, violations) )).

%!  passing_reach(+View, +Literals, -Reach) is det.
%
%   Reach is reach(Keys, Looping, Constraints, Guards). Keys are the predicates whose answers Literals can
%   change, Looping those among them that are on a loop, and Constraints those of the settled constraints and
%   complementary pairs. Guards is `reached` or `spared`, and speaks of the other guards.

passing_reach(View, Literals, Reach) :-
    maplist(literal_key, Literals, All),
    sort(All, Keys),
    view_cached(View, feature(reaches), trie_new, Known),
    (   trie_lookup(Known, Keys, Reach)
    ->  true
    ;   reach(View, Keys, Reach),
        trie_insert(Known, Keys, Reach)
    ).

reach(View, Changed, reach(Keys, Looping, Constraints, Guards)) :-
    above(View, Changed, Reached),
    findall(Key, trie_gen(Reached, Key), Keys),
    findall(Key, ( member(Key, Keys), \+ view_loop(View, Key, none) ), Looping),
    include(settled_constraint(View), Keys, Constraints),
    view_cached(View, feature(all_guard_keys), all_guard_keys(View), GuardKeys),
    (   member(Guard, GuardKeys), trie_lookup(Reached, Guard, _)
    ->  Guards = reached
    ;   Guards = spared
    ).

settled_constraint(View, Key) :-
    \+ view_open(View, Key),
    once(view_definition(View, Key, Row)),
    row(Row, [head(Head)]),
    memberchk(Head, [or([]), clash]).

%!  forget_reached(+View, +Reach) is det.
%
%   Drops the answers of the predicates in Reach. Few are kept as a rule, and then it is quicker to go
%   through those than through the predicates.

forget_reached(View, reach(Keys, Looping, _, _)) :-
    forall(( view_entry(View, store(Key, _)), memberchk(Key, Keys) ), forget_store(View, Key)),
    memo_trie(View, Memo),
    trie_property(Memo, value_count(Count)),
    (   Count > 50
    ->  forget_each(Keys, View)
    ;   findall(Goal, ( trie_gen(Memo, Goal, _), goal_among(View, Keys, Goal) ), Goals),
        forall(member(Goal, Goals), trie_delete(Memo, Goal, _)),
        forget_each(Looping, View)
    ).

goal_among(View, Keys, Goal) :-
    functor(Goal, Name, Arity),
    view_entry(View, compiled(Name, Arity, Key)),
    !,
    memberchk(Key, Keys).

forget_each([], _) :- !.
forget_each(Keys, View) :-
    maplist(note_change(View), Keys),
    refresh_tables(View).

%   Checking a whole constraint is quicker than working out which instances to check, until it proves costly.
%   The first time does not count, as it compiles.

holds_again(View, Literals, reach(Keys, _, _, _), Key) :-
    view_known(View, feature(costly(Key)), _),
    !,
    findall(Change, single_change(passing(Literals), Change), Changes),
    trie_new(Reached),
    maplist(trie_insert(Reached), Keys),
    trie_new(Patterns),
    still_holds(update(View, Changes, Reached, Patterns), Key).
holds_again(View, _, _, Key) :-
    key_literal(Key, Violation),
    statistics(inferences, Start),
    \+ possible_literal(View, Violation),
    statistics(inferences, End),
    (   End - Start < 2000
    ->  true
    ;   view_known(View, feature(tried(Key)), _)
    ->  view_keep(View, feature(costly(Key)), true)
    ;   view_keep(View, feature(tried(Key)), true)
    ).

%   A predicate's first fact can bring a complementary pair or equality rules with it, and decides whether
%   the pair is a guard.

revise_if_needed(View, _) :-
    view_facts(View, Facts),
    findall(Key, fact_key(Facts, Key), Keys),
    \+ view_known(View, fact_keys, Keys),
    !,
    once(view_known(View, fact_keys, Former)),
    revise(View),
    forall(( member(Key, Former), \+ fact_key(Facts, Key) ), forget_guards(View)).
revise_if_needed(View, Changes) :-
    memberchk(rules, Changes),
    !,
    revise(View).
revise_if_needed(_, _).

revise(View) :-
    guard_roots(View, stable, Before),
    view_revise(View, Changed),
    above(View, Changed, Reached),
    forall(trie_gen(Reached, Key), forget_predicate(View, Key)),
    view_forget(View, violations),
    view_forget(View, feature(_)),
    (   guard_roots(View, stable, Before)
    ->  forget_reached_guards(View, Reached)
    ;   forget_guards(View)
    ).

forget_predicate(View, Key) :-
    forget_code(View, Key),
    forget_safety(View, Key),
    view_forget(View, verdict(Key)).

forget_reached_guards(View, Reached) :-
    view_known(View, guards(_), _),
    !,
    view_cached(View, feature(guard_keys), guard_keys(View), Keys),
    forget_guards_among(View, Keys, Reached).
forget_reached_guards(_, _).

guard_keys(View, Keys) :-
    guard_roots(View, stable, Roots),
    pairs_keys(Roots, Keys).

above(View, Keys, Reached) :-
    trie_new(Reached),
    forall(member(Key, Keys), climb(View, Reached, Key)).

climb(View, Reached, Key) :-
    trie_insert(Reached, Key),
    !,
    forall(view_uses(View, Upper, Key), climb(View, Reached, Upper)).
climb(_, _, _).

still_holds(Update, Key) :-
    Update = update(View, _, _, _),
    patterns(Update, Key, Patterns),
    \+ ( member(Pattern, Patterns), possible_literal(View, Pattern) ).

%   Each literal of Key whose truth may have changed is an instance of one of the patterns.

patterns(Update, Key, Patterns) :-
    Update = update(View, _, _, Known),
    (   trie_lookup(Known, Key, Patterns)
    ->  true
    ;   key_literal(Key, General),
        (   view_loop(View, Key, none),
            findall(Pattern, limit(1001, distinct(Pattern, pattern(Update, Key, Pattern))), Patterns),
            length(Patterns, Count), Count =< 1000,
            \+ ( member(Pattern, Patterns), Pattern =@= General )
        ->  true
        ;   Patterns = [General]
        ),
        trie_insert(Known, Key, Patterns)
    ).

pattern(update(_, Changes, _, _), Key, Literal) :-
    ( member(added(Literal), Changes) ; member(removed(Literal), Changes) ),
    literal_key(Literal, Key).
pattern(Update, Key, Head) :-
    Update = update(View, _, Reached, _),
    view_definition(View, Key, Row),
    derived_literal(Row, Head),
    clause_use(Row, lit(Used), _, Beside),
    literal_key(Used, UsedKey),
    trie_lookup(Reached, UsedKey, _),
    patterns(Update, UsedKey, Patterns),
    append(Beside, Items),
    phrase(foldl(partner(Update, Used), Items), Partners),
    member(Pattern, Patterns),
    unify_with_occurs_check(Used, Pattern),
    joined(Partners, Head, [], Join),
    solve_items(View, Join, []).

derived_literal(Row, Literal) :- row(Row, [head(lit(Literal))]), !.
derived_literal(Row, Literal) :- violation_literal(Row, Literal).

%   A literal beside the changed one narrows the head down if we can list all of its
%   instances that held before the change or hold now.

partner(update(View, Changes, Reached, _), Used, Item) -->
    (   { Item = lit(Literal), Literal \== Used, literal_key(Literal, Key),
          enumerable(View, Key), \+ view_flag(View, Key, endless),
          ( \+ trie_lookup(Reached, Key, _) ; view_flag(View, Key, facts) ) }
    ->  { term_variables(Literal, Variables),
          findall(Old, ( member(removed(Old), Changes), literal_key(Old, Key) ), Removed),
          maplist(was(Literal), Removed, Branches) },
        now_or_before(Branches, Variables, Item)
    ;   []
    ).

now_or_before([], Variables, Item) --> !, [Variables-Item].
now_or_before(Branches, Variables, Item) --> [Variables-or([Item|Branches])].

was(Literal, Old, cmp(=, Literal, Old)).

joined(Partners, Head, Bound0, Join) :-
    partition(connected(Bound0), Partners, Connected, Others),
    (   ( Connected == [] ; term_variables(Head, Wanted), include(has_variable(Bound0), Wanted, Wanted) )
    ->  Join = []
    ;   term_variables(Bound0-Connected, Bound),
        pairs_values(Connected, Items),
        append(Items, Rest, Join),
        joined(Others, Head, Bound, Rest)
    ).

connected(Bound, Variables-_) :-
    member(Variable, Variables),
    ( ground(Variable) ; has_variable(Bound, Variable) ),
    !.

%!  forget_derived(+View, +Places) is det.
%
%   Drops the answers and verdicts that were reached through the statements at Places.

forget_derived(View, Places) :-
    findall(Key,
            ( member(Where, Places), row(Row, [where(Where)]), view_row(View, Row), clause_key(Row, Key) ),
            Keys),
    above(View, Keys, Reached),
    forall(trie_gen(Reached, Key), ( note_change(View, Key), view_forget(View, verdict(Key)) )),
    refresh_tables(View),
    view_forget(View, violations),
    view_forget(View, outcome(_)),
    view_cached(View, feature(all_guard_keys), all_guard_keys(View), Guards),
    forget_guards_among(View, Guards, Reached).

all_guard_keys(View, Keys) :-
    findall(Key, ( member(Regime, [stable, partial]), guard_roots(View, Regime, Roots), member(Key-_, Roots) ), Keys).

forget_guards_among(View, Keys, Reached) :-
    member(Key, Keys),
    trie_lookup(Reached, Key, _),
    !,
    forget_guards(View).
forget_guards_among(_, _, _).
