:- module(paribus_dense,
          [ dense_query/5,
            dense_why/5,
            dense_why_status/3
          ]).
:- use_module(library(occurs), [sub_term/2]).
:- use_module(library(option), [option/3]).
:- use_module(library(terms), [mapsubterms/3]).
:- use_module('../ground/ground', [take_warnings/1]).
:- use_module('../kb/division', [divides/1]).
:- use_module('../kb/expand', [statement_formula/2]).
:- use_module('../kb/literals', [literal_signature/2]).
:- use_module('../kb/prolog/traits', [trait/3]).
:- use_module('../kb/store', [store_rule/4]).
:- use_module(query, [query/5]).
% Many programs have no use for these.
:- autoload(why, [why/5, why_status/3]).
:- autoload('dense/query', [open_query/5]).
:- autoload('dense/why', [open_why/5, open_why_status/3]).

/** <module> The questions that go on where a CLP constraint stays open

The grounder is asked first, as most constraints have their values once the facts are joined. Where it meets one that
has not, the question starts again in dense/, whose answers can have conditions.
*/

:- meta_predicate grounded_or_open(+, +, 2, 2, +, -), or_open(0, 2, +, -), after_trial(+, +, 2, 2, +, -).

%!  dense_query(+KB, +Goal, +Names, +Options, -Result) is det.
%!  dense_why(+KB, +Goal, +Names, +Options, -Result) is det.
%!  dense_why_status(+KB, +Options, -Result) is det.
%
%   As query/5, why/5 and why_status/3. If a binding leaves a value open, Result has `conditions`, a list for each.

dense_query(KB, Written, Names, Options, Result) :-
    exact_goal(KB, Written, Goal),
    grounded_or_open(KB, Goal, query(KB, Goal, Names), open_query(KB, Goal, Names), Options, Result).

dense_why(KB, Written, Names, Options, Result) :-
    exact_goal(KB, Written, Goal),
    grounded_or_open(KB, Goal, why(KB, Goal, Names), open_why(KB, Goal, Names), Options, Result).

dense_why_status(KB, Options, Result) :-
    grounded_or_open(KB, true, why_status(KB), open_why_status(KB), Options, Result).

grounded_or_open(KB, Goal, Grounded, Open, Options, Result) :-
    (   has_ratio(Goal), has_constraints(KB)
    ->  call(Open, Options, Result)
    ;   trait(KB, _, constrains(_))
    ->  trial_options(Options, Trial),
        catch(or_open(call(Grounded, Trial, Result), Open, Options, Result),
              error(paribus(limit, too_many_atoms(Literal, _)), _),
              after_trial(KB, Literal, Grounded, Open, Options, Result))
    ;   or_open(call(Grounded, Options, Result), Open, Options, Result)
    ).

or_open(Goal, Open, Options, Result) :-
    catch(Goal, error(paribus(input, Cause), Where), start_again(Cause, Where, call(Open, Options, Result))).

start_again(Cause, _, Open) :-
    needs_open_answers(Cause),
    !,
    take_warnings(_),
    call(Open).
start_again(Cause, Where, _) :-
    throw(error(paribus(input, Cause), Where)).

%   In `T #< 9, tick(T)` the grounder lists the ticks before it looks at the bound. Only dense/ can pass that down.

trial_options(Options, [max_atoms(Few)|Options]) :-
    option(max_atoms(Most), Options, inf),
    Few is min(Most, 50 000).

after_trial(KB, Literal, _, Open, Options, Result) :-
    callable(Literal),
    literal_signature(Literal, Signature),
    once(trait(KB, Signature, constrains(_))),
    catch(call(Open, Options, Result), error(paribus(input, _), _), fail),
    !.
after_trial(_, _, Grounded, Open, Options, Result) :-
    or_open(call(Grounded, Options, Result), Open, Options, Result).

needs_open_answers(no_value(constraint(_, _))).
needs_open_answers(no_value(constrained(_))).
needs_open_answers(held_expression(_/_)).

has_constraints(KB) :-
    store_rule(KB, Statement, _, _),
    statement_formula(Statement, cmp(linear(_), _, _)),
    !.

has_ratio(Goal) :-
    sub_term(Term, Goal),
    compound(Term), Term = Numerator/Denominator, integer(Numerator), integer(Denominator),
    !.

%   Beside constraints over the rationals, nobody means 2 by `5/2`.

exact_goal(KB, Written, Goal) :-
    (   divides(Written), has_constraints(KB)
    ->  mapsubterms(exact_division, Written, Goal)
    ;   Goal = Written
    ).

exact_division(Term, '$op'(exact, A, B)) :-
    subsumes_term('$op'(/, _, _), Term),
    Term = '$op'(_, A0, B0),
    mapsubterms(exact_division, A0-B0, A-B).
