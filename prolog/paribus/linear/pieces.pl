:- module(paribus_linear_pieces, [ranges_below/4]).
:- use_module(library(apply), [convlist/3, foldl/4]).
:- use_module(library(lists), [append/3]).
:- use_module(library(solution_sequences), [limit/2]).
:- use_module(forms, [form_variable/2]).
:- use_module(steps, [step_envelope/4, step_threshold/3, step_value/3]).
:- set_prolog_flag(optimise, true).

/** <module> Sums of rounded amounts in one unknown

Net pay is gross pay less several rounded deductions. Such a form stays near a straight line, so its sign is in doubt
only in a narrow window, where it has a few linear *pieces*. That turns a comparison of it into bounds on the unknown.

A *line* is Slope-Constant. Cuts are as in steps.pl, and ranges as in diagrams.pl.
*/

most_pieces(500).

%   More ranges than this read worse than the comparison itself.
most_ranges(4).

%!  ranges_below(+Form, +Side, -Variable, -Ranges) is semidet.
%
%   Form lies below the cut 0-Side just where its only free Variable is in one of Ranges. Fails if Form has
%   other steps than rounding, or if there would be too many ranges.

ranges_below(Form, Side, Variable, Ranges) :-
    setof(Free, form_variable(Form, Free), [Variable]),
    envelope(Form, envelope(Slope, Least, Greatest)),
    Slope =\= 0,
    First is min(-Least rdiv Slope, -Greatest rdiv Slope),
    Last is max(-Least rdiv Slope, -Greatest rdiv Slope),
    most_pieces(Enough),
    findall(Piece, limit(Enough, piece(Form, range(First-0, Last-1), Piece)), Pieces),
    \+ length(Pieces, Enough),
    convlist(part_below(Side), Pieces, Parts),
    msort(Parts, Rising),
    with_outside(Slope, First-0, Last-1, Rising, All),
    joined(All, Ranges),
    length(Ranges, Count),
    most_ranges(Most),
    Count =< Most.

%   The form less Slope times its variable lies between Least and Greatest.

envelope(linear(Constant, Terms), Envelope) :-
    foldl(add_envelope, Terms, envelope(0, Constant, Constant), Envelope).

add_envelope(Variable-Factor, envelope(Slope0, Least0, Greatest0), envelope(Slope, Least, Greatest)) :-
    variable_envelope(Variable, envelope(Own, Low, High)),
    Slope is Slope0 + Factor * Own,
    Least is Least0 + min(Factor * Low, Factor * High),
    Greatest is Greatest0 + max(Factor * Low, Factor * High).

variable_envelope(step(Rounding, Argument), envelope(Slope, Least, Greatest)) :-
    !,
    atom(Rounding),
    envelope(Argument, envelope(Slope, Low, High)),
    step_envelope(Rounding, 1, Down, Up),
    Least is Low + Down,
    Greatest is High + Up.
variable_envelope(_, envelope(1, 0, 0)).

%   A piece is Range-Line. The ranges of the solutions divide Window.

piece(linear(Constant, Terms), Window, Piece) :-
    foldl(add_piece, Terms, Window-(0-Constant), Piece).

add_piece(Variable-Factor, Range0-(Slope0-Constant0), Range-(Slope-Constant)) :-
    variable_piece(Variable, Range0, Range-(OwnSlope-OwnConstant)),
    Slope is Slope0 + Factor * OwnSlope,
    Constant is Constant0 + Factor * OwnConstant.

variable_piece(step(Rounding, Argument), Window, Range-(0-Value)) :-
    !,
    piece(Argument, Window, Outer-Line),
    rounded_value(Rounding, Line, Outer, Value),
    Before is Value - 1,
    step_threshold(Rounding, Before, Low),
    step_threshold(Rounding, Value, High),
    narrowed(above, Line, Low, Outer, Upper),
    narrowed(below, Line, High, Upper, Range).
variable_piece(_, Window, Window-(1-0)).

rounded_value(Rounding, Slope-Constant, range(First-_, Last-_), Value) :-
    Low is Constant + min(Slope * First, Slope * Last),
    High is Constant + max(Slope * First, Slope * Last),
    step_value(Rounding, Low, Least),
    step_value(Rounding, High, Greatest),
    between(Least, Greatest, Value).

part_below(Side, Range-Line, Part) :-
    narrowed(below, Line, 0-Side, Range, Part).

%   Range is the part of Range0 in which the line is `below` or `above` the cut. Fails if there is none.

narrowed(Where, 0-Constant, Cut, Range, Range) :-
    !,
    (   Constant-0 @< Cut
    ->  Where == below
    ;   Where == above
    ).
narrowed(Where, Slope-Constant, Limit-Side, Range0, range(Low, High)) :-
    Crossing is (Limit - Constant) rdiv Slope,
    (   Slope > 0
    ->  clipped(Where, Crossing-Side, Range0, range(Low, High))
    ;   opposite(Where, Mirrored),
        Other is 1 - Side,
        clipped(Mirrored, Crossing-Other, Range0, range(Low, High))
    ),
    Low @< High.

opposite(below, above).
opposite(above, below).

clipped(below, Cut, range(Low, High0), range(Low, High)) :- msort([Cut, High0], [High, _]).
clipped(above, Cut, range(Low0, High), range(Low, High)) :- msort([Cut, Low0], [_, Low]).

with_outside(Slope, Start, _, Inside, [range(none, Start)|Inside]) :-
    Slope > 0,
    !.
with_outside(_, _, End, Inside, Ranges) :-
    append(Inside, [range(End, none)], Ranges).

joined([range(Low, Cut), range(Cut, High)|Ranges], Joined) :-
    !,
    joined([range(Low, High)|Ranges], Joined).
joined([Range|Ranges], [Range|Joined]) :-
    joined(Ranges, Joined).
joined([], []).
