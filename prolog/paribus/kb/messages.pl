:- module(paribus_kb_messages, [predicate_name//1]).
:- use_module('../syntax/print', [statement_text/3, term_text/2]).

/** <module> The wording of errors in storing statements and in evaluating terms */

:- multifile paribus_errors:wording//1.

paribus_errors:wording(Message) --> wording(Message).

wording(constant_redefined(Name)) -->
    ['the constant ~w already has another value'-[Name]].
wording(constant_cycle(Name)) -->
    ['the constant ~w is defined in terms of itself'-[Name]].
wording(not_stored(Statement, Names)) -->
    { statement_text(Statement, Names, Text) },
    ['the knowledge base has no statement `~w.`'-[Text]].
wording(refused_operation(Operation, Reason)) -->
    { term_text(Operation, Text) },
    ['cannot work out ~w: '-[Text]], refusal(Reason).
wording(division_unsaid(Decimal)) -->
    ['there are decimals'], place(Decimal),
    [', so this file must say what `/` means: `#division exact.` makes 7/2 3.5, and `#division integer.` makes it 3'].
wording(division_outside_file(What)) -->
    ['beside fractions, `/` in a ~w is in doubt; write #exact(A,B), or #div(A,B) for the whole quotient'-[What]].
wording(huge_power(A, B)) -->
    { base_text(A, Base) },
    ['gave up: ~w to the power ~w is too large'-[Base, B]].

place(at(File, Line, _)) --> !, [' (~w, line ~d)'-[File, Line]].
place(_) --> [].

refusal(whole_division) -->
    ['this division is for integers; for the exact quotient write #exact(A,B), or `#division exact.` in the file'].
refusal(remainder) --> ['a whole quotient and its remainder are for integers; round with #floor first'].
refusal(bitwise) --> ['bitwise operations are for integers'].
refusal(exponent) --> ['the exponent must be an integer, since a root need not be an exact number'].
refusal(places) --> ['the number of places must be an integer'].
refusal(periods) --> ['the number of days, months or years must be an integer'].
refusal(no_such_date(Date)) --> { term_text(Date, Text) }, ['there is no such day as ~w'-[Text]].

base_text(Number, Text) :-
    rational(Number, Numerator, Denominator),
    msb(abs(Numerator) \/ Denominator) < 64,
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
