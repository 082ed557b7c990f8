:- module(paribus_formulas,
          [ formula_atoms//1,
            rule_atoms/2,
            map_atoms/5,
            letter_number/5,
            negation/2,
            conjunction/2,
            disjunction/2
          ]).

/** <module> Walking and building ground formulas

These work on the formulas of ground/compile.pl, where an atom is lit(Atom), and on their numbered
form, where it is an integer. Heads of rules count as formulas.
*/

:- meta_predicate map_atoms(+, -, 4, +, -).

%!  formula_atoms(+Formula)// is det.
%
%   Emits each occurrence of an atom in Formula, from left to right.

formula_atoms(lit(Atom)) --> !, [Atom].
formula_atoms(not(Formula)) --> !, formula_atoms(Formula).
formula_atoms(and(Formulas)) --> !, list_atoms(Formulas).
formula_atoms(or(Formulas)) --> !, list_atoms(Formulas).
formula_atoms(sum(_, Pairs)) --> !, pair_atoms(Pairs).
formula_atoms(Formula) --> map_atoms(Formula, _, emit).

list_atoms([]) --> [].
list_atoms([Formula|Formulas]) --> formula_atoms(Formula), list_atoms(Formulas).

pair_atoms([]) --> [].
pair_atoms([_-Formula|Pairs]) --> formula_atoms(Formula), pair_atoms(Pairs).

emit(Atom, Atom) --> [Atom].

%!  rule_atoms(+Rule, -Atoms) is det.
%
%   Atoms has each occurrence of an atom in the head and the body of Rule.

rule_atoms(Rule, Atoms) :-
    arg(1, Rule, Head),
    arg(2, Rule, Body),
    list_atoms([Head|Body], Atoms, []).

%!  map_atoms(+Formula0, -Formula, :Map, +State0, -State) is det.
%
%   Replaces each lit(Atom) or integer by call(Map, Atom, New, S0, S).

map_atoms(Formula0, Formula, Map, S0, S) :-
    (   integer(Formula0)
    ->  call(Map, Formula0, Formula, S0, S)
    ;   map(Formula0, Formula, Map, S0, S)
    ).

map(lit(Atom), New, Map) --> call(Map, Atom, New).
map(true, true, _) --> [].
map(false, false, _) --> [].
map(clash, clash, _) --> [].
map(watch, watch, _) --> [].
map(goal(Tag), goal(Tag), _) --> [].
map(block(Packed, Fs0), block(Packed, Fs), Map) --> map_list(Fs0, Fs, Map).
map(cost(Weight, Priority), cost(Weight, Priority), _) --> [].
map(choice(Atom0), choice(Atom), Map) --> call(Map, Atom0, Atom).
map(hypothesis(Role, Atom0), hypothesis(Role, Atom), Map) --> call(Map, Atom0, Atom).
map(theory(Atom0, F0), theory(Atom, F), Map) --> call(Map, Atom0, Atom), map_atoms(F0, F, Map).
map(letter(P0, N0), letter(P, N), Map) --> call(Map, P0, P), call(Map, N0, N).
map(not(F0), not(F), Map) --> map_atoms(F0, F, Map).
map(test(F0), test(F), Map) --> map_atoms(F0, F, Map).
map(looped(F0), looped(F), Map) --> map_atoms(F0, F, Map).
map(k(F0), k(F), Map) --> map_atoms(F0, F, Map).
map(and(Fs0), and(Fs), Map) --> map_list(Fs0, Fs, Map).
map(or(Fs0), or(Fs), Map) --> map_list(Fs0, Fs, Map).
map(implies(F0, G0), implies(F, G), Map) --> map_atoms(F0, F, Map), map_atoms(G0, G, Map).
map(iff(F0, G0), iff(F, G), Map) --> map_atoms(F0, F, Map), map_atoms(G0, G, Map).
map(sum(Least, Pairs0), sum(Least, Pairs), Map) --> map_pairs(Pairs0, Pairs, Map).

map_list([], [], _) --> [].
map_list([F0|Fs0], [F|Fs], Map) --> map_atoms(F0, F, Map), map_list(Fs0, Fs, Map).

map_pairs([], [], _) --> [].
map_pairs([Weight-F0|Pairs0], [Weight-F|Pairs], Map) --> map_atoms(F0, F, Map), map_pairs(Pairs0, Pairs, Map).

%!  letter_number(+Numbers, +Atom, -Letter, +Count0, -Count) is det.
%
%   Letter is the number that the trie Numbers has for Atom. A new atom gets the one after Count0.

letter_number(Numbers, Atom, Letter, Count, Count) :-
    trie_lookup(Numbers, Atom, Letter),
    !.
letter_number(Numbers, Atom, Letter, Count, Letter) :-
    Letter is Count + 1,
    trie_insert(Numbers, Atom, Letter).

%!  negation(+Formula, -Negation) is det.
%
%   Negation is `not Formula`, with constants and a triple negation simplified.

negation(true, false) :- !.
negation(false, true) :- !.
negation(not(not(F)), not(F)) :- !.
negation(F, not(F)).

%!  conjunction(+Formulas, -Formula) is det.
%!  disjunction(+Formulas, -Formula) is det.
%
%   Formula joins Formulas, with `true`, `false` and a lone member simplified.

conjunction(Formulas, Formula) :- join(Formulas, and, true, false, Formula).
disjunction(Formulas, Formula) :- join(Formulas, or, false, true, Formula).

join(Formulas0, Name, Neutral, Decisive, Formula) :-
    (   undecided(Formulas0, Neutral, Decisive, Formulas)
    ->  joined(Formulas, Name, Neutral, Formula)
    ;   Formula = Decisive
    ).

undecided([], _, _, []).
undecided([Formula|Formulas0], Neutral, Decisive, Formulas) :-
    (   Formula == Neutral
    ->  undecided(Formulas0, Neutral, Decisive, Formulas)
    ;   Formula \== Decisive,
        Formulas = [Formula|Rest],
        undecided(Formulas0, Neutral, Decisive, Rest)
    ).

joined([], _, Neutral, Neutral) :- !.
joined([Only], _, _, Formula) :- !, Formula = Only.
joined(Formulas, Name, _, Formula) :- Formula =.. [Name, Formulas].
