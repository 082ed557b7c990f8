:- module(paribus_cubes,
          [ cubes_new/1,
            next_distinct/5
          ]).
:- use_module(library(apply), [foldl/4, maplist/3, maplist/4, partition/4]).
:- use_module(library(lists), [member/2, min_member/2]).
:- use_module(library(record), [record/1]).
:- use_module(session, [session_forbid/2, session_switch/3]).
:- use_module(truth, [as_in_model/3]).
:- set_prolog_flag(optimise, true).

/** <module> Listing models without slowing down

Each model that is listed is forbidden by a constraint, and thousands of those would slow every
call. So the search keeps to one *cube*, a conjunction of literals. A cube that has given a batch of
models is split in two, and its constraints are retired.
*/

:- meta_predicate next_distinct(+, 3, +, +, -).

%   The current cube has a number, which names its switch. The first `count` arguments of `found` are
%   its models, as lists of literals, and `waiting` has Cube-Models for the cubes still to come.

:- record(cubes(number=0, cube=[], count=0, found, waiting=[])).

batch(256).

%!  cubes_new(-State) is det.
%
%   State is that of a listing that has given no model yet. It changes in place.

cubes_new(State) :-
    batch(Size),
    functor(Found, found, Size),
    default_cubes(State),
    cubes_found(State, Found).

%!  next_distinct(+Session, :Find, +Atoms, +State, -Model) is semidet.
%
%   Model is one that call(Find, Assumed, Preferred, Model) can give, and differs on Atoms from each
%   that was given before.

next_distinct(Session, Find, Atoms, State, Model) :-
    split_if_full(Session, State),
    cubes_cube(State, Cube),
    cube_switch(Session, State, Switch),
    (   call(Find, [Switch|Cube], [], Model)
    ->  as_in_model(Model, Atoms, Literals),
        forbid(Session, State, Literals)
    ;   cubes_waiting(State, [Next|Waiting]),
        enter(Session, State, Next, Waiting),
        next_distinct(Session, Find, Atoms, State, Model)
    ).

cube_switch(Session, State, Switch) :-
    cubes_number(State, Number),
    session_switch(Session, cube(Number), Switch).

forbid(Session, State, Literals) :-
    cube_switch(Session, State, Switch),
    session_forbid(Session, [Switch|Literals]),
    cubes_count(State, Count0),
    Count is Count0 + 1,
    nb_set_count_of_cubes(Count, State),
    cubes_found(State, Found),
    nb_setarg(Count, Found, Literals).

enter(Session, State, Cube-Models, Waiting) :-
    cube_switch(Session, State, Switch),
    session_forbid(Session, [Switch]),
    cubes_number(State, Old),
    Number is Old + 1,
    nb_set_number_of_cubes(Number, State),
    nb_set_cube_of_cubes(Cube, State),
    nb_set_count_of_cubes(0, State),
    nb_set_waiting_of_cubes(Waiting, State),
    forall(member(Literals, Models), forbid(Session, State, Literals)).

split_if_full(Session, State) :-
    batch(Size),
    cubes_count(State, Size),
    !,
    split(Session, State).
split_if_full(_, _).

%   On the atom that divides the models most evenly.

split(Session, State) :-
    cubes_cube(State, Cube),
    cubes_found(State, Found),
    cubes_waiting(State, Waiting),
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
