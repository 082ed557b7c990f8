:- module(paribus_unknown_calls,
          [ forget_calls/1,
            call_answers/6,
            flounder/1,
            rule_out/1
          ]).
:- use_module(library(apply), [maplist/2]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(option), [option/3]).
:- use_module('../common/errors', [limit_error/2]).
:- use_module('../linear/diagrams', [any_of/2, diagram_variables/2]).
:- use_module('../linear/solutions', [implies/2]).
:- use_module(aggregates, [merged_cases/2]).
:- use_module(messages, []).
:- use_module(values, [symbolic/1]).

/** <module> The answers to calls, each worked out once

An answer is a case: an instance, and the diagram for where it holds. The calls of one recursion are repeated in
rounds until no diagram grows. Prolog's tabling would have to keep diagrams, which belong to one question, and
could not be left half done when a call *flounders*: when it needs a value that its caller has yet to find.

A call's entry is done(Answers), `floundered`, or running(Round, Answers).
*/

:- thread_local round/2, visited/2, grew/1, ruled_out/2.
:- meta_predicate call_answers(+, +, +, +, 2, -).

most_symbolic(200).

%!  forget_calls(+Options) is det.
%
%   Starts anew, with the limit max_atoms(N) of Options.

forget_calls(Options) :-
    maplist(retractall, [round(_, _), visited(_, _), grew(_), ruled_out(_, _)]),
    option(max_atoms(Most), Options, 2 000 000),
    trie_new(Entries),
    nb_setval(paribus_unknown_calls, calls(Entries, Most, 0)).

entry(Call, Entry) :-
    nb_getval(paribus_unknown_calls, calls(Entries, _, _)),
    trie_lookup(Entries, Call, Found),
    Entry = Found.

set_entry(Call, Entry) :-
    nb_getval(paribus_unknown_calls, calls(Entries, _, _)),
    trie_update(Entries, Call, Entry).

%!  flounder(+Where) is det.
%
%   Throws: the rule at Where has a variable that nothing binds.

flounder(Where) :-
    throw(paribus_floundered(Where)).

%!  rule_out(+Diagram) is det.
%
%   No model lies where Diagram holds, so a recursion need not go there.

rule_out(Diagram) :-
    diagram_variables(Diagram, Variables),
    forall(member(Variable, Variables), assertz(ruled_out(Variable, Diagram))).

%!  call_answers(+Call, +Loop, +Mode, +Where, :Derive, -Answers) is det.
%
%   Answers merge the solutions of call(Derive, Call, Diagram). Loop is as in program.pl. A call that has floundered
%   does so again, unless Mode is `ranging`.

call_answers(Call, Loop, Mode, Where, Derive, Answers) :-
    (   entry(Call, done(Known))
    ->  Answers = Known
    ;   Mode \== ranging, entry(Call, floundered(Place))
    ->  flounder(Place)
    ;   catch(new_answers(Loop, Call, Where, Derive, Answers),
              paribus_floundered(Place),
              ( set_entry(Call, floundered(Place)), flounder(Place) ))
    ).

new_answers(none, Call, Where, Derive, Answers) :-
    !,
    derived(Call, Where, Derive, [], Answers),
    set_entry(Call, done(Answers)).
new_answers(Loop, Call, Where, Derive, Answers) :-
    (   round(Loop, Round)
    ->  round_answers(Loop, Round, Call, Where, Derive, Answers)
    ;   call_cleanup(once(rounds(Loop, 1, Call, Where, Derive, Answers)), end_round(Loop))
    ).

rounds(Loop, Count, Call, Where, Derive, Answers) :-
    end_round(Loop),
    flag(paribus_unknown_round, Round, Round + 1),
    assertz(round(Loop, Round)),
    round_answers(Loop, Round, Call, Where, Derive, Found),
    (   grew(Loop)
    ->  most_symbolic(Most),
        (   Count > Most, visited(Loop, Some), entry(Some, running(_, Cases)), member(Case-_, Cases), symbolic(Case)
        ->  limit_error(endless_unknowns(Call), Where)
        ;   Next is Count + 1, rounds(Loop, Next, Call, Where, Derive, Answers)
        )
    ;   forall(( visited(Loop, Each), entry(Each, running(_, Final)) ), set_entry(Each, done(Final))),
        Answers = Found
    ).

end_round(Loop) :-
    maplist(retractall, [round(Loop, _), visited(Loop, _), grew(Loop)]).

round_answers(_, Round, Call, _, _, Answers) :-
    entry(Call, running(Round, Known)),
    !,
    Answers = Known.
round_answers(Loop, Round, Call, Where, Derive, Answers) :-
    ( entry(Call, running(_, Before)) -> true ; Before = [], count_symbolic(Call, Where) ),
    set_entry(Call, running(Round, Before)),
    assertz(visited(Loop, Call)),
    derived(Call, Where, reachable(Derive), Before, Answers),
    set_entry(Call, running(Round, Answers)),
    ( ( Answers == Before ; grew(Loop) ) -> true ; assertz(grew(Loop)) ).

reachable(Derive, Call, Diagram) :-
    call(Derive, Call, Diagram),
    (   symbolic(Call)
    ->  diagram_variables(Diagram, Variables),
        findall(Veto, ( member(Variable, Variables), ruled_out(Variable, Veto) ), Vetoes),
        any_of(Vetoes, Forbidden),
        \+ implies(Diagram, Forbidden)
    ;   true
    ).

count_symbolic(Call, Where) :-
    (   symbolic(Call)
    ->  nb_getval(paribus_unknown_calls, Calls),
        arg(3, Calls, Count0), Count is Count0 + 1, nb_setarg(3, Calls, Count),
        most_symbolic(Most),
        ( Count > 10 * Most -> limit_error(endless_unknowns(Call), Where) ; true )
    ;   true
    ).

derived(Call, Where, Derive, Before, Answers) :-
    findall(Call-Diagram, ( call(Derive, Call, Diagram), spend(Call, Where) ), Found),
    append(Before, Found, All),
    merged_cases(All, Answers).

spend(Call, Where) :-
    nb_getval(paribus_unknown_calls, Calls),
    arg(2, Calls, Left0),
    Left is Left0 - 1,
    nb_setarg(2, Calls, Left),
    ( Left < 0 -> limit_error(endless_unknowns(Call), Where) ; true ).
