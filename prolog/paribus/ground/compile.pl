:- module(paribus_ground_compile,
          [ solve_items/3,
            possible_literal/2,
            run_step/2,
            steps_goal/4,
            conjunction_goal/6,
            formula_goal/5,
            define/4,
            add_clause/2,
            conjoin/2,
            note_change/2,
            refresh_tables/1
          ]).
:- use_module(library(apply), [exclude/3, foldl/5, maplist/3, maplist/4, maplist/5]).
:- use_module(library(lists), [append/3, member/2, nth1/3, same_length/2]).
:- use_module(library(occurs), [sub_var/2]).
:- use_module(aggregates, []).
:- use_module(arithmetic, [assignment_goal/4, comparison_goal/5, inversion_goal/4]).
:- use_module(caution, [cautious_order/3]).
:- use_module(classify, [clause_use/4]).
:- use_module('../kb/core', [as_items/2, outer_variables/2]).
:- use_module(domain, []).
:- use_module(limits, []).
:- use_module('../kb/literals', [key_literal/2, literal_arguments/2, literal_key/2]).
:- use_module(lookup, [given/3, lookup_goal/4]).
:- use_module(non_numbers, []).
:- use_module(plan, [clause_plan/5, enumerable/2, literal_mode/3, plan/5, recursive_item/2, row_plan/7]).
:- use_module(pruning, [pruning_goal/4]).
:- use_module(tables, [forget_tables/2, note_call/4]).
:- use_module('../common/variables', [covered/2]).
:- use_module(view,
              [ settled_item/2, view_cached/4, view_definition/3, view_flag/3, view_info/2, view_row/2 ]).
:- use_module(widening, []).

/** <module> Clauses as Prolog code

A predicate is compiled for each mode in which it is called, when it first is, into the
module of its view. The code finds the true literals of a settled predicate and the possible
ones of an open predicate. It calls only facts, other such code and fixed helpers, so no name
of the user's is ever run.

A *ground formula* is true, false, lit(Atom), not(F), and(Fs), or(Fs), implies(F, G), k(F) or
sum(Least, WeightFormulaPairs). An atom is a literal, a hypothesis or '$formula'(Tree).
*/

:- meta_predicate define(+, +, +, 1).

%!  possible_literal(+View, ?Literal) is nondet.
%
%   Literal is given at least its predicate. It may come more than once.

possible_literal(View, Literal) :-
    literal_mode(Literal, [], Mode),
    literal_goal(View, Literal, Mode, Goal),
    call(View:Goal).

%!  run_step(+Context, +Step) is nondet.
%
%   Runs one step of a plan whose earlier steps have run.

run_step(Context, Step) :-
    steps_goal([Step], Context, [], Goal),
    arg(1, Context, View),
    call(View:Goal).

%!  solve_items(+View, +Items, +Needed) is nondet.
%
%   Binds the variables of Needed for each possible instance of Items.

solve_items(View, Items, Needed) :-
    term_variables(Needed, Variables),
    possible_goal(within(View, none, nowhere), Items, [], Variables, Goal),
    call(View:Goal).

possible_goal(Context, Items, Bound, Needed, Goal) :-
    Context = within(View, Self, Where),
    plan(Context, Items, Bound, Needed, Steps),
    ( Self = self(Head, _, Rank, _) -> Inner = self(Head, none, Rank, none) ; Inner = none ),
    steps_goal(Steps, within(View, Inner, Where), Bound, Goal).

%!  conjunction_goal(+Context, +Items, +Bound, +Needed, -Formulas, -Goal) is det.
%
%   Goal finds each possible instance of Items, and Formulas is then what remains to be
%   decided of it.

conjunction_goal(Context, Items, Bound0, Needed0, Formulas, Goal) :-
    arg(1, Context, View),
    outer_variables(Items, Variables),
    term_variables(Bound0-Needed0-Variables, Bound),
    possible_goal(Context, Items, Bound0, Bound, Find),
    exclude(settled_item(View), Items, Open),
    maplist(formula_goal(Context, Bound), Open, Formulas, Goals),
    conjoin([Find|Goals], Goal).

