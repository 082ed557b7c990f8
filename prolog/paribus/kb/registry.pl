:- module(paribus_kb_registry,
          [ store_create/1,
            store_exists/1,
            store_module/2,
            with_store/3,
            unregister/2
          ]).
:- use_module(contents, [contents_init/1]).
:- use_module(module_pool, [return_module/2, take_module/2]).

/** <module> Which knowledge bases exist, and the module and the lock of each */

:- dynamic knowledge_base/2.
:- meta_predicate with_store(+, -, 0), unregister(+, 1).

%!  store_create(+KB) is det.
%
%   Makes an empty knowledge base named KB, unless there is one.

store_create(KB) :-
    with_mutex(paribus_store, create(KB)).

create(KB) :-
    knowledge_base(KB, _),
    !.
create(KB) :-
    take_module(paribus_kb_, Module),
    contents_init(Module),
    assertz(knowledge_base(KB, Module)).

%!  store_exists(?KB) is nondet.
%
%   KB names a knowledge base.

store_exists(KB) :-
    knowledge_base(KB, _).

%!  store_module(+KB, -Module) is det.
%
%   Module holds the facts of KB, and its name is the mutex that guards it.

store_module(KB, Module) :-
    knowledge_base(KB, Found),
    !,
    Module = Found.
store_module(KB, _) :-
    no_such_store(KB).

%!  with_store(+KB, -Module, :Goal) is semidet.
%
%   Runs Goal once, with KB locked. While we wait for the lock, another thread may destroy KB
%   and give its module to another knowledge base.

with_store(KB, Module, Goal) :-
    store_module(KB, Module),
    with_mutex(Module, ( still_holds(Module, KB), Goal )).

still_holds(Module, KB) :-
    knowledge_base(KB, Module),
    !.
still_holds(_, KB) :-
    no_such_store(KB).

no_such_store(KB) :-
    throw(error(existence_error(knowledge_base, KB), _)).

%!  unregister(+KB, :CleanUp) is det.
%
%   If KB exists, forgets it, calls CleanUp on its module under the lock, and empties that module.

unregister(KB, CleanUp) :-
    retract(knowledge_base(KB, Module)),
    !,
    with_mutex(Module, ( call(CleanUp, Module), return_module(paribus_kb_, Module) )).
unregister(_, _).
