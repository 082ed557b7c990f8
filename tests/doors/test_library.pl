:- module(test_library, []).

:- use_module(library(plunit)).
:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(library(solution_sequences), [limit/2]).
:- use_module(library(thread), [concurrent/3]).
:- use_module('../../prolog/paribus').

:- begin_kb(birds).
flies(X) :- bird(X), not -flies(X).
-flies(X) :- penguin(X).
bird(X) :- penguin(X).
bird(polly).
penguin(tweety).
:- end_kb.

:- begin_kb(lawn).
#abducible rain.
#abducible watered(X) : plot(X).
plot(1).
wet(X) :- plot(X), (rain ; watered(X)).
:- rain, watered(1).
:- end_kb.

:- begin_kb(endless).
n(1..40).
a(X) :- n(X), not b(X).
b(X) :- n(X), not a(X).
:- end_kb.

:- dynamic reported/1.

% Reported holds the errors and warnings that Goal would have printed.
reporting(Goal, Reported) :-
    setup_call_cleanup(
        asserta((user:thread_message_hook(Term, Kind, _) :- report(Term, Kind)), Hook),
        once(Goal),
        erase(Hook)),
    findall(Term, retract(reported(Term)), Reported).

report(Term, Kind) :-
    memberchk(Kind, [error, warning]),
    assertz(reported(Term)).

load_text(Text) :-
    setup_call_cleanup(open_string(Text, In), load_files(test_library:text, [stream(In)]), close(In)).

program_file(Text, File) :-
    tmp_file_stream(File, Out, [extension(lp)]),
    call_cleanup(write(Out, Text), close(Out)).

:- begin_tests(library_questions).

test(instances, set(X == [polly, tweety])) :-
    kb_holds(birds, bird(X)).
test(nested, set(X-Y == [polly-tweety])) :-
    kb_holds(birds, flies(X)),
    kb_holds(birds, (bird(Y), \+ flies(Y))).
test(constrained_variable, all(X == [tweety])) :-
    dif(X, polly),
    kb_holds(birds, bird(X)).
test(unknown_does_not_hold, fail) :-
    kb_holds(lawn, rain).
test(brave) :-
    kb_holds(lawn, rain, [mode(brave)]).
test(answers, Answers == [yes, no, unknown]) :-
    maplist(kb_answer(birds), [flies(polly), flies(tweety), penguin(polly)], Answers).
test(answer_needs_ground_goal, error(instantiation_error)) :-
    kb_answer(birds, flies(_), _).
test(no_model, [Answer == incoherent, cleanup(kb_unload(odd))]) :-
    kb_add(odd, (p :- \+ p)),
    kb_answer(odd, p, Answer).
test(models, set(Literals == [[plot(1)], [rain, plot(1), wet(1)], [plot(1), watered(1), wet(1)]])) :-
    kb_model(lawn, Model),
    get_dict(literals, Model, Unsorted),
    sort(Unsorted, Literals).
test(models_are_lazy_and_nest, Count == 9) :-
    aggregate_all(count, ( limit(3, kb_model(endless, _)), limit(3, kb_model(endless, _)) ), Count).
test(abduce, set(X-Hypotheses == [1-[rain], 1-[watered(1)]])) :-
    kb_abduce(lawn, wet(X), Hypotheses).
test(check_yes, Verdict == yes) :-
    kb_check(lawn, [plot(1), rain, wet(1)], Verdict).
test(check_no, true(string(Reason))) :-
    kb_check(lawn, [plot(1), wet(1)], no(Reason)).
test(hint, Hints == [paribus_note(undefined_predicate(flys/1, [flies/1]), nowhere)]) :-
    reporting(kb_answer(birds, flys(polly), unknown), Hints).
test(unknown_kb, error(existence_error(knowledge_base, fish))) :-
    kb_holds(fish, swims).
test(unknown_option, error(paribus(input, unknown_option(query, minimal(size))))) :-
    kb_holds(birds, flies(_), [minimal(size)]).
test(time_limit, error(paribus(limit, out_of_time(0.2)))) :-
    forall(kb_model(endless, _, [time_limit(0.2)]), true).
test(clock_stands_between_solutions, Count == 3) :-
    aggregate_all(count, ( kb_model(lawn, _, [time_limit(0.5)]), sleep(0.3) ), Count).

test(warnings_are_printed_once, [cleanup(kb_unload(typo)), true(Count-Kind == 1-undefined)]) :-
    kb_add(typo, (ok :- \+ barred)),
    reporting(( kb_holds(typo, ok), kb_holds(typo, ok) ), Reported),
    length(Reported, Count),
    kb_lint(typo, [Warning]),
    get_dict(kind, Warning, Kind).

test(strict, [cleanup(kb_unload(typo)), throws(error(paribus(input, warning(undefined, _)), _))]) :-
    kb_add(typo, (ok :- \+ barred)),
    kb_holds(typo, ok, [strict(true)]).

test(names_are_no_numbers, [cleanup(kb_unload(crates)), true(Heavy-Late == [70]-[70, unweighed])]) :-
    forall(member(Weight, [5, 70, unweighed]), kb_add(crates, weight(Weight))),
    findall(W, kb_holds(crates, (weight(W), W >= 50), [no_warn([not_a_number])]), Heavy),
    findall(W, kb_holds(crates, (weight(W), W @>= 50), [no_warn('not-a-number')]), Late).

:- end_tests(library_questions).

:- begin_tests(library_changes).

