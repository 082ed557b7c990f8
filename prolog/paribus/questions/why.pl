:- module(paribus_why,
          [ why/5,
            why_status/3,
            closed_goal/4
          ]).
:- use_module(library(apply), [exclude/3, foldl/4, maplist/2, maplist/3]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(option), [option/2, option/3]).
:- use_module(library(record), [record/1]).
:- use_module(library(solution_sequences), [limit/2]).
:- use_module('../common/errors', [input_error/2]).
:- use_module('../ground/ground', [fix_domain/0, with_view/5]).
:- use_module('../kb/goals', [prepare_goal/5]).
:- use_module('../kb/literals', [internal_literal/1]).
:- use_module('../kb/negation', [opposite/2]).
:- use_module('../kb/store', [store_rule/4]).
:- use_module('../kb/tidy', [tidy_items/3]).
:- use_module(query, [query_view/5]).
:- use_module(shared/reading, [choose_reading/4, reading_item/3]).
:- use_module(why/builder, [add_step/4, all_steps/2]).
:- use_module(why/claims, [item_claims/4]).
:- use_module(why/finder, [find_witness/4, with_witnesses/7]).
:- use_module(why/given, [given_hypotheses/3]).
:- use_module(why/necessity, [failure_steps/6, necessity_steps/5]).
:- use_module(why/prose, [worded_steps/3]).
:- use_module(why/scope, [goal_part/6, until_in_scope/2]).
:- use_module(why/status_report, [status_roots/5]).
:- use_module(why/steps, [claim_steps/5, mentioned_atom/3]).
:- use_module(why/witness, [atom_true/2]).

/** <module> Why a goal has the answer that it has

The result is that of the query, with `steps`, and `roots`, the numbers of the steps that answer
the question. A root speaks of one model, its witness.
*/

most_bindings(20).

:- record(task(builder, kb, view, reading, options)).

%!  why_status(+KB, +Options, -Result) is det.
%
%   Why there is no model; or, if there is one, why it drops the assumptions that it does; or, if
%   it drops none, why the first stored query has its answer.

why_status(KB, Options, Result) :-
    with_view(KB, main, Options, View, until_in_scope(Builder, status_roots(Builder, View, Options, Status, Roots))),
    (   Roots == [], store_rule(KB, query(Goal), Names, _)
    ->  copy_term(Goal-Names, Asked-AskedNames),
        why(KB, Goal, Names, Options, Explained),
        put_dict(goal, Explained, formula(Asked, AskedNames), Result)
    ;   finish(KB, Builder, _{status: Status}, Roots, Result)
    ).

finish(KB, Builder, Answer, Roots, Result) :-
    all_steps(Builder, Plain),
    worded_steps(KB, Plain, Steps),
    put_dict(_{roots: Roots, steps: Steps}, Answer, Result).

%!  why(+KB, +Goal, +Names, +Options, -Result) is det.
%
%   The option given(Statements) asks for a proof from just these hypotheses.

why(KB, Goal, Names, Options, Result) :-
    option(given(Given), Options, []),
    maplist(arg(1), Given, Hypotheses),
    with_view(KB, main, [about([Goal|Hypotheses])|Options], View,
              explain(Builder, KB, View, Goal, Names, Options, Answer, Roots)),
    finish(KB, Builder, Answer, Roots, Result).

explain(Builder, KB, View0, Goal, Names, Options, Answer, Roots) :-
    query_view(View0, Goal, Names, Options, Answer0),
    fix_domain,
    (   get_dict(status, Answer0, consistent)
    ->  choose_reading(View0, Options, View, Reading),
        make_task([builder(Builder), kb(KB), view(View), reading(Reading), options(Options)], Task),
        (   option(given(Statements), Options)
        ->  until_in_scope(Builder, given_root(Task, Statements, Goal, Names, Answer, Roots))
        ;   Answer = Answer0, until_in_scope(Builder, answer_roots(Task, Answer, Goal, Names, Roots))
        )
    ;   Answer = Answer0, until_in_scope(Builder, status_roots(Builder, View0, Options, _, Roots))
    ).

