:- module(paribus_maximal,
          [ find_maximal/4,
            find_maximal_among/5,
            maximise_among/4,
            known_maximal/2
          ]).
:- use_module(library(apply), [maplist/3, partition/4]).
:- use_module(library(lists), [append/2, append/3]).
:- use_module(library(ordsets), [list_to_ord_set/2, ord_subtract/3]).
:- use_module(census, [advance_census/4, census_is_complete/1]).
:- use_module(locality, [surroundings/4]).
:- use_module(session,
              [ forbidding/4, negative/2, session_forbid/2, session_is_exact/1, session_memo/4, session_noted/3,
                session_property/2, session_shape/2, session_solve/4, session_switch/3 ]).
:- use_module(truth, [as_in_model/3, holds/2]).

/** <module> Models that are maximal in a set of literals

The literals are the session's levels. One model *beats* another if it has a proper superset of the other's
literals at the highest level on which they differ. Having a model is not monotone in these sets, so the
solver is asked for any better set, not for one with a single literal more. Each maximal set that is found
rules out all that it beats, under the switch `unbeaten`. That lasts, so all calls on a session must be
about the same models. When this goes on for long, census.pl tries to list all the maximal sets.

The *rivals* are `all` the solver's models, or among(Find): those that call(Find, Assumed, Preferred, Model) gives.
*/

:- meta_predicate
    find_maximal_among(+, 3, +, +, -),
    maximise_among(+, 3, +, -).

%!  find_maximal(+Session, +Literals, +Preferred, -Model) is semidet.
%
%   Model has Literals, and no model of the solver's beats it, with or without Literals.

find_maximal(Session, Literals, Preferred, Model) :-
    find_unbeaten(all, Session, Literals, Preferred, Model).

%!  find_maximal_among(+Session, :Find, +Literals, +Preferred, -Model) is semidet.
%
%   As find_maximal/4, but only the models that Find gives count.

find_maximal_among(Session, Find, Literals, Preferred, Model) :-
    find_unbeaten(among(Find), Session, Literals, Preferred, Model).

%!  maximise_among(+Session, :Find, +Model0, -Model) is det.
%
%   Model is maximal among the models that Find gives, and at least as good as Model0.

maximise_among(Session, Find, Model0, Model) :-
    maximise(among(Find), Session, Model0, Model).

%!  known_maximal(+Session, -Literals) is semidet.
%
%   The maximal ones among all the solver's models are just those with Literals. Fails while that is not so.

known_maximal(Session, []) :-
    session_property(Session, levels([])),
    !.
known_maximal(Session, [Unbeaten]) :-
    census_is_complete(Session),
    session_switch(Session, unbeaten, Unbeaten).

rival(all, Session, Literals, Preferred, Model) :-
    session_solve(Session, Literals, Preferred, Model).
rival(among(Find), _, Literals, Preferred, Model) :-
    call(Find, Literals, Preferred, Model).

find_unbeaten(Rivals, Session, Literals, Preferred, Model) :-
    session_property(Session, levels(Levels)),
    (   Levels == []
    ->  rival(Rivals, Session, Literals, Preferred, Model)
    ;   append(Levels, Names),
        hint(Rivals, Names, Preferred, Hint),
        session_switch(Session, unbeaten, Unbeaten),
        search(Rivals, Session, Names, [Unbeaten|Literals], Hint, Model)
    ).

%   Decided first, the names would fix the order of the last search too, which finds nothing and is the hardest.

hint(all, First, Others, lean(Hint)) :-
    maplist(negative, First, Opposites),
    list_to_ord_set(Opposites, Contrary),
    list_to_ord_set(Others, Ordered),
    ord_subtract(Ordered, Contrary, Compatible),
    append(First, Compatible, Hint).
hint(among(_), First, Others, Hint) :-
    append(First, Others, Hint).

search(all, Session, _, Literals, Hint, Model) :-
    census_is_complete(Session),
    !,
    session_solve(Session, Literals, Hint, Model).
