:- use_module(library(paribus)).
:- use_module(library(plunit)).

:- begin_kb(grants).
person(lea).
#ask(resident(P) : person(P)).
#ask(savings(P, #decimal) : person(P)).
grant(P) :- resident(P), savings(P, S), S < 6000.
room(P, R) :- grant(P), savings(P, S), R is 7000 - S.
-grant(P) :- person(P), not grant(P).
#pred savings(P, S) :: '@(P) has saved @(S)'.
:- end_kb.

:- begin_kb(ages).
#input(person(person: name), people).
#input(age(person: name, age: integer), people).
#ask(age(P, #integer) : person(P)).
adult :- age(_, A), A >= 18.
:- end_kb.

:- begin_kb(door).
ajar(T) :- 2 #< T, T #< 3.
:- end_kb.

:- begin_tests(library_unknowns).

test(missing, Answer-Missing =@= unknown-[resident(lea), savings(lea, _)]) :-
    kb_answer(grants, grant(lea), Answer, [missing(Missing)]).

test(nothing_missing, Answer-Missing == no-[]) :-
    kb_answer(grants, grant(lea), Answer, [facts([-resident(lea)]), missing(Missing)]).

test(conditions_follow_the_settings, All =@= [[savings(lea, S), S < 6000]]) :-
    Options = [facts([resident(lea), savings(lea, 7000)]), vary([savings(lea, _)])],
    findall(Hypotheses, kb_abduce(grants, grant(lea), Hypotheses, Options), All).

test(why_takes_an_explanation_back, Answer == yes) :-
    once(kb_abduce(grants, grant(lea), Hypotheses)),
    kb_why(grants, grant(lea), Tree, [given(Hypotheses)]),
    get_dict(answer, Tree, Answer).

test(an_open_answer_gives_its_conditions, S-Conditions =@= (7000-T)-[savings(lea, T), T < 6000]) :-
    once(kb_holds(grants, room(lea, S), [mode(brave), facts([resident(lea)]), conditions(Conditions)])).

test(and_never_drops_them, error(paribus(input, conditions_unwanted))) :-
    kb_holds(grants, room(lea, _), [mode(brave)]).

test(each_case_has_its_own_missing, All =@= [ann-yes-[], bob-unknown-[age(bob, _)]]) :-
    tmp_file_stream(File, Out, [extension(csv)]),
    format(Out, "person,age~nann,30~nbob,~n", []),
    close(Out),
    findall(Decision-Missing, kb_decide(ages, adult, people=File, person, Decision, [missing(Missing)]), All).

test(a_range_is_left_as_constraints, Allowed == [5r2]) :-
    once(kb_holds(door, ajar(T))),
    findall(T, member(T, [2, 5r2, 3]), Allowed).

test(an_interview, Text == "lea has saved ___?") :-
    kb_question(grants, grant(lea), First),
    get_dict(unknown, First, resident(lea)),
    kb_question(grants, grant(lea), Second, [skip([resident(lea)])]),
    get_dict(text, Second, Text),
    \+ kb_question(grants, grant(lea), _, [facts([savings(lea, 7000)])]).

:- end_tests(library_unknowns).
