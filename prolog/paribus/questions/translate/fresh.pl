:- module(paribus_fresh,
          [ name_supply/2,
            fresh_name/4,
            numbered_name/3
          ]).
:- use_module(library(occurs), [sub_term/2]).
:- use_module('../../kb/store', [store_rule/4, store_signature/2]).

/** <module> Names that the program does not use

A supply is a trie, so what it has handed out survives backtracking. Its keys are
taken(Name), name(Purpose) and count(Stem).
*/

%!  name_supply(+KB, -Supply) is det.
%
%   Supply gives out names that occur nowhere in KB.

name_supply(KB, Supply) :-
    trie_new(Supply),
    forall(used_name(KB, Name), ignore(trie_insert(Supply, taken(Name), true))).

used_name(KB, Name) :-
    ( store_rule(KB, Tree, _, _) ; store_signature(KB, Tree) ),
    sub_term(Term, Tree),
    callable(Term),
    functor(Term, Name, _, _).

%!  fresh_name(+Supply, +Purpose, +Wanted, -Name) is det.
%
%   Name is Wanted, with underscores added until it is new. One Purpose has one name.

fresh_name(Supply, Purpose, Wanted, Name) :-
    (   trie_lookup(Supply, name(Purpose), Known)
    ->  Name = Known
    ;   take(Supply, Wanted, Name),
        trie_insert(Supply, name(Purpose), Name)
    ).

%!  numbered_name(+Supply, +Stem, -Name) is det.
%
%   Each call gives the next of Stem1, Stem2 and so on.

numbered_name(Supply, Stem, Name) :-
    last_number(Supply, Stem, Last),
    Number is Last + 1,
    trie_update(Supply, count(Stem), Number),
    atom_concat(Stem, Number, Wanted),
    take(Supply, Wanted, Name).

last_number(Supply, Stem, Last) :- trie_lookup(Supply, count(Stem), Last), !.
last_number(_, _, 0).

take(Supply, Wanted, Name) :-
    (   trie_insert(Supply, taken(Wanted), true)
    ->  Name = Wanted
    ;   atom_concat(Wanted, '_', Longer),
        take(Supply, Longer, Name)
    ).
