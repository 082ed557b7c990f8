:- module(paribus_ground_looped_aggregates,
          [ looped_aggregate/2,
            growing_total_goal/6,
            limits_growth/2,
            reachable_bounds_goal/4
          ]).
:- use_module(library(apply), [foldl/4, maplist/3]).
:- use_module(library(lists), [member/2]).
:- use_module('../kb/aggregates', [add_weight/4, aggregate_value/3, tuple_weight/3]).
:- use_module('../kb/core', [occurrence/4]).
:- use_module('../kb/dependencies', [descends/3, positive_path/1]).
:- use_module('../kb/literals', [literal_key/2]).
:- use_module('../kb/values', [related/3]).
:- use_module(code, [disjoin/2]).
:- use_module(compile, [steps_goal/4]).
:- use_module(context, [context_head/2, context_loop/2, context_rank/2, context_view/2, context_where/2]).
:- use_module(limits, [spend/3]).
:- use_module(plan, [plan/5]).
:- use_module(view, [settled_item/2, view_cached/4, view_definition/3, view_flag/3, view_loop/3, view_rank/3]).

/** <module> Aggregates that count what their own rule helps to derive

Such an aggregate needs a formula that keeps its positive dependencies. If it assigns a variable, its
values must be found while its elements still are, so each new element brings the values that it makes possible.
*/

%!  looped_aggregate(+Context, +Aggregate) is semidet.
%
%   An instance of Aggregate may lie on a positive loop among ground atoms.

looped_aggregate(Context, Aggregate) :-
    context_view(Context, View),
    counted_loop(Context, Aggregate, Loop),
    view_cached(View, feature(descends(Loop)), loop_descends(View, Loop), false),
    !.

counted_loop(Context, Item, Loop) :-
    context_rank(Context, Rank),
    Rank \== none,
    context_view(Context, View),
    occurrence(Item, lit(Literal), Path, _),
    positive_path(Path),
    literal_key(Literal, Key),
    view_rank(View, Key, Rank),
    view_loop(View, Key, Loop),
    Loop \== none.

%   Counting the step before, as in `alive(T) :- #count{ ... alive(T-1) } > 2`, is no loop among ground atoms.

loop_descends(View, Loop, Descends) :-
    findall(Key-Row, ( view_loop(View, Key, Loop), view_definition(View, Key, Row) ), Pairs),
    findall(edge(Key, Key, []), member(Key-_, Pairs), Edges),
    (   descends(Pairs, Edges, positive)
    ->  Descends = true
    ;   Descends = false
    ).

%!  growing_total_goal(+Context, +Bound, +Fun, +Elements, ?Value, -Goal) is semidet.
%
%   Goal gives each Value that the aggregate may have, without waiting for any table to be complete.
%   Fails unless the aggregate is evaluated while what it mentions is still being derived.

growing_total_goal(Context, Bound, Fun, Elements, Value, Goal) :-
    growing(Context, agg(Fun, Elements, [])),
    element_goals(Context, Bound, Elements, Tuple, Sure, Possible),
    context_head(Context, Head),
    context_where(Context, Where),
    Goal = ( findall(Tuple, Sure, Tuples),
             paribus_ground_looped_aggregates:new_totals(Fun, Tuples, Totals, Start),
             (   Value = Start
             ;   Possible,
                 paribus_ground_looped_aggregates:further_total(Totals, Tuple, Head-Where, Value)
             ) ).

growing(Context, Aggregate) :-
    context_loop(Context, Loop),
    Loop \== none,
    once(counted_loop(Context, Aggregate, Loop)).

%!  limits_growth(+Context, +Aggregate) is semidet.
%
%   The bounds of Aggregate may be all that keeps its own loop from deriving much more, or from going on for ever.

limits_growth(Context, Aggregate) :-
    growing(Context, Aggregate),
    context_view(Context, View),
    context_loop(Context, Loop),
    once(( view_flag(View, Loop, unbounded) ; looped_aggregate(Context, Aggregate) )).

%!  reachable_bounds_goal(+Context, +Bound, +Aggregate, -Goal) is det.
%
%   Goal succeeds once the elements found so far could meet the bounds of Aggregate.

reachable_bounds_goal(Context, Bound, agg(Fun, Elements, Bounds), Goal) :-
    element_goals(Context, Bound, Elements, Tuple, Sure, Possible),
    Goal = ( findall(Tuple, Sure, Tuples),
             paribus_ground_looped_aggregates:new_totals(Fun, Tuples, Totals, Start),
             (   paribus_ground_looped_aggregates:reachable(Bounds, Start-Start)
             ->  true
             ;   Possible,
                 paribus_ground_looped_aggregates:comes_within(Totals, Start, Tuple, Bounds)
             ) ).

element_goals(Context, Bound, Elements, Tuple, Sure, Possible) :-
    foldl(element_goal(Context, Bound, Tuple), Elements, []-[], Settled-Open),
    maplist(disjoin, [Settled, Open], [Sure, Possible]).

element_goal(Context, Bound, Tuple, element(Locals, Own, Items), Settled0-Open0, Settled-Open) :-
    plan(Context, Items, Bound, Locals, Steps),
    steps_goal(Steps, Context, Bound, Find),
    Goal = ( Find, Tuple = Own ),
    context_view(Context, View),
    (   settled_item(View, some([], Items))
    ->  Settled = [Goal|Settled0], Open = Open0
    ;   Settled = Settled0, Open = [Goal|Open0]
    ).

%   The tuples and values so far are in tries, which all continuations of a suspended call share.

:- public new_totals/4, further_total/4, comes_within/4, reachable/2.

new_totals(Fun, Sure, totals(Fun, Tuples, Values), Start) :-
    aggregate_value(Fun, Sure, Start),
    trie_new(Tuples),
    forall(member(Tuple, Sure), trie_update(Tuples, Tuple, true)),
    trie_new(Values),
    trie_insert(Values, Start, Start-Start).

further_total(totals(Fun, Tuples, Values), Tuple, Head-Where, Value) :-
    trie_insert(Tuples, Tuple, true),
    tuple_weight(Fun, Tuple, Weight),
    findall(Old, trie_gen(Values, Old, _), Earlier),
    findall(New,
            ( member(Old, Earlier), spend(1, Head, Where), add_weight(Fun, Weight, Old, New),
              \+ trie_lookup(Values, New, _), trie_insert(Values, New, true) ),
            Further),
    member(Value, Further).

%   Here Values takes the first value to the least and the greatest so far.

comes_within(totals(Fun, Tuples, Values), Start, Tuple, Bounds) :-
    trie_lookup(Values, Start, Before),
    \+ reachable(Bounds, Before),
    trie_insert(Tuples, Tuple, true),
    tuple_weight(Fun, Tuple, Weight),
    Before = Low0-High0,
    maplist(add_weight(Fun, Weight), [Low0, High0], [Low1, High1]),
    add_weight(min, Low0, Low1, Low),
    add_weight(max, High0, High1, High),
    trie_update(Values, Start, Low-High),
    reachable(Bounds, Low-High).

reachable(Bounds, Range) :-
    forall(member(bound(Op, Term), Bounds), reaches(Op, Range, Term)).

reaches(=, Low-High, Term) :- !, related(=<, Low, Term), related(>=, High, Term).
reaches(Op, Low-High, Term) :- once(( related(Op, Low, Term) ; related(Op, High, Term) )).
