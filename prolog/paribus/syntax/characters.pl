:- module(paribus_characters,
          [ code_at/3,
            blank/1,
            word_end/3,
            word_class/2,
            composed/2,
            stray_character/2
          ]).
:- use_module(library(lists), [member/2]).
:- set_prolog_flag(optimise, true).

/** <module> Characters and words

Beyond ASCII, only those classes of code_type/2 are used that come from Prolog's own
tables. The others change with the locale.
*/

%!  code_at(+Text, +Offset, -Code) is det.
%
%   Code is -1 at the end of Text.

code_at(Text, Offset, Code) :-
    Index is Offset + 1,
    (   string_code(Index, Text, Found)
    ->  Code = Found
    ;   Code = -1
    ).

%!  blank(+Code) is semidet.
%
%   Also the non-breaking and invisible spaces that come with pasted text.

blank(Code) :-
    (   Code < 0x80
    ->  ( Code =:= 0'\s -> true ; Code >= 0'\t, Code =< 0'\r )
    ;   Code >= 0x2000, Code =< 0x200B
    ->  true
    ;   memberchk(Code, [0x85, 0xA0, 0x1680, 0x2028, 0x2029, 0x202F, 0x205F, 0x3000, 0xFEFF])
    ).

%!  word_end(+Text, +Offset, -End) is det.
%
%   End is the offset after the letters, digits, underscores and primes at Offset.

word_end(Text, Offset, End) :-
    Next is Offset + 1,
    (   string_code(Next, Text, Code),
        (   Code >= 0'a, Code =< 0'z
        ->  true
        ;   Code =:= 0'\'
        ->  true
        ;   code_type(Code, prolog_identifier_continue)
        )
    ->  word_end(Text, Next, End)
    ;   End = Offset
    ).

%!  word_class(+Word, -Class) is semidet.
%
%   Class is `name` or `variable`. As in clingo, the first letter after any underscores decides.

word_class(Word, Class) :-
    word_class(Word, 1, Class).

word_class(Word, Index, Class) :-
    string_code(Index, Word, Code),
    (   Code =:= 0'_
    ->  Next is Index + 1,
        word_class(Word, Next, Class)
    ;   code_type(Code, prolog_var_start)
    ->  Class = variable
    ;   code_type(Code, prolog_atom_start)
    ->  Class = name
    ).

%!  composed(+Word:atom, -Composed:atom) is det.
%
%   A letter with a separate accent, as some systems save it, becomes the accented letter.

composed(Word, Composed) :-
    (   atom_codes(Word, Codes),
        member(Code, Codes),
        Code >= 0x300
    ->  normal_form(Word, Composed)
    ;   Composed = Word
    ).

:- if(exists_source(library(unicode))).
:- autoload(library(unicode), [unicode_nfc/2]).

% The library refuses a word with one of Unicode's noncharacters.
normal_form(Word, Composed) :-
    catch(unicode_nfc(Word, Composed), error(domain_error(_, _), _), Composed = Word).

:- else.
:- use_module('../common/errors', [input_error/2]).

% Two spellings of one name must not pass for two names.
normal_form(Word, Word) :-
    (   atom_codes(Word, Codes),
        member(Code, Codes),
        member(Low-High, [0x300-0x36F, 0x653-0x655, 0x1161-0x11C2, 0x3099-0x309A]),
        between(Low, High, Code)
    ->  input_error(separate_accent(Word), nowhere)
    ;   true
    ).

:- endif.

%!  stray_character(+Code, -Message) is det.
%
%   Message says why Code cannot stand in a program.

stray_character(Code, Message) :-
    (   ( between(0x2018, 0x201F, Code) ; memberchk(Code, [0xAB, 0xBB, 0xB4]) )
    ->  Message = curly_quote(Code)
    ;   ( between(0x2010, 0x2015, Code) ; Code =:= 0x2212 )
    ->  Message = typographic_dash(Code)
    ;   Message = stray_character(Code)
    ).
