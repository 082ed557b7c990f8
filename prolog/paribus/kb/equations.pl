:- module(paribus_kb_equations, [solved_equation/4]).
:- use_module('../common/variables', [covered/2]).
:- use_module(spans, [fixed_factor/2]).
:- use_module(values, [evaluable/1]).

/** <module> Solving a linear equation for its unknown part */

%!  solved_equation(+Unknown, +Known, +Bound, -Solution) is semidet.
%
%   Known has only variables of Bound, and Unknown has others. Solution is solution(Pattern, Value,
%   Remainders): Unknown = Known holds just if Pattern, which is no operation, equals the expression
%   Value, and each of the expressions Remainders is 0.

solved_equation(Unknown, Known, _, Solution) :-
    \+ evaluable(Unknown),
    !,
    Solution = solution(Unknown, Known, []).
solved_equation(Unknown, Known, Bound, solution(Pattern, Value, Remainders)) :-
    \+ subsumes_term('$range'(_, _), Known),
    inverse(Unknown, Known, Bound, Inner, Result, Remainders, Rest),
    solved_equation(Inner, Result, Bound, solution(Pattern, Value, Rest)),
    !.

inverse('$op'(-, A), Result, _, A, '$op'(-, Result)) --> [].
inverse('$op'(-, A, B), Result, Bound, A, '$op'(+, Result, B)) --> { covered(B, Bound) }.
inverse('$op'(-, A, B), Result, Bound, B, '$op'(-, A, Result)) --> { covered(A, Bound) }.
inverse('$op'(+, A, B), Result, Bound, Inner, '$op'(-, Result, Term)) -->
    { either_way(A, B, Term, Inner), covered(Term, Bound) }.
inverse('$op'(*, A, B), Result, _, Inner, '$op'(/, Result, Factor)) -->
    { either_way(A, B, Factor, Inner), ground(Factor), \+ fixed_factor(Factor, 0) },
    ['$op'(\, Result, Factor)].

either_way(A, B, A, B).
either_way(A, B, B, A).
