:- module(paribus_truth,
          [ holds/2,
            weight_in/3,
            true_atoms/3,
            as_in_model/3,
            set_model/3
          ]).
:- use_module(library(apply), [foldl/4, maplist/2, maplist/3]).
:- use_module(library(lists), [member/2]).
:- set_prolog_flag(optimise, true).

/** <module> Numbered formulas in a model

A model is a term whose argument A is 1 if the atom A is true, and else 0.
*/

%!  holds(+Model, +Formula) is semidet.
%
%   Formula is classically true in Model.

holds(Model, Formula) :-
    (   \+ integer(Formula)
    ->  compound_holds(Formula, Model)
    ;   Formula > 0
    ->  arg(Formula, Model, 1)
    ;   Atom is -Formula,
        arg(Atom, Model, 0)
    ).

compound_holds(true, _).
compound_holds(not(F), Model) :- \+ holds(Model, F).
compound_holds(test(F), Model) :- holds(Model, F).
compound_holds(looped(F), Model) :- holds(Model, F).
compound_holds(and(Fs), Model) :- maplist(holds(Model), Fs).
compound_holds(or(Fs), Model) :- member(F, Fs), holds(Model, F), !.
compound_holds(implies(F, G), Model) :- \+ ( holds(Model, F), \+ holds(Model, G) ).
compound_holds(sum(Least, Pairs), Model) :- weight_in(Model, Pairs, Sum), Sum >= Least.

%!  weight_in(+Model, +Pairs, -Sum) is det.
%
%   Sum adds the weights of the Weight-Formula pairs that hold in Model.

weight_in(Model, Pairs, Sum) :-
    foldl(add_weight(Model), Pairs, 0, Sum).

add_weight(Model, Weight-Formula, Sum0, Sum) :-
    holds(Model, Formula),
    !,
    Sum is Sum0 + Weight.
add_weight(_, _, Sum, Sum).

%!  true_atoms(+Model, +Count, -Atoms) is det.
%
%   The true ones among the first Count atoms.

true_atoms(Model, Count, Atoms) :-
    findall(Atom, ( between(1, Count, Atom), arg(Atom, Model, 1) ), Atoms).

%!  as_in_model(+Model, +Literals0, -Literals) is det.
%
%   Each literal or its negation, whichever holds.

as_in_model(Model, Literals0, Literals) :-
    maplist(signed(Model), Literals0, Literals).

signed(Model, Literal0, Literal) :-
    (   holds(Model, Literal0)
    ->  Literal = Literal0
    ;   Literal is -Literal0
    ).

%!  set_model(+Count, +Atoms, -Model) is det.
%
%   Model, of Count atoms, has just Atoms true.

set_model(Count, Atoms, Model) :-
    compound_name_arity(Model, model, Count),
    maplist(make_true(Model), Atoms),
    term_variables(Model, Others),
    maplist(=(0), Others).

make_true(Model, Atom) :-
    arg(Atom, Model, 1).
