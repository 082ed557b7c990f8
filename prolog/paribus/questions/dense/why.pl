:- module(paribus_dense_why,
          [ open_why/5,
            open_why_status/3
          ]).
:- use_module(library(apply), [foldl/4, foldl/5, include/3, maplist/3, partition/4]).
:- use_module(library(lists), [append/3, member/2, nth1/3]).
:- use_module(library(option), [option/2]).
:- use_module(library(solution_sequences), [distinct/2, limit/2]).
:- use_module('../../common/errors', [input_error/2]).
:- use_module('../../kb/literals', [literal_formula/2]).
:- use_module('../../kb/store', [store_rule/4]).
:- use_module('../../syntax/print', [formula_text/3]).
:- use_module('../why', [why/5, why_status/3]).
:- use_module('../why/builder', [add_step/4, all_steps/2, builder_memo/2, builder_new/1]).
:- use_module('../why/prose', [worded_steps/3]).
:- use_module(answers, [answer_names/3, simplest_answers/2]).
:- use_module(background,
              [ asked_variables/2, background_kb/1, background_status/1, in_each_world/3, within_world/2,
                world_decides/2 ]).
:- use_module(comparisons, [comparison_action/3, perform/4]).
:- use_module(evaluator,
              [ abandon_unfinished/0, adopt/1, derivation/5, exact_answers/4, exact_solution/3, forget_tables/0,
                guesses_hold/0 ]).
:- use_module(program, [dense_clause/3]).
:- use_module(query,
              [ breach/2, goal_outcomes/3, open_goal/4, outcomes_result/5, status_without_model/3,
                with_open_program/3 ]).
:- use_module(store, [constrain/3, linear_part/3, projected/3, sample/2]).

/** <module> Why a goal with open constraints has its answer

An open answer is explained by an example: its plainest instance, with the derivation that the evaluator found. What
fails is explained rule by rule, by the first condition that no values get past. The steps are those of why.pl.
*/

most_bindings(20).
most_instances(5).
deepest_failure(4).

:- meta_predicate explained(+, +, 3, -).

%!  open_why(+KB, +Goal, +Names, +Options, -Result) is det.
%!  open_why_status(+KB, +Options, -Result) is det.
%
%   As why/5 and why_status/3.

open_why(_, _, _, Options, _) :-
    option(given(_), Options),
    !,
    input_error(not_with_open_constraints('`--given`'), nowhere).
open_why(KB, Goal, Names, Options, Result) :-
    explained(KB, Options, goal_roots(KB, Goal, Names, Options), Result).

open_why_status(KB, Options, Result) :-
    open_why(KB, true, [], Options, Overall),
    (   \+ get_dict(status, Overall, consistent)
    ->  del_dict(answer, Overall, _, Result)
    ;   store_rule(KB, query(Goal), Names, _)
    ->  open_why(KB, Goal, Names, Options, Explained),
        put_dict(goal, Explained, formula(Goal, Names), Result)
    ;   Result = _{status: consistent, roots: [], steps: []}
    ).

explained(KB, Options, Explain, Result) :-
    builder_new(Builder),
    with_open_program(KB, Options, ( adopt(derivations), call(Explain, Builder, Answer, Roots) )),
    all_steps(Builder, Plain),
    worded_steps(KB, Plain, Worded),
    maplist(with_range, Worded, Steps),
    (   get_dict(status, Answer, none)
    ->  status_without_model(KB, Options, Status)
    ;   Status = consistent
    ),
    put_dict(_{status: Status, roots: Roots, steps: Steps}, Answer, Result).

%   Prose has no notes, and would deny the literal for all values.

with_range(Step0, Step) :-
    _{note: message(no_instance(Range)), prose: Denial} :< Step0,
    Range \== '',
    !,
    format(string(Prose), "~w, with ~w", [Denial, Range]),
    put_dict(prose, Step0, Prose, Step).
with_range(Step, Step).

