:- module(paribus_trace,
          [ trace/3
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [append/3, member/2, subset/2, subtract/3]).
:- use_module(library(solution_sequences), [call_nth/2]).
:- use_module('../common/errors', [limit_error/2]).
:- use_module('../kb/store', [literal_formula/2]).
:- use_module(models, [models/3]).
:- use_module(trace/messages, []).
:- use_module(trace/small_program, [small_program/2]).

/** <module> Satoh and Iwayama's procedure, step by step

This follows section 3 of their paper to the letter, with every selection tried in turn.
The state is sets(Depth, In, Out): the paper's i, M and M~, in the order of discovery.
The steps come on backtracking, so nothing is computed before it is asked for.
*/

most_steps(20000).

%!  trace(+KB, +Options, -Event) is multi.
%
%   Event is head(Dict), and then item(Dict) for each rule of the ground program and each step on it.

trace(KB, Options, Event) :-
    small_program(KB, Rules),
    once(models(KB, Options, head(Head))),
    (   get_dict(status, Head, Status),
        Event = head(_{status: Status, lists: steps})
    ;   call_nth(step(Rules, Step, Sets), Count),
        within_most_steps(Count),
        step_dict(Step, Sets, Dict),
        Event = item(Dict)
    ).

within_most_steps(Count) :-
    most_steps(Most),
    Count > Most,
    !,
    limit_error(trace_too_long(Most), nowhere).
within_most_steps(_).

step(Rules, rule(Rule), sets(0, [], [])) :-
    member(Rule, Rules).
step(Rules, Step, Sets) :-
    propagate(Rules, sets(0, [], []), Step, Sets).

% One round of the paper's loop: every case looks at the sets as the last round left them.
propagate(Rules, Sets0, Step, Sets) :-
    (   member(Rule, Rules),
        failure(Rule, Sets0, Case)
    ->  Step = fail(case(Case, Rule)),
        Sets = Sets0
    ;   findall(propagate(Case, Rule, Change), ( member(Rule, Rules), change(Rule, Sets0, Case, Change) ), Changes),
        (   Changes == []
        ->  settled(Rules, Sets0, Step, Sets)
        ;   apply_changes(Changes, Rules, Sets0, Step, Sets)
        )
    ).

failure(rule(_, Heads, Positive, Negative), sets(_, In, Out), Case) :-
    subset(Heads, Out),
    subset(Positive, In),
    subset(Negative, Out),
    failure_case(Heads, Case).

failure_case([_], 3).
failure_case([], 5).

change(rule(_, [Head], Positive, Negative), sets(_, In, Out), 1, in(Head)) :-
    \+ memberchk(Head, In),
    subset(Positive, In),
    subset(Negative, Out).
change(rule(_, Heads, Positive, Negative), sets(_, In, Out), Case, out(Atom)) :-
    subset(Heads, Out),
    subset(Negative, Out),
    subtract(Positive, In, [Atom]),
    \+ memberchk(Atom, Out),
    exclusion_case(Heads, Case).

exclusion_case([_], 2).
exclusion_case([], 4).

apply_changes([], Rules, Sets0, Step, Sets) :-
    propagate(Rules, Sets0, Step, Sets).
apply_changes([Change|Changes], Rules, Sets0, Step, Sets) :-
    Change = propagate(_, _, Addition),
    added(Addition, Sets0, Sets1),
    (   Sets1 \== Sets0,
        Step = Change,
        Sets = Sets1
    ;   apply_changes(Changes, Rules, Sets1, Step, Sets)
    ).

added(in(Atom), sets(Depth, In0, Out), sets(Depth, In, Out)) :- extended(In0, [Atom], In).
added(out(Atom), sets(Depth, In, Out0), sets(Depth, In, Out)) :- extended(Out0, [Atom], Out).

extended(Set0, Atoms, Set) :-
    subtract(Atoms, Set0, New),
    append(Set0, New, Set).

settled(_, Sets, propagated, Sets).
settled(Rules, Sets0, Step, Sets) :-
    Sets0 = sets(_, In, Out),
    (   member(Atom, In),
        memberchk(Atom, Out)
    ->  Step = fail(conflict(Atom)),
        Sets = Sets0
    ;   member(Rule, Rules),
        applies(Rule, In),
        Rule = rule(_, [_], _, _)
    *-> selected(Rule, Rules, Sets0, Step, Sets)
    ;   Sets = Sets0,
        last_step(Rules, In, Step)
    ).

last_step(Rules, In, fail(constraint(Rule))) :-
    member(Rule, Rules),
    applies(Rule, In),
    !.
last_step(_, _, model).

% A rule that applies can be selected, and a constraint that applies is violated.
applies(rule(_, Heads, Positive, Negative), In) :-
    subset(Positive, In),
    \+ ( ( member(Atom, Heads) ; member(Atom, Negative) ), memberchk(Atom, In) ).

selected(Rule, Rules, sets(Depth0, In0, Out0), Step, Sets) :-
    Rule = rule(_, Heads, _, Negative),
    Depth is Depth0 + 1,
    extended(In0, Heads, In),
    extended(Out0, Negative, Out),
    (   Step = select(Rule),
        Sets = sets(Depth, In, Out)
    ;   propagate(Rules, sets(Depth, In, Out), Step, Sets)
    ).

step_dict(Step, Sets, Dict) :-
    Sets = sets(Depth, In, Out),
    maplist(term_leaf, In, InLeaves),
    maplist(term_leaf, Out, OutLeaves),
    functor(Step, Kind, _),
    step_keys(Step, Keys, Words),
    dict_create(Dict, _, [step=Kind, depth=Depth, in=InLeaves, out=OutLeaves, text=message(traced(Words, Sets))|Keys]).

term_leaf(Term, term(Term)).

step_keys(rule(Rule), Keys, rule(Number, Statement)) :-
    rule_keys(Rule, Number, Statement, Keys).
step_keys(select(Rule), Keys, select(Number, Statement)) :-
    rule_keys(Rule, Number, Statement, Keys).
step_keys(propagate(Case, Rule, Change), [case=Case, atom=term(Atom), set=Set|Keys], case(Case, Number, Change)) :-
    Change =.. [Set, Atom],
    rule_keys(Rule, Number, _, Keys).
step_keys(propagated, [], propagated).
step_keys(model, [], model).
step_keys(fail(Reason), Keys, Words) :-
    failure_keys(Reason, Keys, Words).

failure_keys(conflict(Atom), [reason=conflict, atom=term(Atom)], conflict(Atom)).
failure_keys(case(Case, Rule), [reason=case, case=Case|Keys], failed_case(Case, Number)) :-
    rule_keys(Rule, Number, _, Keys).
failure_keys(constraint(Rule), [reason=constraint|Keys], violated(Number)) :-
    rule_keys(Rule, Number, _, Keys).

rule_keys(rule(Number, Heads, Positive, Negative), Number, Statement, [number=Number, rule=statement(Statement, [])]) :-
    head_formula(Heads, Head),
    maplist(literal_formula, Positive, Atoms),
    findall(not(Formula), ( member(Atom, Negative), literal_formula(Atom, Formula) ), Negated),
    append(Atoms, Negated, Body),
    Statement = rule(Head, Body).

head_formula([], false).
head_formula([Literal], Formula) :- literal_formula(Literal, Formula).
