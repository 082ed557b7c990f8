:- module(paribus_ground_classify,
          [ classify/3,
            refuse_recursive_aggregates/1,
            clause_key/2,
            clause_use/4,
            violation_literal/2
          ]).
:- use_module(library(apply), [foldl/4, maplist/2]).
:- use_module(library(lists), [max_list/2, member/2, sum_list/2]).
:- use_module(library(occurs), [sub_term/2, sub_var/2]).
:- use_module(library(pairs), [group_pairs_by_key/2]).
:- use_module('../common/errors', [input_error/2]).
:- use_module('../kb/core', [head_condition/2, head_occurrence/3, occurrence/4]).
:- use_module('../common/graph', [strong_components/3]).
:- use_module(growth, [clause_risk/3, grows_freely/2]).
:- use_module('../kb/literals', [complement/2, literal_arguments/2, literal_key/2]).
:- use_module('../kb/values', [evaluable/1]).

/** <module> What kind of evaluation each predicate needs

The result for a predicate is info(Key, Class, Rank, Loop, Size, Flags):

  - Class is `settled` when it is stratified and nothing is guessed beneath it, so that it
    has the same literals in every model. Otherwise it is `open`.
  - Rank numbers its component of the dependency graph, from the bottom up.
  - Loop names its component of the positive dependency graph, or is `none` off a cycle.
  - Size is a rough guess at its number of literals, for ordering bodies.
  - Flags may hold `odd` (on a cycle that can remove models), `introspective` (on a cycle
    through a modality), `endless` (it may have infinitely many literals), `unbounded` (its
    own recursion builds terms that no lower predicate confines), risk(N) (as in growth.pl, if
    not 0) and `facts` (it has no rules).

A clause that derives nothing, such as a constraint, is filed under a predicate of its own.
*/

:- meta_predicate classify(+, 2, -).

%!  classify(+Rows, :FactCount, -Infos) is det.
%
%   Rows has row(Id, Clause, Where) terms. Infos also has a uses(Key, Below) for each edge.

classify(Rows, FactCount, Infos) :-
    dependency_graph(Rows, Pairs, Keys, Edges, Loops),
    group_pairs_by_key(Pairs, Groups),
    trie_new(Definitions),
    forall(member(Key-Own, Groups), trie_insert(Definitions, Key, Own)),
    findall(From-To, member(edge(From, To, _), Edges), Arcs),
    strong_components(Keys, Arcs, Components),
    trie_new(Done),
    foldl(classify_component(context(Definitions, Loops, Done, FactCount)), Components, 1, _),
    findall(Info, (trie_gen(Done, _, Info) ; member(Key-Below, Arcs), Info = uses(Key, Below)), Infos).

%!  refuse_recursive_aggregates(+Rows) is det.

refuse_recursive_aggregates(Rows) :-
    dependency_graph(Rows, _, _, _, _).

dependency_graph(Rows, Pairs, Keys, Edges, Loops) :-
    findall(Key-Row, (member(Row, Rows), clause_key(Row, Key)), Pairs0),
    keysort(Pairs0, Pairs),
    findall(edge(Key, To, Path), (member(Key-Row, Pairs), dependency(Row, To, Path)), Edges0),
    sort(Edges0, Edges),
    findall(Key, (member(Key-_, Pairs) ; member(edge(_, Key, _), Edges)), Keys0),
    sort(Keys0, Keys),
    loops(Keys, Edges, Loops),
    maplist(refuse_recursive_aggregate(Loops, Pairs), Pairs).

%!  clause_key(+Row, -Key) is nondet.
%
%   The clause helps to define the predicate Key.

clause_key(Row, Key) :-
    Row = row(_, clause(Head, _, _, _), _),
    (   findall(Each, head_key(Head, Each), All), sort(All, Keys), Keys \== []
    ->  member(Key, Keys)
    ;   violation_literal(Row, Literal), literal_key(Literal, Key)
    ).

head_key(Head, Key) :-
    head_occurrence(Head, lit(Literal), _),
    literal_key(Literal, Key).

%!  violation_literal(+Row, -Literal) is det.
%
%   The made-up head of a clause that derives nothing.

violation_literal(row(Id, clause(_, _, Variables, _), _), Literal) :-
    atom_concat('$violated', Id, Name),
    Literal =.. [Name|Variables].

%!  clause_use(+Clause, -Leaf, -Path, -Beside) is nondet.
%
%   As occurrence/4, for everything that Clause tests.

clause_use(clause(_, Body, _, _), Leaf, Path, Beside) :-
    occurrence(some([], Body), Leaf, Path, Beside).
clause_use(clause(Head, _, _, _), Leaf, [if|Path], Beside) :-
    head_condition(Head, Item),
    occurrence(Item, Leaf, Path, Beside).

