:- module(paribus_asks,
          [ type_marker/2,
            marked_tokens/2,
            check_ask/2,
            asked_value/4
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [nth1/4]).
:- use_module(library(occurs), [sub_term/2]).
:- use_module('../common/errors', [input_error/2]).
:- use_module(tree, [named_operation/1]).

/** <module> What an `#ask` asks for

The statement is ask(atom(Atom), Conditions). In Atom a *marker* such as '$decimal' stands for an unknown number
or date. Without one, a pool or an interval lists the choices. With neither, the truth of Atom is unknown.
*/

:- multifile paribus_errors:wording//1.

paribus_errors:wording(ask_needs_atom) -->
    ['expected an atom after #ask, as in `#ask resident(P) : person(P).` or `#ask savings(lea, #decimal).`'].
paribus_errors:wording(ask_two_values) -->
    ['an #ask has one unknown value; give each its own predicate, and list the instances after a colon'].
paribus_errors:wording(ask_bad_type(Word)) -->
    ['`#~w` is no type: use #decimal, #integer, #date or choices such as (a;b), and nothing for a truth'-[Word]].
paribus_errors:wording(ask_bare_type(Type)) -->
    ['write the type as `#~w`; if the name is meant, give it in a condition: `... : X = ~w`'-[Type, Type]].
paribus_errors:wording(ask_loose_pool) -->
    ['put the choices of an #ask in parentheses of their own, as in `#ask tenure(P, (owner;tenant))`'].

%!  type_marker(?Type, ?Marker) is nondet.
%
%   Marker is written `#Type`.

type_marker(decimal, '$decimal').
type_marker(integer, '$integer').
type_marker(date, '$date').

%!  marked_tokens(+Tokens0, -Tokens) is det.
%
%   Makes names of the markers that stand before the colon.

marked_tokens([], []).
marked_tokens([Kind0-Offset|Tokens0], [Kind-Offset|Tokens]) :-
    forall(( Kind0 = hash(Word), mistaken_type(Word) ), input_error(ask_bad_type(Word), offset(Offset))),
    marked_kind(Kind0, Kind),
    ( Kind0 == (:) -> Tokens = Tokens0 ; marked_tokens(Tokens0, Tokens) ).

mistaken_type(Word) :-
    \+ type_marker(Word, _),
    \+ named_operation(Word),
    \+ memberchk(Word, [inf, infimum, sup, supremum]).

marked_kind(hash(Type), name(Marker)) :- type_marker(Type, Marker), !.
marked_kind(group(Bracket, Tokens0), group(Bracket, Tokens)) :- !, marked_tokens(Tokens0, Tokens).
marked_kind(Kind, Kind).

%!  check_ask(+Formula, +Where) is det.
%
%   Formula may follow `#ask`.

check_ask(Formula, Where) :-
    (   Formula = atom(Atom), \+ type_marker(_, Atom)
    ->  findall(Type, value_place(Atom, _, _, Type), Types),
        forall(place_fault(Atom, Types, Fault), input_error(Fault, Where))
    ;   input_error(ask_needs_atom, Where)
    ).

place_fault(_, [_, _|_], ask_two_values).
place_fault(Atom, [], ask_bare_type(Type)) :- compound(Atom), arg(_, Atom, Type), atom(Type), type_marker(Type, _).
place_fault(Atom, [], ask_loose_pool) :- ( Atom = '$pool'(_) ; has_marker(Atom) ).

%!  asked_value(+Written, -Atom, -Value, -Type) is det.
%
%   Atom is Written with the variable Value for what is unknown. Type is `truth`, `decimal`, `integer`, `date`
%   or among(Term), where the values of Term are the choices.

asked_value(Written, Atom, Value, Type) :-
    (   value_place(Written, Found, Value, Type)
    ->  Atom = Found
    ;   Atom = Written, Type = truth
    ).

value_place('$pool'(Atoms), Atom, Value, among('$pool'(Choices))) :-
    !,
    maplist(only_argument(Name), Atoms, Choices),
    \+ has_marker(Choices),
    Atom =.. [Name, Value].
value_place(Written, Atom, Value, Type) :-
    (   has_marker(Written)
    ->  replaced(Written, marker, Type, Value, Atom)
    ;   replaced(Written, choices, Type, Value, Atom)
    ).

only_argument(Name, Atom, Argument) :-
    Atom =.. [Name, Argument].

has_marker(Term) :-
    sub_term(Part, Term), atom(Part), type_marker(_, Part),
    !.

replaced(Term0, Kind, Type, Value, Term) :-
    nonvar(Term0),
    (   place_type(Kind, Term0, Type)
    ->  Term = Value
    ;   compound(Term0),
        compound_name_arguments(Term0, Name, Arguments0),
        \+ memberchk(Name, ['$op', '$pool', '$range']),
        nth1(Position, Arguments0, Argument0, Others),
        replaced(Argument0, Kind, Type, Value, Argument),
        nth1(Position, Arguments, Argument, Others),
        compound_name_arguments(Term, Name, Arguments)
    ).

place_type(marker, Marker, Type) :- type_marker(Type, Marker).
place_type(choices, Term, among(Term)) :- ( Term = '$pool'(_) ; Term = '$range'(_, _) ).
