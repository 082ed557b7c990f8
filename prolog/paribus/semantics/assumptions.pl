:- module(paribus_assumptions,
          [ find_model/4,
            find_preferred/4,
            bare_literals/2,
            is_optimising/1,
            note_some_model/1,
            best_so_far/2,
            goal_label/3,
            single_world_view/1,
            improve/3
          ]).
:- use_module(library(lists), [append/2, append/3]).
:- use_module(library(terms), [mapsubterms/3]).
:- use_module('../search/ceilings', [solve_under_ceilings/4]).
:- use_module('../search/maximal', [find_maximal/4, find_maximal_among/5, known_maximal/2, maximise_among/4]).
:- use_module('../search/optimum', [optimal_bounds/3, optimal_bounds/4]).
:- use_module('../search/session',
              [ session_label/3, session_memo/4, session_note/3, session_noted/3, session_property/2,
                session_switch/3 ]).
:- use_module(world_views, [admit/4, has_no_frames/1, needs_no_verifying/1, priced_by_frame/1]).

/** <module> Default assumptions (Inoue)

Computes the extension bases of a knowledge system, by Definition 3.5 of Inoue, "Extended Logic Programs
with Default Assumptions": the answer sets of the rules with a maximal set of assumptions that leaves them
consistent. Each assumption has a free name, as in his translation K*, and the extension bases are the
models that are maximal in those names (Corollary 4.16), which search/maximal.pl finds. Priorities make
levels of names. Weak constraints then keep the cheapest of these models.

A program without assumptions is the special case, so this is where a question asks for a model.
*/

%!  find_model(+Session, +Literals, +Preferred, -Model) is semidet.
%
%   Model is one of the session's models, in the sense of the program, and has Literals.

find_model(Session, Literals, Preferred, Model) :-
    session_memo(Session, standing, standing(Session), Standing),
    append(Standing, Literals, Wanted),
    (   unranked(Session)
    ->  solve_under_ceilings(Session, Wanted, Preferred, Model)
    ;   find_preferred(Session, Wanted, Preferred, Model)
    ).

unranked(Session) :-
    needs_no_verifying(Session),
    session_property(Session, levels([])).

%!  bare_literals(+Session, -Literals) is semidet.
%
%   The session's models are just those of the bare solver that have Literals. This can become true as
%   models are found.

bare_literals(Session, Literals) :-
    needs_no_verifying(Session),
    session_memo(Session, standing, standing(Session), Standing),
    known_maximal(Session, Maximal),
    append(Maximal, Standing, Literals).

%   What every model must have besides being maximal.

standing(Session, [Label]) :-
    session_property(Session, wanted(Formula)),
    Formula \== true,
    !,
    session_label(Session, Formula, Label).
standing(Session, []) :-
    priced_by_frame(Session),
    !.
standing(Session, Bounds) :-
    relation_to_solver(Session, Options),
    optimal_bounds(Session, find_preferred(Session), [on_model(session_note(Session, best))|Options], Bounds).

relation_to_solver(Session, []) :-
    session_property(Session, costs([])),
    !.
relation_to_solver(Session, [exact(true)]) :-
    unranked(Session),
    !.
relation_to_solver(Session, [given([Unbeaten])]) :-
    session_switch(Session, unbeaten, Unbeaten).

%!  is_optimising(+Session) is semidet.
%
%   Weak constraints choose among all the session's models.

is_optimising(Session) :-
    session_property(Session, costs([_|_])),
    \+ priced_by_frame(Session).

%!  note_some_model(+Session) is semidet.
%
%   Gives best_so_far/2 a model, whatever it costs. Fails if there is none.

note_some_model(Session) :-
    find_preferred(Session, [], [], Model),
    session_note(Session, best, Model).

%!  best_so_far(+Session, -Model) is semidet.
%
%   Model is the cheapest that was found of the models that the weak constraints choose among. The solver is not
%   asked, so this may follow an interrupted search.

best_so_far(Session, Model) :-
    session_noted(Session, best, Model).

%!  goal_label(+Session, +Formula, -Literal) is det.
%
%   Literal holds in just the models of the goal Formula. Where there is a single world view, a
%   modality in the goal is decided at once, and needs no guess.

goal_label(Session, Formula0, Literal) :-
    single_world_view(Session),
    !,
    mapsubterms(decide(Session), Formula0, Formula),
    session_label(Session, Formula, Literal).
goal_label(Session, Formula, Literal) :-
    session_label(Session, Formula, Literal).

%!  single_world_view(+Session) is semidet.
%
%   All the models make one world view: the program has no modality, and no abducible is fixed.

single_world_view(Session) :-
    session_property(Session, epistemic(false)),
    session_property(Session, abducibles(free)).

decide(Session, k(Formula), Truth) :-
    session_label(Session, not(Formula), Doubt),
    (   find_model(Session, [Doubt], [], _)
    ->  Truth = false
    ;   Truth = true
    ).

%!  find_preferred(+Session, +Literals, +Preferred, -Model) is semidet.
%
%   Model has Literals, and no belief set at all is better in the session's levels.

find_preferred(Session, Literals, Preferred, Model) :-
    has_no_frames(Session),
    !,
    find_maximal(Session, Literals, Preferred, Model).
find_preferred(Session, Literals, Preferred, Model) :-
    find_maximal_among(Session, admit(Session), Literals, Preferred, Model).

%!  improve(+Session, +Model0, -Model) is det.
%
%   Model is a belief set that is maximal in its assumptions, and at least as good as Model0.

improve(Session, Model0, Model) :-
    maximise_among(Session, admit(Session), Model0, Model).
