:- module(paribus_ground_view,
          [ view_create/3,
            view_revise/2,
            view_discard/1,
            view_kb/2,
            view_domain/2,
            view_facts/2,
            view_row/2,
            view_definition/3,
            view_flag/3,
            view_uses/3,
            view_cached/4,
            view_forget/2,
            settled_literal/2,
            settled_item/2,
            view_info/3,
            view_rank/3,
            view_loop/3,
            view_flags/3,
            view_open/2,
            view_known/3,
            view_keep/3,
            view_entry/2,
            view_add/2,
            view_remove/2,
            literal_place/3
          ]).
:- use_module(library(lists), [member/2]).
:- use_module(library(ordsets), [ord_symdiff/3]).
:- use_module('../common/records', [goal_expansion/2]).
:- use_module('../kb/core', [occurrence/4]).
:- use_module('../kb/dependencies', [clause_key/2]).
:- use_module('../kb/facts', [fact_count/3, fact_key/2]).
:- use_module('../kb/literals', [literal_key/2]).
:- use_module('../kb/module_pool', [return_module/2, take_module/2]).
:- use_module('../kb/store', [store_module/2]).
:- use_module(classify, [classify/4]).
:- use_module(rows, [view_rows/4]).

/** <module> Views: the classified clauses of a knowledge base

A view is a module that holds rows, what classify.pl says of them, the code compiled from them and
cached results. It shares the facts of its knowledge base. Its *spec* is spec(Kind, Domain), with Kind
as in ground.pl and Domain as in domain.pl.
*/

:- meta_predicate view_cached(+, +, 1, -).

%   The tables of a view, with the names of their columns. Those of its rows are filled here.

rows_table(stored_row(_Id, _Where, _Row)).
rows_table(defines(_Key, _Id)).
rows_table(classified(_Key, _Loop, _Info)).
rows_table(open_predicate(_Key)).
rows_table(uses(_Key, _Below)).

%   Each of these belongs to one other module, which reaches it by view_entry/2.

work_table(compiled(_Name, _Arity, _Key)).                  % code.pl
work_table(touched(_Goal, _Stamp)).                         % code.pl
work_table(passing_goal(_Number, _Term)).                   % code.pl
work_table(way(_Literal, _Form, _Key, _Way)).               % ways.pl
work_table(condition(_Hash, _Key, _Values, _Body)).         % conditions.pl, like the next
work_table(condition_owner(_Hash, _Key)).
work_table(safe(_Key, _Mode, _Verdict)).                    % safety.pl
work_table(component(_Id, _Regime, _Trie)).                 % guards.pl
work_table(unchecked(_Id, _Regime)).                        % guards.pl
work_table(index(_Literal, _Bound, _Hash, _Entry)).         % lookup.pl
work_table(store(_Key, _Trie)).                             % stores.pl, like the next four
work_table(sealed(_Key)).
work_table(store_copy(_Key, _Literal, _Entry)).
work_table(copied(_Name, _Key)).
work_table(store_bytes(_Key, _Bytes)).
work_table(domain_term(_Term, _Kind)).                      % domain.pl

%!  view_create(+KB, +Spec, -View) is det.
%
%   A new view of the knowledge base as it is now.

view_create(KB, Spec, View) :-
    take_module(paribus_view_, View),
    findall(View:Name/Arity, ( ( rows_table(Table) ; work_table(Table) ), functor(Table, Name, Arity) ), Tables),
    dynamic([View:about/3, View:cached/2|Tables]),
    store_module(KB, Facts),
    assertz(View:about(KB, Spec, Facts)),
    view_revise(View, _).

%!  view_revise(+View, -Changed) is det.
%
%   Takes in the statements as they are now. Changed has the keys whose clauses differ.

view_revise(View, Changed) :-
    View:about(KB, spec(Kind, _), Facts),
    view_rows(KB, Facts, Kind, Rows),
    classify(Rows, fact_count(Facts), Infos, Uses),
    definitions(View, Before),
    forall(rows_table(Table), retractall(View:Table)),
    forall(member(Row, Rows), add_row(View, Row)),
    forall(member(Info, Infos), add_info(View, Info)),
    forall(member(Key-Below, Uses), assertz(View:uses(Key, Below))),
    findall(Key, fact_key(Facts, Key), FactKeys),
    view_forget(View, fact_keys),
    view_keep(View, fact_keys, FactKeys),
    definitions(View, After),
    ord_symdiff(Before, After, Different),
    findall(Key, member(Key-_, Different), Changed).

add_row(View, Row) :-
    row(Row, [id(Id), where(Where)]),
    (   View:stored_row(Id, _, _)
    ->  true
    ;   assertz(View:stored_row(Id, Where, Row)),
        forall(clause_key(Row, Key), assertz(View:defines(Key, Id)))
    ).

add_info(View, Info) :-
    info(Info, [key(Key), class(Class), loop(Loop)]),
    assertz(View:classified(Key, Loop, Info)),
    forall(Class == open, assertz(View:open_predicate(Key))).

definitions(View, Pairs) :-
    findall(Key-Id, View:defines(Key, Id), All),
    sort(All, Pairs).

