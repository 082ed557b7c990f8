:- module(paribus_ground_access,
          [ with_view/5,
            sibling_view/3,
            view_of/3
          ]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(option), [option/2, option/3]).
:- use_module(changes, [apply_changes/2]).
:- use_module(compile, [refresh_tables/1]).
:- use_module(domain, [domain_has/2, statement_value/4]).
:- use_module(limits, [reset_limits/1]).
:- use_module('../kb/module_pool', [module_lease/2]).
:- use_module('../kb/store', [store_module/2, store_take_changes/2, with_store/3]).
:- use_module(tables, [forget_tables/2]).
:- use_module(view, [view_create/3, view_discard/1, view_domain/2, view_kb/2]).
:- use_module(widening, [round/2, widened/5]).

/** <module> The way to an up-to-date view of a knowledge base */

%!  view_of(?Store, ?Spec, ?View) is nondet.
%
%   View is kept for the knowledge base whose module is Store.

:- dynamic view_of/3.
:- thread_local tables_belong_to/2.     % View, Lease
:- meta_predicate with_view(+, +, +, -, 0).

%!  with_view(+KB, +Kind, +Options, -View, :Goal) is semidet.
%
%   Runs Goal once, with the knowledge base locked. If Goal needs the domain it is run again, until
%   that has settled. An exception can leave a view half compiled, so it discards them all; the
%   statements are not touched. Beside the limits, the options are
%
%     - about(+Formulas): their terms belong to the domain.
%     - domain(+Domain): that of an earlier view, to go on with.

with_view(KB, Kind, Options, View, Goal) :-
    Question = question(KB, Store, Kind, Options, View, Goal),
    with_store(KB, Store,
               catch(( free_tries, reset_limits(Options), catch_up(Store), make_room(Store), ask(Question) ),
                     Error,
                     ( sig_atomic(discard(Store, _)), throw(Error) ))).

ask(Question) :-
    Question = question(KB, _, Kind, Options, _, _),
    (   option(domain(Domain), Options), Domain \== none
    ->  settle(Question, Domain, 0-0)
    ;   catch(settle(Question, none, 0-0),
              paribus_domain_needed,
              ( first_domain(KB, Kind, Options, First), settle(Question, First, 0-0) ))
    ).

first_domain(KB, Kind, Options, domain(Named, [])) :-
    option(about(Formulas), Options, []),
    view(KB, spec(Kind, domain([], [])), Own),
    findall(Value,
            ( member(Formula, Formulas), statement_value(KB, Formula, nowhere, Value), \+ domain_has(Own, Value) ),
            Values),
    sort(Values, Named).

settle(Question, Domain, Effort0) :-
    Question = question(KB, Store, Kind, Options, View, Goal),
    reset_limits(Options),
    round(( view(KB, spec(Kind, Domain), View), Goal ), Outcome),
    (   Outcome = wider(Wanted)
    ->  discard(Store, spec(_, Domain)),
        widened(Domain, Wanted, Effort0, Wider, Effort),
        settle(Question, Wider, Effort)
    ;   Outcome = settled(Truth, Tables),
        ( Tables == stale -> discard(Store, spec(_, Domain)) ; true ),
        Truth == true
    ).

%   A trie is freed with the atoms, which Prolog collects by their number and not by their size.

free_tries :-
    statistics(inferences, Now),
    (   nb_current(paribus_collected, Then)
    ->  ( Now - Then > 20 000 000 -> garbage_collect_atoms, nb_setval(paribus_collected, Now) ; true )
    ;   nb_setval(paribus_collected, Now)
    ).

%!  sibling_view(+View0, +Kind, -View) is det.
%
%   The view of another kind, with the same domain.

sibling_view(View0, Kind, View) :-
    view_kb(View0, KB),
    view_domain(View0, Domain),
    view(KB, spec(Kind, Domain), View).

view(KB, Spec, View) :-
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
        refresh_tables(View),
        catch(apply_changes(View, Changes), paribus_domain_needed, fail)
    ->  forall(( view_of(Store, Spec, _), Spec \== Main ), discard(Store, Spec))
    ;   discard(Store, _)
    ).

discard(Store, Spec) :-
    forall(retract(view_of(Store, Spec, View)), view_discard(View)).

paribus_store:destroyed(Store) :-
    discard(Store, _).
