:- module(paribus_glued,
          [ glued_statement/4,
            occurs_among/2
          ]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(occurs), [contains_var/2]).

/** <module> A full stop that looks like a decimal point

clingo reads `p(X) :- X = 1.1 { a } 1.` as two statements. A number after a comparison or braces cannot also be
a lower bound, so there the point can only be a full stop.
*/

%!  glued_statement(+Text, +Tokens0, -Tokens, -End) is semidet.
%
%   Tokens0 run over such a full stop. Tokens are those of the first statement, which stops before End.

glued_statement(Text, Tokens0, Tokens, End) :-
    memberchk(decimal(_)-_, Tokens0),
    append(Before, [decimal(Value)-Offset, group('{', _)-Next|_], Tokens0),
    awaits_last_term(Before),
    Length is Next - Offset,
    sub_string(Text, Offset, Length, _, Written),
    sub_string(Written, Digits, _, _, "."),
    !,
    Whole is truncate(Value),
    Stop is Offset + Digits,
    End is Stop + 1,
    append(Before, [integer(Whole)-Offset, '.'-Stop], Tokens).

awaits_last_term(Tokens) :-
    append(_, [Kind-_|Operand], Tokens),
    memberchk(Kind, [=, '!=', <, <=, >, >=, group('{', _)]),
    \+ ( member(Other-_, Operand), \+ within_term(Other) ),
    !.

within_term(Kind) :- memberchk(Kind, [integer(_), variable(_, _), name(_), group('(', _), +, -, *, /, \, '..']).

%!  occurs_among(+Tokens, +Binding) is semidet.
%
%   Binding, a Name=Var, is that of a variable among Tokens.

occurs_among(Tokens, _=Var) :-
    contains_var(Var, Tokens).
