:- module(paribus_ground_context,
          [ question_context/2,
            rule_context/6,
            inner_context/2,
            context_off_loop/2,
            context_view/2,
            context_where/2,
            context_head/2,
            context_mode/2,
            context_rank/2,
            context_loop/2,
            recursive_item/2
          ]).
:- use_module('../common/records', [goal_expansion/2]).
:- use_module('../kb/core', [occurrence/4]).
:- use_module('../kb/literals', [literal_key/2]).
:- use_module(view, [view_info/3, view_rank/3]).

/** <module> What is known of a body's surroundings while it is planned and compiled */

%!  question_context(+View, -Context) is det.
%
%   The context of a body that derives nothing, such as a goal.

question_context(View, context(View, nowhere, none, none, none, none)).

%!  rule_context(+View, +Key, +Head, +Mode, +Where, -Context) is det.
%
%   The context of the body at Where, which derives the literal Head of Key when called in Mode.

rule_context(View, Key, Head, Mode, Where, context(View, Where, Head, Mode, Rank, Loop)) :-
    view_info(View, Key, Info),
    info(Info, [rank(Rank), loop(Loop)]).

%!  inner_context(+Context0, -Context) is det.
%!  context_off_loop(+Context0, -Context) is det.
%
%   The context in which no call counts as recursive. An inner one has no mode either.

inner_context(context(View, Where, Head, _, Rank, _), context(View, Where, Head, none, Rank, none)).

context_off_loop(context(View, Where, Head, Mode, Rank, _), context(View, Where, Head, Mode, Rank, none)).

%!  context_view(+Context, -View) is det.
%!  context_where(+Context, -Where) is det.
%!  context_head(+Context, -Head) is det.
%!  context_mode(+Context, -Mode) is det.
%!  context_rank(+Context, -Rank) is det.
%!  context_loop(+Context, -Loop) is det.
%
%   The fields of a context. The last four describe the head, and are `none` where they do not apply.

context_view(context(View, _, _, _, _, _), View).
context_where(context(_, Where, _, _, _, _), Where).
context_head(context(_, _, Head, _, _, _), Head).
context_mode(context(_, _, _, Mode, _, _), Mode).
context_rank(context(_, _, _, _, Rank, _), Rank).
context_loop(context(_, _, _, _, _, Loop), Loop).

%!  recursive_item(+Context, +Item) is semidet.
%
%   Item mentions a predicate that depends on the head.

recursive_item(Context, Item) :-
    context_rank(Context, Rank),
    Rank \== none,
    context_view(Context, View),
    occurrence(Item, lit(Literal), _, _),
    literal_key(Literal, Key),
    view_rank(View, Key, Rank),
    !.
