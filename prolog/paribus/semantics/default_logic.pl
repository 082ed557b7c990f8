:- module(paribus_default_logic,
          [ with_session/4,
            with_sessions/3,
            with_kept_session/4,
            close_under_entailment/3
          ]).
:- use_module(library(apply), [exclude/3, foldl/4, maplist/2, maplist/3, maplist/4]).
:- use_module(library(lists), [append/3]).
:- use_module('../search/session', [using_kept_session/5, using_sessions/4]).
:- use_module(default_logic/groups, [theory_groups/2]).
:- use_module(default_logic/saturation, [saturation_rules//2]).
:- use_module(default_logic/supports, [supports/3]).

/** <module> General default logic (Zhou, Lin and Zhang)

Computes the extensions of a rule base, by Definition 1 of Zhou, Lin and Zhang, "General Default Logic":
the theories that are minimal models of their own reducts. Where every fact is a literal these are the
stable models (Theorem 5), and the solver needs no help. Otherwise each fact has an atom, declared by a
rule with the head theory(Atom, Formula), and the extensions are the stable models of the rules together
with a rule `F :- G1, ..., Gn` wherever the Gs entail F, and a constraint wherever they are inconsistent.
Facts that share no letter are treated apart (groups.pl). The solver finds those rules, with minimal
bodies, when there are few (supports.pl). When there are too many, a disjunctive program of quadratic
size does their work (saturation.pl).

The other semantics build on this one, so their sessions are opened here, with entailment compiled in.
*/

:- meta_predicate
    with_session(+, +, -, 0),
    with_sessions(+, -, 0),
    with_kept_session(+, +, -, 0).

%!  with_session(+Shape, +Options, -Session, :Goal) is semidet.
%
%   Runs Goal once with a session whose stable models are the extensions of Shape. Options are
%   those of search/session.pl.

with_session(Shape, Options, Session, Goal) :-
    once(with_sessions([Shape-Options], [Session], Goal)).

%!  with_sessions(+Requests, -Sessions, :Goal) is nondet.
%
%   Such a session for each Shape-Options, open for as long as Goal has solutions.

with_sessions(Requests, Sessions, Goal) :-
    using_sessions(close_under_entailment, Requests, Sessions, Goal).

%!  with_kept_session(+Shape, +Options, -Session, :Goal) is semidet.
%
%   As with_session/4, but a large session is kept for the next question about the same shape.

with_kept_session(Shape, Options, Session, Goal) :-
    using_kept_session(close_under_entailment, Shape, Options, Session, Goal).

%!  close_under_entailment(+Encoder, +Rules0, -Rules) is det.
%
%   In place of the theory/2 rules of Rules0, Rules has those that close their facts under
%   entailment. The rules for inconsistency have the head `clash`.

close_under_entailment(Encoder, Rules0, Rules) :-
    theory_groups(Rules0, Groups),
    (   Groups == []
    ->  Rules = Rules0
    ;   trie_new(Known),
        phrase(foldl(group_rules(Encoder, Known), Groups), Closure),
        exclude(declares_fact, Rules0, Others),
        append(Others, Closure, Rules)
    ).

declares_fact(rule(theory(_, _), _)).

group_rules(Encoder, Known, Group) -->
    { known_supports(Known, Group, Supports) },
    closure(Supports, Group, Encoder).

%   Groups that differ only in their atoms have the same supports.

known_supports(Known, group(_, Letters, Facts), Supports) :-
    (   trie_lookup(Known, Letters-Facts, Supports)
    ->  true
    ;   supports(Letters, Facts, Supports),
        trie_insert(Known, Letters-Facts, Supports)
    ).

closure(too_many, Group, Encoder) -->
    !,
    saturation_rules(Encoder, Group).
closure(Supports, group(Atoms, _, _), _) -->
    { Table =.. [atoms|Atoms] },
    foldl(support_rule(Table), Supports).

support_rule(Table, Target-Support) -->
    { target_head(Target, Table, Head), maplist(atom_at(Table), Support, Body) },
    [rule(Head, Body)].

target_head(clash, _, clash) :- !.
target_head(Position, Table, Atom) :- atom_at(Table, Position, Atom).

atom_at(Table, Position, Atom) :-
    arg(Position, Table, Atom).
