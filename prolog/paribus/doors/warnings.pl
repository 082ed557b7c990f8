:- module(paribus_warnings,
          [ warning_kind/1,
            begin_warnings/4,
            end_warnings/5,
            abandon_warnings/1,
            warning_dicts/2
          ]).

/** <module> The warnings of a question

Those about the program come from lint.pl, and the others from ground/notices.pl. A question must
get the same ones whatever was asked before it. An answer from a table would skip the rule that
warns, so what was derived through such a rule is forgotten before the next question.

A new kind needs a clause of warning_kind/1, its name in pyshell/paribus/_options.py, a wording,
and either a clause in lint.pl or a call of note_warning/3.
*/

:- use_module(library(apply), [exclude/3, maplist/3, partition/4]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(pairs), [group_pairs_by_key/2, map_list_to_pairs/3, pairs_values/2]).
:- use_module('../common/errors', [input_error/2]).
:- use_module('../ground/access', [view_of/3, with_view/5]).
:- use_module('../ground/classify', [clause_key/2]).
:- use_module('../ground/compile', [note_change/2, refresh_tables/1]).
:- use_module('../kb/core', [tidy_items/3]).
:- use_module('../ground/goals', [prepare_goal/5]).
:- use_module('../ground/guards', [forget_guards/1, guard_roots/3]).
:- use_module('../ground/notices', [take_warnings/1]).
:- use_module('../ground/operands', [admitted_operand/4]).
:- use_module('../kb/store', [store_module/2]).
:- use_module('../ground/view', [view_cached/4, view_forget/2, view_row/2, view_uses/3]).
:- use_module('../questions/lint', [goal_warning/2, mentions_name/2, program_warnings/2]).
:- use_module(messages, []).

:- dynamic stale/3.                     % Store, Kind, Where

paribus_store:destroyed(Store) :-
    retractall(stale(Store, _, _)).

%!  warning_kind(?Kind) is nondet.

warning_kind(undefined).
warning_kind(singleton).
warning_kind(domain).
warning_kind(not_a_number).
warning_kind(unused_constant).
warning_kind(date).
warning_kind(unsupported).
warning_kind(repeated_row).

%!  begin_warnings(+KB, +Goal, +Options, -Warnings) is det.
%
%   Starts a question. Warnings are those that the program and Goal earn as they stand.

begin_warnings(KB, Goal, Options, Warnings) :-
    take_warnings(_),
    with_view(KB, main, Options, View, ( program_warnings(View, Own), forget_stale(KB, Options) )),
    findall(Warning, goal_warning(Goal, Warning), OfGoal),
    append(OfGoal, Own, All),
    exclude(used_by(Goal), All, Found),
    reported(Found, Options, Warnings).

used_by(Goal, warning(_, unused_constant(Name, _), _)) :-
    mentions_name(Goal, Name).

%!  end_warnings(+KB, +Goal, +Names, +Options, -Warnings) is det.
%
%   Warnings are those that the question has met since it began, or since the last call.

end_warnings(KB, Goal, Names, Options, Warnings) :-
    take_warnings(Notes),
    (   Notes == []
    ->  Warnings = []
    ;   partition(silenced(Options), Notes, Silenced, Heard),
        mark_stale(KB, Silenced),
        map_list_to_pairs(kind_and_place, Heard, Pairs0),
        sort(Pairs0, Pairs),
        group_pairs_by_key(Pairs, Groups),
        findall(Warning, ( member(_-Group, Groups), confirmed(Group, KB, Goal-Names, Options, Warning) ), Found),
        abandon_warnings(KB),
        mark_stale(KB, Found),
        reported(Found, Options, Warnings)
    ).

kind_and_place(warning(Kind, _, Where), Kind-Where).

%!  abandon_warnings(+KB) is det.
%
%   Ends a question whose warnings nobody will see.

abandon_warnings(KB) :-
    take_warnings(Notes),
    mark_stale(KB, Notes).

