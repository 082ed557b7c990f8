:- module(paribus_prolog_evaluator,
          [ new_run/4,
            solve//2,
            last_step//2,
            failure//2
          ]).
:- use_module(library(apply), [partition/4]).
:- use_module(library(lists), [append/2, append/3, max_member/2, member/2, min_member/2, nth1/4, sum_list/2]).
:- use_module(library(ordsets), [ord_add_element/3, ord_memberchk/2, ord_union/3]).
:- use_module(library(pairs), [pairs_keys/2]).
:- use_module(library(record), [(record)/1, op(_, _, record)]).
:- use_module('../../common/errors', [input_error/2, limit_error/2]).
:- use_module('../../kb/literals', [literal_signature/2]).
:- use_module('../../kb/prolog/code', [goal_code/4, own_predicate/2]).
:- use_module('../../kb/store', [store_fact/3]).
:- use_module('../limits', [atom_limit/1]).
:- use_module('../view', [settled_literal/2, view_cached/4, view_kb/2]).
:- use_module(clauses, [grounder_answers/3, library_rule/2, procedure/3, program_rule/5, program_rule/6]).
:- use_module(comparisons, [comparison/4, has_type/2, identical/3]).
:- set_prolog_flag(optimise, true).

/** <module> Following rules in Prolog's order

This interprets the code of kb/prolog/code.pl, so no name of the user's is ever run. What it finds by a finite search
over plain rules holds in every model. It refuses any other rule, and any result that Prolog does not fix.

The grammars describe a *trace*, which `why` shows:

  | fact(Literal, Where), rule(Literal, Statement, Where, Trace) | |
  | found(Literal)        | by a table, or by the grounder |
  | held(Code), failed(Code) | a leaf |
  | checked(Code, Trace)  | a forall/2 or a collection, with the traces of its solutions |
*/

%   - asks is `truth` where neither the order nor the number of solutions matters, and else `answers`.
%   - order is order(Doubt), and is set in place once solutions come in an order that Prolog does not promise.
%   - open has the tabled predicates being computed, and barred those of them that lie beyond a negation or a
%     condition, whose tables may be incomplete.
%   - ancestor is a call above this one, taken anew at each power of two of the depth, to tell a loop.

:- record run(view, where, explain, asks = answers, order = order(none), open = [], barred = [], depth = 0,
              ancestor = none).

%!  new_run(+View, +Where, +Explain, -Run) is det.
%
%   Run starts a call of the statement at Where. Traces are complete only if Explain is `true`.

new_run(View, Where, Explain, Run) :-
    atom_limit(Atoms),
    Steps is 5 * Atoms,
    nb_setval(paribus_prolog_steps, steps(0, Steps)),
    duplicate_term(order(none), Order),
    make_run([view(View), where(Where), explain(Explain), order(Order)], Run).

step(Run) :-
    nb_getval(paribus_prolog_steps, Steps),
    Steps = steps(Count0, Limit),
    (   Count0 < Limit
    ->  Count is Count0 + 1, nb_setarg(1, Steps, Count)
    ;   run_where(Run, Where), limit_error(too_many_steps(Limit), Where)
    ).

refuse(Message, Run) :-
    run_where(Run, Where),
    input_error(Message, Where).

%!  solve(+Code, +Run)// is nondet.
%
%   Each solution of Code, in Prolog's order.

solve(true, _) --> [].
solve(and(A, B), Run) --> solve(A, Run), solve(B, Run).
solve(or(A, B), Run) --> ( solve(A, Run) ; solve(B, Run) ).
solve(unify(Term, Term), _) --> [].
solve(cmp(Op, A, B), Run) -->
    { run_where(Run, Where), comparison(Op, A, B, Where), step(Run) },
    [held(cmp(Op, A, B))].
solve(identical(A, B), Run) --> { run_where(Run, Where), identical(A, B, Where) }, [held(cmp(=, A, B))].
solve(type(Test, Term), _) --> { has_type(Test, Term) }, [held(type(Test, Term))].
solve(library(Goal), Run) -->
    [held(library(Goal))],
    by_library(Goal, Run).
solve(call(Literal), Run) -->
    { run_view(Run, View), procedure(View, Literal, Procedure) },
    call_procedure(Procedure, Literal, Run).
solve(closure(Closure, Arguments), Run) -->
    { closure_code(Closure, Arguments, Run, Code) },
    solve(Code, Run).
solve(not(Code, Shared), Run) -->
    { ground(Shared) -> true ; refuse(no_value(negation), Run) },
    { inner_run(truth, Run, Inner), \+ solve(Code, Inner, _, []) },
    [failed(Code)].
