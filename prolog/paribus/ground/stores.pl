:- module(paribus_ground_stores,
          [ new_store/3,
            store_literals/3,
            seal_store/2,
            forget_store/2,
            store_size/3,
            sealed_goal/2,
            store_goal/4
          ]).
:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(library(lists), [member/2]).
:- use_module(library(terms), [term_size/2]).
:- use_module('../kb/literals', [key_literal/2, literal_arguments/2, literal_key/2]).
:- use_module(modes, [given/3]).
:- use_module(view, [view_add/2, view_entry/2, view_remove/2]).
:- set_prolog_flag(optimise, true).

/** <module> Stores: all the possible literals of a predicate, indexed for joins

A store is a trie, which answers ground calls, and a *copy* in clauses for each other mode that has been
used. A copy is led by a hash of the bound arguments, as SWI-Prolog's own indexes see little of a compound
term or of several arguments. The view has

  | store(Key, Trie)                | from the time that filling begins |
  | sealed(Key)                     | once no literal is missing |
  | store_copy(Key, Literal, Entry) | for each copy; Entry is entry(Bound, Hash, Clause) |
  | copied(Name, Key)               | the same, by the name of its clauses |
  | store_bytes(Key, Bytes)         | about how much memory it takes, in instalments |
*/

%!  new_store(+View, +Key, -Trie) is det.
%
%   Begins an empty store. Whoever fills it inserts each literal in Trie, and then stores it.

new_store(View, Key, Trie) :-
    trie_new(Trie),
    view_add(View, store(Key, Trie)),
    key_literal(Key, Literal),
    free_mode(Literal, Mode),
    add_copy(View, Key, Mode, _, _).

free_mode(Literal, Mode) :-
    literal_arguments(Literal, Arguments),
    findall(f, member(_, Arguments), Mode).

%!  store_literals(+View, +Key, +Literals) is det.
%
%   Adds Literals, which are new, to each copy.

store_literals(View, Key, Literals) :-
    forall(view_entry(View, store_copy(Key, Literal, entry(Bound, Hash, Clause))),
           (   member(Literal, Literals), term_hash(Bound, Hash), assertz(View:Clause), fail
           ;   true
           )),
    term_size(Literals, Cells),
    charge(View, Key, Cells).

%   Prolog counts neither clauses nor tries, so stores are held to the limit for tables here.

charge(View, Key, Cells) :-
    flag(paribus_store_cells, Old, Old + Cells),
    (   Old + Cells > 50 000
    ->  flag(paribus_store_cells, _, 0),
        Bytes is 40 * (Old + Cells),
        view_add(View, store_bytes(Key, Bytes)),
        check_space(View)
    ;   true
    ).

check_space(View) :-
    aggregate_all(sum(Bytes), view_entry(View, store_bytes(_, Bytes)), Total),
    current_prolog_flag(table_space, Limit),
    (   Total > 2 * Limit
    ->  throw(error(resource_error(private_table_space), _))
    ;   true
    ).

%!  seal_store(+View, +Key) is det.
%
%   From now on the store answers every call of Key.

seal_store(View, Key) :-
    view_add(View, sealed(Key)).

%!  forget_store(+View, +Key) is det.
%
%   Drops the store of Key, if it has one.

forget_store(View, Key) :-
    view_entry(View, store(Key, _)),
    !,
    forall(view_entry(View, store_copy(Key, _, entry(_, _, Clause))), retractall(View:Clause)),
    forall(member(Entry, [sealed(Key), store(Key, _), store_copy(Key, _, _), copied(_, Key), store_bytes(Key, _)]),
           view_remove(View, Entry)),
    view_remove(View, way(_, _, Key, _)).
forget_store(_, _).

%!  store_size(+View, +Key, -Count) is semidet.
%
%   Key has a sealed store of Count literals.

store_size(View, Key, Count) :-
    view_entry(View, sealed(Key)),
    once(view_entry(View, store(Key, Trie))),
    trie_property(Trie, value_count(Count)).

%!  sealed_goal(+Key, -Goal) is det.
%
%   Goal, called in a view, succeeds if the store of Key is sealed.

sealed_goal(Key, sealed(Key)).

%!  store_goal(+View, +Literal, +Mode, -Goal) is det.
%
%   Goal, called in View and in Mode, finds the instances of Literal in its store.

store_goal(_, Literal, Mode, ( store(Key, Trie) -> trie_lookup(Trie, Literal, _) )) :-
    \+ memberchk(f, Mode),
    !,
    literal_key(Literal, Key).
store_goal(View, Literal, Mode, Goal) :-
    literal_key(Literal, Key),
    copy_entry(Key, Mode, Literal, Name, entry(Bound, Hash, Clause)),
    functor(Clause, _, Arity),
    dynamic(View:Name/Arity),
    (   Bound == []
    ->  Goal = Clause
    ;   Goal = ( ( copied(Name, _) -> true ; paribus_ground_stores:fill_copy(View, Key, Mode) ),
                 term_hash(Bound, Hash), Clause )
    ).

copy_entry(Key, Mode, Literal, Name, entry(Bound, Hash, Clause)) :-
    literal_arguments(Literal, Arguments),
    given(Mode, Arguments, Bound),
    atomic_list_concat([Key, ' store '|Mode], Name),
    Clause =.. [Name, Hash|Arguments].

add_copy(View, Key, Mode, Literal, Entry) :-
    key_literal(Key, Literal),
    copy_entry(Key, Mode, Literal, Name, Entry),
    view_add(View, store_copy(Key, Literal, Entry)),
    view_add(View, copied(Name, Key)).

:- public fill_copy/3.

fill_copy(View, Key, Mode) :-
    add_copy(View, Key, Mode, Literal, entry(Bound, Hash, Clause)),
    free_mode(Literal, Free),
    store_goal(View, Literal, Free, Each),
    forall(View:Each, ( term_hash(Bound, Hash), assertz(View:Clause) )).