%!  formula_goal(+Context, +Bound, +Item, -Formula, -Goal) is det.
%
%   Goal makes Formula the ground formula of Item, all of whose outer variables are Bound.

formula_goal(Context, Bound, Item, Formula, Goal) :-
    (   arg(1, Context, View), settled_item(View, Item)
    ->  possible_goal(Context, [Item], Bound, [], Test),
        Goal = ( \+ Test -> Formula = false ; Formula = true )
    ;   open_formula(Item, Context, Bound, Formula, Goal)
    ).

open_formula(lit(Literal), _, _, lit(Literal), true).
open_formula(hyp(Atom), _, _, lit(Atom), true).
open_formula(fml(Tree), _, _, lit('$formula'(Tree)), true).
open_formula(not(Item), Context, Bound, not(Formula), Goal) :-
    formula_goal(Context, Bound, Item, Formula, Goal).
open_formula(modal(Op, Item), Context, Bound, Formula, Goal) :-
    formula_goal(Context, Bound, Item, Inner, Goal),
    ( Op == k -> Formula = k(Inner) ; Formula = not(k(not(Inner))) ).
open_formula(or(Items), Context, Bound, or(Formulas), Goal) :-
    maplist(formula_goal(Context, Bound), Items, Formulas, Goals),
    conjoin(Goals, Goal).
open_formula(some(_, Items), Context, Bound, or(Instances),
             (findall(and(Formulas), Find, All), sort(All, Instances))) :-
    conjunction_goal(Context, Items, Bound, [], Formulas, Find).
open_formula(each(Locals, Items, Then), Context, Bound0, and(Instances), findall(Instance, (Find, Goal), Instances)) :-
    conjunction_goal(Context, Items, Bound0, Locals, Formulas, Find),
    append(Locals, Bound0, Bound),
    formula_goal(Context, Bound, Then, Formula, Goal),
    (   recursive_item(Context, some([], Items))
    ->  Instance = implies(and(Formulas), Formula)
    ;   Instance = or([not(and(Formulas)), Formula])
    ).
open_formula(agg(Fun, Elements, Bounds), Context, Bound, Formula, Goal) :-
    elements_goal(Context, Bound, Elements, Pairs, Find),
    number_check(Context, Fun, Pairs, Bounds, Check),
    Goal = ( Find, Check, paribus_ground_aggregates:aggregate_formula(Fun, Pairs, Bounds, Formula) ).

%   The goal warns of weights and bounds that are no numbers.

number_check(within(_, _, Where), Fun, Pairs, Bounds,
             ( paribus_ground_non_numbers:check_weights(Fun, Pairs, Where),
               paribus_ground_non_numbers:check_bounds(Fun, Bounds, Where) )).

elements_goal(Context, Bound, Elements, Pairs, findall(Pair, Goal, Pairs)) :-
    maplist(element_goal(Context, Bound, Pair), Elements, Goals),
    disjoin(Goals, Goal).

element_goal(Context, Bound, Pair, element(Locals, Tuple, Items), (Find, Pair = Tuple-and(Formulas))) :-
    conjunction_goal(Context, Items, Bound, Locals, Formulas, Find).

%!  steps_goal(+Steps, +Context, +Bound, -Goal) is det.
%
%   Goal runs a plan.

steps_goal(Steps, Context, Bound, Goal) :-
    steps_goal(Steps, Context, Goal, Bound-[], _).

%   The state is Bound-Finite. Finite has the variables whose values come from answers,
%   and so cannot grow from call to call.

steps_goal(Steps, Context, Goal, State0, State) :-
    foldl(step_goal(Context), Steps, Goals, State0, State),
    conjoin(Goals, Goal).

step_goal(Context, Step, Goal, Bound0-Finite0, Bound-Finite) :-
    step(Step, Context, Bound0-Finite0, Goal, Binds, Kind),
    term_variables(Bound0-Binds, Bound),
    ( Kind == finite -> term_variables(Finite0-Binds, Finite) ; Finite = Finite0 ).