test(add_and_remove, [Answers == [yes, unknown], cleanup(kb_unload(new))]) :-
    kb_add(new, q(1)),
    kb_add(new, (p(X) :- q(X))),
    kb_answer(new, p(1), Before),
    kb_add(new, p(2)),
    kb_remove(new, (p(Y) :- q(Y))),
    kb_answer(new, p(1), After),
    Answers = [Before, After].
test(remove_what_is_absent, error(paribus(input, _))) :-
    kb_remove(birds, bird(robin)).
test(statements_are_data, cleanup(kb_unload(new))) :-
    kb_add(new, (safe :- \+ halt)),
    kb_holds(new, safe, [no_warn([undefined])]).
test(load_with_constants, [all(X == [7]), cleanup(kb_unload(new))]) :-
    program_file("#const n=1. p(n).", File),
    kb_load(new, File, [constants([n=7])]),
    kb_holds(new, p(X)).
test(failed_first_load_creates_nothing, error(existence_error(knowledge_base, new))) :-
    program_file("p(", File),
    catch(kb_load(new, [File]), error(paribus(input, _), at(File, 1, _, _)), true),
    kb_holds(new, p).

:- end_tests(library_changes).

:- begin_tests(library_blocks).

test(operators_end_with_the_block, fail) :-
    current_op(_, _, test_library:not).
test(clauses_are_not_compiled, fail) :-
    current_predicate(test_library:bird/1).
test(loading_again_replaces, [all(X == [2]), cleanup(kb_unload(new))]) :-
    load_text(":- begin_kb(new). p(1). :- end_kb."),
    load_text(":- begin_kb(new). p(2). :- end_kb."),
    kb_holds(new, p(X)).
test(unended_block, Reported = [error(paribus(input, unended_block(birds)), _)]) :-
    reporting(load_text(":- begin_kb(birds). bird(robin)."), Reported),
    kb_holds(birds, flies(polly)).

:- end_tests(library_blocks).

:- begin_tests(library_why).

test(a_proof_is_a_tree, Leaves == [fact-bird(polly), failed-(-flies(polly))]) :-
    kb_why(birds, flies(polly), Tree),
    get_dict(roots, Tree, [Root]),
    get_dict(children, Root, [Rule]),
    get_dict(children, Rule, Steps),
    findall(Kind-Formula, ( member(Step, Steps), get_dict(kind, Step, Kind), get_dict(formula, Step, Formula) ), Leaves).
test(an_explanation_opens_as_a_proof, all(Answer == [yes, yes])) :-
    kb_abduce(lawn, wet(1), Hypotheses),
    kb_why(lawn, wet(1), Tree, [given(Hypotheses)]),
    get_dict(answer, Tree, Answer).
test(no_model, [Kind == odd_loop, cleanup(kb_unload(new))]) :-
    kb_add(new, (p :- \+ p)),
    kb_why(new, true, Tree),
    get_dict(roots, Tree, [Root]),
    get_dict(kind, Root, Kind).

:- end_tests(library_why).

:- begin_tests(library_facts).

test(facts_hold_for_one_question, With-Without == [ed, polly]-[polly]) :-
    findall(X, kb_holds(birds, flies(X), [facts([bird(ed), bird(polly)])]), With),
    findall(X, kb_holds(birds, flies(X)), Without).
test(a_nested_question_does_not_see_them, all(Answer == [unknown, unknown])) :-
    kb_abduce(lawn, wet(2), _, [facts([plot(2)])]),
    kb_answer(lawn, plot(2), Answer).
test(a_rule_can_be_among_them, Answer == no) :-
    kb_answer(birds, flies(polly), Answer, [facts([(penguin(X) :- bird(X))])]).
test(so_do_tables, [With-Without == [ann, bob]-[], cleanup(( kb_unload(new), delete_file(File) ))]) :-
    tmp_file_stream(Program, Rules, [extension(lp)]),
    call_cleanup(format(Rules, '#input member(who: name).', []), close(Rules)),
    call_cleanup(kb_load(new, Program), delete_file(Program)),
    tmp_file_stream(File, Table, [extension(csv)]),
    call_cleanup(format(Table, 'who~nann~n', []), close(Table)),
    findall(X, kb_holds(new, member(X), [data(member=File), facts([member(bob)])]), With),
    findall(X, kb_holds(new, member(X)), Without).
test(they_are_a_list, error(type_error(list, bird(ed)))) :-
    kb_holds(birds, flies(_), [facts(bird(ed))]).
test(each_thread_sees_its_own) :-
    findall(sees_only_its_own(Name), member(Name, [a, b, c, d]), Goals),
    concurrent(4, Goals, []).
test(a_time_limit_counts_the_wait, error(paribus(limit, out_of_time(0.05)))) :-
    paribus_store:store_module(birds, Lock),
    thread_self(Me),
    setup_call_cleanup(thread_create(with_mutex(Lock, ( thread_send_message(Me, locked), thread_get_message(_) )), Id),
                       ( thread_get_message(locked), kb_holds(birds, flies(_), [time_limit(0.05), facts([bird(ed)])]) ),
                       ( thread_send_message(Id, done), thread_join(Id) )).
test(stored_tests, [Passed-Instead == false-[amount(ann, 5)], cleanup(kb_unload(new))]) :-
    kb_add(new, amount(ann, 5)),
    kb_add(new, #(expect(yes, amount(ann, 4)))),
    once(kb_run(new, Result)),
    _{passed: Passed, instead: Instead} :< Result.

sees_only_its_own(Name) :-
    forall(between(1, 100, N),
           ( findall(X, kb_holds(birds, flies(X), [facts([bird(Name-N)])]), Found), Found == [polly, Name-N] )).

:- end_tests(library_facts).
