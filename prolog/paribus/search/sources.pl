:- module(paribus_sources,
          [ source_new/2,
            source_member/2,
            source_fall_back/2,
            share_by_key/3
          ]).
:- use_module(library(apply), [maplist/2, maplist/4]).
:- use_module(library(pairs), [group_pairs_by_key/2]).

/** <module> Lazy lists of results, for products over independent parts

A source computes each result when it is first asked for and keeps it, so that backtracking
through a product of sources solves nothing twice.
*/

:- meta_predicate source_new(1, -).

%!  source_new(:Next, -Source) is det.
%
%   call(Next, Result) gives a new ground result each time, and fails when there is none.

source_new(Next, source(Next, Results)) :-
    trie_new(Results).

%!  source_member(+Source, -Result) is nondet.
%
%   Result is each of the source's results in turn.

source_member(Source, Result) :-
    from(1, Source, Result).

from(Index, Source, Result) :-
    Source = source(Next, Results),
    (   trie_lookup(Results, Index, Entry)
    ->  true
    ;   next_entry(Next, Entry),
        trie_insert(Results, Index, Entry)
    ),
    Entry = result(Found),
    ( Result = Found ; Following is Index + 1, from(Following, Source, Result) ).

next_entry(Next, result(New)) :- call(Next, New), !.
next_entry(_, end).

%!  source_fall_back(+Source, +Result) is det.
%
%   Result is the first of Source, unless it has one already.

source_fall_back(source(_, Results), Result) :-
    (   trie_lookup(Results, 1, _)
    ->  true
    ;   trie_insert(Results, 1, result(Result))
    ).

%!  share_by_key(+Pairs, -Keys, -Values) is det.
%
%   Pairs has Key-Variable pairs. Those of equal keys are unified, and listed once.

share_by_key(Pairs, Keys, Values) :-
    keysort(Pairs, Sorted),
    group_pairs_by_key(Sorted, Groups),
    maplist(share, Groups, Keys, Values).

share(Key-[Value|Others], Key, Value) :-
    maplist(=(Value), Others).