solve(if(Condition, Then, Else), Run) -->
    (   first_solution(Condition, Run)
    ->  solve(Then, Run)
    ;   [failed(Condition)], solve(Else, Run)
    ).
solve(forall(Condition, Action), Run) -->
    { inner_run(truth, Run, Inner),
      \+ ( solve(Condition, Inner, _, []), \+ solve(Action, Inner, _, []) ),
      cases(and(Condition, if(Action, true, false)), Inner, Trace) },
    [checked(forall(Condition, Action), Trace)].
solve(collect(Goal, How, Template, Code, Result), Run) -->
    { inner_run(answers, Run, Inner),
      findall(Template, solve(Code, Inner, _, []), Solutions),
      collected(How, Solutions, Inner, Value),
      cases(Code, Inner, Trace),
      Result = Value },
    [checked(library(Goal), Trace)].
solve(refuse(Message), Run) --> { refuse(Message, Run) }.
solve(unlisted(Signature), Run) --> { refuse(unlisted(Signature), Run) }.

%   A rule's body is a last call, or walking a list would be quadratic.

by_library(Goal, Run, Trace, Trace) :-
    step(Run),
    library_rule(Goal, Code),
    solve(Code, Run, _, []).

cases(Code, Run, Trace) :-
    (   run_explain(Run, true)
    ->  findall(Case, solve(Code, Run, Case, []), Cases), append(Cases, Trace)
    ;   Trace = []
    ).

inner_run(Asks, Run0, Run) :-
    run_open(Run0, Open),
    run_barred(Run0, Barred0),
    ord_union(Barred0, Open, Barred),
    duplicate_term(order(none), Order),
    set_run_fields([asks(Asks), barred(Barred), order(Order)], Run0, Run).

%   Where the order is in doubt, the first solution is only known if there is no other.

first_solution(Code, Run, Trace, Rest) :-
    term_variables(Code, Variables),
    (   Variables == []
    ->  inner_run(truth, Run, Inner), once(solve(Code, Inner, Trace, Rest))
    ;   inner_run(answers, Run, Inner),
        findall(Variables-Own, once(solve(Code, Inner, Own, [])), [Found]),
        (   run_order(Inner, order(none))
        ->  true
        ;   findall(Variables, solve(Code, Inner, _, []), All), check_order(All, Inner)
        ),
        Found = Variables-Own,
        append(Own, Rest, Trace)
    ).

doubt_order(Doubt, Run) :-
    run_order(Run, Order),
    nb_setarg(1, Order, Doubt).

check_order(Solutions, Run) :-
    (   run_order(Run, order(Doubt)), Doubt \== none,
        Solutions = [First|Others], member(Other, Others), Other \=@= First
    ->  refuse(unknown_order(Doubt), Run)
    ;   true
    ).

collected(list, Solutions, Run, Solutions) :- check_order(Solutions, Run).
collected(any_order, Solutions, _, Solutions).
collected(set, Solutions, Run, Set) :- solve(library(sort(Solutions, Set)), Run, _, []), !.
collected(count, Solutions, _, Count) :- length(Solutions, Count).
collected(sum, Numbers, _, Sum) :- sum_list(Numbers, Sum).
collected(max, Numbers, _, Max) :- max_member(Max, Numbers).
collected(min, Numbers, _, Min) :- min_member(Min, Numbers).
collected(max_witness, Pairs, Run, max(Max, Witness)) :- witness(max, Pairs, Run, Max, Witness).
collected(min_witness, Pairs, Run, min(Min, Witness)) :- witness(min, Pairs, Run, Min, Witness).

witness(Which, Pairs, Run, Best, Witness) :-
    pairs_keys(Pairs, Numbers),
    collected(Which, Numbers, Run, Best),
    findall(Each, member(Best-Each, Pairs), [Witness|Others]),
    check_order([Witness|Others], Run).

closure_code(Closure, _, Run, _) :-
    var(Closure),
    !,
    refuse(no_value(goal), Run).
closure_code(Closure, Arguments, Run, Code) :-
    (   callable(Closure)
    ->  Closure =.. Parts0, append(Parts0, Arguments, Parts), Goal =.. Parts
    ;   Goal = Closure
    ),
    step(Run),
    run_view(Run, View),
    view_kb(View, KB),
    goal_code(kb(KB), Goal, [], Code),
    check_defined(Code, KB, Run).

%   No warning can tell of a name that is only put together here.

