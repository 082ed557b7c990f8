:- module(paribus_loops, [add_loops/2]).
:- use_module('../common/graph', [numbered_components/3]).
:- use_module(clauses, [add_trigger/2, negations/3]).
:- use_module(completion, [program_literals/3, conjunction/3]).
:- use_module(minimality, [add_minimality_check/3]).
:- use_module(records, [goal_expansion/2]).
:- set_prolog_flag(optimise, true).

/** <module> The positive loops of a step

Finds the strongly connected components of the positive dependencies among a step's atoms (see
completion.pl), and builds the nodes and supports of each cyclic one. Older atoms have all their
rules already, so no loop passes through them.

Atom A is the vertex A - Base. Its argument of Marks is in(Component, Node) once it has a node.
*/

%!  add_loops(+Engine, +Step) is det.
%
%   Gives each atom of Step that lies on a positive loop a node, for unfounded.pl to keep supported.

add_loops(Engine, step(Base, Atoms, Definitions)) :-
    Count is Atoms - Base,
    compound_name_arity(Successors, successors, Count),
    link_atoms(Count, Base, Definitions, Successors, Roots),
    numbered_components(Roots, Successors, Components),
    compound_name_arity(Marks, marks, Count),
    add_components(Components, graph(Base, Definitions, Marks, Engine)).

%   Fills in Successors. Only an atom that has some can start a loop.

link_atoms(0, _, _, _, []) :- !.
link_atoms(Index, Base, Definitions, Successors, Roots0) :-
    arg(Index, Definitions, Ways),
    way_targets(Ways, Base, Targets),
    arg(Index, Successors, Targets),
    (   Targets == []
    ->  Roots0 = Roots
    ;   Roots0 = [Index|Roots]
    ),
    Previous is Index - 1,
    link_atoms(Previous, Base, Definitions, Successors, Roots).

way_targets([], _, []).
way_targets([Way|Ways], Base, Targets0) :-
    way_body(Way, Body, _),
    body_targets(Body, Base, Targets0, Targets),
    way_targets(Ways, Base, Targets).

body_targets([], _, Targets, Targets).
body_targets([Literal|Literals], Base, Targets0, Targets) :-
    (   Literal > Base
    ->  Index is Literal - Base,
        Targets0 = [Index|Targets1],
        body_targets(Literals, Base, Targets1, Targets)
    ;   body_targets(Literals, Base, Targets0, Targets)
    ).

way_body(normal(Body, Support), Body, Support).
way_body(choice(Body, Support), Body, Support).
way_body(weight(_, _, Support), [], Support).
way_body(disjunct(disjunction(_, Body, _, _), Support), Body, Support).

add_components([], _).
add_components([Component|Components], Graph) :-
    (   Component = cycle(Members)
    ->  Members = [Name|_],
        add_component(Members, Name, Graph)
    ;   true
    ),
    add_components(Components, Graph).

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
