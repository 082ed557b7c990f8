:- module(paribus,
          [ begin_kb/1,                 % +KB
            end_kb/0,
            kb_load/2,                  % +KB, +Files
            kb_load/3,                  % +KB, +Files, +Options
            kb_add/2,                   % +KB, +Statement
            kb_remove/2,                % +KB, +Statement
            kb_unload/1,                % +KB
            kb_holds/2,                 % +KB, ?Goal
            kb_holds/3,                 % +KB, ?Goal, +Options
            kb_answer/3,                % +KB, +Goal, -Answer
            kb_answer/4,                % +KB, +Goal, -Answer, +Options
            kb_model/2,                 % +KB, -Model
            kb_model/3,                 % +KB, -Model, +Options
            kb_abduce/3,                % +KB, ?Goal, -Hypotheses
            kb_abduce/4,                % +KB, ?Goal, -Hypotheses, +Options
            kb_check/3,                 % +KB, +Set, -Verdict
            kb_check/4,                 % +KB, +Set, -Verdict, +Options
            kb_question/3,              % +KB, +Goal, -Question
            kb_question/4,              % +KB, +Goal, -Question, +Options
            kb_run/2,                   % +KB, -Result
            kb_run/3,                   % +KB, -Result, +Options
            kb_lint/2,                  % +KB, -Warnings
            kb_why/3,                   % +KB, +Goal, -Tree
            kb_why/4                    % +KB, +Goal, -Tree, +Options
          ]).
:- use_module(paribus/doors/isolation, [isolate/1]).
:- isolate(paribus).

/** <module> Reasoning about rules with exceptions and knowledge with gaps

A knowledge base is named by an atom. It is data: none of its predicates runs as
a Prolog goal.

```
:- begin_kb(birds).
flies(X) :- bird(X), not -flies(X).
bird(polly).
:- end_kb.

?- kb_holds(birds, flies(X)).
X = polly.
```

Questions can be nested. Each takes these options beside its own:

  - facts(+List)
    Facts, as kb_add/2 takes them, that hold for this question alone.
  - data(+Data)
    Tables, as kb_load_data/2 takes them, whose facts hold for this question alone.
  - time_limit(+Seconds)
    The time that the question may run for, over all its solutions, or wait for another thread's.
  - engine(+Engine)
    The solver: `prolog`, `clasp` or `auto`. The default is the environment
    variable =PARIBUS_ENGINE=, or else `auto`.
  - max_atoms(+Count)
    The most atoms to derive.
  - max_term_size(+Count)
    The size of the largest term to derive.
  - strict(+Boolean)
    Whether a warning is an input error. Otherwise it is printed, once for each place.
  - no_warn(+Kinds)
    The kinds of warning to leave out, such as `[singleton, not_a_number]`.

All but kb_run/3 and kb_question/4 also take vary(+Literals): the facts that match one of
Literals, such as savings(lea,_), become unknowns for this question.

Giving up is never a failure. A question that reaches a limit throws
error(paribus(limit, Message), Where), and bad input throws
error(paribus(input, Message), Where). print_message/2 words both.
*/

:- reexport(paribus/doors/library_tables, [kb_decide/5, kb_decide/6, kb_load_data/2]).
:- use_module(library(apply), [foldl/4, maplist/3]).
:- use_module(library(error), [existence_error/2, instantiation_error/1, must_be/2]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(pairs), [pairs_keys_values/3]).
:- use_module(paribus/doors/blocks, []).
:- use_module(paribus/doors/resources, [within_limits/2]).
:- use_module(paribus/doors/options, [checked_options/3, split_option/4]).
:- use_module(paribus/doors/questions, [answer/4, event/4]).
:- use_module(paribus/doors/library_tables, [data_items/4]).
:- use_module(paribus/doors/library_terms,
              [ bind_names/2, give_missing/2, goal_formula/4, hypothesis_items/2, nested_steps/2, print_notes/1,
                print_warning/2, statement_items/3, term_patterns/2, value_term/2
              ]).
:- autoload('paribus/doors/library_conditions', [impose_conditions/1]).
:- use_module(paribus/doors/warnings, [abandon_warnings/1, begin_warnings/4]).
:- use_module(paribus/kb/store,
              [ item_statements/2, store_add/2, store_create/1, store_destroy/1, store_exists/1, store_read/3,
                store_remove/2, store_set_constants/2
              ]).

:- meta_predicate creating(+, 0).