answer_roots(Task, Answer, Goal, Names, Roots) :-
    (   get_dict(bindings, Answer, Bindings), Bindings \== []
    ->  most_bindings(Most),
        findall(Instance, limit(Most, ( member(Binding, Bindings), instance(Binding, Goal-Names, Instance) )),
                Instances),
        foldl(instance_roots(Task), Instances, Roots, Rest),
        (   length(Bindings, Count), Count > Most
        ->  task_builder(Task, Builder), Left is Count - Most,
            add_step(Builder, _{kind: more, note: message(more_bindings(Left))}, [], More), Rest = [More]
        ;   Rest = []
        )
    ;   get_dict(bindings, Answer, [])
    ->  empty_roots(Task, Goal, Names, Roots)
    ;   get_dict(answer, Answer, Verdict),
        goal_roots(Task, formula(Goal, Names), Goal, Names, Verdict, Roots, [])
    ).

instance(Binding, Template, Goal-Names) :-
    copy_term(Template, Goal-All),
    exclude(bind(Binding), All, Names).

bind(Binding, Name=Value) :-
    get_dict(Name, Binding, term(Value)).

instance_roots(Task, Goal-Names, Roots, Tail) :-
    goal_roots(Task, formula(Goal, Names), Goal, Names, yes, Roots, Tail).

%   No instance is a `yes`: explain one that holds somewhere, or else why none does.

empty_roots(Task, Goal, Names, Roots) :-
    task_kb(Task, KB), task_view(Task, View), task_options(Task, Options),
    query_view(View, Goal, Names, [mode(brave)|Options], Brave),
    (   get_dict(bindings, Brave, [Binding|_])
    ->  instance(Binding, Goal-Names, Instance-Rest),
        goal_roots(Task, formula(Instance, Rest), Instance, Rest, unknown, Roots, [])
    ;   closed_goal(KB, Goal, Names, Closed),
        goal_roots(Task, formula(Goal, Names), Closed, Names, unknown, Roots, [])
    ).

%!  closed_goal(+KB, +Goal, +Names, -Closed) is det.
%
%   Closed says that some instance of Goal holds.

closed_goal(KB, Goal, Names, exists(Variables, Goal)) :-
    prepare_goal(KB, Goal, Names, Free, _),
    foldl(free_variable(Names), Free, Variables, []).

free_variable(Names, Name=_) --> { memberchk(Name=Variable, Names) }, [Variable].

goal_roots(Task, Leaf, Goal, Names, Verdict, Roots, Tail) :-
    task_builder(Task, Builder), task_kb(Task, KB), task_view(Task, View),
    task_reading(Task, Reading), task_options(Task, Options),
    prepare_goal(KB, Goal, Names, _, Item0),
    to_refute(Verdict, Options, Item0, Opposite0),
    maplist(readable(Reading), [Item0, Opposite0], [Item, Opposite]),
    goal_part(View, Reading, [Item, Opposite], [], Part, [Formula, Refuted]),
    Case = case(Builder, Leaf, Item, Formula),
    option(mode(Mode), Options, cautious),
    with_witnesses(View, Part, Reading, Options, [Formula, Refuted], Finder,
                   phrase(sides(Verdict-Mode, Case, Finder, Reading, Opposite-Refuted), Roots, Tail)).

%   Only a cautious `no` claims that the opposite holds.

to_refute(no, Options, Item, Opposite) :-
    \+ option(mode(brave), Options),
    !,
    opposite(Item, Opposite).
to_refute(_, _, _, or([])).

readable(Reading, Item0, some([], Items)) :-
    reading_item(Reading, Item0, Item1),
    copy_term(Item1, Item),
    tidy_items([], [Item], Items).

sides(Verdict-Mode, Case, Finder, Reading, _) -->
    { Case = case(Builder, _, _, Formula), find_witness(Finder, holds(Formula), none, For) },
    !,
    (   { Verdict \== yes, find_witness(Finder, fails(Formula), For, Against) }
    ->  root(Case, For, some_model),
        root(Case, Against, other_model),
        differences(Builder, For, Against)
    ;   { Reading-Mode == stable-cautious }
    ->  { own_steps(Case, For, Truth, Own), necessity_steps(Builder, For, Formula, Own, Extra) },
        root_above(Case, proof, Truth, Own, Extra)
    ;   root(Case, For, proof)
    ).
