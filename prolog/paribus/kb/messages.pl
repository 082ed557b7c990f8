:- module(paribus_kb_messages, [predicate_name//1]).
:- use_module('../syntax/print', [statement_text/3, term_text/2]).

/** <module> The wording of errors in storing statements and in evaluating terms */

:- multifile paribus_errors:wording//1.

paribus_errors:wording(Message) --> wording(Message).

wording(recursive_aggregate(Literal)) -->
    ['recursive aggregates are not supported: this one counts '], predicate_name(Literal),
    [', which depends on the head of its rule'].
wording(constant_redefined(Name)) -->
    ['the constant ~w already has another value'-[Name]].
wording(constant_cycle(Name)) -->
    ['the constant ~w is defined in terms of itself'-[Name]].
wording(not_stored(Statement, Names)) -->
    { statement_text(Statement, Names, Text) },
    ['the knowledge base has no statement `~w.`'-[Text]].
wording(fraction(A, B)) -->
    ['~w / ~w is not an integer, and fractions are not supported; // divides and rounds'-[A, B]].
wording(huge_power(A, B)) -->
    { base_text(A, Base) },
    ['gave up: ~w to the power ~w is too large'-[Base, B]].

base_text(Number, Text) :-
    msb(abs(Number)) < 64,
    !,
    term_text(Number, Text).
base_text(_, 'a huge number').

%!  predicate_name(+Literal)// is det.
%
%   The words by which a message names the predicate of Literal.

predicate_name(-Atom) --> !, ['-'], predicate_name(Atom).
predicate_name(Atom) -->
    { functor(Atom, Name, _), sub_atom(Name, 0, 1, _, $) },
    !,
    ['instances'].
predicate_name(Atom) -->
    { functor(Atom, Name, Arity) },
    ['~w/~w'-[Name, Arity]].