check_defined(call(Literal), KB, Run) :-
    literal_signature(Literal, Signature),
    run_view(Run, View),
    procedure(View, Literal, facts),
    \+ own_predicate(KB, Signature),
    !,
    refuse(unknown_procedure(Signature), Run).
check_defined(_, _, _).

call_procedure(refused(Message, Where), _, _) --> { input_error(Message, Where) }.
call_procedure(facts, Literal, Run) --> stored(Literal, Run).
call_procedure(foreign, Literal, Run) -->
    { run_view(Run, View) },
    (   { grounder_answers(View, Literal, Answers) }
    ->  unordered(Answers, Literal, Run)
    ;   { settled_literal(View, Literal) }
    ->  { refuse(no_prolog_reading, Run) }
    ;   { literal_signature(Literal, Signature), refuse(not_settled(Signature), Run) }
    ).
call_procedure(rules, Literal, Run) --> untabled(rules, Literal, Run).
call_procedure(mixed, Literal, Run) --> untabled(mixed, Literal, Run).
call_procedure(tabled, Literal, Run) --> tabled(all, Literal, Run).
call_procedure(optimum(Position, Which), Literal, Run) -->
    tabled(optimum(Position, Which), Literal, Run).

stored(Literal, Run) -->
    { run_view(Run, View), view_kb(View, KB), store_fact(KB, Literal, Where) },
    [fact(Literal, Where)].

unordered(Answers, Literal, Run) -->
    { Answers = [_, _|_] -> literal_signature(Literal, Signature), doubt_order(table(Signature), Run) ; true },
    { member(Literal, Answers) },
    [found(Literal)].

%   The grounder ends on loops where Prolog's search does not.

untabled(Procedure, Literal, Run0) -->
    (   { run_asks(Run0, truth), run_view(Run0, View), grounder_answers(View, Literal, Answers) }
    ->  unordered(Answers, Literal, Run0)
    ;   { deeper(Literal, Run0, Run) },
        clauses(Procedure, Literal, Run)
    ).

%   Meeting a call again is no proof of a loop, as `once((nat(N), N > 5))` shows. But deep down it is as good as one.

deeper(Literal, Run0, Run) :-
    step(Run0),
    run_depth(Run0, Depth0),
    run_ancestor(Run0, Ancestor0),
    Depth is Depth0 + 1,
    (   Depth < 256
    ->  Ancestor = Ancestor0
    ;   Ancestor0 = call(Earlier), Earlier =@= Literal
    ->  refuse_loop(Literal, Run0)
    ;   Depth /\ Depth0 =:= 0
    ->  copy_term(call(Literal), Ancestor)
    ;   Ancestor = Ancestor0
    ),
    set_run_fields([depth(Depth), ancestor(Ancestor)], Run0, Run).

refuse_loop(Literal, Run) :-
    literal_signature(Literal, Signature),
    run_view(Run, View),
    (   settled_literal(View, Literal)
    ->  refuse(endless_recursion(Signature), Run)
    ;   refuse(not_settled(Signature), Run)
    ).

clauses(rules, Literal, Run) -->
    { run_view(Run, View), run_explain(Run, Explain), program_rule(View, Explain, Literal, Code, Where, Statement) },
    by_rule(Literal, Code, Where, Statement, Run).
clauses(mixed, Literal, Run) -->
    { run_view(Run, View),
      run_explain(Run, Explain),
      findall(Fact, stored(Literal, Run, [Fact], []), Facts),
      findall(rule(Literal, Code, Where, Statement),
              program_rule(View, Explain, Literal, Code, Where, Statement),
              Rules) },
    in_order(Rules, Facts, Literal, Run).

by_rule(Literal, Code, Where, Statement, Run0, [rule(Literal, Statement, Where, Trace)|Rest], Rest) :-
    set_where_of_run(Where, Run0, Run),
    solve(Code, Run, Trace, []).

%   Facts are stored apart from rules, and only their lines say how the two were mixed.

in_order([], Facts, Literal, _) --> { member(fact(Literal, Where), Facts) }, [fact(Literal, Where)].
in_order([rule(Head, Code, Where, Statement)|Rules], Facts, Literal, Run) -->
    { partition(not_after(Where), Facts, Before, After),
      check_ties(Before, Head, Code, Where, Run) },
    (   in_order([], Before, Literal, Run)
    ;   { Head = Literal }, by_rule(Literal, Code, Where, Statement, Run)
    ;   in_order(Rules, After, Literal, Run)
    ).

not_after(Where, fact(_, Place)) :-
    \+ ( Where = at(File, Line, Column), Place = at(File, Other, _), ( Other > Line ; Other =:= Line, Column =:= 1 ) ).

