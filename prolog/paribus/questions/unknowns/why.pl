:- module(paribus_unknowns_why,
          [ unknowns_why/5,
            unknowns_why_status/3
          ]).
:- use_module('../../common/errors', [input_error/2]).
:- use_module(study, [open_unknowns/3]).

/** <module> Why, for all values or under conditions
*/

%!  unknowns_why(+KB, +Goal, +Names, +Options, -Result) is det.
%!  unknowns_why_status(+KB, +Options, -Result) is det.
%
%   Refused.

unknowns_why(KB, _, _, Options, _) :-
    unknowns_why_status(KB, Options, _).

unknowns_why_status(KB, Options, _) :-
    open_unknowns(KB, Options, Where),
    input_error(not_with_unknowns('`why`'), Where).
