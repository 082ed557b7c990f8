:- module(paribus_listing,
          [ listing_new/1,
            next_model/4,
            next_projected/5,
            next_world_view/3,
            model_content/4
          ]).
:- use_module(library(apply), [exclude/3, include/3, maplist/3]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(ordsets), [ord_subtract/3]).
:- use_module('../../common/formulas', [formula_atoms//1]).
:- use_module('../../search/ceilings', [split_ceilings/5]).
:- use_module('../../search/cubes', [cubes_new/1, next_distinct/5]).
:- use_module('../../search/series', [series_new/4, series_next/3, series_skip/2]).
:- use_module('../../search/session',
              [ forbidding/4, negative/2, satisfiable_among/4, session_forbid/2, session_memo/4,
                session_property/2, session_shape/2, session_switch/3 ]).
:- use_module('../../search/truth', [as_in_model/3, holds/2, set_model/3, true_atoms/3]).
:- use_module('../../semantics/assumptions', [bare_literals/2, find_model/4, is_optimising/1]).
:- use_module('../../semantics/default_logic/generators', [generating_formulas/4]).
:- use_module('../../semantics/world_views', [frame/3, within_frame/5]).

/** <module> The models and world views of one part, one after another

The *content* of a model is content(True, Generators, Dropped): its true atoms, the classical
formulas among them that it needs, and the assumptions that it leaves out.
*/

%   A listing is listing(Cubes, Given, Series), and changes in place. Given has the hashes of the models so far.
%   After so many of them, a series (search/series.pl) takes over if it can.

early_models(32).

%!  listing_new(-Listing) is det.
%
%   Listing is the state of one that has given no model yet.

listing_new(listing(Cubes, Given, none)) :-
    cubes_new(Cubes),
    trie_new(Given).

%!  next_model(+Session, +Listing, :Describe, -Result) is semidet.
%
%   Result is call(Describe, Model, Result) for a model that differs from all earlier ones in
%   more than its hypotheses.

:- meta_predicate next_model(+, +, 2, -).

next_model(Session, Listing, Describe, Result) :-
    (   listing_series(Session, Listing, Series)
    ->  next_of_series(Session, Listing, Series, Model)
    ;   next_single(Session, Listing, Model)
    ),
    call(Describe, Model, Result).

%!  next_projected(+Session, +Cubes, +Atoms, :Describe, -Result) is semidet.
%
%   As next_model/4, for a model that differs from all earlier ones in Atoms. Cubes is from cubes_new/1.

:- meta_predicate next_projected(+, +, +, 2, -).

next_projected(Session, Cubes, Atoms, Describe, Result) :-
    next_distinct(Session, find_model(Session), Atoms, Cubes, Model),
    call(Describe, Model, Result).

%   The assumptions are listed too, to tell which are dropped, so two sets can be the same model.

next_of_series(Session, Listing, Series, Model) :-
    series_next(Session, Series, Set),
    session_shape(Session, shape(Count, _)),
    set_model(Count, Set, Candidate),
    (   ( session_property(Session, hypotheses([])) ; note_given(Session, Listing, Candidate) )
    ->  Model = Candidate
    ;   next_of_series(Session, Listing, Series, Model)
    ).

%   Fails if it was given before.

note_given(Session, listing(_, Given, _), Model) :-
    session_memo(Session, listed, listed_atoms(Session), Atoms),
    include(holds(Model), Atoms, Set),
    variant_sha1(Set, Hash),
    \+ trie_lookup(Given, Hash, _),
    trie_insert(Given, Hash, true).

%   Where a series will soon take over, shorter constraints are not worth a pass over the rules.

next_single(Session, Listing, Model) :-
    Listing = listing(Cubes, _, _),
    (   bare_literals(Session, _)
    ->  session_memo(Session, listed, listed_atoms(Session), Telling)
    ;   session_memo(Session, telling, telling_atoms(Session), Telling)
    ),
    next_distinct(Session, find_model(Session), Telling, Cubes, Model),
    ignore(note_given(Session, Listing, Model)).

listing_series(_, listing(_, _, Series), Series) :-
    Series \== none,
    !.
listing_series(Session, Listing, Series) :-
    Listing = listing(_, Given, none),
    trie_property(Given, value_count(Count)),
    worth_a_series(Session, Count, Literals),
    session_memo(Session, listed, listed_atoms(Session), Listed),
    session_property(Session, hypotheses(Hypotheses)),
    append(Hypotheses, Listed, All),
    sort(All, Atoms),
    series_new(all, Literals, Atoms, Series),
    forall(( Hypotheses == [], trie_gen(Given, Hash, _) ), series_skip(Series, Hash)),
    nb_setarg(3, Listing, Series).

%   Under an optimum that clasp proved by cores, one search for all is cheaper than even the second model alone.

worth_a_series(Session, Count, Literals) :-
    early_models(Enough),
    (   Count >= Enough
    ->  bare_literals(Session, Literals)
    ;   is_optimising(Session),
        bare_literals(Session, Literals),
        split_ceilings(Session, Literals, [_|_], _, _)
    ).

listed_atoms(Session, Atoms) :-
    session_shape(Session, shape(Count, Rules)),
    findall(Atom, between(1, Count, Atom), All),
    findall(Atom, member(rule(hypothesis(_, Atom), _), Rules), Hypotheses0),
    sort(Hypotheses0, Hypotheses),
    ord_subtract(All, Hypotheses, Atoms).

exclude_model(Session, Switch, Model) :-
    session_memo(Session, telling, telling_atoms(Session), Atoms),
    as_in_model(Model, Atoms, Literals),
    session_forbid(Session, [Switch|Literals]).

%   The other atoms follow from these by definite rules and entailment.

telling_atoms(Session, Atoms) :-
    session_shape(Session, shape(Count, Rules)),
    findall(Atom, member(rule(hypothesis(_, Atom), _), Rules), Hypotheses0),
    set_model(Count, Hypotheses0, Hypotheses),
    findall(Atom,
            ( member(rule(Head, Body), Rules), Head \= theory(_, _),
              \+ ( integer(Head), forall(member(Item, Body), ( integer(Item), \+ holds(Hypotheses, Item) )) ),
              phrase(formula_atoms(Head), Heads), member(Atom, Heads), \+ holds(Hypotheses, Atom) ),
            All),
    sort(All, Atoms).

%!  model_content(+Shape, +Memo, +Model, -Content) is det.
%
%   Content is what is shown of Model. Memo is a trie that is kept with the shape.

model_content(Shape, Memo, Model, content(True, Generators, Dropped)) :-
    Shape = shape(Count, Rules),
    true_atoms(Model, Count, True),
    assumptions(Rules, Memo, Assumptions),
    exclude(holds(Model), Assumptions, Dropped),
    generating_formulas(Shape, Memo, Model, Generators).

assumptions(_, Memo, Atoms) :-
    trie_lookup(Memo, assumptions, Atoms),
    !.
assumptions(Rules, Memo, Atoms) :-
    findall(Atom, member(rule(hypothesis(assumed(_), Atom), _), Rules), Atoms),
    trie_insert(Memo, assumptions, Atoms).

%!  next_world_view(+Session, +Listed, -WorldView) is semidet.
%
%   WorldView is world_view(Known, Possible, Dropped, BeliefSets). BeliefSets is a list of contents if
%   Listed is `true`, and else empty.

next_world_view(Session, Listed, WorldView) :-
    session_switch(Session, listing, Listing),
    find_model(Session, [Listing], [], Model),
    frame(Session, Model, Frame),
    session_forbid(Session, [Listing|Frame]),
    session_memo(Session, listed, listed_atoms(Session), Atoms),
    as_in_model(Model, Atoms, Literals),
    maplist(negative, Literals, Changes),
    satisfiable_among(Session, within_frame(Session, Frame), Changes, Seen),
    findall(Atom, ( member(Literal, Seen), Atom is abs(Literal) ), Varying0),
    sort(Varying0, Possible),
    include(holds(Model), Atoms, True),
    ord_subtract(True, Possible, Known),
    (   repeated(Session, Known-Possible, Frame)
    ->  next_world_view(Session, Listed, WorldView)
    ;   session_property(Session, hypotheses(Assumptions)),
        exclude(holds(Model), Assumptions, Dropped),
        belief_sets(Listed, Session, Frame, Sets),
        WorldView = world_view(Known, Possible, Dropped, Sets)
    ).

%   Different sets of assumptions can give the same belief sets.

repeated(Session, Outline, Frame) :-
    session_property(Session, hypotheses([_|_])),
    session_memo(Session, outline(Outline), trie_new, Frames),
    (   trie_gen(Frames, Earlier),
        \+ has_other_belief_set(Session, Frame, Earlier),
        \+ has_other_belief_set(Session, Earlier, Frame)
    ->  true
    ;   trie_insert(Frames, Frame), fail
    ).

has_other_belief_set(Session, Frame, Other) :-
    session_memo(Session, telling, telling_atoms(Session), Atoms),
    belief_models(Session, Frame, Models),
    member(Model, Models),
    as_in_model(Model, Atoms, Literals),
    \+ within_frame(Session, Other, Literals, [], _).

belief_sets(false, _, _, []).
belief_sets(true, Session, Frame, Contents) :-
    belief_models(Session, Frame, Models),
    session_shape(Session, Shape),
    session_memo(Session, contents, trie_new, Memo),
    maplist(model_content(Shape, Memo), Models, Contents).

belief_models(Session, Frame, Models) :-
    forbidding(Session, [false], Switch, remaining_models(Session, Frame, Switch, Models)).

remaining_models(Session, Frame, Switch, Models) :-
    (   within_frame(Session, Frame, [Switch], [], Model)
    ->  exclude_model(Session, Switch, Model),
        Models = [Model|More],
        remaining_models(Session, Frame, Switch, More)
    ;   Models = []
    ).
