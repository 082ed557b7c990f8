:- module(paribus_kb_plain, [plain_statement/1]).
:- use_module(expand, [formula_part/2, statement_formula/2]).

/** <module> The statements that can make a contradiction

A program without a model is contradictory if its plain statements have none, and else incoherent.
*/

%!  plain_statement(+Statement) is semidet.
%
%   It has no `not`, modality, choice, aggregate, nested `=>` or assumption.

plain_statement(default(_, [], _)).
plain_statement(show(term(_, Body))) :- plain_formula(Body).
plain_statement(rule(Head, Body)) :-
    (   Body == [], ( Head = implies(_, _) ; Head = iff(_, _) )
    ->  forall(formula_part(Head, Part), plain_formula(Part))
    ;   Body == [], Head = forall(_, Inner)
    ->  plain_statement(rule(Inner, []))
    ;   plain_formula([Head|Body])
    ).

plain_formula(Formula) :-
    \+ ( statement_formula(Formula, Part), functor(Part, Name, _),
         memberchk(Name, [not, k, m, set, aggregate, head_aggregate, cond, implies, iff]) ).
