:- module(paribus_linear_forms,
          [ constant_form/2,
            variable_form/2,
            form_sum/3,
            form_difference/3,
            form_scaled/3,
            form_shifted/3,
            whole_form/1,
            whole_terms/1,
            primitive_terms/3,
            step_form/3,
            form_variable/2,
            form_substituted/3,
            form_value/3,
            variable_limits/3
          ]).
:- use_module(library(apply), [foldl/4, maplist/2, maplist/3]).
:- use_module(library(assoc), [get_assoc/3]).
:- use_module(library(lists), [member/2]).
:- use_module(steps, [day_number/2, numbered_day/2, step_value/3]).
:- set_prolog_flag(optimise, true).

/** <module> Linear forms

A *form* is linear(Constant, Terms), where Terms is an ordered list of Variable-Coefficient without zeros.
Everything is ground, so forms can be stored and compared. A *variable* is one of

  | decimal(Name)        | any rational number |
  | integer(Name)        | |
  | date(Name)           | the number of a day in the years 1 to 9999 |
  | choice(Name, Count)  | an integer from 1 to Count, whose order means nothing |
  | step(Function, Form) | the integer that a function of steps.pl gives for Form |
  | step(since(Unit, From), To) | the months or years completed between two forms, only to be compared with a constant |

All but the steps are *free*. A *point* is an assoc from free variables to their values. One that it lacks
has its least surprising value: 0, or the first choice.
*/

:- meta_predicate form_substituted(2, +, -).

%!  constant_form(?Number, ?Form) is semidet.
%!  variable_form(?Variable, ?Form) is semidet.
%
%   Form is just that number, or just that variable.

constant_form(Number, linear(Number, [])).
variable_form(Variable, linear(0, [Variable-1])).

%!  form_sum(+A, +B, -Sum) is det.
%!  form_difference(+A, +B, -Difference) is det.
%!  form_scaled(+Factor, +Form, -Scaled) is det.
%!  form_shifted(+Number, +Form, -Shifted) is det.
%
%   Arithmetic on forms.

form_sum(linear(A, As), linear(B, Bs), linear(C, Cs)) :-
    C is A + B,
    merged(As, Bs, Cs).

merged([], Terms, Terms) :- !.
merged(Terms, [], Terms) :- !.
merged([X-A|As], [Y-B|Bs], Terms) :-
    compare(Order, X, Y),
    (   Order == (<)
    ->  Terms = [X-A|Rest], merged(As, [Y-B|Bs], Rest)
    ;   Order == (>)
    ->  Terms = [Y-B|Rest], merged([X-A|As], Bs, Rest)
    ;   C is A + B,
        ( C =:= 0 -> Terms = Rest ; Terms = [X-C|Rest] ),
        merged(As, Bs, Rest)
    ).

form_difference(A, B, Difference) :-
    form_scaled(-1, B, Negated),
    form_sum(A, Negated, Difference).

form_scaled(0, _, linear(0, [])) :- !.
form_scaled(Factor, linear(Constant0, Terms0), linear(Constant, Terms)) :-
    Constant is Factor * Constant0,
    maplist(term_scaled(Factor), Terms0, Terms).

term_scaled(Factor, Variable-A, Variable-B) :-
    B is Factor * A.

form_shifted(Number, linear(Constant0, Terms), linear(Constant, Terms)) :-
    Constant is Constant0 + Number.

%!  whole_form(+Form) is semidet.
%!  whole_terms(+Terms) is semidet.
%
%   The value is an integer at every point.

whole_form(linear(Constant, Terms)) :-
    integer(Constant),
    whole_terms(Terms).

whole_terms(Terms) :-
    maplist(whole_term, Terms).

whole_term(Variable-Coefficient) :-
    integer(Coefficient),
    Variable \= decimal(_).

%!  primitive_terms(+Terms, -Factor, -Primitive) is det.
%
%   Primitive is Terms times Factor. Its coefficients are integers without a common divisor, the first positive.

primitive_terms([Variable-Coefficient], Factor, [Variable-1]) :-
    !,
    Factor is 1 rdiv Coefficient.
