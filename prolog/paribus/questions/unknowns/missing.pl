:- module(paribus_unknowns_missing,
          [ missing/3,
            answer_diagrams/2,
            membership/3
          ]).
:- use_module(library(apply), [foldl/4, include/3, maplist/3, partition/4]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(ordsets), [ord_memberchk/2, ord_subtract/3, ord_union/3]).
:- use_module(library(terms), [foldsubterms/5]).
:- use_module('../../linear/diagrams', [any_of/2, both/3, diagram_variables/2]).
:- use_module('../../linear/forms', [variable_form/2]).
:- use_module('../../linear/solutions', [decisive/3]).
:- use_module('../../unknowns/register', [unknown/5]).
:- use_module('../../unknowns/values', [form_of/3, relation/4, stand_in/3, symbolic/1]).
:- use_module('../shared/display', [where_dict/2]).
:- use_module(fillings, [modelled/3]).

/** <module> Which unknowns can change an answer */

%!  missing(+Study, +Diagrams, -Dict) is det.
%
%   Dict has `missing` and `asks` for each unknown that can alone change the truth of one of Diagrams.

missing(Study, Diagrams0, _{missing: Leaves, asks: Asks}) :-
    sort(Diagrams0, Diagrams),
    foldl(add_decisive(Study), Diagrams, [], Decisive),
    (   Decisive == []
    ->  foldl(add_bound_together(Study), Diagrams, [], Variables)
    ;   Variables = Decisive
    ),
    findall(Ask, ( unknown(Variable, Atom, _, Type, Where), ord_memberchk(Variable, Variables),
                   ask_dict(Atom, Type, Where, Ask) ),
            Asks),
    maplist(get_dict(unknown), Asks, Leaves).

add_decisive(Study, Diagram, Known, Variables) :-
    unknowns_of(Diagram, Own),
    ord_subtract(Own, Known, New),
    (   New == []
    ->  Variables = Known
    ;   modelled(Study, [Diagram], Care),
        include(decides(Care, Diagram), New, Decisive),
        ord_union(Known, Decisive, Variables)
    ).

decides(Care, Diagram, Variable) :-
    decisive([Variable], Care, Diagram).

unknowns_of(Diagram, Variables) :-
    diagram_variables(Diagram, All),
    include(is_unknown, All, Variables).

is_unknown(Variable) :-
    arg(1, Variable, Name),
    integer(Name).

%   After `:- x(X), y(Y), X + Y != 10` neither can change alone, though they may well matter.

add_bound_together(Study, Diagram, Known, Variables) :-
    unknowns_of(Diagram, Own),
    (   Own \== [],
        modelled(Study, [Diagram], Care), Care \== 1,
        unknowns_of(Care, Constrained), ord_union(Own, Constrained, All),
        decisive(All, Care, Diagram)
    ->  ord_union(Known, Own, Variables)
    ;   Variables = Known
    ).

ask_dict(Atom, Type, Where, Ask) :-
    where_dict(Where, Place),
    (   Type = choice(Values)
    ->  findall(term(Value), member(Value, Values), Choices), Own = _{type: choice, choices: Choices}
    ;   Own = _{type: Type}
    ),
    put_dict(Own, Place, Typed),
    put_dict(unknown, Typed, formula(atom(Atom), []), Ask).

%!  answer_diagrams(+Cases, -Diagrams) is det.
%
%   Cases say where each instance is an answer. The set of answers changes just if one of Diagrams does. For an
%   instance with stand-ins that is whether some fixed numbers, the *probes*, are among the answers.

answer_diagrams(Cases, Diagrams) :-
    partition(symbolic, Cases, Symbolic, Plain),
    findall(Diagram, ( member(Case, Plain), Case = Values-_, membership([Case|Symbolic], Values, Diagram) ), Own),
    findall(Probed, ( member(Values-_, Symbolic), foldsubterms(probe, Values, Probed, 1, _) ), All),
    sort(All, Patterns),
    maplist(membership(Cases), Patterns, Probing),
    append(Own, Probing, Diagrams).

probe(Term, Probe, Number, Next) :-
    Term = '$unknown'(_, _),
    form_of(Term, Kind, _),
    ( Kind == date -> Variable = date(probe(Number)) ; Variable = decimal(probe(Number)) ),
    variable_form(Variable, Form),
    stand_in(Kind, Form, Probe),
    Next is Number + 1.

%!  membership(+Cases, +Values, -Diagram) is det.
%
%   Diagram holds where Values is the value of one of Cases.

membership(Cases, Values, Diagram) :-
    findall(Each, ( member(Own-Holds, Cases), relation(=, Values, Own, Same), both(Same, Holds, Each) ), Diagrams),
    any_of(Diagrams, Diagram).
