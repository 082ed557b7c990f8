:- module(paribus_looped_sums, [define_looped//3]).
:- use_module(library(apply), [exclude/3, foldl/4, foldl/5]).
:- use_module(library(lists), [append/3, max_list/2, member/2]).
:- use_module(library(pairs), [pairs_keys/2]).
:- use_module(encode, [label//3, named_atom/4]).
:- set_prolog_flag(optimise, true).

/** <module> Sums on positive loops, as rules

The solver's weight rules lie on no positive loop, so these sums become definite rules. A negative weight on F
first becomes a positive one on "F implies the sum's label", which keeps Ferraris's stable models
(Alviano, Faber and Gebser's rewriting).

An *input* is Weight-Literal, with a positive weight. A *result* is a literal, `true` or `false`.
*/

%!  define_looped(+Encoder, +Formula, +Atom)// is det.
%
%   The rules that make Atom the label of looped(Formula).

define_looped(_, true, Atom) --> [rule([Atom], [])].
define_looped(_, false, _) --> [].
define_looped(Encoder, or(Sums), Atom) --> foldl(alternative(Encoder, Atom), Sums).
define_looped(Encoder, sum(Least0, Pairs), Atom) -->
    inputs(Pairs, Atom, Inputs, Least0, Least, Encoder),
    threshold(Inputs, Least, Result, Encoder),
    derive(Atom, [Result]).

alternative(Encoder, Atom, Sum) --> define_looped(Encoder, Sum, Atom).

inputs([], _, [], Least, Least, _) --> [].
inputs([Weight-Formula|Pairs], Atom, [Size-Literal|Inputs], Least0, Least, Encoder) -->
    { Size is abs(Weight) },
    (   { Weight >= 0 }
    ->  label(Encoder, Formula, Literal), { Least1 = Least0 }
    ;   label(Encoder, implies(Formula, Atom), Literal), { Least1 is Least0 + Size }
    ),
    inputs(Pairs, Atom, Inputs, Least1, Least, Encoder).

derive(_, Body) --> { memberchk(false, Body) }, !.
derive(Atom, Body) --> { exclude(==(true), Body, Literals) }, [rule([Atom], Literals)].

%   A counter has a state for each remainder, so it suits a small bound. A large one is reached digit by digit.

threshold(Inputs, Least, Result, Encoder) -->
    { pairs_keys(Inputs, Weights), max_list([1|Weights], Heaviest), Top is msb(Heaviest), length(Inputs, Count) },
    (   { Least =< 2 * Count * (Top + 1) }
    ->  { counter(Inputs, Counter) },
        reaches(Counter, Least, Result, Encoder)
    ;   { Tare is -Least mod (1 << Top), Needed is (Least + Tare) >> Top },
        digits(0, Top, [Tare-true|Inputs], [], Counter, Encoder),
        reaches(Counter, Needed, Result, Encoder)
    ).

%   Counter counts the units of the binary digit Top. Every second unit of a digit is carried to the next.

digits(Digit, Top, Inputs, Carried, Counter, Encoder) -->
    { findall(1-Literal, ( member(Weight-Literal, Inputs), getbit(Weight, Digit) =:= 1 ), Own),
      append(Own, Carried, Units),
      counter(Units, Here) },
    (   { Digit =:= Top }
    ->  { Counter = Here }
    ;   { length(Units, Count), Half is Count // 2, findall(Even, ( between(1, Half, N), Even is 2 * N ), Evens) },
        foldl(carry(Here, Encoder), Evens, Carries),
        { Next is Digit + 1 },
        digits(Next, Top, Inputs, Carries, Counter, Encoder)
    ).

carry(Counter, Encoder, Even, 1-Result) --> reaches(Counter, Even, Result, Encoder).

%   A counter has stage(Name, Total, Input) for each input, heaviest first. Name and Total are of the inputs
%   from there on, so sums that differ only in their bounds share their rules.

counter(Inputs, Counter) :-
    msort(Inputs, Ascending),
    foldl(add_stage, Ascending, [], Counter).

add_stage(Weight-Literal, Rest, [stage(Name, Total, Weight-Literal)|Rest]) :-
    (   Rest = [stage(Before, Sum, _)|_]
    ->  true
    ;   Before = none, Sum = 0
    ),
    Total is Sum + Weight,
    variant_sha1(Before-Weight-Literal, Name).

reaches(_, Least, true, _) --> { Least =< 0 }, !.
reaches([stage(Name, Total, Weight-Literal)|Rest], Least, Atom, Encoder) -->
    { Total >= Least },
    !,
    { named_atom(Encoder, reaches(Name, Least), Atom, Age) },
    (   { Age == old }
    ->  []
    ;   { Remainder is Least - Weight },
        reaches(Rest, Remainder, With, Encoder), derive(Atom, [Literal, With]),
        reaches(Rest, Least, Without, Encoder), derive(Atom, [Without])
    ).
reaches(_, _, false, _) --> [].
