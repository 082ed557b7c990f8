:- module(paribus_prolog_steps, [describe_prolog/4, inline_prolog/2]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [append/3, list_to_set/2, member/2]).
:- use_module('../../ground/ground', [possible/3]).
:- use_module('../../kb/literals', [literal_formula/2]).
:- use_module('../../kb/prolog/natives', [native_field/2, native_literal/1, pack_native/3, unpack_native/2]).
:- use_module('../shared/display', [where_dict/2]).
:- use_module(witness, [witness_view/2]).

/** <module> The steps for Prolog's built-ins

The evaluator traces what it does (ground/prolog/evaluator.pl), and each of its nodes is a claim traced(Node).
*/

most_cases(20).

%!  inline_prolog(+Claim, -Claims) is semidet.
%
%   Claim is about a native literal that nobody wrote, and needs no step.

inline_prolog(true(Native), []) :-
    native_field(Native, formula(true)).

%!  describe_prolog(+Claim, +Witness, -Fields, -Claims) is semidet.
%
%   As describe/4, for a native literal or a node of its trace.

describe_prolog(Claim, Witness, Fields, Claims) :-
    Claim =.. [Truth, Native],
    memberchk(Truth, [true, false]),
    native_literal(Native),
    !,
    unpack_native(Native, Own),
    memberchk(formula(Formula), Own),
    memberchk(code(Code), Own),
    memberchk(names(Names), Own),
    trace(Witness, Native, Truth, Trace),
    native_step(Truth, Code, formula(Formula, Names), Trace, Witness, Fields, Claims).
describe_prolog(traced(Node), _, Fields, Claims) :-
    node(Node, Fields, Trace),
    claims(Trace, Claims).

trace(Witness, Native, Truth, Trace) :-
    functor(Native, Name, Arity),
    functor(General, Name, Arity),
    arg(1, Native, Packed),
    General =.. [_, Packed|Variables],
    unpack_native(General, Fields),
    pack_native([Found|Variables], [explain(Truth, Found)|Fields], Asking),
    Asking =.. [_, Repacked|_],
    Native =.. [_, _|Values],
    Call =.. [Name, Repacked, Trace|Values],
    witness_view(Witness, View),
    once(possible(View, [lit(Call)], [])).

%   A call that is just one node of the trace is that node's step.

native_step(true, Code, Leaf, [Node], Witness, Fields, Claims) :-
    ( Code = call(_) ; Code = collect(_, _, _, _, _) ; Code = forall(_, _) ),
    !,
    describe_prolog(traced(Node), Witness, Own, Claims),
    put_dict(formula, Own, Leaf, Fields).
native_step(true, Code, Leaf, Trace, _, Fields, Claims) :-
    code_kind(Code, Kind),
    Fields = _{kind: builtin, formula: Leaf, holds: true, note: message(prolog_step(Kind))},
    (   memberchk(Kind, [first, call])
    ->  claims(Trace, Claims)
    ;   Claims = []
    ).
native_step(false, Code, Leaf, Trace, _, Fields, Claims) :-
    failure_kind(Code, Trace, Kind),
    Fields = _{kind: builtin, formula: Leaf, holds: false, note: message(prolog_step(Kind))},
    claims(Trace, Claims).

code_kind(library(_), library).
code_kind(cmp(_, _, _), constraint).
code_kind(and(_, _), constraint).
code_kind(type(_, _), type).
code_kind(if(_, _, _), first).
code_kind(_, call).

failure_kind(forall(_, _), _, counterexample).
failure_kind(_, [_|_], other_result).
failure_kind(Code, _, Kind) :- code_kind(Code, Kind), \+ memberchk(Kind, [first, call]).
failure_kind(_, _, no_solution).

claims(Trace, Claims) :-
    list_to_set(Trace, Nodes),
    most_cases(Most),
    length(First, Most),
    (   append(First, [_|_], Nodes)
    ->  maplist(traced, First, Shown), append(Shown, [more], Claims)
    ;   maplist(traced, Nodes, Claims)
    ).

traced(Node, traced(Node)).

node(fact(Literal, Where), Fields, []) :-
    code_fields(call(Literal), fact, true, step(fact), Own),
    where_dict(Where, Place),
    put_dict(Place, Own, Fields).
node(rule(Literal, Statement, Where, Trace), Fields, Trace) :-
    code_fields(call(Literal), rule, true, step(rule), Own),
    where_dict(Where, Place),
    put_dict(rule, Place, Statement, Source),
    put_dict(Source, Own, Fields).
node(found(Literal), Fields, []) :-
    code_fields(call(Literal), builtin, true, prolog_step(table), Fields).
node(held(Code), Fields, []) :-
    (   Code = cmp(_, _, _)
    ->  code_fields(Code, comparison, true, step(comparison), Fields)
    ;   once(code_kind(Code, Kind)), code_fields(Code, builtin, true, prolog_step(Kind), Fields)
    ).
node(failed(Code), Fields, []) :-
    (   Code = cmp(_, _, _)
    ->  code_fields(Code, comparison, false, step(comparison), Fields)
    ;   code_fields(Code, builtin, false, prolog_step(no_solution), Fields)
    ).
node(checked(Code, Trace), Fields, Trace) :-
    (   Code = forall(_, _)
    ->  code_fields(Code, builtin, true, prolog_step(every_case), Fields)
    ;   code_fields(Code, builtin, true, prolog_step(solutions), Fields)
    ).

code_fields(Code, Kind, Truth, Note, _{kind: Kind, formula: formula(Formula, []), holds: Truth, note: message(Note)}) :-
    once(code_formula(Code, Formula)).

code_formula(call(Literal), Formula) :- literal_formula(Literal, Formula).
code_formula(library(Goal), prolog(atom(Goal))).
code_formula(collect(Goal, _, _, _, _), prolog(atom(Goal))).
code_formula(closure(Closure, Arguments), prolog(atom(Goal))) :- Goal =.. [call, Closure|Arguments].
code_formula(type(Test, Term), atom(Goal)) :- Goal =.. [Test, Term].
code_formula(cmp(Op, A, B), cmp(Op, A, B)).
code_formula(Code, cmp(=, A, B)) :- member(Code, [unify(A, B), identical(A, B)]).
code_formula(not(Code, _), not(Formula)) :- code_formula(Code, Formula).
code_formula(if(If, true, false), once(Formula)) :- code_formula(If, Formula).
code_formula(if(If, Then, Else), or(and(once(F), G), and(not(F), H))) :-
    maplist(code_formula, [If, Then, Else], [F, G, H]).
code_formula(and(A, B), and(F, G)) :- maplist(code_formula, [A, B], [F, G]).
code_formula(or(A, B), or(F, G)) :- maplist(code_formula, [A, B], [F, G]).
code_formula(forall(A, B), implies(F, G)) :- maplist(code_formula, [A, B], [F, G]).
code_formula(true, true).
code_formula(_, false).

:- multifile paribus_errors:wording//1.

paribus_errors:wording(prolog_step(Kind)) --> { step_words(Kind, Words) }, [Words].

step_words(library, 'by the list library').
step_words(constraint, 'by arithmetic').
step_words(type, 'by the kind of its term').
step_words(first, 'its first solution').
step_words(call, 'by calling it').
step_words(table, 'in its completed table').
step_words(solutions, 'from these solutions').
step_words(every_case, 'in every case').
step_words(counterexample, 'this case fails').
step_words(other_result, 'its result is another').
step_words(no_solution, 'it has no solution').
