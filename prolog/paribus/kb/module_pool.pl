:- module(paribus_module_pool,
          [ take_module/2,
            return_module/2,
            module_lease/2
          ]).

/** <module> The modules that hold knowledge bases and views

Prolog never frees a module or a predicate that other clauses have called. So a module that
is done with is emptied and serves again, and memory follows what is open at one time.
*/

:- dynamic
    spare/2,                            % Prefix, Module
    lease/2.                            % Module, Number

%!  take_module(+Prefix, -Module) is det.
%
%   Module has no clauses, inherits nothing from `user`, and its name starts with Prefix.

take_module(Prefix, Module) :-
    flag(paribus_lease, Number, Number + 1),
    (   with_mutex(paribus_module_pool, retract(spare(Prefix, Spare)))
    ->  Module = Spare
    ;   atom_concat(Prefix, Number, Module),
        set_module(Module:base(system))
    ),
    assertz(lease(Module, Number)).

%!  module_lease(+Module, -Number) is semidet.
%
%   Number tells this use of Module from all its others. Fails if Module is not in use.

module_lease(Module, Number) :-
    lease(Module, Number),
    !.

%!  return_module(+Prefix, +Module) is det.
%
%   Empties Module, which has only dynamic predicates, for take_module/2 to give out again.

return_module(Prefix, Module) :-
    sig_atomic(release(Prefix, Module)).

release(Prefix, Module) :-
    retract(lease(Module, _)),
    !,
    forall(own_predicate(Module, Head), retractall(Module:Head)),
    assertz(spare(Prefix, Module)).
release(_, _).

own_predicate(Module, Head) :-
    current_predicate(Module:Name/Arity),
    functor(Head, Name, Arity),
    \+ predicate_property(Module:Head, imported_from(_)).
