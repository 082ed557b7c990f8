:- module(paribus_explore, [explore/4]).
:- use_module('../common/formulas', [negation/2]).
:- use_module(order, [first_cursor/3, next_decision/3]).
:- use_module(propagate, [propagate/5]).
:- use_module(records, [goal_expansion/2]).
:- set_prolog_flag(optimise, true).

/** <module> The models next to a known one, by plain backtracking

Where models lie close together, learning costs more than it saves. So this walks the tree of values for some
atoms with propagation alone, and hands back the branches that are left when it has found a batch of models, or
meets too many dead ends. Nothing is forbidden, so a listing never slows down.
*/

batch(256).

%   Dead ends allowed at the start, and for each model found.
patience(16, 4).

%!  explore(+Engine, +Assumed, +Branches, -Findings) is det.
%
%   The last search of Engine found a model with the literals Assumed. Branches has branch(Atom, Literal, Signed)
%   for some atoms, where Signed is Atom or -Atom as in that model. Findings accounts, once, for every other way
%   in which a model with Assumed can value those atoms: as set(TrueAtoms), or within a cube(SignedAtoms).

explore(Engine, Assumed, Branches, Findings) :-
    patience(Patience, _),
    Tally = tally(0, Patience),
    findall(Finding,
            ( assume(Assumed, Engine, _, Tail),
              walk(Branches, 2, Tail, [], known, walk(Engine, Branches, Tally), Finding) ),
            Findings).

assume([], _, Tail, Tail).
assume([Literal|Literals], Engine, Tail0, Tail) :-
    value(Literal, Value),
    (   Value == true
    ->  Tail1 = Tail0
    ;   decide(Literal, 1, Engine, Tail0, Tail1)
    ),
    assume(Literals, Engine, Tail1, Tail).

decide(Literal, Level, Engine, Tail0, Tail) :-
    make_true(Literal, Level, decision, Tail0, Tail1),
    propagate(Tail0, Tail1, Level, Engine, Outcome),
    Outcome = fixpoint(Tail).

%   Route is `known` on the way to the known model, and `new` off it.

walk([], Level, Tail, Path, new, walk(Engine, Branches, Tally), Finding) :-
    (   engine(Engine, [checks([])]),
        first_cursor(Engine, [], Cursor),
        complete(Cursor, Level, Engine, Tail)
    ->  true_atoms(Branches, Atoms),
        Finding = set(Atoms),
        patience(_, Earned),
        add(1, 1, Tally),
        add(2, Earned, Tally)
    ;   Finding = cube(Path),
        add(2, -1, Tally)
    ).
walk([branch(_, Positive, Signed0)|Branches], Level, Tail0, Path, Route0, Walk, Finding) :-
    value(Positive, Value),
    (   nonvar(Value)
    ->  walk(Branches, Level, Tail0, Path, Route0, Walk, Finding)
    ;   (   Signed = Signed0, Route = Route0
        ;   Signed is -Signed0, Route = new
        ),
        Walk = walk(Engine, _, Tally),
        (   spent(Tally)
        ->  Finding = cube([Signed|Path])
        ;   signed_literal(Signed, Positive, Literal),
            decide(Literal, Level, Engine, Tail0, Tail)
        ->  Deeper is Level + 1,
            walk(Branches, Deeper, Tail, [Signed|Path], Route, Walk, Finding)
        ;   add(2, -1, Tally),
            fail
        )
    ).

signed_literal(Signed, Positive, Literal) :-
    (   Signed > 0
    ->  Literal = Positive
    ;   negation(Positive, Literal)
    ).

spent(tally(Found, Patience)) :-
    batch(Size),
    ( Found >= Size ; Patience =< 0 ),
    !.

add(Position, Amount, Tally) :-
    arg(Position, Tally, Old),
    New is Old + Amount,
    nb_setarg(Position, Tally, New).

%   One try at the other variables. If it fails, a real search must decide.

complete(Cursor0, Level, Engine, Tail0) :-
    (   next_decision(Cursor0, Literal, Cursor)
    ->  decide(Literal, Level, Engine, Tail0, Tail),
        Deeper is Level + 1,
        complete(Cursor, Deeper, Engine, Tail)
    ;   true
    ).

true_atoms([], []).
true_atoms([branch(Atom, Literal, _)|Branches], Atoms) :-
    value(Literal, Value),
    (   Value == true
    ->  Atoms = [Atom|More]
    ;   Atoms = More
    ),
    true_atoms(Branches, More).