goal_roots(KB, Goal, Names, Options, Builder, Answer, Roots) :-
    open_goal(KB, Goal, Names, Question),
    goal_outcomes(Question, Options, Outcomes),
    outcomes_result(Outcomes, Question, Options, Written, Found),
    (   Outcomes == []
    ->  put_dict(status, Found, none, Answer), no_model_roots(Builder, Roots)
    ;   Answer = Found, findall(Root, root(Written, Outcomes, Question, Builder, Root), Roots)
    ).

root([], Outcomes, Question, Builder, Root) :-
    Question = question(_, Formula, Names, _, Goals),
    (   memberchk(World-[], Outcomes), member(_-[_|_], Outcomes)
    ->  member(Role-Truth, [some_model-true, other_model-false])
    ;   memberchk(_-[_|_], Outcomes)
    ->  ( Outcomes = [_] -> Role = proof ; Role = some_model ), Truth = true
    ;   Outcomes = [World-_|_], Role = no_model, Truth = false
    ),
    (   Truth == true
    ->  memberchk(Witness-[_|_], Outcomes), visit(Witness, solved_steps(Goals, Builder, Children))
    ;   visit(World, failure_steps(Goals, Names, 0, Builder, Children))
    ),
    goal_step(Builder, formula(Formula, Names), Truth, goal(Role, Truth), Children, Root).
root([First|Rest], Outcomes, Question, Builder, Root) :-
    most_bindings(Most),
    length([First|Rest], Count),
    (   limit(Most, member(Written, [First|Rest])), binding_root(Written, Outcomes, Question, Builder, Root)
    ;   Count > Most, Left is Count - Most,
        add_step(Builder, _{kind: more, note: message(more_bindings(Left))}, [], Root)
    ).

binding_root(Asked-Comparisons, Outcomes, question(_, Formula, Taken, Asked, Goals), Builder, Root) :-
    answer_names(Asked, Taken, Names),
    copy_term(formula(Formula, Names), Leaf),
    binding_note(Asked, Comparisons, Names, Note),
    once(( foldl(impose, Comparisons, [], Store), sample(Asked, Store), member(World-_, Outcomes),
           visit(World, solved_steps(Goals, Builder, Children)) )),
    goal_step(Builder, Leaf, true, Note, Children, Root).

binding_note(Asked, _, _, goal(proof, true)) :- ground(Asked), !.
binding_note(_, [], _, for_any_value) :- !.
binding_note(_, Comparisons, Names, for_example(Text)) :- comparisons_text(Comparisons, Names, Text).

comparisons_text(Comparisons, Names, Text) :-
    findall(Own, ( member(Comparison, Comparisons), formula_text(Comparison, Names, Own) ), Texts),
    atomic_list_concat(Texts, ', ', Text).

impose(cmp(Op, A, B), Store0, Store) :-
    (   Op == (\=), comparison_action(cmp(Op, A, B), Store0, Action)
    ->  true
    ;   Action = linear(Op, A, B)
    ),
    perform(Action, nowhere, Store0, Store).

goal_step(Builder, Leaf, Truth, Note, Children, Id) :-
    add_step(Builder, _{kind: goal, formula: Leaf, holds: Truth, note: message(Note)}, Children, Id).

:- meta_predicate visit(+, 0).

visit(World, Goal) :-
    within_world(World, ( forget_tables, guesses_hold, Goal )).

no_model_roots(Builder, Roots) :-
    (   background_status(consistent)
    ->  in_each_world(Goals-Cause, ( forget_tables, guesses_hold, breach(Goals, Cause) ), Breaches),
        most_instances(Most),
        findall(Root,
                ( limit(Most, member(World-(Goals-Cause), Breaches)),
                  visit(World, solved_steps(Goals, Builder, Children)),
                  breach_step(Cause, Builder, Children, Root)
                ; Breaches == [], add_step(Builder, _{kind: odd_loop, note: message(step(odd_loop))}, [], Root)
                ),
                Roots)
    ;   background_kb(KB), why_status(KB, [], Result), get_dict(roots, Result, Own),
        grafted(Result, Own, Builder, Roots)
    ).

