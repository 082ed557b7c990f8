:- module(paribus_numerals,
          [ numeral_value/2,
            number_text/2
          ]).
:- use_module(library(lists), [append/3, member/2]).
:- set_prolog_flag(optimise, true).

/** <module> Numbers as they are written

Every number is a Prolog rational, which is an integer whenever it is whole. No value is a float, so test
with number/1. SWI-Prolog 9.0.4 may collect a variable whose last use is rational/1, which then fails.
*/

%!  numeral_value(+Codes, -Number) is semidet.
%
%   Codes spell Number without a sign: `12`, `0x1F`, `0.25` or `1r3`.

numeral_value(Codes, Number) :-
    (   whole_numeral(Codes)
    ->  number_codes(Number, Codes)
    ;   append(Before, [Mark|After], Codes),
        memberchk(Mark, `.r`)
    ->  decimal_digits(Before),
        After = [_|_],
        digits(After, 10),
        number_codes(Left, Before),
        number_codes(Right, After),
        fraction(Mark, Left, Right, After, Number)
    ).

fraction(0'., Whole, Part, Digits, Number) :-
    length(Digits, Places),
    Number is Whole + Part rdiv 10 ^ Places.
fraction(0'r, Numerator, Denominator, _, Number) :-
    Denominator > 0,
    Number is Numerator rdiv Denominator.

whole_numeral([0'0, Letter, Digit|Digits]) :-
    !,
    memberchk(Letter-Base, [0'x-16, 0'o-8, 0'b-2]),
    digits([Digit|Digits], Base).
whole_numeral(Codes) :-
    decimal_digits(Codes).

decimal_digits([0'0]) :- !.
decimal_digits([First|Digits]) :-
    First =\= 0'0,
    digits([First|Digits], 10).

digits(Codes, Base) :-
    forall(member(Code, Codes), ( code_type(Code, xdigit(Weight)), Weight < Base )).

%!  number_text(+Number, -Text:string) is det.
%
%   Text is a decimal if that ends, and else as in `400r3`.

number_text(Number, Text) :-
    rational(Number, Numerator, Denominator),
    (   Denominator =:= 1
    ->  number_string(Numerator, Text)
    ;   decimal_places(Denominator, Places)
    ->  Unit is 10 ^ Places,
        Scaled is abs(Numerator) * Unit // Denominator,
        Whole is Scaled // Unit,
        Padded is Unit + Scaled mod Unit,
        sub_string(Padded, 1, _, 0, Part),
        ( Numerator < 0 -> Sign = (-) ; Sign = '' ),
        atomics_to_string([Sign, Whole, '.', Part], Text)
    ;   atomics_to_string([Numerator, r, Denominator], Text)
    ).

decimal_places(Denominator, Places) :-
    Twos is lsb(Denominator),
    Odd is Denominator >> Twos,
    power_of_five(Odd, 0, Fives),
    Places is max(Twos, Fives).

power_of_five(1, Exponent, Exponent) :- !.
power_of_five(Number, Exponent0, Exponent) :-
    Number mod 5 =:= 0,
    Rest is Number // 5,
    Next is Exponent0 + 1,
    power_of_five(Rest, Next, Exponent).
