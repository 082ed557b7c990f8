:- module(paribus_csv_tables,
          [ csv_table/3,
            table_part/4,
            row_cells/3,
            column_position/3,
            same_column/2,
            record_key/4
          ]).

/** <module> Plain CSV files for library(paribus)

Plain means a header in the first row, commas (or tabs in a .tsv file), ISO dates and decimal points. The Python
package reads the other forms that people save.

A table is table(Name, File, Header, Records), and a record is Line-Fields, with the fields as strings.
*/

:- use_module(library(apply), [exclude/3, maplist/2, maplist/3]).
:- use_module(library(lists), [member/2, nth1/3]).
:- autoload(library(csv), [csv_options/2, csv_read_row/3]).
:- use_module('../common/errors', [alternatives//1, input_error/2]).
:- use_module('../kb/dates', [existing_date/1]).
:- use_module('../kb/tables', [cell_value/3, declared_columns/3, table_layout/5]).
:- use_module('../syntax/characters', [composed/2]).
:- use_module('../syntax/decode', [stream_text/4]).
:- use_module('../syntax/numerals', [numeral_value/2]).
:- use_module(library_terms, [print_notes/1]).

%!  csv_table(+KB, +Spec, -Table) is det.
%
%   Reads Spec, which is Name=File, or a file whose stem names the table.

csv_table(KB, Spec, table(Name, File, Header, Records)) :-
    spec_parts(Spec, Given, File),
    declared_name(KB, Given, File, Name),
    file_records(File, All),
    (   All = [_-Fields|Records]
    ->  maplist(folded, Fields, Header)
    ;   input_error(no_header, at(File, 1, 1))
    ).

spec_parts(Name=Spec, Name, File) :-
    !,
    spec_file(Spec, File).
spec_parts(Spec, Stem, File) :-
    spec_file(Spec, File),
    file_base_name(File, Base),
    file_name_extension(Stem, _, Base).

spec_file(Spec, File) :-
    (   atomic(Spec)
    ->  atom_string(File, Spec)
    ;   absolute_file_name(Spec, File, [access(read)])
    ).

declared_name(KB, Given, File, Name) :-
    findall(Each, declared_columns(KB, Each, _), Names),
    folded(Given, Folded),
    (   ( member(Name, Names), Name == Given ; member(Name, Names), folded(Name, Folded) )
    ->  true
    ;   input_error(undeclared_table(Given, File, Names), nowhere)
    ).

folded(Text, Folded) :-
    string_lower(Text, Lower),
    split_string(Lower, " \t_-", "", Words),
    atomic_list_concat(Words, Folded).

file_records(File, Records) :-
    (   exists_file(File), access_file(File, read)
    ->  setup_call_cleanup(open(File, read, Bytes, [type(binary)]), stream_text(Bytes, File, Text, Notes), close(Bytes))
    ;   input_error(unreadable_table(File), nowhere)
    ),
    print_notes(Notes),
    ( file_name_extension(_, tsv, File) -> Separator = 0'\t ; Separator = 0', ),
    csv_options(Options, [separator(Separator), convert(false), match_arity(false)]),
    setup_call_cleanup(open_string(Text, In), records(In, File, Options, Records), close(In)).

records(In, _, _, []) :-
    at_end_of_stream(In),
    !.
records(In, File, Options, Records) :-
    line_count(In, Line),
    (   csv_read_row(In, Row, Options), compound(Row)
    ->  compound_name_arguments(Row, _, Atoms),
        maplist(trimmed, Atoms, Fields)
    ;   input_error(bad_quotes, at(File, Line, 1))
    ),
    (   maplist(==(""), Fields)
    ->  Records = More
    ;   Records = [Line-Fields|More]
    ),
    records(In, File, Options, More).

trimmed(Atom, String) :-
    split_string(Atom, "", " \t\n\u00A0", [String]).

%!  table_part(+KB, +Table, -Layout, -Reader) is det.
%
%   Layout is for the rows that row_cells/3 makes of the records of Table with Reader.

table_part(KB, table(Name, File, Header, _), Layout, reader(File, Width, Placed)) :-
    once(declared_columns(KB, Name, Columns)),
    table_layout(KB, Name, File, Columns, Layout),
    length(Header, Width),
    maplist(placed_column(Name, File, Header), Columns, Placed).

placed_column(Table, File, Header, column(Name, Type), Position-column(Name, Type)) :-
    (   header_position(Header, File, Name, Position)
    ->  true
    ;   input_error(no_column(Table, Name), at(File, 1, 1))
    ).

header_position(Header, File, Name, Position) :-
    folded(Name, Folded),
    findall(Each, nth1(Each, Header, Folded), [Position|Others]),
    (   Others = [Second|_]
    ->  input_error(column_twice(Name), at(File, 1, Second))
    ;   true
    ).

%!  column_position(+Table, +Name, -Position) is semidet.
%
%   Table has the column Name at Position, counted from 1.

column_position(table(_, File, Header, _), Name, Position) :-
    header_position(Header, File, Name, Position).

%!  same_column(+Name, +Other) is semidet.
%
%   The two differ at most in case and spacing.

same_column(Name, Other) :-
    folded(Name, Folded),
    folded(Other, Folded).

%!  record_key(+Record, +Position, +Type, -Key) is semidet.
%
%   Key is the value of the field at Position, or its text if that is not of Type. Fails if it is empty.

record_key(_-Fields, Position, Type, Key) :-
    field(Position, Fields, Text),
    Text \== "",
    (   text_cell(Type, Text, Cell)
    ->  cell_value(Type, Cell, Key)
    ;   Key = Text
    ).

field(Position, Fields, Text) :-
    (   nth1(Position, Fields, Found)
    ->  Text = Found
    ;   Text = ""
    ).

%!  row_cells(+Reader, +Record, -Row) is det.
%
%   Row is Record as kb/tables.pl takes it. A bad cell is an input error.

row_cells(reader(File, Width, Placed), Line-Fields, [Line|Cells]) :-
    (   nth1(Position, Fields, Text), Position > Width, Text \== ""
    ->  input_error(row_too_long(Width), at(File, Line, Position))
    ;   maplist(field_cell(File, Line, Fields), Placed, Cells)
    ).

field_cell(File, Line, Fields, Position-column(Name, Type), Cell) :-
    field(Position, Fields, Text),
    (   Text == ""
    ->  Cell = null
    ;   text_cell(Type, Text, Cell)
    ->  true
    ;   input_error(bad_cell(Name, Type, Text), at(File, Line, Position))
    ).

text_cell(name, Text, Cell) :-
    \+ memberchk(Text, ["$inf", "$sup"]),
    text_cell(text, Text, Cell).
text_cell(text, Text, Cell) :-
    atom_string(Atom, Text),
    composed(Atom, Composed),
    atom_string(Composed, Cell).
text_cell(integer, Text, Integer) :-
    text_cell(decimal, Text, [Integer, 1]).
text_cell(decimal, Text, [Numerator, Denominator]) :-
    string_codes(Text, Codes),
    signed(Codes, Sign, Digits),
    exclude(between(0'0, 0'9), Digits, Marks),
    memberchk(Marks, [``, `.`]),
    numeral_value(Digits, Size),
    Number is Sign * Size,
    rational(Number, Numerator, Denominator).
text_cell(date, Text, Number) :-
    string_codes(Text, [Y1, Y2, Y3, Y4, 0'-, M1, M2, 0'-, D1, D2]),
    Digits = [Y1, Y2, Y3, Y4, M1, M2, D1, D2],
    maplist(between(0'0, 0'9), Digits),
    number_codes(Number, Digits),
    Year is Number // 10000, Month is Number // 100 mod 100, Day is Number mod 100,
    existing_date(date(Year, Month, Day)).
text_cell(boolean, Text, Sign) :-
    string_lower(Text, Lower),
    member(Sign-Words, [1-["true", "t", "yes", "y", "1"], 0-["false", "f", "no", "n", "0"]]),
    memberchk(Lower, Words).

signed([0'-|Digits], -1, Digits) :- !.
signed([0'+|Digits], 1, Digits) :- !.
signed(Digits, 1, Digits).

:- multifile paribus_errors:wording//1.

paribus_errors:wording(Message) --> csv_wording(Message).

csv_wording(no_header) --> ['the file has no header'-[]].
csv_wording(unreadable_table(File)) --> ['cannot read ~w'-[File]].
csv_wording(bad_quotes) --> ['a quotation mark in this row is never closed, or text follows it'-[]].
csv_wording(undeclared_table(_, _, [])) --> ['the program has no #input, which says what facts a table gives'-[]].
csv_wording(undeclared_table(Name, File, [First|Others])) -->
    ['no #input reads a table `~w`, only '-[Name]],
    alternatives([First|Others]),
    ['; name the table as in ~q'-[First=File]].
csv_wording(no_column(Table, Name)) -->
    ['the table `~w` has no column `~w`; a plain CSV file has its header first, and commas'-[Table, Name]].
csv_wording(column_twice(Name)) --> ['the header has `~w` twice'-[Name]].
csv_wording(row_too_long(Width)) -->
    ['this row has more cells than the header''s ~d; quote a cell that has the separator'-[Width]].
csv_wording(bad_cell(Name, Type, Text)) -->
    { expected(Type, Words) },
    ['the column `~w` takes ~w, not `~w`'-[Name, Words, Text]].

expected(name, 'a name').
expected(integer, 'an integer').
expected(decimal, 'a decimal number such as 1234.5').
expected(date, 'a date such as 2001-12-31').
expected(boolean, 'a boolean (yes or no)').