step(call(Literal, Mode), Context, _-Finite, Goal, Literal, Kind) :-
    arg(1, Context, View),
    literal_key(Literal, Key),
    ( enumerable(View, Key) -> Kind = finite ; Kind = open ),
    (   Context = within(_, self(_, _, _, Loop), _), Loop \== none,
        view_info(View, info(Key, _, _, Loop, _, _))
    ->  recursive_goal(Kind, Context, Literal, Mode, Finite, Goal)
    ;   literal_goal(View, Literal, Mode, Goal)
    ).
step(test(Item), Context, Bound-_, Goal, [], open) :-
    test_goal(Item, Context, Bound, Goal).
step(assign(Pattern, Expression), within(_, _, Where), _-Finite, Goal, Pattern, Kind) :-
    assignment_goal(Pattern, Expression, Where, Goal),
    ( covered(Expression, Finite) -> Kind = finite ; Kind = open ).
step(invert(Expression, Value), _, Bound-Finite, Goal, Expression, Kind) :-
    inversion_goal(Expression, Value, Bound, Goal),
    ( covered(Value, Finite) -> Kind = finite ; Kind = open ).
step(total(Fun, Elements, Value), Context, Bound-_, Goal, Value, open) :-
    elements_goal(Context, Bound, Elements, Pairs, Find),
    number_check(Context, Fun, Pairs, [], Check),
    Goal = ( Find, Check, paribus_ground_aggregates:possible_value(Fun, Pairs, Value) ).
step(domain(Variable), within(View, _, Where), _, Goal, Variable, open) :-
    Goal = paribus_ground_domain:in_domain(View, Where, Variable).
step(given(Variables), within(View, _, Where), _, Goal, [], open) :-
    Goal = paribus_ground_widening:given_terms(View, Where, Variables).
step(branches(Plans, Once), Context, State, Goal, Binds, open) :-
    maplist(branch_goal(Context, State), Plans, Goals, Binds),
    disjoin(Goals, Either),
    ( Once == true -> Goal = ( Either -> true ) ; Goal = Either ).

branch_goal(Context, State, Steps, Goal, Bound) :-
    steps_goal(Steps, Context, Goal, State, Bound-_).

test_goal(cmp(Op, A, B), within(_, _, Where), _, Goal) :-
    comparison_goal(Op, A, B, Where, Goal).
test_goal(absent(Literal), within(View, _, _), Bound, \+ Goal) :-
    literal_mode(Literal, Bound, Mode),
    lookup_goal(View, Literal, Mode, Goal).
test_goal(not(Item), Context, Bound, \+ Goal) :-
    as_items(Item, Items),
    possible_goal(Context, Items, Bound, [], Goal).
test_goal(some(_, Items), Context, Bound, \+ \+ Goal) :-
    possible_goal(Context, Items, Bound, [], Goal).
test_goal(each(Locals, Items, Then), Context, Bound0, \+ ( If, \+ Goal )) :-
    possible_goal(Context, Items, Bound0, Locals, If),
    append(Locals, Bound0, Bound),
    possible_goal(Context, [Then], Bound, [], Goal).
test_goal(agg(Fun, Elements, Bounds), Context, Bound,
          ( Goal, Check, paribus_ground_aggregates:within_bounds(Bounds, Value) )) :-
    number_check(Context, Fun, [], Bounds, Check),
    step(total(Fun, Elements, Value), Context, Bound-[], Goal, _, _).

%   `p(X) :- p(f(X)).` has finitely many atoms but infinitely many calls, so an argument
%   that may grow is passed only while the call gets no larger, and is otherwise matched
%   against the answers. A predicate that needs its arguments gets them, within the limits.

recursive_goal(open, within(View, _, Where), Literal, Mode, _,
               ( paribus_ground_limits:spend(8, Literal, Where), Goal )) :-
    literal_goal(View, Literal, Mode, Goal).
recursive_goal(finite, within(View, self(Head, HeadMode, _, Loop), _), Literal, Mode, Finite, Goal) :-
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

unpatterned(Mode, Argument, Plain) :-
    ( Mode == f, nonvar(Argument) -> true ; Plain = Argument ).

