:- module(paribus_kb_constants,
          [ resolve_constants/3,
            mentions_constant/2
          ]).
:- use_module(library(apply), [foldl/4, maplist/3]).
:- use_module(library(lists), [append/2, append/3, member/2]).
:- use_module(library(occurs), [sub_term/2]).
:- use_module('../common/errors', [input_error/2]).
:- use_module(expand, [substitute_in_term/3]).
:- use_module(literals, [literal_arguments/2]).

/** <module> The values of `#const` */

%!  resolve_constants(+Overrides, +Definitions, -Constants) is det.
%
%   Overrides has Name-Term pairs and Definitions const(Name, Term, Where) terms, where override(Name) goes
%   before a plain Name. Constants has Name-Term pairs whose terms mention no constant.

resolve_constants(Overrides, Definitions, Constants) :-
    findall(const(Name, Term, Where), member(const(override(Name), Term, Where), Definitions), Overriding),
    findall(const(Name, Term, Where), ( member(const(Name, Term, Where), Definitions), atom(Name) ), Defaults),
    foldl(define, Overriding, [], First),
    foldl(define, Defaults, [], Second),
    findall(Name-(Term-nowhere), member(Name-Term, Overrides), Given),
    append([Given, First, Second], All),
    sort(1, @<, All, Table),
    maplist(resolve(Table, []), Table, Constants).

define(const(Name, Term, Where), Defined, [Name-(Term-Where)|Defined]) :-
    (   memberchk(Name-(Other-_), Defined), Other \== Term
    ->  input_error(constant_redefined(Name), Where)
    ;   true
    ).

resolve(_, Above, Name-(_-Where), _) :-
    memberchk(Name, Above),
    input_error(constant_cycle(Name), Where).
resolve(Table, Above, Name-(Term-_), Name-Value) :-
    findall(Used-Definition,
            ( sub_term(Used, Term), atom(Used), memberchk(Used-Definition, Table), Used-Term \== Name-Name ),
            Uses),
    maplist(resolve(Table, [Name|Above]), Uses, Inner),
    substitute_in_term(Inner, Term, Value).

%!  mentions_constant(+Constants, +Literal) is semidet.
%
%   One of Constants occurs in an argument of Literal.

mentions_constant(Constants, Literal) :-
    Constants \== [],
    literal_arguments(Literal, Arguments),
    member(Argument, Arguments),
    sub_term(Name, Argument), atom(Name), memberchk(Name-_, Constants),
    !.
