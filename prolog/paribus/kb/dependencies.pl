:- module(paribus_kb_dependencies,
          [ dependency_graph/5,
            clause_key/2,
            clause_use/4,
            violation_literal/2,
            dependency/3,
            positive_path/1,
            descends/3
          ]).
:- use_module(library(lists), [member/2]).
:- use_module(library(occurs), [sub_var/2]).
:- use_module('../common/graph', [strong_components/3]).
:- use_module('../common/records', [goal_expansion/2]).
:- use_module(core, [head_condition/2, head_occurrence/3, occurrence/4]).
:- use_module(literals, [complement/2, literal_key/2]).
:- use_module(messages, []).
:- use_module(values, [evaluable/1]).

/** <module> Which predicates depend on which

A clause that derives nothing, such as a constraint, is filed under a predicate of its own.
*/

%!  dependency_graph(+Rows, -Pairs, -Keys, -Edges, -Loops) is det.
%
%   Pairs has Key-Row for each predicate that a row helps to define, by key. Keys are the vertices
%   and edge(From, To, Path) the edges, both sorted. The trie Loops takes each key on a positive
%   cycle to a name for its component.

dependency_graph(Rows, Pairs, Keys, Edges, Loops) :-
    findall(Key-Row, (member(Row, Rows), clause_key(Row, Key)), Pairs0),
    keysort(Pairs0, Pairs),
    findall(Edge, (member(Row, Rows), row_edge(Row, Edge)), Edges0),
    sort(Edges0, Edges),
    findall(Key, (member(Key-_, Pairs) ; member(edge(_, Key, _), Edges)), Keys0),
    sort(Keys0, Keys),
    loops(Keys, Edges, Loops).

row_edge(Row, edge(Key, To, Path)) :-
    findall(Used-By, dependency(Row, Used, By), All),
    sort(All, Uses),
    clause_key(Row, Key),
    member(To-Path, Uses).

%!  clause_key(+Row, -Key) is nondet.
%
%   The clause helps to define the predicate Key.

clause_key(Row, Key) :-
    row(Row, [head(Head)]),
    findall(Each, head_key(Head, Each), All),
    sort(All, Keys),
    (   Keys == []
    ->  violation_literal(Row, Literal),
        literal_key(Literal, Key)
    ;   member(Key, Keys)
    ).

head_key(Head, Key) :-
    head_occurrence(Head, lit(Literal), _),
    literal_key(Literal, Key).

%!  violation_literal(+Row, -Literal) is det.
%
%   The made-up head of a clause that derives nothing.

violation_literal(Row, Literal) :-
    row(Row, [id(Id), variables(Variables)]),
    atom_concat('$violated', Id, Name),
    Literal =.. [Name|Variables].

%!  clause_use(+Row, -Leaf, -Path, -Beside) is nondet.
%
%   As occurrence/4, for everything that Row tests.

clause_use(Row, Leaf, Path, Beside) :-
    row(Row, [body(Body)]),
    occurrence(some([], Body), Leaf, Path, Beside).
clause_use(Row, Leaf, [if|Path], Beside) :-
    row(Row, [head(Head)]),
    head_condition(Head, Item),
    occurrence(Item, Leaf, Path, Beside).

%!  dependency(+Row, -Key, -Path) is nondet.
%
%   What Row derives depends on the predicate Key, by a Path as in occurrence/4. The predicates
%   of one head depend on each other, by the path [head]. Classical reasoning can lead from
%   either sign of an atom to the rest of its formula.

dependency(Row, Key, Path) :-
    clause_use(Row, lit(Literal), Path, _),
    ( Other = Literal ; memberchk(fml, Path), complement(Literal, Other) ),
    literal_key(Other, Key).
dependency(Row, Key, [Link]) :-
    row(Row, [head(Head)]),
    Head \= lit(_), Head \= choice(_),
    head_occurrence(Head, lit(Literal), _),
    (   head_occurrence(Head, fml(_), _)
    ->  Link = fml, ( Other = Literal ; complement(Literal, Other) )
    ;   Link = head, Other = Literal
    ),
    literal_key(Other, Key).

%!  positive_path(+Path) is semidet.
%
%   A dependency by Path can be part of a derivation.

positive_path(Path) :-
    \+ memberchk(not, Path),
    Path \== [head].

loops(Keys, Edges, Loops) :-
    findall(From-To, (member(edge(From, To, Path), Edges), positive_path(Path)), Arcs),
    strong_components(Keys, Arcs, Components),
    trie_new(Loops),
    forall(member(Key-Key, Arcs), trie_update(Loops, Key, Key)),
    forall(( member(Component, Components), Component = [Name, _|_], member(Key, Component) ),
           trie_update(Loops, Key, Name)).

%!  descends(+Pairs, +Edges, +Uses) is semidet.
%
%   In the Key-Row Pairs, one argument never grows along Edges and shrinks at each that is not
%   plainly positive, so the ground program has no cycle through such an edge. Uses is `any`,
%   or `positive` to leave negative uses out.

descends(Pairs, Edges, Uses) :-
    findall(To, member(edge(_, To, _), Edges), Keys0),
    sort(Keys0, Keys),
    between(1, 8, Position),
    forall(member(_-Row, Pairs), clause_descends(Row, Keys, Uses, Position)),
    !.

clause_descends(Row, Keys, Uses, Position) :-
    row(Row, [head(Head)]),
    sole_literal(Head, Literal),
    literal_argument(Position, Literal, Outer),
    forall(( clause_use(Row, lit(Used), Path, Beside), literal_key(Used, Key), memberchk(Key, Keys),
             counts(Uses, Path) ),
           ( literal_argument(Position, Used, Inner), step_descends(Inner, Outer, Path, Beside) )).

sole_literal(lit(Literal), Literal).
sole_literal(choice(Literal), Literal).

counts(any, _).
counts(positive, Path) :- positive_path(Path).

step_descends(Inner, Outer, Path, _) :-
    Inner == Outer,
    !,
    Path == [].
step_descends(Inner, Outer, _, Beside) :-
    member(Items, Beside),
    smaller(Inner, Outer, Items).

literal_argument(Position, -Atom, Argument) :-
    !,
    compound(Atom),
    arg(Position, Atom, Argument).
literal_argument(Position, Atom, Argument) :-
    compound(Atom),
    arg(Position, Atom, Argument).

smaller(Inner, Outer, _) :-
    sub_var(Inner, Outer).
smaller(Inner, Outer, Body) :-
    member(cmp(=, Result, Expression), Body),
    evaluable(Expression),
    Expression = '$op'(Op, Operand, Step),
    integer(Step), Step > 0,
    ( Op == (-), Result-Operand == Inner-Outer ; Op == (+), Result-Operand == Outer-Inner ).
