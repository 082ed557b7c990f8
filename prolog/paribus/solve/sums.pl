:- module(paribus_sums,
          [ equate_sum/5,
            lose_weight/7,
            impose_limit/5
          ]).
:- use_module(clauses, [add_clause/2, add_binary/3, add_trigger/2, reverse_onto/3]).
:- use_module(records, [goal_expansion/2]).
:- set_prolog_flag(optimise, true).

/** <module> Weight rules

A sum counts the weight that its literals lose by being false. It has limits: limit(Allowance,
Escape) says that Escape is true exactly if more than Allowance is lost. A weight rule is a limit
on the sum of its literals, and another on the sum of their negations.

Rules that differ only in their bounds share their sums. So `N = #count{...}`, or a series of ever
tighter costs, counts each literal once.

The state of a sum is state(Lost, Falses, Limits, Imposed, Terms):

  - Falses are the literals counted so far, and Lost is their weight.
  - Limits are those that Lost has not passed, tightest first.
  - Imposed is the tightest limit with a false Escape, or `none`.
  - Terms are the Weight-Literal pairs that Imposed does not force yet, heaviest first.
*/

%!  equate_sum(+Engine, +Pairs, +Terms, +Bound, +Literal) is det.
%
%   Literal is true exactly if the true ones among the Weight-Literal pairs Terms reach Bound.
%   Pairs is a ground term that names Terms. No value of Literal has been propagated yet.

equate_sum(Engine, Pairs, Terms, Bound, Literal) :-
    negated_terms(Terms, Negated, 0, Total),
    negation(Literal, Negation),
    Spare is Total - Bound,
    Below is Bound - 1,
    add_limit(Engine, true(Pairs), Terms, Total, limit(Spare, Negation)),
    add_limit(Engine, false(Pairs), Negated, Total, limit(Below, Literal)).

negated_terms([], [], Total, Total).
negated_terms([Weight-Literal|Terms], [Weight-Negation|Negated], Total0, Total) :-
    negation(Literal, Negation),
    Total1 is Total0 + Weight,
    negated_terms(Terms, Negated, Total1, Total).

add_limit(Engine, Key, Terms, Total, Limit) :-
    Limit = limit(Allowance, Escape),
    Needed is Total - Allowance,
    (   Needed =< 0
    ->  true
    ;   each_suffices(Terms, Needed, Literals)
    ->  add_clause(Engine, [Escape|Literals])
    ;   (   known_sum(Terms, Key, Sum)
        ->  true
        ;   new_sum(Key, Terms, Sum)
        ),
        sum(Sum, [state(state(Lost, Falses, Limits0, Imposed, Open))]),
        (   Lost > Allowance
        ->  add_clause(Engine, [Escape])
        ;   insert_limit(Limits0, Limit, [], Limits, Engine),
            store(sum:state, Sum, state(Lost, Falses, Limits, Imposed, Open)),
            add_trigger(Escape, limit(Limit, Sum))
        )
    ).

each_suffices([], _, []).
each_suffices([Weight-Literal|Terms], Needed, [Literal|Literals]) :-
    Weight >= Needed,
    each_suffices(Terms, Needed, Literals).

%   A sum is found through its first open literal, among the latest few triggers.

known_sum([_-Literal|Terms], Key, Sum) :-
    literal(Literal, [value(Value), triggers(Triggers)]),
    (   var(Value)
    ->  triggered_sum(Triggers, 16, Key, Sum)
    ;   known_sum(Terms, Key, Sum)
    ).

triggered_sum([Trigger|Triggers], Tries, Key, Sum) :-
    (   Trigger = weight(_, Found),
        sum(Found, [key(Own)]),
        Own == Key
    ->  Sum = Found
    ;   Tries > 1,
        Left is Tries - 1,
        triggered_sum(Triggers, Left, Key, Sum)
    ).

new_sum(Key, Terms, Sum) :-
    open_terms(Terms, [], Open, 0, Lost),
    sort(1, @>=, Open, Heaviest),
    duplicate_term(Key, Lasting),
    new(sum, [key(Lasting), state(state(Lost, [], [], none, Heaviest))], Sum),
    watch_terms(Heaviest, Sum).

