:- module(paribus_ground_written,
          [ written_instance/3,
            planned_body/4,
            written_heads/3,
            all_written/2
          ]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(solution_sequences), [call_nth/2]).
:- use_module('../common/records', [goal_expansion/2]).
:- use_module('../kb/core', [head_occurrence/3]).
:- use_module('../kb/facts', [fact/3]).
:- use_module('../kb/literals', [key_literal/2, literal_key/2]).
:- use_module('../kb/prolog/natives', [native_literal/1]).
:- use_module('../syntax/tree', [needs_evaluation/1]).
:- use_module(view, [view_cached/4, view_definition/3, view_domain/2, view_facts/2, view_info/3]).

/** <module> Rows that are ground as written

Such a row is its own only instance, and planning it would cost far more than it saves. It is taken
without asking whether its body is possible: a walk that simplifies finds that out, or else the solver does.
*/

%!  written_instance(+View, +Row, -Rule) is semidet.
%
%   Row is ground, and its body has only literals and their negations, none of which may run away.
%   Rule is its instance, with the settled literals still there, and first.

written_instance(View, Row, rule(Head, Formulas, Id-[])) :-
    row(Row, [id(Id), head(Written), body(Body), variables([])]),
    written_head(Written, Head),
    written_body(Body, View, Settled, Open),
    append(Settled, Open, Formulas).

written_head(lit(Literal), lit(Literal)).
written_head(choice(Literal), choice(Literal)).
written_head(clash, clash).
written_head(or([]), false) :- !.
written_head(or(Heads), or(Heads)) :- forall(member(Head, Heads), Head = lit(_)).
written_head(fml(Tree), lit('$formula'(Tree))) :- \+ needs_evaluation(Tree).

written_body([], _, [], []).
written_body([Item|Items], View, Settled, Open) :-
    item_literal(Item, Literal),
    \+ native_literal(Literal),
    literal_key(Literal, Key),
    view_info(View, Key, Info),
    info(Info, [class(Class), flags(Flags)]),
    \+ memberchk(risk(_), Flags),
    (   Class == settled
    ->  Settled = [Item|More], written_body(Items, View, More, Open)
    ;   Open = [Item|More], written_body(Items, View, Settled, More)
    ).

item_literal(lit(Literal), Literal).
item_literal(not(lit(Literal)), Literal).

%!  planned_body(+View, +Key, +Row, -Items) is det.
%
%   Items are what is tested of the body of Row, to tell which literals of Key are possible. Among very many
%   rows, one that is ground as written keeps only its settled items.

planned_body(View, Key, Row, Items) :-
    row(Row, [body(Body), variables(Variables)]),
    (   Variables == [],
        view_cached(View, feature(many_rows(Key)), many_rows(View, Key), true),
        written_body(Body, View, Settled, _)
    ->  Items = Settled
    ;   Items = Body
    ).

many_rows(View, Key, Many) :-
    (   view_domain(View, none), call_nth(view_definition(View, Key, _), 200)
    ->  Many = true
    ;   Many = false
    ).

%!  written_heads(+View, +Key, -Literals) is semidet.
%
%   No row of Key has a variable. Literals has their heads and the facts, and so all that is possible.

written_heads(View, Key, Literals) :-
    all_written(View, Key),
    key_literal(Key, Literal),
    view_facts(View, Facts),
    findall(Literal,
            (   view_definition(View, Key, Row), row(Row, [head(Head)]), head_occurrence(Head, lit(Literal), _)
            ;   fact(Facts, Literal, _)
            ),
            Literals).

%!  all_written(+View, +Key) is semidet.
%
%   No row of Key has a variable.

all_written(View, Key) :-
    forall(view_definition(View, Key, Row), ground(Row)).