%!  begin_kb(+KB) is det.
%!  end_kb is det.
%
%   Directives that enclose the statements of KB in a Prolog source file. Between
%   them the language's operators are in force. Loading the file again replaces KB,
%   unless the block has an error.

begin_kb(KB) :-
    throw(error(context_error(nodirective, begin_kb(KB)), _)).

end_kb :-
    throw(error(context_error(nodirective, end_kb), _)).

%!  kb_load(+KB, +Files) is det.
%!  kb_load(+KB, +Files, +Options) is det.
%
%   Adds a file, or a list of files, to KB, which is created if need be. A file
%   that is loaded already is replaced. On an error no file is added. Options:
%
%     - constants(+List)
%       Name=Value pairs that override `#const`.
%     - strict(+Boolean), no_warn(+Kinds)
%       With strict(true), a warning that needs no question is an input error. That shows
%       only once the files are in, so a KB that existed before keeps them.

kb_load(KB, Files) :-
    kb_load(KB, Files, []).

kb_load(KB, Files, Options0) :-
    checked_options(load, Options0, Options),
    (   is_list(Files)
    ->  maplist(file_source, Files, Sources)
    ;   maplist(file_source, [Files], Sources)
    ),
    creating(KB, within_limits(Options, load(KB, Sources, Options, Notes))),
    print_notes(Notes).

file_source(Spec, file(File)) :-
    must_be(ground, Spec),
    (   atomic(Spec)
    ->  atom_string(File, Spec)
    ;   absolute_file_name(Spec, File, [access(read)])
    ).

load(KB, Sources, Options, Notes) :-
    store_read(KB, Sources, Notes),
    (   memberchk(constants(Constants), Options)
    ->  store_set_constants(KB, Constants)
    ;   true
    ),
    (   memberchk(strict(true), Options)
    ->  begin_warnings(KB, true, Options, _),
        abandon_warnings(KB)
    ;   true
    ).

%!  kb_add(+KB, +Statement) is det.
%
%   Adds Statement, a term as in a begin_kb/1 block, to KB, which is created if
%   need be.

kb_add(KB, Statement) :-
    statement_items(Statement, Items, Notes),
    creating(KB, store_add(KB, Items)),
    print_notes(Notes).

% A first change that goes wrong leaves no empty knowledge base behind.
creating(KB, Change) :-
    must_be(atom, KB),
    (   store_exists(KB)
    ->  once(Change)
    ;   store_create(KB),
        catch(once(Change), Ball, ( store_destroy(KB), throw(Ball) ))
    ).

%!  kb_remove(+KB, +Statement) is det.
%
%   Removes a variant of Statement. It is an error if there is none.

kb_remove(KB, Statement) :-
    must_exist(KB),
    statement_items(Statement, Items, _),
    store_remove(KB, Items).

%!  kb_unload(+KB) is det.
%
%   Forgets KB, if there is one.

kb_unload(KB) :-
    must_be(atom, KB),
    store_destroy(KB).

%!  kb_holds(+KB, ?Goal) is nondet.
%!  kb_holds(+KB, ?Goal, +Options) is nondet.
%
%   True for each instance of Goal whose answer is `yes`. Without a model there is
%   no answer, so this fails. Options:
%
%     - mode(+Mode)
%       `cautious`, the default, asks about every model, and `brave` about some.
%     - semantics(+Semantics)
%       `stable`, the default, `wf` or `alternating`.
%     - conditions(-Comparisons)
%       What the variables that an answer leaves open must satisfy. Without this option they
%       are constrained instead, by library(clpq); it is an error if that cannot say the same.

kb_holds(KB, Goal) :-
    kb_holds(KB, Goal, []).

kb_holds(KB, Goal, Options0) :-
    split_option(conditions, Options0, Found, Options),
    goal_formula(Goal, Formula, Copies, Names),
    ask(query(Formula, Copies), KB, Options, Result),
    (   get_dict(bindings, Result, Bindings)
    ->  binding(Result, Bindings, Binding, Conditions),
        bind_names(Names, Binding)
    ;   get_dict(answer, Result, yes),
        Conditions = []
    ),
    hand_over(Found, Conditions).

binding(Result, Bindings, Binding, Conditions) :-
    (   get_dict(conditions, Result, Lists)
    ->  pairs_keys_values(Pairs, Bindings, Lists),
        member(Binding-Conditions, Pairs)
    ;   member(Binding, Bindings),
        Conditions = []
    ).

hand_over(present(Conditions), Conditions).
hand_over(absent, Conditions) :-
    ( Conditions == [] -> true ; impose_conditions(Conditions) ).

