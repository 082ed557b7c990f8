:- module(paribus_tokens,
          [ skip_layout/3,
            next_token/5,
            statement_tokens/5,
            annotation_tokens/5
          ]).
:- use_module(library(lists), [member/2]).
:- use_module(characters,
              [blank/1, code_at/3, composed/2, stray_character/2, word_class/2, word_end/3]).
:- use_module(nesting, [deeper/3]).
:- use_module(numerals, [numeral_value/2]).
:- use_module(places, [fault/2]).
:- set_prolog_flag(optimise, true).

/** <module> The tokens of clingo-style text

A token is Kind-Offset. The kinds are name(Atom), variable(Name, Var), anonymous(Var),
integer(N), decimal(N) for `2.0` or `1r3`, string(S), hash(Word) for `#word`, modal(Op) for the
`&k` of `&k{`, `not`, `eof`, and an atom for each punctuation mark. Marks
with several spellings have one kind.

A bracketed stretch is a single token, group(Open, Tokens), so the parser can look past
it in one step. Every list of tokens ends with its closing token: a bracket, `.` or `eof`.
*/

%!  statement_tokens(+Text, +Offset, -Tokens, -Variables, -End) is det.
%
%   Tokens run from Offset to the next full stop. Variables has Name=Var for each
%   occurrence of a named variable.

statement_tokens(Text, Offset, Tokens, Variables, End) :-
    tokens(Text, Offset, inside('.', 0), 0, Tokens, Variables, [], End).

%!  annotation_tokens(+Text, +Offset, -Tokens, -Variables, -End) is det.
%
%   The same, up to the next closing square bracket.

annotation_tokens(Text, Offset, Tokens, Variables, End) :-
    tokens(Text, Offset, inside(']', 1), 1, Tokens, Variables, [], End).

% Base is the depth of the brackets, and Depth adds the prefix operators just read.
tokens(Text, Offset, Inside, Depth, [Token|Tokens], Variables0, Variables, End) :-
    Inside = inside(Close, Base),
    next_token(Text, Offset, Kind, Start, Next),
    (   closing(Kind)
    ->  check_closing(Close, Kind, Text, Start),
        Token = Kind-Start,
        Tokens = [],
        Variables = Variables0,
        End = Next
    ;   bracket(Kind, Inner)
    ->  deeper(Depth, offset(Start), Below),
        tokens(Text, Next, inside(Inner, Below), Below, Group, Variables0, Variables1, After),
        Token = group(Kind, Group)-Start,
        tokens(Text, After, Inside, Base, Tokens, Variables1, Variables, End)
    ;   Token = Kind-Start,
        (   Kind = variable(Name, Var)
        ->  Variables0 = [Name=Var|Variables1]
        ;   Variables0 = Variables1
        ),
        ( prefix(Kind) -> deeper(Depth, offset(Start), Following) ; Following = Base ),
        tokens(Text, Next, Inside, Following, Tokens, Variables1, Variables, End)
    ).

prefix(not).
prefix(neg).
prefix(-).
prefix(~).
prefix('|').

bracket('(', ')').
bracket('[', ']').
bracket('{', '}').

closing(')').
closing(']').
closing('}').
closing('.').
closing(eof).

check_closing(Close, Close, _, _) :- !.
check_closing('.', eof, _, _) :- !.
check_closing('.', Found, _, Offset) :- !, fault(unopened_bracket(Found), Offset).
check_closing(_, '.', Text, Offset) :-
    Next is Offset + 1,
    code_at(Text, Next, Code),
    digit(Code),
    fault(bare_decimal_point, Offset).
check_closing(Close, Found, _, Offset) :- fault(expected([Close], Found), Offset).

%!  skip_layout(+Text, +Offset, -Start) is det.
%
%   Start is the first offset from Offset on that is neither blank nor in a comment.

skip_layout(Text, Offset, Start) :-
    Next is Offset + 1,
    (   string_code(Next, Text, Code)
    ->  (   blank(Code)
        ->  skip_layout(Text, Next, Start)
        ;   (   Code =:= 0'%
            ->  true
            ;   Code =:= 0'#,
                code_at(Text, Next, 0'!)
            )
        ->  comment_end(Text, Offset, End),
            skip_layout(Text, End, Start)
        ;   Start = Offset
        )
    ;   Start = Offset
    ).

comment_end(Text, Offset, End) :-
    (   sub_atom(Text, Offset, 2, _, '%*')
    ->  Inside is Offset + 2,
        (   block_end(Text, Inside, 1, End)
        ->  true
        ;   fault(unclosed_comment('*%'), Offset)
        )
    ;   line_end(Text, Offset, End)
    ).

% As in clingo, block comments nest, and a line comment inside one hides a `*%`.
block_end(_, Offset, 0, Offset) :- !.
block_end(Text, Offset, Depth0, End) :-
    Next is Offset + 1,
    string_code(Next, Text, Code),
    (   Code =:= 0'*, code_at(Text, Next, 0'%)
    ->  Depth is Depth0 - 1,
        After is Next + 1
    ;   Code =:= 0'%, code_at(Text, Next, 0'*)
    ->  Depth is Depth0 + 1,
        After is Next + 1
    ;   Code =:= 0'%
    ->  Depth = Depth0,
        line_end(Text, Next, After)
    ;   Depth = Depth0,
        After = Next
    ),
    block_end(Text, After, Depth, End).