%!  view_discard(+View) is det.
%
%   Empties View, whose module may then serve another.

view_discard(View) :-
    return_module(paribus_view_, View).

%!  view_kb(+View, -KB) is det.
%!  view_domain(+View, ?Domain) is det.
%!  view_facts(+View, -Module) is det.
%
%   Its knowledge base, its domain, and the module that has its facts.

view_kb(View, KB) :- View:about(KB, _, _).
view_domain(View, Domain) :- View:about(_, spec(_, Domain), _).
view_facts(View, Facts) :- View:about(_, _, Facts).

%!  view_row(+View, ?Row) is nondet.
%
%   Each row, in the order of the program. One is found at once by its id or its place.

view_row(View, Row) :-
    row(Row, [id(Id), where(Where)]),
    View:stored_row(Id, Where, Row).

%!  view_definition(+View, ?Key, -Row) is nondet.
%
%   Row helps to define the predicate Key.

view_definition(View, Key, Row) :-
    View:defines(Key, Id),
    View:stored_row(Id, _, Row).

%!  literal_place(+View, +Literal, -Where) is det.
%
%   The place of the first rule for the predicate of Literal, or `nowhere`.

literal_place(View, Literal, Where) :-
    literal_key(Literal, Key),
    View:defines(Key, Id),
    !,
    once(View:stored_row(Id, Where, _)).
literal_place(_, _, nowhere).

%!  view_info(+View, ?Key, -Info) is nondet.
%
%   Info is as in classify.pl. Given a key that no rule mentions, it describes a table of facts.

view_info(View, Key, Info) :-
    (   var(Key)
    ->  View:classified(Key, _, Info)
    ;   View:classified(Key, _, Known)
    ->  Info = Known
    ;   view_facts(View, Facts),
        view_cached(View, feature(size(Key)), fact_count(Facts, Key), Size),     % counting takes linear time
        info(Info, [key(Key), class(settled), rank(0), loop(none), size(Size), flags([facts])])
    ).

%!  view_rank(+View, +Key, ?Rank) is semidet.
%!  view_loop(+View, ?Key, ?Loop) is nondet.
%!  view_flags(+View, +Key, -Flags) is det.
%!  view_flag(+View, +Key, +Flag) is semidet.
%
%   Single fields of what view_info/3 gives.

view_rank(View, Key, Rank) :-
    view_info(View, Key, Info),
    info(Info, [rank(Rank)]).

view_loop(View, Key, Loop) :-
    var(Key),
    !,
    View:classified(Key, Loop, _).
view_loop(View, Key, Loop) :-
    view_info(View, Key, Info),
    info(Info, [loop(Loop)]).

view_flags(View, Key, Flags) :-
    view_info(View, Key, Info),
    info(Info, [flags(Flags)]).

view_flag(View, Key, Flag) :-
    view_info(View, Key, Info),
    info(Info, [flags(Flags)]),
    memberchk(Flag, Flags).

%!  view_open(+View, ?Key) is nondet.
%
%   The predicate Key is not settled.

view_open(View, Key) :-
    View:open_predicate(Key).

%!  view_uses(+View, ?Key, ?Below) is nondet.
%
%   A rule for the predicate Key depends on the predicate Below.

view_uses(View, Key, Below) :-
    View:uses(Key, Below).

%!  view_cached(+View, +Name, :Compute, -Value) is det.
%
%   Value is call(Compute, Value), worked out once until it is forgotten.

view_cached(View, Name, Compute, Value) :-
    (   View:cached(Name, Known)
    ->  true
    ;   once(call(Compute, Known)), assertz(View:cached(Name, Known))
    ),
    Value = Known.

%!  view_known(+View, ?Name, ?Value) is nondet.
%
%   Value is in the cache under Name.

view_known(View, Name, Value) :-
    View:cached(Name, Value).

%!  view_keep(+View, +Name, +Value) is det.
%
%   Puts Value in the cache under Name, which has none.

view_keep(View, Name, Value) :-
    assertz(View:cached(Name, Value)).

%!  view_forget(+View, ?Name) is det.
%
%   Drops from the cache all whose name matches Name.

view_forget(View, Name) :-
    retractall(View:cached(Name, _)).

%!  view_entry(+View, ?Entry) is nondet.
%!  view_add(+View, +Entry) is det.
%!  view_remove(+View, ?Entry) is det.
%
%   Reads, adds to and removes all matches from a table that work_table/1 lists.

view_entry(View, Entry) :- View:Entry.
view_add(View, Entry) :- assertz(View:Entry).
view_remove(View, Entry) :- retractall(View:Entry).

%!  settled_literal(+View, +Literal) is semidet.
%
%   The predicate of Literal has the same literals in every model.

settled_literal(View, Literal) :-
    literal_key(Literal, Key),
    \+ View:open_predicate(Key).

%!  settled_item(+View, +Item) is semidet.
%
%   Each instance of Item has the same truth in all models.

settled_item(View, Item) :-
    forall(occurrence(Item, Leaf, _, _), ( Leaf = lit(Literal), settled_literal(View, Literal) )).
