:- module(test_trace, []).

/** <module> The trace, against the executions printed in Satoh and Iwayama's paper */

:- use_module(library(plunit)).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [append/3, last/2, member/2]).
:- use_module('../../prolog/paribus/common/errors', [message_text/2]).
:- use_module('../../prolog/paribus/kb/store', [store_create/1, store_destroy/1, store_read/3]).
:- use_module('../../prolog/paribus/questions/trace', [trace/3]).

steps(Text, Steps) :-
    setup_call_cleanup(store_create(traced),
                       ( store_read(traced, [text(traced, Text)], _),
                         findall(Step, trace(traced, [], item(Step)), Steps)
                       ),
                       store_destroy(traced)).

of_kind(Kind, Steps, Step) :-
    member(Step, Steps),
    get_dict(step, Step, Kind).

set(Key, Step, Atoms) :-
    get_dict(Key, Step, Leaves),
    maplist(arg(1), Leaves, Found),
    msort(Found, Atoms).

% Each propagation as Case-RuleNumber-Set-Atom.
propagations(Steps, Found) :-
    findall(Case-Number-Set-Atom,
            ( of_kind(propagate, Steps, Step), _{case: Case, number: Number, set: Set, atom: term(Atom)} :< Step ),
            Found).

% Each execution as the rules selected, how it ends, and its last sets.
executions(Steps, Executions) :-
    phrase(executions_from(Steps, []), Executions).

executions_from([], _) --> [].
executions_from([Step|Steps], Path0) -->
    { _{step: Kind, depth: Depth} :< Step },
    (   { Kind == select }
    ->  { Above is Depth - 1, length(Kept, Above), append(Kept, _, Path0),
          get_dict(number, Step, Number), append(Kept, [Number], Path)
        }
    ;   { Path = Path0 },
        ( { memberchk(Kind, [model, fail]) } -> { set(in, Step, In), set(out, Step, Out) }, [Path-Kind-In-Out] ; [] )
    ),
    executions_from(Steps, Path).

ground_rules(Steps, Lines) :-
    findall(Line, ( of_kind(rule, Steps, Step), get_dict(text, Step, message(Message)), message_text(Message, Line) ), Lines).

:- begin_tests(trace).

test(example_3, Found-Executions == [4-3-out-p, 1-2-in-q]-[[]-model-[q]-[p]]) :-
    steps("p :- not q.\nq :- not p.\n:- p.", Steps),
    propagations(Steps, Found),
    executions(Steps, Executions).

test(example_4, Found-Executions == [4-4-out-p, 2-1-out-q, 1-2-in-r]-[[]-model-[r]-[p, q]]) :-
    steps("p :- q.\nr :- not q.\nq :- not r.\n:- p.", Steps),
    propagations(Steps, Found),
    executions(Steps, Executions).

test(example_5, Executions == [ [5]-model-[a, not_b, q]-[b, not_a],
                                [6, 7]-model-[b, not_a, p]-[a, not_b, q],
                                [6, 8]-fail-[not_a, not_b]-[a, b],
                                [7]-model-[b, not_a, p]-[a, not_b, q],
                                [8, 5]-model-[a, not_b, q]-[b, not_a],
                                [8, 6]-fail-[not_a, not_b]-[a, b]
                              ]) :-
    steps("#abducible a.\n#abducible b.\np :- b.\nq :- a.\n:- q, b.\n:- not q, not b.", Steps),
    executions(Steps, Executions).

test(failure, [ forall(member(Text-Keys, [ "p.\n:- p."-_{reason: case, number: 1, case: 3},
                                           ":- ."-_{reason: case, number: 1, case: 5},
                                           ":- not p."-_{reason: constraint, number: 1},
                                           "p :- not q. q :- p."-_{reason: case, number: 2, case: 3}
                                         ])),
                true(Keys :< Last)
              ]) :-
    steps(Text, Steps),
    last(Steps, Last).

test(nothing_is_simplified, Lines == ["(1) b(1).", "(2) b(2).", "(3) p :- q, not r.", "(4) f(2) :- b(2), not -f(2)."]) :-
    steps("b(1..2).\np :- q, not r.\nf(X) :- b(X), X > 1, not -f(X).", Steps),
    ground_rules(Steps, Lines).

test(not_normal, [ forall(member(Text, ["a | b.", "{ a }.", "#assume a.", "a :- not not a.", "a \\/ b."])),
                   throws(error(paribus(input, _), at(traced, 1, 1)))
                 ]) :-
    steps(Text, _).

test(too_large, [ forall(member(Text, ["n(1..1000).", "n(0). n(X+1) :- n(X).", "n(2). n(X*X) :- n(X).",
                                       "n(a). n(f(X,X)) :- n(X)."])),
                  throws(error(paribus(limit, too_large_to_trace(_)), _))
                ]) :-
    steps(Text, _).

:- end_tests(trace).
