:- module(paribus_kb_facts,
          [ facts_init/1,
            fact_goal/4,
            fact_key/2,
            fact/3,
            fact_count/3,
            assert_facts/3,
            assert_fact/4,
            expect_facts/2,
            forget_empty_predicate/2,
            retract_fact/3
          ]).
:- use_module(library(lists), [append/3]).
:- use_module(literals, [key_literal/2, literal_arguments/2, literal_key/2]).
:- set_prolog_flag(optimise, true).

/** <module> Plain facts, as indexed Prolog clauses

The facts of a predicate are the clauses of a dynamic predicate named by its key, in a
module of the knowledge base's own. An extra integer argument, the *place*, tells where a
fact was read.
*/

%!  facts_init(+Module) is det.
%
%   Prepares Module to hold facts.

facts_init(Module) :-
    dynamic([Module:put_fact/2, Module:put_fact/3, Module:fact_key/1]).

%!  fact_goal(+Module, +Literal, ?Place, -Goal) is det.
%
%   Goal looks Literal up, and also sees facts that arrive later.

fact_goal(Module, Literal, Place, Module:Goal) :-
    literal_key(Literal, Key),
    literal_arguments(Literal, Arguments),
    append(Arguments, [Place], All),
    Goal =.. [Key|All],
    functor(Goal, _, Arity),
    (   current_predicate(Module:Key/Arity)
    ->  true
    ;   dynamic(Module:Key/Arity)
    ).

%!  fact_key(+Module, ?Key) is nondet.
%
%   The predicate Key has had a fact.

fact_key(Module, Key) :-
    Module:fact_key(Key).

%!  fact(+Module, ?Literal, ?Place) is nondet.
%
%   Literal is a fact that was stored with Place.

fact(Module, Literal, Place) :-
    (   var(Literal)
    ->  Module:fact_key(Key), key_literal(Key, Literal)
    ;   literal_key(Literal, Key), Module:fact_key(Key)
    ),
    fact_goal(Module, Literal, Place, Goal),
    call(Goal).

%!  fact_count(+Module, +Key, -Count) is det.
%
%   The predicate Key has Count facts, repeats included.

fact_count(Module, Key, Count) :-
    (   Module:fact_key(Key),
        key_literal(Key, Literal),
        fact_goal(Module, Literal, _, Goal),
        predicate_property(Goal, number_of_clauses(Clauses))
    ->  Count = Clauses
    ;   Count = 0
    ).

%!  assert_facts(+Pairs, +Module, +Base) is det.
%
%   Adds each Line-Literal with the place Base + Line.

assert_facts([], _, _).
assert_facts([Line-Literal|Pairs], Module, Base) :-
    Place is Base + Line,
    (   Module:put_fact(Literal, Place)
    ->  true
    ;   new_predicate(Module, Literal), once(Module:put_fact(Literal, Place))
    ),
    assert_facts(Pairs, Module, Base).

%!  assert_fact(+Module, +Literal, +Place, -Reference) is det.
%
%   Adds one fact, which erase/1 can take away again.

assert_fact(Module, Literal, Place, Reference) :-
    (   Module:put_fact(Literal, Place, Reference)
    ->  true
    ;   new_predicate(Module, Literal), once(Module:put_fact(Literal, Place, Reference))
    ).

%!  expect_facts(+Module, +Literal) is det.
%
%   From now on the predicate of Literal counts as one that has had a fact.

expect_facts(Module, Literal) :-
    literal_key(Literal, Key),
    (   Module:fact_key(Key)
    ->  true
    ;   new_predicate(Module, Literal)
    ).

%!  forget_empty_predicate(+Module, +Literal) is det.
%
%   If the predicate of Literal has no facts, it counts as never having had any.

forget_empty_predicate(Module, Literal) :-
    literal_key(Literal, Key),
    key_literal(Key, General),
    (   \+ fact(Module, General, _)
    ->  retractall(Module:fact_key(Key)),
        retractall(Module:put_fact(General, _)),
        retractall(Module:put_fact(General, _, _))
    ;   true
    ).

new_predicate(Module, Literal) :-
    literal_key(Literal, Key),
    key_literal(Key, General),
    fact_goal(Module, General, Place, Module:Goal),
    sig_atomic(( assertz(Module:fact_key(Key)),
                 assertz(Module:(put_fact(General, Place) :- assertz(Goal))),
                 assertz(Module:(put_fact(General, Place, Reference) :- assertz(Goal, Reference))) )).

%!  retract_fact(+Module, +Literal, ?Place) is det.
%
%   Removes every copy of Literal whose place matches Place.

retract_fact(Module, Literal, Place) :-
    fact_goal(Module, Literal, Place, Goal),
    retractall(Goal).
