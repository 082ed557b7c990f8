:- module(paribus_ground_natives,
          [ native_goal/3,
            outdates_natives/2
          ]).
:- use_module(library(apply), [maplist/4]).
:- use_module(library(lists), [member/2]).
:- use_module('../../common/errors', [input_error/2]).
:- use_module('../../common/variables', [has_variable/2]).
:- use_module('../../kb/literals', [literal_key/2]).
:- use_module('../../kb/prolog/linking', [linked_program/1]).
:- use_module('../../kb/prolog/natives', [unpack_native/2]).
:- use_module('../../syntax/builtins', [builtin/2]).
:- use_module('../view', [view_kb/2, view_known/3]).
:- use_module(derivations, [derived_trace/3]).
:- use_module(evaluator, [failure//2, new_run/4, solve//2]).

/** <module> The grounder's way into the evaluator

kb/prolog/natives.pl says what a native literal holds. One with the field explain(Truth, Trace) gives the trace of
its proof, or of what stands in the way of one.
*/

%!  native_goal(+View, +Literal, -Goal) is det.
%
%   Goal finds the instances of the native Literal.

native_goal(View, Literal, paribus_ground_natives:run(View, Fields, Own, Arguments)) :-
    Literal =.. [Name, Packed|Arguments],
    functor(Literal, _, Arity),
    functor(General, Name, Arity),
    General =.. [_, Packed|Own],
    unpack_native(General, Fields),
    memberchk(outputs(Outputs), Fields),
    maplist(passed(Outputs), Own, Arguments, Passed),
    Own = Passed.

passed(Outputs, Own, _, Own) :- has_variable(Outputs, Own), !.
passed(_, _, Argument, Argument).

:- public run/4.

run(View, Fields, Own, Arguments) :-
    memberchk(code(Code), Fields),
    memberchk(where(Where), Fields),
    check_inputs(Fields, Where),
    (   memberchk(explain(Truth, Trace), Fields)
    ->  new_run(View, Where, true, Run),
        explanation(Truth, Code, Run, Own, Arguments, Found),
        derived_trace(Run, Found, Trace)
    ;   new_run(View, Where, false, Run),
        (   ground(Arguments)
        ->  once(answer(Code, Run, Fields, Own, Arguments))
        ;   answer(Code, Run, Fields, Own, Arguments)
        )
    ).

explanation(true, Code, Run, Own, Arguments, Trace) :-
    solve(Code, Run, Trace, []),
    Own = Arguments,
    !.
explanation(false, Code, Run, _, _, Trace) :-
    failure(Code, Run, Trace, []),
    !.

check_inputs(Fields, Where) :-
    memberchk(inputs(Inputs), Fields),
    (   member(Input, Inputs), \+ ground(Input)
    ->  memberchk(names(Names), Fields),
        input_name(Names, Input, Name),
        missing_input(Fields, Name, Missing),
        input_error(no_value(Missing), Where)
    ;   true
    ).

input_name(Names, Input, Name) :- member(Name=Other, Names), Other == Input, !.
input_name(_, _, '_').

missing_input(Fields, Name, constrained(Name)) :- memberchk(formula(true), Fields), !.
missing_input(_, Name, input(Name)).

answer(Code, Run, Fields, Own, Arguments) :-
    (   Code = cmp(_, _, _)
    ->  catch(solve(Code, Run, _, []), error(paribus(input, no_value(constraint(_, _))), _), open_constraint(Fields))
    ;   solve(Code, Run, _, [])
    ),
    acyclic_term(Own),
    (   ground(Own)
    ->  Own = Arguments
    ;   memberchk(formula(Formula), Fields),
        memberchk(names(Names), Fields),
        memberchk(where(Where), Fields),
        input_error(no_value(answer(Formula, Names)), Where)
    ).

%   Here the variables have their names.

open_constraint(Fields) :-
    memberchk(formula(Formula), Fields),
    memberchk(names(Names), Fields),
    memberchk(where(Where), Fields),
    input_error(no_value(constraint(Formula, Names)), Where).

%!  outdates_natives(+View, +Changes) is semidet.
%
%   View cannot be brought up to date with Changes, as they touch what was linked or what the evaluator has read.

outdates_natives(View, Changes) :-
    view_kb(View, KB),
    once(( linked_program(KB) ; view_known(View, prolog_rules, _) )),
    member(Change, Changes),
    outdates(Change, View),
    !.

outdates(rules, _).
outdates(Change, View) :-
    changed_literal(Change, Literal),
    (   literal_key(Literal, Key), view_known(View, prolog_read(Key), _)
    ;   ( Literal = -Atom -> true ; Atom = Literal ), functor(Atom, Name, Arity), builtin(Name/Arity, _)
    ).

changed_literal(added(Literal), Literal).
changed_literal(removed(Literal), Literal).
changed_literal(passing(Literals), Literal) :- member(Literal, Literals).
