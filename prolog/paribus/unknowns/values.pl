:- module(paribus_unknown_values,
          [ symbolic/1,
            stand_in/3,
            form_of/3,
            loosened/2,
            given//1,
            matched//2,
            relation/4,
            value_variables/2,
            value_at/3
          ]).
:- use_module(library(apply), [foldl/5]).
:- use_module(library(occurs), [sub_term/2]).
:- use_module(library(terms), [mapsubterms/3]).
:- use_module('../kb/dates', [existing_date/1]).
:- use_module('../kb/values', [related/3]).
:- use_module('../linear/diagrams', [both/3, compared/3, either/3, negated/2]).
:- use_module('../linear/forms',
              [ constant_form/2, form_difference/3, form_scaled/3, form_shifted/3, form_value/3, form_variable/2,
                step_form/3 ]).
:- use_module('../linear/steps', [day_number/2, numbered_day/2]).

/** <module> Values that depend on unknowns

A *stand-in* is '$unknown'(Kind, Form), where Kind is `number` or `date` and Form is not constant. A term with one in
it is *symbolic*. The grammars thread a diagram: where all that was met so far holds. They fail once it is false.
*/

%!  symbolic(@Term) is semidet.
%
%   Term has a stand-in.

symbolic(Term) :-
    compound(Term),
    (   compound_name_arity(Term, '$unknown', 2)
    ->  true
    ;   arg(_, Term, Argument), symbolic(Argument)
    ->  true
    ).

%!  stand_in(+Kind, +Form, -Value) is det.
%!  form_of(@Value, ?Kind, -Form) is semidet.
%
%   Value is the number or the date that Form gives.

stand_in(number, linear(Number, []), Value) :- !, Value = Number.
stand_in(date, linear(Number, []), Value) :- !, numbered_day(Number, Value).
stand_in(Kind, Form, '$unknown'(Kind, Form)).

form_of(Value, _, _) :- var(Value), !, fail.
form_of('$unknown'(Kind, Form), Kind, Form) :- !.
form_of(Number, number, Form) :- number(Number), !, constant_form(Number, Form).
form_of(Date, date, Form) :- existing_date(Date), day_number(Date, Number), constant_form(Number, Form).

is_stand_in(Term) :-
    compound(Term),
    compound_name_arity(Term, '$unknown', 2).

%!  loosened(+Term, -Loose) is det.
%
%   Loose is Term with a new variable for each stand-in.

loosened(Term, Loose) :-
    mapsubterms(loose, Term, Loose).

loose(Term, _) :- is_stand_in(Term).

%!  given(+Diagram)// is semidet.
%
%   Diagram holds too.

given(Diagram, Before, After) :-
    both(Before, Diagram, After),
    After \== 0.

%!  matched(?A, ?B)// is semidet.
%
%   Unifies A and B, except that a stand-in asks to be equal to what it meets.

matched(A, B) -->
    (   { var(A) ; var(B) }
    ->  { unify_with_occurs_check(A, B) }
    ;   { A == B }
    ->  []
    ;   { is_stand_in(A) }
    ->  stand_in_matched(A, B)
    ;   { is_stand_in(B) }
    ->  stand_in_matched(B, A)
    ;   { compound(A), compound(B), compound_name_arguments(A, Name, As), compound_name_arguments(B, Name, Bs) },
        foldl(matched, As, Bs)
    ).

stand_in_matched('$unknown'(Kind, Form), Other) -->
    (   { form_of(Other, Kind, OtherForm) }
    ->  { forms_related(=, Form, OtherForm, Diagram) },
        given(Diagram)
    ;   { Kind == date, Other = date(_, _, _), ( \+ ground(Other) ; symbolic(Other) ) }
    ->  { date_parts(Form, Date) },
        matched(Date, Other)
    ).

forms_related(Op, A, B, Diagram) :-
    form_difference(A, B, Difference),
    compared(Op, Difference, Diagram).

