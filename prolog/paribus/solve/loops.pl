:- module(paribus_loops, [add_loops/2]).
:- use_module(clauses, [add_trigger/2, negations/3]).
:- use_module(completion, [program_literals/3, conjunction/3]).
:- use_module(minimality, [add_minimality_check/3]).
:- use_module(records, [goal_expansion/2]).
:- set_prolog_flag(optimise, true).

/** <module> The positive loops of a step

Finds the strongly connected components of the positive dependencies among a step's atoms (see
completion.pl), and builds the nodes and supports of each cyclic one. Older atoms have all their
rules already, so no loop passes through them.

Argument A - Base of Marks is unbound until atom A is visited, its number while it is on Tarjan's
stack, and then `acyclic` or in(Component, Node).
*/

%!  add_loops(+Engine, +Step) is det.

add_loops(Engine, Step) :-
    Step = step(Base, Atoms, Definitions),
    Count is Atoms - Base,
    compound_name_arity(Marks, marks, Count),
    visit_all(Count, graph(Base, Definitions, Marks, Engine)).

visit_all(Index, Graph) :-
    (   Index == 0
    ->  true
    ;   Graph = graph(_, _, Marks, _),
        arg(Index, Marks, Mark),
        (   var(Mark)
        ->  visit(Index, Graph, 1, _, _, [], _)
        ;   true
        ),
        Previous is Index - 1,
        visit_all(Previous, Graph)
    ).

%   Low is the least number on the stack that an edge from Index or below it reaches, and more
%   than Number if there is none up to Number: so an atom on no loop is told from a self-loop.

visit(Index, Graph, Number, Next, Low, Stack0, Stack) :-
    Graph = graph(_, Definitions, Marks, _),
    arg(Index, Definitions, Ways),
    setarg(Index, Marks, Number),
    Next0 is Number + 1,
    visit_ways(Ways, Graph, Next0, Next, Next0, Low, [Index|Stack0], Stack1),
    (   Low > Number
    ->  setarg(Index, Marks, acyclic),
        Stack = Stack0
    ;   Low == Number
    ->  pop_component(Stack1, Index, Members),
        add_component(Members, Index, Graph),
        Stack = Stack0
    ;   Stack = Stack1
    ).

visit_ways([], _, Next, Next, Low, Low, Stack, Stack).
visit_ways([Way|Ways], Graph, Next0, Next, Low0, Low, Stack0, Stack) :-
    way_body(Way, Body, _),
    visit_body(Body, Graph, Next0, Next1, Low0, Low1, Stack0, Stack1),
    visit_ways(Ways, Graph, Next1, Next, Low1, Low, Stack1, Stack).

visit_body([], _, Next, Next, Low, Low, Stack, Stack).
visit_body([Literal|Literals], Graph, Next0, Next, Low0, Low, Stack0, Stack) :-
    Graph = graph(Base, _, Marks, _),
    (   Literal > Base
    ->  Index is Literal - Base,
        arg(Index, Marks, Mark),
        (   var(Mark)
        ->  visit(Index, Graph, Next0, Next1, Reached, Stack0, Stack1),
            Low1 is min(Low0, Reached),
            visit_body(Literals, Graph, Next1, Next, Low1, Low, Stack1, Stack)
        ;   integer(Mark), Mark < Low0
        ->  visit_body(Literals, Graph, Next0, Next, Mark, Low, Stack0, Stack)
        ;   visit_body(Literals, Graph, Next0, Next, Low0, Low, Stack0, Stack)
        )
    ;   visit_body(Literals, Graph, Next0, Next, Low0, Low, Stack0, Stack)
    ).

way_body(normal(Body, Support), Body, Support).
way_body(choice(Body, Support), Body, Support).
way_body(weight(_, _, Support), [], Support).
way_body(disjunct(disjunction(_, Body, _, _), Support), Body, Support).

pop_component([Index|Stack], Root, [Index|Members]) :-
    (   Index == Root
    ->  Members = []
    ;   pop_component(Stack, Root, Members)
    ).

