:- module(paribus_dense_evaluator,
          [ forget_tables/0,
            abandon_unfinished/0,
            exact_answers/4,
            exact_solution/3,
            possible_answers/3,
            guesses_hold/0,
            adopt/1,
            adopted/1,
            forget_tactics/0,
            derivation/5
          ]).
:- use_module(library(apply), [include/3]).
:- use_module(library(lists), [append/3, last/2, member/2, select/3]).
:- use_module('../../common/errors', [input_error/2]).
:- use_module('../../kb/literals', [literal_signature/2]).
:- use_module(background, [background_holds/1, guessed/1, world_decides/2]).
:- use_module(budget, [spend/1, spend_on/1]).
:- use_module(comparisons, [comparison_action/3, last_resort/3, perform/4]).
:- use_module(program, [dense_clause/3, loops_through_not/1, on_loop_through_not/1]).
:- use_module(store, [constrain/3, entailed/2, linear_part/3, outside/4, projected/3]).

/** <module> Goal-directed evaluation with constraints, in one world

A call is a literal with the bounds on its numbers. It uses any table whose call entails it, and a table keeps an answer
only if the others do not cover it. Tables that depend on each other are found as in Tarjan's algorithm, and are filled
again until none grows. `not` is the complement of a complete set of answers.

If a table needs its own complement, the goal is tried at *levels*, as in Van Gelder's alternating fixpoint. Nothing
holds at level 0, and `not` looks at the level below. So an even level has only what is in every model, an odd one all
that is in any, and where two levels agree that is the answer. Work that needs no levels is at the level `exact`.

A *context* is context(Level, Floor, Link). Tables that were visited no later than Floor lie outside the nearest `not`.
Link notes the earliest visit to an unfinished table that has been used.
*/

:- thread_local
    table_for/3,                        % Literal, Level, Table
    table_call/3,                       % Table, Literal, Store
    unfinished/3,                       % Table, Visit, State: active, waiting or stale
    waiting/2,                          % Visit, Table; the latest first
    answer/4,                           % Table, Literal, Store, Number
    derived/5,
    adopted/1.

% Guessing is tried early, as a choice is settled at no level.
most_levels(Most) :- ( adopted(guess_negations) -> Most = 40 ; Most = 8 ).

%!  forget_tables is det.
%
%   Drops all answers, as a new world must.

forget_tables :-
    retractall(table_for(_, _, _)), retractall(table_call(_, _, _)), retractall(unfinished(_, _, _)),
    retractall(waiting(_, _)), retractall(answer(_, _, _, _)), retractall(derived(_, _, _, _, _)),
    nb_setval(paribus_dense_counts, counts(0, 0)).

%!  adopt(+Tactic) is semidet.
%!  adopted(?Tactic) is nondet.
%!  forget_tactics is det.
%
%   Adopting fails if it has been done. A Tactic is one of
%
%     | derivations     | keep them |
%     | guess_negations | the world guesses whether a ground literal on a loop through `not` holds |
%     | few_abducibles  | an abducible with an open variable has just the instances that the world has guessed |
%     | any_abducibles  | it has all instances at odd levels, and none at even ones |

adopt(Tactic) :-
    \+ adopted(Tactic),
    assertz(adopted(Tactic)).

forget_tactics :-
    retractall(adopted(_)).

%!  derivation(+Proof, ?Literal, -Goals, -Store, -Source) is semidet.
%
%   If they are kept, the call that was solved by Proof rests on the solved Goals of a clause, under Store.

derivation(fact(Source), _, [], [], Source) :- !.
derivation(Number, Literal, Goals, Store, Source) :- derived(Number, Literal, Goals, Store, Source).

%!  guesses_hold is semidet.
%
%   Each literal whose truth the world has guessed comes out so.

guesses_hold :-
    forall(world_decides(guess(derived(Literal)), Truth),
           ( exact_answers([], [call(Literal, _)], [], []) -> Truth == false ; Truth == true )).

%!  possible_answers(+Term, +Goals, -Answers) is det.
%
%   Answers have every instance for which Goals hold with some choice of abducibles, and perhaps more.

