:- module(paribus_steps,
          [ builder_new/1,
            builder_steps/2,
            add_step/4,
            claim_steps/4,
            mentioned_atom/3
          ]).
:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(library(apply), [foldl/4]).
:- use_module(library(lists), [list_to_set/2, member/2]).
:- use_module(library(occurs), [sub_term/2]).
:- use_module(claims, [describe/4, inline/3]).
:- use_module(witness, [other_model/3, witness_id/2]).

/** <module> An explanation as a list of numbered steps

A step's children have smaller numbers than the step, so a subproof that is used twice is there
once, and no step lies beneath itself. A claim that comes up again while it is being explained,
which can only be through a negation or a modality, becomes a leaf of the kind `recurs`.
*/

%   A refutation can go on for ever, as that of n(-1) does under `n(X+1) :- n(X)`, and under
%   `p(X) :- p(g(X,X))` its terms double at each level.

deepest_refutation(60).
most_refutations(5000).
most_growth(1000).

%!  builder_new(-Builder) is det.

builder_new(builder(Steps, Memo, 0, 0, 0)) :-
    trie_new(Steps),
    trie_new(Memo).

%!  builder_steps(+Builder, -Steps) is det.

builder_steps(builder(Trie, _, Count, _, _), Steps) :-
    findall(Step, ( between(1, Count, Id), trie_lookup(Trie, Id, Step) ), Steps).

%!  add_step(+Builder, +Fields, +Children, -Id) is det.

add_step(Builder, Fields, Children, Id) :-
    Builder = builder(Steps, _, Count, _, _),
    Id is Count + 1,
    nb_setarg(3, Builder, Id),
    put_dict(_{id: Id, children: Children}, Fields, Step),
    trie_insert(Steps, Id, Step).

%!  mentioned_atom(+Builder, +Witness, -Atom) is nondet.

mentioned_atom(builder(_, Memo, _, _, _), Witness, Atom) :-
    witness_id(Witness, Id),
    member(Claim, [true(Atom), false(Atom)]),
    trie_gen(Memo, Id-Claim, _).

%!  claim_steps(+Builder, +Witness, +Claims, -Ids) is det.

claim_steps(Builder, Witness, Claims, Ids) :-
    steps(Builder, Witness, 0, Claims, Ids).

steps(Builder, Witness, Depth, Claims, Ids) :-
    phrase(foldl(step(Builder, Witness, Depth), Claims), All),
    list_to_set(All, Ids).

step(Builder, Witness, Depth, Claim) -->
    (   { Claim = in(Model, Claims) }
    ->  { other_model(Witness, Model, Other) }, foldl(step(Builder, Other, Depth), Claims)
    ;   { inline(Claim, Witness, Claims) }
    ->  foldl(step(Builder, Witness, Depth), Claims)
    ;   { own_step(Builder, Witness, Depth, Claim, Id) }, [Id]
    ).

own_step(Builder, Witness, Depth0, Claim, Id) :-
    arg(2, Builder, Memo),
    witness_id(Witness, WitnessId),
    (   trie_lookup(Memo, WitnessId-Claim, Found), \+ ( Found == open, Claim = attempt(_, _, _, _) )
    ->  ( Found == open -> leaf(Builder, Witness, recurs(Claim), Id) ; Id = Found )
    ;   Claim = false(Atom), Atom \= '$formula'(_), exhausted(Builder, Depth0, Atom)
    ->  leaf(Builder, Witness, unexplored(Atom), Id)
    ;   trie_update(Memo, WitnessId-Claim, open),
        ( Claim = false(_) -> Depth is Depth0 + 1 ; Depth = Depth0 ),
        copy_term(Claim, Copy),
        (   describe(Copy, Witness, Fields, Claims)
        ->  true
        ;   throw(error(domain_error(explicable_claim, Claim), _))
        ),
        steps(Builder, Witness, Depth, Claims, Children),
        add_step(Builder, Fields, Children, Id),
        trie_update(Memo, WitnessId-Claim, Id)
    ).

leaf(Builder, Witness, Claim, Id) :-
    own_step(Builder, Witness, 0, Claim, Id).

%   The builder counts the literals refuted beneath others, and has the size of the one at the top.

exhausted(Builder, Depth, Atom) :-
    aggregate_all(count, sub_term(_, Atom), Size),
    (   Depth =:= 0
    ->  nb_setarg(5, Builder, Size), fail
    ;   Builder = builder(_, _, _, Count0, First),
        Count is Count0 + 1,
        nb_setarg(4, Builder, Count),
        deepest_refutation(Deepest), most_refutations(Most), most_growth(Growth),
        once(( Depth >= Deepest ; Count > Most ; Size > 2 * First + Growth ))
    ).
