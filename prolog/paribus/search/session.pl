:- module(paribus_session,
          [ using_sessions/4,
            using_kept_session/5,
            session_shape/2,
            session_property/2,
            session_modals/2,
            session_solver/2,
            session_size/2,
            session_memo/4,
            session_note/3,
            session_noted/3,
            session_label/3,
            session_switch/3,
            session_forbid/2,
            session_extend/2,
            session_solve/4,
            session_propose/4,
            session_is_exact/1,
            session_minimal_set/3,
            negative/2,
            forbidding/4,
            satisfiable_among/4
          ]).
:- use_module(library(apply), [maplist/2, maplist/3, maplist/4, partition/4]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(option), [option/2, option/3]).
:- use_module('../common/records', [goal_expansion/2]).
:- use_module('../solve/solver', [solver_add/4, solver_close/1, solver_minimal_set/4, solver_new/2, solver_solve/4]).
:- use_module(encode, [encode_rule//2, encode_rules//2, encoder_count/2, encoder_new/2, fresh_atom/2, label//3]).
:- use_module(properties, [rule_properties/3]).
:- use_module(truth, [holds/2]).

/** <module> A solver loaded with one shape, and kept for a series of calls

A session changes in place, also across backtracking, and must not be copied. Its options are
the solver's, and

  | abducibles(fixed) | abducibles are hypotheses like assumptions, not free choices |
  | epistemic(true)   | the program has a modality, if not in this part |
  | levels(Levels)    | the literals to maximise, in place of the assumptions |
  | wanted(Formula)   | a filter on the models, applied after maximising |
  | clash(Atom)       | an inconsistency derives Atom and removes no model |

Whoever opens a session gives it a *compiler*: call(Compile, Encoder, Rules0, Rules) replaces the rules
that encode.pl cannot read, and may take fresh atoms from Encoder. If its rules have too many models, the
first of them is referee(Referee). Referee is then told added(Rules) of the solver's rules, and is asked
solve(Session, Literals, Preferred, Result) in place of the solver. It is never copied.

A *switch* is a free atom that turns some constraints on, for the calls that assume it.
*/

:- meta_predicate
    using_sessions(3, +, -, 0),
    using_kept_session(3, +, +, -, 0),
    session_memo(+, +, 1, -),
    session_extend(+, 3),
    forbidding(+, +, -, 0),
    satisfiable_among(+, 3, +, -).

%!  using_sessions(:Compile, +Requests, -Sessions, :Goal) is nondet.
%
%   A session for each Shape-Options, open for as long as Goal has solutions.

using_sessions(Compile, Requests, Sessions, Goal) :-
    setup_call_cleanup(maplist(new_solver, Requests, Solvers),
                       ( once(maplist(load(Compile, nested), Requests, Solvers, Sessions)), Goal ),
                       maplist(solver_close, Solvers)).

new_solver(_-Options, Solver) :-
    solver_new(Options, Solver).

%!  using_kept_session(:Compile, +Shape, +Options, -Session, :Goal) is semidet.
%
%   Runs Goal once with a session. The last large session of this thread, with all that it has
%   learnt, serves the next question about the same shape.

using_kept_session(Compile, Shape, Options, Session, Goal) :-
    Shape = shape(Count, _),
    Count < 100,
    !,
    once(using_sessions(Compile, [Shape-Options], [Session], Goal)).
using_kept_session(Compile, Shape, Options, Session, Goal) :-
    variant_sha1(key(Compile, Shape, Options), Hash),
    (   take_kept(Hash, Session)
    ->  session(Session, [solver(Solver)]),
        Load = true
    ;   solver_new(Options, Solver),
        Load = load(Compile, kept, Shape-Options, Solver, Session)
    ),
    catch(( once(Load), outcome(Goal, Succeeded) ),
          Error,
          ( solver_close(Solver), throw(Error) )),
    keep(Hash, Session),
    Succeeded == true.

outcome(Goal, true) :- call(Goal), !.
outcome(_, false).

%   Nothing is kept afterwards: a session for another request is closed.

take_kept(Hash, Session) :-
    nb_current(paribus_session, kept(KeptHash, Kept)),
    nb_setval(paribus_session, none),
    (   KeptHash == Hash
    ->  Session = Kept
    ;   close_session(Kept),
        fail
    ).

keep(Hash, Session) :-
    session_modals(Session, []),
    !,
    nb_linkval(paribus_session, kept(Hash, Session)).
keep(_, Session) :-
    close_session(Session).

close_session(Session) :-
    session(Session, [solver(Solver)]),
    solver_close(Solver).

%   A kept session outlives the bindings of its caller, so it has its own copy of the rules. A nested one does not.

load(Compile, Life, Shape0-Options, Solver, Session) :-
    Shape0 = shape(Count, Rules0),
    encoder_new(Count, Encoder0),
    rule_properties(Rules0, Options, Properties0),
    duplicate_term([Encoder0, Properties0, cell([])], [Encoder, Properties, Cell]),
    lasting(Life, Shape0, Shape),
    trie_new(Memo),
    session(Session,
            [solver(Solver), memo(Memo), encoder(Encoder), shape(Shape), properties(Properties), modals(Cell)]),
    call(Compile, Encoder, Rules0, Rules1),
    appoint_referee(Rules1, Session, Rules2),
    redirect_clashes(Options, Rules2, Rules),
    phrase(encode_rules(Encoder, Rules), Encoded),
    add(Life, Session, Encoded).

lasting(nested, Term, Term).
lasting(kept, Term, Copy) :- duplicate_term(Term, Copy).

appoint_referee([referee(Referee)|Rules], Session, Rules) :-
    !,
    session_property(Session, referee(Cell)),
    nb_linkarg(1, Cell, Referee).
appoint_referee(Rules, _, Rules).

referee(Session, Referee) :-
    session_property(Session, referee(cell(Referee))),
    Referee \== none.

redirect_clashes(Options, Rules0, Rules) :-
    option(clash(Atom), Options),
    !,
    maplist(redirect_clash(Atom), Rules0, Rules).
redirect_clashes(_, Rules, Rules).

redirect_clash(Atom, rule(clash, Body), rule(Atom, Body)) :- !.
redirect_clash(_, Rule, Rule).

add(Session, Encoded) :-
    add(kept, Session, Encoded).

add(Life, Session, Encoded) :-
    session(Session, [solver(Solver), encoder(Encoder)]),
    (   memberchk(modal(_, _, _), Encoded)
    ->  partition(modal, Encoded, Modals, Rules)
    ;   Modals = [], Rules = Encoded
    ),
    encoder_count(Encoder, Count),
    solver_add(Solver, Count, Rules, Life),
    forall(referee(Session, Referee), call(Referee, added(Rules))),
    add_modals(Modals, Session).

add_modals([], _) :- !.
add_modals(New, Session) :-
    session(Session, [modals(Cell)]),
    Cell = cell(Old),
    append(Old, New, Modals),
    nb_setarg(1, Cell, Modals),
    session_switch(Session, believed, Believed),
    findall(rule([], [Believed, Atom, Denial]), ( member(modal(Atom, Label, _), New), Denial is -Label ), Checks),
    add(Session, Checks).

modal(modal(_, _, _)).

%!  session_shape(+Session, -Shape) is det.
%
%   Shape is the one that the session was opened on, before its rules were compiled.

session_shape(Session, Shape) :-
    session(Session, [shape(Shape)]).

%!  session_property(+Session, ?Property) is semidet.
%
%   Property is hypotheses(Atoms), without_hypotheses(TheirNegations), levels(ListsOfLiterals),
%   costs(ListsOfWeightFormulaPairs), wanted(Formula), abducibles(FreeOrFixed) or epistemic(Bool).
%   Levels and costs have the highest first.

session_property(Session, Property) :-
    session(Session, [properties(Properties)]),
    memberchk(Property, Properties).

%!  session_modals(+Session, -Modals) is det.
%
%   Modals has modal(Atom, Label, Formula) for each k(Formula) so far. The switch `believed`
%   demands that what is guessed to be known holds in the model.

session_modals(Session, Modals) :-
    session(Session, [modals(cell(Modals))]).

%!  session_solver(+Session, -Solver) is det.
%
%   Solver is the session's own, for the loops of this folder.

session_solver(Session, Solver) :-
    session(Session, [solver(Solver)]).

%!  session_size(+Session, -Count) is det.
%
%   The solver has Count atoms so far, labels and switches included.

session_size(Session, Count) :-
    session(Session, [encoder(Encoder)]),
    encoder_count(Encoder, Count).

%!  session_note(+Session, +Key, +Value) is det.
%
%   From now on, Key has Value.

session_note(Session, Key, Value) :-
    session(Session, [memo(Memo)]),
    ignore(trie_delete(Memo, Key, _)),
    trie_insert(Memo, Key, Value).

%!  session_noted(+Session, +Key, -Value) is semidet.
%
%   Value is the latest that was noted or computed for Key.

session_noted(Session, Key, Value) :-
    session(Session, [memo(Memo)]),
    trie_lookup(Memo, Key, Value).

%!  session_memo(+Session, +Key, :Compute, ?Value) is semidet.
%
%   Value is call(Compute, Value), computed once for each Key in the life of the session.

session_memo(Session, Key, Compute, Value) :-
    session(Session, [memo(Memo)]),
    (   trie_lookup(Memo, Key, Known)
    ->  true
    ;   once(call(Compute, Known)), trie_update(Memo, Key, Known)
    ),
    Value = Known.

%!  session_label(+Session, +Formula, -Literal) is det.
%
%   Literal holds in just the models of Formula. Its rules are added when it is first asked for.

session_label(Session, Formula, Literal) :-
    session(Session, [encoder(Encoder)]),
    encoder_count(Encoder, Count),
    phrase(label(Encoder, Formula, Label), Encoded),
    !,
    add_if_new(Encoded, Count, Session),
    Literal = Label.

add_if_new(_, Count, Session) :-
    session(Session, [encoder(Encoder)]),
    encoder_count(Encoder, Count),
    !.
add_if_new(Encoded, _, Session) :-
    add(Session, Encoded).

%!  session_switch(+Session, +Name, -Switch) is det.
%
%   Switch is the session's switch of that Name, made when it is first asked for.

session_switch(Session, Name, Switch) :-
    session_memo(Session, switch(Name), new_switch(Session), Switch).

new_switch(Session, Switch) :-
    session(Session, [encoder(Encoder)]),
    fresh_atom(Encoder, Switch),
    add(Session, [choice([Switch], [])]).

%!  session_forbid(+Session, +Formulas) is det.
%
%   From now on, no model has all of Formulas.

session_forbid(Session, Formulas) :-
    session(Session, [encoder(Encoder)]),
    phrase(encode_rule(Encoder, rule(false, Formulas)), Encoded),
    !,
    add(Session, Encoded).

%!  session_extend(+Session, :Grammar) is det.
%
%   Adds, in one step, the solver's rules that call(Grammar, Encoder) emits.

session_extend(Session, Grammar) :-
    session(Session, [encoder(Encoder)]),
    call(Grammar, Encoder, Encoded, []),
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
%
%   Model is a stable model with Literals. The solver decides the literals Preferred first. With
%   lean(Preferred) they are only a hint, which costs a hard search far less.

session_solve(Session, Literals, Preferred, Model) :-
    (   outcome_of(Session, Literals, Preferred, Result)
    ->  Result = model(Model)
    ;   throw(error(determinism_error(solver_solve/4, det, fail, guard), _))     % never to be taken for a no
    ).

outcome_of(Session, Literals, Preferred, Result) :-
    referee(Session, Referee),
    !,
    call(Referee, solve(Session, Literals, Preferred, Result)).
outcome_of(Session, Literals, Preferred, Result) :-
    session_propose(Session, Literals, Preferred, Result).

%!  session_propose(+Session, +Literals, +Preferred, -Result) is det.
%
%   Result is the solver's own model(Model) or core(Literals), which no referee has seen.

session_propose(Session, Literals, Preferred, Result) :-
    session(Session, [solver(Solver)]),
    hint_option(Preferred, Option),
    solver_solve(Solver, Literals, [Option], Result).

hint_option(lean(Literals), lean(Literals)) :- !.
hint_option(Literals, prefer(Literals)).

%!  session_is_exact(+Session) is semidet.
%
%   Session has no referee: each model of its solver is a stable model.

session_is_exact(Session) :-
    \+ referee(Session, _).

%!  session_minimal_set(+Session, +Literals, -Hypotheses) is semidet.
%
%   As solver_minimal_set/4, for the session's hypotheses.

session_minimal_set(Session, Literals, Set) :-
    session_property(Session, hypotheses(Hypotheses)),
    session(Session, [solver(Solver)]),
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
%
%   Negation holds in just the models that lack Literal.

negative(Literal, Negation) :-
    Negation is -Literal.
