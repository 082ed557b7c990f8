:- module(paribus_translate,
          [ translate/3
          ]).
:- use_module(library(apply), [foldl/4]).
:- use_module('../common/errors', [message_text/2]).
:- use_module('../kb/division', [has_fractions/1]).
:- use_module('../kb/registry', [store_module/2]).
:- use_module('../kb/store', [store_constants/2]).
:- use_module('../syntax/print', [ends_in_brackets/1, statement_text/3]).
:- use_module(translate/flat_program, [program_sources/2]).
:- use_module(translate/messages, []).
:- use_module(translate/rule_base, [rule_base_statement/2]).
:- use_module(translate/to_clingo, [clingo_lines//2]).

/** <module> The papers' translations, as text
*/

%!  translate(+KB, +Target, -Result:dict) is det.
%
%   Target is `clingo`, `general` or `rules`. Result has the text under `program`.

translate(KB, Target, _{program: Text}) :-
    once(phrase(lines(Target, KB), Lines)),
    phrase(foldl(line_pieces, Lines), Pieces),
    atomics_to_string(Pieces, Text).

lines(rules, KB) --> !,
    { store_constants(KB, Constants),
      program_sources(KB, Sources)
    },
    division_line(KB),
    foldl(constant_line, Constants),
    foldl(rule_base_line, Sources).
lines(Kind, KB) -->
    clingo_lines(KB, Kind).

% The files become one, in which each exact division is spelt #exact.
division_line(KB) -->
    { store_module(KB, Module), has_fractions(Module) },
    !,
    [statement(division(integer), [])].
division_line(_) --> [].

% The values in force are printed, since -c may have replaced those of the program.
constant_line(Name-Value) --> [statement(const(Name, Value), [])].

rule_base_line(source(const(_, _), _, _)) --> !.
rule_base_line(source(incremental, _, _)) --> !.          % its steps come as statements
rule_base_line(source(part(_, _, _), _, _)) --> !.
rule_base_line(source(division(_), _, _)) --> !.
rule_base_line(source(Statement, Names, _)) -->
    { rule_base_statement(Statement, Translated) },
    [statement(Translated, Names)].

line_pieces(comment(Message)) -->
    { message_text(Message, Text) },
    ['% ', Text, '\n'].
line_pieces(statement(Statement, Names)) -->
    { statement_text(Statement, Names, Text) },
    [Text],
    ending(Statement).

ending(Statement) --> { ends_in_brackets(Statement) }, !, ['\n'].
ending(_) --> ['.\n'].
