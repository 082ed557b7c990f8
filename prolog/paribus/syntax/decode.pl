:- module(paribus_decode,
          [ stream_text/4,
            string_text/3
          ]).
:- use_module(library(apply), [foldl/4, foldl/5, maplist/3]).
:- use_module(library(lists), [nth0/3]).
:- use_module(library(memfile),
              [ atom_to_memory_file/2, free_memory_file/1, insert_memory_file/3,
                memory_file_to_atom/3, new_memory_file/1, size_memory_file/3
              ]).
:- use_module('../common/errors', [input_error/2]).
:- set_prolog_flag(optimise, true).

/** <module> From the bytes of a file to its text

The text of a source is one atom, with `\n` for every line end. An atom lives outside
the stacks, so the garbage collector never moves it, and it is indexed in constant time.
Nothing here depends on the locale.
*/

%!  stream_text(+In, +File, -Text:atom, -Notes:list) is det.
%
%   Text is the rest of the binary stream In. Notes says when the encoding is a guess.

stream_text(In, File, Text, Notes) :-
    stream_bytes(In, Bytes),
    decoded(Bytes, File, Decoded, Notes),
    clean_text(Decoded, File, Text).

% The string is dropped by backtracking, so that the stacks stay small.
stream_bytes(In, Bytes) :-
    findall(Atom, (rest_of_stream(In, String), atom_string(Atom, String)), [Bytes]).

% Peeking at a file of known size copies a block, where reading goes byte by byte.
rest_of_stream(In, String) :-
    (   stream_property(In, file_name(_)),
        stream_property(In, reposition(true)),
        seek(In, 0, eof, Size),
        seek(In, 0, bof, _),
        Beyond is Size + 1,
        peek_string(In, Beyond, String),
        string_length(String, Size)
    ->  true
    ;   read_string(In, _, String)
    ).

%!  string_text(+String, +File, -Text:atom) is det.
%
%   Text is a program that was given as a string, cleaned as the text of a file is.

string_text(String, File, Text) :-
    text_to_string(String, Plain),
    atom_string(Atom, Plain),
    clean_text(Atom, File, Text).

decoded(Bytes, File, Text, []) :-
    wide_encoding(Bytes, Encoding),
    !,
    (   wide_text(Encoding, Bytes, Text)
    ->  true
    ;   input_error(damaged_encoding(Encoding), at(File, 1, 1))
    ).
decoded(Bytes, _, Bytes, []) :-
    is_ascii(Bytes),
    !.
decoded(Bytes, _, Text, []) :-
    utf8_text(Bytes, Text),
    !.
decoded(Bytes, File, Text, [note(read_as_windows_1252, at(File, First, 1))]) :-
    unix_lines(Bytes, Unix),
    atomic_list_concat(Lines, '\n', Unix),
    foldl(mixed_line(File, First), Lines, Decoded, 1, _),
    atomic_list_concat(Decoded, '\n', Text).

% Each line is judged alone, since pasting puts both encodings into one file.
mixed_line(File, First, Bytes, Line, Number, Next) :-
    Next is Number + 1,
    (   utf8_text(Bytes, Line)
    ->  true
    ;   atom_codes(Bytes, ByteCodes),
        maplist(windows_1252, ByteCodes, Codes)
    ->  atom_codes(Line, Codes),
        ignore(First = Number)
    ;   input_error(unknown_encoding, at(File, Number, 1))
    ).

windows_1252(Byte, Code) :-
    (   between(0x80, 0x9F, Byte)
    ->  Index is Byte - 0x80,
        nth0(Index,
             [ 0x20AC, none, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021,
               0x02C6, 0x2030, 0x0160, 0x2039, 0x0152, none, 0x017D, none,
               none, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022, 0x2013, 0x2014,
               0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, none, 0x017E, 0x0178
             ], Code),
        Code \== none
    ;   Code = Byte
    ).

% Any other character takes two bytes in a memory file.
is_ascii(Bytes) :-
    setup_call_cleanup(new_memory_file(Out),
                       ( insert_memory_file(Out, 0, Bytes), size_memory_file(Out, Size, octet) ),
                       free_memory_file(Out)),
    atom_length(Bytes, Size).

