:- module(paribus_session,
          [ with_session/4,
            with_sessions/3,
            with_kept_session/4,
            session_shape/2,
            session_property/2,
            session_modals/2,
            session_memo/4,
            session_label/3,
            session_switch/3,
            session_forbid/2,
            session_solve/4,
            session_minimal_set/3,
            negative/2,
            forbidding/4,
            satisfiable_among/4
          ]).
:- use_module(library(apply), [foldl/4, maplist/2, maplist/3, maplist/4, partition/4]).
:- use_module(library(lists), [append/3, member/2, reverse/2]).
:- use_module(library(option), [option/2, option/3]).
:- use_module(library(pairs), [group_pairs_by_key/2, pairs_values/2]).
:- use_module('../solve/solver',
              [solver_add/3, solver_close/1, solver_minimal_set/4, solver_new/2, solver_solve/4]).
:- use_module(encode, [encode_rule//2, encoder_count/2, encoder_new/2, fresh_atom/2, label//3]).
:- use_module('../semantics/default_logic', [theory_rules/3]).
:- use_module(truth, [holds/2]).

/** <module> A solver loaded with one shape, and kept for a series of calls

A session changes in place, also across backtracking, and must not be copied. Its options are
the solver's, and

  | abducibles(fixed) | abducibles are hypotheses like assumptions, not free choices |
  | epistemic(true)   | the program has a modality, if not in this part |
  | levels(Levels)    | the literals to maximise, in place of the assumptions |
  | wanted(Formula)   | a filter on the models, applied after maximising |
  | clash(Atom)       | an inconsistency derives Atom and removes no model |

A *switch* is a free atom that turns some constraints on, for the calls that assume it.
*/

:- meta_predicate
    with_session(+, +, -, 0),
    with_sessions(+, -, 0),
    with_kept_session(+, +, -, 0),
    session_memo(+, +, 1, -),
    forbidding(+, +, -, 0),
    satisfiable_among(+, 3, +, -).

%!  with_session(+Shape, +Options, -Session, :Goal) is semidet.

with_session(Shape, Options, Session, Goal) :-
    once(with_sessions([Shape-Options], [Session], Goal)).

%!  with_sessions(+Requests, -Sessions, :Goal) is nondet.
%
%   A session for each Shape-Options, open for as long as Goal has solutions.

with_sessions(Requests, Sessions, Goal) :-
    setup_call_cleanup(maplist(new_solver, Requests, Solvers),
                       ( once(maplist(load_request, Requests, Solvers, Sessions)), Goal ),
                       maplist(solver_close, Solvers)).

new_solver(_-Options, Solver) :-
    solver_new(Options, Solver).

load_request(Shape-Options, Solver, Session) :-
    load(Shape, Solver, Options, Session).

%!  with_kept_session(+Shape, +Options, -Session, :Goal) is semidet.
%
%   As with_session/4, but the last large session of this thread, with all that it has
%   learnt, serves the next question about the same shape.

with_kept_session(Shape, Options, Session, Goal) :-
    Shape = shape(Count, _),
    (   Count < 100
    ->  with_session(Shape, Options, Session, Goal)
    ;   variant_sha1(Shape-Options, Hash),
        ( nb_current(paribus_session, kept(Old, Kept)) -> true ; Old = none ),
        nb_setval(paribus_session, none),
        (   Old == Hash
        ->  Session = Kept, arg(1, Kept, Solver), Load = true
        ;   ( Old == none -> true ; arg(1, Kept, Stale), solver_close(Stale) ),
            solver_new(Options, Solver), Load = load(Shape, Solver, Options, Session)
        ),
        catch(( once(Load), ( Goal -> Succeeded = true ; Succeeded = false ) ),
              Error,
              ( solver_close(Solver), throw(Error) )),
        ( session_modals(Session, []) -> nb_linkval(paribus_session, kept(Hash, Session)) ; solver_close(Solver) ),
        Succeeded == true
    ).

load(Shape, Solver, Options, Session) :-
    Shape = shape(Count, Rules0),
    encoder_new(Count, Encoder0),
    properties(Rules0, Options, Properties0),
    duplicate_term(data(Encoder0, Shape, Properties0, []), Data),
    trie_new(Memo),
    Session = session(Solver, Memo, Data),
    arg(1, Data, Encoder),
    theory_rules(Encoder, Rules0, Closure),
    append(Rules0, Closure, Rules1),
    ( option(clash(Atom), Options) -> maplist(tolerant(Atom), Rules1, Rules) ; Rules = Rules1 ),
    phrase(foldl(encode_rule(Encoder), Rules), Encoded),
    add(Session, Encoded).

tolerant(Atom, rule(Head0, Body), rule(Head, Body)) :-
    ( Head0 == clash -> Head = Atom ; Head = Head0 ).

properties(Rules, Options, Properties) :-
    Properties = [ hypotheses(Hypotheses), levels(Levels), costs(Costs), wanted(Wanted), abducibles(Use),
                   epistemic(Epistemic), without_hypotheses(Without) ],
    option(epistemic(Epistemic), Options, false),
    option(abducibles(Use), Options, free),
    option(wanted(Wanted), Options, true),
    findall(Level-Atom,
            ( member(rule(hypothesis(Role, Atom), _), Rules),
              ( Role = assumed(Level) -> true ; ( Role == switch ; Role == abduced, Use == fixed ), Level = 0 ) ),
            Ranked),
    pairs_values(Ranked, Hypotheses),
    maplist(negative, Hypotheses, Without),
    ( option(levels(Levels), Options) -> true ; highest_first(Ranked, Levels) ),
    findall(Priority-(Weight-Formula), member(rule(cost(Weight, Priority), [Formula]), Rules), Priced),
    highest_first(Priced, Costs).

highest_first(Pairs, Groups) :-
    keysort(Pairs, Sorted),
    group_pairs_by_key(Sorted, Ascending),
    reverse(Ascending, Descending),
    pairs_values(Descending, Groups).

add(Session, Encoded) :-
    Session = session(Solver, _, Data),
    partition(modal, Encoded, New, Rules),
    arg(1, Data, Encoder),
    encoder_count(Encoder, Count),
    solver_add(Solver, Count, Rules),
    (   New == []
    ->  true
    ;   arg(4, Data, Old), append(Old, New, Modals), nb_setarg(4, Data, Modals),
        session_switch(Session, believed, Believed),
        findall(rule([], [Believed, Atom, Denial]), ( member(modal(Atom, Label, _), New), Denial is -Label ), Checks),
        add(Session, Checks)
    ).

modal(modal(_, _, _)).

%!  session_shape(+Session, -Shape) is det.

session_shape(session(_, _, Data), Shape) :-
    arg(2, Data, Shape).

%!  session_property(+Session, ?Property) is semidet.
%
%   Property is hypotheses(Atoms), without_hypotheses(TheirNegations), levels(ListsOfLiterals),
%   costs(ListsOfWeightFormulaPairs), wanted(Formula), abducibles(FreeOrFixed) or epistemic(Bool).
%   Levels and costs have the highest first.

session_property(session(_, _, Data), Property) :-
    arg(3, Data, Properties),
    memberchk(Property, Properties).

%!  session_modals(+Session, -Modals) is det.
%
%   Modals has modal(Atom, Label, Formula) for each k(Formula) so far. The switch `believed`
%   demands that what is guessed to be known holds in the model.

session_modals(session(_, _, Data), Modals) :-
    arg(4, Data, Modals).

%!  session_memo(+Session, +Key, :Compute, ?Value) is semidet.

session_memo(session(_, Memo, _), Key, Compute, Value) :-
    (   trie_lookup(Memo, Key, Known)
    ->  true
    ;   once(call(Compute, Known)), trie_update(Memo, Key, Known)
    ),
    Value = Known.

%!  session_label(+Session, +Formula, -Literal) is det.

session_label(Session, Formula, Literal) :-
    Session = session(_, _, data(Encoder, _, _, _)),
    encoder_count(Encoder, Count),
    phrase(label(Encoder, Formula, Label), Encoded),
    !,
    ( encoder_count(Encoder, Count) -> true ; add(Session, Encoded) ),
    Literal = Label.

%!  session_switch(+Session, +Name, -Switch) is det.

session_switch(Session, Name, Switch) :-
    session_memo(Session, switch(Name), new_switch(Session), Switch).

new_switch(Session, Switch) :-
    Session = session(_, _, data(Encoder, _, _, _)),
    fresh_atom(Encoder, Switch),
    add(Session, [choice([Switch], [])]).

%!  session_forbid(+Session, +Formulas) is det.
%
%   From now on, no model has all of Formulas.

session_forbid(Session, Formulas) :-
    Session = session(_, _, data(Encoder, _, _, _)),
    phrase(encode_rule(Encoder, rule(false, Formulas)), Encoded),
    !,
    add(Session, Encoded).

%!  forbidding(+Session, +Formulas, -Switch, :Goal) is semidet.
%
%   While Goal runs, no model has Switch and all of Formulas.

forbidding(Session, Formulas, Switch, Goal) :-
    new_switch(Session, Switch),
    session_forbid(Session, [Switch|Formulas]),
    (   Goal
    ->  session_forbid(Session, [Switch])
    ;   session_forbid(Session, [Switch]), fail
    ).

%!  session_solve(+Session, +Literals, +Preferred, -Model) is semidet.

session_solve(session(Solver, _, _), Literals, Preferred, Model) :-
    (   solver_solve(Solver, Literals, [prefer(Preferred)], Result)
    ->  Result = model(Model)
    ;   throw(error(determinism_error(solver_solve/4, det, fail, guard), _))     % never to be taken for a no
    ).

%!  session_minimal_set(+Session, +Literals, -Hypotheses) is semidet.
%
%   As solver_minimal_set/4, for the session's hypotheses.

session_minimal_set(Session, Literals, Set) :-
    session_property(Session, hypotheses(Hypotheses)),
    arg(1, Session, Solver),
    solver_minimal_set(Solver, Literals, Hypotheses, Set).

%!  satisfiable_among(+Session, :Find, +Literals, -Satisfiable) is det.
%
%   Satisfiable is the ordered set of those Literals that hold in some model that
%   call(Find, Assumed, Preferred, Model) can give. Each model settles as many as it can.

satisfiable_among(Session, Find, Literals0, Satisfiable) :-
    sort(Literals0, Literals),
    settle(Literals, Session, Find, Found),
    sort(Found, Satisfiable).

settle([], _, _, []).
settle([First|Rest], Session, Find, Found) :-
    (   Rest = [_, _|_]
    ->  maplist(negative, [First|Rest], None),
        (   forbidding(Session, None, Switch, call(Find, [Switch], [First|Rest], Model))
        ->  settle_by(Model, [First|Rest], Session, Find, Found)
        ;   Found = []
        )
    ;   call(Find, [First], [], Model)
    ->  settle_by(Model, [First|Rest], Session, Find, Found)
    ;   settle(Rest, Session, Find, Found)
    ).

settle_by(Model, Literals, Session, Find, Found) :-
    partition(holds(Model), Literals, True, Open),
    append(True, More, Found),
    settle(Open, Session, Find, More).

%!  negative(+Literal, -Negation) is det.

negative(Literal, Negation) :-
    Negation is -Literal.
