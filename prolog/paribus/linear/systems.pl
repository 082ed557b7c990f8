:- module(paribus_linear_systems, [system_solution/2]).
:- use_module(library(apply), [exclude/3, foldl/4, maplist/2, maplist/3]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(pairs), [map_list_to_pairs/3, pairs_values/2]).
:- use_module(library(terms), [term_size/2]).
:- use_module('../common/errors', [limit_error/2]).
:- use_module(forms, [form_difference/3, form_scaled/3, primitive_terms/3, variable_limits/3, whole_terms/1]).
:- use_module(samples, [plainest/2]).
:- use_module(steps, [step_envelope/4, step_threshold/3, step_value/3]).
% Most rule books compare each unknown with constants alone, and never need this.
:- autoload(library(clpq), [{}/1, inf/2, sup/2]).

/** <module> Solving bounds on several variables together

library(clpq) solves them over the rationals, with each step held only between two lines. The variables are then
given values one by one. If an integer gets a fraction, or a step a wrong value, the search branches so as to
leave that point out. That can go on for ever in an endless region, so if it does not end soon, the region is first
*folded*: a solution that can be moved back by a whole period stays one, so only those that cannot need be sought.

A *row* is Form-Side, and says that Form is at least 0 (Side is 0) or more than 0 (Side is 1).
*/

:- multifile paribus_errors:wording//1.

paribus_errors:wording(undecided_integers) -->
    [ 'gave up on whether some integers, dates or rounded values satisfy a condition; ',
      'constraints that bound the unknowns from both sides may help' ].

%   The most branches, and the greatest depth.

effort(direct, effort(30, 10, whole)).
effort(folded, effort(3000, 200, whole)).

%!  system_solution(+System, -Values) is semidet.
%
%   System has Terms-Range pairs, and Values has Variable-Number for its free variables.

system_solution(System, Values) :-
    findall(Variable-_, ( member(Terms-_, System), terms_variable(Terms, Variable) ), All),
    sort(1, @<, All, Distinct),
    map_list_to_pairs(turn, Distinct, Ranked),
    keysort(Ranked, Sorted),
    pairs_values(Sorted, Table),
    findall(Row, ( member(Variable-_, Table), kind_row(Variable, Row) ), Given),
    findall(Row, ( member(Bounds, System), bound_row(Bounds, Row) ), Rows, Given),
    outcome(direct, Rows, Table, First),
    ( First == cut_short -> outcome(folded, Rows, Table, Outcome) ; Outcome = First ),
    (   Outcome == cut_short
    ->  limit_error(undecided_integers, nowhere)
    ;   Outcome = point(Point), exclude(is_step, Point, Values)
    ).

outcome(Way, Rows, Table, Outcome) :-
    effort(Way, Effort),
    (   findall(Found, once(solved(Way, Rows, Table, Effort, Found)), [Point])
    ->  Outcome = point(Point)
    ;   arg(3, Effort, Outcome)
    ).

terms_variable(Terms, Variable) :-
    member(Own-_, Terms),
    ( Variable = Own ; Own = step(_, linear(_, Inner)), terms_variable(Inner, Variable) ).

%   Integers go first, and a step after all that its argument has.

turn(Step-_, Size) :- Step = step(_, _), !, term_size(Step, Size).
turn(decimal(_)-_, 1) :- !.
turn(_, 0).

is_step(step(_, _)-_).

bound_row(Terms-range(Low, High), Row) :-
    between_row(linear(0, Terms), Low, High, Row).

between_row(Form, Least-Side, _, Above-Side) :-
    form_difference(Form, linear(Least, []), Above).
between_row(Form, _, Greatest-Side, Below-Other) :-
    form_difference(linear(Greatest, []), Form, Below),
    Other is 1 - Side.

kind_row(Variable, Row) :-
    variable_limits(Variable, Least, Greatest),
    between_row(linear(0, [Variable-1]), Least-0, Greatest-1, Row).
kind_row(Step, Row) :-
    Step = step(Function, Argument),
    step_envelope(Function, Slope, Least, Greatest),
    ( Function == floor -> Low = Least-1 ; Low = Least-0 ),
    ( Function == ceil -> High = Greatest-0 ; High = Greatest-1 ),
    form_scaled(Slope, Argument, Line),
    form_difference(linear(0, [Step-1]), Line, Distance),
    between_row(Distance, Low, High, Row).

