:- module(paribus_ground_widening,
          [ round/2,
            given_terms/3,
            name_terms/2,
            check_domain/0,
            stop_widening/0,
            within_domain/1,
            widened/5
          ]).
:- use_module(library(apply), [foldl/4]).
:- use_module(library(lists), [last/2, member/2]).
:- use_module(library(ordsets), [ord_memberchk/2, ord_union/3]).
:- use_module('../common/errors', [limit_error/2]).
:- use_module(domain, [domain_has/2]).
:- use_module(limits, [atom_limit/1, spend/3]).
:- use_module(view, [view_domain/2]).

/** <module> Widening the domain until one ground program is behind the answer

A call can give a term outside the domain to a variable that no body binds. What ranged over the
domain has missed that instance, so the question is put again over a wider one, in *rounds*, until
a round wants no new term.

The state of a round is round(Mode, Wanted), where Wanted is a trie from given(Term) and named(Term)
to a place. It is a global variable because tabled code cannot carry it in an argument. Mode says
what becomes of an instance outside the domain:

  | growing | it is used, and its terms are wanted |
  | fixed   | it does not exist, though another question could want it |
  | ignored | it does not exist |
*/

:- meta_predicate round(0, -), within_domain(0).

%!  round(:Goal, -Outcome) is det.
%
%   Runs Goal once. Outcome is wider(Wanted), with Goal's bindings undone, or settled(Truth, Tables).
%   Tables is `stale` if the answers that the views have kept would mislead another question.

round(Goal, Outcome) :-
    trie_new(Wanted),
    Round = round(growing, Wanted),
    current_round(Outer),
    setup_call_cleanup(nb_setval(paribus_round, Round),
                       catch(settle(Goal, Wanted, Outcome), paribus_domain_grew, Outcome = wider(Wanted)),
                       nb_setval(paribus_round, Outer)).

current_round(Round) :- nb_current(paribus_round, Round), !.
current_round(none).

settle(Goal, Wanted, settled(Truth, Tables)) :-
    truth(Goal, Truth),
    check_domain,
    tables_after(Wanted, Tables).

truth(Goal, true) :- call(Goal), !.
truth(_, false).

tables_after(Wanted, stale) :- trie_gen(Wanted, _, _), !.
tables_after(_, sound).

%!  check_domain is det.
%
%   Ends the round if it has wanted a term, as its grounding is not worth solving.

check_domain :-
    (   nb_getval(paribus_round, round(growing, Wanted)), trie_gen(Wanted, _, _)
    ->  throw(paribus_domain_grew)
    ;   true
    ).

%!  stop_widening is det.
%
%   From here on the round is `fixed`, unless it has already wanted a term.

stop_widening :-
    check_domain,
    set_mode(fixed).

set_mode(Mode) :-
    nb_getval(paribus_round, Round),
    nb_setarg(1, Round, Mode).

%!  within_domain(:Goal) is semidet.
%
%   Goal sees no instance outside the domain. It must leave no answers in tables.

within_domain(Goal) :-
    nb_getval(paribus_round, round(Mode, _)),
    setup_call_cleanup(set_mode(ignored), once(Goal), set_mode(Mode)).

%!  given_terms(+View, +Where, +Terms) is semidet.
%
%   An instance of the statement at Where has Terms for its variables that no body binds. Those of a
%   branch that was not taken are still unbound.

given_terms(View, Where, Terms) :-
    forall(( member(Term, Terms), ground(Term), \+ domain_has(View, Term) ), outside(Term, Where)).

outside(Term, Where) :-
    nb_getval(paribus_round, round(Mode, Wanted)),
    Mode \== ignored,
    spend(4, '$term'(Term), Where),
    trie_update(Wanted, given(Term), Where),
    Mode == growing.

%!  name_terms(+View, +Terms) is det.
%
%   The answer will name Terms, so it must hold where they are written.

name_terms(View, Terms) :-
    nb_getval(paribus_round, round(_, Wanted)),
    forall(( view_domain(View, domain(Named, Given)), member(Term, Terms), \+ ord_memberchk(Term, Named),
             ( Given \== [] ; \+ domain_has(View, Term) ) ),
           trie_update(Wanted, named(Term), nowhere)).

%!  widened(+Domain0, +Wanted, +Effort0, -Domain, -Effort) is det.
%
%   Effort is Rounds-Cost. A late round costs more, so a domain that creeps meets the limit on
%   atoms about as soon as one that leaps.

widened(domain(Named0, Given0), Wanted, Rounds0-Cost0, domain(Named, Given), Rounds-Cost) :-
    foldl(add_wanted(Wanted), [named-Named0, given-Given0], [Named, Given], []),
    length(Given, Count),
    Rounds is Rounds0 + 1,
    Cost is Cost0 + Rounds * max(Count, Rounds),
    atom_limit(Limit),
    (   Cost > Limit
    ->  unsettled(Wanted, Rounds)
    ;   true
    ).

add_wanted(Wanted, Kind-Old, [All|Tail], Tail) :-
    Key =.. [Kind, Term],
    findall(Term, trie_gen(Wanted, Key, _), Terms),
    sort(Terms, New),
    ord_union(Old, New, All).

unsettled(Wanted, Rounds) :-
    findall(Where, trie_gen(Wanted, _, Where), All),
    sort(All, Places),
    last(Places, Place),
    limit_error(domain_unsettled(Rounds), Place).
