:- module(paribus_prolog_values,
          [ data_tree/2,
            expression_tree/2,
            tree_data/2,
            tree_expression/2,
            numeric/1,
            needs_numbers/3,
            written_decimal/2,
            refuse/2
          ]).
:- use_module(library(apply), [maplist/2, maplist/3]).
:- use_module('../common/errors', [input_error/2]).
:- use_module(characters, [composed/2]).
:- use_module(tree, [minus_term/2, named_operation/1, pool_term/2]).
:- use_module(asks, [type_marker/2]).

/** <module> Prolog's data and arithmetic, as terms of the syntax tree

An argument is data, so `a-b` and `X+1` are plain compounds. Only `..` and the forms that
start with `#` mean more: `#eval(Expression)`, `#pool(List)`, `#inf`, `#sup`, functions such as
`#round(X, 2)`, and `#term(Term)`, which takes the principal functor of Term as it stands.
*/

%!  refuse(+Message, @Culprit) is det.
%
%   Throws an input error. The caller knows where the subterm Culprit was written.

refuse(Message, Culprit) :-
    input_error(Message, culprit(Culprit)).

%!  data_tree(@Data, -Term) is det.
%
%   Term is the syntax tree of a Prolog term that stands as an argument.

data_tree(Data, Term) :-
    (   var(Data)
    ->  Term = Data
    ;   Data = '..'(Low, High)
    ->  Term = '$range'(From, To),
        expression_tree(Low, From),
        expression_tree(High, To)
    ;   Data = #(Form),
        nonvar(Form),
        escape_tree(Form, Found)
    ->  Term = Found
    ;   plain_tree(Data, Term)
    ).

escape_tree(inf, '$inf').
escape_tree(sup, '$sup').
escape_tree(eval(Expression), Term) :- expression_tree(Expression, Term).
escape_tree(Form, Term) :- hash_function(Form, Term).
escape_tree(term(Data), Term) :- plain_tree(Data, Term).
escape_tree(pool([First|Rest]), Term) :-
    is_list(Rest),
    maplist(data_tree, [First|Rest], Terms),
    pool_term(Terms, Term).

