:- module(paribus_census,
          [ advance_census/3,
            advance_census/4,
            census_is_complete/1
          ]).
:- use_module(library(apply), [foldl/4, foldl/5, maplist/3, maplist/4]).
:- use_module(library(assoc), [get_assoc/3, list_to_assoc/2]).
:- use_module(library(lists), [member/2]).
:- use_module(library(pairs), [group_pairs_by_key/2, pairs_keys_values/3]).
:- use_module('../solve/solver', [solver_expect_many/1, solver_in_clasp/1]).
:- use_module(encode, [encode_rule//2, fresh_atom/2]).
:- use_module(series, [series_new/4, series_next/3]).
:- use_module(session, [session_extend/2, session_memo/4, session_note/3, session_noted/3, session_solver/2]).

/** <module> All the maximal sets of a level, while they are few

To show that no maximal model has a goal, maximal.pl may have to improve and rule out thousands of candidates, at
several calls each. Listing a maximal set costs far less, but there may be 2^n. So the census takes a few more for
each candidate, and whichever ends first settles the question.

A set is known by its *gaps*, the literals that it lacks. Once all are known, a model is maximal just if it has the
gaps of one of them and no other gap, which a few constraints say.
*/

%   The candidates that go before a census begins.
first_round(16).

%   From here on, clasp is worth starting.
many_sets(50).

%   A census is abandoned when its sets have this many gaps in all.
most_gaps(2000000).

%   At first, as many gaps as cost about what a candidate does. While candidates are wasted, the share grows.

quota(Session, Useful, Listed, Quota) :-
    session_solver(Session, Solver),
    (   solver_in_clasp(Solver)
    ->  Even = 400
    ;   Even = 30
    ),
    (   Useful == true
    ->  Quota = Even
    ;   Quota is min(Even + Listed // 10, 12 * Even)
    ).

%!  census_is_complete(+Session) is semidet.
%
%   Under the switch given to advance_census/4, each of the solver's models is maximal.

census_is_complete(Session) :-
    session_noted(Session, census, complete).

%!  advance_census(+Session, +Level, +Switch) is det.
%!  advance_census(+Session, +Level, +Switch, +Useful) is det.
%
%   Does the share of the listing that is due for one more candidate. Level is a list of literals, and Useful
%   says whether the candidate proved maximal, as by default.

advance_census(Session, Level, Switch) :-
    advance_census(Session, Level, Switch, true).

advance_census(Session, Level, Switch, Useful) :-
    session_memo(Session, census, =(waiting(0)), State0),
    advance(State0, Session, Level, Switch, Useful, State),
    session_note(Session, census, State).

advance(waiting(Rounds0), _, _, _, _, State) :-
    Rounds is Rounds0 + 1,
    (   first_round(Rounds)
    ->  State = listing(0, 0)
    ;   State = waiting(Rounds)
    ).
advance(listing(Sets, Gaps), Session, Level, Switch, Useful, State) :-
    session_memo(Session, census_series, gap_series(Session, Level), Marks-Series),
    (   many_sets(Many), Sets >= Many
    ->  session_solver(Session, Solver),
        solver_expect_many(Solver)
    ;   true
    ),
    quota(Session, Useful, Gaps, Quota),
    list(Quota, Session, Series, listing(Sets, Gaps), Reached),
    (   Reached = ended(Count)
    ->  findall(Set, ( between(1, Count, Number), session_noted(Session, gaps(Number), Set) ), All),
        session_extend(Session, only_these(All, Marks, Switch)),
        State = complete
    ;   State = Reached
    ).
advance(abandoned, _, _, _, _, abandoned).

%   Marks has Mark-Literal pairs. A mark is a free atom that holds just if its literal does not: clasp lists
%   minimal sets only of atoms, and only if no two share a variable.

gap_series(Session, Level, Marks-Series) :-
    session_extend(Session, marks(Level, Atoms)),
    pairs_keys_values(Marks, Atoms, Level),
    series_new(minimal, [], Atoms, Series).

marks(Level, Atoms, Encoder) -->
    foldl(mark(Encoder), Level, Atoms).

mark(Encoder, Literal, Mark) -->
    { fresh_atom(Encoder, Mark), Unmarked is -Mark, Gap is -Literal },
    [choice([Mark], []), rule([], [Gap, Unmarked]), rule([], [Literal, Mark])].

list(Quota, _, _, State, State) :- Quota =< 0, !.
list(_, _, _, listing(_, Gaps), abandoned) :-
    most_gaps(Most),
    Gaps > Most,
    !.
list(Quota, Session, Series, listing(Sets0, Gaps0), State) :-
    series_next(Session, Series, Set),
    !,
    Sets is Sets0 + 1,
    session_note(Session, gaps(Sets), Set),
    length(Set, Size),
    Gaps is Gaps0 + Size,
    Left is Quota - Size,
    list(Left, Session, Series, listing(Sets, Gaps), State).
list(_, _, _, listing(Sets, _), ended(Sets)).

%   Each set gets an atom that holds if all its gaps do. At most one of those may hold, and each gap needs one.

only_these(Sets, Marks, Switch, Encoder) -->
    { list_to_assoc(Marks, Literals) },
    foldl(set_atom(Encoder, Literals), Sets, Atoms),
    { pairs_keys_values(Named, Atoms, Sets),
      findall(1-Atom, member(Atom, Atoms), Ones),
      findall(Mark-Absent, ( member(Atom-Set, Named), Absent is -Atom, member(Mark, Set) ), Uses),
      keysort(Uses, Sorted),
      group_pairs_by_key(Sorted, Groups),
      list_to_assoc(Groups, Users)
    },
    encode_rule(Encoder, rule(false, [Switch, sum(2, Ones)])),
    foldl(gap_needs_set(Users, Switch), Marks).

set_atom(Encoder, Literals, Set, Atom) -->
    { fresh_atom(Encoder, Atom),
      maplist(gap(Literals), Set, Gaps)
    },
    [rule([Atom], Gaps)].

gap(Literals, Mark, Gap) :-
    get_assoc(Mark, Literals, Literal),
    Gap is -Literal.

gap_needs_set(Users, Switch, Mark-Literal) -->
    { Gap is -Literal,
      (   get_assoc(Mark, Users, None)
      ->  true
      ;   None = []
      )
    },
    [rule([], [Switch, Gap|None])].
