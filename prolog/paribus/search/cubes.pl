:- module(paribus_cubes,
          [ cubes_new/1,
            next_distinct/4
          ]).
:- use_module(library(apply), [foldl/4, maplist/3, maplist/4, partition/4]).
:- use_module(library(lists), [member/2, min_member/2]).
:- use_module('../semantics/assumptions', [find_model/4]).
:- use_module(session, [session_forbid/2, session_switch/3]).
:- use_module(truth, [as_in_model/3]).
:- set_prolog_flag(optimise, true).

/** <module> Listing models without slowing down

Each model that is listed is forbidden by a constraint, and thousands of those would slow every
call. So the search keeps to one *cube*, a conjunction of literals. A cube that has given a batch of
models is split in two, and its constraints are retired.

The state is cubes(Number, Cube, Count, Found, Waiting): Found holds the Count models of the current
cube, as lists of literals, and Waiting has Cube-Models for the cubes still to come.
*/

batch(256).

%!  cubes_new(-State) is det.

cubes_new(cubes(0, [], 0, Found, [])) :-
    batch(Size),
    functor(Found, found, Size).

%!  next_distinct(+Session, +Atoms, +State, -Model) is semidet.
%
%   Model differs on Atoms from each that was given before.

next_distinct(Session, Atoms, State, Model) :-
    ( batch(Size), arg(3, State, Size) -> split(Session, State) ; true ),
    State = cubes(Number, Cube, _, _, _),
    session_switch(Session, cube(Number), Switch),
    (   find_model(Session, [Switch|Cube], [], Model)
    ->  as_in_model(Model, Atoms, Literals), forbid(Session, State, Literals)
    ;   arg(5, State, [Next|Waiting]),
        enter(Session, State, Next, Waiting),
        next_distinct(Session, Atoms, State, Model)
    ).

forbid(Session, State, Literals) :-
    State = cubes(Number, _, Count0, Found, _),
    session_switch(Session, cube(Number), Switch),
    session_forbid(Session, [Switch|Literals]),
    Count is Count0 + 1,
    nb_setarg(3, State, Count),
    nb_setarg(Count, Found, Literals).

enter(Session, State, Cube-Models, Waiting) :-
    arg(1, State, Old),
    session_switch(Session, cube(Old), Switch),
    session_forbid(Session, [Switch]),
    Number is Old + 1,
    nb_setarg(1, State, Number), nb_setarg(2, State, Cube), nb_setarg(3, State, 0), nb_setarg(5, State, Waiting),
    forall(member(Literals, Models), forbid(Session, State, Literals)).

%   On the atom that divides the models most evenly.

split(Session, State) :-
    State = cubes(_, Cube, _, Found, Waiting),
    Found =.. [_, First|Others],
    maplist(literal_sign, First, Signs),
    foldl(add_signs, Others, Signs, Balances),
    maplist(skew, Balances, First, Skews),
    min_member(_-Literal, Skews),
    Opposite is -Literal,
    partition(memberchk(Literal), [First|Others], With, Without),
    enter(Session, State, [Literal|Cube]-With, [[Opposite|Cube]-Without|Waiting]).

literal_sign(Literal, Sign) :- Sign is sign(Literal).

add_signs(Literals, Sums0, Sums) :- maplist(add_sign, Literals, Sums0, Sums).

add_sign(Literal, Sum0, Sum) :- Sum is Sum0 + sign(Literal).

skew(Balance, Literal, Skew-Literal) :- Skew is abs(Balance).
