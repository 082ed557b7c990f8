:- module(paribus_models, [models/3]).
:- use_module(library(apply), [maplist/2, maplist/3, maplist/4, partition/4]).
:- use_module(library(lists), [member/2]).
:- use_module(library(option), [option/2, option/3]).
:- use_module(library(ordsets), [ord_subtract/3, ord_union/3]).
:- use_module(library(pairs), [pairs_keys/2, pairs_keys_values/3]).
:- use_module('../common/errors', [input_error/2, limit_error/2]).
:- use_module('../common/records', [goal_expansion/2]).
:- use_module('../ground/ground', [view_property/2, violated_constraints/2, with_view/5]).
:- use_module('../search/cubes', [cubes_new/1]).
:- use_module('../search/session', [session_shape/2]).
:- use_module('../search/sources', [share_by_key/3, source_fall_back/2, source_member/2, source_new/2]).
:- use_module('../semantics/alternating', [alternating_shape/4, well_founded_pair/3]).
:- use_module('../semantics/assumptions', [best_so_far/2, is_optimising/1, note_some_model/1]).
:- use_module('../semantics/default_logic', [with_sessions/3]).
:- use_module(models/classes, [classes/3]).
:- use_module(models/listing, [listing_new/1, model_content/4, next_model/4, next_projected/5, next_world_view/3]).
:- use_module(models/projection, [is_new_projection/2, projected_atoms/3, projection/4]).
:- use_module(shared/display,
              [ add_dropped/4, certain_terms/2, ground_for_display/4, model_dict/3, picked_atoms/3, shown_terms/3 ]).
:- use_module(shared/features, [has_feature/2, session_options/3]).
:- use_module(shared/reading, [choose_reading/4, pair_reading/1, reading_regime/2]).
:- use_module(shared/status, [status_without_model/3]).

/** <module> Listing models and world views

The whole program is grounded and split into parts. A model is one of each part's, so the list is
a product, and the first of 2^1000 models comes as soon as each part has one.
*/

%!  models(+KB, +Options, -Event) is multi.
%
%   Event is head(Dict), and then item(Dict) for each model, world view or extension class. If the time is up
%   during an optimisation, the place of the limit error is best(Dict), with the cheapest model that was found.

models(KB, Options, Event) :-
    (   option(semantics(classes), Options)
    ->  check_projection(classes, Options),
        with_view(KB, weak, Options, View, classes(View, Options, Events)),
        member(Event, Events)
    ;   with_view(KB, main, Options, View, ( prepare(View, Options, Kind, Work), view_property(View, domain(Domain)) )),
        listed(Kind, Lists),
        list(Work, Kind, KB, [domain(Domain)|Options], Lists, Event)
    ).

check_projection(Kind, Options) :-
    (   option(project(true), Options),
        ( Kind = world_views(_) ; option(semantics(Semantics), Options), Semantics \== stable )
    ->  input_error(projection_of_other_models, nowhere)
    ;   true
    ).

listed(world_views(_), world_views) :- !.
listed(_, models).

kind(View, _, Options, world_views(Listed)) :-
    has_feature(View, epistemic),
    !,
    option(belief_sets(Listed), Options, false).
kind(_, Reading, _, Reading).

prepare(View0, Options, Kind, Work) :-
    choose_reading(View0, Options, View, Reading),
    kind(View0, Reading, Options, Kind),
    check_projection(Kind, Options),
    reading_regime(Reading, Regime),
    (   Reading = none(Status)
    ->  Work = none(Status)
    ;   \+ violated_constraints(View, [])
    ->  status_without_model(View0, Options, Status), Work = none(Status)
    ;   ground_for_display(View, Regime, Parts, Display),
        session_options(View, Options, SessionOptions),
        projection(View, Options, Display, Projection),
        Work = parts(Parts, Display, Projection, SessionOptions)
    ).

list(none(Status), _, _, _, Lists, head(_{status: Status, lists: Lists})).
list(parts(Parts, Display, Projection, Options0), Kind, KB, Options, Lists, Event) :-
    maplist(part_source(Projection), Parts, Keyed, Sources),
    share_by_key(Keyed, Keys, Shared),
    with_sources(Kind, Keys, Options0, Shared, Sessions,
                 (   each_has_model(Kind, Display, Sources, Shared, Sessions)
                 ->  (   Event = head(_{status: consistent, lists: Lists})
                     ;   maplist(pick, Sources, Picks), item(Kind, Display, Picks, Item),
                         is_new_projection(Projection, Item), Event = item(Item)
                     )
                 ;   with_view(KB, main, Options, View, status_without_model(View, Options, Status)),
                     Event = head(_{status: Status, lists: Lists})
                 )).

part_source(Projection, Part, (Shape-Atoms)-Source, Table-Source) :-
    part(Part, [shape(Shape), atoms(Table)]),
    projected_atoms(Projection, Table, Atoms).

%   Every part gets some model before any is optimised, so that a time limit finds one of the whole to report.