steady(Given, Finite, Mode, Argument, Steady) :-
    ( ( Mode == f ; covered(Argument, Finite) ; sub_var(Argument, Given) ) -> Steady = Argument ; true ).

steady_mode(Mode0, Argument, Steady, Mode) :-
    ( Argument == Steady -> Mode = Mode0 ; Mode = f ).

matched_goal(View, Literal, Mode, Passed, Goal) :-
    literal_key(Literal, Key),
    key_literal(Key, Call),
    literal_arguments(Call, Passed),
    literal_goal(View, Call, Mode, Find),
    ( Call == Literal -> Goal = Find ; Goal = ( Find, Call = Literal ) ).

literal_goal(View, Literal, Mode, Goal) :-
    literal_key(Literal, Key),
    (   view_flag(View, Key, facts)
    ->  lookup_goal(View, Literal, Mode, Fact),
        ( memberchk(f, Mode) -> Goal = ( Fact, paribus_ground_tables:step ) ; Goal = ( Fact -> true ) )
    ;   atomic_list_concat([Key, ' '|Mode], Name),
        literal_arguments(Literal, Arguments),
        Goal =.. [Name|Arguments],
        length(Mode, Arity),
        define(View, Key, Name/Arity, compile_mode(View, Key, Mode))
    ).

%!  define(+View, +Key, +Indicator, :Compile) is det.
%
%   Makes sure of a predicate that belongs to Key, calling Compile on its name if it is new.

define(View, Key, Name/Arity, Compile) :-
    (   View:compiled(Name, Arity, _)
    ->  true
    ;   assertz(View:compiled(Name, Arity, Key)),
        dynamic(View:Name/Arity),
        once(call(Compile, Name))
    ).

compile_mode(View, Key, Mode, Name) :-
    view_info(View, info(Key, _, _, Loop, _, _)),
    ( Loop \== none, linear_descent(View, Key, Mode) -> Style = descent
    ; Loop \== none -> Style = tabled
    ; Style = memo
    ),
    atom_concat(Name, ' rules', RulesName),
    length(Mode, Arity),
    define(View, Key, RulesName/Arity, compile_rules(View, Key, Mode, Style)),
    length(Arguments, Arity),
    Head =.. [Name|Arguments],
    Rules =.. [RulesName|Arguments],
    wrapper(Style, View, Mode, Rules, Body),
    add_clause(View, ( Head :- Body )).

wrapper(descent, _, _, Rules, Rules).
wrapper(tabled, View, _, Rules, paribus_ground_tables:tabled(View, Rules)).
wrapper(memo, View, Mode, Rules, ( Lookup, Use )) :-
    memo_trie(View, Trie),
    Rules =.. [_|Arguments],
    maplist(opposite_mode, Mode, Opposite),
    given(Opposite, Arguments, Free),
    (   Free == []
    ->  Find = ( Rules -> Result = true ; Result = false ), Use = ( Result == true )
    ;   ( Free = [Answer] -> true ; Answer =.. [a|Free] ),
        Find = ( findall(Answer, Rules, All), sort(All, Result) ), Use = lists:member(Answer, Result)
    ),
    Lookup = (   trie_lookup(Trie, Rules, Result)
             ->  true
             ;   statistics(inferences, Start), Find, paribus_ground_tables:remember(Trie, Rules, Result, Start)
             ).

opposite_mode(b, f).
opposite_mode(f, b).

memo_trie(View, Trie) :-
    view_cached(View, memo, new_memo, Trie).

%   SWI-Prolog 9.0.4 crashes when it enumerates a trie whose last key was deleted.

new_memo(Trie) :-
    trie_new(Trie),
    trie_insert(Trie, never_empty, true).

%   A single recursive call on part of a bound argument, with no choice beside it, ends by
%   itself and repeats nothing. Tabling it would copy each tail of a list.

