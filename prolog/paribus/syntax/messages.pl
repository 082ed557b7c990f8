:- module(paribus_syntax_messages, []).
:- use_module(numerals, [number_text/2]).

/** <module> The wording of the readers' messages
*/

:- multifile paribus_errors:wording//1.

paribus_errors:wording(Message) --> wording(Message).

% Files
wording(cannot_read(Path, Reason)) --> { read_failure(Reason, Words) }, ['cannot read ~w: ~w'-[Path, Words]].
wording(not_text) --> ['this is not a text file: it holds zero bytes'].
wording(damaged_encoding(utf(Width, _))) -->
    ['the file starts as UTF-~w but is cut short or damaged; save it as UTF-8'-[Width]].
wording(unknown_encoding) --> ['this line is neither UTF-8 nor Windows-1252; save the file as UTF-8'].
wording(read_as_windows_1252) --> ['this line is not UTF-8, so it is read as Windows-1252'].

% Characters and tokens
wording(curly_quote(Code)) -->
    ['~c is a curly quote, as word processors write them; use a straight " or \''-[Code]].
wording(typographic_dash(Code)) --> ['~c is a typographic dash; use the minus sign -'-[Code]].
wording(stray_character(Code)) -->
    ['unexpected character '],
    ( { Code > 0x20, \+ between(0x7F, 0xA0, Code) } -> ['~c '-[Code]] ; [] ),
    ['(U+~|~`0t~16R~4+)'-[Code]].
wording(unclosed_comment(End)) --> ['this comment never ends; expected `~w`'-[End]].
wording(unclosed_quote(Quote)) --> ['this quotation never ends; expected a closing ~c on the same line'-[Quote]].
wording(unknown_escape) --> ['unknown escape; expected one of \\n \\t \\r \\\\ \\" \\\' \\uXXXX'].
wording(bad_unicode_escape) -->
    ['this escape names no character; expected \\u and four hexadecimal digits, or \\U and eight, not all zero'].
wording(separate_accent(Word)) -->
    ['`~w` has a separate accent, and this SWI-Prolog lacks library(unicode); save the file as NFC'-[Word]].
wording(malformed_word(Word)) -->
    ['`~w` is neither a name nor a variable; expected a letter after any underscores'-[Word]].
