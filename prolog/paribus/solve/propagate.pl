:- module(paribus_propagate, [propagate/5]).
:- use_module(sums, [lose_weight/7, impose_limit/5]).
:- use_module(unfounded, [support_failed/2, next_unfounded_set/4]).
:- use_module(records, [goal_expansion/2]).
:- set_prolog_flag(optimise, true).

/** <module> Propagation

Most of a search is spent here. The loops call each other last and keep their arguments in the
same places, which lets the virtual machine reuse one frame; a conflict simply stops calling.
*/

%!  propagate(+Queue, +Tail, +Level, +Engine, -Outcome) is det.
%
%   Queue is a list of false literals that ends in the variable Tail; all others have been
%   propagated. What follows is assigned at Level and appended. Outcome is fixpoint(NewTail), or
%   conflict(Literals) with false literals of which one must be true; above the root, at least
%   one of them is of Level.

propagate(Queue, Tail, Level, Engine, Outcome) :-
    next(Queue, [], [], Tail, Level, [], Engine-Outcome).

next(Queue, _, _, Tail, Level, _, Context) :-
    (   var(Queue)
    ->  loops(Tail, Level, Context)
    ;   Queue = [False|Rest],
        literal(False, [implied(Implied), id(Id), variable(Variable)]),
        variable(Variable, [phase(Phase)]),
        (   Phase == Id
        ->  true
        ;   store(variable:phase, Variable, Id)
        ),
        Reason = [False],
        binaries(Implied, False, Rest, Tail, Level, Reason, Context)
    ).

binaries([], False, Queue, Tail, Level, Reason, Context) :-
    literal(False, [ternaries(Pairs)]),
    ternaries(Pairs, False, Queue, Tail, Level, Reason, Context).
binaries([Literal|Literals], False, Queue, Tail, Level, Reason, Context) :-
    value(Literal, Value),
    (   Value == true
    ->  binaries(Literals, False, Queue, Tail, Level, Reason, Context)
    ;   var(Value)
    ->  make_true(Literal, Level, Reason, Tail, Tail1),
        binaries(Literals, False, Queue, Tail1, Level, Reason, Context)
    ;   Context = _-conflict([Literal|Reason])
    ).

ternaries([], False, Queue, Tail, Level, Reason, Context) :-
    literal(False, [next(Watch), triggers(Triggers)]),
    (   Triggers == []
    ->  watches(Watch, False, Queue, Tail, Level, False, Context)
    ;   triggers(Triggers, False, Queue, Tail, Level, Reason, Context)
    ).
ternaries([A-B|Pairs], False, Queue, Tail, Level, Reason, Context) :-
    value(A, ValueA),
    value(B, ValueB),
    (   compound(ValueA)
    ->  (   ValueB == true
        ->  ternaries(Pairs, False, Queue, Tail, Level, Reason, Context)
        ;   var(ValueB)
        ->  make_true(B, Level, [A|Reason], Tail, Tail1),
            ternaries(Pairs, False, Queue, Tail1, Level, Reason, Context)
        ;   Context = _-conflict([A, B|Reason])
        )
    ;   compound(ValueB), var(ValueA)
    ->  make_true(A, Level, [B|Reason], Tail, Tail1),
        ternaries(Pairs, False, Queue, Tail1, Level, Reason, Context)
    ;   ternaries(Pairs, False, Queue, Tail, Level, Reason, Context)
    ).

triggers([], False, Queue, Tail, Level, _, Context) :-
    literal(False, [next(Watch)]),
    watches(Watch, False, Queue, Tail, Level, False, Context).
triggers([Trigger|Triggers], False, Queue, Tail, Level, Reason, Context) :-
    trigger(Trigger, False, Tail, Tail1, Level, Context, Conflict),
    (   var(Conflict)
    ->  triggers(Triggers, False, Queue, Tail1, Level, Reason, Context)
    ;   Context = _-conflict(Conflict)
    ).

trigger(support(Support), _, Tail, Tail, _, Engine-_, _) :-
    support_failed(Support, Engine).
trigger(weight(Weight, Sum), False, Tail0, Tail, Level, _, Conflict) :-
    lose_weight(Sum, Weight, False, Level, Tail0, Tail, Conflict).
trigger(limit(Limit, Sum), _, Tail0, Tail, Level, _, _) :-
    impose_limit(Sum, Limit, Level, Tail0, Tail).

%   Previous is the watch before Watch in the chain, or the false literal that heads it.

watches(Watch, False, Queue, Tail, Level, Previous, Context) :-
    (   Watch == []
    ->  next(Queue, False, Queue, Tail, Level, Previous, Context)
    ;   watch(Watch, [other(Other), next(Next)]),
        value(Other, Value),
        (   Value == true
        ->  watches(Next, False, Queue, Tail, Level, Watch, Context)
        ;   watch(Watch, [twin(Twin), literals(Literals), resume(Resume)]),
            (   Resume == start
            ->  replacement(Literals, Value, New)
            ;   resume_scan(Resume, Literals, Value, Watch, New)
            ),
            (   nonvar(New)
            ->  literal(New, [next(First)]),
                store(watch:next, Previous, Next),
                store(watch:next, Watch, First),
                store(literal:next, New, Watch),
                store(watch:other, Twin, New),
                watches(Next, False, Queue, Tail, Level, Previous, Context)
            ;   var(Value)
            ->  make_true(Other, Level, Literals, Tail, Tail1),
                watches(Next, False, Queue, Tail1, Level, Watch, Context)
            ;   Context = _-conflict(Literals)
            )
        )
    ).

%   New is a literal that is neither false nor watched, and stays unbound if there is none. An
%   open watched literal is known by its unbound value.

replacement([], _, _).
replacement([Literal|Literals], Watched, New) :-
    value(Literal, Value),
    (   compound(Value)
    ->  replacement(Literals, Watched, New)
    ;   Value == Watched
    ->  replacement(Literals, Watched, New)
    ;   New = Literal
    ).

resume_scan(Resume, Literals, Watched, Watch, New) :-
    scan(Resume, Watched, Watch, New),
    (   var(New)
    ->  scan(Literals, Watched, Watch, New)
    ;   true
    ).

scan([], _, _, _).
scan([Literal|Literals], Watched, Watch, New) :-
    value(Literal, Value),
    (   compound(Value)
    ->  scan(Literals, Watched, Watch, New)
    ;   Value == Watched
    ->  scan(Literals, Watched, Watch, New)
    ;   store(watch:resume, Watch, Literals),
        New = Literal
    ).

%   Unfounded sets cost more than clauses, so they wait until nothing else follows.

loops(Tail, Level, Context) :-
    Context = Engine-Outcome,
    engine(Engine, [lost(Lost), unfounded(Unfounded)]),
    (   Lost == [], Unfounded == []
    ->  Outcome = fixpoint(Tail)
    ;   next_unfounded_set(Engine, Level, Nodes, Reason),
        falsify(Nodes, Tail, Tail, Level, Reason, Context)
    ).

falsify([], Queue, Tail, Level, _, Context) :-
    next(Queue, [], [], Tail, Level, [], Context).
falsify([Node|Nodes], Queue, Tail, Level, Reason, Context) :-
    node(Node, [literal(Literal)]),
    literal(Literal, [value(Value), negation(Negation)]),
    (   var(Value)
    ->  make_true(Negation, Level, Reason, Tail, Tail1),
        falsify(Nodes, Queue, Tail1, Level, Reason, Context)
    ;   Value == true
    ->  Context = _-conflict([Negation|Reason])
    ;   falsify(Nodes, Queue, Tail, Level, Reason, Context)
    ).
