:- module(paribus_ground_messages, []).
:- use_module('../kb/messages', [predicate_name//1]).
:- use_module('../syntax/print', [term_text/2]).

/** <module> The wording of the grounder's errors and warnings */

:- multifile paribus_errors:wording//1.

paribus_errors:wording(Message) --> wording(Message).

wording(term_too_large(Literal, Limit)) -->
    ['gave up: this rule keeps building larger terms for '], predicate_name(Literal),
    [' (more than ~D cells; --max-term-size raises the limit)'-[Limit]].
wording(too_many_atoms(Literal, Limit)) -->
    ['gave up: this rule keeps deriving '], predicate_name(Literal),
    [' and may never stop (more than ~D atoms; --max-atoms raises the limit)'-[Limit]].
wording(domain_unsettled(Rounds)) -->
    ['gave up: each time the domain grows, the proof gives a new term to a variable that no body binds \c
      (~D times so far); bind it in the body, or raise --max-atoms'-[Rounds]].
wording(range_too_large(Low, High, Limit)) -->
    ['gave up: the interval ~w..~w has more than ~D values (--max-atoms raises the limit)'-[Low, High, Limit]].
wording(too_many_totals(Limit)) -->
    ['gave up: an aggregate can take more than ~D values (--max-atoms raises the limit)'-[Limit]].
wording(ranges_over_domain(Name)) -->
    variable_name(Name),
    [' ranges over every term of the program, as nothing binds it; bind it with a positive literal, ',
     'or under `not` write _ to say "there is none"'].
wording(not_a_number(date, Value)) -->
    !,
    { term_text(Value, Text) },
    ['`~w` is not a date such as date(2026,4,1), '-[Text]], consequence(arithmetic).
wording(not_a_number(Use, Value)) -->
    { term_text(Value, Text) },
    ['`~w` is not a number, '-[Text]], consequence(Use).

consequence(arithmetic) --> ['so arithmetic on it has no value, and what needs that value does not apply'].
consequence(comparison) --> ['so this comparison of numbers fails'].
consequence(weight) --> ['so the sum leaves it out'].
consequence(bound) --> consequence(order).
consequence(order) --> ['and counts as greater than every number in this comparison'].

variable_name('_') --> !, ['a variable'].
variable_name(Name) --> ['~w'-[Name]].