primitive_terms(Terms, Factor, Primitive) :-
    foldl(common_measure, Terms, 0-1, Divisor-Multiple),
    Terms = [_-First|_],
    Factor is sign(First) * Multiple rdiv Divisor,
    maplist(term_scaled(Factor), Terms, Primitive).

common_measure(_-Coefficient, Divisor0-Multiple0, Divisor-Multiple) :-
    Divisor is gcd(Divisor0, numerator(Coefficient)),
    Multiple is lcm(Multiple0, denominator(Coefficient)).

%!  step_form(+Function, +Argument, -Form) is det.
%
%   Form is the value of Function for the form Argument.

step_form(since(Unit, From), To, Form) :-
    !,
    (   From = linear(Day, [])
    ->  numbered_day(Day, Date), step_form(periods(Unit, Date), To, Form)
    ;   To = linear(_, [])
    ->  step_form(since(Unit, To), From, Backwards), form_scaled(-1, Backwards, Form)
    ;   variable_form(step(since(Unit, From), To), Form)
    ).
step_form(Function, linear(Number, []), Form) :-
    !,
    step_value(Function, Number, Value),
    constant_form(Value, Form).
step_form(Function, Argument, Form) :-
    (   atom(Function), whole_form(Argument)
    ->  Form = Argument
    ;   variable_form(step(Function, Argument), Form)
    ).

%!  form_variable(+Form, -Variable) is nondet.
%
%   The free Variable occurs in Form, perhaps more than once.

form_variable(linear(_, Terms), Variable) :-
    member(Own-_, Terms),
    (   Own = step(Function, Argument)
    ->  ( form_variable(Argument, Variable) ; Function = since(_, From), form_variable(From, Variable) )
    ;   Variable = Own
    ).

%!  form_substituted(:Replace, +Form0, -Form) is det.
%
%   Puts New for each free Variable with call(Replace, Variable, New).

form_substituted(Replace, linear(Constant, Terms), Form) :-
    foldl(add_substituted(Replace), Terms, linear(Constant, []), Form).

add_substituted(Replace, Variable-Coefficient, Form0, Form) :-
    (   Variable = step(Function0, Argument0)
    ->  function_substituted(Function0, Replace, Function),
        form_substituted(Replace, Argument0, Argument),
        step_form(Function, Argument, New)
    ;   call(Replace, Variable, Found)
    ->  New = Found
    ;   variable_form(Variable, New)
    ),
    form_scaled(Coefficient, New, Scaled),
    form_sum(Form0, Scaled, Form).

function_substituted(since(Unit, From0), Replace, since(Unit, From)) :- !, form_substituted(Replace, From0, From).
function_substituted(Function, _, Function).

%!  form_value(+Point, +Form, -Number) is det.
%
%   Number is the value of Form at Point.

form_value(Point, linear(Constant, Terms), Number) :-
    foldl(add_value(Point), Terms, Constant, Number).

add_value(Point, Variable-Coefficient, Sum0, Sum) :-
    variable_value(Variable, Point, Value),
    Sum is Sum0 + Coefficient * Value.

variable_value(step(since(Unit, From), To), Point, Value) :-
    !,
    form_value(Point, From, Day),
    numbered_day(Day, Date),
    variable_value(step(periods(Unit, Date), To), Point, Value).
variable_value(step(Function, Argument), Point, Value) :-
    !,
    form_value(Point, Argument, Number),
    step_value(Function, Number, Value).
variable_value(Variable, Point, Value) :- get_assoc(Variable, Point, Found), !, Value = Found.
variable_value(choice(_, _), _, Value) :- !, Value = 1.
variable_value(_, _, 0).

%!  variable_limits(+Variable, -Least, -Greatest) is semidet.
%
%   The kind of Variable confines it to these integers.

variable_limits(choice(_, Count), 1, Count).
variable_limits(date(_), Least, Greatest) :-
    day_number(date(1, 1, 1), Least),
    day_number(date(9999, 12, 31), Greatest).
