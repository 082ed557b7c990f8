:- module(syntax_reading,
          [ items/3,
            statements/3,
            failure/4
          ]).
:- use_module(library(lists), [member/2]).
:- use_module('../../prolog/paribus/common/errors', [message_text/2]).
:- use_module('../../prolog/paribus/syntax/read', [read_source/2]).

/** <module> Reading text, for the tests of the readers

Syntax is `lp` or `pl`.
*/

:- dynamic item/1.

%!  items(+Syntax, +Text, -Items) is det.

items(Syntax, Text, Items) :-
    atom_concat('test.', Syntax, Name),
    retractall(item(_)),
    read_source(text(Name, Text), keep),
    findall(Item, item(Item), Items).

keep(Item) :-
    assertz(item(Item)).

%!  statements(+Syntax, +Text, -Statements) is det.

statements(Syntax, Text, Statements) :-
    items(Syntax, Text, Items),
    findall(Statement, member(statement(Statement, _, _), Items), Statements).

%!  failure(+Syntax, +Text, -Place, -Words) is semidet.
%
%   Reading Text is refused at Place, which is Line:Column, with the message Words.

failure(Syntax, Text, Line:Column, Words) :-
    catch(( items(Syntax, Text, _), fail ), error(paribus(_, Message), Where), true),
    arg(2, Where, Line),
    arg(3, Where, Column),
    message_text(Message, Words).
