:- module(paribus_ground_predicates,
          [ possible_literal/2,
            literal_goal/4,
            directed_goal/4,
            derivation_checks/5,
            recursive_goal/6
          ]).
:- use_module(library(apply), [maplist/3, maplist/4, maplist/5]).
:- use_module(library(lists), [member/2, nth1/3, same_length/2]).
:- use_module(library(occurs), [sub_var/2]).
:- use_module('../common/records', [goal_expansion/2]).
:- use_module('../common/variables', [covered/2]).
:- use_module('../kb/dependencies', [clause_use/4]).
:- use_module('../kb/literals', [key_literal/2, literal_arguments/2, literal_key/2]).
:- use_module('../kb/prolog/natives', [native_literal/1]).
:- use_module(caution, [cautious_order/3]).
:- use_module(code, [add_clause/2, conjoin/2, define/4, memo_trie/2]).
:- use_module(compile, [steps_goal/5]).
:- use_module(completion, [completable/2, complete/2, complete_with/3]).
:- use_module(context,
              [ context_head/2, context_loop/2, context_mode/2, context_off_loop/2, context_view/2,
                context_where/2 ]).
:- use_module(factoring, [factored_goal/6]).
:- use_module(limits, []).
:- use_module(lookup, [lookup_goal/4]).
:- use_module(modes, [given/3, literal_mode/3, not_given/3]).
:- use_module(plan, [clause_plan/5, row_plan/7]).
:- use_module(prolog/natives, [native_goal/3]).
:- use_module(pruning, [pruning_goal/4]).
:- use_module(safety, [enumerable/2]).
:- use_module(stores, [sealed_goal/2, store_goal/4]).
:- use_module(tables, [note_call/4]).
:- use_module(view, [view_definition/3, view_flag/3, view_loop/3, view_row/2]).

/** <module> Predicates as Prolog code, for each mode in which they are called

A predicate is compiled when it is first called in a mode. The code finds the true literals of a
settled predicate and the possible ones of an open predicate. Its *style* is `tabled` on a loop,
`descent` on a loop that needs no table, and else `memo`. A call for all of a predicate completes it
(completion.pl), and its store then answers in place of the code.
*/

%!  possible_literal(+View, ?Literal) is nondet.
%
%   Literal is given at least its predicate. It may come more than once.

possible_literal(View, Literal) :-
    literal_mode(Literal, [], Mode),
    literal_goal(View, Literal, Mode, Goal),
    call(View:Goal).

%!  recursive_goal(+Kind, +Context, +Literal, +Mode, +Finite, -Goal) is det.
%
%   Goal calls Literal from within its own loop. Kind is `finite` if its predicate is enumerable, and
%   else `open`. The variables Finite cannot grow from call to call.
%
%   `p(X) :- p(f(X)).` has finitely many atoms but infinitely many calls, so an argument
%   that may grow is passed only while the call gets no larger, and is otherwise matched
%   against the answers. A predicate that needs its arguments gets them, within the limits.

recursive_goal(open, Context, Literal, Mode, _, ( paribus_ground_limits:spend(8, Literal, Where), Goal )) :-
    context_view(Context, View),
    context_where(Context, Where),
    directed_goal(View, Literal, Mode, Goal).
recursive_goal(finite, Context, Literal, Mode, Finite, Goal) :-
    context_view(Context, View),
    context_head(Context, Head),
    context_mode(Context, HeadMode),
    context_loop(Context, Loop),
    maplist(literal_arguments, [Head, Literal], [HeadArguments, Arguments]),
    given(HeadMode, HeadArguments, Given),
    maplist(unpatterned, Mode, Arguments, Plain),
    maplist(steady(Given, Finite), Mode, Plain, Steady),
    matched_goal(View, Literal, Mode, Plain, Direct),
    maplist(steady_mode, Mode, Plain, Steady, SteadyMode),
    given(SteadyMode, Steady, Always),
    note_call(View, Loop, Always, Given),
    (   Steady == Plain
    ->  Goal = Direct
    ;   matched_goal(View, Literal, SteadyMode, Steady, General),
        given(Mode, Arguments, Passed),
        Goal = ( paribus_ground_tables:no_larger(View, Loop, Passed, Given) -> Direct ; General )
    ).

unpatterned(f, Argument, _) :- nonvar(Argument), !.
unpatterned(_, Argument, Argument).

steady(Given, Finite, Mode, Argument, Steady) :-
    ( Mode == f ; covered(Argument, Finite) ; sub_var(Argument, Given) ),
    !,
    Steady = Argument.
steady(_, _, _, _, _).

steady_mode(Mode, Argument, Steady, Mode) :- Argument == Steady, !.
steady_mode(_, _, _, f).