possible_answers(Term, Goals, Answers) :-
    setup_call_cleanup(adopt(any_abducibles), answers(5, Term, Goals, [], Answers),
                       retractall(adopted(any_abducibles))).

count(visits, Count) :- nb_getval(paribus_dense_counts, counts(Count, _)).
count(answers, Count) :- nb_getval(paribus_dense_counts, counts(_, Count)).

next(Kind, Number) :-
    count(Kind, Last),
    Number is Last + 1,
    nb_getval(paribus_dense_counts, Counts),
    ( Kind == visits -> nb_setarg(1, Counts, Number) ; nb_setarg(2, Counts, Number) ).

%!  exact_answers(+Term, +Goals, +Store, -Answers) is det.
%
%   Answers have just the instances of Term for which Goals hold, under Store.

exact_answers(Term, Goals, Store, Answers) :-
    settled(Term, Goals, Store, _, Answers).

%!  exact_solution(+Goals, +Store0, -Store) is nondet.
%
%   Solves Goals, and binds the variables in them that tell how.

exact_solution(Goals, Store0, Store) :-
    settled([], Goals, Store0, Level, [_|_]),
    new_context(Level, Context),
    solve(Goals, Context, Store0, Store).

settled(Term, Goals, Store, Level, Answers) :-
    catch(( answers(exact, Term, Goals, Store, Answers), Level = exact ),
          paribus_dense_loop(Literal, Where),
          ( abandon_unfinished, alternate(2, Literal-Where, Term, Goals, Store, Level, Answers) )).

%!  abandon_unfinished is det.
%
%   Drops the tables that an exception has left unfinished.

abandon_unfinished :-
    retractall(waiting(_, _)),
    forall(retract(unfinished(Table, _, _)), retractall(table_for(_, _, Table))).

alternate(Even, Loop, Term, Goals, Store, Level, Answers) :-
    answers(Even, Term, Goals, Store, Sure),
    Odd is Even + 1,
    answers(Odd, Term, Goals, Store, Possible),
    (   \+ ( member(Instance-Own, Possible), outside(Instance, Sure, Own, _) )
    ->  Level = Even, Answers = Sure
    ;   most_levels(Most), Even < Most
    ->  Next is Even + 2, alternate(Next, Loop, Term, Goals, Store, Level, Answers)
    ;   Loop = Literal-Where,
        ( Literal = -Atom -> true ; Atom = Literal ),
        literal_signature(Atom, Signature),
        input_error(unsettled_loop(Signature), Where)
    ).

answers(Level, Term, Goals, Store0, Answers) :-
    new_context(Level, Context),
    findall(Term-Store, ( solve(Goals, Context, Store0, Store1), projected(Term, Store1, Store) ), Answers).

new_context(Level, context(Level, Floor, link(none))) :-
    count(visits, Floor).

solve([], _, Store, Store).
solve([First|Others], Context, Store0, Store) :-
    once(next_goal([First|Others], Store0, Goal, Rest)),
    step(Goal, Rest, Goals, Context, Store0, Store1),
    solve(Goals, Context, Store1, Store).

%   The order changes no answer. What narrows the values comes early, so that recursions end, and a `not` over open
%   variables comes late, when its complement is smallest.

next_goal(Goals, Store, act(Action, Where), Rest) :-
    select(compare(Comparison, site(_, Where)), Goals, Rest),
    comparison_action(Comparison, Store, Action).
next_goal(Goals, _, Goal, Rest) :-
    member(Kind, [lookup, rules, open_negation]),
    select(Goal, Goals, Rest),
    ready(Kind, Goal).
next_goal(Goals, _, act(Action, Where), Rest) :-
    select(compare(Comparison, site(_, Where)), Goals, Rest),
    last_resort(Comparison, Where, Action).
next_goal(Goals, _, open_guess(Literal), Rest) :-
    adopted(few_abducibles),
    select(guess(Literal, _), Goals, Rest),
    Rest == [].
next_goal(Goals, _, refuse(Message, Where), []) :-
    ( Goal = refuse(_, _), memberchk(Goal, Goals) ; Goals = [Goal|_] ),
    obstacle(Goal, Message, Where).

