:- module(paribus_tree,
          [ minus_term/2,
            needs_evaluation/1,
            several_values/1,
            named_operation/1,
            rounding/1,
            column_type/1,
            pool_term/2,
            flipped/2,
            right_nested/3,
            signature_formula/2,
            complete_names/3
          ]).
:- use_module(library(apply), [foldl/5]).
:- use_module(library(lists), [append/3, member/2]).
:- autoload(library(ordsets), [ord_memberchk/2]).

/** <module> Small relations on the syntax tree, for the readers and the printer
*/

%!  minus_term(@Term, -Negated) is det.
%
%   Negated is `-Term`: a value if that needs no evaluation.

minus_term(Term, Negated) :-
    (   number(Term)
    ->  Negated is -Term
    ;   nonvar(Term),
        Term = -(Symbol),
        symbol(Symbol)
    ->  Negated = Symbol
    ;   symbol(Term)
    ->  Negated = -(Term)
    ;   Negated = '$op'(-, Term)
    ).

symbol(Term) :-
    callable(Term),
    Term \= [_|_],
    Term \= -(_),
    \+ memberchk(Term, ['$inf', '$sup']),
    \+ needs_evaluation(Term).

%!  needs_evaluation(@Term) is semidet.
%
%   Term has an operation, an interval or a pool in it.

needs_evaluation(Term) :-
    compound(Term),
    (   compound_name_arity(Term, Name, _),
        memberchk(Name, ['$op', '$range', '$pool'])
    ->  true
    ;   arg(_, Term, Argument),
        needs_evaluation(Argument)
    ->  true
    ).

%!  several_values(@Term) is semidet.
%
%   Term has an interval or a pool in it.

several_values(Term) :-
    compound(Term),
    (   ( Term = '$range'(_, _) ; Term = '$pool'(_) )
    ;   arg(_, Term, Argument), several_values(Argument)
    ),
    !.

%!  named_operation(?Op) is nondet.
%
%   The operation is written `#Op(A,B)`.

named_operation(mod).
named_operation(div).
named_operation(min).
named_operation(max).
named_operation(exact).
named_operation(power).
named_operation(days).
named_operation(months).
named_operation(years).
named_operation(add_days).
named_operation(add_months).
named_operation(add_years).
named_operation(Op) :- rounding(Op).

%!  rounding(?Op) is nondet.
%
%   The second operand of Op is a number of decimal places, which is 0 if it is left out.

rounding(round).
rounding(floor).
rounding(ceil).

%!  column_type(?Type) is nondet.
%
%   A column of an `#input` may have Type.

column_type(name).
column_type(text).
column_type(integer).
column_type(decimal).
column_type(date).
column_type(boolean).

%!  pool_term(+Alternatives:list, -Term) is det.
%
%   Term is the pool of Alternatives, or the only one.

pool_term([Term], Term) :- !.
pool_term(Terms, '$pool'(Terms)).

%!  flipped(?Op, ?Flipped) is nondet.
%
%   `A Op B` is `B Flipped A`.

flipped(=, =).
flipped(\=, \=).
flipped(<, >).
flipped(>, <).
flipped(=<, >=).
flipped(>=, =<).

%!  right_nested(+Formulas:list, +Connective, -Formula) is det.
%
%   Formula joins one or more Formulas by Connective, nested to the right.

right_nested([First|Rest], Connective, Formula) :-
    (   Rest == []
    ->  Formula = First
    ;   Formula =.. [Connective, First, Right],
        right_nested(Rest, Connective, Right)
    ).

%!  signature_formula(+Signature, -Formula) is det.
%
%   Formula is the most general literal with Signature.

signature_formula(-(Signature), neg(Formula)) :-
    signature_formula(Signature, Formula).
signature_formula(Name/Arity, atom(Atom)) :-
    functor(Atom, Name, Arity).

%!  complete_names(+Variables:list, +Names0, -Names) is det.
%
%   Names is Names0, and a new name for each of Variables that has none there.

complete_names(Variables, Names0, Names) :-
    term_variables(Names0, Named),
    term_variables(Named-Variables, All),
    append(Named, Unnamed, All),
    (   Unnamed == []
    ->  Names = Names0
    ;   findall(Name, member(Name=_, Names0), Used),
        sort(Used, Taken),
        foldl(new_name(Taken), Unnamed, New, 0, _),
        append(Names0, New, Names)
    ).

new_name(Taken, Var, Binding, Number, Next) :-
    format(atom(Name), '~W', ['$VAR'(Number), [numbervars(true)]]),
    Following is Number + 1,
    (   ord_memberchk(Name, Taken)
    ->  new_name(Taken, Var, Binding, Following, Next)
    ;   Binding = (Name=Var),
        Next = Following
    ).