matched_goal(View, Literal, Mode, Passed, Goal) :-
    literal_key(Literal, Key),
    key_literal(Key, Call),
    literal_arguments(Call, Passed),
    directed_goal(View, Call, Mode, Find),
    (   Call == Literal
    ->  Goal = Find
    ;   Goal = ( Find, Call = Literal )
    ).

%!  literal_goal(+View, +Literal, +Mode, -Goal) is det.
%
%   Goal, called in View and in Mode, finds the possible instances of Literal.

literal_goal(View, Literal, Mode, Goal) :-
    directed_goal(View, Literal, Mode, Find),
    literal_key(Literal, Key),
    (   asks_for_all(Mode), \+ view_loop(View, Key, none), most_general(Literal), completable(View, Key)
    ->  sealed_goal(Key, Sealed),
        Goal = ( Sealed -> Find ; paribus_ground_predicates:all_instances(View, Key, Literal, Find) )
    ;   Goal = Find
    ).

asks_for_all(Mode) :-
    Mode = [_|_],
    \+ memberchk(b, Mode).

%   A free argument may yet be given a pattern by the caller.

:- public all_instances/4.

all_instances(View, _, Literal, Find) :-
    \+ most_general(Literal),
    !,
    call(View:Find).
all_instances(View, Key, _, Find) :-
    complete(View, Key),
    call(View:Find).

%   Off a loop, a call for everything is answered first, as a few literals need no store.

storing_goal(View, Literal, Mode, Answers, Goal) :-
    (   asks_for_all(Mode)
    ->  literal_arguments(Literal, Arguments),
        answer_term(Arguments, Answer),
        Goal = (   Answers = [_, _|_], length(Answers, Count), Count > 20
               ->  paribus_ground_predicates:store_answers(View, Literal, Answer, Answers)
               ;   true
               )
    ;   Goal = true
    ).

:- public store_answers/4.

store_answers(View, Literal, Answer, Answers) :-
    literal_key(Literal, Key),
    (   most_general(Literal), completable(View, Key)
    ->  findall(Literal, member(Answer, Answers), Literals),
        complete_with(View, Key, Literals)
    ;   true
    ).

most_general(Literal) :-
    literal_arguments(Literal, Arguments),
    term_variables(Arguments, Variables),
    Variables == Arguments.

%!  directed_goal(+View, +Literal, +Mode, -Goal) is det.
%
%   As literal_goal/4, but Goal completes no recursive predicate of its own accord.

directed_goal(View, Literal, _, Goal) :-
    native_literal(Literal),
    !,
    native_goal(View, Literal, Goal).
directed_goal(View, Literal, Mode, Goal) :-
    literal_key(Literal, Key),
    (   view_flag(View, Key, facts)
    ->  lookup_goal(View, Literal, Mode, Fact),
        stored_goal(Mode, Fact, Goal)
    ;   atomic_list_concat([Key, ' '|Mode], Name),
        literal_arguments(Literal, Arguments),
        Goal =.. [Name|Arguments],
        length(Mode, Arity),
        define(View, Key, Name/Arity, compile_mode(View, Key, Mode))
    ).

stored_goal(Mode, Fact, ( Fact, paribus_ground_tables:step )) :- memberchk(f, Mode), !.
stored_goal(_, Fact, ( Fact -> true )).

compile_mode(View, Key, Mode, Name) :-
    style(View, Key, Mode, Style),
    atom_concat(Name, ' rules', RulesName),
    length(Mode, Arity),
    define(View, Key, RulesName/Arity, compile_rules(View, Key, Mode, Style)),
    length(Arguments, Arity),
    Head =.. [Name|Arguments],
    Rules =.. [RulesName|Arguments],
    key_literal(Key, Literal),
    literal_arguments(Literal, Arguments),
    wrapper(Style, View, Literal, Mode, Rules, Wrapped),
    (   Style == tabled, factored_goal(View, Key, Mode, Rules, Wrapped, Factored)
    ->  Derive = Factored
    ;   Derive = Wrapped
    ),
    sealed_goal(Key, Sealed),
    store_goal(View, Literal, Mode, Stored),
    add_clause(View, ( Head :- Sealed -> Stored ; Derive )).

style(View, Key, _, memo) :- view_loop(View, Key, none), !.
style(View, Key, Mode, descent) :- linear_descent(View, Key, Mode), !.
style(_, _, _, tabled).

