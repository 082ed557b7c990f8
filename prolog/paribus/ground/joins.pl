:- module(paribus_ground_joins, [prepare_join/2, prepare_program/2]).
:- use_module(library(apply), [exclude/3]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module('../common/records', [goal_expansion/2]).
:- use_module('../kb/dependencies', [clause_use/4]).
:- use_module('../kb/literals', [key_literal/2, literal_key/2]).
:- use_module(completion, [completable/2, complete/2]).
:- use_module(context, [context_view/2]).
:- use_module(limits, [attempt_within/2]).
:- use_module(plan, [plan/5]).
:- use_module(stores, [store_size/3]).
:- use_module(view,
              [ view_cached/4, view_definition/3, view_flag/3, view_loop/3, view_open/2, view_rank/3, view_uses/3 ]).
:- use_module(written, [all_written/2]).

/** <module> Which predicates to complete before a program or a constraint is grounded */

%!  prepare_program(+View, +Keys) is det.
%
%   Completes the open predicates Keys from the bottom up, so that each join finds its stores ready.

prepare_program(View, Keys) :-
    exclude(all_written(View), Keys, General),
    forall(( view_open(View, Upper), view_uses(View, Upper, Key), counter(View, Key) ), attempt(View, Key, 2000)),
    findall(Rank-Key, ( member(Key, General), view_rank(View, Key, Rank) ), Pairs),
    sort(Pairs, Ranked),
    trie_new(Waiting),
    forall(member(_-Key, Ranked), trie_insert(Waiting, Key, true)),
    forall(member(_-Key, Ranked), complete_upwards(View, Waiting, Key)).

%   A cycle through negation has one rank, but its positive dependencies still have an order.

complete_upwards(View, Waiting, Key) :-
    trie_lookup(Waiting, Key, true),
    !,
    trie_update(Waiting, Key, false),
    forall(( body_literal(View, Key, Below), \+ same_loop(View, Key, Below) ),
           complete_upwards(View, Waiting, Below)),
    (   completable(View, Key)
    ->  complete(View, Key)
    ;   true
    ).
complete_upwards(_, _, _).

body_literal(View, Key, Below) :-
    view_definition(View, Key, Row),
    row(Row, [body(Body)]),
    member(lit(Literal), Body),
    literal_key(Literal, Below).

same_loop(View, Key, Other) :-
    view_loop(View, Key, Loop),
    Loop \== none,
    view_loop(View, Other, Loop).

%   `step(T+1) :- step(T), T < 20.` looks endless until it is listed, and makes all above it look so too.
%   Its recursion is linear, so an attempt takes time in proportion to its allowance.

counter(View, Key) :-
    view_flag(View, Key, endless),
    \+ view_open(View, Key),
    \+ store_size(View, Key, _),
    same_loop(View, Key, Key),
    \+ ( view_uses(View, Key, Below), Below \== Key, view_flag(View, Below, risk(_)) ),
    \+ ( view_definition(View, Key, Row),
         findall(Key, ( clause_use(Row, lit(Literal), _, _), literal_key(Literal, Key) ), [_, _|_]) ),
    completable(View, Key).

%!  prepare_join(+Context, +Body) is det.
%
%   Completes the open predicates that the instances of Body are best found from.

prepare_join(Context, Body) :-
    context_view(Context, View),
    forall(( listed_first(Context, Body, Key), worth_a_store(View, Key) ), complete(View, Key)),
    forall(( joined_with_itself(Body, Key), view_flag(View, Key, unbounded), worth_a_store(View, Key) ),
           attempt(View, Key, 100 000)).

worth_a_store(View, Key) :-
    view_open(View, Key),
    \+ store_size(View, Key, _),
    completable(View, Key).

%   The join would list this one anyway, and the rest is better planned with its size known.

listed_first(Context, Body, Key) :-
    plan(Context, Body, [], [], [call(Literal, _)|_]),
    !,
    literal_key(Literal, Key),
    key_literal(Key, General),
    Literal =@= General.

%   A recursion that computes its arguments cannot use them when they are given, so each call of such a
%   join would search it again. As it may be infinite, completing it gets only a small allowance.

joined_with_itself(Body, Key) :-
    append(_, [lit(Literal)|Later], Body),
    \+ ground(Literal),
    literal_key(Literal, Key),
    once(( member(lit(Other), Later), \+ ground(Other), literal_key(Other, Key) )).

attempt(View, Key, Allowance) :-
    view_cached(View, outcome(attempt(Key)), complete_within(View, Key, Allowance), _).

complete_within(View, Key, Allowance, done) :-
    ignore(attempt_within(Allowance, complete(View, Key))).
