:- module(paribus_linear_systems, [system_solution/2]).
:- use_module(library(apply), [exclude/3, foldl/4, maplist/2, maplist/3]).
:- use_module(library(lists), [member/2]).
:- use_module(library(pairs), [map_list_to_pairs/3, pairs_values/2]).
:- use_module(library(terms), [term_size/2]).
:- use_module('../common/errors', [limit_error/2]).
:- use_module(forms, [variable_limits/3]).
:- use_module(samples, [plainest/2]).
:- use_module(steps, [step_envelope/4, step_threshold/3, step_value/3]).
% Most rule books compare each unknown with constants alone, and never need this.
:- autoload(library(clpq), [{}/1, inf/2, sup/2]).

/** <module> Solving bounds on several variables together

library(clpq) solves them over the rationals, with each step held only between two lines. The variables are then
given values one by one. If an integer gets a fraction, or a step a wrong value, the search branches so as to
leave that point out. Over the integers this need not end, so it has a limit.
*/

:- multifile paribus_errors:wording//1.

paribus_errors:wording(undecided_integers) -->
    [ 'gave up on whether some integers, dates or rounded values satisfy a condition; ',
      'constraints that bound the unknowns from both sides may help' ].

most_branches(1500).
most_depth(40).

%!  system_solution(+System, -Values) is semidet.
%
%   System has Terms-Range pairs, and Values has Variable-Number for its free variables.

system_solution(System, Values) :-
    findall(Variable-_, ( member(Terms-_, System), terms_variable(Terms, Variable) ), All),
    sort(1, @<, All, Distinct),
    map_list_to_pairs(turn, Distinct, Ranked),
    keysort(Ranked, Sorted),
    pairs_values(Sorted, Table),
    Effort = effort(0, whole),
    (   findall(Found, once(solved(System, Table, Effort, Found)), [Point])
    ->  exclude(is_step, Point, Values)
    ;   arg(2, Effort, cut_short),
        limit_error(undecided_integers, nowhere)
    ).

terms_variable(Terms, Variable) :-
    member(Own-_, Terms),
    ( Variable = Own ; Own = step(_, linear(_, Inner)), terms_variable(Inner, Variable) ).

%   Integers go first, and a step after all that its argument has.

turn(Step-_, Size) :- Step = step(_, _), !, term_size(Step, Size).
turn(decimal(_)-_, 1) :- !.
turn(_, 0).

is_step(step(_, _)-_).

solved(System, Table, Effort, Point) :-
    maplist(post_bounds(Table), System),
    maplist(post_kind(Table), Table),
    search(Table, 0, Effort, Point).

post_bounds(Table, Terms-range(Low, High)) :-
    expression(Table, linear(0, Terms), Expression),
    post_above(Low, Expression),
    post_below(High, Expression).

post_above(none, _).
post_above(Limit-Side, Expression) :- ( Side == 0 -> {Expression >= Limit} ; {Expression > Limit} ).

post_below(none, _).
post_below(Limit-Side, Expression) :- ( Side == 0 -> {Expression < Limit} ; {Expression =< Limit} ).

expression(Table, linear(Constant, Terms), Expression) :-
    foldl(add_term(Table), Terms, Constant, Expression).

add_term(Table, Variable-Coefficient, Sum, Sum + Coefficient * Value) :-
    memberchk(Variable-Found, Table),
    Value = Found.

post_kind(Table, step(Function, Argument)-Value) :-
    !,
    expression(Table, Argument, Expression),
    step_envelope(Function, Slope, Least, Greatest),
    ( Function == floor -> Low = Least-1 ; Low = Least-0 ),
    ( Function == ceil -> High = Greatest-0 ; High = Greatest-1 ),
    post_above(Low, Value - Slope * Expression),
    post_below(High, Value - Slope * Expression).
post_kind(_, Variable-Value) :-
    (   variable_limits(Variable, Least, Greatest)
    ->  {Value >= Least, Value =< Greatest}
    ;   true
    ).

search(Table, Depth, Effort, Point) :-
    findall(Outcome, once(attempt(Table, Table, Outcome)), [Outcome]),
    (   Outcome = point(Point)
    ->  true
    ;   may_branch(Depth, Effort),
        branch(Outcome, Table),
        Deeper is Depth + 1,
        search(Table, Deeper, Effort, Point)
    ).

may_branch(Depth, Effort) :-
    arg(1, Effort, Spent0),
    Spent is Spent0 + 1,
    nb_setarg(1, Effort, Spent),
    most_branches(Branches), most_depth(Deepest),
    (   Spent =< Branches, Depth < Deepest
    ->  true
    ;   nb_setarg(2, Effort, cut_short), fail
    ).

attempt([], Table, point(Table)).
attempt([Variable-Value|Rest], Table, Outcome) :-
    (   Variable = step(Function, Argument)
    ->  expression(Table, Argument, Expression),
        Number is Expression,
        step_value(Function, Number, Right),
        (   {Value = Right}
        ->  attempt(Rest, Table, Outcome)
        ;   Outcome = wrong_step(Variable, Right)
        )
    ;   pick(Value),
        (   ( integer(Value) ; Variable = decimal(_) )
        ->  attempt(Rest, Table, Outcome)
        ;   Outcome = fraction(Variable, Value)
        )
    ).

pick(Value) :-
    nonvar(Value),
    !.
pick(Value) :-
    {Value = 0},
    !.
pick(Value) :-
    ( inf(Value, Least) -> ( \+ {Value = Least} -> Low = Least-1 ; Low = Least-0 ) ; Low = none ),
    ( sup(Value, Greatest) -> ( \+ {Value = Greatest} -> High = Greatest-0 ; High = Greatest-1 ) ; High = none ),
    plainest(range(Low, High), Number),
    {Value = Number}.

branch(fraction(Variable, Number), Table) :-
    memberchk(Variable-Value, Table),
    Floor is floor(Number),
    (   Number > 0
    ->  ( {Value =< Floor} ; {Value >= Floor + 1} )
    ;   ( {Value >= Floor + 1} ; {Value =< Floor} )
    ).
branch(wrong_step(Step, Right), Table) :-
    memberchk(Step-Value, Table),
    Step = step(Function, Argument),
    expression(Table, Argument, Expression),
    Less is Right - 1,
    step_threshold(Function, Less, Low),
    step_threshold(Function, Right, High),
    (   {Value = Right}, post_above(Low, Expression), post_below(High, Expression)
    ;   {Value =< Less}, post_below(Low, Expression)
    ;   {Value >= Right + 1}, post_above(High, Expression)
    ).
