:- module(paribus_ground_completion,
          [ completable/2,
            complete/2,
            complete_with/3
          ]).
:- use_module(library(apply), [maplist/2, maplist/3, maplist/4]).
:- use_module(library(lists), [append/3, member/2, select/3]).
:- use_module(library(pairs), [group_pairs_by_key/2, map_list_to_pairs/3]).
:- use_module('../common/records', [goal_expansion/2]).
:- use_module('../common/variables', [covered/2]).
:- use_module('../kb/core', [head_occurrence/3, occurrence/4]).
:- use_module('../kb/dependencies', [positive_path/1]).
:- use_module('../kb/literals', [key_literal/2, literal_key/2]).
:- use_module('../kb/values', [evaluable/1]).
:- use_module(code, [add_clause/2, conjoin/2, define/4]).
:- use_module(compile, [steps_goal/5]).
:- use_module(context, [rule_context/6]).
:- use_module(lookup, [lookup_goal/4]).
:- use_module(modes, [literal_mode/3]).
:- use_module(plan, [plan/5]).
:- use_module(predicates, [derivation_checks/5, directed_goal/4]).
:- use_module(safety, [enumerable/2, safe_steps/2]).
:- use_module(stores, [forget_store/2, new_store/3, seal_store/2, store_goal/4, store_literals/3]).
:- use_module(view, [view_definition/3, view_domain/2, view_entry/2, view_flag/3, view_loop/3]).
:- use_module(written, [planned_body/4]).

/** <module> Finding all of a predicate once, where a question needs all of it

The literals go to a store (stores.pl), which then answers calls in every mode. A loop is filled from
the bottom up: each new literal is joined, once, with the rest of each body that it occurs in. Where that
does not apply, the code that answers directed calls is asked for everything.
*/

%!  completable(+View, +Key) is semidet.
%
%   Key has rules, and its literals do not depend on the domain.

completable(View, Key) :-
    view_domain(View, none),
    \+ view_flag(View, Key, facts),
    enumerable(View, Key).

%!  complete(+View, +Key) is det.
%
%   Gives the completable Key a sealed store, unless one is being filled.

complete(View, Key) :-
    view_entry(View, store(Key, _)),
    !.
complete(View, Key) :-
    (   consequences(View, Key, Name, Keys)
    ->  filling(View, Keys, saturate(['$start'], View, Name, Keys))
    ;   filling(View, [Key], ask_for_all(View, Key))
    ).

:- meta_predicate filling(+, +, 0).

filling(View, Keys, Fill) :-
    maplist(forget_store(View), Keys),
    catch(( maplist(new_store(View), Keys, _), Fill ),
          Error,
          ( maplist(forget_store(View), Keys), throw(Error) )),
    maplist(seal_store(View), Keys).

ask_for_all(View, Key) :-
    key_literal(Key, Literal),
    literal_mode(Literal, [], Mode),
    directed_goal(View, Literal, Mode, Goal),
    findall(Literal, View:Goal, All),
    fill(View, Key, All).

%!  complete_with(+View, +Key, +Literals) is det.
%
%   As complete/2, where Literals are known to be all those of Key.

complete_with(View, Key, _) :-
    view_entry(View, store(Key, _)),
    !.
complete_with(View, Key, Literals) :-
    filling(View, [Key], fill(View, Key, Literals)).

fill(View, Key, All) :-
    sort(All, Literals),
    once(view_entry(View, store(Key, Trie))),
    forall(member(Literal, Literals), trie_insert(Trie, Literal, true)),
    store_literals(View, Key, Literals).

saturate([], _, _, _) :- !.
saturate(Causes, View, Name, Keys) :-
    Goal =.. [Name, Cause, Literal],
    findall(Literal, ( member(Cause, Causes), View:Goal ), Literals),
    store_by_key(Keys, View, Literals),
    saturate(Literals, View, Name, Keys).

store_by_key([Key], View, Literals) :-
    !,
    store_literals(View, Key, Literals).
store_by_key(_, View, Literals) :-
    map_list_to_pairs(literal_key, Literals, Pairs),
    keysort(Pairs, Sorted),
    group_pairs_by_key(Sorted, Groups),
    forall(member(Key-Own, Groups), store_literals(View, Key, Own)).

%   Name(Cause, Literal) derives each new Literal of the loop Keys by a body that has the literal Cause,
%   or none of the loop if Cause is '$start'. It has no clause if the loop cannot be filled that way.