wording(malformed_number(Word)) -->
    ['`~w` is not a number; expected one like 12, 0.25 or 1r3, without a leading zero, \c
      or a name that starts with a letter'-[Word]].
wording(leading_zero(Word)) -->
    ['`~w` is not a number, as it has a leading zero; a date is written date(2026,4,1)'-[Word]].
wording(bare_decimal_point) --> ['expected a digit before the decimal point, as in 0.5'].
wording(table_with_suffix(Table)) --> ['a table is named without the suffix of its file; expected `from ~w.`'-[Table]].
wording(reserved_name) --> ['names that start with $ are reserved'].
wording(prolog_comment) --> ['/* ... */ is a comment only in files that end in .pl; expected %* ... *%'].
wording(unopened_bracket(Bracket)) --> ['this `~w` closes nothing'-[Bracket]].
wording(nested_too_deeply(Limit)) --> ['nesting is limited to a depth of ~D'-[Limit]].

% Grammar
wording(expected(Wanted, Found)) --> ['expected '], one_of(Wanted), [', found '], token(Found).
wording(missing_full_stop(Found)) --> ['missing full stop: expected `.` here, before '], token(Found).
wording(capitalised_predicate(Name)) -->
    ['expected a predicate, but `~w` starts with a capital letter and so is a variable'-[Name]],
    lower_case(Name).
wording(capitalised_function(Name)) -->
    ['`~w` starts with a capital letter, so it is a variable and takes no arguments'-[Name]],
    lower_case(Name).
wording(prolog_is) --> ['`is` belongs to files that end in .pl; expected `=`, which evaluates both sides'].
wording(ambiguous_semicolon) --> ['`;` is ambiguous here; expected `|` for "or", or `,` for "and"'].
wording(separator_beside_arrow(Mark)) -->
    ['`~w` is ambiguous beside an arrow; expected `&` for "and", or `|` for "or"'-[Mark]].
wording(ambiguous_ampersand(Name)) -->
    ['`&` between `~w` and a comparison is ambiguous; put parentheses around the comparison, \c
      or around the bitwise operation'-[Name]].
wording(second_slash) --> ['a default has one `/`; put a division in parentheses'].
wording(unknown_directive(Word)) --> ['unknown directive #~w'-[Word]].
wording(unreadable_statement) --> ['this statement cannot be read'].
wording(not_a_predicate(Term)) --> { short_text(Term, Text) }, ['expected a predicate, found ~w'-[Text]].
wording(absurd_arity(Arity)) --> ['no predicate has ~D arguments'-[Arity]].

% Well-formedness
wording(rule_formula_as_operand(Name)) -->
    { rule_formula(Name, Words) },
    ['the operands of /\\, \\/, -> and <-> are classical formulas, and cannot contain ~w; \c
      the connectives for rules are &, |, => and <=>'-[Words]].
wording(misplaced_modality(Op, modal)) --> !, ['&~w cannot stand inside another &k or &m'-[Op]].
wording(misplaced_modality(Op, Role)) -->
    { role(Role, Words) },
    ['&~w cannot stand ~w; it belongs in a body or a goal'-[Op, Words]].
wording(misplaced_aggregate(head)) --> !, ['a choice or an aggregate in a head must be the whole head'].
wording(misplaced_aggregate(Role)) --> { role(Role, Words) }, ['an aggregate cannot stand ~w'-[Words]].
wording(misplaced_condition) --> ['a conditional literal stands only at the top of a head or a body'].
wording(malformed_element(head)) --> !, ['expected elements of the form Terms : Literal : Conditions in a head'].
wording(malformed_element(set)) --> !, ['expected elements of the form Literal : Conditions, with `;` between them'].
wording(malformed_element(_)) --> ['expected elements of the form Terms : Conditions in a body'].
wording(abducible_rule_formula) -->
    ['expected a literal or a classical formula after #abducible; use #assume for a rule'].
wording(second_boolean(First, Second)) -->
    ['a boolean column gives the sign of the fact, so `~w` and `~w` need an #input each'-[First, Second]].
wording(not_a_literal(Word)) --> ['expected an atom after #~w'-[Word]].
wording(unknown_library(Name)) --> ['unknown library <~w>; expected <incmode>'-[Name]].
wording(not_a_given_fact) --> ['expected a fact without variables after `with`'].
wording(second_division(Kind)) --> ['this file already says `#division ~w.`'-[Kind]].
wording(nothing_cited) --> ['expected a statement after #cite, which names the source of the next one'].
wording(variable_in_set) --> ['the formulas of a set must be ground'].
wording(not_one_value) --> ['a constant needs one value: a term without variables, intervals or pools'].

% Prolog's syntax
wording(prolog_syntax(Kind)) -->
    prolog_syntax(Kind),
    [' (a file that ends in .pl has Prolog\'s syntax)'].
wording(braces_after_name(Name)) -->
    (   { memberchk(Name, [k, m]) }
    ->  ['Prolog reads `~w{` as a dict; expected &~w(...)'-[Name, Name]]
    ;   ['Prolog reads `~w{` as a dict; an aggregate is written #count({...}) in its syntax'-[Name]]
    ).
wording(joined_full_stop) --> ['expected a space or a new line after the full stop'].
wording(ambiguous_grouping) --> ['Prolog gives /\\ and \\/ the same priority; expected parentheses'].
wording(comma_in_head) --> ['`,` is ambiguous in a head; expected `;` for "or", or `&` for "and"'].
wording(colon_in_body) -->
    ['modules are not supported; for a conditional literal, expected a list after the colon'].
wording(comparison_after_colon) --> ['expected the conditions in a list, since `:` binds tighter than a comparison'].
wording(variable_as_goal) -->
    ['expected a predicate, found a variable; a name that starts with a capital letter is a variable'].
wording(unknown_form(Term)) --> { short_text(Term, Text) }, ['expected a literal, found ~w'-[Text]].
wording(unknown_function(Signature)) -->
    ['~q is not supported in arithmetic, which is exact'-[Signature]].
wording(malformed_directive(Word)) --> { usage(Word, Usage) }, ['expected ~w'-[Usage]].
wording(cyclic_term) --> ['a cyclic term is not a statement or a goal'].

% What is refused or skipped
wording(unsupported(Feature)) --> feature(Feature).
wording(idle_part(Name, [_])) -->
    { memberchk(Name, [step, check]) },
    !,
    ['skipped #program ~w, which is idle without #include <incmode>'-[Name]].
wording(idle_part(Name, _)) --> ['skipped #program ~w, which only a script could ground'-[Name]].
wording(skipped_heuristic) --> ['skipped #heuristic, which does not change the answers'].
wording(skipped_directive('[|]'/2)) --> !, wording(skipped_directive(consult/1)).
wording(skipped_directive(Name/Arity)) --> ['skipped the directive ~w/~w, which is for Prolog'-[Name, Arity]].
wording(skipped_show_not) --> ['skipped `not` in #show: a model lists only what holds'].

prolog_syntax(operator_expected) --> !, ['expected an operator, `,` or `.`'].
prolog_syntax(operator_clash) --> !, ['these operators clash; expected parentheses'].
prolog_syntax(Kind) -->
    { memberchk(Kind, [operator_balance, end_of_clause, cannot_start_term, punct(_, _), quoted_punctuation]) },
    !,
    ['expected a term'].
prolog_syntax(Kind) -->
    { functor(Kind, Name, _), atomic_list_concat(Words, '_', Name), atomic_list_concat(Words, ' ', Text) },
    ['syntax error: ~w'-[Text]].

usage(abducible, '#abducible Literal, #abducible Literal : Conditions, or #abducible Name/Arity').
usage(ask, '#ask(Atom), or #ask(Atom : Conditions), where one argument may be #decimal, #integer, #date or (a;b)').
usage(assume, '#assume Rule, or #assume(Level, Rule)').
usage(cite, '#cite \'source\'').
usage(division, '#division exact, or #division integer').
usage(input, '#input name(column: type, ...) from table, or #input(name(column: type, ...), table)').
usage(table, ':- table Name/Arity, or :- table name(_, min)').
usage(const, '#const name = Value').
usage(default, '#default P : J1, J2 / C, with compound formulas in parentheses, or #default(P, [J1, J2], [C])').
usage(defined, '#defined Name/Arity').
usage(edge, '#edge(From, To), or #edge(From, To, Body)').
usage(external, '#external(Literal), #external(Literal : Conditions), or #external(Literal, Value)').
usage(project, '#project(Name/Arity), #project(Literal), or #project(Literal : Conditions)').
usage(equality, '#equality Name').
usage(expect, '#expect(Answer, Goal), where Answer is yes, no or unknown').
usage(include, '#include(\'file\')').
usage(pred, '#pred Literal :: \'words\'').
usage(show, '#show Name/Arity, or #show(Term, Body)').
usage(weak, '#weak(Weight, Priority, [Terms]) :- Body').

read_failure(missing, 'no such file').
read_failure(forbidden, 'permission denied').
read_failure(directory, 'it is a directory').
read_failure(unusable, 'it cannot be opened').

feature(script) --> ['scripts (#script) are not supported'].
feature(external_function) --> ['calls to scripts (@name) are not supported'].
feature(theory_definition) --> ['theory definitions (#theory) are not supported'].
feature(theory_atom(Name)) --> ['theory atoms (&~w) are not supported, apart from &k and &m'-[Name]].
feature(directive(Word)) --> ['#~w is not supported'-[Word]].
feature(cut) --> ['the cut (!) is not supported; the order of rules has no meaning here'].
feature(grammar_rule) --> ['grammar rules (-->) are not supported'].
feature(conditional_compilation) --> ['conditional compilation (:- if) is not supported'].
feature(prolog_object) --> ['dicts and blobs are not supported'].
feature(constraint(Name)) -->
    ['the CLP constraint ~w is not supported; only #= #\\= #< #=< #> #>= and their dotted forms are'-[Name]].
feature(builtin(Name/Arity)) --> ['Prolog\'s ~w/~w is not supported: no predicate runs as a Prolog goal'-[Name, Arity]].
feature(builtin(Name/Arity, Kind)) -->
    ( { Kind == constraint } -> feature(constraint(Name/Arity)) ; feature(builtin(Name/Arity)) ),
    ['; if it is a predicate of yours, define it or write `#defined ~q.`'-[Name/Arity]].
feature(interval_in_chain) -->
    ['in a classical formula, an interval or a pool in the middle of a chain of comparisons is not supported'].

rule_formula(not, '`not`').
rule_formula(and, '`&` or `,`').
rule_formula(or, '`|`').
rule_formula(implies, '`=>`').
rule_formula(iff, '`<=>`').
rule_formula(k, '&k').
rule_formula(m, '&m').
rule_formula(set, 'an aggregate').
rule_formula(aggregate, 'an aggregate').
rule_formula(cond, 'a conditional literal').
rule_formula(exists, 'a quantifier').
rule_formula(forall, 'a quantifier').

role(head, 'in a head').
role(condition, 'in a conditional literal or an aggregate').
role(modal, 'inside &k or &m').

lower_case(Name) -->
    (   { sub_atom(Name, 0, 1, Left, First), sub_atom(Name, 1, Left, 0, Rest),
          downcase_atom(First, Lower), Lower \== First
        }
    ->  ['; write `~w~w`'-[Lower, Rest]]
    ;   []
    ).

one_of([Only]) --> !, token(Only).
one_of([First, Last]) --> !, token(First), [' or '], token(Last).
one_of([First|Rest]) --> token(First), [', '], one_of(Rest).

token(Kind) --> { described(Kind, Words) }, !, ['~w'-[Words]].
token(string(_)) --> !, ['a string'].
token(Kind) --> { spelling(Kind, Spelling) }, ['`~w`'-[Spelling]].

described(eof, 'the end of the text').
described(next_line, 'the next line').
described(term, 'a term').
described(formula, 'a literal').
described(comparison, 'a comparison').
described(variable, 'a variable').
described(name, 'a name').
described(table, 'the name of a table').
described(column, 'the name of a column').
described(column_type, 'a type (name, text, integer, decimal, date or boolean)').
described(integer, 'an integer').
described(string, 'a string in double quotes').
described(signature, 'a predicate and its arity, such as p/2').
described(weight, 'a weight in square brackets').

spelling(name(Name), Name) :- !.
spelling(variable(Name, _), Name) :- !.
spelling(anonymous(_), '_') :- !.
spelling(integer(Value), Value) :- !.
spelling(decimal(Value), Text) :- !, number_text(Value, Text).
spelling(hash(Word), Spelling) :- !, atom_concat(#, Word, Spelling).
spelling(modal(Op), Spelling) :- !, atom_concat(&, Op, Spelling).
spelling(neg, -) :- !.
spelling(slash, /) :- !.
spelling(question, ?) :- !.
spelling(\=, '!=') :- !.
spelling(=<, <=) :- !.
spelling(Mark, Mark).

short_text(Term, Text) :-
    copy_term_nat(Term, Copy),
    numbervars(Copy, 0, _, [singletons(true)]),
    format(string(Text), '`~W`', [Copy, [quoted(true), numbervars(true), max_depth(6)]]).
