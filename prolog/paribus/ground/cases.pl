:- module(paribus_ground_cases, [settled_cases/5]).
:- use_module(library(apply), [foldl/4, include/3, maplist/2, maplist/3]).
:- use_module(library(lists), [member/2]).
:- use_module(library(option), [option/3]).
:- use_module('../kb/contents', [log_change/2]).
:- use_module('../kb/facts', [assert_fact/4, expect_facts/2, fact_goal/4]).
:- use_module('../kb/literals', [key_literal/2, literal_key/2]).
:- use_module('../kb/passing', [retire_keys/2]).
:- use_module('../kb/store', [with_store/3]).
:- use_module('../kb/tidy', [tidy_items/3]).
:- use_module(access, [ask_view/5]).
:- use_module(changes, [forget_reached/2, passing_reach/3]).
:- use_module(code, [add_clause/2, disjoin/2]).
:- use_module(compile, [conjunction_goal/6]).
:- use_module(context, [question_context/2]).
:- use_module(guards, [guard_roots/3, settled_violations/2]).
:- use_module(limits, [reset_limits/1, with_limits/2]).
:- use_module(lookup, [update_indexes/2]).
:- use_module(modes, [literal_mode/3]).
:- use_module(predicates, [literal_goal/4]).
:- use_module(view, [settled_item/2, view_entry/2, view_facts/2, view_kb/2, view_known/3]).
:- use_module('../kb/prolog/linking', [follows_rules/2]).
:- set_prolog_flag(optimise, true).

/** <module> The same goals for case after case

Where nothing needs a search, a question is no more than a call of compiled code. So the goals and
the constraints are compiled once, and each case costs its facts, those calls, and the forgetting.
*/

%!  settled_cases(+KB, +Goals, +Options, +Cases, -Outcomes) is det.
%
%   Goals has Variables-Item pairs, and each of Cases is a list of literals that hold for it alone. Its
%   outcome is instances(Lists) if the program then has a model, with the ordered set of the Variables
%   for which each goal is true. It is `general` if the case must be put as an ordinary question: it has no
%   model, raises an error, or needs a search or the domain. The limits of Options hold for each case.

settled_cases(KB, Goals, Options, Cases, Outcomes) :-
    compound_name_arguments(Table, cases, Cases),
    maplist(general, Cases, Defaults),
    compound_name_arguments(Results, outcomes, Defaults),
    predicates_of(Cases, Predicates),
    include(is_limit, Options, Limits),
    (   option(semantics(stable), Options, stable)
    ->  with_store(KB, Store,
                   setup_call_cleanup(announce(Store, Predicates),
                                      run_from(1, KB, job(Goals, Predicates, Limits, Table, Results)),
                                      ( retire_keys(Store, Predicates), log_change(Store, passing([])) )))
    ;   true
    ),
    compound_name_arguments(Results, _, Outcomes).

general(_, general).

is_limit(max_atoms(_)).
is_limit(max_term_size(_)).

predicates_of(Cases, Predicates) :-
    foldl(with_predicates, Cases, [], Predicates).

with_predicates([], Predicates, Predicates).
with_predicates([Literal|Literals], Known, Predicates) :-
    (   \+ memberchk(Literal, Known)
    ->  literal_key(Literal, Key),
        key_literal(Key, General),
        with_predicates(Literals, [General|Known], Predicates)
    ;   with_predicates(Literals, Known, Predicates)
    ).

announce(Store, Predicates) :-
    maplist(expect_facts(Store), Predicates),
    log_change(Store, passing([])).

%   An error discards the view, so the cases after the one that raised it start anew.

run_from(First, KB, Job) :-
    Job = job(_, _, Limits, _, _),
    Progress = at(none),
    catch(with_limits(Limits, ask_view(KB, main, Limits, View, run(View, First, Progress, Job))),
          error(paribus(_, _), _),
          resume(Progress, KB, Job)).

resume(at(none), _, _) :- !.
resume(at(Failed), KB, Job) :-
    Next is Failed + 1,
    run_from(Next, KB, Job).

