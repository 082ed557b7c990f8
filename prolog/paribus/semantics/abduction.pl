:- module(paribus_abduction, [next_explanation/2]).
:- use_module(library(lists), [member/2]).
:- use_module('../search/influence', [influences/3]).
:- use_module('../search/optimum', [next_smallest_set/4, optimal_bounds/4]).
:- use_module('../search/session',
              [ negative/2, session_forbid/2, session_label/3, session_memo/4, session_minimal_set/3,
                session_modals/2, session_property/2, session_switch/3 ]).
:- use_module('../search/truth', [as_in_model/3]).
:- use_module(assumptions, [find_preferred/4]).
:- use_module(world_views, [admit/4, needs_no_verifying/1, priced_by_frame/1]).
:- use_module(world_views/counter_models, [learn_from_counter_model/5]).
:- set_prolog_flag(optimise, true).

/** <module> Abduction (Satoh and Iwayama, with Inoue's modes)

Computes the explanations of a goal within one part. A `brave` explanation is a set of hypotheses with
which some stable model has the goal, by Definitions 5 and 6 of Satoh and Iwayama, "Computing Abduction by
Using the TMS". As in their Theorems 1 and 2, each hypothesis is a free choice and the goal is demanded of
the model. The other modes are from Inoue, "Extended Logic Programs with Default Assumptions": `cautious`
wants the goal in every model (Definition 3.11), and `default_brave` and `default_cautious` want it in some
or all of the extension bases of a maximal set of hypotheses that includes the explanation (Definition 3.12).

In every mode an explanation is a brave one, so the solver proposes a model of the goal and its
hypotheses are then put to the mode's test. A set that fails is never proposed again, and in mode
`cautious` nor is any that the same counter-model defeats (world_views/counter_models.pl). The solver
decides the hypotheses first, and against them, so each proposal is minimal among all the sets that
are left: the first to pass has no explanation among its subsets, although explaining is not monotone.

A task is task(Session, Goal, Mode, Minimal), where the session has its abducibles fixed and Minimal is
`subset`, `size` or `none`.
*/

%!  next_explanation(+Task, -Atoms) is semidet.
%
%   Atoms are the hypotheses of an explanation that was not given before.

next_explanation(task(Session, Goal, brave, subset), Atoms) :-
    session_label(Session, Goal, Label),
    needs_no_verifying(Session),
    !,
    session_switch(Session, fresh, Fresh),
    session_minimal_set(Session, [Fresh, Label], Atoms),
    rule_out(Session, Atoms).
next_explanation(task(Session, Goal, brave, size), Atoms) :-
    session_label(Session, Goal, Label),
    needs_no_verifying(Session),
    !,
    session_property(Session, hypotheses(Hypotheses)),
    next_smallest_set(Session, [Label], Hypotheses, Atoms).
next_explanation(Task, Atoms) :-
    Task = task(Session, _, _, Minimal),
    session_property(Session, hypotheses(Hypotheses)),
    size_bound(Minimal, Task, Hypotheses, Bound),
    explains(Task, Bound, Model),
    true_among(Hypotheses, Model, Atoms),
    covered(Minimal, Model, Hypotheses, Atoms, Given),
    rule_out(Session, Given).

%   What an explanation that was given rules out: itself alone, or its supersets too.

covered(none, Model, Hypotheses, _, Literals) :- !, as_in_model(Model, Hypotheses, Literals).
covered(_, _, _, Atoms, Atoms).

true_among([], _, []).
true_among([Atom|Atoms], Model, True) :-
    (   arg(Atom, Model, 1)
    ->  True = [Atom|More]
    ;   True = More
    ),
    true_among(Atoms, Model, More).

size_bound(size, Task, Hypotheses, Bound) :-
    !,
    Task = task(Session, _, _, _),
    session_memo(Session, fewest, fewest(Task, Hypotheses), Bound).
size_bound(_, _, _, []).

fewest(Task, Hypotheses, Bounds) :-
    Task = task(Session, Goal, _, _),
    session_label(Session, Goal, Label),
    session_switch(Session, fresh, Fresh),
    findall(1-Atom, member(Atom, Hypotheses), Pairs),
    optimal_bounds(Session, explains_with(Task), [costs([Pairs]), given([Fresh, Label])], Bounds).

explains_with(Task, Literals, _, Model) :-
    explains(Task, Literals, Model).

rule_out(Session, Literals) :-
    session_switch(Session, fresh, Fresh),
    session_forbid(Session, [Fresh|Literals]).

explains(Task, Literals, Model) :-
    Task = task(Session, Goal, Mode, _),
    session_property(Session, hypotheses(Hypotheses)),
    session_label(Session, Goal, Label),
    session_switch(Session, fresh, Fresh),
    session_property(Session, without_hypotheses(None)),
    admit(Session, [Fresh, Label|Literals], None, Candidate),
    (   refuted(Mode, Session, Goal, Hypotheses, Candidate)
    ->  explains(Task, Literals, Model)
    ;   Model = Candidate
    ).

%   The hypotheses of Model are no explanation. They are ruled out, with those that fail alike.

refuted(cautious, Session, Goal, Hypotheses, Model) :-
    !,
    session_label(Session, Goal, Label),
    doubted(Session, Label, Hypotheses, Model, Counter),
    (   session_modals(Session, [])
    ->  influences(Session, Goal, Relevant),
        ignore(generalise(Session, Goal, Model, Counter))
    ;   Relevant = Hypotheses
    ),
    as_in_model(Model, Relevant, Cause),
    rule_out(Session, Cause).
refuted(Mode, Session, Goal, Hypotheses, Model) :-
    session_label(Session, Goal, Label),
    \+ passes(Mode, Session, Label, Hypotheses, Model),
    true_among(Hypotheses, Model, Cause),
    rule_out(Session, Cause).

%   With other hypotheses the same choices might not be the cheapest.

generalise(Session, Goal, Model, Counter) :-
    \+ priced_by_frame(Session),
    session_switch(Session, fresh, Fresh),
    learn_from_counter_model(Session, Model, Counter, Fresh, [[]-Goal]).

passes(brave, _, _, _, _).
passes(default_brave, Session, Label, Hypotheses, Model) :-
    true_among(Hypotheses, Model, In),
    find_preferred(Session, [Label|In], [], _).
passes(default_cautious, Session, Label, Hypotheses, Model) :-
    true_among(Hypotheses, Model, In),
    session_switch(Session, undoubted, Undoubted),
    find_preferred(Session, [Undoubted, Label|In], [], Base),
    (   doubted(Session, Label, Hypotheses, Base, _)
    ->  as_in_model(Base, Hypotheses, Set),
        session_forbid(Session, [Undoubted|Set]),
        passes(default_cautious, Session, Label, Hypotheses, Model)
    ;   true
    ).

%   With the hypotheses of Model, the belief set Counter lacks the goal.

doubted(Session, Label, Hypotheses, Model, Counter) :-
    as_in_model(Model, Hypotheses, Set),
    negative(Label, Denial),
    admit(Session, [Denial|Set], [], Counter).
