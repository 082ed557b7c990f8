:- module(paribus_referee, [referee_new/2]).
:- use_module(library(apply), [exclude/3, foldl/4, include/3, maplist/2, maplist/3, maplist/4, partition/4]).
:- use_module(library(lists), [append/2, append/3, member/2]).
:- use_module(library(record), [record/1]).
:- use_module(library(solution_sequences), [limit/2]).
:- use_module('../../search/census', [advance_census/3, census_is_complete/1]).
:- use_module('../../search/encode', [encode_rule//2]).
:- use_module('../../search/prover', [prover_new/5]).
:- use_module('../../search/session',
              [ session_extend/2, session_memo/4, session_note/3, session_noted/3, session_property/2,
                session_propose/4 ]).
:- use_module('../../search/truth', [holds/2]).
:- use_module(grounds, [grounded_theory/5, grounds_data/3, grounds_new/3]).
:- use_module(guesses, [facts_by_truth/4, guesses_data/3, refuting_witness//3, witness_constraint/3]).
:- use_module(lessons, [closure_lesson/4, local_lesson/6, support_lesson/4]).
:- use_module(normal, [theory_kind/4]).
:- use_module(obstacles, [obstacles/3]).
:- set_prolog_flag(optimise, true).

/** <module> Checking guessed entailments

The solver proposes a model, grounds.pl finds the theory that its rules give, and where the two differ the solver is
told a lesson and asked again. It is hinted to block no default without need, so with normal defaults its proposals
are the maximal satisfiable sets of consequents, and pass at once.

A fact is *watched* once a rule or an assumption mentions it. The solver's guess at any other means nothing, and
is overwritten. So a large theory of which little is asked costs no lessons.
*/

%   Argument A of `status` is `idle` or `watched` for an open fact. `unlinked` are the watched facts that the witness
%   does not yet answer for, and `watched` the others. The state changes in place, also across backtracking.

:- record(state(guesses, labels, status, watched=[], unlinked=[], grounds=none, kind=general, prover=cell(none))).

%   Of each kind, so many facts of a proposal get a lesson of their own. The rest share one.

single_lessons(4).

patience(4).
most_witness_letters(20000).

%!  referee_new(+Guesses, -Referee) is det.
%
%   Referee is as search/session.pl wants it, for the rules that guess_entailments/5 made.

referee_new(Guesses, Referee) :-
    guesses_data(letters, Guesses, Letters),
    guesses_data(certain, Guesses, Certain),
    guesses_data(open, Guesses, Open),
    guesses_data(facts, Guesses, Facts),
    findall(Formula, ( member(Atom, Open), arg(Atom, Facts, _-Formula) ), Formulas),
    prover_new(Letters, Certain, Formulas, OpenLabels, Prover),
    functor(Facts, _, Count),
    functor(Labels, labels, Count),
    functor(Status, status, Count),
    maplist(enter(Labels, Status), Open, OpenLabels),
    make_state([guesses(Guesses), labels(Labels), status(Status)], State0),
    duplicate_term(paribus_referee:serve(State0), Referee),
    Referee = _:serve(State),
    state_prover(State, Cell),
    nb_linkarg(1, Cell, Prover).

enter(Labels, Status, Atom, Label) :-
    arg(Atom, Labels, Label),
    arg(Atom, Status, idle).

:- public serve/2.

serve(State, added(Rules)) :-
    (   state_grounds(State, none)
    ->  take_program(State, Rules)
    ;   watch_rules(State, Rules)
    ).
serve(State, solve(Session, Literals, Preferred0, Result)) :-
    watch(State, Literals),
    link(State, Session),
    forall(state_kind(State, unread), session_note(Session, exact_in_hypotheses, true)),
    state_status(State, Status),
    softened(State, Preferred0, Preferred1),
    preference(Preferred1, Status, Preferred, Firm),
    solve(Preferred-Firm, State, Session, Literals, Result).

%   The facts of a normal theory follow from its defaults, so to decide them first only hampers the search.

softened(State, Literals, lean(Literals)) :-
    state_kind(State, normal(_)),
    state_status(State, Status),
    Literals = [_|_],
    maplist(marked(watched, Status), Literals),
    !.
softened(_, Preferred, Preferred).

%   Firm are the literals to hold on to once a proposal has them. A mere hint at a guess is not worth it.

preference(lean(Literals0), Status, lean(Literals), Firm) :-
    !,
    exclude(idle(Status), Literals0, Literals),
    exclude(marked(watched, Status), Literals, Firm).
preference(Literals0, Status, Literals, Literals) :-
    exclude(idle(Status), Literals0, Literals).

take_program(State, Rules) :-
    state_guesses(State, Guesses),
    guesses_data(guess, Guesses, Guess),
    exclude(guessing(Guess), Rules, Program),
    grounds_new(Guesses, Program, Grounds),
    nb_set_grounds_of_state(Grounds, State),
    theory_kind(Guesses, Grounds, Program, Kind),
    nb_set_kind_of_state(Kind, State),
    watch_rules(State, Program).

guessing(Guess, Rule) :-
    arg(2, Rule, [Guess|_]).

watch_rules(State, Rules) :-
    state_status(State, Status),
    findall(Literal, ( member(Rule, Rules), rule_literal(Rule, Literal), idle(Status, Literal) ), Literals),
    watch(State, Literals).

rule_literal(rule(Heads, Body), Literal) :- ( member(Literal, Heads) ; member(Literal, Body) ).
rule_literal(choice(Heads, Body), Literal) :- ( member(Literal, Heads) ; member(Literal, Body) ).
rule_literal(weight(_, _, Pairs), Literal) :- member(Literal-_, Pairs).

idle(Status, Literal) :-
    marked(idle, Status, Literal).

marked(Mark, Status, Literal) :-
    Atom is abs(Literal),
    arg(Atom, Status, Own),
    Own == Mark.

watch(State, Literals) :-
    state_status(State, Status),
    state_unlinked(State, Old),
    findall(Atom,
            ( member(Literal, Literals), idle(Status, Literal), Atom is abs(Literal),
              nb_setarg(Atom, Status, watched) ),
            New, Old),
    nb_set_unlinked_of_state(New, State).

link(State, _) :-
    state_unlinked(State, []),
    !.
link(State, Session) :-
    state_unlinked(State, New),
    state_watched(State, Old),
    append(Old, New, Watched),
    nb_set_watched_of_state(Watched, State),
    nb_set_unlinked_of_state([], State),
    state_guesses(State, Guesses),
    findall(Rule, ( member(Atom, New), witness_constraint(Guesses, Atom, Rule) ), Rules),
    session_extend(Session, encoded(Rules)).

encoded(Rules, Encoder) -->
    foldl(encode_rule(Encoder), Rules).

%   No extension has more of the preferred literals than a proposal. So any that has the same will do, and the
%   search for one is free to follow our own hints.

solve([]-_, State, Session, Literals, Result) :-
    !,
    search(State, Session, Literals, Result).
solve(Preferred-Firm, State, Session, Literals, Result) :-
    attempt(State, Session, Literals, Preferred, Outcome),
    (   Outcome = wrong(Proposal, _, _)
    ->  include(holds(Proposal), Firm, Kept),
        append(Literals, Kept, Narrower),
        (   correct(State, Session, Narrower, Outcome, Found), Found = model(_)
        ->  Result = Found
        ;   solve(Preferred-Firm, State, Session, Literals, Result)
        )
    ;   Result = Outcome
    ).

search(State, Session, Literals, Result) :-
    hints(State, Session, Hints),
    attempt(State, Session, Literals, Hints, Outcome),
    (   Outcome = wrong(_, _, _)
    ->  correct(State, Session, Literals, Outcome, Result)
    ;   Result = Outcome
    ).

hints(State, Session, []) :-
    state_kind(State, normal(_)),
    census_is_complete(Session),
    session_property(Session, levels([])),
    !.
hints(State, _, Hints) :-
    state_guesses(State, Guesses),
    guesses_data(hints, Guesses, Hints).

%   What the last proposal did entail is often the right guess.

correct(State, Session, Literals, wrong(_, Truth, Missed), Result) :-
    append(Literals, Truth, Assumed),
    attempt(State, Session, Assumed, [], Outcome),
    (   Outcome = model(_)
    ->  Result = Outcome
    ;   ignore(( Outcome = core(Core), member(Fact, Missed), memberchk(Fact, Core), evaded(State, Session, Fact) )),
        ignore(take_census(State, Session)),
        search(State, Session, Literals, Result)
    ).

%   To show that all the extensions have a fact may take a lesson for each, and listing them costs far less. The Prolog
%   engine lists by asking us, so the census is not advanced from within itself.

take_census(State, Session) :-
    state_kind(State, normal(Level)),
    session_property(Session, levels([])),
    \+ census_is_complete(Session),
    \+ session_noted(Session, taking_census, true),
    state_guesses(State, Guesses),
    guesses_data(guess, Guesses, Always),
    session_note(Session, taking_census, true),
    advance_census(Session, Level, Always),
    session_note(Session, taking_census, false).

%   The solver needs Fact to be false, and keeps finding premises that the lessons about it do not cover. There may be
%   2^n of those, so Fact gets a witness of its own, which shows that it is not entailed whenever it is false.

evaded(State, Session, Fact) :-
    count(Session, evasions(Fact), Evasions),
    patience(Evasions),
    count(Session, refuting_witnesses, Witnesses),
    state_guesses(State, Guesses),
    guesses_data(letters, Guesses, Letters),
    most_witness_letters(Most),
    (Witnesses - 2) * Letters =< Most,
    session_extend(Session, refuting_witness(Guesses, Fact)).

count(Session, Key, Count) :-
    session_memo(Session, Key, =(0), Earlier),
    Count is Earlier + 1,
    session_note(Session, Key, Count).

%   Outcome is core(Literals), model(Extension), or wrong(Proposal, Truth, Missed). Truth has the watched facts as they
%   should be, and Missed those that are entailed but were not guessed.

attempt(State, Session, Literals, Preferred, Outcome) :-
    session_propose(Session, Literals, Preferred, Result),
    (   Result = model(Proposal)
    ->  judge(State, Session, Proposal, Outcome)
    ;   Outcome = Result
    ).

judge(State, Session, Proposal, Outcome) :-
    state_guesses(State, Guesses), state_grounds(State, Grounds),
    state_prover(State, cell(Prover)), state_labels(State, Labels),
    Judge = judge(Guesses, Grounds, Prover, Labels),
    witness(Guesses, Proposal, Witness),
    state_watched(State, Watched),
    partition(holds(Proposal), Watched, Claimed, Denied),
    plausible(Witness, Guesses, Candidates, Refuted),
    grounded_theory(Judge, Proposal, Candidates, Claimed, Theory),
    Theory = theory(Founded, Premises, _),
    exclude(founded(Founded), Claimed, Unfounded),
    include(founded(Founded), Denied, Missed),
    (   Unfounded-Missed == []-[]
    ->  extension(Guesses, Proposal, Founded, Model),
        Outcome = model(Model),
        findall(Lesson, lesson_of_success(Judge, Refuted, Lesson), Lessons)
    ;   maplist(as_founded(Founded), Watched, Truth),
        Outcome = wrong(Proposal, Truth, Missed),
        findall(Lesson,
                (   missed_lesson(Judge, Premises, Missed, Lesson)
                ;   unfounded_lesson(Judge, Proposal, Theory, Unfounded, Watched, Lesson)
                ;   near_lesson(Judge, Session, Witness, Premises, Unfounded, Lesson)
                ),
                Lessons)
    ),
    learn(Session, Lessons).

witness(Guesses, Proposal, none) :-
    guesses_data(absurd, Guesses, Absurd),
    holds(Proposal, Absurd),
    !.
witness(Guesses, Proposal, Witness) :-
    guesses_data(offset, Guesses, Offset),
    guesses_data(letters, Guesses, Letters),
    findall(Bit, ( between(1, Letters, Letter), Atom is Offset + Letter, arg(Atom, Proposal, Bit) ), Bits),
    compound_name_arguments(Witness, model, Bits).

plausible(none, Guesses, Open, []) :- !, guesses_data(open, Guesses, Open).
plausible(Witness, Guesses, True, False) :- facts_by_truth(Guesses, Witness, True, False).

founded(Founded, Atom) :-
    arg(Atom, Founded, Mark),
    nonvar(Mark).

as_founded(Founded, Atom, Atom) :- founded(Founded, Atom), !.
as_founded(_, Atom, Literal) :- Literal is -Atom.

extension(Guesses, Proposal, Founded, Model) :-
    guesses_data(open, Guesses, Open),
    duplicate_term(Proposal, Model),
    fill_in(Open, Founded, Model).

fill_in([], _, _).
fill_in([Atom|Atoms], Founded, Model) :-
    arg(Atom, Founded, Mark),
    (   var(Mark)
    ->  nb_setarg(Atom, Model, 0)
    ;   nb_setarg(Atom, Model, 1)
    ),
    fill_in(Atoms, Founded, Model).

%   This keeps the solver from the subsets of a maximal set of defaults that it has found.

lesson_of_success(Judge, Refuted, Lesson) :-
    Judge = judge(Guesses, _, _, _),
    guesses_data(blocking, Guesses, Blocking),
    support_lesson(Judge, Refuted, Blocking, Lesson).

missed_lesson(Judge, Premises, Missed, Lesson) :-
    single_lessons(Count),
    (   limit(Count, member(Fact, Missed)), Facts = [Fact]
    ;   length(Single, Count), append(Single, Facts, Missed), Facts \== []
    ),
    closure_lesson(Judge, Premises, Facts, Lesson).

%   One valuation is enough, unless the unfounded facts support each other through rules.

unfounded_lesson(Judge, Proposal, theory(Founded, _, Valuations), [_|_], Watched, Lesson) :-
    Judge = judge(Guesses, Grounds, _, _),
    maplist(facts_by_truth(Guesses), Valuations, _, Sets),
    (   member(Set, Sets),
        support_lesson(Judge, Set, Watched, Lesson),
        holds(Proposal, and(Lesson))
    *-> true
    ;   grounds_data(ways, Grounds, Table),
        findall(Atom, ( arg(Atom, Table, [_|_]), holds(Proposal, Atom), \+ founded(Founded, Atom) ), Others),
        append([Others|Sets], All),
        sort(All, Union),
        support_lesson(Judge, Union, Watched, Lesson)
    ).

near_lesson(Judge, Session, Witness, Premises, Unfounded, Lesson) :-
    Witness \== none,
    single_lessons(Count),
    limit(Count, member(Fact, Unfounded)),
    Judge = judge(Guesses, _, _, _),
    session_memo(Session, obstacles(Fact), obstacles(Guesses, Fact), Obstacles),
    local_lesson(Judge, Obstacles, Witness, Premises, Fact, Lesson).

learn(Session, Lessons) :-
    session_memo(Session, lessons, trie_new, Known),
    findall(rule(false, Lesson),
            ( member(Lesson, Lessons), variant_sha1(Lesson, Hash), trie_insert(Known, Hash) ),
            Rules),
    (   Rules == []
    ->  true
    ;   session_extend(Session, encoded(Rules))
    ).