%!  kb_answer(+KB, +Goal, -Answer) is det.
%!  kb_answer(+KB, +Goal, -Answer, +Options) is det.
%
%   Answer is `yes`, `no` or `unknown`. If KB has no model it is the reason,
%   `contradictory` or `incoherent`. Goal has no free variable. Options are `mode` and
%   `semantics` as for kb_holds/3, and:
%
%     - missing(-Unknowns)
%       The instances of `#ask` that can change the answer, such as savings(lea,_).

kb_answer(KB, Goal, Answer) :-
    kb_answer(KB, Goal, Answer, []).

kb_answer(KB, Goal, Answer, Options0) :-
    split_option(missing, Options0, Found, Options),
    goal_formula(Goal, Formula, _, Names),
    (   Names == []
    ->  ask(query(Formula, []), KB, Options, Result)
    ;   instantiation_error(Goal)
    ),
    (   get_dict(status, Result, consistent)
    ->  get_dict(answer, Result, Answer)
    ;   get_dict(status, Result, Answer)
    ),
    give_missing(Found, Result).

%!  kb_question(+KB, +Goal, -Question:dict) is semidet.
%!  kb_question(+KB, +Goal, -Question:dict, +Options) is semidet.
%
%   Question is the next to put in an interview about Goal; this fails when no answer could change
%   that of Goal. It has the `unknown`, such as savings(lea,_), its `type`, any `choices`, and a `text`
%   in the words of `#pred`. Give the answers so far as facts/1. Options are `semantics`, and:
%
%     - skip(+Unknowns)
%       Those that are not to be asked, as nobody knows them.

kb_question(KB, Goal, Question) :-
    kb_question(KB, Goal, Question, []).

kb_question(KB, Goal, Question, Options0) :-
    split_option(skip, Options0, Given, Options),
    ( Given = present(Unknowns) -> term_patterns(Unknowns, Skipped) ; Skipped = [] ),
    goal_formula(Goal, Formula, Copies, _),
    ask(interview(Formula, Copies, Skipped), KB, Options, Result),
    get_dict(question, Result, Question).

%!  kb_model(+KB, -Model:dict) is nondet.
%!  kb_model(+KB, -Model:dict, +Options) is nondet.
%
%   Model is a model of KB, with the key `literals` and, where they apply,
%   `formulas`, `dropped`, `undefined`, `upper_inconsistent` and `cost`. For an
%   epistemic program it is a world view, with `known` and `possible`. Options:
%
%     - semantics(+Semantics)
%       As for kb_holds/3, or `classes` for dicts with `members` and `minimal`.
%     - belief_sets(+Boolean)
%       Whether a world view lists its `belief_sets`.
%     - project(+Boolean)
%       Whether to give one model for each setting of the `#project` atoms, or else the shown ones.

kb_model(KB, Model) :-
    kb_model(KB, Model, []).

kb_model(KB, Model, Options) :-
    result(models, KB, Options, Model).

%!  kb_abduce(+KB, ?Goal, -Hypotheses:list) is nondet.
%!  kb_abduce(+KB, ?Goal, -Hypotheses:list, +Options) is nondet.
%
%   Hypotheses, instances of abducibles and assumptions, explain Goal. They also have the
%   settings of unknowns, followed by the conditions on those, as in [savings(lea,S), S < 6000]. Options:
%
%     - mode(+Mode)
%       `brave`, the default, `cautious`, `default_brave` or `default_cautious`.
%     - minimal(+Order)
%       `subset`, the default, `size` or `none`.

kb_abduce(KB, Goal, Hypotheses) :-
    kb_abduce(KB, Goal, Hypotheses, []).

kb_abduce(KB, Goal, Hypotheses, Options) :-
    goal_formula(Goal, Formula, Copies, Names),
    result(abduce(Formula, Copies), KB, Options, Explanation),
    get_dict(binding, Explanation, Binding),
    bind_names(Names, Binding),
    get_dict(hypotheses, Explanation, Settings),
    ( get_dict(conditions, Explanation, Conditions) -> true ; Conditions = [] ),
    append(Settings, Conditions, Hypotheses).

%!  kb_check(+KB, +Set:list, -Verdict) is det.
%!  kb_check(+KB, +Set:list, -Verdict, +Options) is det.
%
%   Verdict is `yes` if the ground formulas in Set generate a model of KB, and
%   otherwise no(Reason), where Reason is a string.

