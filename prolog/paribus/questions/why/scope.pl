:- module(paribus_scope,
          [ until_in_scope/2,
            note_unseen/1,
            scope_may_grow/0,
            without_growth/1,
            goal_part/6,
            part_in_scope/4
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [append/3, member/2, same_length/2]).
:- use_module('../../common/records', [goal_expansion/2]).
:- use_module('../../ground/ground', [ground_formula/3, ground_goals/5]).
:- use_module('../shared/reading', [pair_reading/1]).
:- use_module(builder, [builder_new/1]).

/** <module> The part that an explanation's models cover

An explanation can lead beyond what the goal depends on, as to the sum that ended a recursion. Its
models say nothing of those atoms. They are noted, and the explanation is made again with them.
The note is a global variable, since the reading may be undone by backtracking.
*/

:- meta_predicate until_in_scope(-, 0), without_growth(0).

%!  until_in_scope(-Builder, :Explain) is semidet.
%
%   Runs Explain with a new Builder until it reads no atom that its models leave out.

until_in_scope(Builder, Explain) :-
    trie_new(Unseen),
    nb_setval(paribus_unseen, Unseen),
    between(1, inf, Round),
    nb_setval(paribus_scope_round, Round),
    unseen_atoms(Before),
    builder_new(Builder),
    (   call(Explain)
    ->  unseen_atoms(Before), !
    ;   unseen_atoms(Before), !, fail
    ).

%!  note_unseen(+Atom) is det.
%
%   Atom may be true, and was read in a model that does not have it.

note_unseen(Atom) :-
    nb_getval(paribus_unseen, Unseen),
    trie_update(Unseen, Atom, true).

%!  scope_may_grow is semidet.
%
%   It is early enough to start again for the sake of a condition that the explanation could do without.

scope_may_grow :-
    nb_getval(paribus_scope_round, Round),
    Round =< 2.

%!  without_growth(:Test) is semidet.
%
%   Test succeeds, and reads no atom that its model leaves out.

without_growth(Test) :-
    nb_getval(paribus_unseen, Unseen),
    trie_new(Own),
    setup_call_cleanup(nb_setval(paribus_unseen, Own), once(Test), nb_setval(paribus_unseen, Unseen)),
    \+ trie_gen(Own, _, _).

unseen_atoms(Atoms) :-
    nb_getval(paribus_unseen, Unseen),
    findall(Atom, trie_gen(Unseen, Atom, _), All),
    sort(All, Atoms).

%!  goal_part(+View, +Reading, +Items, +Atoms, -Part, -Formulas) is det.
%
%   Part, grounded without simplification, has Items as Formulas, Atoms, and the atoms noted so far.

goal_part(View, Reading, Items, Atoms0, Part, Formulas) :-
    unseen_atoms(Unseen),
    append(Atoms0, Unseen, Atoms),
    exact_regime(Reading, Regime),
    maplist(ground_formula(View), Items, Own),
    findall(lit(Atom), member(Atom, Atoms), Extra),
    append(Own, Extra, Goals),
    ground_goals(View, Regime, [formulas(goal, Goals)], _, Parts),
    once(( member(Part, Parts), part(Part, [goals([_-All])]) )),
    same_length(Items, Formulas),
    append(Formulas, _, All).

%   An odd loop removes no pair, so it need not be grounded for one.

exact_regime(Reading, exact_partial) :- pair_reading(Reading), !.
exact_regime(_, exact).

%!  part_in_scope(+View, +Reading, +Guards, -Part) is det.
%
%   Part is the part Guards with the atoms noted so far.

part_in_scope(View, Reading, Guards, Part) :-
    (   unseen_atoms([_|_]), part(Guards, [atoms(Table)]), arg(1, Table, Atom)
    ->  goal_part(View, Reading, [], [Atom], Part, _)
    ;   Part = Guards
    ).