line_end(Text, Offset, End) :-
    Next is Offset + 1,
    (   string_code(Next, Text, Code),
        Code =\= 0'\n
    ->  line_end(Text, Next, End)
    ;   End = Offset
    ).

%!  next_token(+Text, +Offset, -Kind, -Start, -End) is det.
%
%   The first token from Offset on. Brackets come singly. `eof` stands just after the last token.

next_token(Text, Offset, Kind, Start, End) :-
    skip_layout(Text, Offset, Here),
    Next is Here + 1,
    (   string_code(Next, Text, Code)
    ->  Start = Here,
        token(Code, Text, Start, Next, Found, End),
        Kind = Found
    ;   Kind = eof,
        Start = Offset,
        End = Here
    ).

token(0'", Text, Start, Next, string(String), End) :- !,
    quoted(Text, Start, 0'", Next, Codes, End),
    string_codes(String, Codes).
token(0'\', Text, Start, Next, name(Name), End) :- !,
    quoted(Text, Start, 0'\', Next, Codes, End),
    (   Codes = [0'$|_]
    ->  fault(reserved_name, Start)
    ;   atom_codes(Written, Codes),
        composed(Written, Name)
    ).
token(0'#, Text, Start, Next, hash(Word), End) :- !,
    word(Text, Next, Written, After),
    (   Written == sum,
        code_at(Text, After, 0'+)
    ->  Word = 'sum+',
        End is After + 1
    ;   unsupported_directive(Written, Feature)
    ->  fault(unsupported(Feature), Start)
    ;   Word = Written,
        End = After
    ).
token(0'&, Text, Start, Next, modal(Op), End) :-
    word(Text, Next, Op, End),
    word_class(Op, name),
    skip_layout(Text, End, After),
    code_at(Text, After, 0'{),
    !,
    (   memberchk(Op, [k, m])
    ->  true
    ;   fault(unsupported(theory_atom(Op)), Start)
    ).
token(0'/, Text, Start, Next, _, _) :-
    code_at(Text, Next, 0'*),
    !,
    fault(prolog_comment, Start).
token(Code, Text, Start, _, Kind, End) :-
    mark(Code, Spelling, Kind),
    sub_atom(Text, Start, Length, _, Spelling),
    !,
    End is Start + Length.
token(Code, Text, Start, _, Kind, End) :-
    digit(Code),
    !,
    number_token(Text, Start, Kind, End).
token(Code, Text, Start, _, Kind, End) :-
    word(Text, Start, Written, End),
    (   End > Start
    ->  composed(Written, Word),
        word_token(Word, Start, Kind)
    ;   stray_character(Code, Message),
        fault(Message, Start)
    ).

% What follows these need not be made of our tokens, so they are refused on sight.
unsupported_directive(script, script).
unsupported_directive(theory, theory_definition).

word(Text, Start, Word, End) :-
    word_end(Text, Start, End),
    Length is End - Start,
    sub_atom(Text, Start, Length, _, Word).

word_token(not, _, not) :- !.
word_token('_', _, anonymous(_)) :- !.
word_token(Word, Start, Kind) :-
    (   word_class(Word, Class)
    ->  ( Class == name -> Kind = name(Word) ; Kind = variable(Word, _) )
    ;   fault(malformed_word(Word), Start)
    ).

digit(Code) :-
    Code >= 0'0,
    Code =< 0'9.

% A full stop between two digits is a decimal point.
number_token(Text, Start, Kind, End) :-
    word_end(Text, Start, Stop),
    (   code_at(Text, Stop, 0'.),
        Next is Stop + 1,
        code_at(Text, Next, Following),
        digit(Following)
    ->  word_end(Text, Next, End)
    ;   End = Stop
    ),
    Length is End - Start,
    sub_atom(Text, Start, Length, _, Word),
    atom_codes(Word, Codes),
    (   numeral_value(Codes, Value)
    ->  ( integer(Value), End == Stop -> Kind = integer(Value) ; Kind = decimal(Value) )
    ;   Codes = [0'0, Digit], digit(Digit)
    ->  fault(leading_zero(Word), Start)
    ;   fault(malformed_number(Word), Start)
    ).

digits(Codes, Base) :-
    forall(member(Code, Codes), (code_type(Code, xdigit(Weight)), Weight < Base)).

quoted(Text, Start, Quote, Offset, Codes, End) :-
    code_at(Text, Offset, Code),
    Next is Offset + 1,
    (   Code =:= Quote,
        \+ ( Quote =:= 0'\', code_at(Text, Next, Quote) )
    ->  Codes = [],
        End = Next
    ;   ( Code =:= -1 ; Code =:= 0'\n )
    ->  fault(unclosed_quote(Quote), Start)
    ;   ( Code =:= 0'\\ ; Code =:= Quote )
    ->  escaped_code(Text, Offset, Escaped, After),
        Codes = [Escaped|More],
        quoted(Text, Start, Quote, After, More, End)
    ;   Codes = [Code|More],
        quoted(Text, Start, Quote, Next, More, End)
    ).

escaped_code(Text, Offset, Code, End) :-
    Next is Offset + 1,
    code_at(Text, Next, Letter),
    (   escape(Letter, Code)
    ->  End is Next + 1
    ;   \+ hex_escape(Letter, _)
    ->  fault(unknown_escape, Offset)
    ;   unicode_escape(Text, Offset, Code, End)
    ->  true
    ;   fault(bad_unicode_escape, Offset)
    ).

% As in JSON, two surrogates stand for one character.
unicode_escape(Text, Offset, Code, End) :-
    escaped_number(Text, Offset, First, After),
    (   between(0xD800, 0xDBFF, First)
    ->  escaped_number(Text, After, Second, End),
        between(0xDC00, 0xDFFF, Second),
        Code is 0x10000 + ((First - 0xD800) << 10) + (Second - 0xDC00)
    ;   between(1, 0x10FFFF, First),
        \+ between(0xDC00, 0xDFFF, First),
        Code = First,
        End = After
    ).

escaped_number(Text, Offset, Number, End) :-
    sub_atom(Text, Offset, 2, _, Opening),
    atom_codes(Opening, [0'\\, Letter]),
    hex_escape(Letter, Width),
    From is Offset + 2,
    sub_string(Text, From, Width, _, Written),
    string_codes(Written, Digits),
    digits(Digits, 16),
    number_codes(Number, [0'0, 0'x|Digits]),
    End is From + Width.

hex_escape(0'u, 4).
hex_escape(0'U, 8).

escape(0'n, 0'\n).
escape(0'r, 0'\r).
escape(0't, 0'\t).
escape(0'\\, 0'\\).
escape(0'", 0'").
escape(0'\', 0'\').

% mark(FirstCode, Spelling, Kind), the longest spelling first.
mark(0'(, '(', '(').
mark(0'), ')', ')').
mark(0'[, '[', '[').
mark(0'], ']', ']').
mark(0'{, '{', '{').
mark(0'}, '}', '}').
mark(0',, ',', ',').
mark(0';, ;, ;).
mark(0'., '..', '..').
mark(0'., '.', '.').
mark(0':, :-, :-).
mark(0':, :~, :~).
mark(0':, ::, ::).
mark(0':, :, :).
mark(0'<, <=>, <=>).
mark(0'<, <->, <->).
mark(0'<, <=, =<).
mark(0'<, <>, \=).
mark(0'<, <, <).
mark(0'>, >=, >=).
mark(0'>, >, >).
mark(0'=, =>, =>).
mark(0'=, =<, =<).
mark(0'=, ==, =).
mark(0'=, =, =).
mark(0'!, '!=', \=).
mark(0'!, !, !).
mark(0'-, ->, ->).
mark(0'-, -, -).
mark(0'+, +, +).
mark(0'*, **, **).
mark(0'*, *, *).
mark(0'/, /\, /\).
mark(0'/, /, /).
mark(0'\\, \/, \/).
mark(0'\\, \+, not).
mark(0'\\, \==, \=).
mark(0'\\, \=, \=).
mark(0'\\, \, \).
mark(0'|, '|', '|').
mark(0'&, &, &).
mark(0'?, ?, ?).
mark(0'^, ^, ^).
mark(0'~, ~, ~).
mark(0'@, @, @).
mark(0xAC, '\u00AC', neg).
mark(0x2227, '\u2227', /\).
mark(0x2228, '\u2228', \/).
mark(0x2192, '\u2192', ->).
mark(0x2194, '\u2194', <->).
mark(0x21D2, '\u21D2', =>).
mark(0x21D4, '\u21D4', <=>).
mark(0x2190, '\u2190', :-).
mark(0x2260, '\u2260', \=).
mark(0x2264, '\u2264', =<).
mark(0x2265, '\u2265', >=).
