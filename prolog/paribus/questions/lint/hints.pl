:- module(paribus_hints,
          [ goal_hints/3,
            declared_predicate/2,
            known_predicates/2,
            nearest/3,
            unsigned/2
          ]).

/** <module> Hints about predicates that nothing defines */

:- use_module(library(apply), [exclude/3, foldl/4, maplist/3]).
:- use_module(library(lists), [last/2, member/2, numlist/3]).
:- use_module(library(occurs), [occurrences_of_var/3, sub_term/2]).
:- use_module('../../kb/prolog/linking', [prolog_predicate/2]).
:- use_module('../../kb/store', [store_rule/4, store_signature/2]).
:- use_module('../../syntax/signatures', [declared_signature/2, formula_signature/2]).
:- use_module(messages, []).

%!  goal_hints(+KB, +Goal, -Hints:list) is det.
%
%   Hints has a message leaf for each predicate of Goal that KB does not define
%   with either sign, and one if a name seems to lack its quotes.

goal_hints(KB, Goal, Hints) :-
    findall(Predicate, formula_signature(Goal, Predicate), Predicates0),
    sort(Predicates0, Predicates),
    exclude(prolog_predicate(KB), Predicates, Own),
    exclude(defined(KB), Own, Undefined),
    maplist(hint(KB), Undefined, Missing),
    ( unquoted_name(KB, Goal) -> Hints = [message(unquoted_name)|Missing] ; Hints = Missing ).

%   A table's `Mary-Jane`, typed as it stands there, is a difference of two variables that occur nowhere else.

unquoted_name(KB, Goal) :-
    once(store_rule(KB, input(_, _, _), _, _)),
    sub_term(Part, Goal), nonvar(Part), Part = '$op'(-, Left, Right),
    var(Left), var(Right),
    occurrences_of_var(Left, Goal, 1), occurrences_of_var(Right, Goal, 1).

defined(KB, Predicate) :-
    member(Signature, [Predicate, -Predicate]),
    store_signature(KB, Signature),
    !.
defined(KB, Predicate) :-
    declared_predicate(KB, Predicate),
    !.

%!  declared_predicate(+KB, ?Predicate) is nondet.
%
%   A declaration gives the Name/Arity Predicate, or a test supplies facts for it.

declared_predicate(KB, Predicate) :-
    member(Statement, [defined(_), ask(_, _), external(_, _, _), input(_, _, _)]),
    store_rule(KB, Statement, _, _),
    declared_signature(Statement, Signature),
    unsigned(Signature, Predicate).
declared_predicate(KB, query/1) :-
    once(store_rule(KB, incremental, _, _)).
declared_predicate(KB, Predicate) :-
    once(store_rule(KB, incremental, _, _)),
    store_rule(KB, part(_, _, Statement), _, _),
    memberchk(Statement, [rule(Head, _), external(Head, _, _)]),
    formula_signature(Head, Predicate).
declared_predicate(KB, Predicate) :-
    store_rule(KB, expect(_, _, Facts), _, _),
    formula_signature(Facts, Predicate).

hint(KB, Name/Arity, message(undefined_predicate(Name/Arity, Nearest))) :-
    known_predicates(KB, Known),
    nearest(Name, Known, Nearest).

%!  known_predicates(+KB, -Predicates) is det.
%
%   The Name/Arity of each predicate that has a fact, a head or an `#input`, with either sign.

known_predicates(KB, Predicates) :-
    findall(Predicate, known_predicate(KB, Predicate), All),
    sort(All, Predicates).

known_predicate(KB, Predicate) :- store_signature(KB, Signature), unsigned(Signature, Predicate).
known_predicate(KB, Predicate) :-
    Input = input(_, _, _),
    store_rule(KB, Input, _, _),
    declared_signature(Input, Predicate).

%!  nearest(+Name, +Predicates, -Nearest) is det.
%
%   Nearest has those of Predicates whose names are most like Name, if any is like it at all.

nearest(Name, Predicates, Nearest) :-
    findall(Distance-(Other/Arity), ( member(Other/Arity, Predicates), near(Name, Other, Distance) ), Pairs0),
    sort(Pairs0, Pairs),
    (   Pairs = [Least-_|_]
    ->  findall(Other, member(Least-Other, Pairs), Nearest)
    ;   Nearest = []
    ).

near(Name, Other, Distance) :-
    atom_length(Name, Length),
    atom_length(Other, OtherLength),
    Tolerance is min(3, (min(Length, OtherLength) + 2) // 3),
    (   abs(Length - OtherLength) =< Tolerance,
        edit_distance(Name, Other, Distance),
        Distance =< Tolerance,
        Distance < min(Length, OtherLength)
    ->  true
    ;   Length >= 3,
        sub_atom(Other, _, _, _, Name)
    ->  Distance = 4
    ).

%!  unsigned(+Signed, -Unsigned) is det.
%
%   Takes the classical negation off a signature or a literal.

unsigned(-Unsigned, Unsigned) :- !.
unsigned(Unsigned, Unsigned).

% Levenshtein's distance, computed a row at a time.
edit_distance(From, To, Distance) :-
    atom_codes(From, FromCodes),
    atom_codes(To, ToCodes),
    length(ToCodes, Length),
    numlist(0, Length, FirstRow),
    foldl(next_row(ToCodes), FromCodes, FirstRow, LastRow),
    last(LastRow, Distance).

next_row(ToCodes, Code, [Corner|Above], [First|Row]) :-
    First is Corner + 1,
    row(ToCodes, Code, [Corner|Above], First, Row).

row([], _, _, _, []).
row([ToCode|ToCodes], Code, [Corner, Up|Above], Left, [Cell|Row]) :-
    Cell is min(min(Up, Left) + 1, Corner + sign(abs(ToCode - Code))),
    row(ToCodes, Code, [Up|Above], Cell, Row).