kb_check(KB, Set, Verdict) :-
    kb_check(KB, Set, Verdict, []).

kb_check(KB, Set, Verdict, Options) :-
    must_be(list, Set),
    maplist(ground_formula, Set, Formulas),
    ask(check(Formulas), KB, Options, Result),
    (   get_dict(answer, Result, yes)
    ->  Verdict = yes
    ;   get_dict(reason, Result, Reason),
        Verdict = no(Reason)
    ).

ground_formula(Term, Formula) :-
    must_be(ground, Term),
    goal_formula(Term, Formula, _, _).

%!  kb_why(+KB, +Goal, -Tree:dict) is det.
%!  kb_why(+KB, +Goal, -Tree:dict, +Options) is det.
%
%   Tree has `status`, the `answer` or `bindings` of Goal, and `roots`, a list of steps.
%   A step is a dict with `kind`, `children`, which are steps again, and where they apply
%   `formula`, `holds`, `note`, `sentence`, `rule`, `file` and `line`. The goal `true` asks
%   why there is no model, or why assumptions are dropped. Options are those of
%   kb_holds/3, and:
%
%     - given(+Hypotheses)
%       Prove Goal from just these, as kb_abduce/3 gives them.

kb_why(KB, Goal, Tree) :-
    kb_why(KB, Goal, Tree, []).

kb_why(KB, Goal, Tree, Options0) :-
    split_option(given, Options0, Found, Options),
    (   Found = present(Hypotheses)
    ->  hypothesis_items(Hypotheses, Items),
        item_statements(Items, Given)
    ;   Given = none
    ),
    goal_formula(Goal, Formula, Copies, _),
    ( Goal-Given == true-none -> Question = why ; Question = why(Formula, Copies, Given) ),
    ask(Question, KB, Options, Result),
    nested_steps(Result, Tree).

%!  kb_run(+KB, -Result:dict) is nondet.
%!  kb_run(+KB, -Result:dict, +Options) is nondet.
%
%   Result is that of a stored query or expectation, with its `goal` and its `answer` or `bindings`. For an
%   expectation it has `expected` and `passed`, and on a failure `instead`, the literals that do hold.
%   Options are those of kb_holds/3.

kb_run(KB, Result) :-
    kb_run(KB, Result, []).

kb_run(KB, Result, Options) :-
    result(run(all), KB, Options, Result).

%!  kb_lint(+KB, -Warnings:list(dict)) is det.
%
%   The warnings that need no question, each with `kind`, `message`, `file`, `line` and `column`.

kb_lint(KB, Warnings) :-
    must_exist(KB),
    within_limits([], answer(lint, KB, [], Result)),
    get_dict(warnings, Result, Dicts),
    value_term(Dicts, Warnings).

ask(Question, KB, Given, Result) :-
    prepare(Question, KB, Given, Options),
    once(within_limits(Options, answer(Question, KB, Options, Value))),
    value_term(Value, Result),
    print_remarks(KB, Value).

result(Question, KB, Given, Result) :-
    prepare(Question, KB, Given, Options),
    catch(within_limits(Options, event(Question, KB, Options, Event)),
          error(Limit, best(Best)),
          unproved(Limit, Best)),
    (   Event = head(Head)
    ->  print_remarks(KB, Head),
        fail
    ;   Event = item(Value),
        print_remarks(KB, Value),
        value_term(Value, Result)
    ).

% The catch also meets errors whose context is unbound.
unproved(Formal, Best) :-
    var(Best),
    !,
    throw(error(Formal, _)).
unproved(Limit, Best) :-
    value_term(Best, Model),
    throw(error(Limit, best(Model))).

prepare(Question, KB, Given, Options) :-
    must_exist(KB),
    functor(Question, Name, _),
    checked_options(Name, Given, Checked),
    foldl(data_facts(KB), Checked, Options, []).

data_facts(KB, data(Data)) -->
    !,
    { data_items(KB, Data, Items, Warnings) },
    [facts(Items), earned(Warnings)].
data_facts(_, Option) -->
    [Option].

must_exist(KB) :-
    must_be(atom, KB),
    (   store_exists(KB)
    ->  true
    ;   existence_error(knowledge_base, KB)
    ).

print_remarks(KB, Result) :-
    forall(( get_dict(warnings, Result, Warnings), member(Warning, Warnings) ), print_warning(KB, Warning)),
    forall(( get_dict(hints, Result, Hints), member(message(Hint), Hints) ),
           print_message(warning, paribus_note(Hint, nowhere))).
