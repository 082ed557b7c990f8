:- module(paribus_abduce, [abduce/5]).
:- use_module(library(apply), [exclude/3, foldl/4, foldl/5, include/3, maplist/3, maplist/4]).
:- use_module(library(lists), [append/2, append/3, member/2]).
:- use_module(library(option), [option/3]).
:- use_module(library(ordsets), [ord_disjoint/2, ord_memberchk/2]).
:- use_module(library(pairs), [pairs_keys_values/3, pairs_values/2]).
:- use_module('../ground/access', [with_view/5]).
:- use_module('../kb/clauses', [reopen_statement/3]).
:- use_module('../ground/domain', [statement_value/4]).
:- use_module('../ground/goals', [goal_instances/4, prepare_goal/5]).
:- use_module('../ground/guards', [guard_atoms/3, settled_violations/2]).
:- use_module('../ground/instances', [hypothesis_instance/2]).
:- use_module('../ground/problem', [ground_problem/6, untouched_parts/4]).
:- use_module('../ground/slice', [slice_entry/3, slice_formula//3, slice_new/4]).
:- use_module('../ground/view', [view_domain/2, view_kb/2]).
:- use_module('../ground/widening', [name_terms/2]).
:- use_module(display, [hypothesis_leaf/2, picked_atoms/3]).
:- use_module('../semantics/abduction', [next_explanation/2]).
:- use_module(features, [session_options/3]).
:- use_module(query, [binding_dict/3]).
:- use_module('../search/session', [with_sessions/3]).
:- use_module('../search/sources', [share_by_key/3, source_member/2, source_new/2]).
:- use_module(status, [status_without_model/3]).
:- use_module('../semantics/world_views', [admit/4]).

/** <module> Abduction

An explanation joins one for the goal in its own part with one for `true` in each other guard,
since a distant constraint can call for hypotheses too. Each instance of a goal with variables is
explained by itself.
*/

%!  abduce(+KB, +Goal, +Names, +Options, -Event) is multi.

abduce(KB, Goal, Names, Options, Event) :-
    option(mode(Mode), Options, brave),
    option(minimal(Minimal), Options, subset),
    with_view(KB, main, [about([Goal])|Options], View,
              ( view_domain(View, Domain),
                prepare_goal(KB, Goal, Names, Free, Item),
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

prepare(View, Variables, Item, Minimal, Cases, Guards) :-
    (   settled_violations(View, [])
    ->  guard_atoms(View, stable, _),
        goal_instances(View, Variables, Item, Instances),
        foldl(case(View, Minimal), Instances, Cases, []),
        name_hypotheses(View, Instances),
        untouched_parts(View, stable, [], Guards)
    ;   Cases = [], Guards = [part(shape(0, [rule(false, [])]), [], atoms(), [], [])]
    ).

%   An explanation must stand in a program that has its terms: those of the hypotheses beneath the
%   goal, and the computed ones that a guard may call for.

name_hypotheses(View, _) :-
    view_domain(View, none),
    !.
name_hypotheses(View, Instances) :-
    pairs_values(Instances, Formulas),
    trie_new(Nothing),
    slice_new(View, Nothing, stable, Slice),
    phrase(foldl(slice_formula(Slice), Formulas, _), _),
    guard_atoms(View, stable, Guarded),
    view_domain(View, domain(_, Given)),
    findall(Value,
            (   slice_entry(Slice, Atom, open), hypothesis_value(View, Atom, Value)
            ;   trie_gen(Guarded, Atom, _), hypothesis_value(View, Atom, Value), ord_memberchk(Value, Given)
            ),
            Values),
    name_terms(View, Values).

hypothesis_value(View, Atom, Value) :-
    worded(Atom, Closed-_),
    reopen_statement(Closed, Statement, _),
    view_kb(View, KB),
    statement_value(KB, Statement, nowhere, Value).

%   A case is Values-Parts. Its parts stand in for the guards that they include.

case(View, Minimal, Values-Formula, Cases, Tail) :-
    ground_problem(View, stable, case_rules(Formula, Minimal), Simple, All, _),
    include(matters(Minimal), All, Own),
    ( Simple == false -> Cases = Tail ; Cases = [Values-Own|Tail] ).

matters(Minimal, part(_, Goals, _, _, _)) :-
    ( Goals = [_|_] -> true ; Minimal == none ).

%   Hypotheses that nothing depends on belong to explanations only if those need not be minimal.

case_rules(Formula0, Minimal, View, Slice, Formula) -->
    slice_formula(Slice, Formula0, Formula),
    [rule(goal(goal), [Formula], none)],
    (   { Minimal == none }
    ->  { findall(lit(Atom), hypothesis_instance(View, Atom), Hypotheses) },
        slice_formula(Slice, and(Hypotheses), _)
    ;   []
    ).

%   A piece is piece(Table, Problem, Guards, Session-Source).

case_pieces(Values-Parts, Values-Pieces, Keyed, Tail) :-
    foldl(piece, Parts, Pieces, Keyed, Tail).

piece(part(Shape, Goals, Table, Ids, _), piece(Table, Shape-Goal, Ids, Shared), [(Shape-Goal)-Shared|Tail], Tail) :-
    ( Goals = [_-[Goal]] -> true ; Goal = true ).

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
    maplist(arg(3), Own, Lists), append(Lists, All), sort(All, Ids),
    include(apart_from(Ids), Guards, Others),
    append(Own, Others, Needed),
    forall(member(piece(_, _, _, _-Source), Needed), source_member(Source, _)),
    trie_new(Given),
    maplist(pick, Needed, Picks),
    picked_atoms(Picks, 1, Atoms),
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
