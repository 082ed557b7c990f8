:- module(paribus_dense_budget,
          [ start_budget/1,
            attempt/1,
            spend/1,
            spend_on/1
          ]).
:- use_module(library(option), [option/3]).
:- use_module(library(terms), [term_size/2]).
:- use_module('../../common/errors', [limit_error/2]).
:- use_module(messages, []).
:- set_prolog_flag(optimise, true).

/** <module> Stopping an evaluation with open answers that runs away

The grounder's limits apply. A step with constraints is dearer than one of its atoms, and counts as three.
*/

:- meta_predicate attempt(0).

%!  start_budget(+Options) is det.
%
%   Starts the count, with the limits max_atoms(N) and max_term_size(N) of Options.

start_budget(Options) :-
    option(max_atoms(Atoms), Options, 2 000 000),
    option(max_term_size(Size), Options, 100 000),
    nb_setval(paribus_dense_budget, budget(0, Atoms, Size)).

%!  attempt(:Goal) is semidet.
%
%   Runs Goal once, for work that the question can do without. Fails if Goal is refused or takes half of what is left.

attempt(Goal) :-
    nb_getval(paribus_dense_budget, Budget),
    Budget = budget(Spent, Most, _),
    Half is (Spent + Most) // 2,
    setup_call_cleanup(nb_setarg(2, Budget, Half),
                       catch(once(Goal), error(paribus(Class, Cause), Where), give_up(Class, Cause, Where)),
                       nb_setarg(2, Budget, Most)).

give_up(Class, Cause, Where) :-
    Class \== input,
    \+ memberchk(Cause, [too_many_open_steps(_), open_answer_too_large(_)]),
    throw(error(paribus(Class, Cause), Where)).

%!  spend(+Steps) is det.
%!  spend_on(+Term) is det.
%
%   Count some Steps, or the storing of Term. They throw at the limit.

spend(Steps) :-
    nb_getval(paribus_dense_budget, Budget),
    Budget = budget(Spent0, Most, _),
    Spent is Spent0 + 3 * Steps,
    (   Spent > Most
    ->  limit_error(too_many_open_steps(Most), nowhere)
    ;   nb_setarg(1, Budget, Spent)
    ).

spend_on(Term) :-
    nb_getval(paribus_dense_budget, budget(_, _, Largest)),
    term_size(Term, Size),
    (   Size > Largest
    ->  limit_error(open_answer_too_large(Largest), nowhere)
    ;   Steps is 2 + (Size >> 4), spend(Steps)
    ).
