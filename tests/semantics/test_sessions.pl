:- use_module(library(plunit)).
:- use_module('../../prolog/paribus/search/session', [session_solve/4, using_sessions/4]).
:- use_module('../../prolog/paribus/semantics/default_logic', [with_session/4]).

:- begin_tests(sessions).

%   Atom 5 is the fact p & q. Atoms 1 to 4 are p, -p, q and -q.

conjunction(shape(5, [rule(5, []), rule(theory(5, and([letter(1, 2), letter(3, 4)])), [])])).

unchanged(_, Rules, Rules).

test(a_formula_gives_what_it_entails, Values == [1, 0, 1, 0, 1]) :-
    conjunction(Shape),
    with_session(Shape, [engine(prolog)], Session, session_solve(Session, [], [], Model)),
    findall(Value, ( between(1, 5, Atom), arg(Atom, Model, Value) ), Values).

test(a_formula_that_is_not_compiled_is_an_error, error(domain_error(compiled_rule, _))) :-
    conjunction(Shape),
    using_sessions(unchanged, [Shape-[engine(prolog)]], _, true).

:- end_tests(sessions).