ready(lookup, given(_, Needs, _)) :- member(Terms, Needs), ground(Terms).
ready(lookup, call(Literal, _)) :- \+ dense_clause(Literal, [_|_], _).
ready(rules, call(_, _)).
ready(rules, either(_, _, _)).
ready(rules, none(_, Outer, _)) :- ground(Outer).
ready(rules, guess(Literal, _)) :- ground(Literal).
ready(open_negation, none(_, _, _)).

obstacle(refuse(Message, Where), Message, Where).
obstacle(given(_, _, site(Text, Where)), open_input(Text), Where).
obstacle(guess(_, site(Text, Where)), open_abducible(Text), Where).
obstacle(compare(_, site(Text, Where)), not_linear(Text), Where).

step(act(Action, Where), Goals, Goals, _, Store0, Store) :-
    perform(Action, Where, Store0, Store).
step(given(Formula, _, _), Goals, Goals, _, Store0, Store) :-
    background_holds(Formula),
    constrain([], Store0, Store).
step(guess(Literal, _), Goals, Goals, _, Store, Store) :-
    guessed(abduced(Literal)).
step(open_guess(Literal), Goals, Goals, context(Level, _, _), Store0, Store) :-
    (   adopted(any_abducibles)
    ->  Level mod 2 =:= 1, Store = Store0
    ;   world_decides(guess(abduced(Literal)), true), constrain([], Store0, Store)
    ).
step(either(Left, Right, Taken), Rest, Goals, _, Store, Store) :-
    member(Taken-Side, [left-Left, right-Right]),
    append(Side, Rest, Goals).
step(none([call(Literal, _)], _, _), Goals, Goals, _, Store, Same) :-
    adopted(guess_negations), ground(Literal), on_loop_through_not(Literal),
    !,
    \+ guessed(derived(Literal)),
    Same = Store.
step(none(Inner, Outer, _), Goals, Goals, context(Level, _, _), Store0, Store) :-
    level_below(Level, Below),
    linear_part(Outer, Store0, Bounds),
    answers(Below, Outer, Inner, Bounds, Answers),
    outside(Outer, Answers, Store0, Store).
step(call(Literal, Proof), Goals, Goals, _, Store0, Store) :-
    \+ dense_clause(Literal, [_|_], _),
    !,
    dense_clause(Literal, [], Source),
    acyclic_term(Literal),
    Proof = fact(Source),
    constrain([], Store0, Store).
step(call(Literal, Number), Goals, Goals, Context, Store0, Store) :-
    spend(1),
    linear_part(Literal, Store0, Bounds),
    filled_table(Literal, Bounds, Context, Table),
    table_answer(Table, Literal, Own, Number),
    acyclic_term(Literal),
    constrain(Own, Store0, Store).
step(refuse(Message, Where), _, _, _, _, _) :-
    input_error(Message, Where).

level_below(exact, exact) :- !.
level_below(Level, Below) :- Level > 0, Below is Level - 1.

table_answer(Table, Literal, Store, Number) :-
    (   unfinished(Table, _, _)
    ->  answer_after(0, Table, Literal, Store, Number)
    ;   answer(Table, Literal, Store, Number)
    ).

%   A recursion goes on with the answers that it has just added.

answer_after(Seen, Table, Literal, Store, Number) :-
    count(answers, Last),
    Last > Seen,
    (   Seen == 0, answer(Table, Literal, Store, Number)
    ;   Seen > 0, First is Seen + 1, between(First, Last, Number), answer(Table, Literal, Store, Number)
    ;   answer_after(Last, Table, Literal, Store, Number)
    ).

%   Fails at level 0.

filled_table(Literal, Bounds, Context, Table) :-
    Context = context(Outer, Floor, _),
    (   Outer \== exact, ( adopted(any_abducibles) ; loops_through_not(Literal) )
    ->  Outer > 0, Level = Outer
    ;   Level = exact
    ),
    findall(Known, table_for(Literal, Level, Known), Candidates),
    (   member(Table, Candidates), \+ unfinished(Table, _, _), serves(Table, Literal, Bounds)
    ->  true
    ;   member(Table, Candidates), unfinished(Table, Visit, State), Visit > Floor, serves(Table, Literal, Bounds)
    ->  ( State == stale -> fill(Table, Level, Context) ; link(Context, Visit) )
    ;   include(is_active_variant(Literal), Candidates, Ancestors),
        widened(Ancestors, Floor, Literal, Bounds, Wider),
        next(visits, Table),
        spend_on(Literal-Wider),
        assertz(table_for(Literal, Level, Table)),
        assertz(table_call(Table, Literal, Wider)),
        fill(Table, Level, Context)
    ).