check_ties(Facts, Head, Code, Where, Run) :-
    (   run_asks(Run, answers),
        member(fact(_, Place), Facts),
        \+ ( Where = at(File, Line, _), Place = at(File, Other, _), Other < Line )
    ->  forall(once(by_rule(Head, Code, Where, none, Run, _, [])),
               ( literal_signature(Head, Signature), doubt_order(clauses(Signature), Run) ))
    ;   true
    ).

%   A call from within a table may be suspended, and so must not collect its answers.

tabled(Mode, Literal, Run) -->
    { literal_signature(Literal, Signature), table_key(Signature, Run, Key), run_open(Run, Open) },
    (   { Open \== [], \+ run_barred(Run, Open) }
    ->  { table_answer(Mode, Key, Literal) }, [found(Literal)]
    ;   { findall(Literal, table_answer(Mode, Key, Literal), All), sort(All, Answers) },
        unordered(Answers, Literal, Run)
    ).

table_key(Signature, Run, key(View, Stamp, Open, Barred)) :-
    run_barred(Run, Barred),
    (   ord_memberchk(Signature, Barred)
    ->  refuse(table_through_negation(Signature), Run)
    ;   true
    ),
    run_open(Run, Open0),
    ord_add_element(Open0, Signature, Open),
    run_view(Run, View),
    view_cached(View, prolog_stamp, new_stamp, Stamp),
    forget_other_tables(Stamp).

new_stamp(Stamp) :-
    flag(paribus_prolog_stamp, Stamp, Stamp + 1).

%   Tables belong to threads, and each thread keeps those of one view.

forget_other_tables(Stamp) :-
    nb_current(paribus_prolog_tables, Stamp),
    !.
forget_other_tables(Stamp) :-
    forall(member(Table, [all(_, _), least(_, _, _), greatest(_, _, _)]), abolish_table_subgoals(Table)),
    nb_setval(paribus_prolog_tables, Stamp).

table_answer(all, Key, Call) :- all(Key, Call).
table_answer(optimum(Position, Which), Key, Call) :-
    Call =.. [Name|Arguments],
    nth1(Position, Arguments, Value, Others),
    best(Which, Key, Name-Position-Others, Best),
    Value = Best.

best(min, Key, Call, Value) :- least(Key, Call, Value).
best(max, Key, Call, Value) :- greatest(Key, Call, Value).

:- table all/2, least(_, _, min), greatest(_, _, max).

all(Key, Literal) :- derived(Key, Literal).

least(Key, Call, Value) :- candidate(Key, Call, Value).

greatest(Key, Call, Value) :- candidate(Key, Call, Value).

derived(key(View, _, Open, Barred), Literal) :-
    make_run([view(View), where(nowhere), explain(false), open(Open), barred(Barred)], Shared),
    duplicate_term(Shared, Run),
    (   stored(Literal, Run, _, [])
    ;   program_rule(View, Literal, Code, Where, _),
        set_where_of_run(Where, Run, Inner),
        solve(Code, Inner, _, []),
        step(Inner)
    ).

candidate(Key, Name-Position-Others, Value) :-
    nth1(Position, Arguments, Value, Others),
    Literal =.. [Name|Arguments],
    derived(Key, Literal).

%!  last_step(+Literal, +Run)// is nondet.
%
%   Each fact or rule that gives Literal, where tables and the grounder answer for what is recursive.

last_step(Literal, Run0) -->
    { inner_run(truth, Run0, Run) },
    ( stored(Literal, Run) ; clauses(rules, Literal, Run) ).

%!  failure(+Code, +Run)// is det.
%
%   What shows that Code does not have the solution that was asked for: the one that it has, or a counterexample.

failure(collect(Goal, How, Template, Code, _), Run) -->
    { Goal =.. [Name, First, Second, _], Actual =.. [Name, First, Second, Result] },
    solve(collect(Actual, How, Template, Code, Result), Run),
    !.
failure(forall(Condition, Action), Run) -->
    { inner_run(truth, Run, Inner) },
    solve(Condition, Inner),
    { \+ solve(Action, Inner, _, []) },
    !,
    [failed(Action)].
failure(if(Condition, true, _), Run) --> first_solution(Condition, Run), !.
failure(call(Literal), Run) -->
    { run_view(Run, View), procedure(View, Literal, optimum(Position, _)),
      Literal =.. [Name|Arguments], nth1(Position, Arguments, _, Others), nth1(Position, Opened, _, Others),
      Call =.. [Name|Opened] },
    solve(call(Call), Run),
    !.
failure(_, _) --> [].
