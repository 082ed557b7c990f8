:- module(paribus_nesting,
          [ deeper/3,
            check_nesting/2
          ]).
:- use_module('../common/errors', [limit_error/2]).
:- set_prolog_flag(optimise, true).

/** <module> The limit on nesting

SWI-Prolog reads, writes and asserts terms by recursion in C, and runs out of C stack
beyond some 10,000 levels. The readers stay well below that.
*/

nesting_limit(5000).

%!  deeper(+Depth0, +Where, -Depth) is det.
%
%   Depth is one level further down. Throws if that is beyond the limit.

deeper(Depth0, Where, Depth) :-
    Depth is Depth0 + 1,
    nesting_limit(Limit),
    (   Depth =< Limit
    ->  true
    ;   limit_error(nested_too_deeply(Limit), Where)
    ).

%!  check_nesting(@Term, +Where) is det.
%
%   Operators nest without brackets, so whole terms are checked too. Going along a list,
%   a conjunction or a disjunction is not going down. Term has no cycle.

check_nesting(Term, Where) :-
    check_nesting(Term, -10, Where).        % room for the statement around a term

check_nesting(Term, Depth0, Where) :-
    (   \+ compound(Term)
    ->  true
    ;   sequence(Term, First, Rest)
    ->  deeper(Depth0, Where, Depth),
        check_nesting(First, Depth, Where),
        check_nesting(Rest, Depth0, Where)
    ;   deeper(Depth0, Where, Depth),
        compound_name_arguments(Term, _, Arguments),
        check_each(Arguments, Depth, Where)
    ).

check_each([], _, _).
check_each([Term|Terms], Depth, Where) :-
    check_nesting(Term, Depth, Where),
    check_each(Terms, Depth, Where).

sequence([A|B], A, B).
sequence((A, B), A, B).
sequence((A ; B), A, B).
sequence('|'(A, B), A, B).
sequence(&(A, B), A, B).
sequence(and(A, B), A, B).
sequence(or(A, B), A, B).
sequence(conj(A, B), A, B).
sequence(disj(A, B), A, B).