% The decoder accepts anything, so the bytes are UTF-8 only if they come back.
utf8_text(Bytes, Text) :-
    catch(( setup_call_cleanup(atom_to_memory_file(Bytes, In),
                               memory_file_to_atom(In, Text, utf8),
                               free_memory_file(In)),
            setup_call_cleanup(new_memory_file(Out),
                               ( insert_memory_file(Out, 0, Text),
                                 memory_file_to_atom(Out, Again, octet)
                               ),
                               free_memory_file(Out))
          ),
          error(representation_error(_), _),
          fail),
    Again == Bytes.

% Without a byte-order mark, the zero bytes of the first character tell.
wide_encoding(Bytes, Encoding) :-
    between(0, 2, Shorter),
    Length is 4 - Shorter,
    sub_atom(Bytes, 0, Length, _, Start),
    !,
    atom_codes(Start, Codes),
    wide_start(Codes, Encoding).

wide_start([0xFF, 0xFE, 0, 0], utf(32, little)) :- !.
wide_start([0, 0, 0xFE, 0xFF], utf(32, big)) :- !.
wide_start([0xFF, 0xFE|_], utf(16, little)) :- !.
wide_start([0xFE, 0xFF|_], utf(16, big)) :- !.
wide_start([First, 0, 0, 0], utf(32, little)) :- First > 0, !.
wide_start([0, 0, 0, First], utf(32, big)) :- First > 0, !.
wide_start([First, 0|_], utf(16, little)) :- First > 0, !.
wide_start([0, First|_], utf(16, big)) :- First > 0.

wide_text(Encoding, Bytes, Text) :-
    setup_call_cleanup(open_string(Bytes, In), wide_blocks(In, Encoding, Blocks), close(In)),
    atomic_list_concat(Blocks, Text).

wide_blocks(In, Encoding, Blocks) :-
    (   at_end_of_stream(In)
    ->  Blocks = []
    ;   wide_codes(4096, In, Encoding, Codes),
        string_codes(Block, Codes),
        Blocks = [Block|More],
        wide_blocks(In, Encoding, More)
    ).

wide_codes(Count, In, Encoding, Codes) :-
    (   ( Count =:= 0 ; at_end_of_stream(In) )
    ->  Codes = []
    ;   wide_code(Encoding, In, Code),
        Code =< 0x10FFFF,
        Code /\ 0x1FF800 =\= 0xD800,
        Codes = [Code|More],
        Left is Count - 1,
        wide_codes(Left, In, Encoding, More)
    ).

wide_code(utf(Width, Order), In, Code) :-
    code_unit(Order, In, First),
    (   Width =:= 32
    ->  code_unit(Order, In, Second),
        joined(Order, 16, First, Second, Code)
    ;   First /\ 0xFC00 =:= 0xD800
    ->  code_unit(Order, In, Second),
        Second /\ 0xFC00 =:= 0xDC00,
        Code is 0x10000 + ((First /\ 0x3FF) << 10) + (Second /\ 0x3FF)
    ;   Code = First
    ).

code_unit(Order, In, Unit) :-
    get_code(In, First),
    get_code(In, Second),
    Second >= 0,
    joined(Order, 8, First, Second, Unit).

joined(little, Bits, Low, High, Value) :- Value is High << Bits \/ Low.
joined(big, Bits, High, Low, Value) :- Value is High << Bits \/ Low.

clean_text(Raw, File, Text) :-
    (   has_character(Raw, '\0\')
    ->  input_error(not_text, at(File, 1, 1))
    ;   true
    ),
    without_marks(Raw, Bare),
    unix_lines(Bare, Text).

% A byte-order mark may open the text, and the end-of-file mark of DOS may close it.
without_marks(Raw, Text) :-
    (   atom_concat('\uFEFF', Rest, Raw)
    ->  without_marks(Rest, Text)
    ;   atom_concat(Rest, '\x1A\', Raw)
    ->  Text = Rest
    ;   Text = Raw
    ).

unix_lines(Raw, Text) :-
    (   has_character(Raw, '\r')
    ->  foldl(with_newline_for, ['\r\r\n', '\r\n', '\r'], Raw, Text)
    ;   Text = Raw
    ).

with_newline_for(LineEnd, Text0, Text) :-
    atomic_list_concat(Lines, LineEnd, Text0),
    atomic_list_concat(Lines, '\n', Text).

% sub_atom_icasechk/3 is the fastest search, but in 9.0.4 it takes some accented letters for control characters.
has_character(Text, Character) :-
    sub_atom_icasechk(Text, _, Character),
    sub_atom(Text, _, _, _, Character),
    !.
