:- module(paribus_world_views,
          [ admit/4,
            needs_no_verifying/1,
            has_no_frames/1,
            frame/3,
            within_frame/5,
            priced_by_frame/1
          ]).
:- use_module(library(apply), [exclude/3, maplist/3]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(ordsets), [ord_memberchk/2]).
:- use_module('../search/influence', [influences/3]).
:- use_module('../search/optimum', [optimal_bounds/4]).
:- use_module('../search/session',
              [ negative/2, satisfiable_among/4, session_forbid/2, session_is_exact/1, session_memo/4,
                session_modals/2, session_property/2, session_solve/4, session_switch/3 ]).
:- use_module('../search/truth', [as_in_model/3, holds/2]).
:- use_module(world_views/counter_models, [learn_from_counter_model/5]).

/** <module> World views (Gelfond)

Computes the world views of an epistemic specification, by Definition 1 of Gelfond, "Logic Programming and
Reasoning with Incomplete Information": the collections of belief sets that are just those of their own
reduct. A *frame* gives a value to each hypothesis and to each modal atom k(F), and so fixes one reduct.
It is a world view if that reduct has belief sets and F holds in all of them for just the true
atoms. The solver proposes a frame together with one belief set. For each modal atom that proves
wrong it learns a constraint over only the guesses that influence it, so a modality that is not
circular is put right once and for all. One that is wrongly taken for known a second time depends on the
guesses, as the goal of a plan does, and then the belief set that refutes it is generalised
(world_views/counter_models.pl).
*/

%!  admit(+Session, +Literals, +Preferred, -Model) is semidet.
%
%   Model has Literals, and is a belief set of the program with the hypotheses that it holds.

admit(Session, Literals, Preferred, Model) :-
    (   has_no_frames(Session)
    ->  session_solve(Session, Literals, Preferred, Model)
    ;   session_switch(Session, believed, Believed),
        session_solve(Session, [Believed|Literals], Preferred, Candidate),
        frame(Session, Candidate, Frame),
        (   cheapest(Session, Frame), session_memo(Session, frame(Frame), verify(Session, Frame, Candidate), true)
        ->  Model = Candidate
        ;   admit(Session, Literals, Preferred, Model)
        )
    ).

%!  needs_no_verifying(+Session) is semidet.
%
%   Every model of the solver's is a belief set.

needs_no_verifying(Session) :-
    session_is_exact(Session),
    has_no_frames(Session).

%!  has_no_frames(+Session) is semidet.
%
%   Every model that session_solve/4 gives is a belief set.

has_no_frames(Session) :-
    session_modals(Session, []),
    \+ priced_by_frame(Session).

%!  frame(+Session, +Model, -Frame) is det.
%
%   Frame is the list of literals that Model gives to the hypotheses and the modal atoms.

frame(Session, Model, Frame) :-
    session_property(Session, hypotheses(Hypotheses)),
    session_modals(Session, Modals),
    maplist(arg(1), Modals, Atoms),
    append(Hypotheses, Atoms, Guesses),
    as_in_model(Model, Guesses, Frame).

%!  within_frame(+Session, +Frame, +Literals, +Preferred, -Model) is semidet.
%
%   Model is a belief set of the reduct that Frame fixes, and has Literals.

within_frame(Session, Frame, Literals, Preferred, Model) :-
    append(Frame, Literals, Assumed),
    session_solve(Session, Assumed, Preferred, Model).

%!  priced_by_frame(+Session) is semidet.
%
%   Weak constraints choose among the models of each frame, not among all models: a world
%   view holds the optimal belief sets of its reduct, and an explanation is judged by its own.

priced_by_frame(Session) :-
    session_property(Session, costs([_|_])),
    once(( session_property(Session, abducibles(fixed)) ; session_property(Session, epistemic(true)) )).

%   Fails the first time, having ruled out the frame's dearer models.

cheapest(Session, Frame) :-
    (   priced_by_frame(Session)
    ->  First = first(false),
        session_memo(Session, priced(Frame), price(Session, Frame, First), _),
        First == first(false)
    ;   true
    ).

price(Session, Frame, First, done) :-
    exactness(Session, Exact),
    optimal_bounds(Session, within_frame(Session, Frame), [given(Frame), exact(Exact)], Bounds),
    forall(member(Bound, Bounds), session_forbid(Session, [not(Bound)|Frame])),
    setarg(1, First, true).

exactness(Session, true) :- session_is_exact(Session), !.
exactness(_, false).

verify(Session, Frame, Model, Right) :-
    session_modals(Session, Modals),
    findall(Denial, ( member(modal(_, Label, _), Modals), holds(Model, Label), negative(Label, Denial) ), Doubts),
    satisfiable_among(Session, within_frame(Session, Frame), Doubts, Refuted),
    exclude(guessed_right(Model, Refuted), Modals, Wrong),
    ignore(generalise(Session, Frame, Model, Wrong)),
    forall(member(Modal, Wrong), forbid_guess(Session, Model, Modal)),
    (   Wrong == []
    ->  Right = true
    ;   Right = false
    ).

%   In another frame the same choices might not be the cheapest.

generalise(Session, Frame, Model, Wrong) :-
    \+ priced_by_frame(Session),
    session_memo(Session, overrated, trie_new, Earlier),
    findall(Label, ( member(modal(Atom, Label, _), Wrong), holds(Model, Atom), \+ trie_insert(Earlier, Atom) ), Twice),
    Twice = [Again|_],
    negative(Again, Denial),
    within_frame(Session, Frame, [Denial], [], Counter),
    session_modals(Session, Modals),
    findall([Atom]-Formula, member(modal(Atom, _, Formula), Modals), Claims),
    session_switch(Session, believed, Believed),
    learn_from_counter_model(Session, Model, Counter, Believed, Claims).

guessed_right(Model, Refuted, modal(Atom, Label, _)) :-
    holds(Model, Label),
    negative(Label, Denial),
    \+ ord_memberchk(Denial, Refuted),
    !,
    holds(Model, Atom).
guessed_right(Model, _, modal(Atom, _, _)) :-
    \+ holds(Model, Atom).

forbid_guess(Session, Model, modal(Atom, _, Formula)) :-
    influences(Session, Formula, Guesses),
    as_in_model(Model, [Atom|Guesses], Nogood),
    session_forbid(Session, Nogood).
