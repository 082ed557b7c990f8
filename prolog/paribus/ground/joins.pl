:- module(paribus_ground_joins, [prepare_join/2]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module('../kb/literals', [key_literal/2, literal_key/2]).
:- use_module(completion, [completable/2, complete/2]).
:- use_module(context, [context_view/2]).
:- use_module(limits, [attempt_within/2]).
:- use_module(plan, [plan/5]).
:- use_module(stores, [store_size/3]).
:- use_module(view, [view_cached/4, view_flag/3, view_open/2]).

/** <module> Which predicates to complete before a constraint is grounded */

%!  prepare_join(+Context, +Body) is det.
%
%   Completes the open predicates that the instances of Body are best found from.

prepare_join(Context, Body) :-
    context_view(Context, View),
    forall(( listed_first(Context, Body, Key), worth_a_store(View, Key) ), complete(View, Key)),
    forall(( joined_with_itself(Body, Key), view_flag(View, Key, unbounded), worth_a_store(View, Key) ),
           view_cached(View, outcome(attempt(Key)), attempt(View, Key), _)).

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

attempt(View, Key, done) :-
    ignore(attempt_within(100 000, complete(View, Key))).
