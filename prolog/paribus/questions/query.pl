:- module(paribus_query,
          [ query/5,
            query_view/5,
            binding_dict/3
          ]).
:- use_module(library(apply), [foldl/4, include/3, maplist/3, maplist/4]).
:- use_module(library(lists), [member/2]).
:- use_module(library(option), [option/3]).
:- use_module(library(ordsets), [ord_memberchk/2, ord_subtract/3]).
:- use_module(library(pairs), [group_pairs_by_key/2, pairs_keys/2, pairs_keys_values/3]).
:- use_module('../common/errors', [input_error/2]).
:- use_module('../ground/access', [with_view/5]).
:- use_module('../kb/core', [occurrence/4, opposite/2]).
:- use_module('../ground/goals', [goal_instances/4, prepare_goal/5]).
:- use_module('../ground/problem', [ground_problem/6]).
:- use_module('../ground/slice', [slice_formula//3]).
:- use_module('../ground/view', [view_kb/2]).
:- use_module(features, [session_options/3]).
:- use_module('../semantics/alternating', [alternating_shape/4, surely/3, well_founded_pair/3]).
:- use_module(shared/pairs, [exploded_item/2]).
:- use_module('../semantics/assumptions', [find_model/4, goal_label/3]).
:- use_module(reading, [choose_reading/4]).
:- use_module('../search/session', [satisfiable_among/4, with_kept_session/4]).
:- use_module(status, [guards_held/2, guards_hold/3, status_without_model/3]).
:- use_module('../search/truth', [holds/2]).
:- use_module('../semantics/world_views', [admit/4]).

/** <module> Queries

Every answer comes from asking whether some model `holds` a formula, or some model `fails` it.
No model is listed.
*/

%!  query(+KB, +Goal, +Names, +Options, -Result) is det.

query(KB, Goal, Names, Options, Result) :-
    with_view(KB, main, [about([Goal])|Options], View, query_view(View, Goal, Names, Options, Result)).

%!  query_view(+View, +Goal, +Names, +Options, -Result) is det.

query_view(View0, Goal, Names, Options, Result) :-
    view_kb(View0, KB),
    prepare_goal(KB, Goal, Names, Free, Item),
    option(semantics(Semantics), Options, stable),
    (   Semantics \== stable, occurrence(Item, _, Path, _), memberchk(modal, Path)
    ->  input_error(modal_goal(Semantics), nowhere)
    ;   true
    ),
    choose_reading(View0, Options, View, Reading),
    option(mode(Mode), Options, cautious),
    (   Reading \= none(_),
        answer(Free, Mode, Item, asker(View, Reading, Options), Answer)
    ->  put_dict(status, Answer, consistent, Result)
    ;   ( Reading = none(Status) -> true ; status_without_model(View0, Options, Status) ),
        no_answer(Free, Status, Result)
    ).

no_answer([], Status, _{status: Status, answer: null}).
no_answer([_|_], Status, _{status: Status, bindings: []}).

%   Fails if there is no model.

answer([], brave, Item, Asker, _{answer: Answer}) :-
    ask(Asker, [], Item, [holds], _, Found),
    ( Found == [] -> Answer = no ; Answer = yes ).
answer([], cautious, Item, Asker, _{answer: Answer, holds_in: Extent}) :-
    ask(Asker, [], Item, [holds, fails], _, Found),
    (   \+ memberchk(fails-_, Found)
    ->  Answer = yes, Extent = all
    ;   memberchk(holds-_, Found)
    ->  Answer = unknown, Extent = some
    ;   Extent = none,
        opposite(Item, Opposite),
        ( arg(2, Asker, stable) -> Refuted = Opposite ; Refuted = or([not(Item), Opposite]) ),
        ask(Asker, [], Refuted, [fails], _, Doubts),
        ( Doubts == [] -> Answer = no ; Answer = unknown )
    ).
answer([First|Rest], Mode, Item, Asker, _{bindings: Bindings}) :-
    maplist(name_variable, [First|Rest], Labels, Variables),
    ( Mode == brave -> Test = holds ; Test = fails ),
    ask(Asker, Variables, Item, [Test], Candidates, Found),
    pairs_keys_values(Found, _, Satisfying),
    ( Mode == brave -> Rows = Satisfying ; ord_subtract(Candidates, Satisfying, Rows) ),
    maplist(binding_dict(Labels), Rows, Bindings).

name_variable(Name=Variable, Name, Variable).

%!  binding_dict(+Names, +Values, -Dict) is det.

binding_dict(Names, Values, Dict) :-
    maplist(binding_pair, Names, Values, Pairs),
    dict_pairs(Dict, _, Pairs).

binding_pair(Name, Value, Name-term(Value)).

%   Found is the ordered set of Test-Values for which some model passes Test on that instance.

ask(asker(View, Reading, Options), Variables, Item0, Tests, Candidates, Found) :-
    ( Reading == exploded -> exploded_item(Item0, Item) ; Item = Item0 ),
    ( memberchk(Reading, [wf, alternating]) -> Regime = partial ; Regime = stable ),
    ground_problem(View, Regime, goal_rules(Variables, Item, Tests), Candidates-Decided, All, _),
    include(has_goal, All, Parts),
    session_options(View, Options, SessionOptions),
    ( Regime == stable -> guards_hold(View, Parts, Options) ; true ),
    maplist(part_question, Parts, Questions),
    keysort(Questions, Sorted),
    group_pairs_by_key(Sorted, Groups),
    foldl(solve_group(Reading, SessionOptions), Groups, Solved, Decided),
    ( Regime == stable -> guards_held(View, Parts) ; true ),
    sort(Solved, Found).

has_goal(part(_, [_|_], _, _, _)).

goal_rules(Variables, Item, Tests, View, Slice, Candidates-Decided, Rules, Tail) :-
    goal_instances(View, Variables, Item, Instances),
    pairs_keys(Instances, Candidates),
    foldl(instance_rules(Slice, Tests), Instances, Decided-Rules, []-Tail).

instance_rules(Slice, Tests, Values-Formula0, Decided0-Rules0, Decided-Rules) :-
    slice_formula(Slice, Formula0, Formula, Rules0, Rules1),
    (   decided(Formula, Test)
    ->  Rules1 = Rules,
        ( memberchk(Test, Tests) -> Decided0 = [Test-Values|Decided] ; Decided0 = Decided )
    ;   Decided0 = Decided,
        findall(rule(goal(Test-Values), [Formula], none), member(Test, Tests), Rules1, Rules)
    ).

decided(true, holds).
decided(false, fails).

part_question(part(Shape, Goals, _, _, _), (Shape-Tests)-Tags) :-
    maplist(goal_test, Goals, Tests, Tags).

goal_test((Test-Values)-[Formula], Test-Formula, Test-Values).

solve_group(Reading, Options, (Shape-Tests)-TagLists, Found, Tail) :-
    solve(Reading, Shape, Tests, Options, Outcomes),
    findall(Tag, ( member(Tags, TagLists), pairs_keys_values(Pairs, Outcomes, Tags), member(true-Tag, Pairs) ),
            Found, Tail).

solve(Reading, Shape, Tests0, Options, Outcomes) :-
    Shape = shape(Count, _),
    (   memberchk(Reading, [wf, alternating])
    ->  maplist(sure_test(Count), Tests0, Tests)
    ;   Tests = Tests0
    ),
    maplist(test_formula, Tests, Formulas),
    (   Reading == wf
    ->  well_founded_pair(Shape, Options, Pair), maplist(outcome(holds(Pair)), Formulas, Outcomes)
    ;   Reading == alternating
    ->  alternating_shape(Shape, Options, Doubled, DoubledOptions),
        search(Doubled, DoubledOptions, Formulas, Outcomes)
    ;   search(Shape, Options, Formulas, Outcomes)
    ).

sure_test(Count, Test-Formula, Test-Sure) :-
    surely(Count, Formula, Sure).

test_formula(holds-Formula, Formula).
test_formula(fails-Formula, not(Formula)).

search(Shape, Options, Formulas, Outcomes) :-
    with_kept_session(Shape, Options, Session,
                      ( maplist(goal_label(Session), Formulas, Labels),
                        satisfiable_among(Session, find_model(Session), Labels, Satisfiable),
                        ( Satisfiable == [] -> admit(Session, [], [], _) ; true ) )),
    maplist(outcome(among(Satisfiable)), Labels, Outcomes).

among(Set, Element) :-
    ord_memberchk(Element, Set).

:- meta_predicate outcome(1, +, -).

outcome(Test, Subject, Outcome) :-
    ( call(Test, Subject) -> Outcome = true ; Outcome = false ).