%   The predicates of one head depend on each other. Classical reasoning can lead from
%   either sign of an atom to the rest of its formula.

dependency(row(_, Clause, _), Key, Path) :-
    clause_use(Clause, lit(Literal), Path, _),
    ( Other = Literal ; memberchk(fml, Path), complement(Literal, Other) ),
    literal_key(Other, Key).
dependency(row(_, clause(Head, _, _, _), _), Key, [Link]) :-
    Head \= lit(_), Head \= choice(_),
    head_occurrence(Head, lit(Literal), _),
    (   head_occurrence(Head, fml(_), _)
    ->  Link = fml, ( Other = Literal ; complement(Literal, Other) )
    ;   Link = head, Other = Literal
    ),
    literal_key(Other, Key).

positive(Path) :-
    \+ memberchk(not, Path),
    Path \== [head].

loops(Keys, Edges, Loops) :-
    findall(From-To, (member(edge(From, To, Path), Edges), positive(Path)), Arcs),
    strong_components(Keys, Arcs, Components),
    trie_new(Loops),
    forall(member(Key-Key, Arcs), trie_update(Loops, Key, Key)),
    forall(( member(Component, Components), Component = [Name, _|_], member(Key, Component) ),
           trie_update(Loops, Key, Name)).

%   Counting the step before, as in `alive(T) :- #count{ ... alive(T-1) } > 2`, is no recursion
%   among ground atoms. An assignment would still need the values of its own predicate.

refuse_recursive_aggregate(Loops, Pairs, Key-row(_, Clause, Where)) :-
    (   trie_lookup(Loops, Key, Loop),
        clause_use(Clause, lit(Literal), Path, _),
        memberchk(agg, Path), positive(Path),
        literal_key(Literal, Used),
        trie_lookup(Loops, Used, Loop),
        \+ ( \+ assigns(Clause), loop_descends(Loops, Loop, Pairs) )
    ->  input_error(recursive_aggregate(Literal), Where)
    ;   true
    ).

assigns(clause(_, Body, _, _)) :-
    sub_term(Bound, Body),
    subsumes_term(bound(=, _), Bound),
    \+ ground(Bound).

loop_descends(Loops, Loop, Pairs) :-
    findall(Key-Row, ( member(Key-Row, Pairs), trie_lookup(Loops, Key, Loop) ), Own),
    findall(edge(Key, Key, []), member(Key-_, Own), Inner),
    descends(Own, Inner, positive).

classify_component(context(Definitions, Loops, Done, FactCount), Keys, Rank, Next) :-
    Next is Rank + 1,
    findall(Key-Row, (member(Key, Keys), trie_lookup(Definitions, Key, Own), member(Row, Own)), Pairs),
    findall(edge(Key, To, Path),
            ( member(Key-Row, Pairs), dependency(Row, To, Path), \+ trie_lookup(Done, To, _) ),
            Inner),
    findall(Path-Info,
            ( member(_-Row, Pairs), dependency(Row, To, Path), trie_lookup(Done, To, Info) ),
            Below),
    (   forall(member(_-Row, Pairs), guesses_nothing(Row)),
        forall(member(edge(_, _, Path), Inner), Path == []),
        forall(member(_-Info, Below), arg(2, Info, settled))
    ->  Class = settled
    ;   Class = open
    ),
    findall(Flag, flag(Flag, Pairs, Inner, Below, Loops), Flags0),
    with_risk(Pairs, Inner, Below, Done, Flags0, Flags),
    forall(member(Key, Keys),
           ( ( trie_lookup(Loops, Key, Loop) -> true ; Loop = none ),
             call(FactCount, Key, Facts),
             size(Facts, Pairs, Below, Loop, Size),
             trie_insert(Done, Key, info(Key, Class, Rank, Loop, Size, Flags)) )).

guesses_nothing(row(_, Clause, _)) :-
    Clause = clause(Head, _, _, _),
    ( Head = lit(Literal) -> Literal \= '$cost'(_, _, _) ; Head == or([]) ; Head == clash ),
    !,
    \+ ( clause_use(Clause, Leaf, _, _), Leaf \= lit(_) ).

size(Facts, [], _, _, Facts) :- !.
size(Facts, Pairs, Below, Loop, Size) :-
    findall(Each, (member(Path-info(_, _, _, _, Each, _), Below), positive(Path)), Sizes),
    max_list([10|Sizes], Largest),
    length(Pairs, Rules),
    ( Loop == none -> Factor = 2 ; Factor = 10 ),
    sum_list([Facts, Rules, Largest * Factor], Sum),
    Size is min(Sum, 1 000 000 000).

