:- module(paribus_prolog_file,
          [ prolog_statements/5
          ]).
:- encoding(utf8).
:- use_module(library(apply), [maplist/2, maplist/4]).
:- use_module(library(lists), [member/2, nth1/3]).
:- use_module(builtins, [constraint_operator/1]).
:- use_module(characters, [word_end/3]).
:- use_module(nesting, [check_nesting/2]).
:- use_module(operators, []).
:- use_module(places, [fault/2, line_start/3]).
:- use_module(prolog_clauses, [clause_names/3, clause_raws/2]).
:- use_module(prolog_messages, []).
:- use_module(prolog_values, [written_decimal/2]).
:- use_module(prolog_scan, [clause_string/4, helper_name/1, skip_prolog_layout/3]).

/** <module> The clauses of a `.pl` file

An operator that is a word gets in the way of a predicate with that name. So there are
three tables of operators, and each clause is read with the one that its start calls for:
`clause` has only the connectives, `hash` adds the words after `#`, and `request` adds the
words after `:-` and those of constraint solvers.
*/

table_operator(_, op(Priority, Type, Name)) :-
    module_property(paribus_operators, exported_operators(Operators)),
    member(op(Priority, Type, Name), Operators),
    Priority =\= 1150.
table_operator(_, Operator) :-
    member(Operator, [ op(200, fy, ¬), op(480, xfy, ∧), op(490, xfy, ∨), op(800, xfy, [→, ↔]),
                       op(1180, xfy, [⇒, ⇔]), op(1200, xfx, ←)
                     ]).
table_operator(_, op(700, xfx, Name)) :-
    constraint_operator(Name).
table_operator(hash, op(1150, xfx, Name)) :-
    module_property(paribus_operators, exported_operators(Operators)),
    member(op(1150, _, Name), [op(1150, xfx, [cite, division, expect, input])|Operators]).
