:- module(paribus_translate_messages, []).
:- use_module('../../syntax/print', [statement_text/3, term_text/2]).

/** <module> The wording of refusals to translate, and of comments in translations */

:- multifile paribus_errors:wording//1.

paribus_errors:wording(Message) --> wording(Message).

wording(untranslatable(Reason, Statement, Names)) -->
    ['cannot translate `'], statement(Statement, Names), ['`: '], reason(Reason).

wording(answer_sets_of_k_star) -->
    ['The answer sets are those of every consistent set of assumptions. The best sets give the extension bases.'].
wording(stands_for(Statement, Names)) --> statement(Statement, Names), ['.'].
wording(the_domain) --> ['The domain, for the variables that nothing else binds.'].
wording(no_complementary_pair) --> ['No atom holds together with its negation.'].

statement(Statement, Names) -->
    { statement_text(Statement, Names, Text) },
    ['~w'-[Text]].

reason(classical_formula) --> ['a logic program has no classical formulas'].
reason(modality) --> ['a logic program has no &k or &m'].
reason(nested_implication) --> ['a logic program has no implication in the condition of another'].
reason(list) --> ['clingo has no lists'].
reason(name(Name)) --> { term_text(Name, Text) }, ['clingo cannot spell the name ~w'-[Text]].
reason(large_integer(Value)) --> ['clingo\'s integers have 32 bits, and ~d does not fit'-[Value]].
reason(carriage_return) --> ['clingo\'s strings cannot hold a carriage return'].
reason(exact_division) --> ['clingo has no exact division; its quotients are whole'].
reason(fraction(Number)) --> { term_text(Number, Text) }, ['clingo has only integers, and ~w is none'-[Text]].
reason(operation(Op)) --> ['clingo has no #~w'-[Op]].
reason(call_beyond_domain(Signature)) -->
    { Signature = -(Name/Arity) -> Sign = (-) ; Signature = Name/Arity, Sign = '' },
    ['~w~w/~d may be called with a computed term, but a rule for it has a variable that only \c
      the call binds; bind that variable in the rule\'s body'-[Sign, Name, Arity]].