add_component(Members, Component, Graph) :-
    Graph = graph(_, _, _, Engine),
    new_nodes(Members, Component, Graph, Nodes),
    member_rules(Members, Nodes, Component, Graph, Rules),
    add_supports(Rules),
    (   memberchk(rule([_, _|_], _, _), Rules)
    ->  add_minimality_check(Engine, Nodes, Rules)
    ;   true
    ).

new_nodes([], _, _, []).
new_nodes([Index|Members], Component, Graph, [Node|Nodes]) :-
    Graph = graph(Base, _, Marks, Engine),
    engine(Engine, [table(Table), unsourced(Unsourced)]),
    Atom is Base + Index,
    arg(Atom, Table, Literal),
    new(node, [literal(Literal), source(0), supports([]), dependents([])], Node),
    setarg(Index, Marks, in(Component, Node)),
    store(engine:unsourced, Engine, [Node|Unsourced]),
    new_nodes(Members, Component, Graph, Nodes).

%   The rules as the component sees them: rule(Heads, Literal, Inner), where Heads and Inner are
%   its nodes in the head and the positive body, and Literal says that the rule supports Heads.

member_rules([], [], _, _, []).
member_rules([Index|Members], [Node|Nodes], Component, Graph, Rules0) :-
    Graph = graph(_, Definitions, _, _),
    arg(Index, Definitions, Ways),
    way_rules(Ways, Node, Component, Graph, Rules0, Rules),
    member_rules(Members, Nodes, Component, Graph, Rules).

way_rules([], _, _, _, Rules, Rules).
way_rules([Way|Ways], Node, Component, Graph, Rules0, Rules) :-
    way_body(Way, Body, Support),
    split(Body, Component, Graph, [], Inner, _),
    (   Way = disjunct(disjunction(Atoms, _, Holds, _), _),
        split(Atoms, Component, Graph, [], Heads, Outside),
        Heads = [First, _|_]
    ->  (   same_term(First, Node)
        ->  Graph = graph(_, _, _, Engine),
            program_literals(Outside, Engine, Rivals),
            negations(Rivals, [Holds], Conjuncts),
            conjunction(Conjuncts, Engine, Shared),
            Rules0 = [rule(Heads, Shared, Inner)|Rules1]
        ;   Rules0 = Rules1
        )
    ;   Rules0 = [rule([Node], Support, Inner)|Rules1]
    ),
    way_rules(Ways, Node, Component, Graph, Rules1, Rules).

split([], _, _, Nodes, Nodes, []).
split([Literal|Literals], Component, Graph, Nodes0, Nodes, Outside0) :-
    Graph = graph(Base, _, Marks, _),
    (   Literal > Base,
        Index is Literal - Base,
        arg(Index, Marks, Mark),
        nonvar(Mark),
        Mark = in(Component, Node)
    ->  split(Literals, Component, Graph, [Node|Nodes0], Nodes, Outside0)
    ;   Outside0 = [Literal|Outside],
        split(Literals, Component, Graph, Nodes0, Nodes, Outside)
    ).

add_supports([]).
add_supports([rule(Heads, Literal, Inner)|Rules]) :-
    value(Literal, Value),
    (   compound(Value)
    ->  true
    ;   support_heads(Heads, Literal, Inner)
    ),
    add_supports(Rules).

support_heads([], _, _).
support_heads([Node|Nodes], Literal, Inner) :-
    node(Node, [supports(Supports)]),
    (   Supports = [Latest|_]
    ->  support(Latest, [index(Last)]),
        Index is Last + 1
    ;   Index = 1
    ),
    new(support, [literal(Literal), head(Node), index(Index), inner(Inner)], Support),
    store(node:supports, Node, [Support|Supports]),
    add_trigger(Literal, support(Support)),
    add_dependent(Inner, Support),
    support_heads(Nodes, Literal, Inner).

add_dependent([], _).
add_dependent([Node|Nodes], Support) :-
    node(Node, [dependents(Dependents)]),
    store(node:dependents, Node, [Support|Dependents]),
    add_dependent(Nodes, Support).
