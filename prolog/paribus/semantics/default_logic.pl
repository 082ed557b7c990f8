:- module(paribus_default_logic,
          [ with_session/4,
            with_sessions/3,
            with_kept_session/4,
            close_under_entailment/3
          ]).
:- use_module(library(apply), [exclude/3, foldl/4, maplist/2, maplist/3, maplist/4]).
:- use_module(library(lists), [append/3]).
:- use_module('../search/session', [using_kept_session/5, using_sessions/4]).
:- use_module(default_logic/groups, [joined_group/2, theory_groups/2]).
:- use_module(default_logic/guesses, [guess_entailments/5]).
:- use_module(default_logic/referee, [referee_new/2]).
:- use_module(default_logic/supports, [supports/3]).

/** <module> General default logic (Zhou, Lin and Zhang)

Computes the extensions of a rule base, by Definition 1 of Zhou, Lin and Zhang, "General Default Logic":
the theories that are minimal models of their own reducts. Where every fact is a literal these are the
stable models (Theorem 5), and the solver needs no help. Otherwise each fact has an atom, declared by a
rule with the head theory(Atom, Formula), and the extensions are the stable models of the rules together
with a rule `F :- G1, ..., Gn` wherever the Gs entail F, and a constraint wherever they are inconsistent.
Facts that share no letter are treated apart (groups.pl). For a small group those rules are found in
advance, with minimal bodies (supports.pl). In the large ones the solver guesses which facts are entailed
(guesses.pl), and each of its models is checked, and learnt from if it is no extension (referee.pl).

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
    using_sessions(compile, Requests, Sessions, Goal).

%!  with_kept_session(+Shape, +Options, -Session, :Goal) is semidet.
%
%   As with_session/4, but a large session is kept for the next question about the same shape.

with_kept_session(Shape, Options, Session, Goal) :-
    using_kept_session(compile, Shape, Options, Session, Goal).

compile(Encoder, Rules0, Rules) :-
    closed_rules(Encoder, Rules0, Rules1, Guesses),
    (   Guesses == none
    ->  Rules = Rules1
    ;   referee_new(Guesses, Referee),
        Rules = [referee(Referee)|Rules1]
    ).

%!  close_under_entailment(+Encoder, +Rules0, -Rules) is det.
%
%   In place of the theory/2 rules of Rules0, Rules has those that close their facts under
%   entailment. The rules for inconsistency have the head `clash`. If a group is large, Rules has
%   choices for it, and more models than there are extensions.

close_under_entailment(Encoder, Rules0, Rules) :-
    closed_rules(Encoder, Rules0, Rules, _).

closed_rules(Encoder, Rules0, Rules, Guesses) :-
    theory_groups(Rules0, Groups),
    (   Groups == []
    ->  Rules = Rules0, Guesses = none
    ;   trie_new(Known),
        foldl(group_rules(Known), Groups, Closure-Large, []-[]),
        exclude(declares_fact, Rules0, Others),
        append(Others, Closure, Rules1),
        guess_large(Large, Encoder, Rules1, Rules, Guesses)
    ).

declares_fact(rule(theory(_, _), _)).

guess_large([], _, Rules, Rules, none) :- !.
guess_large(Groups, Encoder, Rules0, Rules, Guesses) :-
    joined_group(Groups, Group),
    guess_entailments(Encoder, Group, Rules0, Rules, Guesses).

most_letters(12).

group_rules(Known, Group, Rules-Large, Tail-Large) :-
    Group = group(Atoms, Letters, _),
    most_letters(Most),
    Letters =< Most,
    known_supports(Known, Group, Supports),
    Supports \== too_many,
    !,
    Table =.. [atoms|Atoms],
    foldl(support_rule(Table), Supports, Rules, Tail).
group_rules(_, Group, Rules-[Group|Large], Rules-Large).

%   Groups that differ only in their atoms have the same supports.

known_supports(Known, group(_, Letters, Facts), Supports) :-
    (   trie_lookup(Known, Letters-Facts, Supports)
    ->  true
    ;   supports(Letters, Facts, Supports),
        trie_insert(Known, Letters-Facts, Supports)
    ).

support_rule(Table, Target-Support) -->
    { target_head(Target, Table, Head), maplist(atom_at(Table), Support, Body) },
    [rule(Head, Body)].

target_head(clash, _, clash) :- !.
target_head(Position, Table, Atom) :- atom_at(Table, Position, Atom).

atom_at(Table, Position, Atom) :-
    arg(Position, Table, Atom).
