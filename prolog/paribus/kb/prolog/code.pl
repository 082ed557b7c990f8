:- module(paribus_prolog_code,
          [ formula_code/4,
            goal_code/4,
            rule_code/4,
            goal_formula/2,
            if_then_else/4,
            own_predicate/2,
            code_part/2
          ]).
:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(occurs), [occurrences_of_var/3, sub_term/2]).
:- use_module('../../common/variables', [variables_among/3]).
:- use_module('../../syntax/prolog_formulas', [formula_raw/3, refusal/2]).
:- use_module('../../syntax/signatures', [declared_signature/2]).
:- use_module('../../syntax/tree', [needs_evaluation/1]).
:- use_module('../../syntax/well_formed', [raw_goal/5]).
:- use_module('../expand', [lift//3]).
:- use_module('../literals', [literal_formula/2]).
:- use_module('../store', [store_rule/4, store_signature/2]).
:- use_module(library, [library_needs/2, library_takes_goal/1]).

/** <module> Formulas as code for the evaluator, which takes them in the order written

  | true, false, and(A, B), or(A, B) | |
  | call(Literal), library(Goal)     | by the rules of the program, or of the list library |
  | closure(Goal, Arguments)         | call/N |
  | unify(A, B), cmp(Op, A, B), identical(A, B), type(Test, Term) | |
  | not(Code, Shared)                | Shared are the variables that also occur outside it |
  | if(Condition, Then, Else)        | with the first solution of Condition |
  | forall(Condition, Action)        | |
  | collect(Goal, How, Template, Code, Result) | How is `list`, `any_order` or a function of aggregate_all/3 |
  | refuse(Message), unlisted(Signature) | refusals; the second earns no warning |

A *scope* is kb(KB), or `library` for the rules of the list library. *Outside* is a term that has the rest of the rule.
*/

%!  own_predicate(+KB, +Signature) is semidet.
%
%   The program defines or declares Signature, which therefore is no built-in.

own_predicate(KB, Signature) :-
    member(Signed, [Signature, -(Signature)]),
    (   store_signature(KB, Signed)
    ;   member(Statement, [defined(_), ask(_, _), input(_, _, _)]),
        store_rule(KB, Statement, _, _),
        declared_signature(Statement, Signed)
    ),
    !.

%!  if_then_else(@Formula, -Condition, -Then, -Else) is semidet.
%
%   Formula is what the reader makes of Prolog's if-then-else.

if_then_else(Formula, Condition, Then, Else) :-
    subsumes_term(or(and(once(_), _), and(not(once(_)), _)), Formula),
    Formula = or(and(once(Condition), Then), and(not(once(Again)), Else)),
    Again == Condition.

%!  rule_code(+Scope, +Rule, -Head, -Code) is semidet.
%
%   Rule derives the literal Head, and nothing else, by Code.

rule_code(Scope, rule(Written, Body), Head, Code) :-
    literal_formula(_, Written),
    phrase(lift(head, Written, Lifted), Equations),
    literal_formula(Head, Lifted),
    append(Body, Equations, Formulas),
    conjunction(Formulas, Formula),
    formula_code(Scope, Formula, Head, Code).

conjunction([], true).
conjunction([First|Rest], Formula) :-
    (   Rest == []
    ->  Formula = First
    ;   Formula = and(First, Others), conjunction(Rest, Others)
    ).

%!  formula_code(+Scope, +Formula, +Outside, -Code) is det.
%
%   Code evaluates Formula as Prolog would, or refuses to.

formula_code(Scope, Formula, Outside, Code) :-
    (   code(Formula, Scope, Outside, Found)
    ->  Code = Found
    ;   Code = refuse(no_prolog_reading)
    ).

code(true, _, _, true).
code(false, _, _, false).
code(Formula, Scope, Outside, if(IfCode, ThenCode, ElseCode)) :-
    if_then_else(Formula, If, Then, Else),
    formula_code(Scope, If, Outside-Then, IfCode),
    formula_code(Scope, Then, Outside-If, ThenCode),
    formula_code(Scope, Else, Outside, ElseCode).
code(and(F, G), Scope, Outside, and(A, B)) :-
    formula_code(Scope, F, Outside-G, A),
    formula_code(Scope, G, Outside-F, B).
code(or(F, G), Scope, Outside, or(A, B)) :-
    formula_code(Scope, F, Outside, A),
    formula_code(Scope, G, Outside, B).
code(not(F), Scope, Outside, not(Code, Shared)) :-
    formula_code(Scope, F, Outside, Code),
    shared_variables(F, Outside, Shared).
code(once(F), Scope, Outside, if(Code, true, false)) :-
    formula_code(Scope, F, Outside, Code).
code(prolog(cmp(=, A, B)), _, _, identical(A, B)).
code(prolog(atom(Goal)), Scope, Outside, Code) :-
    (   own_goal(Scope, Goal)
    ->  code(atom(Goal), Scope, Outside, Code)
    ;   builtin_code(Goal, Scope, Outside, Code)
    ).
code(cmp(=, A, B), _, _, unify(A, B)) :- \+ needs_evaluation(A-B).
code(cmp(Op, A, B), _, _, cmp(Op, A, B)).
code(Formula, Scope, Outside, Code) :-
    literal_formula(Literal, Formula),
    (   needs_evaluation(Literal)
    ->  phrase(lift(body, Formula, Lifted), [Equation|Equations]),
        append([Equation|Equations], [Lifted], Formulas),
        conjunction(Formulas, Plain),
        code(Plain, Scope, Outside, Code)
    ;   call_code(Scope, Literal, Code)
    ).

shared_variables(Term, Outside, Shared) :-
    term_variables(Outside, Known),
    variables_among(Term, Known, Shared).

own_goal(kb(KB), Goal) :-
    functor(Goal, Name, Arity),
    own_predicate(KB, Name/Arity).

call_code(kb(_), Literal, call(Literal)).
call_code(library, Goal, Code) :-
    (   Goal =.. [call, Closure|Arguments]
    ->  Code = closure(Closure, Arguments)
    ;   Code = library(Goal)
    ).

%!  goal_formula(@Goal, -Formula) is det.
%
%   Formula is the Prolog goal Goal, as it would be read in a body. What cannot be read gives refuse(Message).

goal_formula(Goal, Formula) :-
    catch(( formula_raw(body, Goal, Raw), raw_goal(Raw, [], nowhere, Formula, _) ),
          error(paribus(input, Message), _),
          Formula = refuse(Message)).

%!  goal_code(+Scope, @Goal, +Outside, -Code) is det.
%
%   As formula_code/4, for a Prolog goal.

goal_code(Scope, Goal, Outside, Code) :-
    goal_formula(Goal, Formula),
    (   Formula = refuse(_)
    ->  Code = Formula
    ;   formula_code(Scope, Formula, Outside, Code)
    ).

builtin_code(Goal, _, _, refuse(arithmetic_in_builtin(Name/Arity))) :-
    needs_evaluation(Goal),
    functor(Goal, Name, Arity).
builtin_code(once(Goal), Scope, Outside, if(Code, true, false)) :-
    goal_code(Scope, Goal, Outside, Code).
builtin_code(ignore(Goal), Scope, Outside, if(Code, true, true)) :-
    goal_code(Scope, Goal, Outside, Code).
builtin_code(memberchk(Element, List), _, _, if(library(member(Element, List)), true, false)).
builtin_code(tnot(Goal), Scope, Outside, Code) :-
    goal_code(Scope, \+ Goal, Outside, Code).
builtin_code(undefined, _, _, refuse(not_settled(undefined/0))).
builtin_code(forall(Condition, Action), Scope, Outside, forall(If, Then)) :-
    goal_code(Scope, Condition, Outside-Action, If),
    goal_code(Scope, Action, Outside-Condition, Then).
builtin_code(findall(Template, Goal, List), Scope, Outside, Code) :-
    (   order_unseen(Scope, List, Outside)
    ->  How = any_order
    ;   How = list
    ),
    goal_code(Scope, Goal, Outside-Template, Inner),
    Code = collect(findall(Template, Goal, List), How, Template, Inner, List).
builtin_code(aggregate_all(Function, Goal, Result), Scope, Outside, Code) :-
    (   nonvar(Function),
        aggregation(Function, How, Template, Computation)
    ->  goal_code(Scope, (Goal, Computation), Outside-Function-Template, Inner),
        Code = collect(aggregate_all(Function, Goal, Result), How, Template, Inner, Result)
    ;   Code = refuse(unknown_aggregation(Function))
    ).
builtin_code(succ(A, B), _, _, and(cmp(linear(=), B, '$op'(+, A, 1)), cmp(>=, A, 0))).
builtin_code(plus(A, B, C), _, _, cmp(linear(=), C, '$op'(+, A, B))).
builtin_code(Goal, _, _, closure(Closure, Arguments)) :-
    Goal =.. [call, Closure|Arguments].
builtin_code(Goal, _, _, type(Test, Term)) :-
    Goal =.. [Test, Term],
    memberchk(Test, [atom, number, integer, rational, atomic, compound, callable, is_list, string]).
builtin_code(Goal, _, _, library(Goal)) :-
    ( library_needs(Goal, _) ; library_takes_goal(Goal) ).
builtin_code(Goal, _, _, refuse(Message)) :-
    refusal(Goal, Message).

aggregation(count, count, true, true).
aggregation(sum(Expression), sum, Value, Value is 0 + Expression).
aggregation(max(Expression), max, Value, Value is 0 + Expression).
aggregation(min(Expression), min, Value, Value is 0 + Expression).
aggregation(max(Expression, Witness), max_witness, Value-Witness, Value is 0 + Expression).
aggregation(min(Expression, Witness), min_witness, Value-Witness, Value is 0 + Expression).
aggregation(bag(Template), list, Template, true).
aggregation(set(Template), set, Template, true).

%   All that the rule does with the list is to sort, count or add it.

order_unseen(Scope, List, Outside) :-
    var(List),
    aggregate_all(count, ( sub_term(Goal, Outside), ignores_order(Scope, Goal, List) ), Count),
    occurrences_of_var(List, Outside, Count).

ignores_order(Scope, Goal, List) :-
    compound(Goal),
    compound_name_arguments(Goal, Name, [First, _]),
    First == List,
    memberchk(Name, [sort, msort, length, sum_list, sumlist, max_list, min_list]),
    \+ own_goal(Scope, Goal).

%!  code_part(+Code, ?Part) is nondet.
%
%   Part is Code, or is in it at any depth.

code_part(Code, Code).
code_part(Code, Part) :-
    inner_codes(Code, Codes),
    member(Inner, Codes),
    code_part(Inner, Part).

inner_codes(and(A, B), [A, B]).
inner_codes(or(A, B), [A, B]).
inner_codes(not(A, _), [A]).
inner_codes(if(A, B, C), [A, B, C]).
inner_codes(forall(A, B), [A, B]).
inner_codes(collect(_, _, _, A, _), [A]).