solved(Way, Rows, Table, Effort, Point) :-
    maplist(post_row(Table), Rows),
    (   Way == folded
    ->  foldl(with_sign(Table), Table, Rows, Signed), folded(Signed, Table)
    ;   true
    ),
    search(Table, 0, Effort, Point).

%   A row that has only integers is tightened to one.

post_row(Table, linear(Constant, Terms0)-Side) :-
    primitive_terms(Terms0, Signed, Terms),
    Limit is -Constant * Signed,
    (   whole_terms(Terms)
    ->  whole_limit(Signed, Side, Limit, Cut)
    ;   Signed > 0
    ->  Cut = Limit-Side
    ;   Other is 1 - Side, Cut = Limit-Other
    ),
    expression(Table, linear(0, Terms), Expression),
    ( Signed > 0 -> post_above(Cut, Expression) ; post_below(Cut, Expression) ).

whole_limit(Factor, Side, Limit, Cut) :-
    (   Factor > 0
    ->  ( Side == 0 -> Whole is ceiling(Limit) ; Whole is floor(Limit) + 1 ), Cut = Whole-0
    ;   ( Side == 0 -> Whole is floor(Limit) ; Whole is ceiling(Limit) - 1 ), Cut = Whole-1
    ).

%   Rounding repeats itself only on one side of zero.

with_sign(Table, step(round, Argument)-_, Rows, [Row|Rows]) :-
    !,
    ( Row = Argument-0 ; form_scaled(-1, Argument, Negated), Row = Negated-1 ),
    post_row(Table, Row).
with_sign(_, _, Rows, Rows).

folded(Rows, Table) :-
    (   findall(Found, once(period(Rows, Table, Found)), [Period])
    ->  fold_row(Rows, Period, New),
        maplist(post_row(Table), New),
        append(New, Rows, More),
        folded(More, Table)
    ;   true
    ).

%   Moving by Period changes some integer, keeps all integers whole, and spoils no row. The calendar stands still.

period(Rows, Table, Period) :-
    findall(Variable-Shift, ( member(Variable-_, Table), ( calendar_step(Variable) -> Shift = 0 ; true ) ),
            Shifts),
    maplist(post_direction(Shifts), Rows),
    member(Moving-Shift, Shifts),
    Moving \= decimal(_),
    ( {Shift = 1} ; {Shift = -1} ),
    pairs_values(Shifts, Numbers),
    maplist(pick, Numbers),
    foldl(whole_multiple, Shifts, 1, Multiple),
    maplist(times(Multiple), Shifts, Period).

calendar_step(step(Function, _)) :- compound(Function).

post_direction(Shifts, linear(_, Terms)-_) :-
    expression(Shifts, linear(0, Terms), Change),
    {Change >= 0}.

whole_multiple(Variable-Shift, Multiple0, Multiple) :-
    ( Variable = decimal(_) -> Multiple = Multiple0 ; Multiple is lcm(Multiple0, denominator(Shift)) ).

times(Factor, Variable-A, Variable-B) :- B is Factor * A.

%   Some row stops the way back. If none can, one integer may as well lie in its first period.

fold_row(Rows, Period, New) :-
    findall([Stopped-Other],
            ( member(Form-Side, Rows), Form = linear(_, Terms), expression(Period, linear(0, Terms), Sum),
              Change is Sum, Change > 0,
              form_difference(linear(Change, []), Form, Stopped), Other is 1 - Side ),
            Ways),
    (   Ways == []
    ->  once(( member(Variable-Shift, Period), Variable \= decimal(_), Shift =\= 0 )),
        Length is abs(Shift),
        findall(Row, between_row(linear(0, [Variable-1]), 0-0, Length-0, Row), New)
    ;   member(New, Ways)
    ).

post_above(none, _).
post_above(Limit-Side, Expression) :- ( Side == 0 -> {Expression >= Limit} ; {Expression > Limit} ).

post_below(none, _).
post_below(Limit-Side, Expression) :- ( Side == 0 -> {Expression < Limit} ; {Expression =< Limit} ).

expression(Table, linear(Constant, Terms), Expression) :-
    foldl(add_term(Table), Terms, Constant, Expression).

add_term(Table, Variable-Coefficient, Sum, Sum + Coefficient * Value) :-
    memberchk(Variable-Found, Table),
    Value = Found.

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
    Effort = effort(Left0, Deepest, _),
    (   Left0 > 0, Depth < Deepest
    ->  Left is Left0 - 1, nb_setarg(1, Effort, Left)
    ;   nb_setarg(3, Effort, cut_short), fail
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
