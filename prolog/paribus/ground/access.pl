:- module(paribus_ground_access,
          [ with_view/5,
            sibling_view/3,
            related_view/3
          ]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(changes, [apply_changes/2]).
:- use_module(compile, [refresh_tables/1]).
:- use_module(domain, [domain_in_use/1]).
:- use_module(limits, [reset_limits/1]).
:- use_module(store, [store_module/2, store_take_changes/2]).
:- use_module(view, [view_create/3, view_discard/1, view_kb/2, view_spec/2]).

/** <module> The way to an up-to-date view of a knowledge base */

:- dynamic view_of/3.
:- meta_predicate with_view(+, +, +, -, 0).

%!  with_view(+KB, +Kind, +Options, -View, :Goal) is semidet.
%
%   Runs Goal once, with the knowledge base locked. An exception can leave a view half
%   compiled, so it discards them all; the statements are not touched.

with_view(KB, Kind, Options, View, Goal) :-
    store_module(KB, Store),
    with_mutex(Store,
               catch(( free_tries, reset_limits(Options), catch_up(Store),
                       view(KB, Store, spec(Kind, []), View), Goal ),
                     Error,
                     ( sig_atomic(discard(Store, _)), throw(Error) ))).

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
    view_spec(View0, spec(_, Met)),
    findall('$term'(Term), member('$term'(Term), Met), Terms),
    related_view(View0, spec(Kind, Terms), View).

%!  related_view(+View0, +Spec, -View) is det.
%
%   Another view of the same knowledge base, for use within with_view/5.

related_view(View0, Spec, View) :-
    view_kb(View0, KB),
    store_module(KB, Store),
    view(KB, Store, Spec, View).

view(KB, Store, Spec, View) :-
    (   view_of(Store, Spec, Known)
    ->  View = Known
    ;   make_room(Store),
        view_create(KB, Spec, View),
        assertz(view_of(Store, Spec, View))
    ),
    refresh_tables(View).

make_room(Store) :-
    findall(Spec, ( view_of(Store, Spec, _), Spec = spec(_, [_|_]) ), Widened),
    length(Recent, 16),
    forall(( append(Old, Recent, Widened), member(Spec, Old) ), discard(Store, Spec)).

catch_up(Store) :-
    store_take_changes(Store, Changes),
    (   Changes == []
    ->  true
    ;   Main = spec(main, []),
        view_of(Store, Main, View), \+ memberchk(everything, Changes), \+ domain_in_use(View)
    ->  forall(( view_of(Store, Spec, _), Spec \== Main ), discard(Store, Spec)),
        refresh_tables(View),
        apply_changes(View, Changes)
    ;   discard(Store, _)
    ).

discard(Store, Spec) :-
    forall(retract(view_of(Store, Spec, View)), view_discard(View)).

paribus_store:destroyed(Store) :-
    discard(Store, _).