date_parts(Form, date(Year, Month, Day)) :-
    Origin = date(0, 1, 1),
    step_form(periods(years, Origin), Form, Years),
    step_form(periods(months, Origin), Form, Months),
    step_form(after(months, Origin), Months, First),
    form_scaled(12, Years, Whole),
    counted_from(Whole, Months, Month),
    counted_from(First, Form, Day),
    stand_in(number, Years, Year).

counted_from(Start, Form, Value) :-
    form_difference(Form, Start, Since),
    form_shifted(1, Since, Counted),
    stand_in(number, Counted, Value).

%!  relation(+Op, +A, +B, -Diagram) is det.
%
%   Diagram holds where related/3 would between the ground values A and B.

relation(Op, A, B, Diagram) :-
    (   ( symbolic(A) ; symbolic(B) )
    ->  symbolic_relation(Op, A, B, Diagram)
    ;   related(Op, A, B)
    ->  Diagram = 1
    ;   Diagram = 0
    ).

symbolic_relation(numeric(Op), A, B, Diagram) :-
    !,
    ( form_of(A, number, _), form_of(B, number, _) -> relation(Op, A, B, Diagram) ; Diagram = 0 ).
symbolic_relation(unless(Op), A, B, Diagram) :- !, opposite(numeric(Op), A, B, Diagram).
symbolic_relation(Op, A, B, Diagram) :-
    form_of(A, Kind, FormA), form_of(B, Kind, FormB),
    !,
    forms_related(Op, FormA, FormB, Diagram).
symbolic_relation(=, A, B, Diagram) :- ( matched(A, B, 1, Same) -> Diagram = Same ; Diagram = 0 ).
symbolic_relation(\=, A, B, Diagram) :- opposite(=, A, B, Diagram).
symbolic_relation(>, A, B, Diagram) :- relation(<, B, A, Diagram).
symbolic_relation(>=, A, B, Diagram) :- opposite(<, A, B, Diagram).
symbolic_relation(=<, A, B, Diagram) :- opposite(<, B, A, Diagram).
symbolic_relation(<, A, B, Diagram) :-
    outermost(A, OuterA), outermost(B, OuterB),
    (   compound(OuterA), compound(OuterB),
        compound_name_arity(OuterA, Name, Arity), compound_name_arity(OuterB, Name, Arity)
    ->  compound_name_arguments(OuterA, _, As), compound_name_arguments(OuterB, _, Bs),
        earlier(As, Bs, Diagram)
    ;   mapsubterms(any_value, OuterA-OuterB, SomeA-SomeB),
        relation(<, SomeA, SomeB, Diagram)
    ).

opposite(Op, A, B, Diagram) :-
    relation(Op, A, B, Other),
    negated(Other, Diagram).

outermost('$unknown'(number, _), 0) :- !.
outermost('$unknown'(date, Form), Date) :- !, date_parts(Form, Date).
outermost(Value, Value).

any_value(Term, 0) :- is_stand_in(Term).

earlier([], [], 0).
earlier([A|As], [B|Bs], Diagram) :-
    relation(<, A, B, Less),
    relation(=, A, B, Same),
    ( Same == 0 -> Tied = 0 ; earlier(As, Bs, Later), both(Same, Later, Tied) ),
    either(Less, Tied, Diagram).

%!  value_variables(+Term, -Variables) is det.
%
%   The ordered set of the free variables in the stand-ins of Term.

value_variables(Term, Variables) :-
    findall(Variable, ( sub_term(Part, Term), is_stand_in(Part), arg(2, Part, Form), form_variable(Form, Variable) ),
            All),
    sort(All, Variables).

%!  value_at(+Point, +Term, -Value) is det.
%
%   Value is Term with each stand-in worked out at Point.

value_at(Point, Term, Value) :-
    mapsubterms(worked_out(Point), Term, Value).

worked_out(Point, Term, Value) :-
    is_stand_in(Term),
    Term = '$unknown'(Kind, Form),
    form_value(Point, Form, Number),
    stand_in(Kind, linear(Number, []), Value).