wrapper(descent, _, _, _, Rules, Rules).
wrapper(tabled, View, _, _, Rules, paribus_ground_tables:tabled(View, Rules)).
wrapper(memo, View, Literal, Mode, Rules, ( Lookup, Use )) :-
    memo_trie(View, Trie),
    Rules =.. [_|Arguments],
    not_given(Mode, Arguments, Free),
    memo_goals(Free, Rules, Result, Find, Use),
    storing_goal(View, Literal, Mode, Result, Store),
    Lookup = (   trie_lookup(Trie, Rules, Result)
             ->  true
             ;   statistics(inferences, Start), Find, paribus_ground_tables:remember(Trie, Rules, Result, Start),
                 Store
             ).

memo_goals([], Rules, Result, ( Rules -> Result = true ; Result = false ), Result == true) :- !.
memo_goals(Free, Rules, Result, ( findall(Answer, Rules, All), sort(All, Result) ), Use) :-
    answer_term(Free, Answer),
    Use = ( Result = [Only] -> Answer = Only ; lists:member(Answer, Result) ).

answer_term([Answer], Answer) :- !.
answer_term(Free, Answer) :- Answer =.. [a|Free].

%   A single recursive call on part of a bound argument, with no choice beside it, ends by
%   itself and repeats nothing. Tabling it would copy each tail of a list.

linear_descent(View, Key, Mode) :-
    view_loop(View, Key, Loop),
    findall(Used,
            ( view_definition(View, Key, Row), clause_use(Row, lit(Literal), _, _),
              literal_key(Literal, Used), view_loop(View, Used, Loop) ),
            [Key]),
    clause_plan(View, Key, Mode, Context, Steps),
    context_head(Context, Head),
    member(call(Call, Mode), Steps),
    literal_key(Call, Key),
    !,
    forall(member(Step, Steps), ( Step == call(Call, Mode) ; single_step(Step) )),
    maplist(literal_arguments, [Head, Call], [Outer, Inner]),
    nth1(Position, Mode, b), nth1(Position, Outer, Whole), nth1(Position, Inner, Part),
    Part \== Whole, sub_var(Part, Whole),
    !.

single_step(test(_)).
single_step(given(_)).
single_step(assign(_, Expression)) :- \+ subsumes_term('$range'(_, _), Expression).

compile_rules(View, Key, Mode, Style, Name) :-
    key_literal(Key, General),
    lookup_goal(View, General, Mode, Fact),
    add_rule(View, Name, General, Fact),
    cautious_order(View, Key, Ids),
    forall(( member(Id, Ids), row(Row, [id(Id)]), view_row(View, Row),
             row_plan(View, Key, Mode, Row, Context, Items, Steps) ),
           compile_plan(Style, Key, Context, Items, Steps, Name)).

compile_plan(Style, Key, Context, Items, Steps, Name) :-
    context_view(Context, View),
    context_head(Context, Head),
    context_mode(Context, Mode),
    literal_arguments(Head, Arguments),
    given(Mode, Arguments, Given),
    term_variables(Given, Bound),
    calling_context(Style, Context, Calling),
    steps_goal(Steps, Calling, Bound, Found, Find),
    occurs_check(Mode, Arguments, Check),
    (   Style == tabled
    ->  derivation_checks(Key, Context, Items, Found, Checks)
    ;   Checks = true
    ),
    conjoin([Check, Find, Checks], Body),
    add_rule(View, Name, Head, Body).

calling_context(descent, Context0, Context) :- !, context_off_loop(Context0, Context).
calling_context(_, Context, Context).

%!  derivation_checks(+Key, +Context, +Items, +Bound, -Goal) is det.
%
%   Goal follows the plan for the body Items of a recursive predicate, and stops it from running away.

derivation_checks(Key, Context, Items, Bound, Goal) :-
    pruning(Key, Context, Items, Bound, Prune),
    counting(Key, Context, Count),
    conjoin([Prune, Count], Goal).

pruning(Key, Context, Items, Bound, Goal) :-
    context_view(Context, View),
    view_flag(View, Key, unbounded),
    enumerable(View, Key),
    !,
    pruning_goal(Context, Items, Bound, Goal).
pruning(_, _, _, _, true).

counting(Key, Context, paribus_ground_limits:spend(1, Head, Where)) :-
    context_view(Context, View),
    view_flag(View, Key, endless),
    !,
    context_head(Context, Head),
    context_where(Context, Where).
counting(_, _, true).

%   The head r(X, X) must not match the call r(f(Y), Y).

occurs_check(Mode, Arguments, acyclic_term(Arguments)) :-
    not_given(Mode, Arguments, Free),
    term_variables(Free, Variables),
    term_singletons(Free, Singletons),
    \+ same_length(Variables, Singletons),
    !.
occurs_check(_, _, true).

add_rule(View, Name, Literal, Body) :-
    literal_arguments(Literal, Arguments),
    Head =.. [Name|Arguments],
    add_clause(View, ( Head :- Body )).
