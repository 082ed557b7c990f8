:- module(paribus_rotation, [rotation_new/3, also_needed/5]).
:- use_module(library(lists), [member/2]).
:- use_module(library(solution_sequences), [limit/2]).
:- use_module(classical, [formula_letters//1, satisfies/2]).

/** <module> Many needed premises from one counter-model

A valuation that has all premises but one, and lacks the conclusion, shows that this premise is needed. Changing one
of its letters often gives such a valuation for another premise, and so on along a chain, with no call to a solver.
*/

%!  rotation_new(+Premises, +Denial, -Rotation) is det.
%
%   Premises has Label-Formula pairs with distinct labels. The formula Denial says that the conclusion is false.

rotation_new(Premises, Denial, Rotation) :-
    trie_new(Rotation),
    forall(member(Label-Formula, [denial-Denial|Premises]), index(Rotation, Label, Formula)).

index(Rotation, Label, Formula) :-
    once(phrase(formula_letters(Formula), All)),
    sort(All, Letters),
    trie_insert(Rotation, formula(Label), Formula-Letters),
    forall(member(Letter, Letters), trie_insert(Rotation, in(Letter, Label), true)).

%!  also_needed(+Rotation, +Model, +Premise, +Others, -Needed) is det.
%
%   Model has the labels Others, and lacks Premise and the conclusion. Needed are some of Others without which
%   the rest and Premise do not entail the conclusion.

also_needed(Rotation, Model, Premise, Others, Needed) :-
    trie_new(States),
    forall(member(Label, Others), trie_update(States, Label, open)),
    trie_update(States, denial, needed),
    duplicate_term(Model, Valuation),
    rotate(Rotation, States, Valuation, Premise),
    findall(Label, ( member(Label, Others), trie_lookup(States, Label, needed) ), Needed).

%   Backtracking undoes each change of Valuation.

rotate(Rotation, States, Valuation, Premise) :-
    trie_update(States, Premise, needed),
    trie_lookup(Rotation, formula(Premise), _-Letters),
    forall(( member(Letter, Letters),
             flip(Letter, Valuation),
             findall(Label, limit(2, broken(Rotation, States, Valuation, Letter, Label)), [Next]),
             trie_lookup(States, Next, open) ),
           rotate(Rotation, States, Valuation, Next)).

flip(Letter, Valuation) :-
    arg(Letter, Valuation, Bit),
    Opposite is 1 - Bit,
    setarg(Letter, Valuation, Opposite).

broken(Rotation, States, Valuation, Letter, Label) :-
    trie_gen(Rotation, in(Letter, Label), _),
    trie_lookup(States, Label, _),
    trie_lookup(Rotation, formula(Label), Formula-_),
    \+ satisfies(Valuation, Formula).