open_terms([], Open, Open, Lost, Lost).
open_terms([Weight-Literal|Terms], Open0, Open, Lost0, Lost) :-
    value(Literal, Value),
    (   var(Value)
    ->  open_terms(Terms, [Weight-Literal|Open0], Open, Lost0, Lost)
    ;   Value == true
    ->  open_terms(Terms, Open0, Open, Lost0, Lost)
    ;   Lost1 is Lost0 + Weight,
        open_terms(Terms, Open0, Open, Lost1, Lost)
    ).

watch_terms([], _).
watch_terms([Weight-Literal|Terms], Sum) :-
    add_trigger(Literal, weight(Weight, Sum)),
    watch_terms(Terms, Sum).

%   Also tells the clauses that a limit is passed if the next looser one is.

insert_limit(Looser, Limit, Tighter, Limits, Engine) :-
    Limit = limit(Allowance, _),
    (   Looser = [Next|Rest],
        Next = limit(Other, _),
        Other < Allowance
    ->  insert_limit(Rest, Limit, [Next|Tighter], Limits, Engine)
    ;   ( Looser = [Above|_] -> chain(Above, Limit, Engine) ; true ),
        ( Tighter = [Below|_] -> chain(Limit, Below, Engine) ; true ),
        reverse_onto(Tighter, [Limit|Looser], Limits)
    ).

chain(limit(_, Looser), limit(_, Tighter), Engine) :-
    negation(Looser, Within),
    add_binary(Engine, Within, Tighter).

%!  lose_weight(+Sum, +Weight, +False, +Level, +Tail0, -Tail, -Conflict) is det.
%
%   The literal False of Sum has become false. Queues what follows, or binds Conflict.

lose_weight(Sum, Weight, False, Level, Tail0, Tail, Conflict) :-
    sum(Sum, [state(state(Lost0, Falses0, Limits0, Imposed, Terms0))]),
    Lost is Lost0 + Weight,
    Falses = [False|Falses0],
    pass_limits(Limits0, Lost, Falses, Level, Limits, Tail0, Tail1, Conflict),
    (   nonvar(Conflict)
    ->  true
    ;   (   Imposed = limit(Allowance, Escape)
        ->  Slack is Allowance - Lost,
            force_terms(Terms0, Slack, Level, [Escape|Falses], Terms, Tail1, Tail)
        ;   Terms = Terms0,
            Tail = Tail1
        ),
        record_at(Level, sum:state, Sum, state(Lost, Falses, Limits, Imposed, Terms))
    ).

pass_limits(Limits0, Lost, Falses, Level, Limits, Tail0, Tail, Conflict) :-
    (   Limits0 = [limit(Allowance, Escape)|Looser],
        Allowance < Lost
    ->  value(Escape, Value),
        (   var(Value)
        ->  make_true(Escape, Level, Falses, Tail0, Tail1),
            pass_limits(Looser, Lost, Falses, Level, Limits, Tail1, Tail, Conflict)
        ;   Value == true
        ->  pass_limits(Looser, Lost, Falses, Level, Limits, Tail0, Tail, Conflict)
        ;   Conflict = [Escape|Falses]
        )
    ;   Limits = Limits0,
        Tail = Tail0
    ).

%!  impose_limit(+Sum, +Limit, +Level, +Tail0, -Tail) is det.
%
%   The escape of Limit has become false, so the sum has not passed it. Queues what follows.

impose_limit(Sum, Limit, Level, Tail0, Tail) :-
    sum(Sum, [state(state(Lost, Falses, Limits, Imposed, Terms0))]),
    Limit = limit(Allowance, Escape),
    (   Imposed = limit(Tightest, _),
        Tightest =< Allowance
    ->  Tail = Tail0
    ;   Slack is Allowance - Lost,
        force_terms(Terms0, Slack, Level, [Escape|Falses], Terms, Tail0, Tail),
        record_at(Level, sum:state, Sum, state(Lost, Falses, Limits, Limit, Terms))
    ).

%   A heavy literal that is false already is counted, or is in the queue and will conflict.

force_terms(Terms0, Slack, Level, Reason, Terms, Tail0, Tail) :-
    (   Terms0 = [Weight-Literal|Rest],
        Weight > Slack
    ->  value(Literal, Value),
        (   var(Value)
        ->  make_true(Literal, Level, Reason, Tail0, Tail1)
        ;   Tail1 = Tail0
        ),
        force_terms(Rest, Slack, Level, Reason, Terms, Tail1, Tail)
    ;   Terms = Terms0,
        Tail = Tail0
    ).
