:- module(paribus_linear_wording,
          [ side_comparisons/3,
            form_term/4
          ]).
:- use_module(library(apply), [foldl/4, maplist/3, partition/4]).
:- use_module(library(lists), [select/3]).
:- use_module(boxes, [single_value/3]).
:- use_module(diagrams, [axis_terms/2, written_cut/3]).
:- use_module(forms, [form_scaled/3, form_shifted/3, whole_form/1]).
:- use_module(steps, [numbered_day/2]).

/** <module> Forms and boxes as syntax trees

Table has Variable-Term for each free variable that may occur.
*/

%!  side_comparisons(+Table, +Side, -Comparisons) is det.
%
%   Comparisons has a cmp/3 for each bound and hole of Side, an element of a finished box.

side_comparisons(Table, Axis-Range-Holes, Comparisons) :-
    axis_terms(Axis, Terms),
    phrase(( bounds(Axis, Range), foldl(hole, Holes) ), Pairs),
    maplist(comparison(Table, Terms), Pairs, Comparisons).

bounds(Axis, Range) --> { single_value(Axis, Range, Value) }, !, [(=)-Value].
bounds(Axis, range(Low, High)) --> bound(Axis, Low, >=, >), bound(Axis, High, <, =<).

bound(_, none, _, _) --> !.
bound(Axis, Cut, Before, After) -->
    { written_cut(Axis, Cut, Limit-Side) },
    ( { Side == 0 } -> [Before-Limit] ; [After-Limit] ).

hole(Number) --> [(\=)-Number].

comparison(Table, Terms, Op0-Limit0, cmp(Op, '$op'(Unit, From, To), Count)) :-
    select(step(completes(Unit, Count), Start)-Sign, Terms, Others),
    ( Sign == -1 -> Op1 = Op0 ; Sign == 1, mirrored(Op0, Op1) ),
    memberchk(Op1-Op-Shift, [(<)-(<)-0, (>=)-(>=)-0, (=<)-(<)-1, (>)-(>=)-1]),
    !,
    Factor is -Sign, Constant is Sign * Limit0 - Shift,
    form_scaled(Factor, linear(0, Others), linear(_, End)),
    form_term(date, Table, Start, From),
    form_term(date, Table, linear(Constant, End), To).
comparison(Table, [First-1, Second-(-1)], Op-Limit, cmp(Shown, '$op'(days, From, To), Days)) :-
    is_day(First), is_day(Second), Limit =\= 0,
    !,
    day_term(First, Table, A), day_term(Second, Table, B),
    ( Limit > 0 -> Shown-From-To = Op-B-A ; mirrored(Op, Shown), From-To = A-B ),
    Days is abs(Limit).
comparison(Table, Terms, Op-Limit, cmp(Op, '$op'(mod, Dividend, Divisor), Remainder)) :-
    select(step(floor, Quotient)-Negated, Terms, Others),
    Divisor is -Negated,
    Divisor > 1,
    form_scaled(Divisor, Quotient, linear(Constant, Others)),
    whole_form(linear(Constant, Others)),
    !,
    form_term(number, Table, linear(Constant, Others), Dividend),
    Remainder is Limit + Constant.
comparison(Table, Terms, Op-Limit, cmp(Op, Left, Right)) :-
    partition(positive, Terms, Added, Subtracted),
    form_scaled(-1, linear(0, Subtracted), Moved),
    form_shifted(Limit, Moved, Other),
    (   Added = [Day-1], is_day(Day), ( Subtracted == [] ; Subtracted = [Second-(-1)], is_day(Second) )
    ->  Kind = date
    ;   Kind = number
    ),
    form_term(Kind, Table, linear(0, Added), Left),
    form_term(Kind, Table, Other, Right).

mirrored(Op, Mirrored) :-
    ( memberchk(Op-Mirrored, [(<)-(>), (>)-(<), (=<)-(>=), (>=)-(=<)]) -> true ; Mirrored = Op ).

positive(_-Coefficient) :- Coefficient > 0.

is_day(date(_)).
is_day(step(later(_, _), _)).
is_day(step(completes(_, _), _)).
is_day(step(after(_, _), _)).

%!  form_term(+Kind, +Table, +Form, -Term) is det.
%
%   Term evaluates to the value of Form if Kind is `number`, and to the day with that number if it is `date`.

form_term(date, _, linear(Number, []), Date) :-
    !,
    numbered_day(Number, Date).
