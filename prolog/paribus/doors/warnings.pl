:- module(paribus_warnings,
          [ warning_kind/1,
            begin_warnings/4,
            end_warnings/5,
            abandon_warnings/1,
            warning_dicts/2
          ]).

/** <module> The warnings of a question

Those about the program come from questions/lint.pl, and the others from the grounder. A question must
get the same ones whatever was asked before it. An answer from a table would skip the rule that
warns, so what was derived through such a rule is forgotten before the next question.

A new kind needs a clause of warning_kind/1, its name in pyshell/paribus/_options.py, a wording,
and either a clause in questions/lint.pl or a call of note_warning/3.
*/

:- use_module(library(apply), [exclude/3, maplist/3, partition/4]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(pairs), [group_pairs_by_key/2, map_list_to_pairs/3, pairs_values/2]).
:- use_module('../common/errors', [input_error/2]).
:- use_module('../ground/ground', [forget_answers/2, reaches_arithmetic/4, take_warnings/1, with_view/5]).
:- use_module('../kb/goals', [prepare_goal/5]).
:- use_module('../kb/store', [store_module/2]).
:- use_module('../questions/lint', [goal_warning/2, mentions_name/2, program_warnings/2]).
:- use_module(messages, []).

:- dynamic stale/3.                     % Store, Kind, Where

paribus_store:destroyed(Store) :-
    retractall(stale(Store, _, _)).

%!  warning_kind(?Kind) is nondet.
%
%   Kind names a class of warnings, which the option no_warn/1 can silence.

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
%   Starts a question. Warnings are those that the program and Goal earn as they stand, and those
%   of the option earned(Warnings), which the facts of this question bring.

begin_warnings(KB, Goal, Options, Warnings) :-
    take_warnings(_),
    with_view(KB, main, Options, View, ( program_warnings(View, Own), forget_stale(KB, Options) )),
    findall(Warning,
            ( goal_warning(Goal, Warning) ; member(earned(Earned), Options), member(Warning, Earned) ),
            OfGoal),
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
confirmed([Warning|_], _, _-Names, _, Warning) :-
    Warning = warning(Kind, _, Where),
    Kind \== not_a_number,
    !,
    ( Where \== nowhere ; Names \== [] ),
    !.
confirmed(Group, _, Goal-_, _, Warning) :-
    member(Warning, Group),
    Warning = warning(_, not_a_number(Use, _), Where),
    memberchk(Use, [weight, bound]),
    !,
    ( Where \== nowhere ; Goal \== true ),
    !.
confirmed(Group, KB, Asked, Options, Warning) :-
    Group = [warning(_, _, Where)|_],
    findall(Each, member(warning(_, not_a_number(_, Each), _), Group), Values),
    catch(with_view(KB, main, Options, View, admitted(View, KB, Where, Asked, Values, Value)),
          error(paribus(_, _), _),
          Values = [Value|_]),
    Warning = warning(_, not_a_number(_, Value), _),
    memberchk(Warning, Group).

admitted(View, KB, nowhere, Goal-Names, Values, Value) :-
    !,
    prepare_goal(KB, Goal, Names, _, Item),
    reaches_arithmetic(View, goal(Item), Values, Value).
admitted(View, _, Where, _, Values, Value) :-
    reaches_arithmetic(View, statement(Where), Values, Value).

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
    forget_answers(KB, Places).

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