% One warning stands for all those of a kind at a place.
confirmed(Group, KB, Asked, Options, Warning) :-
    Group = [warning(Kind, _, Where)|_],
    (   Kind \== not_a_number
    ->  Group = [Warning|_],
        ( Where == nowhere -> Asked = _-[_|_] ; true )
    ;   member(Warning, Group), Warning = warning(_, not_a_number(Use, _), _), memberchk(Use, [weight, bound])
    ->  ( Where == nowhere -> Asked = Goal-_, Goal \== true ; true )
    ;   findall(Each, member(warning(_, not_a_number(_, Each), _), Group), Values),
        catch(with_view(KB, main, Options, View, admitted(View, KB, Where, Asked, Values, Value)),
              error(paribus(_, _), _),
              Values = [Value|_]),
        Warning = warning(_, not_a_number(_, Value), _),
        memberchk(Warning, Group)
    ).

admitted(View, KB, Where, Goal-Names, Values, Value) :-
    (   Where == nowhere
    ->  prepare_goal(KB, Goal, Names, _, Item),
        tidy_items(Item, [Item], Parts)
    ;   view_row(View, row(_, clause(Head, Body, _, _), Where)),
        ( Head = lit(_) -> Parts = Body ; Parts = [Head|Body] )
    ),
    admitted_operand(View, Parts, Values, Value).

mark_stale(KB, Warnings) :-
    forall(( member(warning(Kind, _, Where), Warnings), Where \== nowhere,
             store_module(KB, Store), \+ stale(Store, Kind, Where) ),
           assertz(stale(Store, Kind, Where))).

forget_stale(KB, Options) :-
    store_module(KB, Store),
    findall(Where,
            ( stale(Store, Kind, Where), \+ silenced(Options, warning(Kind, _, _)),
              retract(stale(Store, Kind, Where)) ),
            Places),
    forall(( Places \== [], view_of(Store, _, View) ), forget_answers(View, Places)).

forget_answers(View, Places) :-
    trie_new(Reached),
    forall(( member(Where, Places), Row = row(_, _, Where), view_row(View, Row), clause_key(Row, Key) ),
           climb(View, Reached, Key)),
    forall(trie_gen(Reached, Key), ( note_change(View, Key), view_forget(View, verdict(Key)) )),
    refresh_tables(View),
    view_forget(View, violations),
    view_forget(View, outcome(_)),
    view_cached(View, feature(all_guard_keys), guard_keys(View), Guards),
    ( member(Guard, Guards), trie_lookup(Reached, Guard, _) -> forget_guards(View) ; true ).

guard_keys(View, Keys) :-
    findall(Key, ( member(Regime, [stable, partial]), guard_roots(View, Regime, Roots), member(Key-_, Roots) ), Keys).

climb(View, Reached, Key) :-
    ( trie_insert(Reached, Key) -> forall(view_uses(View, Upper, Key), climb(View, Reached, Upper)) ; true ).

reported([], _, []) :- !.
reported(Found, Options, Warnings) :-
    exclude(silenced(Options), Found, Heard),
    map_list_to_pairs(arg(3), Heard, Pairs0),
    sort(Pairs0, Pairs),
    pairs_values(Pairs, Warnings),
    (   memberchk(strict(true), Options), Warnings = [warning(Kind, Message, Where)|_]
    ->  input_error(warning(Kind, Message), Where)
    ;   true
    ).

silenced(Options, warning(Kind, _, _)) :-
    member(no_warn(Kinds), Options),
    memberchk(Kind, Kinds),
    !.

%!  warning_dicts(+Warnings, -Dicts) is det.
%
%   The warnings as they stand in a result.

warning_dicts(Warnings, Dicts) :-
    maplist(warning_dict, Warnings, Dicts).

warning_dict(warning(Kind, Message, Where),
             _{kind: Name, message: message(Message), file: File, line: Line, column: Column}) :-
    atomic_list_concat(Words, '_', Kind),
    atomic_list_concat(Words, -, Name),
    (   Where = at(Source, Line, Column)
    ->  atom_string(Source, File)
    ;   File = null, Line = null, Column = null
    ).
