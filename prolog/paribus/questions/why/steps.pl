:- module(paribus_steps,
          [ claim_steps/4,
            claim_steps/5,
            mentioned_atom/3
          ]).
:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(library(apply), [foldl/4]).
:- use_module(library(lists), [list_to_set/2, member/2]).
:- use_module(library(occurs), [sub_term/2]).
:- use_module('../../ground/ground', [aside/2]).
:- use_module('../../kb/literals', [literal_key/2]).
:- use_module(builder, [add_step/4, builder_memo/2, count_refutation/2]).
:- use_module(claims, [describe/4, inline/3]).
:- use_module(phrasing, [with_users_names/3]).
:- use_module(witness, [other_model/3, witness_id/2]).

/** <module> From claims to steps, all the way down

A claim that comes up again while it is being explained, which can only be through a negation or a
modality, becomes a leaf of the kind `recurs`.

The way down is above(Source, Refuted). Source is the nearest rule or goal, and Refuted has
refuted(Key, Size, Growths) for the false literals on the way, nearest first. Growths counts the times
that a literal was larger than all of its predicate before it.
*/

%   A refutation can go on for ever, as that of n(-1) does under `n(X+1) :- n(X)`, and under
%   `p(X) :- p(g(X,X))` its terms double at each level.

deepest_refutation(60).
most_refutations(5000).
most_growths(2).

%!  mentioned_atom(+Builder, +Witness, -Atom) is nondet.
%
%   Some step says that Atom is true in Witness, or that it is false.

mentioned_atom(Builder, Witness, Atom) :-
    builder_memo(Builder, Memo),
    witness_id(Witness, Id),
    member(Claim, [true(Atom), false(Atom)]),
    trie_gen(Memo, Id-Claim, _).

%!  claim_steps(+Builder, +Witness, +Claims, -Ids) is det.
%!  claim_steps(+Builder, +Witness, +Goal, +Claims, -Ids) is det.
%
%   Explains Claims about Witness. Ids are the numbers of the topmost steps. Goal is the leaf that they come from.

claim_steps(Builder, Witness, Claims, Ids) :-
    claim_steps(Builder, Witness, formula(true, []), Claims, Ids).

claim_steps(Builder, Witness, Goal, Claims, Ids) :-
    steps(Builder, Witness, above(Goal, []), Claims, Ids).

steps(Builder, Witness, Above, Claims, Ids) :-
    phrase(foldl(step(Builder, Witness, Above), Claims), All),
    list_to_set(All, Ids).

step(Builder, Witness, Above, Claim) -->
    (   { Claim = in(Model, Claims) }
    ->  { other_model(Witness, Model, Other) }, foldl(step(Builder, Other, Above), Claims)
    ;   { inline(Claim, Witness, Claims) }
    ->  foldl(step(Builder, Witness, Above), Claims)
    ;   { own_step(Builder, Witness, Above, Claim, Id) }, [Id]
    ).

own_step(Builder, Witness, Above, Claim, Id) :-
    builder_memo(Builder, Memo),
    witness_id(Witness, WitnessId),
    Above = above(Source, Refuted0),
    copy_term(Claim, Copy),
    (   trie_lookup(Memo, WitnessId-Claim, Found), \+ ( Found == open, Claim = attempt(_, _, _, _) )
    ->  met_again(Found, Builder, Witness, Above, Claim, Id)
    ;   described(Copy, Builder, Witness, Refuted0, Refuted, Fields0, Claims)
    ->  trie_update(Memo, WitnessId-Claim, open),
        named(Source, Fields0, Fields),
        source_beneath(Fields, Source, Next),
        steps(Builder, Witness, above(Next, Refuted), Claims, Children),
        add_step(Builder, Fields, Children, Id),
        trie_update(Memo, WitnessId-Claim, Id)
    ;   Claim = false(Atom)
    ->  own_step(Builder, Witness, Above, unexplored(Atom), Id)
    ;   throw(error(domain_error(explicable_claim, Claim), _))
    ).

met_again(open, Builder, Witness, Above, Claim, Id) :- !, own_step(Builder, Witness, Above, recurs(Claim), Id).
met_again(Id, _, _, _, _, Id).

%   Fails for a false literal that is not followed. One that has grown may lead to what the question never needed.

described(false(Atom), Builder, Witness, Refuted, [refuted(Key, Size, Growths)|Refuted], Fields, Claims) :-
    Atom \= '$formula'(_),
    !,
    literal_key(Atom, Key),
    aggregate_all(count, sub_term(_, Atom), Size),
    growths(Refuted, Key, Size, Growths),
    within_bounds(Builder, Refuted, Growths),
    (   Growths =:= 0
    ->  describe(false(Atom), Witness, Fields, Claims)
    ;   aside([max_atoms(20 000)], describe(false(Atom), Witness, Fields, Claims))
    ).
described(Claim, _, Witness, Refuted, Refuted, Fields, Claims) :-
    describe(Claim, Witness, Fields, Claims).

growths([], _, _, 0).
growths([Nearest|Farther], Key, Size, Growths) :-
    Nearest = refuted(_, _, Former),
    (   aggregate_all(max(Each), member(refuted(Key, Each, _), [Nearest|Farther]), Largest), Size > Largest
    ->  Growths is Former + 1
    ;   Growths = Former
    ).

within_bounds(_, [], _) :- !.
within_bounds(Builder, Refuted, Growths) :-
    count_refutation(Builder, Count),
    length(Refuted, Depth),
    deepest_refutation(Deepest), most_refutations(Most), most_growths(Allowed),
    Depth < Deepest, Count =< Most, Growths < Allowed.

named(Source, Fields0, Fields) :-
    get_dict(formula, Fields0, Leaf0), Leaf0 = formula(_, [_|_]),
    !,
    with_users_names(Source, Leaf0, Leaf),
    put_dict(formula, Fields0, Leaf, Fields).
named(_, Fields, Fields).

source_beneath(Fields, _, Rule) :- get_dict(rule, Fields, Rule), Rule = statement(_, _), !.
source_beneath(_, Source, Source).
