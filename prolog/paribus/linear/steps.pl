:- module(paribus_linear_steps,
          [ step_value/3,
            step_threshold/3,
            step_envelope/4,
            day_number/2,
            numbered_day/2
          ]).
:- use_module('../kb/dates', [date_difference/4, date_sum/4]).
:- set_prolog_flag(optimise, true).

/** <module> Step functions

Each gives an integer, never falls, and has no upper or lower limit. So a bound on its value is a bound on its argument.

  | floor, ceil, round     | a number to an integer |
  | periods(Unit, Date)    | a day to the months or years that are completed from Date to it |
  | later(Unit, Count)     | a day to the one Count months or years later |
  | completes(Unit, Count) | a day to the first on which Count > 0 months or years are completed since |
  | after(Unit, Date)      | an integer to the day so many months or years after Date |

A *cut* is Number-Side. What lies *below* it is less than Number if Side is 0, and at most Number if Side is 1.
The standard order of terms puts cuts in their order.
*/

%!  day_number(+Date, -Number) is det.
%!  numbered_day(+Number, -Date) is det.
%
%   Days count from the start of 2000, so that small numbers are plausible dates.

day_number(Date, Number) :- date_difference(days, date(2000, 1, 1), Date, Number).
numbered_day(Number, Date) :- date_sum(days, date(2000, 1, 1), Number, Date).

%!  step_value(+Function, +Argument, -Value) is det.
%
%   Applies Function to a number.

step_value(floor, Number, Value) :- Value is floor(Number).
step_value(ceil, Number, Value) :- Value is ceiling(Number).
step_value(round, Number, Value) :- Value is round(Number).
step_value(periods(Unit, From), Day, Count) :-
    numbered_day(Day, To),
    date_difference(Unit, From, To, Count).
step_value(later(Unit, Count), Day, Value) :-
    numbered_day(Day, Date),
    step_value(after(Unit, Date), Count, Value).
step_value(completes(Unit, Count), Day, Value) :-
    step_value(later(Unit, Count), Day, Later),
    numbered_day(Day, Date),
    step_value(periods(Unit, Date), Later, Completed),
    Value is Later + Count - Completed.
step_value(after(Unit, Date), Count, Value) :-
    date_sum(Unit, Date, Count, Later),
    day_number(Later, Value).

%!  step_threshold(+Function, +Most:integer, -Cut) is det.
%
%   The value is at most Most just for the arguments below Cut.

step_threshold(floor, Most, Next-0) :- !, Next is Most + 1.
step_threshold(ceil, Most, Most-1) :- !.
step_threshold(round, Most, Half-Side) :-
    !,
    Half is Most + 1 rdiv 2,
    ( Most >= 0 -> Side = 0 ; Side = 1 ).
step_threshold(Function, Most, Last-1) :-
    step_envelope(Function, Slope, Least, Greatest),
    Low is floor((Most - Greatest) rdiv Slope),
    High is ceiling((Most + 1 - Least) rdiv Slope),
    last_within(Function, Most, Low, High, Last).

last_within(_, _, Low, High, Low) :-
    High - Low =< 1,
    !.
last_within(Function, Most, Low, High, Last) :-
    Middle is (Low + High) div 2,
    step_value(Function, Middle, Value),
    (   Value =< Most
    ->  last_within(Function, Most, Middle, High, Last)
    ;   last_within(Function, Most, Low, Middle, Last)
    ).

%!  step_envelope(+Function, -Slope, -Least, -Greatest) is det.
%
%   The value less Slope times the argument lies between Least and Greatest. No day of the calendar is
%   as much as 4 days from where months of the mean length would put it.

step_envelope(floor, 1, -1, 0).
step_envelope(ceil, 1, 0, 1).
step_envelope(round, 1, Least, Greatest) :- Least is -1 rdiv 2, Greatest is 1 rdiv 2.
step_envelope(periods(Unit, From), Slope, Least, Greatest) :-
    mean_days(Unit, Days),
    day_number(From, Start),
    Slope is 1 rdiv Days,
    Least is -(Start + 8) * Slope - 1,
    Greatest is -(Start - 8) * Slope + 1.
step_envelope(later(Unit, Count), 1, Least, Greatest) :-
    mean_days(Unit, Days),
    Least is ceiling(Count * Days) - 8,
    Greatest is floor(Count * Days) + 8.
step_envelope(completes(Unit, Count), Slope, Least, Greatest) :-
    step_envelope(later(Unit, Count), Slope, Least, Greatest).
step_envelope(after(Unit, Date), Days, Least, Greatest) :-
    mean_days(Unit, Days),
    day_number(Date, Start),
    Least is Start - 8,
    Greatest is Start + 8.

mean_days(years, Days) :- Days is 146097 rdiv 400.
mean_days(months, Days) :- Days is 146097 rdiv 4800.