flag(facts, [], _, _, _).
flag(odd, Pairs, Inner, _, _) :-
    \+ two_coloured(Inner),
    \+ descends(Pairs, Inner, any).
flag(introspective, Pairs, Inner, _, _) :-
    once(( member(edge(_, _, Path), Inner), memberchk(modal, Path) )),
    \+ descends(Pairs, Inner, any).
flag(endless, Pairs, _, Below, Loops) :-
    once(( member(Path-info(_, _, _, _, _, Flags), Below), positive(Path), memberchk(endless, Flags)
         ; member(Key-Row, Pairs), trie_lookup(Loops, Key, _), builds_terms(Row)
         )).
flag(unbounded, Pairs, _, _, Loops) :-
    once(( member(Key-row(_, Clause, _), Pairs), trie_lookup(Loops, Key, Loop),
           grows_freely(Clause, off_loop(Loops, Loop)) )).

off_loop(Loops, Loop, Literal) :-
    literal_key(Literal, Key),
    \+ trie_lookup(Loops, Key, Loop).

with_risk(Pairs, Inner, Below, Done, Flags, [risk(Risk)|Flags]) :-
    once(( memberchk(endless, Flags)
         ; member(_-info(_, _, _, _, _, Lower), Below), memberchk(risk(_), Lower)
         ; Inner \== [], member(_-Row, Pairs), ( builds_terms(Row) ; asks_for_terms(Row) )
         )),
    !,
    findall(Each, ( member(_-row(_, Clause, _), Pairs), clause_risk(Clause, flags_so_far(Done, Flags), Each) ), Risks),
    max_list([1|Risks], Risk).
with_risk(_, _, _, _, Flags, Flags).

flags_so_far(Done, Own, Literal, Flags) :-
    literal_key(Literal, Key),
    ( trie_lookup(Done, Key, Info) -> arg(6, Info, Flags) ; Flags = Own ).

asks_for_terms(row(_, Clause, _)) :-
    clause_use(Clause, lit(Literal), _, _),
    has_pattern(Literal).

has_pattern(Literal) :-
    literal_arguments(Literal, Arguments),
    member(Argument, Arguments),
    compound(Argument), \+ ground(Argument).

builds_terms(row(_, clause(Head, Body, _, _), _)) :-
    (   head_occurrence(Head, lit(Literal), _), has_pattern(Literal)
    ;   sub_term(Item, Body), subsumes_term(cmp(=, _, _), Item),
        Item = cmp(=, A, B), ( compound(A) ; compound(B) )
    ).

%   No cycle has an odd number of negations if the predicates can be given two colours so
%   that just the negative edges change colour. Modalities are fixed within a world view.

two_coloured([]) :- !.
two_coloured(Edges) :-
    findall(Arc,
            ( member(edge(From, To, Path), Edges), \+ memberchk(modal, Path),
              parity(Path, Parity), member(Side, [0, 1]), Other is Side xor Parity,
              ( Arc = (From-Side)-(To-Other) ; Arc = (To-Other)-(From-Side) ) ),
            Arcs),
    findall(A, member(A-_, Arcs), Vertices0),
    sort(Vertices0, Vertices),
    strong_components(Vertices, Arcs, Components),
    forall(member(Component, Components),
           ( sort(1, @<, Component, Distinct), length(Component, Count), length(Distinct, Count) )).

parity(Path, Parity) :-
    (   ( memberchk(agg, Path) ; memberchk(if, Path) )
    ->  member(Parity, [0, 1])
    ;   findall(x, member(not, Path), Negations), length(Negations, Count), Parity is Count mod 2
    ).

%   The ground program has no cycle through negation if one argument never grows along
%   a cycle and shrinks at each negation.

descends(Pairs, Inner, Uses) :-
    findall(To, member(edge(_, To, _), Inner), Keys0),
    sort(Keys0, Keys),
    between(1, 8, Position),
    forall(member(_-row(_, Clause, _), Pairs), clause_descends(Clause, Keys, Uses, Position)),
    !.

clause_descends(Clause, Keys, Uses, Position) :-
    Clause = clause(Head, _, _, _),
    ( Head = lit(Literal) -> true ; Head = choice(Literal) ),
    literal_argument(Position, Literal, Outer),
    forall(( clause_use(Clause, lit(Used), Path, Beside), literal_key(Used, Key), memberchk(Key, Keys),
             ( Uses == positive -> positive(Path) ; true ) ),
           ( literal_argument(Position, Used, Inner),
             ( Inner == Outer -> Path == [] ; member(Items, Beside), smaller(Inner, Outer, Items) ) )).

literal_argument(Position, Literal, Argument) :-
    ( Literal = -Atom -> true ; Atom = Literal ),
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
