:- module(paribus_solve_messages, []).
:- use_module('../common/errors', []).

/** <module> The wording of the solver's messages */

:- multifile paribus_errors:wording//1.

paribus_errors:wording(clasp_missing) -->
    [ 'the clasp engine is not installed: run `pip install ''paribus[clasp]''`, or put `clasp` on \c
       the PATH (`apt install clasp`), or choose the prolog engine'-[] ].
paribus_errors:wording(clasp_not_started(Executable)) -->
    [ 'could not start clasp as ~w'-[Executable] ].
paribus_errors:wording(clasp_died(LastWords)) -->
    [ 'clasp stopped without an answer'-[] ],
    last_words(LastWords).

last_words("") --> !, [].
last_words(Line) --> [ ': ~w'-[Line] ].
