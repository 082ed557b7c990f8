:- module(paribus_clauses,
          [ new_engine/1,
            new_literal/2,
            new_decidable_literal/2,
            add_clause/2,
            add_binary/3,
            add_trigger/2,
            add_learnt/3,
            root_false/1,
            reduce_learnts/1,
            tidy_active/1,
            negations/3,
            reverse_onto/3
          ]).
:- use_module(records, [goal_expansion/2]).
:- set_prolog_flag(optimise, true).

/** <module> Variables and clauses

The records are described in records.pl. Given clauses are added at the root; learnt
ones come and go at any level.
*/

%!  new_engine(-Engine) is det.
%
%   Engine has no atoms and no clauses, and only the literal that is always true.

new_engine(Engine) :-
    literal_pair(1, True),
    negation(True, False),
    root_false(False),
    new(engine,
        [ true(True), consistent(true), variables(1), atoms(0), table(table(0)),
          pending([]), unsourced([]), lost([]), unfounded([]), checks([]),
          decidable([]), active([]), increment(1.0), sort_at(0),
          given([]), purge_in(200), learnts([]), reduce_at(1000), reductions(0), tidy_at(50),
          conflicts(0), restart_at(0), restarts(0), give_up_at(0), jump(none)
        ],
        Engine).

%!  new_literal(+Engine, -Literal) is det.
%
%   Literal is that of a new variable, whose value must follow by propagation.

new_literal(Engine, Literal) :-
    engine(Engine, [variables(Count)]),
    Id is Count + 1,
    store(engine:variables, Engine, Id),
    literal_pair(Id, Literal).

%!  new_decidable_literal(+Engine, -Literal) is det.
%
%   Literal belongs to a new variable that the search may decide.

new_decidable_literal(Engine, Literal) :-
    new_literal(Engine, Literal),
    literal(Literal, [variable(Variable)]),
    engine(Engine, [decidable(Variables)]),
    store(engine:decidable, Engine, [Variable|Variables]).

literal_pair(Id, Literal) :-
    NegatedId is -Id,
    new(variable, [activity(0), phase(Id), positive(none), forced(none)], Variable),
    new(literal, [ next([]), negation(none), implied([]), ternaries([]), triggers([]),
                   id(NegatedId), variable(Variable) ], Negative),
    new(literal, [ next([]), negation(Negative), implied([]), ternaries([]), triggers([]),
                   id(Id), variable(Variable) ], Positive),
    store(literal:negation, Negative, Positive),
    store(variable:positive, Variable, Positive),
    Literal = Positive.

%!  negations(+Literals, +Tail, -Negations) is det.
%
%   Negations holds those of Literals, in reverse, and then Tail.

negations([], Negations, Negations).
negations([Literal|Literals], Tail, Negations) :-
    negation(Literal, Negation),
    negations(Literals, [Negation|Tail], Negations).

%!  reverse_onto(+List, ?Tail, -Reversed) is det.
%
%   Reversed is List backwards and then Tail. It is built from the leaves up, so it may be stored.

reverse_onto([], List, List).
reverse_onto([Element|Elements], Tail, List) :-
    reverse_onto(Elements, [Element|Tail], List).

fix_false(Engine, Literal) :-
    value(Literal, Value),
    (   var(Value)
    ->  root_false(Literal),
        engine(Engine, [pending(Pending)]),
        store(engine:pending, Engine, [Literal|Pending])
    ;   Value == true
    ->  store(engine:consistent, Engine, false)
    ;   true
    ).

%!  root_false(+Literal) is det.
%
%   Sets the value of an open literal for good, and leaves propagation to the caller.

root_false(Literal) :-
    negation(Literal, Negation),
    store(literal:value, Literal, false(0, [], seen)),
    store(literal:value, Negation, true).

%!  add_clause(+Engine, +Literals) is det.
%
%   Literals may repeat, clash or have values.

add_clause(Engine, Literals) :-
    open_literals(Literals, [], Open),
    (   Open == satisfied
    ->  true
    ;   Open = [A, B]
    ->  add_binary(Engine, A, B)
    ;   sort_by(literal:id, @<, Open, Distinct),
        attach(Distinct, Engine)
    ).