each_has_model(stable, Display, Sources, Shared, Sessions) :-
    pairs_keys_values(Pairs, Sessions, Shared),
    partition(has_costs, Pairs, [First|Later], Plain),
    !,
    forall(member(_-Source, Plain), nonempty(Source)),
    forall(member(Session-_, Later), note_some_model(Session)),
    catch(forall(member(_-Source, [First|Later]), nonempty(Source)),
          paribus_out_of_time(Seconds),
          give_up(Seconds, Display, Sources, [First|Later])).
each_has_model(_, _, _, Shared, _) :-
    maplist(nonempty, Shared).

has_costs(Session-_) :-
    is_optimising(Session).

give_up(Seconds, Display, Sources, Optimising) :-
    (   maplist(settle_for_best, Optimising)
    ->  once(maplist(pick, Sources, Picks)),
        model_dict(Display, Picks, Best),
        limit_error(out_of_time(Seconds), best(Best))
    ;   limit_error(out_of_time(Seconds), nowhere)
    ).

settle_for_best(Session-Source) :-
    best_so_far(Session, Model),
    session_shape(Session, Shape),
    trie_new(Memo),
    model_content(Shape, Memo, Model, Content),
    source_fall_back(Source, Content).

nonempty(Source) :-
    once(source_member(Source, _)).

pick(Table-Source, Table-Result) :-
    source_member(Source, Result).

:- meta_predicate with_sources(+, +, +, -, -, 0).

with_sources(wf, Keys, Options, Sources, [], Goal) :-
    !,
    pairs_keys(Keys, Shapes),
    maplist(well_founded_source(Options), Shapes, Sources),
    call(Goal).
with_sources(Kind, Keys, Options, Sources, Sessions, Goal) :-
    pairs_keys(Keys, Shapes),
    maplist(session_request(Kind, Options), Shapes, Requests),
    with_sessions(Requests, Sessions, ( maplist(session_source(Kind), Keys, Sessions, Sources), Goal )).

session_request(alternating, Options0, Shape0, Shape-Options) :-
    !,
    alternating_shape(Shape0, Options0, Shape, Options).
session_request(_, Options, Shape, Shape-Options).

session_source(world_views(Listed), _, Session, Source) :-
    !,
    source_new(next_world_view(Session, Listed), Source).
session_source(_, Shape-Atoms, Session, Source) :-
    Atoms \== all,
    !,
    trie_new(Memo),
    cubes_new(Cubes),
    source_new(next_projected(Session, Cubes, Atoms, model_content(Shape, Memo)), Source).
session_source(Kind, Shape-all, Session, Source) :-
    trie_new(Memo),
    listing_new(Listing),
    describer(Kind, Shape, Memo, Describe),
    source_new(next_model(Session, Listing, Describe), Source).

describer(alternating, Shape, Memo, pair_content(Shape, Memo)) :- !.
describer(_, Shape, Memo, model_content(Shape, Memo)).

well_founded_source(Options, Shape, Source) :-
    well_founded_pair(Shape, Options, Pair),
    trie_new(Memo),
    pair_content(Shape, Memo, Pair, Content),
    source_new(only_once(Memo, Content), Source).

only_once(Memo, Result, Result) :-
    \+ trie_lookup(Memo, given, _),
    trie_insert(Memo, given, true).

pair_content(Shape, Memo, Pair, pair(Lower, Undefined)) :-
    model_content(Shape, Memo, Pair, Lower),
    Shape = shape(Count, _),
    findall(Atom, ( between(1, Count, Atom), arg(Atom, Pair, 0), Upper is Count + Atom, arg(Upper, Pair, 1) ),
            Undefined).

item(stable, Display, Picks, Dict) :-
    model_dict(Display, Picks, Dict).
item(exploded, Display, Picks, Dict) :-
    model_dict(Display, Picks, Lower),
    put_dict(upper_inconsistent, Lower, true, Dict).
item(Kind, Display, Picks, Dict) :-
    pair_reading(Kind),
    maplist(lower_content, Picks, Contents),
    model_dict(Display, Contents, Lower),
    picked_atoms(Picks, undefined, Atoms),
    shown_terms(Display, Atoms, Terms),
    get_dict(literals, Lower, Literals),
    ord_subtract(Terms, Literals, Undefined),
    put_dict(undefined, Lower, Undefined, Dict).
item(world_views(Listed), Display, Picks, Dict) :-
    maplist(picked_atoms(Picks), [known, possible, dropped], [KnownAtoms, PossibleAtoms, Dropped]),
    maplist(shown_terms(Display), [KnownAtoms, PossibleAtoms], [Own, Varying]),
    certain_terms(Display, Certain),
    ord_union(Certain, Own, Known),
    ord_subtract(Varying, Known, Possible),
    add_dropped(Display, Dropped, _{known: Known, possible: Possible}, Outline),
    (   Listed == true
    ->  findall(Set, ( maplist(belief_set, Picks, Contents), model_dict(Display, Contents, Set) ), Sets),
        put_dict(belief_sets, Outline, Sets, Dict)
    ;   Dict = Outline
    ).

lower_content(Table-pair(Lower, _), Table-Lower).

belief_set(Table-world_view(_, _, _, Sets), Table-Content) :-
    member(Content, Sets).
