:- module(paribus_ground_aside, [aside/2]).
:- use_module(library(lists), [member/2]).
:- use_module(limits, [attempt/2]).
:- use_module(notices, [note_warning/3, take_notices/1]).

/** <module> Grounding that the answer did not need

An explanation also tries conditions that the question never reached. What goes wrong there is no
fault of the question, so it gives no warning and no error.
*/

:- meta_predicate aside(+, 0).

%!  aside(+Limits, :Goal) is semidet.
%
%   Runs Goal once under Limits, as in with_limits/2. Fails if it reaches one, or meets bad input.

aside(Limits, Goal) :-
    setup_call_cleanup(take_notices(Kept), attempt(Limits, Goal), restore(Kept)).

restore(Kept) :-
    take_notices(_),
    forall(member(warning(Kind, Message, Where), Kept), note_warning(Kind, Message, Where)).
