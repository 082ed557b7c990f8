:- module(paribus_trace_messages, []).
:- use_module(library(apply), [maplist/3]).
:- use_module('../../syntax/print', [statement_text/3, term_text/2]).

/** <module> The wording of the trace, and of refusals to trace */

:- multifile paribus_errors:wording//1.

paribus_errors:wording(Message) --> wording(Message).

wording(not_traceable(Statement, Names)) -->
    ['cannot trace `'], statement(Statement, Names),
    ['`: the procedure takes normal rules, constraints and abducibles'],
    ( { Statement = assume(_, _) } -> ['; trace the result of `translate --to general` instead'] ; [] ).
wording(too_large_to_trace(Most)) -->
    ['this program is too large to trace: the limit is ~D ground rules, with small terms'-[Most]].
wording(trace_too_long(Most)) -->
    ['the trace stops after ~D steps: the procedure tries the rules in every order'-[Most]].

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