breach_step(clash(Atom), Builder, Children, Id) :-
    Leaf = formula(atom(Atom), []),
    add_step(Builder, _{kind: contradiction, note: message(both_signs(Leaf))}, Children, Id).
breach_step(source(Statement, Names, Where), Builder, Children, Id) :-
    rule_step(_{kind: constraint, note: message(no_model(constraint))}, source(Statement, Names, Where), Builder,
              Children, Id).

rule_step(Fields, source(Statement, Names, at(File, Line, _)), Builder, Children, Id) :-
    include(is_open, Names, Open),
    put_dict(_{rule: statement(Statement, Open), file: File, line: Line}, Fields, Step),
    add_step(Builder, Step, Children, Id).

is_open(_=Value) :- var(Value).

%   Proofs

solved_steps(Goals, Builder, Ids) :-
    once(exact_solution(Goals, [], Store)),
    proof_steps(Goals, [], Store, 0, Builder, Ids).

proof_steps(Goals, Names, Store, Depth, Builder, Ids) :-
    phrase(taken(Goals), Taken),
    maplist(shown_terms, Taken, Terms),
    sample(Terms, Store),
    foldl(goal_steps(Names, Depth, Builder), Taken, Ids, []).

taken([]) --> [].
taken([either(Left, Right, Taken)|Goals]) --> !, ( { Taken == left } -> taken(Left) ; taken(Right) ), taken(Goals).
taken([Goal|Goals]) --> [Goal], taken(Goals).

shown_terms(none(_, Outer, _), Outer) :- !.
shown_terms(given(Formula, _, _), Variables) :- !, asked_variables(Formula, Variables).
shown_terms(Goal, Terms) :- arg(1, Goal, Terms).

goal_steps(_, Depth, Builder, call(Literal, Number)) -->
    { shared_step(true, Literal, Builder, derived_step(Number, Literal, Depth, Builder), Id) },
    [Id].
goal_steps(_, _, Builder, given(Formula, _, _)) -->
    { shared_step(true, Formula, Builder, background_step(Formula, true, Builder), Id) },
    [Id].
goal_steps(_, _, Builder, compare(Comparison, _)) -->
    { comparison_step(Comparison, [], true, Builder, Id) },
    [Id].
goal_steps(_, _, _, guess(_, _)) --> [].
goal_steps(Names, Depth, Builder, none(Goals, _, _), Ids, Tail) :-
    failure_steps(Goals, Names, Depth, Builder, Own),
    append(Own, Tail, Ids).

:- meta_predicate shared_step(+, +, +, 1, -).

shared_step(Truth, Claim, Builder, Make, Id) :-
    findall(Formula-Decided, world_decides(Formula, Decided), World),
    builder_memo(Builder, Memo),
    (   trie_lookup(Memo, claim(World, Truth, Claim), Known)
    ->  Id = Known
    ;   once(call(Make, Id)), trie_update(Memo, claim(World, Truth, Claim), Id)
    ).

derived_step(Number, Literal, Depth, Builder, Id) :-
    derivation(Number, Literal, Goals, Store0, Source),
    Source = source(Statement, Names, at(File, Line, _)),
    constrain([], Store0, Store),
    proof_steps(Goals, Names, Store, Depth, Builder, Children),
    literal_formula(Literal, Formula),
    Claim = _{formula: formula(Formula, []), holds: true},
    (   Goals == []
    ->  put_dict(_{kind: fact, note: message(step(fact)), file: File, line: Line}, Claim, Step),
        add_step(Builder, Step, [], Id)
    ;   ( Statement = abducible(_, _) -> Kind = hypothesis ; Kind = rule ),
        put_dict(_{kind: Kind, note: message(step(Kind))}, Claim, Step),
        rule_step(Step, Source, Builder, Children, Id)
    ).

comparison_step(cmp(Kind, A, B), Names, Truth, Builder, Id) :-
    ( Kind = linear(Op) -> true ; Op = Kind ),
    add_step(Builder,
             _{kind: comparison, formula: formula(cmp(Op, A, B), Names), holds: Truth, note: message(step(comparison))},
             [], Id).