plain_tree(Data, Term) :-
    (   ( string(Data) ; atom(Data) ),
        sub_string(Data, _, _, _, '\0\')
    ->  refuse(stray_character(0), Data)
    ;   ( var(Data) ; number(Data), \+ float(Data) ; string(Data) ; Data == [] ; Data == '$inf' ; Data == '$sup' )
    ->  Term = Data
    ;   atom(Data)
    ->  user_name(Data, Data, Term)
    ;   Data = [Head|Tail]
    ->  Term = [First|Rest],
        data_tree(Head, First),
        data_tree(Tail, Rest)
    ;   float(Data)
    ->  float_decimal(Data, Term)
    ;   compound(Data),
        compound_name_arguments(Data, Written, Arguments),
        atom(Written)
    ->  user_name(Written, Data, Name),
        maplist(data_tree, Arguments, Terms),
        ( Name == '' -> compound_name_arguments(Term, Name, Terms) ; Term =.. [Name|Terms] )
    ;   refuse(unsupported(prolog_object), Data)
    ).

% The shortest decimal that Prolog reads as this float, which is the one that was written if that had up to 15 digits.
float_decimal(Float, Number) :-
    between(14, 16, Digits),
    format(string(Text), '~*e', [Digits, Float]),
    written_decimal(Text, Number),
    number_string(Float, Text),
    !.
float_decimal(Float, _) :-
    refuse(not_finite, Float).

%!  written_decimal(+Text, -Number) is semidet.
%
%   Text is a finite float as Prolog writes them, and Number is its exact value.

written_decimal(Text, Number) :-
    split_string(Text, "eE", " +", [Mantissa|Powers]),
    split_string(Mantissa, ".", "", [Whole|Fractions]),
    atomics_to_string([Whole|Fractions], Digits),
    split_string(Digits, "", "-0123456789", [""]),
    number_string(Integer, Digits),
    atomics_to_string(["0"|Fractions], Padded),
    string_length(Padded, Length),
    written_exponent(Powers, Power),
    Exponent is Power - Length + 1,
    abs(Exponent) < 10 000,
    Number is Integer * 10 ^ max(Exponent, 0) rdiv 10 ^ max(-Exponent, 0).

written_exponent([], 0).
written_exponent([Text], Power) :- number_string(Power, Text).

hash_function(Form, Term) :-
    compound(Form),
    compound_name_arguments(Form, Name, Arguments),
    (   Arguments = [_, _], ( named_operation(Name) ; Name == (**) )
    ->  Written = Arguments
    ;   Arguments = [Only], memberchk(Name, [round, floor, ceil])
    ->  Written = [Only, 0]
    ),
    maplist(operand_tree, Written, [A, B]),
    Term = '$op'(Name, A, B).

% A date is data.
operand_tree(Date, Term) :-
    subsumes_term(date(_, _, _), Date),
    !,
    data_tree(Date, Term).
operand_tree(Expression, Term) :-
    expression_tree(Expression, Term).

% `p.q` is read as a call on a dict.
user_name(Written, Data, Name) :-
    (   sub_atom(Written, 0, 1, _, $)
    ->  refuse(reserved_name, Data)
    ;   Written == '.',
        compound(Data)
    ->  refuse(joined_full_stop, Data)
    ;   composed(Written, Name)
    ).

%!  expression_tree(@Expression, -Term) is det.
%
%   Expression is what Prolog's is/2 evaluates. A name in it may be a `#const`.

expression_tree(Expression, Term) :-
    (   atom(Expression),
        float_constant(Expression)
    ->  refuse(unknown_function(Expression/0), Expression)
    ;   ( \+ compound(Expression) ; Expression = #(_) ; Expression = '..'(_, _) )
    ->  data_tree(Expression, Term)
    ;   compound_name_arguments(Expression, Name, Arguments),
        length(Arguments, Arity),
        length(Operands, Arity),
        (   function(Name, Operands, Operation)
        ->  maplist(expression_tree, Arguments, Operands),
            simplified(Operation, Term)
        ;   refuse(unknown_function(Name/Arity), Expression)
        )
    ).

% The power that clingo has differs from Prolog's only for a negative exponent.
simplified(Operation, Term) :-
    (   subsumes_term('$op'(-, _), Operation)
    ->  arg(2, Operation, Operand), minus_term(Operand, Term)
    ;   Operation = '$op'(Op, Base, Exponent), Op == power, natural(Exponent)
    ->  Term = '$op'(**, Base, Exponent)
    ;   Term = Operation
    ).

natural(Term) :-
    integer(Term),
    Term >= 0.

float_constant(Name) :-
    memberchk(Name, [pi, e, inf, infinite, nan, epsilon, random, random_float, cputime, realtime,
                     max_tagged_integer, min_tagged_integer, max_integer, min_integer]).

function(Name, [A], '$op'(Op, A)) :- unary(Name, Op).
function(Name, [A, B], '$op'(Op, A, B)) :- binary(Name, Op).
function(+, [A], '$op'(+, 0, A)).
function(succ, [A], '$op'(+, A, 1)).
function(float, [A], '$op'(+, 0, A)).
function(round, [A], '$op'(round, A, 0)).
function(integer, [A], '$op'(round, A, 0)).
function(floor, [A], '$op'(floor, A, 0)).
function(ceiling, [A], '$op'(ceil, A, 0)).
function(truncate, [A], '$op'(+, '$op'(floor, '$op'(max, A, 0), 0), '$op'(ceil, '$op'(min, A, 0), 0))).
function(sign, [A], '$op'(max, -1, '$op'(min, 1, Away))) :-
    Away = '$op'(+, '$op'(ceil, '$op'(max, A, 0), 0), '$op'(floor, '$op'(min, A, 0), 0)).
function(<<, [A, B], '$op'(*, A, '$op'(**, 2, B))).
function(>>, [A, B], '$op'(div, A, '$op'(**, 2, B))).

unary(-, -).
unary(\, ~).
unary(abs, abs).

binary(+, +).
binary(-, -).
binary(*, *).
binary(//, /).
binary(/, exact).
binary(rem, \).
binary(mod, mod).
binary(div, div).
binary(min, min).
binary(max, max).
binary(rdiv, exact).
binary(**, power).
binary(^, power).
binary(/\, &).
binary(\/, ?).
binary(xor, ^).

%!  tree_data(@Term, -Data) is det.
%
%   The inverse of data_tree/2. A value is its own data, unless it looks like an escape.

tree_data(Term, Data) :-
    (   \+ compound(Term)
    ->  ( Term == '$inf' -> Data = #(inf) ; Term == '$sup' -> Data = #(sup)
        ; atom(Term), type_marker(Type, Term) -> Data = #(Type) ; Data = Term )
    ;   Term = [First|Rest]
    ->  Data = [Head|Tail],
        tree_data(First, Head),
        tree_data(Rest, Tail)
    ;   Term = '$range'(From, To)
    ->  Data = '..'(Low, High),
        tree_expression(From, Low),
        tree_expression(To, High)
    ;   Term = '$pool'(Terms)
    ->  Data = #(pool(Alternatives)),
        maplist(tree_data, Terms, Alternatives)
    ;   operation(Term)
    ->  Data = #(eval(Expression)),
        tree_expression(Term, Expression)
    ;   compound_name_arguments(Term, Name, Terms),
        maplist(tree_data, Terms, Arguments),
        compound_name_arguments(Plain, Name, Arguments),
        ( ( Term = #(_) ; Term = '..'(_, _) ) -> Data = #(term(Plain)) ; Data = Plain )
    ).

operation(Term) :-
    compound(Term),
    compound_name_arity(Term, '$op', _).

%!  tree_expression(@Term, -Expression) is det.
%
%   The inverse of expression_tree/2.

tree_expression(Term, Expression) :-
    (   operation(Term)
    ->  Term =.. [_, Op|Operands],
        maplist(tree_expression, Operands, Arguments),
        (   prolog_function(Op, Operands, Name)
        ->  Expression =.. [Name|Arguments]
        ;   Form =.. [Op|Arguments], Expression = #(Form)
        )
    ;   tree_data(Term, Data),
        (   ( numeric(Term) ; Data = #(_) ; Data = '..'(_, _) )
        ->  Expression = Data
        ;   Expression = #(term(Data))
        )
    ).

prolog_function(Op, [_], Name) :- unary(Name, Op).
prolog_function(**, [_, Exponent], **) :- natural(Exponent).
prolog_function(Op, [_, Second], Name) :- binary(Name, Op), \+ ( Op == power, natural(Second) ).

%!  needs_numbers(+Op, @A, @B) is semidet.
%
%   Comparing A and B as Prolog's arithmetic does can differ from comparing them as terms.
%   An equation with a number on one side cannot, and so can still give a variable its value.

needs_numbers(=, A, B) :-
    !,
    \+ ( number(A) ; number(B) ; operation(A) ; operation(B) ).
needs_numbers(_, A, B) :-
    \+ ( plain_number(A), plain_number(B) ).

plain_number(Term) :-
    (   operation(Term)
    ->  Term =.. [_, _|Operands],
        maplist(plain_number, Operands)
    ;   number(Term)
    ).

%!  numeric(@Term) is semidet.
%
%   Term can be written as it is in Prolog's arithmetic.

numeric(Term) :-
    (   ( var(Term) ; number(Term) ; operation(Term) )
    ->  true
    ;   atom(Term),
        \+ float_constant(Term)
    ).
