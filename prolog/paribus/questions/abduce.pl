:- module(paribus_abduce, [abduce/5]).
:- use_module(library(apply), [exclude/3, foldl/4, foldl/5, include/3, maplist/3, maplist/4]).
:- use_module(library(lists), [append/2, append/3, member/2]).
:- use_module(library(option), [option/2, option/3]).
:- use_module(library(ordsets), [ord_disjoint/2]).
:- use_module(library(pairs), [pairs_keys_values/3, pairs_values/2]).
:- use_module('../common/records', [goal_expansion/2]).
:- use_module('../ground/ground',
              [ goal_instances/4, ground_goals/5, guard_parts/3, name_hypotheses/2, view_property/2,
                violated_constraints/2, with_view/5 ]).
:- use_module('../kb/goals', [prepare_goal/5]).
:- use_module('../search/sources', [share_by_key/3, source_member/2, source_new/2]).
:- use_module('../semantics/abduction', [next_explanation/2]).
:- use_module('../semantics/default_logic', [with_sessions/3]).
:- use_module('../semantics/world_views', [admit/4]).
:- use_module(query, [binding_dict/3]).
:- use_module(shared/display, [hypothesis_leaf/2, picked_atoms/3]).
:- use_module(shared/features, [session_options/3]).
:- use_module(shared/status, [status_without_model/3]).

/** <module> Abduction

An explanation joins one for the goal in its own part with one for `true` in each other guard,
since a distant constraint can call for hypotheses too. Each instance of a goal with variables is
explained by itself.
*/

%!  abduce(+KB, +Goal, +Names, +Options, -Event) is multi.
%
%   Event is head(Dict), and then item(Dict) for each explanation of each instance of Goal. With the option
%   including(Hypotheses), only sets that have all these atoms count.

abduce(KB, Goal, Names, Options, Event) :-
    option(mode(Mode), Options, brave),
    option(minimal(Minimal), Options, subset),
    with_view(KB, main, [about([Goal])|Options], View,
              ( view_property(View, domain(Domain)),
                prepare_goal(KB, Goal, Names, Free, Wanted),
                including(Options, Wanted, Item),
                maplist(name_variable, Free, Labels, Variables),
                prepare(View, Variables, Item, Minimal, Cases0, Guards0),
                session_options(View, Options, SessionOptions) )),
    foldl(case_pieces, Cases0, Cases, Keyed, GuardKeys),
    foldl(piece, Guards0, Guards, GuardKeys, []),
    share_by_key(Keyed, Problems, Shared),
    maplist(request([abducibles(fixed)|SessionOptions]), Problems, Requests),
    with_sessions(Requests, Sessions,
                  (   maplist(open_source(Mode, Minimal), Problems, Sessions, Shared),
                      sort(2, @<, Guards, Distinct),
                      forall(member(piece(_, _, _, Session-_), Distinct), admit(Session, [], [], _))
                  ->  (   Event = head(_{status: consistent, lists: explanations})
                      ;   exclude(needs_nothing(Minimal), Guards, Demanding),
                          member(Values-Pieces, Cases),
                          binding_dict(Labels, Values, Binding),
                          explanation(Pieces, Demanding, Hypotheses),
                          Event = item(_{hypotheses: Hypotheses, binding: Binding})
                      )
                  ;   with_view(KB, main, [about([Goal]), domain(Domain)|Options], Current,
                                status_without_model(Current, Options, Status)),
                      Event = head(_{status: Status, lists: explanations})
                  )).

name_variable(Name=Variable, Name, Variable).

including(Options, Item0, Item) :-
    (   option(including(Hypotheses), Options)
    ->  findall(hyp(Atom), member(Atom, Hypotheses), Items), Item = some([], [Item0|Items])
    ;   Item = Item0
    ).

prepare(View, Variables, Item, Minimal, Cases, Guards) :-
    (   violated_constraints(View, [])
    ->  guard_parts(View, stable, Guards),
        goal_instances(View, Variables, Item, Instances),
        foldl(case(View, Minimal), Instances, Cases, []),
        pairs_values(Instances, Formulas),
        name_hypotheses(View, Formulas)
    ;   part(Violated, [shape(shape(0, [rule(false, [])])), goals([]), atoms(atoms()), guards([]), rules([])]),
        Cases = [], Guards = [Violated]
    ).

%   A case is Values-Parts. Its parts stand in for the guards that they include.

case(View, Minimal, Values-Formula, Cases, Tail) :-
    idle_hypotheses(Minimal, Idle),
    ground_goals(View, stable, [formulas(goal, [Formula])|Idle], [[Simple]|_], All),
    include(matters(Minimal), All, Own),
    unless_false(Simple, Values-Own, Cases, Tail).

unless_false(false, _) --> !.
unless_false(_, Case) --> [Case].

matters(none, _) :- !.
matters(_, Part) :- part(Part, [goals([_|_])]).

%   Hypotheses that nothing depends on belong to explanations only if those need not be minimal.

idle_hypotheses(none, [hypotheses]) :- !.
idle_hypotheses(_, []).

%   A piece is piece(Table, Problem, Guards, Session-Source).

case_pieces(Values-Parts, Values-Pieces, Keyed, Tail) :-
    foldl(piece, Parts, Pieces, Keyed, Tail).

piece(Part, piece(Table, Shape-Goal, Ids, Shared), [(Shape-Goal)-Shared|Tail], Tail) :-
    part(Part, [shape(Shape), goals(Goals), atoms(Table), guards(Ids)]),
    goal_to_explain(Goals, Goal).

goal_to_explain([_-[Goal]], Goal) :- !.
goal_to_explain(_, true).

request(Options, Shape-_, Shape-Options).

open_source(Mode, Minimal, _-Goal, Session, Session-Source) :-
    source_new(explanation_result(task(Session, Goal, Mode, Minimal)), Source).

explanation_result(Task, set(Atoms)) :-
    next_explanation(Task, Atoms).

needs_nothing(Minimal, piece(_, _, _, _-Source)) :-
    Minimal \== none,
    once(source_member(Source, First)),
    First == set([]).

explanation(Own, Guards, Hypotheses) :-
    findall(Id, ( member(piece(_, _, Included, _), Own), member(Id, Included) ), All),
    sort(All, Ids),
    include(apart_from(Ids), Guards, Others),
    append(Own, Others, Needed),
    forall(member(piece(_, _, _, _-Source), Needed), source_member(Source, _)),
    trie_new(Given),
    maplist(pick, Needed, Picks),
    picked_atoms(Picks, hypotheses, Atoms),
    leaves(Atoms, Given, Hypotheses).

apart_from(Ids, piece(_, _, Own, _)) :-
    ord_disjoint(Ids, Own).

pick(piece(Table, _, _, _-Source), Table-Set) :-
    source_member(Source, Set).

%   An abducible and an assumption can read the same.

leaves(Atoms, Given, Leaves) :-
    maplist(worded, Atoms, Pairs),
    sort(1, @<, Pairs, Sorted),
    pairs_keys_values(Sorted, Statements, Distinct),
    variant_sha1(Statements, Hash),
    trie_insert(Given, Hash),
    maplist(hypothesis_leaf, Distinct, Leaves).

worded('$abduced'(Statement), Statement-'$abduced'(Statement)).
worded('$assumed'(Level, Statement), Statement-'$assumed'(Level, Statement)).