%   The background explains what holds in all its models, or in none.

background_step(Formula, Truth, Builder, Id) :-
    (   \+ world_decides(Formula, _),
        background_kb(KB), why(KB, Formula, [], [], Result),
        _{roots: [Root|_], steps: Steps} :< Result,
        nth1(Root, Steps, Top), get_dict(children, Top, [Own])
    ->  grafted(Result, [Own], Builder, [Id])
    ;   model_step(Formula, Truth, Builder, Id)
    ).

model_step(Formula, Truth, Builder, Id) :-
    ( Truth == true -> Kind = choice ; Kind = not_chosen ),
    Note = message(in_this_model(Truth)),
    add_step(Builder, _{kind: Kind, formula: formula(Formula, []), holds: Truth, note: Note}, [], Id).

grafted(Result, Own, Builder, Ids) :-
    get_dict(steps, Result, Steps),
    trie_new(Copied),
    maplist(grafted_step(Steps, Copied, Builder), Own, Ids).

grafted_step(_, Copied, _, Own, Id) :-
    trie_lookup(Copied, Own, Id),
    !.
grafted_step(Steps, Copied, Builder, Own, Id) :-
    nth1(Own, Steps, Step),
    get_dict(children, Step, Beneath),
    maplist(grafted_step(Steps, Copied, Builder), Beneath, Children),
    add_step(Builder, Step, Children, Id),
    trie_insert(Copied, Own, Id).

%   Failures

failure_steps(Goals, Names, Depth, Builder, Ids) :-
    findall(Own, obstacle_steps(Goals, Names, Depth, Builder, Own), Lists),
    foldl(append_to, Lists, Ids, []).

append_to(Own, Ids, Tail) :- append(Own, Tail, Ids).

%   Each solution is one way of getting as far as can be got: what holds on the way, and then what fails.

obstacle_steps(Goals, Names, Depth, Builder, Ids) :-
    telling_order(Goals, Ordered),
    append(Passed, [Obstacle|_], Ordered),
    append(Passed, [Obstacle], Tried),
    decidable(exact_answers([], Tried, [], [])),
    !,
    maplist(shown_terms, Passed, Terms),
    most_instances(Most),
    Limit is Most + 1,
    findall(Passed-Obstacle-Names-Store,
            limit(Limit, distinct(Terms-Store, decidable_solution(Passed, Store))),
            Ways),
    nth1(Number, Ways, Passed-Obstacle-Names-Store),
    (   Number > Most
    ->  add_step(Builder, _{kind: more, note: message(step(more))}, [], Id), Ids = [Id]
    ;   way_steps(Passed, Obstacle, Names, Store, Depth, Builder, Ids)
    ).

%   Leaving conditions out can leave a product open.

:- meta_predicate decidable(0).

decidable(Goal) :-
    catch(Goal, error(paribus(input, _), _), ( abandon_unfinished, fail )).

decidable_solution(Goals, Store) :-
    decidable(exact_solution(Goals, [], Store)).

%   What can be looked up comes first, so that a comparison is seen to fail on values.

telling_order(Goals, Ordered) :-
    partition(is_lookup, Goals, Lookups, Others),
    partition(subsumes_term(compare(_, _)), Others, Comparisons, Rest0),
    partition(subsumes_term(none(_, _, _)), Rest0, Negations, Calls),
    foldl(append_to, [Lookups, Comparisons, Calls, Negations], Ordered, []).

is_lookup(given(_, [[]], _)).
is_lookup(call(Literal, _)) :- \+ dense_clause(Literal, [_|_], _).

way_steps(Passed, Obstacle, Names, Store, Depth, Builder, Ids) :-
    phrase(taken(Passed), Taken),
    (   Obstacle = none(Inner, Outer, _)
    ->  sample(Outer, Store), once(exact_solution(Inner, [], InnerStore)),
        proof_steps(Inner, Names, InnerStore, Depth, Builder, Failing)
    ;   once(obstacle(Obstacle, Names, Store, Depth, Builder, Failing))
    ),
    include(is_settled_literal, Taken, Held),
    foldl(goal_steps(Names, Depth, Builder), Held, Ids, Failing).