form_term(date, Table, linear(Constant, Terms), Term) :-
    !,
    (   select(Day-1, Terms, Others), is_day(Day)
    ->  day_term(Day, Table, Start), Rest = linear(Constant, Others)
    ;   numbered_day(Constant, Start), Rest = linear(0, Terms)
    ),
    (   Rest == linear(0, [])
    ->  Term = Start
    ;   form_term(number, Table, Rest, Days), Term = '$op'(add_days, Start, Days)
    ).
form_term(number, Table, linear(Constant, Terms), Term) :-
    summands(Terms, Table, Constant, Summands),
    partition(positive, Summands, Added, Subtracted),
    foldl(add_summand, Added, 0, Sum),
    foldl(add_summand, Subtracted, Sum, Term).

%   A summand is Term-Coefficient. The difference of two days is counted between them.

summands([], _, Constant, Summands) :-
    ( Constant =:= 0 -> Summands = [] ; Summands = [1-Constant] ).
summands([Day-Coefficient|Terms0], Table, Constant0, [Summand|Summands]) :-
    is_day(Day),
    !,
    day_term(Day, Table, Own),
    Opposite is -Coefficient,
    (   select(Second-Opposite, Terms0, Terms), is_day(Second)
    ->  day_term(Second, Table, Other), Constant = Constant0
    ;   Start is round(Constant0 rdiv Opposite), numbered_day(Start, Other),
        Constant is Constant0 - Start * Opposite, Terms = Terms0
    ),
    ( Coefficient > 0 -> Summand = '$op'(days, Other, Own)-Coefficient ; Summand = '$op'(days, Own, Other)-Opposite ),
    summands(Terms, Table, Constant, Summands).
summands([Variable-Coefficient|Terms], Table, Constant, [Summand|Summands]) :-
    summand(Variable, Coefficient, Table, Summand),
    summands(Terms, Table, Constant, Summands).

summand(step(periods(Unit, From), Argument), Coefficient, Table, Summand) :-
    !,
    form_term(date, Table, Argument, To),
    (   Coefficient > 0
    ->  Summand = '$op'(Unit, From, To)-Coefficient
    ;   Opposite is -Coefficient, Summand = '$op'(Unit, To, From)-Opposite
    ).
summand(step(since(Unit, Start), End), Coefficient, Table, '$op'(Unit, From, To)-Coefficient) :-
    !,
    form_term(date, Table, Start, From),
    form_term(date, Table, End, To).
summand(step(Rounding, Argument), Coefficient, Table, '$op'(Rounding, Inner, Places)-Factor) :-
    !,
    (   between(1, 9, Places), abs(Coefficient) * 10 ^ Places =:= 1
    ->  true
    ;   Places = 0
    ),
    Unit is 1 rdiv 10 ^ Places,
    Factor is Coefficient rdiv Unit,
    form_scaled(Unit, Argument, Unscaled),
    form_term(number, Table, Unscaled, Inner).
summand(Variable, Coefficient, Table, Term-Coefficient) :-
    memberchk(Variable-Found, Table),
    Term = Found.

day_term(step(later(Unit, Count), Argument), Table, '$op'(Op, Date, Count)) :-
    !,
    atom_concat(add_, Unit, Op),
    form_term(date, Table, Argument, Date).
day_term(step(completes(Unit, Count), Argument), Table, '$op'(add_days, Later, '$op'(-, Count, Completed))) :-
    !,
    day_term(step(later(Unit, Count), Argument), Table, Later),
    form_term(date, Table, Argument, Date),
    Completed = '$op'(Unit, Date, Later).
day_term(step(after(Unit, Date), Argument), Table, '$op'(Op, Date, Count)) :-
    !,
    atom_concat(add_, Unit, Op),
    form_term(number, Table, Argument, Count).
day_term(Variable, Table, Term) :-
    memberchk(Variable-Found, Table),
    Term = Found.

add_summand(Term-Coefficient, Sum0, Sum) :-
    (   Sum0 == 0
    ->  product(Coefficient, Term, Sum)
    ;   Size is abs(Coefficient),
        product(Size, Term, Product),
        ( Coefficient > 0 -> Sum = '$op'(+, Sum0, Product) ; Sum = '$op'(-, Sum0, Product) )
    ).

product(Coefficient, Term, Product) :-
    (   Term == 1 -> Product = Coefficient
    ;   Coefficient == 1 -> Product = Term
    ;   Coefficient == -1 -> Product = '$op'(-, Term)
    ;   Product = '$op'(*, Coefficient, Term)
    ).