table_operator(hash, op(1145, xfx, [from, with])).
table_operator(hash, op(1140, fx, [yes, no, unknown])).
table_operator(request, op(1150, fx, [show, pred, abducible, scasp_dynamic])).
table_operator(request, op(1150, fy, #)).
table_operator(request, op(700, xfx, [in, ins])).

table_module(clause, paribus_clause_operators).
table_module(hash, paribus_hash_operators).
table_module(request, paribus_request_operators).

% The modules inherit from `system`, which keeps the user's own operators out.
declare_tables :-
    forall(table_module(Table, Module),
           ( set_module(Module:base(system)),
             set_prolog_flag(Module:double_quotes, string),
             set_prolog_flag(Module:var_prefix, false),
             forall(table_operator(Table, op(Priority, Type, Names)), op(Priority, Type, Module:Names))
           )).

:- initialization(declare_tables).

%!  prolog_statements(+Text, +Start, -Raws:list, -Names, -End) is det.
%
%   Reads the clause at Start. Raws are as from clause_raws/2.

prolog_statements(Text, Start, Raws, Names, End) :-
    clause_string(Text, Start, String, Stop),
    read_clause_string(String, Text, Start, Clause, Given, Layout),
    (   Clause == end_of_file
    ->  Raws = [],
        Names = [],
        atom_length(Text, End)
    ;   End = Stop,
        check_nesting(Clause, offset(Start)),
        check_grouping(String, Clause, Layout, Start),
        exact_numbers(String, Clause, Layout, Exact),
        name_helpers(Given, Exact),
        clause_names(Exact, Given, Names),
        catch(clause_raws(Exact, Raws), error(paribus(input, Message), culprit(Culprit)),
              ( culprit_offset(Culprit, Exact, Layout, Start, Offset), fault(Message, Offset) ))
    ).

% A float has at most 17 digits, and the text may have more.
exact_numbers(String, Term, Layout, Exact) :-
    (   Layout = parentheses_term_position(_, _, Inner)
    ->  exact_numbers(String, Term, Inner, Exact)
    ;   float(Term), Layout = From-To, Length is To - From, sub_string(String, From, Length, _, Text),
        written_decimal(Text, Number)
    ->  Exact = Number
    ;   compound(Term), Layout = term_position(_, _, _, _, Layouts)
    ->  compound_name_arguments(Term, Name, Arguments),
        maplist(exact_numbers(String), Arguments, Layouts, Exacts),
        compound_name_arguments(Exact, Name, Exacts)
    ;   Layout = list_position(_, _, Layouts, _)
    ->  exact_elements(Layouts, String, Term, Exact)
    ;   Layout = brace_term_position(_, _, Inner), Term = {Inside}
    ->  exact_numbers(String, Inside, Inner, ExactInside), Exact = {ExactInside}
    ;   Exact = Term
    ).

exact_elements([], _, Tail, Tail).
exact_elements([Layout|Layouts], String, [Term|Terms], [Exact|Exacts]) :-
    exact_numbers(String, Term, Layout, Exact),
    exact_elements(Layouts, String, Terms, Exacts).

% For s(CASP), `_helper` is the name of a predicate where it stands as a head or a goal.
name_helpers(Names, Goal) :-
    (   var(Goal)
    ->  ignore(( member(Name=Variable, Names), Variable == Goal, helper_name(Name), Goal = Name ))
    ;   compound(Goal), compound_name_arguments(Goal, Name, Goals), memberchk(Name, [:-, ?-, ',', ;, not, \+])
    ->  maplist(name_helpers(Names), Goals)
    ;   true
    ).

% Prolog reads `_helper(X)` only under a flag. The scan has refused `Flies(X)`, which that lets pass too.
with_helpers(Table, String, Clause, Names, Layout) :-
    current_prolog_flag(allow_variable_name_as_functor, Old),
    setup_call_cleanup(set_prolog_flag(allow_variable_name_as_functor, true),
                       attempt(Table, String, read(Clause, Names, Layout)),
                       set_prolog_flag(allow_variable_name_as_functor, Old)).

read_clause_string(String, Text, Start, Clause, Names, Layout) :-
    tables(String, First, Second),
    attempt(First, String, Result),
    (   (   Result = read(Clause, Names, Layout)
        ;   attempt(Second, String, read(Clause, Names, Layout))
        ;   with_helpers(First, String, Clause, Names, Layout)
        )
    ->  true
    ;   Result = syntax_error(Kind, Position),
        Offset is Start + Position,
        syntax_fault(Kind, Text, Start, Offset)
    ).

tables(String, hash, request) :- sub_string(String, 0, _, _, "#"), !.
tables(String, request, clause) :-
    sub_string(String, 0, _, _, ":-"),
    \+ sub_string(String, _, _, _, "#"),
    !.
tables(_, clause, request).

% Asking for the quasi-quotations keeps Prolog from running their parsers.
read_options(Table, Names, Layout, Quoted, Options) :-
    table_module(Table, Module),
    Options = [module(Module), variable_names(Names), subterm_positions(Layout), quasi_quotations(Quoted)].

attempt(Table, String, Result) :-
    read_options(Table, Names, Layout, Quoted, Options),
    catch(setup_call_cleanup(
              open_string(String, In),
              ( read_term(In, Clause, Options),
                character_count(In, Count),
                (   Quoted == [], at_end_of_stream(In)
                ->  Result = read(Clause, Names, Layout)
                ;   Result = syntax_error(cannot_start_term, Count)
                )
              ),
              close(In)),
          error(syntax_error(Kind), Context),
          refused(Kind, Context, Table, String, Result)).

% SWI-Prolog 10 reads a bidirectional mark only as an escape. The scan has kept them to quotations and comments.
refused(bidi_override(Code), _, Table, String, Result) :-
    char_code(Mark, Code),
    atomic_list_concat([First, Second|Rest], Mark, String),
    !,
    format(atom(Escape), '\\x~16r\\', [Code]),
    atomic_list_concat([First, Second|Rest], Escape, Escaped),
    attempt(Table, Escaped, Result).
refused(Kind, Context, _, _, syntax_error(Kind, Position)) :-
    error_position(Context, Position).

error_position(stream(_, _, _, Position), Position) :- integer(Position), !.
error_position(_, 0).

syntax_fault(_, Text, Start, _) :-
    sub_atom(Text, Start, 1, _, #),
    From is Start + 1,
    word_end(Text, From, To),
    Length is To - From,
    sub_atom(Text, From, Length, _, Word),
    memberchk(Word, [compute, external, script, theory, program]),
    !,
    fault(unsupported(directive(Word)), Start).
syntax_fault(Kind, Text, Start, Offset) :-
    Next is Offset + 1,                     % Prolog points just before the token
    skip_prolog_layout(Text, Next, At),
    (   Kind == operator_expected,
        open_clause_end(Text, Start, At, End),
        line_start(Text, At, LineStart),
        LineStart > End
    ->  fault(missing_full_stop(next_line), End)
    ;   fault(prolog_syntax(Kind), At)
    ).

% The text from Start to At lacks only a full stop, which would stand at End.
open_clause_end(Text, Start, At, End) :-
    Length is At - Start,
    sub_atom(Text, Start, Length, _, Before),
    catch(( clause_string(Before, 0, _, _), fail ), error(paribus(input, Message), offset(Last)), true),
    Message == missing_full_stop(eof),
    End is Start + Last.

% Prolog gives /\ and \/ one priority, so it reads `a \/ b /\ c` against our table.
check_grouping(String, Clause, Layout, Start) :-
    (   once(sub_string(String, _, _, _, "\\/")),
        part(Clause, Layout, Part, term_position(From, _, Operator, _, [LeftLayout, _])),
        subsumes_term((_ \/ _) /\ _, Part),
        Operator > From,
        LeftLayout \= parentheses_term_position(_, _, _)
    ->  Offset is Start + Operator,
        fault(ambiguous_grouping, Offset)
    ;   true
    ).

% The culprit is a copy, made by throwing, so the first variant of it is taken.
culprit_offset(Culprit, Clause, Layout, Start, Offset) :-
    (   part(Clause, Layout, Part, PartLayout),
        Part =@= Culprit
    ->  arg(1, PartLayout, From),
        Offset is Start + From
    ;   Offset = Start
    ).

% Each subterm with its layout, from left to right.
part(Term, parentheses_term_position(_, _, Inner), Part, PartLayout) :-
    !,
    part(Term, Inner, Part, PartLayout).
part(Term, Layout, Term, Layout).
part(Term, Layout, Part, PartLayout) :-
    compound(Term),
    child(Layout, Term, Child, ChildLayout),
    part(Child, ChildLayout, Part, PartLayout).

child(term_position(_, _, _, _, Layouts), Term, Child, Layout) :-
    nth1(Index, Layouts, Layout),
    arg(Index, Term, Child).
child(brace_term_position(_, _, Layout), {Child}, Child, Layout).
child(list_position(_, _, Layouts, _), List, Child, Layout) :-
    list_child(Layouts, List, Child, Layout).

list_child([Layout|_], [Child|_], Child, Layout).
list_child([_|Layouts], [_|List], Child, Layout) :-
    list_child(Layouts, List, Child, Layout).