search(Rivals, Session, Names, Literals, Hint, Model) :-
    rival(Rivals, Session, Literals, Hint, Candidate),
    as_in_model(Candidate, Names, Set),
    (   session_memo(Session, maximal(Set), judge(Rivals, Session, Names, Candidate, Set), true)
    ->  Model = Candidate
    ;   search(Rivals, Session, Names, Literals, Hint, Model)
    ).

judge(Rivals, Session, Names, Candidate, Set, Maximal) :-
    maximise(Rivals, Session, Candidate, Best),
    session_property(Session, levels(Levels)),
    beaten(Levels, Best, Beaten),
    rule_out(Session, Beaten),
    as_in_model(Best, Names, BestSet),
    session_memo(Session, maximal(BestSet), =(true), _),
    (   Set == BestSet
    ->  Maximal = true
    ;   Maximal = false,
        rule_out_alike(Rivals, Session, Candidate, Best)
    ),
    count_round(Rivals, Session, Maximal).

count_round(all, Session, Useful) :-
    session_property(Session, levels([Level])),
    exact_in(Session, Level),
    !,
    session_switch(Session, unbeaten, Unbeaten),
    advance_census(Session, Level, Unbeaten, Useful).
count_round(_, _, _).

%   A referee may note that it rejects no model for its hypotheses alone.

exact_in(Session, _) :- session_is_exact(Session).
exact_in(Session, Level) :-
    session_noted(Session, exact_in_hypotheses, true),
    session_property(Session, hypotheses(Level)).

%   Wherever the same change can be made, it is an improvement too. Without this, proving that
%   all of 2^n maximal models have a goal would visit each. Find might refuse the changed model, and
%   the facts of a theory that needs a referee are all one block.

rule_out_alike(all, Session, Candidate, Best) :-
    session_is_exact(Session),
    !,
    surroundings(Session, Candidate, Best, Atoms),
    as_in_model(Candidate, Atoms, Literals),
    rule_out(Session, Literals).
rule_out_alike(_, _, _, _).

rule_out(Session, Formulas) :-
    session_switch(Session, unbeaten, Unbeaten),
    session_forbid(Session, [Unbeaten|Formulas]).

%   The conjunction that holds in the sets that are strictly worse than that of Model.

beaten([], _, [false]).
beaten([Level|Levels], Model, Formulas) :-
    partition(holds(Model), Level, In, Out),
    maplist(negative, Out, NoMore),
    beaten(Levels, Model, Lower),
    append(NoMore, [or([not(and(In)), and(Lower)])], Formulas).

maximise(Rivals, Session, Model0, Model) :-
    session_property(Session, levels(Levels)),
    session_switch(Session, unbeaten, Unbeaten),
    climb(Levels, Rivals, Session, [Unbeaten], 1, Model0, Model).

climb([], _, _, _, _, Model, Model).
climb([Level|Levels], Rivals, Session, Fixed, Step, Model0, Model) :-
    partition(holds(Model0), Level, In, Out),
    maplist(negative, Out, NoMore),
    append(Fixed, In, Kept),
    kept_close(Step, Session, Model0, Unchanged),
    append([Out|Levels], More),
    hint(Rivals, More, Unchanged, Usual),
    step_hint(Step, Usual, Hint),
    (   Out \== [],
        forbidding(Session, NoMore, Switch, rival(Rivals, Session, [Switch|Kept], Hint, Better))
    ->  Next is Step + 1,
        climb([Level|Levels], Rivals, Session, Fixed, Next, Better, Model)
    ;   append(Kept, NoMore, Settled),
        climb(Levels, Rivals, Session, Settled, 1, Model0, Model)
    ).

%   A small change rules out more models that are alike. But clasp may then gain only one literal a step, so a
%   long climb stops asking for it.

kept_close(Step, Session, Model, Unchanged) :-
    Step =< 2,
    !,
    session_shape(Session, shape(Count, _)),
    findall(Atom, between(1, Count, Atom), Atoms),
    as_in_model(Model, Atoms, Unchanged).
kept_close(_, _, _, []).

%   Now and then it also has the names decided first.

step_hint(Step, lean(Hint), Hint) :-
    Step mod 4 =:= 0,
    !.
step_hint(_, Hint, Hint).