serves(Table, Literal, Bounds) :-
    table_call(Table, General, Own),
    subsumes_term(General, Literal),
    \+ \+ ( General = Literal, entailed(Own, Bounds) ).

is_active_variant(Literal, Table) :-
    unfinished(Table, _, active),
    table_call(Table, Own, _),
    Own =@= Literal.

%   A call that recurs with other bounds keeps only those of the former that still hold, so that the calls end.

widened(Ancestors, Floor, Literal, Bounds, Wider) :-
    last(Ancestors, Table),
    unfinished(Table, Visit, _),
    Visit > Floor,
    !,
    table_call(Table, Literal, Former),
    include(still_holds(Bounds), Former, Wider).
widened([_, _|_], _, Literal, _, _) :-
    !,
    once(( dense_clause(Literal, [_|_], source(_, _, Where)) ; Where = nowhere )),
    throw(paribus_dense_loop(Literal, Where)).
widened(_, _, _, Bounds, Bounds).

still_holds(Bounds, Constraint) :-
    term_variables(Constraint, Variables),
    forall(member(Variable, Variables), entailed([numeric(Variable)], Bounds)),
    entailed([Constraint], Bounds).

link(context(_, _, Link), Visit) :-
    arg(1, Link, Earliest),
    ( ( Earliest == none ; Visit < Earliest ) -> nb_setarg(1, Link, Visit) ; true ).

fill(Table, Level, Context) :-
    next(visits, Visit),
    set_state(Table, Visit, active),
    passes(Table, Visit, Level, Context).

passes(Table, Visit, Level, Context) :-
    Context = context(_, Floor, _),
    Link = link(none),
    count(answers, Before),
    table_call(Table, Literal, Bounds),
    forall(dense_clause(Literal, Goals, Source),
           use_clause(Table, Literal, Goals, Source, context(Level, Floor, Link), Bounds)),
    arg(1, Link, Earliest),
    (   Earliest \== none, Earliest < Visit
    ->  set_state(Table, Visit, waiting), asserta(waiting(Visit, Table)), link(Context, Earliest)
    ;   Earliest \== none, \+ count(answers, Before)
    ->  release_waiting(Visit, stale), passes(Table, Visit, Level, Context)
    ;   release_waiting(Visit, finished), set_state(Table, Visit, finished)
    ).

set_state(Table, Visit, State) :-
    retractall(unfinished(Table, _, _)),
    ( State == finished -> true ; assertz(unfinished(Table, Visit, State)) ).

release_waiting(Leader, State) :-
    once(waiting(Visit, Table)),
    Visit > Leader,
    !,
    once(retract(waiting(Visit, Table))),
    set_state(Table, Visit, State),
    release_waiting(Leader, State).
release_waiting(_, _).

use_clause(Table, Literal, Goals, Source, Context, Bounds) :-
    Source = source(_, _, Where),
    catch(forall(( acyclic_term(Literal), constrain([], Bounds, Store0), solve(Goals, Context, Store0, Store1),
                   projected(Literal, Store1, Store) ),
                 add_answer(Table, Literal, Store, by(Goals, Store1, Source))),
          error(paribus(Class, Message), nowhere),
          throw(error(paribus(Class, Message), Where))).

add_answer(Table, Literal, Store, by(Goals, Whole, Source)) :-
    copy_term(Literal, Pattern),
    findall(Number, answer(Table, Pattern, _, Number), Numbers),
    findall(Known-Own, ( member(Number, Numbers), answer(Table, Known, Own, Number) ), Answers),
    (   \+ outside(Literal, Answers, Store, _)
    ->  true
    ;   spend_on(Literal-Store),
        next(answers, New),
        assertz(answer(Table, Literal, Store, New)),
        ( adopted(derivations) -> assertz(derived(New, Literal, Goals, Whole, Source)) ; true )
    ).