sides(_, Case, Finder, Reading, Opposite-Refuted) -->
    { Case = case(Builder, formula(Goal, Names), _, Formula), witness_against(Finder, Formula, Witness) },
    in_no_model(Reading, Case, Witness),
    (   { Refuted \== false, find_witness(Finder, holds(Refuted), Witness, Denying) }
    ->  { negation(Goal, Negation) },
        root(case(Builder, formula(Negation, Names), Opposite, Refuted), Denying, refutation)
    ;   []
    ).

witness_against(Finder, Formula, Witness) :- find_witness(Finder, open(Formula), none, Witness), !.
witness_against(Finder, Formula, Witness) :- find_witness(Finder, fails(Formula), none, Witness).

in_no_model(stable, Case, Witness) -->
    !,
    { Case = case(Builder, _, _, Formula),
      failure_steps(Builder, Witness, Formula, own_steps(Case, Witness, Truth), Own, Extra) },
    root_above(Case, no_model, Truth, Own, Extra).
in_no_model(exploded, case(Builder, _, _, _), _) -->
    !,
    { add_step(Builder, _{kind: contradiction, note: message(exploded)}, [], Id) },
    [Id].
in_no_model(_, Case, Witness) -->
    root(Case, Witness, no_model).

negation(neg(Goal), Goal) :- !.
negation(Goal, neg(Goal)).

root(Case, Witness, Role) -->
    { own_steps(Case, Witness, Truth, Own) },
    root_above(Case, Role, Truth, Own, []).

own_steps(case(Builder, Leaf, Item, _), Witness, Truth, Own) :-
    item_claims(Witness, Item, Truth, Claims),
    claim_steps(Builder, Witness, Leaf, Claims, Own).

root_above(case(Builder, Leaf, _, _), Role, Truth, Own, Extra) -->
    { append(Own, Extra, Children),
      add_step(Builder, _{kind: goal, formula: Leaf, holds: Truth, note: message(goal(Role, Truth))}, Children, Id) },
    [Id].

%   Of the literals that either side mentions, those on which the two models disagree.

differences(Builder, For, Against) -->
    { findall(Atom,
              ( ( mentioned_atom(Builder, For, Atom) ; mentioned_atom(Builder, Against, Atom) ),
                ground(Atom), \+ internal_literal(Atom) ),
              All),
      sort(All, Atoms),
      maplist(only_in(Atoms), [For-Against, Against-For], [First, Second]) },
    (   { First == [], Second == [] }
    ->  []
    ;   { add_step(Builder, _{kind: difference, first: First, second: Second, note: message(difference(First, Second))},
                   [], Id) },
        [Id]
    ).

only_in(Atoms, One-Other, Terms) :-
    findall(term(Atom), ( member(Atom, Atoms), atom_true(One, Atom), \+ atom_true(Other, Atom) ), Terms).

given_root(Task, Statements, Goal, Names, _{status: consistent, answer: Verdict}, Roots) :-
    task_builder(Task, Builder), task_kb(Task, KB), task_view(Task, View), task_options(Task, Options),
    closed_goal(KB, Goal, Names, Closed),
    prepare_goal(KB, Closed, Names, _, Item0),
    readable(stable, Item0, Item),
    given_hypotheses(View, Statements, Atoms),
    goal_part(View, stable, [Item], Atoms, Part, [Formula]),
    Case = case(Builder, formula(Goal, Names), Item, Formula),
    with_witnesses(View, Part, given(Atoms), Options, [Formula], Finder,
                   (   find_witness(Finder, holds(Formula), none, Witness)
                   ->  Verdict = yes, phrase(root(Case, Witness, given), Roots)
                   ;   find_witness(Finder, fails(Formula), none, Witness)
                   ->  Verdict = no, phrase(root(Case, Witness, given), Roots)
                   ;   input_error(given_inconsistent, nowhere)
                   )).
