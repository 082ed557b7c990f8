:- module(paribus_clasp,
          [ clasp_new/2,
            clasp_solve/6,
            clasp_lists_sets/1,
            clasp_minimal_set/5,
            clasp_close/1
          ]).
:- use_module(library(apply), [foldl/4]).
:- use_module(library(lists), [member/2]).
:- use_module('../common/errors', [engine_error/1]).
:- use_module(aspif, [assumptions//2, hold//1, preferences//3, release//1, shown_atom//2, shown_atoms//3]).
:- use_module(clasp_pool, [is_waiting/2, leave_pool/1, with_process/3]).
:- use_module(clasp_process, [exchange/3, next_answer/2, send_rules/5, send_step/2]).
:- set_prolog_flag(optimise, true).

/** <module> clasp as an engine

A client(Id, Command, Map, Preferred, Consistent) is the solver's side of the talk, changed with
nb_setarg/3. Map gives clasp's number for each atom that was sent, and Preferred is the hint in force.

The process's side is lease(Fresh, Guard, Hint, Sent), kept in the pool: the first atom that clasp
has not seen; the atoms, or `none`, that switch on the tenant's program and its hint; and
sent(Steps, Atoms), how much of the program it has.

The program is a log(Steps, Atoms, Size, RuleLists), with the latest list first (see solver.pl).
*/

%   A program up to this size takes its turn in a shared process.
small_program(1000).

%   A step costs clasp time for every atom it has seen, so a shared process is then replaced.
crowded_process(4000).

%!  clasp_new(+Command, -Client) is det.
%
%   Client will solve by running Command. No process starts yet.

clasp_new(Command, Client) :-
    flag(paribus_clasp_client, Id, Id + 1),
    duplicate_term(client(Id, Command, map(0), [], true), Client).

%!  clasp_close(+Client) is det.
%
%   Stops the processes that Client has to itself.

clasp_close(client(Id, _, _, _, _)) :-
    leave_pool(Id),
    leave_pool(series(Id, _)).

%!  clasp_solve(+Client, +Log, +Assumptions, +Preferred, +Budget, -Result) is det.
%
%   clasp prints no cores, so a core is all the assumptions, or none.

clasp_solve(Client, Log, Assumptions, Preferred, Budget, Result) :-
    Client = client(Id, Command, _, _, Consistent),
    (   Consistent == false
    ->  Result = core([])
    ;   Log = log(_, Atoms, Size, _),
        process_use(Size, Use),
        Call = call(Client, Log, Use, Assumptions, Preferred),
        with_process(Id, kind(Use, Command, Budget), step(Call, Verdict)),
        result(Verdict, Client, Atoms, Assumptions, Budget, Result)
    ).

%!  clasp_lists_sets(+Log) is semidet.
%
%   The program is large enough for a process of its own.

clasp_lists_sets(log(_, _, Size, _)) :-
    process_use(Size, own(_)).

%!  clasp_minimal_set(+Client, +Log, +Assumptions, +Atoms, -Result) is det.
%
%   Result is set(Set), the next of the minimal sets that one search prints, or `none`. If its
%   process was stopped in between, a new one starts from the log, which forbids the earlier sets.
%   A process that already has the program is first asked for the empty set, which may spare another.

clasp_minimal_set(Client, Log, Assumptions, Atoms, Result) :-
    arg(1, Client, Id),
    is_waiting(Id, kind(_, _, none)),
    findall(Absent, ( member(Atom, Atoms), Absent is -Atom ), All, Assumptions),
    clasp_solve(Client, Log, All, [], none, Verdict),
    Verdict = model(_),
    !,
    Result = set([]).
clasp_minimal_set(Client, Log, Assumptions, Atoms, Result) :-
    Client = client(Id, Command, _, _, _),
    Log = log(_, _, Size, _),
    process_use(Size, Use),
    with_process(Id, kind(Use, Command, minimal_sets), listed(Client, Log, Assumptions, Atoms, Result)).

listed(Client, Log, Assumptions, Atoms, Result, Process, Found, Lease) :-
    (   Found = kept(_)
    ->  true
    ;   Log = log(_, Count, _, _),
        number_atoms(Client, 0, Count, 1, Fresh, Map),
        Scope = scope(Map, none),
        unsent(Log, sent(0, 0), RuleLists),
        findall(rule([], [Denial]), ( member(Literal, Assumptions), Denial is -Literal ), Demands),
        send_rules(Process, [Demands|RuleLists], Scope, Fresh, _),
        phrase(foldl(shown_atom(Scope), Atoms), Tokens),
        send_step(Process, Tokens)
    ),
    next_answer(Process, Result),
    ( Result == none -> Lease = spent ; Lease = listing ).

process_use(Size, Use) :-
    small_program(Small),
    (   Size =< Small
    ->  Use = shared
    ;   thread_self(Thread),
        thread_property(Thread, id(Number)),
        Use = own(Number)
    ).

step(Call, Verdict, Process, Found, Lease) :-
    statements(Process, Found, Call, Lease1, Tokens, []),
    exchange(Process, Tokens, Verdict),
    Lease1 = lease(Fresh, Guard, _, _),
    crowded_process(Crowded),
    (   ( Verdict == inconsistent ; Guard \== none, Fresh > Crowded )
    ->  Lease = spent
    ;   Lease = Lease1
    ).

statements(Process, Found, call(Client, Log, Use, Assumptions, Preferred), Lease) -->
    move_in(Found, Use, Client, lease(Fresh0, Guard, Hint0, Sent)),
    { Log = log(Steps, Atoms, _, _),
      Sent = sent(_, Known),
      number_atoms(Client, Known, Atoms, Fresh0, Fresh1, Map),
      Scope = scope(Map, Guard),
      unsent(Log, Sent, RuleLists),
      rule_scope(Known, Fresh0, Scope, RuleScope),
      send_rules(Process, RuleLists, RuleScope, Fresh1, Fresh2)
    },
    shown_atoms(Known, Atoms, Scope),
    hint(Client, Preferred, Scope, Hint0, Hint, Fresh2, Fresh),
    assumptions(Assumptions, Scope),
    { Lease = lease(Fresh, Guard, Hint, sent(Steps, Atoms)) }.

%   A program that is the first in a process keeps its numbers.

rule_scope(0, 1, scope(_, Guard), scope(same, Guard)) :- !.
rule_scope(_, _, Scope, Scope).

move_in(kept(Lease), _, _, Lease) --> [].
move_in(new, Use, Client, Lease) -->
    first_lease(Use, Client, 1, Lease).
move_in(taken(lease(Fresh, Guard, Hint, _)), Use, Client, Lease) -->
    release(Guard),
    release(Hint),
    first_lease(Use, Client, Fresh, Lease).

first_lease(Use, Client, Fresh0, lease(Fresh, Guard, none, sent(0, 0))) -->
    { nb_setarg(4, Client, []) },
    (   { Use == shared }
    ->  { Guard = Fresh0, Fresh is Fresh0 + 1 },
        hold(Guard)
    ;   { Guard = none, Fresh = Fresh0 }
    ).

number_atoms(Client, Known, Atoms, Fresh0, Fresh, Map) :-
    arg(3, Client, Old),
    functor(Old, _, Capacity),
    (   Atoms =< Capacity
    ->  Map = Old
    ;   Size is max(Atoms, 2 * Capacity),
        functor(Map, map, Size),
        forall(( between(1, Known, Atom), arg(Atom, Old, Number) ), nb_setarg(Atom, Map, Number)),
        nb_linkarg(3, Client, Map)
    ),
    number_from(Known, Atoms, Map, Fresh0, Fresh).

number_from(Done, Atoms, Map, Fresh0, Fresh) :-
    (   Done == Atoms
    ->  Fresh = Fresh0
    ;   Atom is Done + 1,
        nb_setarg(Atom, Map, Fresh0),
        Fresh1 is Fresh0 + 1,
        number_from(Atom, Atoms, Map, Fresh1, Fresh)
    ).

unsent(log(Steps, _, _, Latest), sent(Sent, _), RuleLists) :-
    Count is Steps - Sent,
    oldest_first(Count, Latest, [], RuleLists).

oldest_first(Count, Latest, Lists0, Lists) :-
    (   Count == 0
    ->  Lists = Lists0
    ;   Latest = [Rules|Older],
        Left is Count - 1,
        oldest_first(Left, Older, [Rules|Lists0], Lists)
    ).

%   clasp never forgets a heuristic, so each hint depends on an atom of its own.

hint(Client, Preferred, Scope, Hint0, Hint, Fresh0, Fresh) -->
    (   { arg(4, Client, Current), Current == Preferred }
    ->  { Hint = Hint0, Fresh = Fresh0 }
    ;   { nb_setarg(4, Client, Preferred),
          Hint = Fresh0,
          Fresh is Fresh0 + 1
        },
        release(Hint0),
        hold(Hint),
        preferences(Preferred, Hint, Scope)
    ).

result(true(Trues), _, Atoms, _, _, model(Model)) :-
    compound_name_arity(Model, model, Atoms),
    set_true(Trues, Model),
    term_variables(Model, Falses),
    all_zero(Falses).
result(unsatisfiable, _, _, Assumptions, _, core(Assumptions)).
result(inconsistent, Client, _, _, _, core([])) :-
    nb_setarg(5, Client, false).
result(unknown, _, _, _, Budget, gave_up) :-
    (   Budget == none
    ->  engine_error(clasp_died(""))
    ;   true
    ).

%   The list ends in a 0.

set_true([Atom|Atoms], Model) :-
    (   Atoms == []
    ->  true
    ;   arg(Atom, Model, 1),
        set_true(Atoms, Model)
    ).

all_zero([]).
all_zero([0|Bits]) :-
    all_zero(Bits).