open_literals([], Open, Open).
open_literals([Literal|Literals], Open0, Open) :-
    value(Literal, Value),
    (   var(Value)
    ->  open_literals(Literals, [Literal|Open0], Open)
    ;   Value == true
    ->  Open = satisfied
    ;   open_literals(Literals, Open0, Open)
    ).

attach([], Engine) :-
    store(engine:consistent, Engine, false).
attach(Literals, Engine) :-
    Literals = [A|Others],
    (   Others == []
    ->  negation(A, False),
        fix_false(Engine, False),
        purge_satisfied(Engine)
    ;   Others = [B|Rest],
        (   Rest == []
        ->  add_binary(Engine, A, B)
        ;   Rest = [C]
        ->  push_ternary(A, B, C),
            push_ternary(B, A, C),
            push_ternary(C, A, B)
        ;   watch_clause(Literals, Watch),
            engine(Engine, [given(Given), purge_in(Due0)]),
            Due is Due0 - 1,
            store(engine:given, Engine, [0-Watch|Given]),
            store(engine:purge_in, Engine, Due)
        )
    ).

%   Callers retire whole batches of constraints by making their switch false.

purge_satisfied(Engine) :-
    engine(Engine, [given(Given), purge_in(Due), true(True)]),
    (   Due > 0
    ->  true
    ;   split_satisfied(Given, [], Kept, [], Dropped),
        length(Kept, Count),
        Next is max(100, Count // 4),
        store(engine:given, Engine, Kept),
        store(engine:purge_in, Engine, Next),
        delete_clauses(Dropped, True)
    ).

split_satisfied([], Kept, Kept, Dropped, Dropped).
split_satisfied([Clause|Clauses], Kept0, Kept, Dropped0, Dropped) :-
    Clause = _-Watch,
    watch(Watch, [literals(Literals)]),
    (   open_literals(Literals, [], satisfied)
    ->  split_satisfied(Clauses, Kept0, Kept, [Clause|Dropped0], Dropped)
    ;   split_satisfied(Clauses, [Clause|Kept0], Kept, Dropped0, Dropped)
    ).

%!  add_binary(+Engine, +A, +B) is det.
%
%   As add_clause/2 on [A, B].

add_binary(Engine, A, B) :-
    literal(A, [value(ValueA), id(IdA)]),
    literal(B, [value(ValueB), id(IdB)]),
    (   var(ValueA), var(ValueB)
    ->  (   IdA == IdB
        ->  attach([A], Engine)
        ;   IdA + IdB =:= 0
        ->  true
        ;   push_binary(A, B)
        )
    ;   add_clause(Engine, [A, B])
    ).

push_binary(A, B) :-
    literal(A, [implied(OfA)]),
    literal(B, [implied(OfB)]),
    store(literal:implied, A, [B|OfA]),
    store(literal:implied, B, [A|OfB]).

push_ternary(Literal, A, B) :-
    literal(Literal, [ternaries(Pairs)]),
    store(literal:ternaries, Literal, [A-B|Pairs]).

%   Watches the first two literals. A long clause remembers where its scan ended, or making its
%   literals false in order would take quadratic time.

watch_clause(Literals, WatchA) :-
    Literals = [A, B|Rest],
    length(Rest, Length),
    (   Length > 40
    ->  Resume = Rest
    ;   Resume = start
    ),
    literal(A, [next(NextA)]),
    literal(B, [next(NextB)]),
    new(watch, [other(B), next(NextA), twin(none), literals(Literals), resume(Resume)], First),
    new(watch, [other(A), next(NextB), twin(First), literals(Literals), resume(Resume)], Second),
    store(watch:twin, First, Second),
    store(literal:next, A, First),
    store(literal:next, B, Second),
    WatchA = First.

%!  add_trigger(+Literal, +Trigger) is det.
%
%   Trigger will fire whenever Literal becomes false.

add_trigger(Literal, Trigger) :-
    literal(Literal, [triggers(Triggers)]),
    store(literal:triggers, Literal, [Trigger|Triggers]).

%!  add_learnt(+Engine, +Literals, +Glue) is det.
%
%   Literals are two or more, the first two of the highest levels. Glue is the number of levels
%   among them; the lower, the longer the clause is kept.

add_learnt(Engine, Literals, Glue) :-
    (   Literals = [A, B]
    ->  push_binary(A, B)
    ;   watch_clause(Literals, Watch),
        (   Glue =< 2
        ->  true
        ;   engine(Engine, [learnts(Learnts)]),
            store(engine:learnts, Engine, [Glue-Watch|Learnts])
        )
    ).

%!  reduce_learnts(+Engine) is det.
%
%   Deletes the worse half of the learnt clauses, when that is due. A reason is the list of
%   literals itself, so it outlives its clause.

reduce_learnts(Engine) :-
    engine(Engine, [conflicts(Conflicts), reduce_at(Due)]),
    (   Conflicts < Due
    ->  true
    ;   engine(Engine, [learnts(Learnts), reductions(Reductions0), true(True)]),
        Reductions is Reductions0 + 1,
        Next is Conflicts + 1000 + 50 * Reductions,
        store(engine:reductions, Engine, Reductions),
        store(engine:reduce_at, Engine, Next),
        sort(1, @=<, Learnts, Ranked),
        length(Ranked, Count),
        Half is Count // 2,
        split_learnts(Half, Ranked, [], Kept, Dropped),
        sort(1, @=<, Kept, Sorted),
        store(engine:learnts, Engine, Sorted),
        delete_clauses(Dropped, True)
    ).

delete_clauses(Clauses, True) :-
    retire(Clauses, True, [], Watched),
    sort_by(literal:id, @<, Watched, Distinct),
    sweep_literals(Distinct, True).

split_learnts(Count, Learnts, Kept0, Kept, Dropped) :-
    (   Count == 0
    ->  Kept = Kept0,
        Dropped = Learnts
    ;   Learnts = [Learnt|Rest],
        Left is Count - 1,
        split_learnts(Left, Rest, [Learnt|Kept0], Kept, Dropped)
    ).

retire([], _, Watched, Watched).
retire([_-Watch|Learnts], True, Watched0, Watched) :-
    watch(Watch, [other(A), twin(Twin)]),
    watch(Twin, [other(B)]),
    store(watch:other, Watch, True),
    store(watch:other, Twin, True),
    retire(Learnts, True, [A, B|Watched0], Watched).

sweep_literals([], _).
sweep_literals([Literal|Literals], True) :-
    literal(Literal, [next(Watch)]),
    sweep(Watch, Literal, True),
    sweep_literals(Literals, True).

sweep(Watch, Previous, True) :-
    (   Watch == []
    ->  true
    ;   watch(Watch, [other(Other), next(Next)]),
        (   same_term(Other, True)
        ->  store(watch:next, Previous, Next),
            sweep(Next, Previous, True)
        ;   sweep(Next, Watch, True)
        )
    ).

%!  tidy_active(+Engine) is det.
%
%   Drops repeated short clauses, of which a completion has many, from the variables that take
%   part in conflicts. An easy program never pays for this.

tidy_active(Engine) :-
    engine(Engine, [conflicts(Conflicts), tidy_at(Due), active(Variables)]),
    (   Conflicts < Due
    ->  true
    ;   Next is Conflicts * 3,
        store(engine:tidy_at, Engine, Next),
        tidy_variables(Variables)
    ).

tidy_variables([]).
tidy_variables([Variable|Variables]) :-
    variable(Variable, [positive(Positive)]),
    negation(Positive, Negative),
    tidy_literal(Positive),
    tidy_literal(Negative),
    tidy_variables(Variables).

tidy_literal(Literal) :-
    literal(Literal, [implied(Implied), ternaries(Pairs)]),
    sort_by(literal:id, @<, Implied, Distinct),
    store(literal:implied, Literal, Distinct),
    (   Pairs = [_, _|_]
    ->  keyed_pairs(Pairs, [], Keyed),
        sort(1, @<, Keyed, Sorted),
        unkeyed_pairs(Sorted, [], Kept),
        store(literal:ternaries, Literal, Kept)
    ;   true
    ).

%   The two literals of a pair are in the order of their ids.

keyed_pairs([], Keyed, Keyed).
keyed_pairs([Pair|Pairs], Keyed0, Keyed) :-
    Pair = A-B,
    literal(A, [id(IdA)]),
    literal(B, [id(IdB)]),
    keyed_pairs(Pairs, [(IdA-IdB)-Pair|Keyed0], Keyed).

unkeyed_pairs([], Pairs, Pairs).
unkeyed_pairs([_-Pair|Keyed], Pairs0, Pairs) :-
    unkeyed_pairs(Keyed, [Pair|Pairs0], Pairs).
