:- module(paribus_variables,
          [ has_variable/2,
            variables_except/3,
            variables_among/3,
            covered/2
          ]).
:- use_module(library(apply), [exclude/3, include/3]).

/** <module> Lists of variables as sets */

%!  has_variable(+Variables, @Variable) is semidet.
%
%   Variable itself is in Variables. Nothing is unified.

has_variable([First|Rest], Variable) :-
    (   First == Variable
    ->  true
    ;   has_variable(Rest, Variable)
    ).

%!  variables_except(@Term, +Known, -Variables) is det.
%
%   The variables of Term that are not in Known.

variables_except(Term, Known, Variables) :-
    term_variables(Term, All),
    exclude(has_variable(Known), All, Variables).

%!  variables_among(@Term, +Known, -Variables) is det.
%
%   The variables of Term that are in Known.

variables_among(Term, Known, Variables) :-
    term_variables(Term, All),
    include(has_variable(Known), All, Variables).

%!  covered(@Term, +Known) is semidet.
%
%   Every variable of Term is in Known.

covered(Term, Known) :-
    variables_except(Term, Known, []).
