:- module(paribus_steps,
          [ builder_new/1,
            all_steps/2,
            add_step/4,
            claim_steps/4,
            mentioned_atom/3
          ]).
:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(library(apply), [foldl/4]).
:- use_module(library(lists), [list_to_set/2, member/2]).
:- use_module(library(occurs), [sub_term/2]).
:- use_module(library(record), [record/1]).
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

%   The trie steps has each step by its number, and memo that number by witness and claim. Refuted counts
%   the literals refuted beneath others, and top_size is the size of the one above them all.

:- record(builder(steps, memo, count=0, refuted=0, top_size=0)).

%!  builder_new(-Builder) is det.
%
%   Builder has no steps yet. Those that are added survive backtracking.

builder_new(Builder) :-
    trie_new(Steps),
    trie_new(Memo),
    make_builder([steps(Steps), memo(Memo)], Builder).

%!  all_steps(+Builder, -Steps) is det.
%
%   Steps are the dicts of all steps, in the order of their numbers.

all_steps(Builder, Steps) :-
    builder_steps(Builder, Trie),
    builder_count(Builder, Count),
    findall(Step, ( between(1, Count, Id), trie_lookup(Trie, Id, Step) ), Steps).

%!  add_step(+Builder, +Fields, +Children, -Id) is det.
%
%   Adds a step with the dict Fields, above the steps whose numbers are Children.

add_step(Builder, Fields, Children, Id) :-
    builder_steps(Builder, Steps),
    builder_count(Builder, Count),
    Id is Count + 1,
    nb_set_count_of_builder(Id, Builder),
    put_dict(_{id: Id, children: Children}, Fields, Step),
    trie_insert(Steps, Id, Step).

%!  mentioned_atom(+Builder, +Witness, -Atom) is nondet.
%
%   Some step says that Atom is true in Witness, or that it is false.

mentioned_atom(Builder, Witness, Atom) :-
    builder_memo(Builder, Memo),
    witness_id(Witness, Id),
    member(Claim, [true(Atom), false(Atom)]),
    trie_gen(Memo, Id-Claim, _).

%!  claim_steps(+Builder, +Witness, +Claims, -Ids) is det.
%
%   Explains Claims about Witness, all the way down. Ids are the numbers of the topmost steps.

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
    builder_memo(Builder, Memo),
    witness_id(Witness, WitnessId),
    (   trie_lookup(Memo, WitnessId-Claim, Found), \+ ( Found == open, Claim = attempt(_, _, _, _) )
    ->  met_again(Found, Builder, Witness, Claim, Id)
    ;   Claim = false(Atom), Atom \= '$formula'(_), exhausted(Builder, Depth0, Atom)
    ->  leaf(Builder, Witness, unexplored(Atom), Id)
    ;   trie_update(Memo, WitnessId-Claim, open),
        depth_beneath(Claim, Depth0, Depth),
        copy_term(Claim, Copy),
        (   describe(Copy, Witness, Fields, Claims)
        ->  true
        ;   throw(error(domain_error(explicable_claim, Claim), _))
        ),
        steps(Builder, Witness, Depth, Claims, Children),
        add_step(Builder, Fields, Children, Id),
        trie_update(Memo, WitnessId-Claim, Id)
    ).

met_again(open, Builder, Witness, Claim, Id) :- !, leaf(Builder, Witness, recurs(Claim), Id).
met_again(Id, _, _, _, Id).

depth_beneath(false(_), Depth0, Depth) :- !, Depth is Depth0 + 1.
depth_beneath(_, Depth, Depth).

leaf(Builder, Witness, Claim, Id) :-
    own_step(Builder, Witness, 0, Claim, Id).

exhausted(Builder, Depth, Atom) :-
    aggregate_all(count, sub_term(_, Atom), Size),
    (   Depth =:= 0
    ->  nb_set_top_size_of_builder(Size, Builder), fail
    ;   builder_refuted(Builder, Count0), builder_top_size(Builder, First),
        Count is Count0 + 1,
        nb_set_refuted_of_builder(Count, Builder),
        deepest_refutation(Deepest), most_refutations(Most), most_growth(Growth),
        once(( Depth >= Deepest ; Count > Most ; Size > 2 * First + Growth ))
    ).
