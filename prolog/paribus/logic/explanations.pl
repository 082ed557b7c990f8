:- module(paribus_explanations, [next_explanation/2]).
:- use_module(library(apply), [include/3]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(influence, [influences/3]).
:- use_module(preferred, [find_preferred/4]).
:- use_module(session,
              [ negative/2, session_forbid/2, session_label/3, session_memo/4, session_modals/2,
                session_property/2, session_switch/3 ]).
:- use_module(truth, [as_in_model/3, holds/2]).
:- use_module(worlds, [admit/4]).
:- set_prolog_flag(optimise, true).

/** <module> The explanations of a goal within one part (Inoue, Definitions 3.11 and 3.12)

In every mode an explanation is a brave one, so the solver proposes a model of the goal and its
hypotheses are then put to the mode's test. A set that fails is never proposed again. Explaining
is not monotone, so a set is minimal only when the solver finds no explanation among all its
subsets.

A task is task(Session, Goal, Mode, Minimal), where the session has its abducibles fixed.
*/

%!  next_explanation(+Task, -Atoms) is semidet.
%
%   Atoms are the hypotheses of an explanation that was not given before.

next_explanation(Task, Atoms) :-
    Task = task(Session, _, _, Minimal),
    (   Minimal == size
    ->  session_property(Session, hypotheses(Hypotheses)),
        session_memo(Session, fewest, fewest(Task, Hypotheses), Bound)
    ;   Bound = []
    ),
    explains(Task, Bound, Model),
    settle(Task, Model, Atoms).

%   Once a set and its supersets are ruled out, whatever explains within it is smaller.

settle(Task, Model, Atoms) :-
    Task = task(Session, _, _, Minimal),
    session_property(Session, hypotheses(Hypotheses)),
    in_and_out(Hypotheses, Model, In, Out),
    ( Minimal == none -> append(In, Out, Given) ; Given = In ),
    rule_out(Session, Given),
    (   Minimal == subset, explains(Task, Out, Smaller)
    ->  settle(Task, Smaller, Atoms)
    ;   Atoms = In
    ).

in_and_out([], _, [], []).
in_and_out([Atom|Atoms], Model, In, Out) :-
    (   arg(Atom, Model, 1)
    ->  In = [Atom|Ins], Out = Outs
    ;   Absent is -Atom, In = Ins, Out = [Absent|Outs]
    ),
    in_and_out(Atoms, Model, Ins, Outs).

fewest(Task, Hypotheses, Bound) :-
    findall(1-Atom, member(Atom, Hypotheses), Pairs),
    ( explains(Task, [], Model) -> fewer(Task, Pairs, Model, Bound) ; Bound = [] ).

fewer(Task, Pairs, Model, Bound) :-
    arg(1, Task, Session),
    findall(Atom, ( member(_-Atom, Pairs), holds(Model, Atom) ), In),
    length(In, Size),
    session_label(Session, not(sum(Size, Pairs)), Less),
    (   explains(Task, [Less], Smaller)
    ->  fewer(Task, Pairs, Smaller, Bound)
    ;   Above is Size + 1, session_label(Session, not(sum(Above, Pairs)), NoMore), Bound = [NoMore]
    ).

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
    (   passes(Mode, Session, Label, Hypotheses, Candidate)
    ->  Model = Candidate
    ;   failure(Mode, Session, Goal, Hypotheses, Candidate, Cause),
        rule_out(Session, Cause),
        explains(Task, Literals, Model)
    ).

passes(brave, _, _, _, _).
passes(cautious, Session, Label, Hypotheses, Model) :-
    \+ doubted(Session, Label, Hypotheses, Model).
passes(default_brave, Session, Label, Hypotheses, Model) :-
    include(holds(Model), Hypotheses, In),
    find_preferred(Session, [Label|In], [], _).
passes(default_cautious, Session, Label, Hypotheses, Model) :-
    include(holds(Model), Hypotheses, In),
    session_switch(Session, undoubted, Undoubted),
    find_preferred(Session, [Undoubted, Label|In], [], Base),
    (   doubted(Session, Label, Hypotheses, Base)
    ->  as_in_model(Base, Hypotheses, Set),
        session_forbid(Session, [Undoubted|Set]),
        passes(default_cautious, Session, Label, Hypotheses, Model)
    ;   true
    ).

%   With the hypotheses of Model, some belief set lacks the goal.

doubted(Session, Label, Hypotheses, Model) :-
    as_in_model(Model, Hypotheses, Set),
    negative(Label, Denial),
    admit(Session, [Denial|Set], [], _).

%   Every set with the literals Cause fails as this one did.

failure(Mode, Session, Goal, Hypotheses, Model, Cause) :-
    (   Mode \== cautious
    ->  include(holds(Model), Hypotheses, Cause)
    ;   session_modals(Session, [])
    ->  influences(Session, Goal, Relevant), as_in_model(Model, Relevant, Cause)
    ;   as_in_model(Model, Hypotheses, Cause)
    ).
