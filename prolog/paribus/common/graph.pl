:- module(paribus_graph,
          [ strong_components/3,
            numbered_components/3,
            connected_groups/2,
            connected_groups/3
          ]).
:- use_module(library(apply), [foldl/4, foldl/5, maplist/2, maplist/3]).
:- use_module(library(lists), [numlist/3]).
:- use_module(library(pairs), [group_pairs_by_key/2, pairs_keys_values/3, pairs_values/2]).
:- set_prolog_flag(optimise, true).

/** <module> Components of graphs, in linear time

library(ugraphs) has no strong components. Its transitive closure, from which they follow, takes
300 ms on a ring of 200 vertices, where this takes 1 ms.
*/

%!  strong_components(+Vertices, +Edges, -Components) is det.
%
%   Edges has From-To pairs. Each component is a list of vertices, and comes after those
%   that it has edges to.

strong_components([], _, []) :- !.
strong_components(Vertices, Edges, Components) :-
    trie_new(Numbers),
    foldl(number_vertex(Numbers), Vertices, Lists, 0, Count),
    compound_name_arguments(Successors, successors, Lists),
    maplist(add_edge(Numbers, Successors), Edges),
    numlist(1, Count, Roots),
    numbered_components(Roots, Successors, Numbered),
    compound_name_arguments(Names, vertices, Vertices),
    maplist(named_component(Names), Numbered, Components).

number_vertex(Numbers, Vertex, [], Previous, Number) :-
    Number is Previous + 1,
    trie_insert(Numbers, Vertex, Number).

add_edge(Numbers, Successors, From-To) :-
    trie_lookup(Numbers, From, I),
    trie_lookup(Numbers, To, J),
    arg(I, Successors, Others),
    setarg(I, Successors, [J|Others]).

named_component(Names, Component, Vertices) :-
    component_members(Component, Members),
    maplist(vertex_name(Names), Members, Vertices).

component_members(single(Member), [Member]).
component_members(cycle(Members), Members).

vertex_name(Names, Number, Vertex) :-
    arg(Number, Names, Vertex).

%!  numbered_components(+Roots, +Successors, -Components) is det.
%
%   The strong components that Roots reach, by Tarjan's algorithm. Vertices are numbers, and argument N
%   of Successors lists those of N. A component is cycle(Vertices), or single(Vertex) if it has no edge
%   within it, and comes after those that it has edges to.

numbered_components(Roots, Successors, Components) :-
    compound_name_arity(Successors, _, Count),
    compound_name_arity(Marks, marks, Count),
    visit_all(Roots, Successors, Marks, 1, _, 1, _, [], _, Components, []).

%   A vertex's mark is unbound until it is visited, its number while it is on the stack, and then `done`.
%   Low is the least number on the stack that an edge from Vertex or below it reaches, and more than
%   Number if there is none up to Number: so a vertex on no cycle is told from one with an edge to itself.

visit(Vertex, Successors, Marks, Number, Next, Low, Stack0, Stack) -->
    { arg(Vertex, Successors, Targets),
      setarg(Vertex, Marks, Number),
      Next0 is Number + 1
    },
    visit_all(Targets, Successors, Marks, Next0, Next, Next0, Low, [Vertex|Stack0], Stack1),
    (   { Low > Number }
    ->  { setarg(Vertex, Marks, done), Stack = Stack0 },
        [single(Vertex)]
    ;   { Low == Number }
    ->  { pop(Stack1, Vertex, Marks, Members), Stack = Stack0 },
        [cycle(Members)]
    ;   { Stack = Stack1 }
    ).

visit_all([], _, _, Next, Next, Low, Low, Stack, Stack) --> [].
visit_all([Vertex|Vertices], Successors, Marks, Next0, Next, Low0, Low, Stack0, Stack) -->
    { arg(Vertex, Marks, Mark) },
    (   { var(Mark) }
    ->  visit(Vertex, Successors, Marks, Next0, Next1, Reached, Stack0, Stack1),
        { Low1 is min(Low0, Reached) },
        visit_all(Vertices, Successors, Marks, Next1, Next, Low1, Low, Stack1, Stack)
    ;   { integer(Mark), Mark < Low0 }
    ->  visit_all(Vertices, Successors, Marks, Next0, Next, Mark, Low, Stack0, Stack)
    ;   visit_all(Vertices, Successors, Marks, Next0, Next, Low0, Low, Stack0, Stack)
    ).

pop([Vertex|Stack], Root, Marks, [Vertex|Members]) :-
    setarg(Vertex, Marks, done),
    (   Vertex == Root
    ->  Members = []
    ;   pop(Stack, Root, Marks, Members)
    ).

%!  connected_groups(+Pairs, -Groups) is det.
%!  connected_groups(+Pairs, -Groups, -Places) is det.
%
%   Pairs has Keys-Value pairs with ground keys. Values whose keys overlap, directly or
%   through others, land in the same group, in their original order. Places has Key-N for
%   each key, where N counts the groups from 1.

connected_groups(Pairs, Groups) :-
    connected_groups(Pairs, Groups, _).

connected_groups(Pairs, Groups, Places) :-
    trie_new(Numbers),
    number_pairs(Pairs, Numbers, Numbered, 0, Count, Keys),
    trie_destroy(Numbers),
    compound_name_arity(Marks, marks, Count),
    join(Numbered, Marks, Marked),
    name_marks(Marked, 1),
    compound_name_arguments(Marks, _, Names),
    pairs_keys_values(Places, Keys, Names),
    keysort(Marked, Sorted),
    group_pairs_by_key(Sorted, Grouped),
    pairs_values(Grouped, Groups).

number_pairs([], _, [], Count, Count, []).
number_pairs([Keys-Value|Pairs], Numbers, [Indices-Value|Numbered], Count0, Count, New0) :-
    number_keys(Keys, Numbers, Indices, Count0, Count1, New0, New),
    number_pairs(Pairs, Numbers, Numbered, Count1, Count, New).

number_keys([], _, [], Count, Count, New, New).
number_keys([Key|Keys], Numbers, [Index|Indices], Count0, Count, New0, New) :-
    (   trie_lookup(Numbers, Key, Index)
    ->  number_keys(Keys, Numbers, Indices, Count0, Count, New0, New)
    ;   Index is Count0 + 1,
        trie_insert(Numbers, Key, Index),
        New0 = [Key|New1],
        number_keys(Keys, Numbers, Indices, Index, Count, New1, New)
    ).

%   Unification is the union-find.

join([], _, []).
join([Indices-Value|Numbered], Marks, [Mark-Value|Marked]) :-
    mark(Indices, Marks, Mark),
    join(Numbered, Marks, Marked).

mark([], _, _).
mark([Index|Indices], Marks, Mark) :-
    arg(Index, Marks, Mark),
    mark(Indices, Marks, Mark).

name_marks([], _).
name_marks([Mark-_|Marked], Name) :-
    (   var(Mark)
    ->  Mark = Name, Next is Name + 1
    ;   Next = Name
    ),
    name_marks(Marked, Next).