linear_descent(View, Key, Mode) :-
    view_info(View, info(Key, _, _, Loop, _, _)),
    findall(Used, ( view_definition(View, Key, row(_, Clause, _)), clause_use(Clause, lit(Literal), _, _),
                    literal_key(Literal, Used), view_info(View, info(Used, _, _, Loop, _, _)) ), [Key]),
    clause_plan(View, Key, Mode, within(_, self(Head, _, _, _), _), Steps),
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
    forall(( member(Id, Ids), Row = row(Id, _, _), view_row(View, Row),
             row_plan(View, Key, Mode, Row, Context, Items, Steps) ),
           compile_plan(Style, Key, Context, Items, Steps, Name)).

compile_plan(Style, Key, Context, Items, Steps, Name) :-
    Context = within(View, self(Head, Mode, Rank, Loop0), Where),
    ( Style == descent -> Loop = none ; Loop = Loop0 ),
    literal_arguments(Head, Arguments),
    given(Mode, Arguments, Given),
    term_variables(Given, Bound),
    steps_goal(Steps, within(View, self(Head, Mode, Rank, Loop), Where), Find, Bound-[], Found-_),
    (   Style == tabled, view_flag(View, Key, unbounded), enumerable(View, Key)
    ->  pruning_goal(Context, Items, Found, Prune), conjoin([Find, Prune], Body)
    ;   Body = Find
    ),
    ( may_make_cycle(Mode, Arguments) -> Goal = ( acyclic_term(Arguments), Body ) ; Goal = Body ),
    (   Style == tabled, view_flag(View, Key, endless)
    ->  add_rule(View, Name, Head, ( Goal, paribus_ground_limits:spend(1, Head, Where) ))
    ;   add_rule(View, Name, Head, Goal)
    ).

%   The head r(X, X) must not match the call r(f(Y), Y).

may_make_cycle(Mode, Arguments) :-
    maplist(opposite_mode, Mode, Opposite),
    given(Opposite, Arguments, Free),
    term_variables(Free, Variables),
    term_singletons(Free, Singletons),
    \+ same_length(Variables, Singletons).

add_rule(View, Name, Literal, Body) :-
    literal_arguments(Literal, Arguments),
    Head =.. [Name|Arguments],
    add_clause(View, ( Head :- Body )).

%!  add_clause(+View, +Clause) is det.

add_clause(View, Clause) :-
    current_prolog_flag(optimise, Old),
    setup_call_cleanup(set_prolog_flag(optimise, true), assertz(View:Clause), set_prolog_flag(optimise, Old)).

%!  conjoin(+Goals, -Goal) is det.

conjoin(Goals0, Goal) :-
    exclude(==(true), Goals0, Goals),
    chain(Goals, ',', true, Goal).

%   The leading `true` keeps an if-then from taking the next branch as its else.

disjoin(Goals0, Goal) :-
    maplist(sealed, Goals0, Goals),
    chain(Goals, ;, fail, Goal).

sealed(Goal, ( true, Goal )).

chain([], _, Empty, Empty).
chain([Goal|Goals], Operator, Empty, Chain) :-
    (   Goals == []
    ->  Chain = Goal
    ;   Chain =.. [Operator, Goal, Rest], chain(Goals, Operator, Empty, Rest)
    ).

:- thread_local tables_as_of/2.

%!  note_change(+View, +Key) is det.
%
%   Drops the answers kept for Key. Tables belong to threads, which drop theirs when they
%   next call refresh_tables/1.

note_change(View, Key) :-
    flag(paribus_change, Stamp0, Stamp0 + 1),
    Stamp is Stamp0 + 1,
    memo_trie(View, Trie),
    forall(( View:compiled(Name, Arity, Key), functor(Goal, Name, Arity) ),
           ( findall(Goal, trie_gen(Trie, Goal, _), Goals),
             forall(member(Each, Goals), trie_delete(Trie, Each, _)),
             retractall(View:touched(Goal, _)),
             assertz(View:touched(Goal, Stamp)) )).

%!  refresh_tables(+View) is det.

refresh_tables(View) :-
    flag(paribus_change, Now, Now),
    (   tables_as_of(View, Now)
    ->  true
    ;   forall(( tables_as_of(View, Then), View:touched(Goal, Stamp), Stamp > Then ), forget_tables(View, Goal)),
        retractall(tables_as_of(View, _)),
        assertz(tables_as_of(View, Now))
    ).