consequences(View, Key, Name, Keys) :-
    view_loop(View, Key, Loop),
    Loop \== none,
    findall(Each, view_loop(View, Each, Loop), Keys),
    atom_concat(Loop, ' consequences', Name),
    define(View, Loop, Name/2, compile_consequences(View, Loop, Keys)),
    functor(Head, Name, 2),
    \+ \+ clause(View:Head, _).

compile_consequences(View, Loop, Keys, Name) :-
    (   all_needed(Keys, View),
        findall(Clause, ( member(Key, Keys), consequence(View, Loop, Key, Name, Clause) ), Clauses),
        \+ memberchk(unfit, Clauses)
    ->  maplist(add_clause(View), Clauses)
    ;   true
    ).

%   A finite predicate may share its loop with one of which it needs only a finite piece.

all_needed([_], _) :- !.
all_needed(Keys, View) :-
    forall(member(Key, Keys), ( enumerable(View, Key), \+ view_flag(View, Key, risk(_)) )).

consequence(View, _, Key, Name, ( Head :- Fact, store(Key, Trie), trie_insert(Trie, Literal, true) )) :-
    key_literal(Key, Literal),
    literal_mode(Literal, [], Mode),
    lookup_goal(View, Literal, Mode, Fact),
    Head =.. [Name, '$start', Literal].
consequence(View, Loop, Key, Name, Clause) :-
    view_definition(View, Key, Row),
    row(Row, [head(Head), where(Where)]),
    planned_body(View, Key, Row, Body),
    head_occurrence(Head, lit(Literal), Conditions),
    literal_key(Literal, Key),
    append(Body, Conditions, Items),
    rule_context(View, Key, Literal, none, Where, Context),
    (   member(Item, Items), nested_use(View, Loop, Item)
    ->  Clause = unfit
    ;   cause(View, Loop, Items, Cause, Rest),
        Derive =.. [Name, Cause, New],
        (   join(Context, View-Loop, Cause, Rest, Literal, Bound, Find)
        ->  derivation_checks(Key, Context, Items, Bound, Checks),
            insertion(Checks, Trie, Literal, New, Insert),
            conjoin([Find, store(Key, Trie), Insert], Goal),
            Clause = ( Derive :- Goal )
        ;   Clause = unfit
        )
    ).

%   What may grow is read back from the trie. With its subterms shared, f(X,X) would never look large.

insertion(true, Trie, Literal, Literal, trie_insert(Trie, Literal, true)) :- !.
insertion(Checks, Trie, Literal, New,
          ( \+ trie_lookup(Trie, Literal, _), Checks, trie_insert(Trie, Literal, true, Node), trie_term(Node, New) )).

nested_use(View, Loop, Item) :-
    Item \= lit(_),
    occurrence(Item, lit(Literal), Path, _),
    positive_path(Path),
    on_loop(View, Loop, Literal).

on_loop(View, Loop, Literal) :-
    literal_key(Literal, Key),
    view_loop(View, Key, Loop).

cause(View, Loop, Items, Cause, Rest) :-
    (   select(Item, Items, Rest), Item = lit(Cause), on_loop(View, Loop, Cause)
    *-> true
    ;   Cause = '$start', Rest = Items
    ).

join(Context, Loop, Cause, Items, Literal, Bound, Goal) :-
    term_variables(Cause, Given),
    term_variables(Literal, Needed),
    plan(Context, Items, Given, Needed, Planned),
    safe_steps(Context, Planned),
    \+ searches_back(Planned, Given),
    maplist(stored_step(Loop), Planned, Steps),
    steps_goal(Steps, Context, Given, Bound, Goal).

%   In `p(X) :- d(X), p(X/2)`, each new literal would have to try every X.

searches_back(Steps, Given) :-
    member(test(cmp(=, A, B)), Steps),
    member(Result-Expression, [A-B, B-A]),
    evaluable(Expression),
    \+ covered(Expression, Given),
    \+ ground(Result), covered(Result, Given).

stored_step(View-Loop, call(Literal, Mode), goal(Goal, Literal)) :-
    on_loop(View, Loop, Literal),
    !,
    store_goal(View, Literal, Mode, Goal).
stored_step(Loop, branches(Plans0, Once), branches(Plans, Once)) :-
    !,
    maplist(maplist(stored_step(Loop)), Plans0, Plans).
stored_step(_, Step, Step).
