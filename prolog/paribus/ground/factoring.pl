:- module(paribus_ground_factoring, [factored_goal/6]).
:- use_module(library(apply), [include/3, maplist/2, maplist/3]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(occurs), [sub_var/2]).
:- use_module('../common/records', [goal_expansion/2]).
:- use_module('../common/variables', [covered/2, has_variable/2, variables_among/3]).
:- use_module('../kb/core', [head_occurrence/3, occurrence/4]).
:- use_module('../kb/literals', [key_literal/2, literal_arguments/2, literal_key/2]).
:- use_module(code, [add_clause/2, define/4, memo_trie/2]).
:- use_module(compile, [steps_goal/4]).
:- use_module(context, [rule_context/6]).
:- use_module(lookup, [lookup_goal/4]).
:- use_module(modes, [given/3, not_given/3]).
:- use_module(plan, [plan/5]).
:- use_module(safety, [enumerable/2, safe_steps/2]).
:- use_module(view, [view_definition/3, view_domain/2, view_flag/3, view_loop/3]).

/** <module> A recursion that only hands its answers on, as a walk through a graph

Under `path(X,Z) :- link(X,Y), path(Y,Z)`, a table for each Y would repeat the answers of all the later
ones. The answers for one X are just those that the other rules give at each Y that X reaches, which takes
linear time.

Tables are better where many walks lead far to few answers, so they take over after a few such walks.
*/

%!  factored_goal(+View, +Key, +Mode, +Rules, +Tabled, -Goal) is semidet.
%
%   Goal has the answers of the goal Tabled, which calls Rules, the clauses of Key in Mode, through a table.
%   Fails unless each recursive clause passes its free arguments on untouched.

factored_goal(View, Key, Mode, Rules, Tabled, Goal) :-
    memberchk(b, Mode), memberchk(f, Mode),
    view_domain(View, none),
    view_loop(View, Key, Loop),
    \+ view_flag(View, Key, unbounded),
    moves([Key-Mode], [], View-Loop, Moves),
    Rules =.. [Prefix|Arguments],
    atom_concat(Prefix, ' moves', Name),
    define(View, Key, Name/2, add_moves(View, Moves)),
    place(Key-Mode, Arguments, Start, Free),
    memo_trie(View, Memo),
    Goal = (   paribus_ground_factoring:answers(View, Name, Memo, Start, Answers)
           ->  lists:member(Free, Answers)
           ;   Tabled
           ).

add_moves(View, Moves, Name) :-
    forall(member(move(Place, Move, _, Goal), Moves),
           ( Head =.. [Name, Place, Move], add_clause(View, ( Head :- Goal )) )).

%   A *place* is a call without its free arguments. Moves has move(Place, Move, Calls, Goal) for the Key-Mode
%   pairs that the first list leads to. Move is to(Place) or answer(Free), and Calls has the pair of the former.

moves([], _, _, []).
moves([Call|Calls], Done, Loop, Moves) :-
    (   memberchk(Call, Done)
    ->  moves(Calls, Done, Loop, Moves)
    ;   findall(Move, call_move(Loop, Call, Move), Own),
        \+ memberchk(unfit, Own),
        findall(Next, member(move(_, _, [Next], _), Own), Agenda, Calls),
        append(Own, Rest, Moves),
        moves(Agenda, [Call|Done], Loop, Rest)
    ).

call_move(View-_, Key-Mode, move(Place, answer(Free), [], Fact)) :-
    key_literal(Key, Literal),
    lookup_goal(View, Literal, Mode, Fact),
    literal_arguments(Literal, Arguments),
    place(Key-Mode, Arguments, Place, Free).