is_settled_literal(Goal) :-
    ( Goal = call(Literal, _) ; Goal = given(Literal, _, _) ),
    ground(Literal),
    !.

obstacle(compare(Comparison, _), Names, _, _, Builder, [Id]) :-
    ground(Comparison),
    comparison_step(Comparison, Names, false, Builder, Id).
obstacle(either(Left, Right, _), Names, [], Depth, Builder, Ids) :-
    failure_steps(Left, Names, Depth, Builder, First),
    failure_steps(Right, Names, Depth, Builder, Second),
    append(First, Second, Ids).
obstacle(either(_, _, _), _, _, _, Builder, [Id]) :-
    add_step(Builder, _{kind: unexplored, note: message(step(unexplored))}, [], Id).
obstacle(guess(Literal, _), _, _, _, Builder, [Id]) :-
    literal_formula(Literal, Formula),
    add_step(Builder, _{kind: not_supposed, formula: formula(Formula, []), holds: false,
                        note: message(step(not_supposed))}, [], Id).
obstacle(given(Formula, _, _), _, _, _, Builder, [Id]) :-
    ground(Formula),
    shared_step(false, Formula, Builder, background_step(Formula, false, Builder), Id).
obstacle(call(Literal, _), _, _, Depth, Builder, [Id]) :-
    ground(Literal), Depth > 0, world_decides(guess(derived(Literal)), false),
    literal_formula(Literal, Formula),
    model_step(Formula, false, Builder, Id).
obstacle(call(Literal, _), _, _, Depth, Builder, [Id]) :-
    ground(Literal),
    shared_step(false, Literal, Builder, failed_step(Literal, [], Depth, Builder), Id).
obstacle(call(Literal, _), Names, Store, Depth, Builder, [Id]) :-
    exact_failure(Literal, Store),
    failed_step(Literal, Names, Depth, Builder, Id).
obstacle(Goal, Names0, Store, _, Builder, [Id]) :-
    ( Goal = call(Literal, _) -> literal_formula(Literal, Formula) ; arg(1, Goal, Formula) ),
    include(is_open, Names0, Names),
    term_variables(Formula, Variables),
    once(( projected(Variables, Store, Own), simplest_answers([Variables-Own], [Variables-Comparisons])
         ; Comparisons = []
         )),
    comparisons_text(Comparisons, Names, Text),
    Note = message(no_instance(Text)),
    add_step(Builder, _{kind: missing, formula: formula(Formula, Names), holds: false, note: Note}, [], Id).

%   No constraint has a part in the failure.

exact_failure(Literal, Store) :-
    linear_part(Literal, Store, Bounds),
    \+ memberchk(lin(_, _, _), Bounds),
    decidable(exact_answers([], [call(Literal, _)], [], [])).

failed_step(Literal, Names0, Depth, Builder, Id) :-
    deepest_failure(Deepest),
    Deeper is Depth + 1,
    (   \+ dense_clause(Literal, _, _)
    ->  Kind = missing, Children = []
    ;   Depth >= Deepest
    ->  Kind = unexplored, Children = []
    ;   Kind = failed, findall(Child, blocked_step(Literal, Deeper, Builder, Child), Children)
    ),
    literal_formula(Literal, Formula),
    include(is_open, Names0, Names),
    add_step(Builder, _{kind: Kind, formula: formula(Formula, Names), holds: false, note: message(step(Kind))},
             Children, Id).

blocked_step(Literal, Depth, Builder, Id) :-
    dense_clause(Literal, Goals, Source),
    Source = source(_, Names, _),
    (   obstacle_steps(Goals, Names, Depth, Builder, Children)
    *-> true
    ;   Children = []
    ),
    rule_step(_{kind: blocked, note: message(step(blocked))}, Source, Builder, Children, Id).
