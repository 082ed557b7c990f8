:- module(paribus_unknown_messages, []).
:- use_module('../syntax/print', [term_text/2]).

/** <module> The wording of what goes wrong with unknowns */

:- multifile paribus_errors:wording//1.

paribus_errors:wording(Message) --> wording(Message).

wording(undecidable(Reason)) -->
    reason(Reason).
wording(asked_twice(Atom)) -->
    { term_text(Atom, Text) },
    ['`~w` is asked for twice, with different types or choices'-[Text]].
wording(no_choices) -->
    ['this #ask has nothing to choose from'].
wording(derived_value(Atom)) -->
    { term_text(Atom, Text) },
    ['this rule can give `~w` a value, but an #ask says that it has one unknown value; '-[Text],
     'narrow the conditions of the #ask, or ask for what the rule needs'].
wording(too_many_sums(Most)) -->
    ['gave up: with its unknowns this aggregate has more than ~D possible values'-[Most]].
wording(endless_unknowns(Literal)) -->
    { ( Literal = -Atom -> true ; Atom = Literal ), functor(Atom, Name, Arity) },
    ['gave up on ~q/~d, which keeps giving new cases; a recursion over an unknown needs a bound'-
     [Name, Arity]].
wording(too_many_searches(Most)) -->
    ['gave up: the unknowns split the guesses into more than ~D cases; give some of them values'-[Most]].

reason(product) --> ['a product of two unknowns cannot be decided'], give_one.
reason(divisor) --> ['a division by an unknown cannot be decided'], give_one.
reason(operator(Op)) --> ['the operation `~w` cannot be decided on an unknown'-[Op]], give_it.
reason(interval) --> ['an interval that ends at an unknown cannot be listed'], give_it.
reason(whole_division) -->
    ['whole division and remainders need integers, and this unknown may be a fraction; ',
     'ask for an #integer, or use `#division exact.`'].
reason(periods) --> ['a number of days, months or years must be whole, and this unknown may be a fraction'].
reason(two_dates(Op)) --> ['#~w of two unknowns cannot be decided'-[Op]], give_one.
reason(built_date) --> ['a date with an unknown year, month or day may not exist; ask for a #date'].
reason(built_in) --> ['a built-in of Prolog cannot be decided on unknowns'].
reason(domain) -->
    ['a variable ranges over all terms, and an unknown number or date could be any of them; ',
     'bind the variable with a literal'].
reason(asked_about_unknown) --> ['what an #ask is about cannot itself be an unknown number or date'].
reason(guessed_ask) --> ['the conditions of an #ask cannot depend on a guess, an assumption or an abducible'].
reason(external) --> ['beside unknowns, the conditions of an #external cannot depend on them or on a guess'].
reason(equality) --> ['#equality cannot be used beside unknowns'].
reason(cost) --> ['the weight or the priority of a weak constraint cannot be an unknown number'].

give_one --> ['; give one of them a value'].
give_it --> ['; give it a value'].
