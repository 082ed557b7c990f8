:- module(paribus_linear_samples,
          [ range_sample/3,
            plainest/2,
            within/2
          ]).
:- use_module(forms, [variable_limits/3]).

/** <module> The plainest number in a range */

%!  range_sample(+Variable, +Range, -Value) is det.
%
%   Value suits the free Variable, and lies in a Range of its own axis.

range_sample(Variable, range(none, High), Value) :-
    variable_limits(Variable, Least, _),
    !,
    plainest(range(Least-0, High), Value).
range_sample(_, Range, Value) :-
    plainest(Range, Value).

%!  plainest(+Range, -Number) is det.
%
%   Of the numbers in Range, which is not empty, Number has the fewest decimal places and is then nearest to 0.

plainest(range(Number-0, Number-1), Value) :-
    !,
    Value = Number.
plainest(Range, Number) :-
    between(0, inf, Places),
    Scale is 10 ^ Places,
    nearest(Range, Scale, Number),
    within(Range, Number),
    !.

nearest(Range, _, 0) :-
    within(Range, 0),
    !.
nearest(range(Low-Side, _), Scale, Number) :-
    Low >= 0,
    !,
    ( Side == 0 -> Number is ceiling(Low * Scale) rdiv Scale ; Number is (floor(Low * Scale) + 1) rdiv Scale ).
nearest(range(_, High-Side), Scale, Number) :-
    ( Side == 1 -> Number is floor(High * Scale) rdiv Scale ; Number is (ceiling(High * Scale) - 1) rdiv Scale ).

%!  within(+Range, +Number) is semidet.
%
%   Number lies in Range.

within(range(Low, High), Number) :-
    ( Low == none -> true ; Number-0 @>= Low ),
    ( High == none -> true ; Number-0 @< High ).
