:- module(paribus_argument_values, [argument_values/5]).
:- use_module(library(lists), [member/2, nth1/3]).
:- use_module(library(solution_sequences), [distinct/2, limit/2]).
:- use_module('../common/records', [goal_expansion/2]).
:- use_module('../kb/core', [head_occurrence/3, occurrence/4]).
:- use_module('../kb/literals', [literal_arguments/2, literal_key/2]).
:- use_module('../kb/store', [store_fact/3, store_row/2, store_signature/2]).
:- use_module('../syntax/print', [term_text/2]).

/** <module> The values that an argument may have, for the console to offer

Nothing is derived, so that this is quick on any program. A variable of a head is followed to the
places where it stands in the body, and so down to facts.
*/

%!  argument_values(+KB, +Name, +Position, +Prefix, -Values) is det.
%
%   Values has term leaves for up to 200 values whose text starts with Prefix, for that argument of any Name/_.

argument_values(KB, Name, Position, Prefix, Values) :-
    trie_new(Seen),
    findall(term(Value),
            limit(200, distinct(Value, ( named_literal(KB, Name, Literal),
                                         value(KB, Seen, Literal, Position, Value),
                                         starts_with(Value, Prefix) ))),
            All),
    sort(All, Values).

named_literal(KB, Name, Literal) :-
    store_signature(KB, Signature),
    member(Signature-Literal, [Name/Arity-Atom, -(Name/Arity)-(-Atom)]),
    functor(Atom, Name, Arity).

starts_with(Value, Prefix) :-
    term_text(Value, Text),
    string_concat(Prefix, _, Text).

value(KB, Seen, Literal, Position, Value) :-
    literal_key(Literal, Key),
    trie_insert(Seen, Key-Position),
    argument(Literal, Position, Argument),
    (   store_fact(KB, Literal, _), Value = Argument
    ;   row(Row, [head(Head), body(Body)]),
        store_row(KB, Row),
        head_occurrence(Head, lit(Literal), Conditions),
        given_value(KB, Seen, [some([], Body)|Conditions], Argument, Value)
    ).

given_value(_, _, _, Argument, Argument) :- ground(Argument), !.
given_value(KB, Seen, Items, Argument, Value) :-
    occurrence(some([], Items), lit(Literal), [], _),
    argument(Literal, Position, Same), Same == Argument,
    most_general(Literal, General),
    value(KB, Seen, General, Position, Value).

argument(Literal, Position, Argument) :-
    literal_arguments(Literal, Arguments),
    nth1(Position, Arguments, Argument).

most_general(-Atom, -General) :- !, most_general(Atom, General).
most_general(Atom, General) :- functor(Atom, Name, Arity), functor(General, Name, Arity).
