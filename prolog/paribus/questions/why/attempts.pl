:- module(paribus_attempts,
          [ literal_attempts/3,
            refutation//2
          ]).
:- use_module(library(apply), [foldl/4]).
:- use_module(library(lists), [append/2, append/3, member/2]).
:- use_module(library(solution_sequences), [distinct/2, limit/2]).
:- use_module('../../common/records', [goal_expansion/2]).
:- use_module('../../ground/ground', [body_outcome/4, instance_source/4, view_row/3]).
:- use_module('../../kb/core', [head_occurrence/3]).
:- use_module(support, [evidence//2, instances_of/3]).
:- use_module(witness, [item_false/2, item_true/2, seen_true/2, witness_view/2]).

/** <module> Where each rule for a false literal fails

A body is followed in the order of its plan, and each branch ends at the first condition that
fails. A branch that reaches the end is a possible instance, which the model then decides.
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
    capped(attempt(Rule, Where, Outcome, Reasons),
           ( head_occurrence(Head, lit(Literal), Conditions), acyclic_term(Literal),
             append(Body, Conditions, Items),
             failure(Witness, Items, Values, Result),
             outcome(Result, Witness, Head, Outcome, Reasons),
             instance_source(View, Id-Values, Rule, Where) ),
           Claims).

outcome(fails(Reasons), _, _, blocked, Reasons).
outcome(holds, Witness, Head, Outcome, Reasons) :-
    (   Head = choice(_)
    ->  Outcome = not_chosen, Reasons = []
    ;   Head \= fml(_), phrase(chosen(Head, Witness), Reasons), Reasons \== []
    ->  Outcome = other_chosen
    ;   head_occurrence(Head, fml(_), _)
    ->  Outcome = too_weak, Reasons = []
    ;   Outcome = not_chosen, Reasons = []
    ).

chosen(or(Heads), Witness) --> { member(Head, Heads) }, chosen(Head, Witness).
chosen(lit(Literal), Witness) --> evidence(Witness, lit(Literal)).
chosen(fml(Tree), Witness) --> evidence(Witness, fml(Tree)).

:- meta_predicate capped(?, 0, -).

capped(Template, Goal, Claims) :-
    most_failures(Most),
    Enough is Most + 1,
    findall(Template, limit(Enough, distinct(Template, Goal)), All),
    mark_excess(Most, All, Claims).

mark_excess(Most, All, Claims) :-
    length(Shown, Most),
    append(Shown, [_], All),
    !,
    append(Shown, [more], Claims).
mark_excess(_, Claims, Claims).

%   Result is fails(Claims) for each branch that fails, or `holds`.

failure(Witness, Items, Needed, Result) :-
    witness_view(Witness, View),
    body_outcome(View, Items, Needed, Outcome),
    result(Outcome, Witness, Items, Result).

%   A comparison that fails is shown with the literals that gave it its values.

result(stuck(Obstacle, Suppliers), Witness, _, fails(Claims)) :-
    findall(true(Literal), ( member(Literal, Suppliers), ground(Literal), seen_true(Witness, Literal) ), Sources),
    phrase(obstacle(Obstacle), Claims, Sources).
result(through, Witness, Items, Result) :-
    (   member(Item, Items), Item \= hyp(_), item_false(Witness, Item)
    ->  Result = fails([negated(Item)])
    ;   member(Item, Items), Item = hyp(_), item_false(Witness, Item)
    ->  Result = fails([negated(Item)])
    ;   Result = holds
    ).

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
    { capped(all(Claims), failure(Witness, Items, [], fails(Claims)), Branches) },
    [all(Branches)].
refute(each(_, Items, Then), Witness) -->
    { instances_of(Witness, Items, [Then|Items]), item_true(Witness, some([], Items)), item_false(Witness, Then) },
    evidence(Witness, some([], Items)),
    [negated(Then)].
refute(Item, _) -->
    { memberchk(Item, [cmp(_, _, _), agg(_, _, _), modal(_, _)]) },
    [valued(Item, false)].
