:- module(paribus_errors,
          [ input_error/2,
            limit_error/2,
            engine_error/1,
            message_text/2,
            alternatives//1
          ]).
:- use_module(library(lists), [append/3, member/2]).

/** <module> Errors and the wording of messages

Every failure that a user can cause is error(paribus(Class, Message), Where).
Class is `input`, `limit` or `engine`. Where is `nowhere`, at(File, Line, Column)
or, when the text of the line is at hand, at(File, Line, Column, LineText).

Message is a term. Each folder words its own in its messages.pl, as clauses of
wording//1 in the format of print_message_lines/3.
*/

:- multifile
    wording//1,
    prolog:message//1.

%!  input_error(+Message, +Where) is det.
%
%   Throws: the program, the goal or an option is wrong or not supported.

input_error(Message, Where) :-
    throw(error(paribus(input, Message), Where)).

%!  limit_error(+Message, +Where) is det.
%
%   Throws: the question was given up, so nothing is known of its answer.

limit_error(Message, Where) :-
    throw(error(paribus(limit, Message), Where)).

%!  engine_error(+Message) is det.
%
%   Throws: the external solver is missing or died.

engine_error(Message) :-
    throw(error(paribus(engine, Message), nowhere)).

%!  message_text(+Message, -Text:string) is det.
%
%   Text is Message in words.

message_text(Message, Text) :-
    once(phrase(wording(Message), Lines)),
    with_output_to(string(Text), forall(member(Line, Lines), write_piece(Line))).

write_piece(nl) :- !, nl.
write_piece(Format-Arguments) :- !, format(Format, Arguments).
write_piece(Format) :- format(Format).

%!  alternatives(+Texts)// is det.
%
%   Words one or more Texts as "a, b or c".

alternatives([Only]) -->
    !,
    ['~w'-[Only]].
alternatives(Texts) -->
    { once(append(Others, [Last], Texts)),
      atomic_list_concat(Others, ', ', Start)
    },
    ['~w or ~w'-[Start, Last]].

prolog:message(error(paribus(_, Message), Where)) -->
    place(Where),
    wording(Message).
prolog:message(paribus_note(Message, Where)) -->
    place(Where),
    wording(Message).

place(at(File, Line, Column)) --> !, ['~w:~w:~w: '-[File, Line, Column]].
place(at(File, Line, Column, _)) --> !, place(at(File, Line, Column)).
place(_) --> [].
