:- module(paribus_unfounded,
          [ support_failed/2,
            next_unfounded_set/4
          ]).
:- use_module(records, [goal_expansion/2]).
:- set_prolog_flag(optimise, true).

/** <module> Unfounded sets, by source pointers

Sources are undone with the assignment, so a backjump needs no repair. A false node keeps a stale
source, which is harmless: every support that has the node in its body is false too.
*/

%!  support_failed(+Support, +Engine) is det.
%
%   The literal of Support has become false.

support_failed(Support, Engine) :-
    support(Support, [head(Node), index(Index)]),
    node(Node, [source(Source)]),
    (   Source == Index
    ->  engine(Engine, [lost(Lost)]),
        update(engine:lost, Engine, [Node|Lost])
    ;   true
    ).

%!  next_unfounded_set(+Engine, +Level, -Nodes, -Reason) is det.
%
%   Called when clauses and sums imply nothing more. Nodes is an unfounded set with no false
%   member, and Reason holds its external supports, which are all false. The caller makes the
%   nodes false. Nodes can be empty; the work is done when the engine's `lost` and `unfounded` are.

next_unfounded_set(Engine, Level, Nodes, Reason) :-
    engine(Engine, [lost(Lost), unfounded(Known)]),
    (   Known == []
    ->  update(engine:lost, Engine, []),
        withdraw_all(Lost, Level, [], Withdrawn),
        find_sources(Withdrawn, Level, [], Candidates)
    ;   Candidates = Known
    ),
    first_set(Candidates, Rest, Nodes, Reason),
    update(engine:unfounded, Engine, Rest).

withdraw_all([], _, Nodes, Nodes).
withdraw_all([Node|Lost], Level, Nodes0, Nodes) :-
    withdraw(Node, Level, Nodes0, Nodes1),
    withdraw_all(Lost, Level, Nodes1, Nodes).

%   Takes the source from Node and from all that rest on it.

withdraw(Node, Level, Nodes0, Nodes) :-
    node(Node, [literal(Literal), dependents(Dependents)]),
    value(Literal, Value),
    (   compound(Value)
    ->  Nodes = Nodes0
    ;   record_at(Level, node:source, Node, 0),
        withdraw_dependents(Dependents, Level, [Node|Nodes0], Nodes)
    ).

withdraw_dependents([], _, Nodes, Nodes).
withdraw_dependents([Support|Supports], Level, Nodes0, Nodes) :-
    support(Support, [head(Node), index(Index)]),
    node(Node, [source(Source)]),
    (   Source == Index
    ->  withdraw(Node, Level, Nodes0, Nodes1),
        withdraw_dependents(Supports, Level, Nodes1, Nodes)
    ;   withdraw_dependents(Supports, Level, Nodes0, Nodes)
    ).

%   Afterwards, each usable support of a node without a source has an inner node without one.

find_sources([], _, Left, Left).
find_sources([Node|Nodes], Level, Left0, Left) :-
    node(Node, [source(Source), supports(Supports), dependents(Dependents)]),
    (   Source \== 0
    ->  find_sources(Nodes, Level, Left0, Left)
    ;   usable_index(Supports, Index)
    ->  record_at(Level, node:source, Node, Index),
        spread(Dependents, Level),
        find_sources(Nodes, Level, Left0, Left)
    ;   find_sources(Nodes, Level, [Node|Left0], Left)
    ).

usable_index([Support|Supports], Index) :-
    support(Support, [literal(Literal), index(Own), inner(Inner)]),
    value(Literal, Value),
    (   compound(Value)
    ->  usable_index(Supports, Index)
    ;   all_sourced(Inner)
    ->  Index = Own
    ;   usable_index(Supports, Index)
    ).

all_sourced([]).
all_sourced([Node|Nodes]) :-
    node(Node, [source(Source)]),
    Source \== 0,
    all_sourced(Nodes).

spread([], _).
spread([Support|Supports], Level) :-
    support(Support, [literal(Literal), head(Node), index(Index), inner(Inner)]),
    node(Node, [source(Source), dependents(Dependents)]),
    value(Literal, Value),
    (   Source \== 0
    ->  true
    ;   compound(Value)
    ->  true
    ;   all_sourced(Inner)
    ->  record_at(Level, node:source, Node, Index),
        spread(Dependents, Level)
    ;   true
    ),
    spread(Supports, Level).

%   Grows a set from one node, as a small set has a short reason. Its members are marked with the
%   id of that node's literal, which is false afterwards and so marks no other set.

first_set([], [], [], []).
first_set([Node|Candidates], Rest, Nodes, Reason) :-
    node(Node, [literal(Literal), source(Source), mark(Mark)]),
    literal(Literal, [value(Value), id(Id)]),
    (   ( compound(Value) ; Source \== 0 )
    ->  first_set(Candidates, Rest, Nodes, Reason)
    ;   Mark = Id,
        Rest = Candidates,
        grow([Node], Id, [], Nodes, [], Falses),
        external(Falses, Id, [], Reason)
    ).

grow([], _, Nodes, Nodes, Falses, Falses).
grow([Node|Open0], Mark, Nodes0, Nodes, Falses0, Falses) :-
    node(Node, [supports(Supports)]),
    block(Supports, Mark, Open0, Open, Falses0, Falses1),
    grow(Open, Mark, [Node|Nodes0], Nodes, Falses1, Falses).

block([], _, Open, Open, Falses, Falses).
block([Support|Supports], Mark, Open0, Open, Falses0, Falses) :-
    support(Support, [literal(Literal), inner(Inner)]),
    value(Literal, Value),
    (   compound(Value)
    ->  block(Supports, Mark, Open0, Open, [Support|Falses0], Falses)
    ;   any_marked(Inner, Mark)
    ->  block(Supports, Mark, Open0, Open, Falses0, Falses)
    ;   first_unsourced(Inner, Node),
        node(Node, [mark(Mark)]),
        block(Supports, Mark, [Node|Open0], Open, Falses0, Falses)
    ).

any_marked([Node|Nodes], Mark) :-
    node(Node, [mark(Own)]),
    (   Own == Mark
    ->  true
    ;   any_marked(Nodes, Mark)
    ).

first_unsourced([Node|Nodes], First) :-
    node(Node, [source(Source)]),
    (   Source == 0
    ->  First = Node
    ;   first_unsourced(Nodes, First)
    ).

external([], _, Reason, Reason).
external([Support|Supports], Mark, Reason0, Reason) :-
    support(Support, [literal(Literal), inner(Inner)]),
    (   any_marked(Inner, Mark)
    ->  external(Supports, Mark, Reason0, Reason)
    ;   external(Supports, Mark, [Literal|Reason0], Reason)
    ).
