:- module(paribus_assumptions,
          [ find_model/4,
            find_preferred/4,
            goal_label/3,
            single_world_view/1,
            improve/3
          ]).
:- use_module(library(apply), [maplist/3, partition/4]).
:- use_module(library(lists), [append/2, append/3]).
:- use_module(library(terms), [mapsubterms/3]).
:- use_module('../search/locality', [surroundings/4]).
:- use_module('../search/optimum', [optimal_bounds/3]).
:- use_module('../search/session',
              [ forbidding/4, negative/2, session_forbid/2, session_label/3, session_memo/4,
                session_property/2, session_shape/2, session_switch/3 ]).
:- use_module('../search/truth', [as_in_model/3, holds/2]).
:- use_module(world_views, [admit/4, needs_no_verifying/1, priced_by_frame/1]).

/** <module> The models proper: maximal in their assumptions, then least in cost

Each assumption has a free name, as in Inoue's translation K*, and the extension bases are the
models that are maximal in those names (his Corollary 4.16). Consistency is not monotone, so the
solver is asked for any better set, not for one with a single assumption more. Each maximal set
that is found rules out all that it beats.
*/

%!  find_model(+Session, +Literals, +Preferred, -Model) is semidet.
%
%   Model is one of the session's models, in the sense of the program, and has Literals.

find_model(Session, Literals, Preferred, Model) :-
    session_memo(Session, standing, standing(Session), Standing),
    append(Standing, Literals, Wanted),
    find_preferred(Session, Wanted, Preferred, Model).

standing(Session, Literals) :-
    session_property(Session, wanted(Formula)),
    (   Formula \== true
    ->  session_label(Session, Formula, Label), Literals = [Label]
    ;   priced_by_frame(Session)
    ->  Literals = []
    ;   optimal_bounds(Session, find_preferred(Session), Literals)
    ).

%!  goal_label(+Session, +Formula, -Literal) is det.
%
%   A program without modalities has one world view, of all its models. A modality in a goal is
%   then decided at once, and needs no guess.

goal_label(Session, Formula0, Literal) :-
    ( single_world_view(Session) -> mapsubterms(decide(Session), Formula0, Formula) ; Formula = Formula0 ),
    session_label(Session, Formula, Literal).

%!  single_world_view(+Session) is semidet.

single_world_view(Session) :-
    session_property(Session, epistemic(false)),
    session_property(Session, abducibles(free)).

decide(Session, k(Formula), Truth) :-
    session_label(Session, not(Formula), Doubt),
    ( find_model(Session, [Doubt], [], _) -> Truth = false ; Truth = true ).

%!  find_preferred(+Session, +Literals, +Preferred, -Model) is semidet.
%
%   Model has Literals, and no belief set at all is better in the session's levels.

find_preferred(Session, Literals, Preferred, Model) :-
    session_property(Session, levels(Levels)),
    (   Levels == []
    ->  admit(Session, Literals, Preferred, Model)
    ;   append(Levels, Names),
        append(Names, Preferred, Hint),
        session_switch(Session, unbeaten, Unbeaten),
        search(Session, Names, [Unbeaten|Literals], Hint, Model)
    ).

search(Session, Names, Literals, Hint, Model) :-
    admit(Session, Literals, Hint, Candidate),
    as_in_model(Candidate, Names, Set),
    (   session_memo(Session, maximal(Set), maximal(Session, Names, Candidate, Set), true)
    ->  Model = Candidate
    ;   search(Session, Names, Literals, Hint, Model)
    ).

maximal(Session, Names, Candidate, Set, Maximal) :-
    improve(Session, Candidate, Best),
    session_property(Session, levels(Levels)),
    beaten(Levels, Best, Beaten),
    session_switch(Session, unbeaten, Unbeaten),
    session_forbid(Session, [Unbeaten|Beaten]),
    as_in_model(Best, Names, BestSet),
    session_memo(Session, maximal(BestSet), =(true), _),
    ( Set == BestSet -> Maximal = true ; Maximal = false, rule_out_alike(Session, Candidate, Best) ).

%   Wherever the same change can be made, it is an improvement too. Without this, proving that
%   all of 2^n extension bases have a goal would visit each.

rule_out_alike(Session, Candidate, Best) :-
    (   needs_no_verifying(Session)
    ->  surroundings(Session, Candidate, Best, Atoms),
        as_in_model(Candidate, Atoms, Literals),
        session_switch(Session, unbeaten, Unbeaten),
        session_forbid(Session, [Unbeaten|Literals])
    ;   true
    ).

%   The conjunction that holds in the sets that are strictly worse than that of Model.

beaten([], _, [false]).
beaten([Level|Levels], Model, Formulas) :-
    partition(holds(Model), Level, In, Out),
    maplist(negative, Out, NoMore),
    beaten(Levels, Model, Lower),
    append(NoMore, [or([not(and(In)), and(Lower)])], Formulas).

%!  improve(+Session, +Model0, -Model) is det.
%
%   Model is maximal, and at least as good as Model0.

improve(Session, Model0, Model) :-
    session_property(Session, levels(Levels)),
    session_switch(Session, unbeaten, Unbeaten),
    improve(Levels, Session, [Unbeaten], Model0, Model).

improve([], _, _, Model, Model).
improve([Level|Levels], Session, Fixed, Model0, Model) :-
    partition(holds(Model0), Level, In, Out),
    maplist(negative, Out, NoMore),
    append(Fixed, In, Kept),
    session_shape(Session, shape(Count, _)),
    findall(Atom, between(1, Count, Atom), Atoms),
    as_in_model(Model0, Atoms, Unchanged),
    append([Out|Levels], More),
    append(More, Unchanged, Hint),
    (   Out \== [],
        forbidding(Session, NoMore, Switch, admit(Session, [Switch|Kept], Hint, Better))
    ->  improve([Level|Levels], Session, Fixed, Better, Model)
    ;   append(Kept, NoMore, Settled),
        improve(Levels, Session, Settled, Model0, Model)
    ).
