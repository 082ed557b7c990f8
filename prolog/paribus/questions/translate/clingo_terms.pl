:- module(paribus_clingo_terms,
          [ clingo_term/2,
            clingo_name/1,
            clingo_names/3
          ]).
:- use_module(library(apply), [include/3, maplist/3]).
:- use_module('../../syntax/characters', [word_class/2]).
:- use_module('../../syntax/tree', [complete_names/3, named_operation/1]).

/** <module> The terms that clingo has

What it lacks throws inexpressible(What).
*/

%!  clingo_term(@Term, -Translated) is det.
%
%   Translated has the value of Term, and uses only clingo's operators.

clingo_term(Term, Term) :-
    ( var(Term) ; Term == '$inf' ; Term == '$sup' ),
    !.
clingo_term(Term, _) :-
    lacking(Term, What),
    !,
    throw(inexpressible(What)).
clingo_term(Name, Name) :-
    atom(Name),
    !,
    clingo_name(Name).
clingo_term(Term, Term) :-
    atomic(Term),
    !.
clingo_term(Term, Translated) :-
    compound_name_arguments(Term, '$op', [Op|Operands0]),
    !,
    maplist(clingo_term, Operands0, Operands),
    operation(Op, Operands, Translated).
clingo_term(Term, Translated) :-
    compound_name_arguments(Term, Name, Arguments0),
    clingo_functor(Name, Arguments0),
    maplist(clingo_term, Arguments0, Arguments),
    compound_name_arguments(Translated, Name, Arguments).

lacking([], list).
lacking([_|_], list).
lacking(Term, large_integer(Term)) :- integer(Term), abs(Term) >= 1 << 31.
lacking(Term, fraction(Term)) :- number(Term), \+ integer(Term).
lacking(Term, carriage_return) :- string(Term), sub_string(Term, _, _, _, "\r").

clingo_functor(Name, Arguments) :- notation(Name, Arguments), !.
clingo_functor(Name, _) :- clingo_name(Name).

notation('', _).
notation('$range', _).
notation(-, [Symbol]) :- callable(Symbol), Symbol \= -(_).

operation(mod, [A, B], '$op'(\, '$op'(+, '$op'(\, A, B), B), B)) :- !.
operation(div, [A, B], '$op'(/, '$op'(-, A, Modulus), B)) :- !, operation(mod, [A, B], Modulus).
operation(min, [A, B], '$op'(/, '$op'(-, '$op'(+, A, B), '$op'(abs, '$op'(-, A, B))), 2)) :- !.
operation(max, [A, B], '$op'(/, '$op'(+, '$op'(+, A, B), '$op'(abs, '$op'(-, A, B))), 2)) :- !.
operation(exact, _, _) :- !, throw(inexpressible(exact_division)).
operation(Op, _, _) :- named_operation(Op), !, throw(inexpressible(operation(Op))).
operation(Op, Operands, Term) :- Term =.. ['$op', Op|Operands].

%!  clingo_name(+Name) is det.
%
%   Throws unless clingo reads Name as the name of a symbol.

clingo_name(Name) :-
    (   Name \== not,
        ascii_word(Name, name)
    ->  true
    ;   throw(inexpressible(name(Name)))
    ).

ascii_word(Word, Class) :-
    split_string(Word, "", "abcdefghijklmnopqrstuvwxyz0123456789_'ABCDEFGHIJKLMNOPQRSTUVWXYZ", [""]),
    word_class(Word, Class).

%!  clingo_names(@Rule, +Given, -Names) is det.
%
%   Names gives each variable of Rule a name of its own, from Given if clingo can read that.

clingo_names(Rule, Given, Names) :-
    include(usable, Given, Usable),
    sort(1, @<, Usable, Distinct),
    term_variables(Rule, Variables),
    complete_names(Variables, Distinct, Names).

usable(Name=Variable) :-
    var(Variable),
    ascii_word(Name, variable).
