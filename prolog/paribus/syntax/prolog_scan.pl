:- module(paribus_prolog_scan,
          [ skip_prolog_layout/3,
            clause_string/4,
            helper_name/1
          ]).
:- use_module(characters, [blank/1, code_at/3, stray_character/2]).
:- use_module(nesting, [deeper/3]).
:- use_module(places, [fault/2]).
:- set_prolog_flag(optimise, true).

/** <module> Finding the end of a Prolog clause

Prolog's reader crashes on deep nesting, and has one message for many mistakes. This scan
goes first. It knows just enough to tell brackets from quotations and comments.
*/

%!  skip_prolog_layout(+Text, +Offset, -Start) is det.
%
%   Start is the first offset from Offset on that is not in white space or a comment.

skip_prolog_layout(Text, Offset, Start) :-
    code_at(Text, Offset, Code),
    (   blank(Code)
    ->  Next is Offset + 1,
        skip_prolog_layout(Text, Next, Start)
    ;   (   Offset =:= 0, sub_atom(Text, 0, 2, _, '#!')
        ->  past(Text, 0, '\n', End)
        ;   comment_end(Code, Text, Offset, End)
        )
    ->  skip_prolog_layout(Text, End, Start)
    ;   Start = Offset
    ).

comment_end(0'%, Text, Offset, End) :-
    ( past(Text, Offset, '\n', End) -> true ; atom_length(Text, End) ).
comment_end(0'/, Text, Offset, End) :-
    sub_atom(Text, Offset, 2, _, '/*'),
    Inside is Offset + 2,
    ( past(Text, Inside, '*/', End) -> true ; fault(unclosed_comment('*/'), Offset) ).

past(Text, Offset, Mark, End) :-
    atom_length(Text, Last),
    between(Offset, Last, At),
    sub_atom(Text, At, Length, _, Mark),
    !,
    End is At + Length.

%!  clause_string(+Text, +Start, -Clause:string, -End) is det.
%
%   Clause runs from Start through its full stop, with plain spaces for unusual ones.

clause_string(Text, Start, Clause, End) :-
    scan(Text, Start, Start, [], 0, Spaces, End),
    pieces(Spaces, Text, Start, End, Pieces),
    atomics_to_string(Pieces, Clause).

pieces([], Text, Start, End, [Piece]) :-
    Length is End - Start,
    sub_string(Text, Start, Length, _, Piece).
pieces([Space|Spaces], Text, Start, End, [Piece, " "|Pieces]) :-
    pieces([], Text, Start, Space, [Piece]),
    Next is Space + 1,
    pieces(Spaces, Text, Next, End, Pieces).

% Last is the end of the last token, and Open has the closing brackets that are due.
scan(Text, Offset, Last, Open, Depth, Spaces, End) :-
    code_at(Text, Offset, Code),
    Next is Offset + 1,
    (   Code =:= -1
    ->  ( Open = [Close|_] -> fault(expected([Close], eof), Last) ; fault(missing_full_stop(eof), Last) )
    ;   blank(Code)
    ->  ( Code < 0x80 -> Spaces = More ; Spaces = [Offset|More] ),
        scan(Text, Next, Last, Open, Depth, More, End)
    ;   comment_end(Code, Text, Offset, After)
    ->  scan(Text, After, Last, Open, Depth, Spaces, End)
    ;   Code =:= 0'.,
        code_at(Text, Next, Following),
        ( Following =:= -1 ; Following =:= 0'% ; blank(Following) )
    ->  ( Open = [Close|_] -> fault(expected([Close], '.'), Offset) ; Spaces = [], End = Next )
    ;   opening(Code, Close)
    ->  deeper(Depth, offset(Offset), Below),
        scan(Text, Next, Next, [Close|Open], Below, Spaces, End)
    ;   closing(Code, Found)
    ->  closed(Open, Found, Offset, Outer),
        Above is Depth - 1,
        scan(Text, Next, Next, Outer, Above, Spaces, End)
    ;   token_end(Code, Text, Offset, Next, After),
        scan(Text, After, After, Open, Depth, Spaces, End)
    ).

opening(0'(, ')').
opening(0'[, ']').
opening(0'{, '}').

closing(0'), ')').
closing(0'], ']').
closing(0'}, '}').

closed([Found|Outer], Found, _, Outer) :- !.
closed([Close|_], Found, Offset, _) :- fault(expected([Close], Found), Offset).
closed([], Found, Offset, _) :- fault(unopened_bracket(Found), Offset).

token_end(Code, Text, Start, Next, End) :-
    (   memberchk(Code, `'"\``)
    ->  quoted_end(Text, Start, Code, Next, End)
    ;   code_type(Code, prolog_identifier_continue)
    ->  run_end(prolog_identifier_continue, Text, Next, After),
        after_word(Code, Text, Start, After, End)
    ;   code_type(Code, prolog_symbol),
        ( Code < 0x80 ; stray_character(Code, stray_character(_)) )
    ->  run_end(prolog_symbol, Text, Next, End)
    ;   memberchk(Code, `,;|!`)
    ->  End = Next
    ;   stray_character(Code, Message),
        fault(Message, Start)
    ).

run_end(Class, Text, Offset, End) :-
    Next is Offset + 1,
    (   string_code(Next, Text, Code),
        code_type(Code, Class),
        ( Code < 0x80 ; Class \== prolog_symbol ; stray_character(Code, stray_character(_)) )
    ->  run_end(Class, Text, Next, End)
    ;   End = Offset
    ).

after_word(First, Text, Start, After, End) :-
    code_at(Text, After, Following),
    Length is After - Start,
    (   Following =:= 0'\', First >= 0'0, First =< 0'9
    ->  Inside is After + 1,
        ( sub_atom(Text, Start, Length, _, '0') -> character_end(Text, Inside, End) ; End = Inside )
    ;   Following =:= 0'(, code_type(First, prolog_var_start),
        sub_atom(Text, Start, Length, _, Name), \+ helper_name(Name)
    ->  fault(capitalised_predicate(Name), Start)
    ;   Following =:= 0'{, \+ between(0'0, 0'9, First)
    ->  sub_atom(Text, Start, Length, _, Name),
        fault(braces_after_name(Name), Start)
    ;   End = After
    ).

%!  helper_name(+Name) is semidet.
%
%   Name is like `_helper`, which s(CASP) allows for a predicate.

helper_name(Name) :-
    atom_concat('_', Rest, Name),
    sub_atom(Rest, 0, 1, _, First),
    First @>= a, First @=< z.

% The character after 0'
character_end(Text, Offset, End) :-
    (   code_at(Text, Offset, 0'\\)
    ->  escape_end(Text, Offset, End)
    ;   sub_atom(Text, Offset, 2, _, '\'\'')
    ->  End is Offset + 2
    ;   End is Offset + 1
    ).

quoted_end(Text, Start, Quote, Offset, End) :-
    code_at(Text, Offset, Code),
    (   Code =:= Quote
    ->  End is Offset + 1
    ;   ( Code =:= -1 ; Code =:= 0'\n )
    ->  fault(unclosed_quote(Quote), Start)
    ;   ( Code =:= 0'\\ -> escape_end(Text, Offset, Next) ; Next is Offset + 1 ),
        quoted_end(Text, Start, Quote, Next, End)
    ).

% A numeric escape may end in a backslash of its own, and \c skips any layout.
escape_end(Text, Backslash, End) :-
    Letter is Backslash + 1,
    Next is Letter + 1,
    code_at(Text, Letter, Code),
    (   ( Code =:= 0'x -> Class = xdigit(_) ; between(0'0, 0'7, Code), Class = digit )
    ->  digits_end(Class, Text, Next, After),
        ( code_at(Text, After, 0'\\) -> End is After + 1 ; End = After )
    ;   Code =:= 0'c
    ->  run_end(space, Text, Next, End)
    ;   End = Next
    ).

digits_end(Class, Text, Offset, End) :-
    Next is Offset + 1,
    (   string_code(Next, Text, Code),
        \+ \+ code_type(Code, Class)
    ->  digits_end(Class, Text, Next, End)
    ;   End = Offset
    ).
