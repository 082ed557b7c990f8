:- module(paribus_prolog_messages, []).
:- use_module('../../common/errors', [message_text/2]).
:- use_module('../../syntax/print', [formula_text/3, term_text/2]).

/** <module> The wording of what Prolog's constructs refuse */

:- multifile paribus_errors:wording//1.

paribus_errors:wording(Message) --> wording(Message).

wording(refused_if_reached(Message)) -->
    { message_text(Message, Text) },
    ['a question that reaches this will be refused: ~w'-[Text]].
wording(no_prolog_reading) -->
    ['findall/3, once/1, if-then-else and their kin follow rules as Prolog does, and Prolog has no reading for this'].
wording(classical_operand) -->
    ['a built-in or a constraint cannot stand under a classical connective; use `not`, `,` and `;`'].
wording(not_settled(Signature)) -->
    signature(Signature),
    [' is not settled: it may differ from model to model, and findall/3, forall/2, aggregate_all/3, once/1, ',
     'call/N, if-then-else and table modes need one answer; use `not`, #count or #sum'].
wording(endless_recursion(Signature)) -->
    signature(Signature),
    [' calls itself without end when its rules are followed as Prolog follows them; add `:- table '],
    signature(Signature), ['.`'].
wording(table_through_negation(Signature)) -->
    ['the table of '], signature(Signature), [' is needed by a negation or a condition within its own rules'].
wording(unknown_order(table(Signature))) -->
    ['the result depends on the order of the answers of '], signature(Signature),
    [', which Prolog does not promise; sort them, or use aggregate_all/3'].
wording(unknown_order(clauses(Signature))) -->
    ['the result depends on the order of a fact and a rule of '], signature(Signature),
    [', which is not known; put them on separate lines of one file'].
wording(perhaps_unbound(Name)) -->
    ['Prolog\'s result here depends on whether ~w has a value yet, which is not certain; bind it first'-[Name]].
wording(no_value(input(Name))) -->
    variable(Name), [' needs a value here, as Prolog\'s result depends on whether it has one; bind it first'].
wording(no_value(constrained(Name))) -->
    variable(Name), [' has no value here, and a CLP constraint needs one; only `query`, `run` and `why` ',
                     'can leave it open, so bind it to a number'].
wording(no_value(constraint(Formula, Names))) -->
    { formula_text(Formula, Names, Text) },
    ['the CLP constraint `~w` is reached without enough values to decide it; only `query`, `run` and `why` '-[Text],
     'can leave it open, so bind its variables, or all but one in a linear equation'].
wording(no_value(answer(Formula, Names))) -->
    { formula_text(Formula, Names, Text) },
    ['`~w` has an answer that leaves a variable without a value; bind more of its arguments first'-[Text]].
wording(no_value(operand(Formula))) -->
    { formula_text(Formula, [], Text) },
    ['`~w` is reached, in Prolog\'s order of goals, before its variables have values; bind them first'-[Text]].
wording(no_value(negation)) -->
    ['a negation is reached, in Prolog\'s order of goals, before its variables have values; bind them first'].
wording(unknown_procedure(Signature)) -->
    ['this calls '], signature(Signature), [', which nothing defines; define it or declare it with #defined'].
wording(no_value(goal)) --> ['a variable is called as a goal, and has no value'].
wording(no_number(Formula)) -->
    { formula_text(Formula, [], Text) },
    ['`~w` has no value: it needs numbers, and no division by zero'-[Text]].
wording(held_expression(Term)) -->
    { term_text(Term, Text) },
    ['a variable of this constraint holds `~w`, which is data and is not computed; use `is` or `#=`'-[Text]].
wording(arithmetic_in_builtin(Signature)) -->
    ['an argument of '], signature(Signature), [' cannot have #eval, an interval or a pool; give it a variable'].
wording(unknown_aggregation(Function)) -->
    { term_text(Function, Text) },
    ['aggregate_all/3 with `~w` is not supported; it takes count, sum, max, min, bag and set'-[Text]].
wording(table_mode(Signature)) -->
    ['this table mode of '], signature(Signature), [' is not supported; one argument may be `min` or `max`'].
wording(unlisted(Signature)) -->
    signature(Signature), [' has facts and a table mode, so it can be asked but not listed; leave it out with #show'].
wording(too_many_steps(Limit)) -->
    ['gave up: this call may never end (more than ~D steps; --max-atoms raises the limit)'-[Limit]].
wording(not_portable(table(Signature))) -->
    !,
    ['the table mode of '], signature(Signature), [' has no translation'].
wording(not_portable(Formula)) -->
    { formula_text(Formula, [], Text) },
    ['`~w` needs Prolog\'s built-ins or constraints, and has no translation'-[Text]].

signature(-(Signature)) --> !, [-], signature(Signature).
signature(Name/Arity) --> ['~q/~w'-[Name, Arity]].

variable('_') --> !, ['a variable'].
variable(Name) --> ['~w'-[Name]].
