:- module(paribus_locality, [surroundings/4]).
:- use_module(library(apply), [exclude/3, foldl/4, include/3, maplist/2, partition/4]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module('../common/formulas', [formula_atoms//1, rule_atoms/2]).
:- use_module('../common/graph', [numbered_components/3, strong_components/3]).
:- use_module(session, [session_memo/4, session_shape/2]).
:- use_module(truth, [holds/2, set_model/3]).

/** <module> When a step from one model to another can be made elsewhere too

A set of atoms is a stable model just if it is one of each *block*, given the other atoms. A block
is a constraint, or the rules of a component of the positive dependency graph. So a change between
two models can be made to any model that agrees with the first on the blocks that it touches.
Atoms that only *observe* the others, by rules that can rule nothing out, follow any change and are in no block.
*/

%!  surroundings(+Session, +Model0, +Model, -Atoms) is det.
%
%   Atoms are those of the blocks that mention an atom on which the models differ.

surroundings(Session, Model0, Model, Atoms) :-
    session_shape(Session, Shape),
    session_memo(Session, blocks, blocks(Shape), Blocks),
    Shape = shape(Count, _),
    findall(Block,
            ( between(1, Count, Atom), arg(Atom, Model0, Value), \+ arg(Atom, Model, Value),
              trie_gen(Blocks, in(Atom, Block), _) ),
            Touched0),
    sort(Touched0, Touched),
    findall(Atom, ( member(Block, Touched), trie_gen(Blocks, has(Block, Atom), _) ), All),
    sort(All, Atoms).

blocks(shape(Count, All), Blocks) :-
    findall(Atom, between(1, Count, Atom), Atoms),
    without_observers(Count, Atoms, All, Rules),
    findall(From-To, ( member(Rule, Rules), positive_edge(Rule, From, To) ), Edges),
    strong_components(Atoms, Edges, Components),
    trie_new(Blocks),
    forall(( member(Component, Components), Component = [Name|_], member(Atom, Component) ),
           trie_insert(Blocks, component(Atom), Name)),
    foldl(add_rule(Blocks), Rules, 1, _).

%   An atom matters if it is on a cycle, in any rule but a normal one, or in the body for one that matters.

without_observers(Count, Atoms, All, Rules) :-
    exclude(inert, All, Active),
    partition(normal, Active, Normal, Others),
    length(Lists, Count),
    maplist(=([]), Lists),
    compound_name_arguments(Successors, successors, Lists),
    maplist(add_successors(Successors), Normal),
    numbered_components(Atoms, Successors, Components),
    findall(Atom,
            (   member(cycle(Cycle), Components), member(Atom, Cycle)
            ;   member(Rule, Others), rule_atoms(Rule, Own), member(Atom, Own)
            ),
            Roots),
    numbered_components(Roots, Successors, Reached),
    findall(Atom, ( member(single(Atom), Reached) ; member(cycle(Cycle), Reached), member(Atom, Cycle) ), Needed),
    set_model(Count, Needed, Mattering),
    include(derives_one_of(Mattering), Normal, Kept),
    append(Others, Kept, Rules).

inert(rule(watch, _)).
inert(rule(cost(_, _), _)).

normal(rule(Head, _)) :-
    integer(Head),
    Head > 0.

add_successors(Successors, rule(Head, Body)) :-
    arg(Head, Successors, Old),
    phrase(formula_atoms(and(Body)), New, Old),
    setarg(Head, Successors, New).

derives_one_of(Atoms, rule(Head, _)) :-
    holds(Atoms, Head).

%   The atoms of one head lead to each other through the first of them.

positive_edge(rule(Head, Body), From, To) :-
    phrase(formula_atoms(Head), [First|Others]),
    (   member(Other, Others), ( From-To = First-Other ; From-To = Other-First )
    ;   exclude(negative, Body, Positive), phrase(formula_atoms(and(Positive)), Atoms),
        From = First, member(To, Atoms)
    ).

negative(not(_)).

add_rule(Blocks, Rule, Number, Next) :-
    Next is Number + 1,
    arg(1, Rule, Head),
    rule_block(Head, Number, Blocks, Block),
    rule_atoms(Rule, Atoms),
    forall(member(Atom, Atoms),
           ( trie_update(Blocks, in(Atom, Block), true), trie_update(Blocks, has(Block, Atom), true) )).

rule_block(Head, _, Blocks, Block) :-
    phrase(formula_atoms(Head), [First|_]),
    !,
    trie_lookup(Blocks, component(First), Block).
rule_block(_, Number, _, rule(Number)).
