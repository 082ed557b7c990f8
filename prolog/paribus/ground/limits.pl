:- module(paribus_ground_limits,
          [ reset_limits/1,
            spend/3,
            atom_limit/1,
            long_question/1,
            question_trie/2,
            range_member/4,
            attempt/2,
            attempt_within/2,
            with_limits/2
          ]).
:- use_module(library(option), [option/3]).
:- use_module(library(terms), [term_size/2]).
:- use_module('../common/errors', [limit_error/2]).
:- set_prolog_flag(optimise, true).

/** <module> Stopping a grounding that runs away

The count belongs to the question that this thread is grounding. It is a global variable
because tabled code cannot carry it in an argument: limits(Spent, MaxAtoms, MaxTermSize, Tries, Start).
*/

:- meta_predicate with_limits(+, 0), attempt(+, 0), attempt_within(+, 0).

%!  reset_limits(+Options) is det.
%
%   Starts the count anew, with the limits max_atoms(N) and max_term_size(N) of Options.

reset_limits(Options) :-
    option(max_atoms(Atoms), Options, 2 000 000),
    option(max_term_size(Size), Options, 100 000),
    statistics(inferences, Start),
    nb_setval(paribus_limits, limits(0, Atoms, Size, [], Start)).

%!  atom_limit(-Limit) is det.
%
%   The most atoms that this question may ground.

atom_limit(Limit) :-
    nb_getval(paribus_limits, limits(_, Limit, _, _, _)).

%!  long_question(+Inferences) is semidet.
%
%   By this count of inferences, the question has taken more than a directed one usually does.

long_question(Inferences) :-
    nb_getval(paribus_limits, limits(_, _, _, _, Start)),
    Inferences - Start > 200 000.

%!  question_trie(+Name, -Trie) is det.
%
%   The trie of this name, which lasts as long as the question does.

question_trie(Name, Trie) :-
    nb_getval(paribus_limits, Limits),
    Limits = limits(_, _, _, Tries, _),
    (   memberchk(Name-Known, Tries)
    ->  Trie = Known
    ;   trie_new(Trie),
        nb_setarg(4, Limits, [Name-Trie|Tries])
    ).

%!  spend(+Weight, +Literal, +Where) is det.
%
%   The rule at Where derives or calls Literal. A large term counts as several atoms.

spend(Weight, Literal, Where) :-
    nb_getval(paribus_limits, Limits),
    Limits = limits(Spent0, Atoms, Largest, _, _),
    term_size(Literal, Size),
    Spent is Spent0 + Weight + (Size >> 5),
    (   Size > Largest
    ->  limit_error(term_too_large(Literal, Largest), Where)
    ;   Spent > Atoms
    ->  limit_error(too_many_atoms(Literal, Atoms), Where)
    ;   nb_setarg(1, Limits, Spent)
    ).

%!  range_member(+Low, +High, ?Value, +Where) is nondet.
%
%   Value is an integer of the interval, which must be within the limit if it is listed.

range_member(Low, High, Value, Where) :-
    integer(Low), integer(High),
    (   var(Value)
    ->  atom_limit(Limit),
        (   High - Low > Limit
        ->  limit_error(range_too_large(Low, High, Limit), Where)
        ;   between(Low, High, Value)
        )
    ;   integer(Value), Low =< Value, Value =< High
    ).

%!  with_limits(+Options, :Goal) is semidet.
%
%   Runs Goal once under the limits of Options. Then the former limits hold again, with a new count.

with_limits(Options, Goal) :-
    former_limits(Former),
    setup_call_cleanup(reset_limits(Options), once(Goal), reset_limits(Former)).

%!  attempt_within(+Most, :Goal) is semidet.
%
%   Runs Goal once, for work that the question can do without. Fails if it derives more than Most atoms,
%   reaches another limit on grounding or meets bad input.

attempt_within(Most, Goal) :-
    former_limits(Former),
    atom_limit(Limit),
    Atoms is min(Most, Limit),
    attempt([max_atoms(Atoms)|Former], Goal).

%!  attempt(+Options, :Goal) is semidet.
%
%   As with_limits/2, but fails if Goal reaches a limit on grounding or meets bad input.

attempt(Options, Goal) :-
    catch(with_limits(Options, Goal), error(paribus(Class, Cause), Where), abandon(Class, Cause, Where)).

abandon(Class, Cause, Where) :-
    Class \== input,
    \+ ( functor(Cause, Name, _), memberchk(Name, [too_many_atoms, term_too_large, too_many_totals, range_too_large]) ),
    throw(error(paribus(Class, Cause), Where)).

former_limits([max_atoms(Atoms), max_term_size(Size)]) :-
    nb_current(paribus_limits, limits(_, Atoms, Size, _, _)),
    !.
former_limits([]).