run(View, First, Progress, job(Goals, Predicates, Limits, Table, Results)) :-
    passing_reach(View, Predicates, Reach),
    (   catch(compile_case(View, Goals, Reach), paribus_domain_needed, fail)
    ->  view_facts(View, Store),
        compound_name_arity(Table, _, Count),
        forget_reached(View, Reach),
        setup_call_cleanup(maplist(open_window(Store), Predicates, Windows),
                           forall(( between(First, Count, Number), arg(Number, Table, Literals) ),
                                  ( nb_setarg(1, Progress, Number),
                                    reset_limits(Limits),
                                    case_outcome(View, Store, Literals, Outcome),
                                    nb_setarg(Number, Results, Outcome),
                                    forget_reached(View, Reach) )),
                           maplist(erase, Windows))
    ;   true
    ).

%   Defines case_instances/1 in View. Fails if every case is `general`.

compile_case(View, Goals, reach(_, _, Reached, _)) :-
    view_kb(View, KB),
    forall(member(_-Item, Goals), ( settled_item(View, Item), \+ follows_rules(KB, [Item]) )),
    guard_roots(View, stable, []),
    settled_violations(View, _),
    forall(view_known(View, verdict(Key), Verdict), ( Verdict == holds ; memberchk(Key, Reached) )),
    findall(Check, ( member(Key, Reached), view_known(View, verdict(Key), _), violation_goal(View, Key, Check) ),
            Checks),
    disjoin(Checks, Violated),
    dynamic([View:case_instances/1, View:case_goal/2]),
    retractall(View:case_instances(_)),
    retractall(View:case_goal(_, _)),
    compile_goals(Goals, 1, View, Lists, Find),
    add_clause(View, ( case_instances(Lists) :- \+ Violated, Find )).

violation_goal(View, Key, Goal) :-
    key_literal(Key, Literal),
    literal_mode(Literal, [], Mode),
    literal_goal(View, Literal, Mode, Goal).

compile_goals([], _, _, [], true).
compile_goals([Goal|Goals], Number, View, [Sorted|Lists], ( findall(Values, Call, All), sort(All, Sorted), Find )) :-
    copy_term(Goal, Variables-Item),
    tidy_items(Variables, [Item], Items),
    question_context(View, Context),
    conjunction_goal(Context, Items, [], Variables, _, Body),
    enough(Variables, Body, Enough),
    add_clause(View, ( case_goal(Number, Variables) :- Enough )),
    Call = case_goal(Number, Values),
    Next is Number + 1,
    compile_goals(Goals, Next, View, Lists, Find).

enough([], Goal, ( Goal -> true )).
enough([_|_], Goal, Goal).

%   Storing and erasing a few facts costs more than walking their list at each call. So each predicate
%   gets a clause that looks into the list, and only the facts of a large case are stored.

open_window(Store, Literal, Reference) :-
    fact_goal(Store, Literal, 0, Head),
    assertz(( Head :- paribus_ground_cases:in_case(Literal) ), Reference).

:- public in_case/1.

in_case(Literal) :-
    nb_current(paribus_case, Literals),
    member(Literal, Literals).

case_outcome(View, _, Literals, Outcome) :-
    length(Literals, Count),
    Count =< 30,
    !,
    b_setval(paribus_case, Literals),
    refresh_indexes(View, Literals),
    answer_case(View, Outcome),
    b_setval(paribus_case, []),
    refresh_indexes(View, Literals).
case_outcome(View, Store, Literals, Outcome) :-
    setup_call_cleanup(assert_case(Literals, Store, References),
                       ( refresh_indexes(View, Literals), answer_case(View, Outcome) ),
                       erase_case(References)),
    refresh_indexes(View, Literals).

answer_case(View, instances(Lists)) :-
    catch(View:case_instances(Lists), paribus_domain_needed, fail),
    !.
answer_case(_, general).

assert_case([], _, []).
assert_case([Literal|Literals], Store, [Reference|References]) :-
    assert_fact(Store, Literal, 0, Reference),
    assert_case(Literals, Store, References).

erase_case([]).
erase_case([Reference|References]) :-
    erase(Reference),
    erase_case(References).

refresh_indexes(View, Literals) :-
    (   \+ view_entry(View, index(_, _, _, _))
    ->  true
    ;   maplist(update_indexes(View), Literals)
    ).
