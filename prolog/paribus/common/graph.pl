:- module(paribus_graph,
          [ strong_components/3,
            connected_groups/2
          ]).
:- use_module(library(apply), [foldl/4, foldl/5, maplist/2, maplist/3]).
:- use_module(library(pairs), [group_pairs_by_key/2, pairs_values/2]).
:- set_prolog_flag(optimise, true).

/** <module> Components of graphs, in linear time */

%!  strong_components(+Vertices, +Edges, -Components) is det.
%
%   Edges has From-To pairs. Each component is a list of vertices, and comes after those
%   that it has edges to. This is Tarjan's algorithm.

strong_components(Vertices, Edges, Components) :-
    trie_new(Numbers),
    foldl(number_vertex(Numbers), Vertices, Nodes, 1, _),
    Graph =.. [nodes|Nodes],
    maplist(add_edge(Numbers, Graph), Edges),
    State = state(0, []),
    phrase(foldl(search(State), Nodes), Components).

number_vertex(Numbers, Vertex, node(Vertex, [], new), Number, Next) :-
    trie_insert(Numbers, Vertex, Number),
    Next is Number + 1.

add_edge(Numbers, Graph, From-To) :-
    trie_lookup(Numbers, From, I), arg(I, Graph, Node),
    trie_lookup(Numbers, To, J), arg(J, Graph, Successor),
    arg(2, Node, Successors),
    setarg(2, Node, [Successor|Successors]).

%   A node's third argument is `new`, the lowest index that it reaches, or `done`.

search(State, Node) -->
    (   { Node = node(_, Successors, new) }
    ->  { State = state(Index, Stack), Next is Index + 1,
          setarg(1, State, Next), setarg(2, State, [Node|Stack]), setarg(3, Node, Index) },
        foldl(follow(State, Node), Successors),
        (   { arg(3, Node, Index) }
        ->  { arg(2, State, Pending), arg(1, Node, Root), pop(Pending, Root, Component),
              setarg(2, State, Stack) },
            [Component]
        ;   []
        )
    ;   []
    ).

follow(State, Node, Successor) -->
    search(State, Successor),
    { arg(3, Successor, Reached), arg(3, Node, Lowest),
      ( integer(Reached), Reached < Lowest -> setarg(3, Node, Reached) ; true ) }.

pop([Node|Nodes], Root, [Vertex|Vertices]) :-
    setarg(3, Node, done),
    arg(1, Node, Vertex),
    ( Vertex == Root -> Vertices = [] ; pop(Nodes, Root, Vertices) ).

%!  connected_groups(+Pairs, -Groups) is det.
%
%   Pairs has Keys-Value pairs with ground keys. Values whose keys overlap, directly or
%   through others, land in the same group, in their original order.

connected_groups(Pairs, Groups) :-
    trie_new(Numbers),
    foldl(number_keys(Numbers), Pairs, Numbered, 0, Count),
    functor(Marks, marks, Count),
    maplist(join(Marks), Numbered, Marked),
    foldl(name_mark, Marked, 0, _),
    keysort(Marked, Sorted),
    group_pairs_by_key(Sorted, Grouped),
    pairs_values(Grouped, Groups).

number_keys(Numbers, Keys-Value, Indices-Value, Count0, Count) :-
    foldl(number_key(Numbers), Keys, Indices, Count0, Count).

number_key(Numbers, Key, Index, Count0, Count) :-
    (   trie_lookup(Numbers, Key, Index)
    ->  Count = Count0
    ;   Count is Count0 + 1, Index = Count, trie_insert(Numbers, Key, Index)
    ).

%   Unification is the union-find.

join(Marks, Indices-Value, Mark-Value) :-
    maplist(mark(Marks, Mark), Indices).

mark(Marks, Mark, Index) :-
    arg(Index, Marks, Mark).

name_mark(Mark-_, Count0, Count) :-
    ( var(Mark) -> Mark = Count0, Count is Count0 + 1 ; Count = Count0 ).
