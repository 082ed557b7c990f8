:- module(paribus_kb_dates,
          [ existing_date/1,
            date_shaped/1,
            date_difference/4,
            date_sum/4
          ]).
:- set_prolog_flag(optimise, true).

/** <module> The calendar

A date is date(Year, Month, Day) in the Gregorian calendar, continued backwards. A unit is `days`,
`months` or `years`.
*/

%!  date_shaped(@Value) is semidet.
%
%   Value is a term date/3, whether or not there is such a day.

date_shaped(Value) :-
    compound(Value),
    compound_name_arity(Value, date, 3).

%!  existing_date(+Value) is semidet.
%
%   Value is a day of the calendar.

existing_date(date(Year, Month, Day)) :-
    integer(Year), integer(Month), integer(Day),
    Month >= 1, Month =< 12, Day >= 1,
    (   Day =< 28
    ->  true
    ;   month_length(Year, Month, Length),
        Day =< Length
    ).

month_length(Year, 2, Length) :-
    !,
    ( leap_year(Year) -> Length = 29 ; Length = 28 ).
month_length(_, Month, Length) :-
    arg(Month, days(31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31), Length).

leap_year(Year) :-
    Year mod 4 =:= 0,
    ( Year mod 100 =\= 0 -> true ; Year mod 400 =:= 0 ).

%!  date_difference(+Unit, +From, +To, -Count) is det.
%
%   Count periods are completed between two existing dates. Swapping them changes only the sign.

date_difference(days, From, To, Count) :-
    day_number(From, First),
    day_number(To, Last),
    Count is Last - First.
date_difference(months, From, To, Count) :-
    completed_months(From, To, Count).
date_difference(years, From, To, Count) :-
    completed_months(From, To, Months),
    Count is Months // 12.

completed_months(date(Year0, Month0, Day0), date(Year, Month, Day), Count) :-
    Begun is (Year - Year0) * 12 + Month - Month0,
    (   Begun > 0, Day < Day0
    ->  Count is Begun - 1
    ;   Begun < 0, Day > Day0
    ->  Count is Begun + 1
    ;   Count = Begun
    ).

%!  date_sum(+Unit, +Date, +Count, -Later) is det.
%
%   Later is Count periods after an existing Date, or the last day of a month that is too short for that.

date_sum(days, Date, Count, Later) :-
    day_number(Date, First),
    Last is First + Count,
    numbered_day(Last, Later).
date_sum(months, date(Year0, Month0, Day0), Count, date(Year, Month, Day)) :-
    Months is Year0 * 12 + Month0 - 1 + Count,
    Year is Months div 12,
    Month is Months mod 12 + 1,
    month_length(Year, Month, Length),
    Day is min(Day0, Length).
date_sum(years, Date, Count, Later) :-
    Months is Count * 12,
    date_sum(months, Date, Months, Later).

%   Days count from 1 March of the year 0. In years that start in March the leap day comes last,
%   and every five months have 153 days.

day_number(date(Year, Month, Day), Number) :-
    Months is Year * 12 + Month - 3,
    Years is Months div 12,
    days_before_year(Years, Before),
    Number is Before + (153 * (Months mod 12) + 2) // 5 + Day - 1.

days_before_year(Years, Days) :-
    Days is 365 * Years + Years div 4 - Years div 100 + Years div 400.

numbered_day(Number, date(Year, Month, Day)) :-
    Latest is (Number + 2) * 400 div 146097,
    year_of_day(Latest, Number, Years, Into),
    Months is (5 * Into + 2) // 153,
    Day is Into - (153 * Months + 2) // 5 + 1,
    Year is Years + (Months + 2) // 12,
    Month is (Months + 2) mod 12 + 1.

year_of_day(Latest, Number, Years, Into) :-
    days_before_year(Latest, Before),
    (   Before =< Number
    ->  Years = Latest,
        Into is Number - Before
    ;   Earlier is Latest - 1,
        year_of_day(Earlier, Number, Years, Into)
    ).
