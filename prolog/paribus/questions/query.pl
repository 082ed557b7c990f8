:- module(paribus_query,
          [ query/5,
            query_view/5,
            binding_dict/3
          ]).
:- use_module(library(apply), [convlist/3, foldl/4, include/3, maplist/3, maplist/4]).
:- use_module(library(lists), [member/2]).
:- use_module(library(option), [option/3]).
:- use_module(library(ordsets), [ord_memberchk/2, ord_subtract/3]).
:- use_module(library(pairs), [group_pairs_by_key/2, pairs_keys/2, pairs_keys_values/3, pairs_values/2]).
:- use_module('../common/errors', [input_error/2]).
:- use_module('../common/records', [goal_expansion/2]).
:- use_module('../ground/ground', [ground_goals/5, guards_held/2, view_property/2, with_view/5]).
:- use_module('../kb/core', [occurrence/4]).
:- use_module('../kb/goals', [prepare_goal/5]).
:- use_module('../kb/negation', [opposite/2]).
:- use_module('../search/session', [satisfiable_among/4]).
:- use_module('../search/truth', [holds/2]).
:- use_module('../semantics/alternating', [alternating_shape/4, surely/3, well_founded_pair/3]).
:- use_module('../semantics/assumptions', [find_model/4, goal_label/3]).
:- use_module('../semantics/default_logic', [with_kept_session/4]).
:- use_module('../semantics/world_views', [admit/4]).
:- use_module(shared/features, [session_options/3]).
:- use_module(shared/reading, [choose_reading/4, reading_item/3, reading_regime/2]).
:- use_module(shared/status, [guards_hold/3, status_without_model/3]).

/** <module> Queries

Every answer comes from asking whether some model `holds` a formula, or some model `fails` it.
No model is listed.
*/

%!  query(+KB, +Goal, +Names, +Options, -Result) is det.
%
%   Answers Goal without listing models. Result has the `status`, and an `answer` or, if Goal has free
%   variables, `bindings`.

query(KB, Goal, Names, Options, Result) :-
    with_view(KB, main, [about([Goal])|Options], View, query_view(View, Goal, Names, Options, Result)).

%!  query_view(+View, +Goal, +Names, +Options, -Result) is det.
%
%   As query/5, for a caller that goes on to use the view.

query_view(View0, Goal, Names, Options, Result) :-
    view_property(View0, kb(KB)),
    prepare_goal(KB, Goal, Names, Free, Item),
    option(semantics(Semantics), Options, stable),
    require_meaningful(Semantics, Item),
    choose_reading(View0, Options, View, Reading),
    option(mode(Mode), Options, cautious),
    (   Reading = none(Status)
    ->  no_answer(Free, Status, Result)
    ;   answer(Free, Mode, Item, asker(View, Reading, Options), Answer)
    ->  put_dict(status, Answer, consistent, Result)
    ;   status_without_model(View0, Options, Status),
        no_answer(Free, Status, Result)
    ).

require_meaningful(Semantics, Item) :-
    Semantics \== stable,
    occurrence(Item, _, Path, _),
    memberchk(modal, Path),
    !,
    input_error(modal_goal(Semantics), nowhere).
require_meaningful(_, _).

no_answer([], Status, _{status: Status, answer: null}).
no_answer([_|_], Status, _{status: Status, bindings: []}).

%   Fails if there is no model.

answer([], brave, Item, Asker, _{answer: Answer}) :-
    ask(Asker, [], Item, [holds], _, Found),
    brave_answer(Found, Answer).
answer([], cautious, Item, Asker, _{answer: Answer, holds_in: Extent}) :-
    ask(Asker, [], Item, [holds, fails], _, Found),
    extent(Found, Extent),
    cautious_answer(Extent, Item, Asker, Answer).
answer([First|Rest], Mode, Item, Asker, _{bindings: Bindings}) :-
    maplist(name_variable, [First|Rest], Labels, Variables),
    instances(Mode, Asker, Variables, Item, Instances),
    maplist(binding_dict(Labels), Instances, Bindings).

brave_answer([], no).
brave_answer([_|_], yes).

extent(Found, all) :- \+ memberchk(fails-_, Found), !.
extent(Found, some) :- memberchk(holds-_, Found), !.
extent(_, none).

cautious_answer(all, _, _, yes).
cautious_answer(some, _, _, unknown).
cautious_answer(none, Item, Asker, Answer) :-
    Asker = asker(_, Reading, _),
    opposite(Item, Opposite),
    refuted(Reading, Item, Opposite, Refuted),
    ask(Asker, [], Refuted, [fails], _, Doubts),
    answer_despite(Doubts, Answer).

