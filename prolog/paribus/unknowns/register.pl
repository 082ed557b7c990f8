:- module(paribus_unknown_register,
          [ forget_unknowns/0,
            register_unknown/6,
            unknown/5,
            unknown_case/3,
            unknown_exists/2,
            filling/2,
            filling/3,
            filled_literal/3
          ]).
:- use_module(library(lists), [member/2, nth1/3]).
:- use_module('../common/errors', [input_error/2]).
:- use_module('../linear/diagrams', [compared/3, either/3, holds_at/2]).
:- use_module('../linear/forms', [form_value/3, variable_form/2]).
:- use_module(messages, []).
:- use_module(values, [stand_in/3, value_at/3]).

/** <module> The unknowns that a question has met

Each is a free variable of linear/forms.pl, named by a number that counts up. Its type is `truth`, choice(Values),
`decimal`, `integer` or `date`. A truth is a choice between the two signs.
*/

:- thread_local registered/6, exists/2.

%!  forget_unknowns is det.
%
%   Starts anew.

forget_unknowns :-
    retractall(registered(_, _, _, _, _, _)),
    retractall(exists(_, _)),
    nb_setval(paribus_unknown_count, 0).

%!  register_unknown(+Atom, -Value, +Type, +Where, +Diagram, -Variable) is det.
%
%   Variable is the unknown Value of Atom, which is asked for at least where Diagram holds.

register_unknown(Atom, Value, Type, Where, Diagram, Variable) :-
    variant_sha1(Atom, Hash),
    (   registered(Hash, Known, _, _, Declared, _)
    ->  ( Declared == Type -> Variable = Known ; input_error(asked_twice(Atom), Where) )
    ;   nb_getval(paribus_unknown_count, Count),
        Number is Count + 1,
        nb_setval(paribus_unknown_count, Number),
        typed_variable(Type, Number, Variable),
        assertz(registered(Hash, Variable, Atom, Value, Type, Where))
    ),
    ( retract(exists(Variable, Before)) -> true ; Before = 0 ),
    either(Before, Diagram, After),
    assertz(exists(Variable, After)).

typed_variable(truth, Number, choice(Number, 2)).
typed_variable(choice(Values), Number, choice(Number, Count)) :- length(Values, Count).
typed_variable(decimal, Number, decimal(Number)).
typed_variable(integer, Number, integer(Number)).
typed_variable(date, Number, date(Number)).

%!  unknown(?Variable, -Atom, -Value, -Type, -Where) is nondet.
%!  unknown_exists(+Variable, -Diagram) is det.
%
%   The unknowns in the order in which they were met, and where the conditions of their `#ask` hold.

unknown(Variable, Atom, Value, Type, Where) :-
    registered(_, Variable, Atom, Value, Type, Where).

unknown_exists(Variable, Diagram) :-
    once(exists(Variable, Diagram)).

%!  unknown_case(+Variable, -Literal, -Diagram) is multi.
%
%   The unknown gives Literal where Diagram holds.

unknown_case(Variable, Literal, Diagram) :-
    once(unknown(Variable, Atom, Value, Type, _)),
    (   Variable = choice(_, _)
    ->  chosen_literal(Type, Atom, Value, Index, Literal),
        Shift is -Index,
        compared(=, linear(Shift, [Variable-1]), Diagram)
    ;   ( Type == date -> Kind = date ; Kind = number ),
        variable_form(Variable, Form),
        stand_in(Kind, Form, Value),
        Literal = Atom, Diagram = 1
    ).

chosen_literal(truth, Atom, _, Index, Literal) :- nth1(Index, [Atom, -Atom], Literal).
chosen_literal(choice(Values), Atom, Value, Index, Atom) :- nth1(Index, Values, Value).

%!  filling(+Point, -Literals) is det.
%!  filling(+Variables, +Point, -Literals) is det.
%!  filled_literal(+Point, +Variable, -Literal) is det.
%
%   The facts that give the unknowns, or those among Variables, their values at Point.

filling(Point, Literals) :-
    findall(Variable, unknown(Variable, _, _, _, _), Variables),
    filling(Variables, Point, Literals).

filling(Variables, Point, Literals) :-
    findall(Literal,
            ( member(Variable, Variables), unknown_exists(Variable, Asked), holds_at(Point, Asked),
              filled_literal(Point, Variable, Literal) ),
            Literals).

filled_literal(Point, Variable, Literal) :-
    (   Variable = choice(_, _)
    ->  once(unknown(Variable, Atom, Value, Type, _)),
        variable_form(Variable, Form),
        form_value(Point, Form, Index),
        once(chosen_literal(Type, Atom, Value, Index, Literal))
    ;   unknown_case(Variable, Symbolic, _),
        value_at(Point, Symbolic, Literal)
    ).
