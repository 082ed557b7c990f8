:- module(paribus_ground_refusals,
          [ guarded_goal/5,
            refusal_of/2,
            independent_steps/3
          ]).
:- use_module('../common/variables', [variables_among/3]).
:- use_module(compile, [steps_goal/4]).
:- use_module(context, [context_view/2, inner_context/2]).
:- use_module(fractions, [may_be_refused/2]).

/** <module> Refusing an operation only for an instance whose other conditions hold

A plan may work out a date before the join that would have left that instance out. So a refusal waits until
the later steps that do not need its result have found a way through.
*/

:- meta_predicate refusal_of(0, -).

%!  guarded_goal(+Context, +Step, +Later, +Goal0, -Goal) is det.
%
%   Goal0 runs Step, and the steps Later follow it. Goal fails in place of a refusal that these make moot.

guarded_goal(Context, Step, Later, Goal0, Goal) :-
    Later \== [],
    may_be_refused(Context, Step),
    !,
    inner_context(Context, Inner),
    Goal = ( catch(Goal0, error(paribus(input, refused_operation(Operation, Reason)), Where), true),
             (   var(Reason)
             ->  true
             ;   paribus_ground_refusals:passes(Inner, Step, Later),
                 throw(error(paribus(input, refused_operation(Operation, Reason)), Where))
             ) ).
guarded_goal(_, _, _, Goal, Goal).

:- public passes/3.

passes(Context, Step, Later) :-
    independent_steps(Step, Later, Steps),
    steps_goal(Steps, Context, [], Goal),
    context_view(Context, View),
    call(View:Goal).

%!  refusal_of(:Goal, -Refusal) is nondet.
%
%   Refusal is `none` for each solution of Goal, and else the error with which it refused an operation.

refusal_of(Goal, Refusal) :-
    Error = error(paribus(input, refused_operation(_, _)), _),
    catch(( Goal, Refusal = none ), Error, Refusal = Error).

%!  independent_steps(+Missing, +Later, -Steps) is det.
%
%   Steps are those of Later that can run while the variables of Missing have no value.

independent_steps(_, [], []).
independent_steps(Missing, [Step|Later], Steps) :-
    term_variables(Missing, Variables),
    (   variables_among(Step, Variables, [])
    ->  Steps = [Step|Rest], independent_steps(Variables, Later, Rest)
    ;   independent_steps(Variables-Step, Later, Steps)
    ).