refuted(stable, _, Opposite, Opposite) :- !.
refuted(_, Item, Opposite, or([not(Item), Opposite])).

answer_despite([], no).
answer_despite([_|_], unknown).

instances(brave, Asker, Variables, Item, Holding) :-
    ask(Asker, Variables, Item, [holds], _, Found),
    pairs_values(Found, Holding).
instances(cautious, Asker, Variables, Item, Holding) :-
    ask(Asker, Variables, Item, [fails], Candidates, Found),
    pairs_values(Found, Failing),
    ord_subtract(Candidates, Failing, Holding).

name_variable(Name=Variable, Name, Variable).

%!  binding_dict(+Names, +Values, -Dict) is det.
%
%   Dict gives each variable's name its value, as a term leaf.

binding_dict(Names, Values, Dict) :-
    maplist(binding_pair, Names, Values, Pairs),
    dict_pairs(Dict, _, Pairs).

binding_pair(Name, Value, Name-term(Value)).

%   Found is the ordered set of Test-Values for which some model passes Test on that instance.

ask(asker(View, Reading, Options), Variables, Item0, Tests, Candidates, Found) :-
    reading_item(Reading, Item0, Item),
    reading_regime(Reading, Regime),
    ground_goals(View, Regime, [instances(Variables, Item, Tests)], [Instances], All),
    pairs_keys(Instances, Candidates),
    convlist(decided(Tests), Instances, Decided),
    include(has_goal, All, Parts),
    session_options(View, Options, SessionOptions),
    if_stable(Regime, guards_hold(View, Parts, Options)),
    maplist(part_question, Parts, Questions),
    keysort(Questions, Sorted),
    group_pairs_by_key(Sorted, Groups),
    foldl(solve_group(Reading, SessionOptions), Groups, Solved, Decided),
    if_stable(Regime, guards_held(View, Parts)),
    sort(Solved, Found).

%   The guards of pairs were seen to when the reading was chosen.

:- meta_predicate if_stable(+, 0).

if_stable(stable, Goal) :- call(Goal).
if_stable(partial, _).

has_goal(Part) :-
    part(Part, [goals([_|_])]).

decided(Tests, Values-Formula, Test-Values) :-
    constant_passes(Formula, Test),
    memberchk(Test, Tests).

constant_passes(true, holds).
constant_passes(false, fails).

part_question(Part, (Shape-Tests)-Tags) :-
    part(Part, [shape(Shape), goals(Goals)]),
    maplist(goal_test, Goals, Tests, Tags).

goal_test((Test-Values)-[Formula], Test-Formula, Test-Values).

solve_group(Reading, Options, (Shape-Tests)-TagLists, Found, Tail) :-
    solve(Reading, Shape, Tests, Options, Outcomes),
    findall(Tag, ( member(Tags, TagLists), pairs_keys_values(Pairs, Outcomes, Tags), member(true-Tag, Pairs) ),
            Found, Tail).

solve(wf, Shape, Tests, Options, Outcomes) :-
    !,
    maplist(sure_formula(Shape), Tests, Formulas),
    well_founded_pair(Shape, Options, Pair),
    maplist(outcome(holds(Pair)), Formulas, Outcomes).
solve(alternating, Shape, Tests, Options, Outcomes) :-
    !,
    maplist(sure_formula(Shape), Tests, Formulas),
    alternating_shape(Shape, Options, Doubled, DoubledOptions),
    search(Doubled, DoubledOptions, Formulas, Outcomes).
solve(_, Shape, Tests, Options, Outcomes) :-
    maplist(test_formula, Tests, Formulas),
    search(Shape, Options, Formulas, Outcomes).

sure_formula(shape(Count, _), Test-Formula0, Formula) :-
    surely(Count, Formula0, Sure),
    test_formula(Test-Sure, Formula).

test_formula(holds-Formula, Formula).
test_formula(fails-Formula, not(Formula)).

search(Shape, Options, Formulas, Outcomes) :-
    with_kept_session(Shape, Options, Session,
                      ( maplist(goal_label(Session), Formulas, Labels),
                        satisfiable_among(Session, find_model(Session), Labels, Satisfiable),
                        has_model(Satisfiable, Session) )),
    maplist(outcome(among(Satisfiable)), Labels, Outcomes).

has_model([_|_], _).
has_model([], Session) :- admit(Session, [], [], _).

among(Set, Element) :-
    ord_memberchk(Element, Set).

:- meta_predicate outcome(1, +, -).

outcome(Test, Subject, true) :- call(Test, Subject), !.
outcome(_, _, false).
