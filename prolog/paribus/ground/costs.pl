:- module(paribus_ground_costs,
          [ test_cost/3,
            value_cost/2,
            call_cost/5
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [is_set/1, sum_list/2]).
:- use_module(library(solution_sequences), [limit/2]).
:- use_module('../common/records', [goal_expansion/2]).
:- use_module('../common/variables', [covered/2, variables_except/3]).
:- use_module('../kb/facts', [fact/3]).
:- use_module('../kb/literals', [key_literal/2, literal_arguments/2, literal_key/2]).
:- use_module(context, [context_head/2, context_mode/2, context_view/2]).
:- use_module(fractions, [may_be_refused/2]).
:- use_module(modes, [given/3]).
:- use_module(stores, [store_size/3]).
:- use_module(view, [view_cached/4, view_facts/2, view_info/3]).

/** <module> Guesses at what a step of a plan costs. They decide the order, never the answer. */

%!  test_cost(+Context, +Task, -Cost) is det.
%
%   Cost ranks a task whose variables are all bound.

test_cost(Context, cmp(_, A, B), Cost) :- !, ( may_be_refused(Context, A-B) -> Cost = 5 ; Cost = 0 ).
test_cost(_, absent(_), 1) :- !.
test_cost(Context, Task, Cost) :-
    ( Task = lit(Literal) ; Task = not(lit(Literal)) ),
    !,
    literal_info(Context, Literal, Info),
    info(Info, [loop(Loop), flags(Flags)]),
    lookup_cost(Flags, Loop, Cost).
test_cost(_, _, 3).

lookup_cost(Flags, _, 1) :- memberchk(facts, Flags), !.
lookup_cost(_, none, 2) :- !.
lookup_cost(_, _, 4).

literal_info(Context, Literal, Info) :-
    context_view(Context, View),
    literal_key(Literal, Key),
    view_info(View, Key, Info).

%!  value_cost(+Expression, -Cost) is det.
%
%   The cost of trying each value of Expression. Only an interval has more than one.

value_cost(Expression, 0) :-
    \+ subsumes_term('$range'(_, _), Expression),
    !.
value_cost('$range'(Low, High), Cost) :-
    integer(Low), integer(High),
    !,
    Cost is max(1, High - Low).
value_cost(_, 100).

%!  call_cost(+Context, +Literal, +Mode, +Bound, -Cost) is det.
%
%   About how many answers the call has. Left recursion is cheap, as it reads the table being filled.

call_cost(Context, Literal, Mode, _, 1) :-
    context_mode(Context, Mode),
    context_head(Context, Head),
    same_call(Head, Literal, Mode),
    !.
call_cost(Context, Literal, Mode, Bound, Cost) :-
    literal_info(Context, Literal, Info),
    info(Info, [size(Guess), flags(Flags)]),
    table_size(Context, Literal, Flags, Guess, Size),
    literal_arguments(Literal, Arguments),
    maplist(freedom(Bound), Arguments, Shares),
    sum_list(Shares, Free),
    length(Arguments, Arity),
    Even is Size ** (Free / Arity),
    (   Size > 1000, memberchk(facts, Flags), selective(Context, Literal, Mode)
    ->  Cost is min(Even, sqrt(Size / 1000))
    ;   Cost = Even
    ).

%   The bound arguments tell the first thousand facts apart, so a call has from 1 to about Size/1000 answers.

selective(Context, Literal, Mode) :-
    memberchk(b, Mode),
    context_view(Context, View),
    literal_key(Literal, Key),
    view_cached(View, feature(selective(Key, Mode)), sample_verdict(View, Key, Mode), true).

sample_verdict(View, Key, Mode, Selective) :-
    view_facts(View, Facts),
    key_literal(Key, Literal),
    literal_arguments(Literal, Arguments),
    given(Mode, Arguments, Given),
    findall(Given, limit(1000, fact(Facts, Literal, _)), Sample),
    (   is_set(Sample)
    ->  Selective = true
    ;   Selective = false
    ).

table_size(Context, Literal, _, _, Size) :-
    context_view(Context, View),
    literal_key(Literal, Key),
    store_size(View, Key, Count),
    !,
    Size is Count + 2.0.
table_size(_, _, Flags, _, 1.0e12) :- memberchk(endless, Flags), !.
table_size(_, _, _, Guess, Size) :- Size is Guess + 2.0.

freedom(Bound, Argument, 0) :-
    covered(Argument, Bound),
    !.
freedom(Bound, Argument, 1) :-
    term_variables(Argument, All),
    variables_except(All, Bound, All),
    !.
freedom(_, _, 0.5).

same_call(Head, Literal, Mode) :-
    literal_key(Head, Key), literal_key(Literal, Key),
    maplist(literal_arguments, [Head, Literal], [Outer, Inner]),
    maplist(given(Mode), [Outer, Inner], [Given, Passed]),
    Given == Passed.
