:- module(paribus_translate_messages, []).
:- use_module(library(apply), [maplist/3]).
:- use_module('../../syntax/print', [statement_text/3, term_text/2]).

/** <module> The wording of refusals, of comments in translations, and of the trace
*/

:- multifile paribus_errors:wording//1.

paribus_errors:wording(Message) --> wording(Message).

wording(untranslatable(Reason, Statement, Names)) -->
    ['cannot translate `'], statement(Statement, Names), ['`: '], reason(Reason).
wording(not_traceable(Statement, Names)) -->
    ['cannot trace `'], statement(Statement, Names),
    ['`: the procedure takes normal rules, constraints and abducibles'],
    ( { Statement = assume(_, _) } -> ['; trace the result of `translate --to general` instead'] ; [] ).
wording(too_large_to_trace(Most)) -->
    ['this program is too large to trace: the limit is ~D ground rules, with small terms'-[Most]].
wording(too_many_steps(Most)) -->
    ['the trace stops after ~D steps: the procedure tries the rules in every order'-[Most]].

wording(answer_sets_of_k_star) -->
    ['The answer sets are those of every consistent set of assumptions. The best sets give the extension bases.'].
wording(stands_for(Statement, Names)) --> statement(Statement, Names), ['.'].
wording(the_domain) --> ['The domain, for the variables that nothing else binds.'].
wording(no_complementary_pair) --> ['No atom holds together with its negation.'].

wording(traced(rule(Number, Statement), _)) --> !, ['(~d) '-[Number]], statement(Statement, []), ['.'].
wording(traced(Step, sets(Depth, In, Out))) -->
    { Indent is 2 * Depth },
    ['~*c'-[Indent, 0'\s]],
    step(Step, Depth, In, Out).

step(select(Number, Statement), Depth, _, _) -->
    ['~d. select (~d) '-[Depth, Number]], statement(Statement, []), ['.'].
step(case(Case, Number, Change), _, _, _) -->
    { Change =.. [Set, Atom], term_text(Atom, Text) },
    ['   case ~d on (~d): ~w is ~w'-[Case, Number, Text, Set]].
step(propagated, _, In, Out) --> ['   in = '], set(In), [', out = '], set(Out).
step(model, _, In, _) --> ['   no rule to select: return '], set(In).
step(conflict(Atom), _, _, _) --> { term_text(Atom, Text) }, ['   fail: ~w is both in and out'-[Text]].
step(failed_case(3, Number), _, _, _) --> ['   fail: case 3 on (~d), whose body holds and whose head is out'-[Number]].
step(failed_case(5, Number), _, _, _) --> ['   fail: case 5 on (~d), a constraint whose body holds'-[Number]].
step(violated(Number), _, _, _) --> ['   fail: no rule to select, and the constraint (~d) is violated'-[Number]].

set(Atoms) -->
    { maplist(term_text, Atoms, Texts), atomic_list_concat(Texts, ', ', Inside) },
    ['{~w}'-[Inside]].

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
reason(exact_division) --> ['clingo has no exact division; use // for the integer quotient'].
reason(call_beyond_domain(Signature)) -->
    { Signature = -(Name/Arity) -> Sign = (-) ; Signature = Name/Arity, Sign = '' },
    ['~w~w/~d may be called with a computed term, but a rule for it has a variable that only \c
      the call binds; bind that variable in the rule\'s body'-[Sign, Name, Arity]].