call_move(View-Loop, Key-Mode, Found) :-
    view_definition(View, Key, Row),
    row(Row, [head(Head), body(Body), where(Where)]),
    head_occurrence(Head, lit(Literal), Conditions),
    literal_key(Literal, Key),
    append(Body, Conditions, Items),
    rule_context(View, Key, Literal, none, Where, Context),
    literal_arguments(Literal, Arguments),
    place(Key-Mode, Arguments, Place, Free),
    term_variables(Place, Bound),
    (   move(View-Loop, Place, Free, Items, Rest, Move, Calls),
        term_variables(Move, Needed),
        plan(Context, Rest, Bound, Needed, Steps),
        safe_steps(Context, Steps)
    ->  steps_goal(Steps, Context, Bound, Goal),
        Found = move(Place, Move, Calls, Goal)
    ;   Found = unfit
    ).

place(Key-Mode, Arguments, Place, Free) :-
    given(Mode, Arguments, Given),
    not_given(Mode, Arguments, Free),
    atomic_list_concat([Key|Mode], Name),
    Place =.. [Name|Given].

move(Loop, _, Free, Items, Items, answer(Free), []) :-
    \+ recurs(Loop, Items).
move(View-Loop, Place, Free, Items, Rest, to(Next), [Key-Mode]) :-
    append(Before, [lit(Call)|After], Items),
    recurs(View-Loop, [lit(Call)]),
    append(Before, After, Rest),
    \+ ( uses(After, Later), \+ finite_literal(View, lit(Later)) ),      % the call may have been its guard
    \+ recurs(View-Loop, Rest),
    term_variables(Free, Variables), Variables == Free,
    literal_key(Call, Key),
    literal_arguments(Call, Arguments),
    maplist(passing_mode(Free), Arguments, Mode),
    place(Key-Mode, Arguments, Next, Passed),
    Passed == Free,
    variables_among(Place-Next-Rest, Free, []),
    include(finite_literal(View), Rest, Finite),
    term_variables(Finite, Confined),
    given(Mode, Arguments, Given),
    forall(member(Argument, Given), ( covered(Argument, Confined) ; sub_var(Argument, Place) )).

passing_mode(Free, Argument, f) :- has_variable(Free, Argument), !.
passing_mode(_, _, b).

recurs(View-Loop, Items) :-
    uses(Items, Literal),
    literal_key(Literal, Key),
    view_loop(View, Key, Loop).

uses(Items, Literal) :-
    occurrence(some([], Items), lit(Literal), _, _).

finite_literal(View, lit(Literal)) :-
    literal_key(Literal, Key),
    enumerable(View, Key),
    \+ view_flag(View, Key, endless).

%   The memo keeps the answers, and the count of wasteful walks, under goals of Name, so that a change
%   to the predicate drops both.

:- public answers/5.

answers(View, Name, Memo, Place, Answers) :-
    Kept =.. [Name, Place, answers],
    (   trie_lookup(Memo, Kept, Answers)
    ->  true
    ;   Waste =.. [Name, all, waste],
        ( trie_lookup(Memo, Waste, Count) -> Count < 3 ; Count = 0 ),
        trie_new(Seen),
        trie_insert(Seen, to(Place)),
        walk([to(Place)], View, Name, Seen, 0, Moves),
        findall(Free, trie_gen(Seen, answer(Free)), Found),
        trie_destroy(Seen),
        sort(Found, Answers),
        trie_update(Memo, Kept, Answers),
        note_waste(Answers, Moves, Memo, Waste, Count)
    ).

walk([], _, _, _, Count, Count) :- !.
walk(Moves, View, Name, Seen, Count0, Count) :-
    Goal =.. [Name, Place, Move],
    findall(Move, ( member(to(Place), Moves), View:Goal, trie_insert(Seen, Move) ), Next),
    length(Next, New),
    Count1 is Count0 + New,
    walk(Next, View, Name, Seen, Count1, Count).

note_waste(Answers, Moves, Memo, Waste, Count) :-
    length(Answers, Useful),
    (   Moves > 5 * Useful + 20
    ->  More is Count + 1,
        trie_update(Memo, Waste, More)
    ;   true
    ).
