:- module(paribus_series,
          [ series_new/4,
            series_skip/2,
            series_next/3
          ]).
:- use_module(library(apply), [include/3, maplist/2, maplist/3]).
:- use_module(library(lists), [append/3, member/2, reverse/2]).
:- use_module('../solve/solver', [solver_explore/5, solver_in_clasp/1, solver_series/4]).
:- use_module(ceilings, [split_ceilings/5]).
:- use_module(session, [negative/2, session_forbid/2, session_solve/4, session_solver/2, session_switch/3]).
:- use_module(truth, [holds/2]).

/** <module> Long lists of the solver's own models

A series gives each set of some atoms that is true in a model, or just the minimal ones. The Prolog engine
explores around each model that it finds, and clasp lists them all in one search. That search starts from the
beginning, when the session moves to clasp and when the process was stopped, so the sets that were given are known
by their hashes.

A series is series(Kind, Literals, Atoms, State). Its state is in a trie, so the term may be copied.
*/

%!  series_new(+Kind, +Literals, +Atoms, -Series) is det.
%
%   Series is of the sets of the ordered Atoms in the models with Literals. Kind is `all` or `minimal`.

series_new(Kind, Literals, Atoms, series(Kind, Literals, Atoms, State)) :-
    trie_new(State),
    flag(paribus_series, Name, Name + 1),
    trie_insert(State, name, Name),
    trie_insert(State, height, 0),
    push(State, cube([])).

%!  series_skip(+Series, +Hash) is semidet.
%
%   Series is not to give the set whose variant_sha1/2 is Hash. Fails if that was so already.

series_skip(series(_, _, _, State), Hash) :-
    \+ trie_lookup(State, given(Hash), _),
    trie_insert(State, given(Hash), true).

%!  series_next(+Session, +Series, -Set) is semidet.
%
%   Set is an ordered set of Series that was not given before.

series_next(Session, Series, Set) :-
    Series = series(_, _, _, State),
    pop(State, Item),
    (   Item = set(New), variant_sha1(New, Hash), series_skip(Series, Hash)
    ->  Set = New
    ;   follow(Item, Session, Series),
        series_next(Session, Series, Set)
    ).

%   The stack has sets, and what stands for more of them: cube(Literals), in Prolog, or listing(Job, Excesses).

follow(set(_), _, _).
follow(cube(Cube), Session, Series) :-
    session_solver(Session, Solver),
    Series = series(Kind, Literals, Atoms, State),
    (   solver_in_clasp(Solver)
    ->  clear(State),
        clasp_job(Kind, Session, Literals, Atoms, Job, Excesses),
        push(State, listing(Job, Excesses))
    ;   search_cube(Kind, Cube, Session, Series)
    ).
follow(listing(Job, Excesses), Session, series(_, _, _, State)) :-
    session_solver(Session, Solver),
    trie_lookup(State, name, Name),
    solver_series(Solver, Name, Job, Events),
    reverse(Events, Latest),
    (   Latest = [exhausted|_]
    ->  true
    ;   push(State, listing(Job, Excesses))
    ),
    forall(( member(set(Atoms), Latest), \+ ( member(Excess, Excesses), memberchk(Excess, Atoms) ) ),
           ( sort(Atoms, Set), push(State, set(Set)) )).

%   On its way to an optimum clasp prints dearer models, which have one of the atoms Excesses.

clasp_job(all, Session, Literals, Atoms, series(cheapest(Objectives), Others, Shown), Excesses) :-
    split_ceilings(Session, Literals, Ceilings, Objectives, Others),
    Ceilings \== [],
    !,
    maplist(negative, Ceilings, Excesses),
    append(Atoms, Excesses, Shown).
clasp_job(Kind, _, Literals, Atoms, series(Kind, Literals, Atoms), []).

search_cube(all, Cube, Session, series(_, Literals, Atoms, State)) :-
    append(Literals, Cube, Assumed),
    (   session_solve(Session, Assumed, [], Model)
    ->  session_solver(Session, Solver),
        (   solver_explore(Solver, Assumed, Model, Atoms, Findings)
        ->  reverse(Findings, Latest),
            maplist(push_within(State, Cube), Latest)
        ;   push(State, cube(Cube))             % the session has just moved to clasp
        ),
        include(holds(Model), Atoms, Set),
        push(State, set(Set))
    ;   true
    ).
search_cube(minimal, [], Session, series(_, Literals, Atoms, State)) :-
    trie_lookup(State, name, Name),
    session_switch(Session, series(Name), Switch),
    maplist(negative, Atoms, Absent),
    (   session_solve(Session, [Switch|Literals], Absent, Model)
    ->  include(holds(Model), Atoms, Set),
        session_forbid(Session, [Switch|Set]),
        push(State, cube([])),
        push(State, set(Set))
    ;   true
    ).

push_within(State, Outer, cube(Inner)) :-
    !,
    append(Outer, Inner, Cube),
    push(State, cube(Cube)).
push_within(State, _, Set) :-
    push(State, Set).

push(State, Finding) :-
    trie_lookup(State, height, Below),
    Height is Below + 1,
    trie_update(State, height, Height),
    trie_insert(State, Height, Finding).

pop(State, Finding) :-
    trie_lookup(State, height, Height),
    Height > 0,
    trie_delete(State, Height, Finding),
    Below is Height - 1,
    trie_update(State, height, Below).

clear(State) :-
    (   pop(State, _)
    ->  clear(State)
    ;   true
    ).
