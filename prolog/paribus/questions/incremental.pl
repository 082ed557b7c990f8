:- module(paribus_incremental, [incremental_items/5]).
:- use_module(library(apply), [include/3, maplist/3]).
:- use_module(library(lists), [append/2, append/3, member/2]).
:- use_module('../common/errors', [input_error/2, limit_error/2]).
:- use_module('../ground/ground', [take_warnings/1, with_view/5]).
:- use_module('../kb/expand', [substitute_constants/3]).
:- use_module('../kb/passing', [with_facts/3]).
:- use_module('../kb/store', [store_constants/2, store_rule/4]).
:- use_module('../kb/values', [evaluate/2]).
:- use_module('../syntax/print', [term_text/2]).
:- use_module(incremental/horizon, [horizon_add/5, horizon_items/2, horizon_start/3]).
:- use_module(shared/status, [guards_hold/3]).

/** <module> clingo's incremental loop, `#include <incmode>`

Step 0 has the parts `base` and check(0), and step T adds step(T) and check(T). Only query(T) of the latest
step is true. A question is put to the program of the step at which the loop stops.
*/

:- multifile paribus_errors:wording//1.

paribus_errors:wording(bad_loop_constant(Name, Value)) -->
    { term_text(Value, Text), loop_constant(Name, _, Words) },
    ['expected ~w for the constant ~w, found ~w'-[Words, Name, Text]].
paribus_errors:wording(endless_loop(Most)) -->
    ['gave up: the incremental loop has not stopped after ~D steps; set imax to choose its end'-[Most]].
paribus_errors:wording(ask_in_loop) -->
    ['#ask cannot stand beside #include <incmode>, as the step where the loop stops would be unknown too'].
paribus_errors:wording(vary_in_loop) -->
    ['no fact can be varied beside #include <incmode>, as the step where the loop stops would be unknown too'].
paribus_errors:wording(passing_part) -->
    ['a part of the incremental loop cannot hold for one question alone; put it in the program'].

most_steps(200).

%!  incremental_items(+KB, +Extent, +Options, +Given, -Items) is det.
%
%   Items are the statements that the loop adds to KB with the items Given, and those. Extent is `whole`, or
%   `sample` for one step of each part without any solving.

incremental_items(KB, Extent, Options, Given, Items) :-
    once(store_rule(KB, incremental, _, Where)),
    forall(ask_place(KB, Given, Asked), input_error(ask_in_loop, Asked)),
    forall(member(vary([_|_]), Options), input_error(vary_in_loop, Where)),
    forall(member(statement(part(_, _, _), _, Late), Given), input_error(passing_part, Late)),
    store_constants(KB, Constants),
    maplist(loop_setting(Constants, Where), [imin, imax, istop], [Least, Most, Stop]),
    horizon_start(KB, Given, Start),
    (   Extent == sample
    ->  Rule = until(2, 2, Stop)
    ;   Rule = until(Least, Most, Stop)
    ),
    steps(0, loop(KB, Constants, Rule, Options, Given, Where), Start, Items).

ask_place(KB, Given, Where) :-
    member(Statement, [ask(_, _), part(_, _, ask(_, _))]),
    ( store_rule(KB, Statement, _, Where) ; member(statement(Statement, _, Where), Given) ).

loop_constant(imin, 0, 'an integer').
loop_constant(imax, none, 'a positive integer').
loop_constant(istop, "SAT", '"SAT", "UNSAT" or "UNKNOWN"').

loop_setting(Constants, Where, Name, Value) :-
    (   memberchk(Name-Term, Constants)
    ->  (   evaluate(Term, Written), fits(Name, Written, Value)
        ->  true
        ;   input_error(bad_loop_constant(Name, Term), Where)
        )
    ;   loop_constant(Name, Value, _)
    ).

fits(imin, Value, Value) :- integer(Value).
fits(imax, Value, Value) :- integer(Value), Value > 0.
fits(istop, Written, Value) :-
    atomic(Written),
    atom_string(Written, Value),
    memberchk(Value, ["SAT", "UNSAT", "UNKNOWN"]).

steps(Step, Loop, Horizon0, Items) :-
    Loop = loop(KB, Constants, _, Options, Given, Where),
    findall(Item, step_item(KB, Constants, Step, Item), New),
    horizon_add(New, query(Step), Options, Horizon0, Horizon),
    horizon_items(Horizon, Own),
    append([Given, Own, [statement(rule(atom(query(Step)), []), [], Where)]], Program),
    Next is Step + 1,
    (   stops(Loop, Next, Program)
    ->  Items = Program
    ;   steps(Next, Loop, Horizon, Items)
    ).

%   As in clingo, a #const goes before a parameter of the same name.

step_item(KB, Constants, Step, statement(Statement, Names, Where)) :-
    store_rule(KB, part(Name, [Parameter], Written), All, Where),
    ( Name == check ; Name == step, Step > 0 ),
    substitute_constants(Constants, Written, General),
    substitute_constants([Parameter-Step], General, Statement),
    settle_variables(Statement),
    include(names_variable, All, Names).

%   After `T = t`, the heads show which step they belong to.

settle_variables(Statement) :-
    (   Statement = rule(_, Body), member(cmp(=, A, B), Body), member(Variable-Step, [A-B, B-A]),
        var(Variable), integer(Step)
    ->  Variable = Step, settle_variables(Statement)
    ;   true
    ).

names_variable(_=Variable) :- var(Variable).

stops(loop(_, _, until(_, Done, _), _, _, _), Done, _) :- !.
stops(loop(KB, _, until(Least, _, Stop), Options, _, _), Done, Program) :-
    Done >= Least,
    outcome(KB, Options, Program, Stop),
    !.
stops(loop(_, _, until(Least, none, _), _, _, Where), Done, _) :-
    most_steps(Most),
    Done >= Least + Most,
    limit_error(endless_loop(Done), Where).

outcome(KB, Options, Program, Outcome) :-
    Outcome \== "UNKNOWN",
    with_facts(KB, Program, with_view(KB, main, Options, View, satisfiability(View, Options, Found))),
    take_warnings(_),
    Found == Outcome.

satisfiability(View, Options, "SAT") :- guards_hold(View, [], Options), !.
satisfiability(_, _, "UNSAT").
