:- module(paribus_kb_equations, [solved_equation/4, divides/2]).
:- use_module('../common/variables', [covered/2]).
:- use_module(spans, [fixed_factor/2]).
:- use_module(values, [evaluable/1]).
:- set_prolog_flag(optimise, true).

/** <module> Solving a linear equation for its unknown part */

%!  solved_equation(+Unknown, +Known, +Bound, -Solution) is semidet.
%
%   Known has only variables of Bound, and Unknown has others. Solution is solution(Pattern, Value,
%   Checks): Unknown = Known holds just if Pattern, which is no operation, equals the expression
%   Value, and each of Checks holds. As in clingo an equation between integers has only whole solutions,
%   so a check is divides(Factor, Product), which a Product that is a fraction passes.

solved_equation(Unknown, Known, _, Solution) :-
    \+ evaluable(Unknown),
    !,
    Solution = solution(Unknown, Known, []).
solved_equation(Unknown, Known, Bound, solution(Pattern, Value, Checks)) :-
    \+ subsumes_term('$range'(_, _), Known),
    inverse(Unknown, Known, Bound, Inner, Result, Checks, Rest),
    solved_equation(Inner, Result, Bound, solution(Pattern, Value, Rest)),
    !.

inverse('$op'(-, A), Result, _, A, '$op'(-, Result)) --> [].
inverse('$op'(-, A, B), Result, Bound, A, '$op'(+, Result, B)) --> { covered(B, Bound) }.
inverse('$op'(-, A, B), Result, Bound, B, '$op'(-, A, Result)) --> { covered(A, Bound) }.
inverse('$op'(+, A, B), Result, Bound, Inner, '$op'(-, Result, Term)) -->
    { either_way(A, B, Term, Inner), covered(Term, Bound) }.
inverse('$op'(exact, A, B), Result, _, A, '$op'(*, Result, B)) --> { fixed_factor(B, Divisor), Divisor =\= 0 }.
inverse('$op'(*, A, B), Result, _, Inner, '$op'(exact, Result, Factor)) -->
    { either_way(A, B, Factor, Inner), ground(Factor), \+ fixed_factor(Factor, 0) },
    ( { fixed_factor(Factor, Number), \+ integer(Number) } -> [] ; [divides(Factor, Result)] ).

either_way(A, B, A, B).
either_way(A, B, B, A).

%!  divides(+Factor, +Product) is semidet.
%
%   Fails just if both values are integers, and Product is no multiple of Factor.

divides(Factor, Product) :-
    (   integer(Factor), integer(Product)
    ->  Factor =\= 0, Product rem Factor =:= 0
    ;   true
    ).
