:- module(paribus_request_goals,
          [ request_goal/4,
            request_formulas/3,
            request_patterns/2
          ]).

/** <module> The goal of a request from Python, with the values that it gives to variables */

:- use_module(library(apply), [foldl/4, maplist/3]).
:- use_module(library(lists), [append/3, member/2, selectchk/3]).
:- use_module(library(occurs), [contains_var/2]).
:- use_module('../common/errors', [input_error/2]).
:- use_module('../kb/constants', [mentions_constant/2]).
:- use_module('../kb/expand', [statement_formula/2]).
:- use_module('../kb/store', [literal_formula/2, store_constants/2]).
:- use_module('../syntax/read', [read_formulas/2, read_goal/3]).
:- use_module(messages, []).
:- use_module(wire, [wire_literal/2, wire_value/2]).

:- dynamic known_goal/3.                % Text, Goal, Names

%!  request_goal(+KB, +Request, -Goal, -Names) is det.
%
%   Goal is the request's `goal`, which is text or a literal in wire form. The variables that `where` gives
%   values are bound, and Names has the others.

request_goal(KB, Request, Goal, Names) :-
    get_dict(goal, Request, Given),
    (   string(Given)
    ->  text_goal(Given, Goal, AllNames)
    ;   wire_formula(KB, Given, Goal),
        AllNames = []
    ),
    (   get_dict(where, Request, Pairs)
    ->  foldl(bind(KB, Goal), Pairs, AllNames, Names)
    ;   Names = AllNames
    ).

%   A program tends to ask a few goals again and again, with other values and facts.

text_goal(Text, Goal, Names) :-
    known_goal(Text, Goal, Names),
    !.
text_goal(Text, Goal, Names) :-
    read_goal(Text, Goal, Names),
    flag(paribus_known_goals, Count, (Count + 1) mod 32),
    forall(Count == 0, retractall(known_goal(_, _, _))),
    forall(( string_length(Text, Length), Length < 1000 ), assertz(known_goal(Text, Goal, Names))).

%!  request_formulas(+KB, +Request, -Formulas) is det.
%
%   Formulas are those in the text of the request's `set`, and its `literals`, which are in wire form.

request_formulas(KB, Request, Formulas) :-
    read_formulas(Request.set, Read),
    maplist(wire_formula(KB), Request.get(literals, []), Built),
    append(Read, Built, Formulas).

%!  request_patterns(+Given, -Patterns) is det.
%
%   Patterns has Formula-Names for each of Given, which is text or a literal in wire form, with variables.
%   The text `savings/2` stands for `savings(_,_)`.

request_patterns(Given, Patterns) :-
    maplist(pattern, Given, Patterns).

pattern(Text, atom(Atom)-[]) :-
    string(Text),
    split_string(Text, "/", " ", [Start, Digits]),
    string_length(Digits, Length), Length < 3,
    number_string(Arity, Digits), integer(Arity), Arity >= 0,
    read_goal(Start, atom(Name), _), atom(Name),
    !,
    functor(Atom, Name, Arity).
pattern(Text, Formula-Names) :-
    string(Text),
    !,
    read_goal(Text, Formula, Names).
pattern(Wire, Formula-[]) :-
    wire_literal(Wire, Literal),
    literal_formula(Literal, Formula).

wire_formula(KB, Wire, Formula) :-
    wire_literal(Wire, Literal),
    refuse_constants(KB, Literal, Literal),
    literal_formula(Literal, Formula).

bind(KB, Goal, [Text, Wire], Names0, Names) :-
    atom_string(Name, Text),
    (   selectchk(Name=Variable, Names0, Names), \+ quantified(Goal, Variable)
    ->  wire_value(Wire, Value),
        refuse_constants(KB, value(Value), Value),
        Variable = Value
    ;   findall(Other, ( member(Other=Free, Names0), \+ quantified(Goal, Free) ), Others),
        input_error(no_such_variable(Name, Others), nowhere)
    ).

quantified(Goal, Variable) :-
    statement_formula(Goal, Part),
    ( Part = exists(Bound, _) ; Part = forall(Bound, _) ),
    contains_var(Variable, Bound).

%   Constants are replaced in the whole goal, and the answer would be about another value.

refuse_constants(KB, Literal, Shown) :-
    store_constants(KB, Constants),
    (   mentions_constant(Constants, Literal)
    ->  input_error(value_is_constant(Shown), nowhere)
    ;   true
    ).
