:- module(paribus_classical,
          [ formula_letters//1,
            shifted/3,
            satisfies/2,
            deciding_literals//2,
            breach/2
          ]).
:- use_module(library(apply), [foldl/4, maplist/2, maplist/3, partition/4]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module('../common/formulas', [map_atoms/5]).
:- set_prolog_flag(optimise, true).

/** <module> Classical formulas

They are built with and/1, or/1, not/1 and iff/2 from `true`, `false` and the letters 1, 2, ... A *valuation*
is a term whose argument L is 1 if the letter L is true, and else 0.
*/

%!  formula_letters(+Formula)// is det.
%
%   Emits each occurrence of a letter. Of letter(Positive, Negative), as the grounder writes one, it is Positive.

formula_letters(Letter) --> { integer(Letter) }, !, [Letter].
formula_letters(letter(Letter, _)) --> [Letter].
formula_letters(true) --> [].
formula_letters(false) --> [].
formula_letters(not(F)) --> formula_letters(F).
formula_letters(and(Fs)) --> foldl(formula_letters, Fs).
formula_letters(or(Fs)) --> foldl(formula_letters, Fs).
formula_letters(iff(F, G)) --> formula_letters(F), formula_letters(G).

%!  shifted(+Offset, +Formula0, -Formula) is det.
%
%   Formula has Offset added to each letter.

shifted(Offset, Formula0, Formula) :-
    map_atoms(Formula0, Formula, shift, Offset, _).

shift(Letter, Shifted, Offset, Offset) :-
    Shifted is Letter + Offset.

%!  satisfies(+Valuation, +Formula) is semidet.
%
%   Formula is true under Valuation.

satisfies(Valuation, Formula) :-
    (   integer(Formula)
    ->  arg(Formula, Valuation, 1)
    ;   true_under(Formula, Valuation)
    ).

true_under(true, _).
true_under(not(F), Valuation) :- \+ satisfies(Valuation, F).
true_under(and(Fs), Valuation) :- maplist(satisfies(Valuation), Fs).
true_under(or(Fs), Valuation) :- member(F, Fs), satisfies(Valuation, F), !.
true_under(iff(F, G), Valuation) :-
    (   satisfies(Valuation, F)
    ->  satisfies(Valuation, G)
    ;   \+ satisfies(Valuation, G)
    ).

%!  deciding_literals(+Valuation, +Formula)// is det.
%
%   Emits literals of Valuation that are enough to give Formula the value that it has there.

deciding_literals(Valuation, Letter) -->
    { integer(Letter) },
    !,
    { arg(Letter, Valuation, Bit), Literal is (2 * Bit - 1) * Letter },
    [Literal].
deciding_literals(Valuation, Formula) -->
    { deciding_parts(Formula, Valuation, Parts) },
    foldl(deciding_literals(Valuation), Parts).

deciding_parts(true, _, []).
deciding_parts(false, _, []).
deciding_parts(not(F), _, [F]).
deciding_parts(iff(F, G), _, [F, G]).
deciding_parts(and(Fs), Valuation, [F]) :- member(F, Fs), \+ satisfies(Valuation, F), !.
deciding_parts(and(Fs), _, Fs).
deciding_parts(or(Fs), Valuation, [F]) :- member(F, Fs), satisfies(Valuation, F), !.
deciding_parts(or(Fs), _, Fs).

%!  breach(+Formula, -Body) is nondet.
%
%   Formula is false just if one of these conjunctions holds. They are its clauses, negated, with integers
%   for literals. A subformula is left whole where multiplying it out would make many.

breach(Formula, Body) :-
    way(not(Formula), 3, Body).

way(Formula, Depth, Body) :-
    conjuncts(Formula, 1, Conjuncts, []),
    \+ memberchk(false, Conjuncts),
    partition(integer, Conjuncts, Literals, Others),
    (   Others = [Only], alternatives(Only, Depth, Deeper, Alternatives)
    ->  member(Alternative, Alternatives),
        way(Alternative, Deeper, More),
        append(Literals, More, Body)
    ;   append(Literals, Others, Body)
    ).

conjuncts(Letter, Sign) --> { integer(Letter) }, !, { Literal is Sign * Letter }, [Literal].
conjuncts(not(F), Sign) --> !, { Opposite is -Sign }, conjuncts(F, Opposite).
conjuncts(and(Fs), 1) --> !, all_conjuncts(Fs, 1).
conjuncts(or(Fs), -1) --> !, all_conjuncts(Fs, -1).
conjuncts(true, 1) --> !.
conjuncts(false, -1) --> !.
conjuncts(true, -1) --> !, [false].
conjuncts(Formula, 1) --> !, [Formula].
conjuncts(Formula, _) --> [not(Formula)].

all_conjuncts([], _) --> [].
all_conjuncts([F|Fs], Sign) --> conjuncts(F, Sign), all_conjuncts(Fs, Sign).

%   Only an equivalence doubles its parts, so only those count towards the depth.

alternatives(or(Fs), Depth, Depth, Fs).
alternatives(not(and(Fs)), Depth, Depth, Negations) :-
    maplist(negated, Fs, Negations).
alternatives(iff(F, G), Depth, Deeper, [and([F, G]), and([not(F), not(G)])]) :-
    succ(Deeper, Depth).
alternatives(not(iff(F, G)), Depth, Deeper, [and([F, not(G)]), and([not(F), G])]) :-
    succ(Deeper, Depth).

negated(Formula, not(Formula)).
