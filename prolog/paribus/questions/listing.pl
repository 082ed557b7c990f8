:- module(paribus_listing,
          [ next_model/4,
            next_world_view/3,
            model_content/4
          ]).
:- use_module(library(apply), [exclude/3, foldl/4, include/3, maplist/3, partition/4]).
:- use_module(library(lists), [member/2, nth1/3, selectchk/3]).
:- use_module(library(ordsets), [ord_subtract/3]).
:- use_module(library(pairs), [pairs_values/2]).
:- use_module('../common/formulas', [formula_atoms//1]).
:- use_module('../search/prover', [entails/4, with_entailment/4]).
:- use_module('../search/cubes', [next_distinct/4]).
:- use_module('../semantics/assumptions', [find_model/4]).
:- use_module('../search/session',
              [ forbidding/4, negative/2, satisfiable_among/4, session_forbid/2, session_memo/4, session_property/2,
                session_shape/2, session_switch/3 ]).
:- use_module('../semantics/default_logic', [theory_groups/2]).
:- use_module('../search/truth', [as_in_model/3, holds/2, set_model/3, true_atoms/3]).
:- use_module('../semantics/world_views', [frame/3, within_frame/5]).

/** <module> The models and world views of one part, one after another

The *content* of a model is content(True, Generators, Dropped): its true atoms, the classical
formulas among them that it needs, and the assumptions that it leaves out.
*/

%!  next_model(+Session, +Cubes, :Describe, -Result) is semidet.
%
%   Result is call(Describe, Model, Result) for a model that differs from all earlier ones in
%   more than its hypotheses. Cubes is the state of the listing, from cubes_new/1.

:- meta_predicate next_model(+, +, 2, -).

next_model(Session, Cubes, Describe, Result) :-
    session_memo(Session, telling, telling_atoms(Session), Atoms),
    next_distinct(Session, Atoms, Cubes, Model),
    call(Describe, Model, Result).

exclude_model(Session, Switch, Model) :-
    session_memo(Session, telling, telling_atoms(Session), Atoms),
    as_in_model(Model, Atoms, Literals),
    session_forbid(Session, [Switch|Literals]).

%   The other atoms follow from these by definite rules.

telling_atoms(Session, Atoms) :-
    session_shape(Session, shape(Count, Rules)),
    findall(Atom, member(rule(hypothesis(_, Atom), _), Rules), Hypotheses0),
    set_model(Count, Hypotheses0, Hypotheses),
    findall(Atom,
            ( member(rule(Head, Body), Rules),
              \+ ( integer(Head), forall(member(Item, Body), ( integer(Item), \+ holds(Hypotheses, Item) )) ),
              phrase(formula_atoms(Head), Heads), member(Atom, Heads), \+ holds(Hypotheses, Atom) ),
            All),
    sort(All, Atoms).

%!  model_content(+Shape, +Memo, +Model, -Content) is det.
%
%   Memo is a trie that is kept with the shape.

model_content(shape(Count, Rules), Memo, Model, content(True, Generators, Dropped)) :-
    true_atoms(Model, Count, True),
    (   trie_lookup(Memo, outline, Groups-Assumptions)
    ->  true
    ;   theory_groups(Rules, Groups),
        findall(Atom, member(rule(hypothesis(assumed(_), Atom), _), Rules), Assumptions),
        trie_insert(Memo, outline, Groups-Assumptions)
    ),
    exclude(holds(Model), Assumptions, Dropped),
    foldl(generators(Memo, Model), Groups, Generators, []).

generators(Memo, Model, group(Atoms, Letters, Facts), Generators, Tail) :-
    findall(Position, ( nth1(Position, Atoms, Atom), holds(Model, Atom) ), True),
    (   trie_lookup(Memo, Letters-Facts-True, Needed)
    ->  true
    ;   irredundant(Letters, Facts, True, Needed), trie_insert(Memo, Letters-Facts-True, Needed)
    ),
    findall(Atom, ( member(Position, Needed), nth1(Position, Atoms, Atom) ), Generators, Tail).

%   The literals come first among a group's facts. Certain formulas are the last to go.

irredundant(Letters, Facts, True, Needed) :-
    pairs_values(Facts, Formulas),
    partition(>=(2 * Letters), True, LiteralPositions, Others),
    findall(Position, ( member(Kind, [derived, certain]), member(Position, Others), nth1(Position, Facts, Kind-_) ),
            Candidates),
    with_entailment(Letters-Formulas, Labels, Prover,
                    ( Table =.. [labels|Labels],
                      foldl(drop_if_entailed(Prover, Table, LiteralPositions), Candidates, Candidates, Needed) )).

drop_if_entailed(Prover, Table, Literals, Position, Kept0, Kept) :-
    selectchk(Position, Kept0, Others),
    findall(Label, ( ( member(N, Literals) ; member(N, Others) ), arg(N, Table, Label) ), Premises),
    arg(Position, Table, Conclusion),
    ( entails(Prover, Premises, Conclusion, _) -> Kept = Others ; Kept = Kept0 ).

%!  next_world_view(+Session, +Listed, -View) is semidet.
%
%   View is view(Known, Possible, Dropped, BeliefSets). BeliefSets is a list of contents if
%   Listed is `true`, and else empty.

next_world_view(Session, Listed, View) :-
    session_switch(Session, listing, Listing),
    find_model(Session, [Listing], [], Model),
    frame(Session, Model, Frame),
    session_forbid(Session, [Listing|Frame]),
    session_shape(Session, shape(Count, Rules)),
    findall(Atom, between(1, Count, Atom), All),
    findall(Atom, member(rule(hypothesis(_, Atom), _), Rules), Hypotheses0),
    sort(Hypotheses0, Hypotheses),
    ord_subtract(All, Hypotheses, Atoms),
    as_in_model(Model, Atoms, Literals),
    maplist(negative, Literals, Changes),
    satisfiable_among(Session, within_frame(Session, Frame), Changes, Seen),
    findall(Atom, ( member(Literal, Seen), Atom is abs(Literal) ), Varying0),
    sort(Varying0, Possible),
    include(holds(Model), Atoms, True),
    ord_subtract(True, Possible, Known),
    (   repeated(Session, Known-Possible, Frame)
    ->  next_world_view(Session, Listed, View)
    ;   session_property(Session, hypotheses(Assumptions)),
        exclude(holds(Model), Assumptions, Dropped),
        ( Listed == true -> belief_sets(Session, Frame, Sets) ; Sets = [] ),
        View = view(Known, Possible, Dropped, Sets)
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

belief_sets(Session, Frame, Contents) :-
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
