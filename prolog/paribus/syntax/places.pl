:- module(paribus_places,
          [ start_cursor/1,
            advance/4,
            cursor_place/3,
            line_start/3,
            with_places/3,
            fault/2
          ]).
:- use_module('../common/errors', [input_error/2]).
:- set_prolog_flag(optimise, true).

/** <module> Offsets, lines and columns

Inside the readers a position is an offset into the text, counted from 0. A reader's
progress is cursor(Offset, Line, LineStart), where LineStart is the offset at which
that line begins. Lines and columns count from 1.
*/

:- meta_predicate with_places(+, +, 0).

%!  start_cursor(-Cursor) is det.
%
%   Cursor is at the start of a text.

start_cursor(cursor(0, 1, 0)).

%!  advance(+Text, +Cursor0, +Offset, -Cursor) is det.
%
%   Cursor is at Offset, which is not before Cursor0.

advance(Text, cursor(From, Line0, Start0), Offset, cursor(Offset, Line, Start)) :-
    Length is Offset - From,
    sub_string(Text, From, Length, _, Passed),
    split_string(Passed, "\n", "", Lines),
    (   Lines = [_]
    ->  Line = Line0,
        Start = Start0
    ;   length(Lines, Count),
        Line is Line0 + Count - 1,
        line_start(Text, Offset, Start)
    ).

%!  line_start(+Text, +Offset, -Start) is det.
%
%   Start is the offset of the line that holds Offset.

line_start(Text, Offset, Start) :-
    (   ( Offset =:= 0 ; string_code(Offset, Text, 0'\n) )
    ->  Start = Offset
    ;   Before is Offset - 1,
        line_start(Text, Before, Start)
    ).

%!  cursor_place(+Cursor, +File, -Where) is det.
%
%   Where is the line and column of Cursor in File.

cursor_place(cursor(Offset, Line, Start), File, at(File, Line, Column)) :-
    Column is Offset - Start + 1.

%!  fault(+Message, +Offset) is det.
%
%   Throws an input error, for with_places/3 to complete.

fault(Message, Offset) :-
    input_error(Message, offset(Offset)).

%!  with_places(+Text, +File, :Goal) is det.
%
%   Runs Goal, and turns the offset of its error into a place that users can read.

with_places(Text, File, Goal) :-
    catch(Goal, error(paribus(Class, Message), offset(Offset)),
          ( error_place(Text, File, Offset, Where),
            throw(error(paribus(Class, Message), Where))
          )).

error_place(Text, File, Offset0, Where) :-
    atom_length(Text, Length),
    Offset is min(Offset0, Length),
    start_cursor(Origin),
    advance(Text, Origin, Offset, Cursor),
    cursor_place(Cursor, File, at(_, Line, Column)),
    Cursor = cursor(_, _, Start),
    (   short_line(Text, Start, LineText)
    ->  Where = at(File, Line, Column, LineText)
    ;   Where = at(File, Line, Column)
    ).

% A line of thousands of characters would bury the message.
short_line(Text, Start, LineText) :-
    Longest = 1000,
    atom_length(Text, Length),
    Window is min(Longest + 1, Length - Start),
    sub_string(Text, Start, Window, _, Rest),
    split_string(Rest, "\n", "", [LineText|_]),
    string_length(LineText, LineLength),
    LineLength =< Longest.
