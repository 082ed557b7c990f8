:- module(paribus_ground_access,
          [ view_of/3,
            ask_view/5,
            current_view/3
          ]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(option), [option/2, option/3]).
:- use_module('../kb/module_pool', [module_lease/2]).
:- use_module('../kb/store', [store_module/2, store_take_changes/2, with_store/3]).
:- use_module(changes, [apply_changes/2]).
:- use_module(code, [refresh_tables/1]).
:- use_module(domain, [domain_has/2, statement_value/4]).
:- use_module(limits, [reset_limits/1]).
:- use_module(tables, [forget_tables/2]).
:- use_module(view, [view_create/3, view_discard/1]).
:- use_module(widening, [round/2, widened/5]).
:- use_module(prolog/natives, [outdates_natives/2]).

/** <module> The way to an up-to-date view of a knowledge base */

%!  view_of(?Store, ?Spec, ?View) is nondet.
%
%   View is kept for the knowledge base whose module is Store.

:- dynamic view_of/3.
:- thread_local tables_belong_to/2.     % View, Lease
:- meta_predicate ask_view(+, +, +, -, 0), ask(+, +, +, 1), settle(+, +, 1, +, +), on_view(+, +, -, 0, +).

%!  ask_view(+KB, +Kind, +Options, -View, :Goal) is semidet.
%
%   Runs Goal once, with the knowledge base locked. If Goal needs the domain it is run again, until
%   that has settled. An exception can leave a view half compiled, so it discards them all; the
%   statements are not touched. The options are those of with_view/5.

ask_view(KB, Kind, Options, View, Goal) :-
    with_store(KB, Store,
               catch(( free_tries, catch_up(Store), make_room(Store),
                       ask(KB, Kind, Options, settle(Store, Options, on_view(KB, Kind, View, Goal), 0-0)) ),
                     Error,
                     ( sig_atomic(discard(Store, _)), throw(Error) ))).

ask(_, _, Options, Settle) :-
    option(domain(Domain), Options),
    Domain \== none,
    !,
    call(Settle, Domain).
ask(KB, Kind, Options, Settle) :-
    catch(call(Settle, none),
          paribus_domain_needed,
          ( first_domain(KB, Kind, Options, First), call(Settle, First) )).

on_view(KB, Kind, View, Goal, Domain) :-
    current_view(KB, spec(Kind, Domain), View),
    call(Goal).

first_domain(KB, Kind, Options, domain(Named, [])) :-
    option(about(Formulas), Options, []),
    current_view(KB, spec(Kind, domain([], [])), Own),
    findall(Value,
            ( member(Formula, Formulas), statement_value(KB, Formula, nowhere, Value), \+ domain_has(Own, Value) ),
            Values),
    sort(Values, Named).

settle(Store, Options, Question, Effort0, Domain) :-
    reset_limits(Options),
    round(call(Question, Domain), Outcome),
    (   Outcome = wider(Wanted)
    ->  discard(Store, spec(_, Domain)),
        widened(Domain, Wanted, Effort0, Wider, Effort),
        settle(Store, Options, Question, Effort, Wider)
    ;   Outcome = settled(Truth, Tables),
        forall(Tables == stale, discard(Store, spec(_, Domain))),
        Truth == true
    ).

%   A trie is freed with the atoms, which Prolog collects by their number and not by their size.

free_tries :-
    statistics(inferences, Now),
    (   \+ nb_current(paribus_collected, _)
    ->  nb_setval(paribus_collected, Now)
    ;   nb_getval(paribus_collected, Then), Now - Then > 20 000 000
    ->  garbage_collect_atoms,
        nb_setval(paribus_collected, Now)
    ;   true
    ).

%!  current_view(+KB, +Spec, -View) is det.
%
%   The view with this spec, made if there is none. To be called within ask_view/5.

current_view(KB, Spec, View) :-
    store_module(KB, Store),
    (   view_of(Store, Spec, Known)
    ->  View = Known
    ;   view_create(KB, Spec, View),
        assertz(view_of(Store, Spec, View))
    ),
    forget_former_tables(View),
    refresh_tables(View).

%   Tables belong to threads, so ours may date from a view that had this module before.

forget_former_tables(View) :-
    module_lease(View, Lease),
    (   tables_belong_to(View, Lease)
    ->  true
    ;   forget_tables(View, _),
        retractall(tables_belong_to(View, _)),
        assertz(tables_belong_to(View, Lease))
    ).

make_room(Store) :-
    findall(Spec, ( view_of(Store, Spec, _), Spec = spec(_, domain(_, _)) ), Widened),
    length(Recent, 16),
    forall(( append(Old, Recent, Widened), member(Spec, Old) ), discard(Store, Spec)).

catch_up(Store) :-
    store_take_changes(Store, Changes),
    (   Changes == []
    ->  true
    ;   Main = spec(main, none),
        view_of(Store, Main, View), \+ memberchk(everything, Changes),
        \+ outdates_natives(View, Changes),
        refresh_tables(View),
        catch(apply_changes(View, Changes), paribus_domain_needed, fail)
    ->  forall(( view_of(Store, Spec, _), Spec \== Main ), discard(Store, Spec))
    ;   discard(Store, _)
    ).

discard(Store, Spec) :-
    forall(retract(view_of(Store, Spec, View)), ( forget_tables(View, _), view_discard(View) )).

paribus_store:destroyed(Store) :-
    discard(Store, _).
