:- module(paribus_kleene, [value/3, demands//3, grounds//3]).
:- use_module(library(apply), [foldl/4, maplist/3]).
:- use_module(library(lists), [member/2]).
:- use_module(library(pairs), [pairs_values/2]).
:- set_prolog_flag(optimise, true).

/** <module> Numbered formulas where only some atoms have a value

Argument N of Values is Truth-Time for the atom N, or unbound. A value holds in every belief set, so k(F)
has the value of F. Conjunction and disjunction are read as sums, which leaves one case to reason about.
*/

%!  value(+Formula, +Values, -Truth) is det.
%
%   Truth is `true`, `false` or `unknown`.

value(Formula, Values, Truth) :-
    (   integer(Formula)
    ->  arg(Formula, Values, Entry), ( var(Entry) -> Truth = unknown ; Entry = Truth-_ )
    ;   atom(Formula)
    ->  Truth = Formula
    ;   Formula = not(Inner)
    ->  value(Inner, Values, Own), opposite(Own, Truth)
    ;   as_sum(Formula, Least, Pairs),
        range(Pairs, Values, 0, Low, 0, High),
        ( Low >= Least -> Truth = true ; High < Least -> Truth = false ; Truth = unknown )
    ).

opposite(true, false).
opposite(false, true).
opposite(unknown, unknown).

%   The weights of Pairs are positive.

as_sum(and(Formulas), Least, Pairs) :- maplist(unit, Formulas, Pairs), length(Formulas, Least).
as_sum(or(Formulas), 1, Pairs) :- maplist(unit, Formulas, Pairs).
as_sum(implies(If, Then), 1, [1-not(If), 1-Then]).
as_sum(test(Formula), 1, [1-Formula]).
as_sum(looped(Formula), 1, [1-Formula]).
as_sum(k(Formula), 1, [1-Formula]).
as_sum(choice(_), 0, []).
as_sum(sum(Least0, Pairs0), Least, Pairs) :- positive(Pairs0, Pairs, Least0, Least).

unit(Formula, 1-Formula).

positive([], [], Least, Least).
positive([Weight-Formula|Pairs0], [Pair|Pairs], Least0, Least) :-
    (   Weight < 0
    ->  Size is -Weight, Pair = Size-not(Formula), Least1 is Least0 + Size
    ;   Pair = Weight-Formula, Least1 = Least0
    ),
    positive(Pairs0, Pairs, Least1, Least).

range([], _, Low, Low, High, High).
range([Weight-Formula|Pairs], Values, Low0, Low, High0, High) :-
    value(Formula, Values, Truth),
    ( Truth == true -> Low1 is Low0 + Weight ; Low1 = Low0 ),
    ( Truth == false -> High1 = High0 ; High1 is High0 + Weight ),
    range(Pairs, Values, Low1, Low, High1, High).

%!  demands(+Formula, +Truth, +Values)// is det.
%
%   Atom-Truth for the atoms that must have a value if Formula, which is unknown, is to have Truth.

demands(Atom, Truth, _) --> { integer(Atom) }, !, [Atom-Truth].
demands(not(Formula), Truth, Values) --> !, { opposite(Truth, Opposite) }, demands(Formula, Opposite, Values).
demands(k(_), false, _) --> !.
demands(Formula, Truth, Values) -->
    { as_sum(Formula, Least, Pairs),
      range(Pairs, Values, 0, Low, 0, High),
      ( Truth == true -> Decisive = over(Spare), Spare is High - Least ; Decisive = from(Gap), Gap is Least - Low ) },
    foldl(demand_of(Decisive, Truth, Values), Pairs).

demand_of(Decisive, Truth, Values, Weight-Formula) -->
    (   { decisive(Decisive, Weight), value(Formula, Values, unknown) }
    ->  demands(Formula, Truth, Values)
    ;   []
    ).

decisive(over(Spare), Weight) :- Weight > Spare.
decisive(from(Gap), Weight) :- Weight >= Gap.

%!  grounds(+Formula, +Truth, +Values)// is det.
%
%   Atoms that suffice to give Formula the value Truth, which it has. Those with the earliest values are preferred.

grounds(Atom, _, _) --> { integer(Atom) }, !, [Atom].
grounds(Constant, _, _) --> { atom(Constant) }, !.
grounds(not(Formula), Truth, Values) --> !, { opposite(Truth, Opposite) }, grounds(Formula, Opposite, Values).
grounds(Formula, Truth, Values) -->
    { as_sum(Formula, Least, Pairs),
      findall(Time-(Weight-Atoms),
              ( member(Weight-Inner, Pairs), value(Inner, Values, Truth), phrase(grounds(Inner, Truth, Values), Atoms),
                foldl(latest(Values), Atoms, 0, Time) ),
              Timed),
      keysort(Timed, Sorted),
      pairs_values(Sorted, Candidates),
      foldl(add_weight, Pairs, 0, Whole),
      ( Truth == true -> Enough = from(Least) ; Spare is Whole - Least, Enough = over(Spare) ) },
    until_enough(Candidates, Enough, 0).

latest(Values, Atom, Time0, Time) :- arg(Atom, Values, _-Own), Time is max(Time0, Own).

add_weight(Weight-_, Sum0, Sum) :- Sum is Sum0 + Weight.

until_enough(_, Enough, Sum) --> { decisive(Enough, Sum) }, !.
until_enough([Weight-Atoms|Candidates], Enough, Sum0) -->
    foldl(emit, Atoms),
    { Sum is Sum0 + Weight },
    until_enough(Candidates, Enough, Sum).

emit(Atom) --> [Atom].
