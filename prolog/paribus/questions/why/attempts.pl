:- module(paribus_attempts,
          [ literal_attempts/3,
            refutation//2
          ]).
:- use_module(library(apply), [exclude/3, foldl/4]).
:- use_module(library(lists), [append/2, append/3, member/2]).
:- use_module(library(pairs), [pairs_keys_values/3]).
:- use_module(library(solution_sequences), [distinct/2, limit/2]).
:- use_module('../../common/records', [goal_expansion/2]).
:- use_module('../../ground/ground', [body_outcome/4, instance_source/4, view_row/3]).
:- use_module('../../kb/core', [head_occurrence/3]).
:- use_module(conditions, [failed_conditions/5]).
:- use_module(figures, [idle_comparison/1]).
:- use_module(support, [evidence//2, instances_of/3]).
:- use_module(witness, [item_false/2, item_true/2, witness_view/2]).

/** <module> Where each rule for a false literal fails

A body is followed in the order of its plan. A branch that reaches the end is a possible instance, which
the model then decides. Where one ends early, conditions.pl looks for the other conditions that fail.
*/

most_failures(8).

%!  literal_attempts(+Witness, +Literal, -Claims) is det.
%
%   Claims has attempt(Rule, Where, Outcome, Reasons) for the instances that might have given
%   Literal, which may have variables. Outcome is `blocked`, or says why a true body is not enough.

literal_attempts(Witness, Literal, Claims) :-
    witness_view(Witness, View),
    findall(Own, ( view_row(View, defining(Literal), Row), row_attempts(Witness, Literal, Row, Own) ), Lists),
    append(Lists, Claims).

row_attempts(Witness, Literal, Row, Claims) :-
    row(Row, [id(Id), head(Head), body(Body), variables(Values)]),
    witness_view(Witness, View),
    findall(attempt(Rule, Where, Outcome, Reasons),
            few(attempt(Rule, Where, Outcome, Reasons),
                ( head_occurrence(Head, lit(Literal), Conditions), acyclic_term(Literal),
                  append(Body, Conditions, Items),
                  failure(Witness, Literal, Items, Values, Result),
                  outcome(Result, Witness, Literal-Head, Outcome, Reasons),
                  instance_source(View, Id-Values, Rule, Where) )),
            All),
    most_failures(Most),
    mark_excess(Most, All, Marked),
    without_idle(Marked, Claims).

%   An instance that fails at `a != a` is worth showing only if the rule has no other.

without_idle(Attempts, Claims) :-
    exclude(idle, Attempts, Claims),
    memberchk(attempt(_, _, _, _), Claims),
    !.
without_idle(Claims, Claims).

idle(attempt(_, _, blocked, Reasons)) :-
    member(figured(Comparison, _), Reasons),
    idle_comparison(Comparison).

outcome(fails(Reasons), _, _, blocked, Reasons).
outcome(holds, Witness, Literal-Head, Outcome, Reasons) :-
    (   Head = choice(_)
    ->  Outcome = not_chosen, Reasons = [if_forced(Literal)]
    ;   Head \= fml(_), phrase(chosen(Head, Witness), Reasons), Reasons \== []
    ->  Outcome = other_chosen
    ;   head_occurrence(Head, fml(_), _)
    ->  Outcome = too_weak, Reasons = []
    ;   Outcome = not_chosen, Reasons = []
    ).

chosen(or(Heads), Witness) --> { member(Head, Heads) }, chosen(Head, Witness).
chosen(lit(Literal), Witness) --> evidence(Witness, lit(Literal)).
chosen(fml(Tree), Witness) --> evidence(Witness, fml(Tree)).

:- meta_predicate capped(?, 0, -), few(?, 0).

capped(Template, Goal, Claims) :-
    findall(Template, few(Template, Goal), All),
    most_failures(Most),
    mark_excess(Most, All, Claims).

few(Template, Goal) :-
    most_failures(Most),
    Enough is Most + 1,
    limit(Enough, distinct(Template, Goal)).

mark_excess(Most, All, Claims) :-
    length(Shown, Most),
    append(Shown, [_], All),
    !,
    append(Shown, [more], Claims).
mark_excess(_, Claims, Claims).

%   Result is fails(Claims) for each branch that fails, or `holds`.

failure(Witness, Literal, Items, Needed, Result) :-
    witness_view(Witness, View),
    copy_term(Literal-Items, WrittenLiteral-Written),
    Head = WrittenLiteral-Literal,
    pairs_keys_values(Conditions, Written, Items),
    body_outcome(View, Items, Needed, Outcome),
    result(Outcome, Witness, Head, Conditions, Result).

result(stuck(Obstacle, _), Witness, Head, Conditions, fails(Claims)) :-
    phrase(obstacle(Obstacle), Own),
    (   member(_-Item, Conditions), stuck_at(Obstacle, Item, Conditions)
    ->  failed_conditions(Witness, Head, Conditions, Item-all(Own), Claims)
    ;   Claims = Own
    ).
result(through, Witness, Head, Conditions, Result) :-
    failed_conditions(Witness, Head, Conditions, none, Claims),
    (   Claims == []
    ->  Result = holds
    ;   Result = fails(Claims)
    ).

%   The plan has a copy of an item that has local variables.

stuck_at(impossible(Literal), Item, _) :- Item == lit(Literal).
stuck_at(fact(Literal), Item, _) :- Item == not(lit(Literal)).
stuck_at(false(Copy), Item, _) :- Item =@= Copy.
stuck_at(equation(A, B), Item, _) :- ( Item == cmp(=, A, B) ; Item == cmp(=, B, A) ).
stuck_at(branches(_), Item, Conditions) :-
    Item = or(_),
    findall(x, member(_-or(_), Conditions), [_]).

obstacle(impossible(Literal)) --> [false(Literal)].
obstacle(fact(Literal)) --> [true(Literal)].
obstacle(false(Item)) --> [negated(Item)].
obstacle(equation(A, B)) --> [valued(cmp(=, A, B), false)].
obstacle(empty_domain) --> [empty_domain].
obstacle(branches(Each)) -->
    { capped(all(Claims), ( call(Each, Obstacle), phrase(obstacle(Obstacle), Claims) ), Branches) },
    [all(Branches)].

%!  refutation(+Witness, +Item)// is det.
%
%   The claims that show a ground item to be false.

refutation(Witness, Item) -->
    { copy_term(Item, Copy) },
    refute(Copy, Witness),
    !.

refute(lit(Literal), _) --> [false(Literal)].
refute(fml(Tree), _) --> [false('$formula'(Tree))].
refute(hyp(Atom), _) --> [left_out(Atom)].
refute(not(Item), Witness) --> evidence(Witness, Item).
refute(or(Items), Witness) --> foldl(refutation(Witness), Items).
refute(some(_, Items), Witness) -->
    { capped(all(Claims), failure(Witness, none, Items, [], fails(Claims)), Branches) },
    [all(Branches)].
refute(each(_, Items, Then), Witness) -->
    { instances_of(Witness, Items, [Then|Items]), item_true(Witness, some([], Items)), item_false(Witness, Then) },
    evidence(Witness, some([], Items)),
    [negated(Then)].
refute(Item, _) -->
    { memberchk(Item, [cmp(_, _, _), agg(_, _, _), modal(_, _)]) },
    [valued(Item, false)].
