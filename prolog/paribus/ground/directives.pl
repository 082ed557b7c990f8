:- module(paribus_ground_directives, [directive_rows/3]).
:- use_module(library(apply), [partition/4]).
:- use_module(library(lists), [append/2, append/3, member/2]).
:- use_module('../common/records', [goal_expansion/2, identify_row/1]).
:- autoload(externals, [external_rows/4]).

/** <module> The rows that give `#edge` and `#external` their meaning

A node of the graph is *clear* if no cycle leads to it. That is so if each edge into it comes from a clear
node, which a stable model cannot assume in a circle. No edge may end in a node that is not clear.
*/

%!  directive_rows(+Facts, +Rows0, -Rows) is det.
%
%   Rows are Rows0 with what their directives stand for. Facts is the module that has the facts.

directive_rows(Facts, Rows0, Rows) :-
    partition(has_head(lit('$external'(_, _))), Rows0, Declarations, Others),
    (   Declarations == []
    ->  Rows1 = Rows0
    ;   external_rows(Facts, Declarations, Others, Own), append(Others, Own, Rows1)
    ),
    findall(Row, acyclicity_row(Others, Row), Acyclicity),
    append(Rows1, Acyclicity, Rows).

has_head(Pattern, Row) :-
    row(Row, [head(Head)]),
    subsumes_term(Pattern, Head).

acyclicity_row(Rows, Row) :-
    member(Edge, Rows),
    row(Edge, [ head(lit('$edge'(_, To))), body(Body), variables(Variables), statement(Shown), names(Names),
                where(Where) ]),
    append(Body, [not(lit('$clear'(To)))], Closing),
    row(Row, [head(or([])), body(Closing), variables(Variables), statement(Shown), names(Names), where(Where)]),
    identify_row(Row).
acyclicity_row(Rows, Row) :-
    once(( member(Edge, Rows), has_head(lit('$edge'(_, _)), Edge) )),
    graph_rule(Head, Body, Variables),
    row(Row, [ head(lit(Head)), body(Body), variables(Variables), statement(edge(From, To, [])),
               names(['U'=From, 'V'=To]), where(nowhere) ]),
    identify_row(Row).

graph_rule('$node'(From), [lit('$edge'(From, To))], [From, To]).
graph_rule('$node'(To), [lit('$edge'(From, To))], [From, To]).
graph_rule('$clear'(To), [lit('$node'(To)), each([From], [lit('$edge'(From, To))], lit('$clear'(From)))], [To]).
