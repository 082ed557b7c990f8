:- module(paribus_ground_code,
          [ define/4,
            add_clause/2,
            run_compiled/3,
            conjoin/2,
            disjoin/2,
            memo_trie/2,
            note_change/2,
            forget_code/2,
            refresh_tables/1
          ]).
:- use_module(library(apply), [exclude/3, maplist/3]).
:- use_module(library(lists), [member/2]).
:- use_module(stores, [forget_store/2]).
:- use_module(tables, [forget_tables/2]).
:- use_module(view, [view_add/2, view_cached/4, view_entry/2, view_remove/2]).

/** <module> Keeping compiled code in a view, and its answers fresh */

:- meta_predicate define(+, +, +, 1).

%!  define(+View, +Key, +Indicator, :Compile) is det.
%
%   Makes sure of a predicate that belongs to Key, calling Compile on its name if it is new.

define(View, Key, Name/Arity, Compile) :-
    (   view_entry(View, compiled(Name, Arity, _))
    ->  true
    ;   view_add(View, compiled(Name, Arity, Key)),
        dynamic(View:Name/Arity),
        once(call(Compile, Name))
    ).

%!  add_clause(+View, +Clause) is det.
%
%   Adds Clause to the code of View, with its arithmetic inlined.

add_clause(View, ( Head :- Body )) :-
    Body == true,
    !,
    assertz(View:Head).
add_clause(View, Clause) :-
    current_prolog_flag(optimise, Old),
    setup_call_cleanup(set_prolog_flag(optimise, true), assertz(View:Clause), set_prolog_flag(optimise, Old)).

%!  run_compiled(+View, ?Term, +Goal) is nondet.
%
%   Calls Goal in View, with its arithmetic inlined. Only the variables of Term get their values.

run_compiled(View, Term, Goal) :-
    flag(paribus_passing_goal, Number, Number + 1),
    setup_call_cleanup(add_clause(View, ( passing_goal(Number, Term) :- Goal )),
                       view_entry(View, passing_goal(Number, Term)),
                       view_remove(View, passing_goal(Number, _))).

%!  conjoin(+Goals, -Goal) is det.
%
%   Goal is the conjunction of Goals.

conjoin(Goals0, Goal) :-
    exclude(==(true), Goals0, Goals),
    chain(Goals, ',', true, Goal).

%!  disjoin(+Goals, -Goal) is det.
%
%   Goal runs each of Goals in turn. A leading `true` keeps an if-then from taking the next branch as its else.

disjoin(Goals0, Goal) :-
    maplist(sealed, Goals0, Goals),
    chain(Goals, ;, fail, Goal).

sealed(Goal, ( true, Goal )).

chain([], _, Empty, Empty).
chain([Goal|Goals], Operator, Empty, Chain) :-
    (   Goals == []
    ->  Chain = Goal
    ;   Chain =.. [Operator, Goal, Rest], chain(Goals, Operator, Empty, Rest)
    ).

%!  memo_trie(+View, -Trie) is det.
%
%   Trie has the answers kept for calls that are not tabled.

memo_trie(View, Trie) :-
    view_cached(View, memo, new_memo, Trie).

%   SWI-Prolog 9.0.4 crashes when it enumerates a trie whose last key was deleted.

new_memo(Trie) :-
    trie_new(Trie),
    trie_insert(Trie, never_empty, true).

:- thread_local tables_as_of/2.         % View, Stamp

%!  note_change(+View, +Key) is det.
%
%   Drops the answers kept for Key. Tables belong to threads, which drop theirs when they
%   next call refresh_tables/1.

note_change(View, Key) :-
    flag(paribus_change, Stamp0, Stamp0 + 1),
    Stamp is Stamp0 + 1,
    forget_store(View, Key),
    memo_trie(View, Trie),
    forall(( view_entry(View, compiled(Name, Arity, Key)), functor(Goal, Name, Arity) ),
           ( findall(Goal, trie_gen(Trie, Goal, _), Goals),
             forall(member(Each, Goals), trie_delete(Trie, Each, _)),
             view_remove(View, touched(Goal, _)),
             view_add(View, touched(Goal, Stamp)) )).

%!  forget_code(+View, +Key) is det.
%
%   Drops the code of Key and its answers. It is compiled again when it is next needed.

forget_code(View, Key) :-
    note_change(View, Key),
    forall(( view_entry(View, compiled(Name, Arity, Key)), functor(Head, Name, Arity) ), retractall(View:Head)),
    view_remove(View, way(_, _, Key, _)),
    view_remove(View, condition(_, Key, _, _)),
    view_remove(View, condition_owner(_, Key)),
    view_remove(View, compiled(_, _, Key)).

%!  refresh_tables(+View) is det.
%
%   Drops those of this thread's tables that a change has outdated.

refresh_tables(View) :-
    flag(paribus_change, Now, Now),
    (   tables_as_of(View, Now)
    ->  true
    ;   forall(( tables_as_of(View, Then), view_entry(View, touched(Goal, Stamp)), Stamp > Then ),
               forget_tables(View, Goal)),
        retractall(tables_as_of(View, _)),
        assertz(tables_as_of(View, Now))
    ).
