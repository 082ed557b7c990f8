:- module(paribus_text_statements,
          [ text_statements/5,
            text_phrase/4
          ]).
:- use_module(library(apply), [include/3, maplist/3]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(asks, [marked_tokens/2]).
:- use_module(glued, [glued_statement/4, occurs_among/2]).
:- use_module(nesting, [check_nesting/2]).
:- use_module(places, [fault/2, line_start/3]).
:- use_module(text_formulas,
              [ body//1, conditions//1, conjunction//1, disjuncts//1, elements/3, formula//1, goal//1, head//1 ]).
:- use_module(text_terms, [expect//1, expected//1, peek//2, term//1, terms//1]).
:- use_module(tokens, [annotation_tokens/5, next_token/5, skip_layout/3, statement_tokens/5]).
:- use_module(traits, [decimal_token/1]).
:- use_module(tree, [column_type/1, minus_term/2, named_operation/1]).
:- set_prolog_flag(optimise, true).

/** <module> The grammar of statements in clingo-style text
*/

:- meta_predicate text_phrase(//, +, -, -).

%!  text_statements(+Text, +Start, -Raws:list, -Names, -End) is det.
%
%   Reads from Start to the next full stop. Raws has raw statements, and these requests
%   to the reader: include(Path), program(Name, Parameters), skipped(Message) and trait(decimals).

text_statements(Text, Start, Raws, Names, End) :-
    statement_tokens(Text, Start, Tokens0, Variables0, Stop0),
    (   glued_statement(Text, Tokens0, Tokens, Stop)
    ->  include(occurs_among(Tokens), Variables0, Variables)
    ;   Tokens = Tokens0, Variables = Variables0, Stop = Stop0
    ),
    (   annotated(Tokens, Text, Stop)
    ->  annotation(Text, Stop, Annotation, More, End),
        append(Variables, More, Occurrences)
    ;   Annotation = none,
        Occurrences = Variables,
        End = Stop
    ),
    names(Occurrences, Names),
    catch(statement(Annotation, Found, Tokens, _),
          error(paribus(input, expected(Wanted, Kind)), offset(Offset)),
          unexpected(Text, Start, Wanted, Kind, Offset)),
    check_long(Start, End, Found),
    check_table(Found, Text, End),
    ( decimal_token(Tokens) -> append(Found, [trait(decimals)], Raws) ; Raws = Found ).

%!  text_phrase(:Grammar, +Text, -Names, -Start) is det.
%
%   All of Text is one phrase, with or without a full stop.

text_phrase(Grammar, Text, Names, Start) :-
    skip_layout(Text, 0, Start),
    statement_tokens(Text, 0, Tokens, Variables, End),
    names(Variables, Names),
    call(Grammar, Tokens, Rest),
    (   Rest = [_]
    ->  next_token(Text, End, Kind, Offset, _),
        ( Kind == eof -> true ; fault(expected([eof], Kind), Offset) )
    ;   expected([',', eof], Rest, _)
    ),
    check_long(0, End, Grammar).

% Otherwise `from people.csv.` would end in the fact `csv`.
check_table([input(_, _, Table)], Text, End) :-
    member(Suffix, [csv, tsv, jsonl, xlsx, sqlite, db]),
    atom_concat(Suffix, '.', Rest),
    sub_atom(Text, End, _, _, Rest),
    !,
    fault(table_with_suffix(Table), End).
check_table(_, _, _).

check_long(Start, End, Tree) :-
    (   End - Start > 1000
    ->  check_nesting(Tree, offset(Start))
    ;   true
    ).

% Unifies the occurrences of each variable. Names is in the order of first occurrence.
names([], []) :- !.
names(Occurrences, Names) :-
    msort(Occurrences, Sorted),
    share(Sorted),
    term_variables(Occurrences, Variables),
    first_occurrences(Variables, Occurrences, Names).

share([Name=Var|Rest]) :-
    (   Rest = [Next=Other|_]
    ->  ( Next == Name -> Other = Var ; true ),
        share(Rest)
    ;   true
    ).

first_occurrences([], _, []).
first_occurrences([Var|Variables], [Name=Other|Occurrences], Names) :-
    (   Var == Other
    ->  Names = [Name=Var|More],
        first_occurrences(Variables, Occurrences, More)
    ;   first_occurrences([Var|Variables], Occurrences, Names)
    ).

% Some statements go on after the full stop, in square brackets.
annotated([(:~)-_|_], _, _).
annotated([hash(heuristic)-_|_], _, _).
annotated([hash(Word)-_|_], Text, Stop) :-
    memberchk(Word, [const, external]),
    skip_layout(Text, Stop, Next),
    sub_atom(Text, Next, 1, _, '[').

annotation(Text, Stop, Tokens, Variables, End) :-
    next_token(Text, Stop, Kind, Start, Inside),
    (   Kind == '['
    ->  annotation_tokens(Text, Inside, Tokens, Variables, End)
    ;   fault(expected([weight], Kind), Start)
    ).

% If a statement could have ended and the next line goes on, a full stop is missing.
unexpected(Text, Start, Wanted, Found, Offset) :-
    (   memberchk('.', Wanted),
        previous_end(Text, Start, Offset, End),
        (   Found == eof
        ->  true
        ;   line_start(Text, Offset, LineStart),
            LineStart > End
        )
    ->  fault(missing_full_stop(Found), End)
    ;   fault(expected(Wanted, Found), Offset)
    ).

previous_end(Text, From, Offset, End) :-
    next_token(Text, From, _, Start, Next),
    (   Start >= Offset
    ->  End = From
    ;   previous_end(Text, Next, Offset, End)
    ).

statement(Annotation, Raws) -->
    (   [hash(Word)-Offset], { \+ starts_formula(Word) }
    ->  (   directive(Word, Offset, Annotation, Found)
        ->  { Raws = Found }
        ;   { fault(unknown_directive(Word), Offset) }
        )
    ;   [(:~)-_]
    ->  body(Body),
        stop([',']),
        { weak_annotation(Body, Weak, Annotation, _), Raws = [Weak] }
    ;   [(?)-_, (-)-_]
    ->  goal(Goal),
        stop([',']),
        { Raws = [query(Goal)] }
    ;   final_question
    ->  goal(Goal),
        expect(question),
        { Raws = [query(Goal)] }
    ;   plain_rule(Rule),
        { Raws = [Rule] }
    ).

starts_formula(Word) :- named_operation(Word).
starts_formula(Word) :-
    memberchk(Word, [true, false, exists, forall, count, sum, 'sum+', inf, infimum, sup, supremum]).

% ASP-Core-2 ends a program with its query.
final_question(Tokens0, Tokens) :-
    append(Goal, [(?)-Offset, eof-_], Tokens0),
    !,
    append(Goal, [question-Offset], Tokens).

stop(Others) --> ( ['.'-_] -> [] ; { append(Others, ['.'], Wanted) }, expected(Wanted) ).

plain_rule(rule(Head, Body)) -->
    ( peek(:-, _) -> { Head = false } ; head(Head) ),
    (   [(:-)-_]
    ->  body(Body),
        stop([','])
    ;   { Body = [] },
        stop([:-])
    ).

weak_annotation(Body, weak(Weight, Priority, Terms, Body)) -->
    weight(Weight, Priority, Terms),
    expect(']').

weight(Weight, Priority, Terms) -->
    term(Weight),
    ( [(@)-_] -> term(Priority) ; { Priority = 0 } ),
    ( [','-_] -> terms(Terms) ; { Terms = [] } ).

directive(abducible, _, _, Raws) -->
    (   signatures(Signatures)
    ->  { maplist(wrapped(abducible), Signatures, Raws) }
    ;   formula(Formula),
        after_colon(Conditions),
        { Raws = [abducible(Formula, Conditions)] }
    ).
directive(ask, _, _, [ask(Formula, Conditions)]) -->
    marked_tokens,
    formula(Formula),
    after_colon(Conditions).
directive(assume, _, _, [assume(Level, Statement)]) -->
    ( [(@)-_] -> level(Level) ; { Level = 0 } ),
    ( [hash(default)-_] -> default(Statement) ; plain_rule(Statement) ).
directive(default, _, _, [Default]) -->
    default(Default).
directive(show, _, _, Raws) -->
    (   ['.'-_]
    ->  { Raws = [show(nothing)] }
    ;   signatures(Signatures)
    ->  { maplist(wrapped(signature), Signatures, Shown), maplist(wrapped(show), Shown, Raws) }
    ;   term(Term),
        after_colon(Body),
        { Raws = [show(term(Term, Body))] }
    ).
directive(defined, _, _, Raws) -->
    ( signatures(Signatures) -> [] ; expected([signature]) ),
    { maplist(wrapped(defined), Signatures, Raws) }.
directive(const, _, Annotation, [const(Key, Term)]) -->
    name(Name),
    expect(=),
    term(Term),
    stop([]),
    { const_key(Annotation, Name, Key) }.
directive(equality, _, _, [equality(Name)]) -->
    name(Name),
    ( [(/)-_, integer(2)-_] -> [] ; [] ),
    stop([]).
directive(pred, _, _, [pred(Formula, Template)]) -->
    formula(Formula),
    expect(::),
    words(Template),
    stop([]).
directive(division, _, _, [division(Kind)]) -->
    ( [name(Kind)-_], { memberchk(Kind, [exact, integer]) } -> [] ; expected([name(exact), name(integer)]) ),
    stop([]).
directive(cite, _, _, [cite(Source)]) -->
    words(Source),
    stop([]).
directive(input, _, _, [input(Name, Columns, Table)]) -->
    name(Name),
    ( [group('(', Tokens)-_] -> { columns(Columns, Tokens, _) } ; expected(['(']) ),
    (   [name(from)-_]
    ->  label(table, Table),
        stop([])
    ;   { Table = Name },
        stop([name(from)])
    ).
directive(expect, _, _, [Test]) -->
    (   [name(Answer)-_], { memberchk(Answer, [yes, no, unknown]) }
    ->  keyword_after_braces,
        goal(Goal)
    ;   expected([name(yes), name(no), name(unknown)])
    ),
    (   ( [name(with)-_] ; [with-_] )
    ->  given_facts(Facts),
        { Test = expect(Answer, Goal, Facts) }
    ;   { Test = expect(Answer, Goal) }
    ),
    stop([',']).
directive(include, Offset, _, [Raw]) -->
    (   [(<)-_]
    ->  name(Library), expect(>), stop([]),
        { Library == incmode -> Raw = incremental ; fault(unknown_library(Library), Offset) }
    ;   [Kind-_], { included(Kind, Path) }
    ->  stop([]), { Raw = include(Path) }
    ;   expected([string])
    ).
directive(program, _, _, [program(Name, Parameters)]) -->
    name(Name),
    (   [group('(', [First, Second|Rest])-_]
    ->  { parameters(Parameters, [First, Second|Rest], _) }
    ;   ( [group('(', _)-_] -> [] ; [] ), { Parameters = [] }
    ),
    stop([]).
directive(external, _, Annotation, [external(Formula, Body, Value)]) -->
    formula(Formula),
    after_colon(Body),
    { external_value(Annotation, Value) }.
directive(edge, _, _, Raws) -->
    ( [group('(', Tokens)-_] -> { edges(Edges, Tokens, _) } ; expected(['(']) ),
    after_colon(Body),
    { maplist(edge_statement(Body), Edges, Raws) }.
directive(project, _, _, Raws) -->
    (   signatures(Signatures)
    ->  { maplist(wrapped(signature), Signatures, Projected), maplist(wrapped(project), Projected, Raws) }
    ;   formula(Formula),
        after_colon(Body),
        { Raws = [project(literal(Formula, Body))] }
    ).
directive(heuristic, _, _, [skipped(skipped_heuristic)]) --> [].
directive(Word, _, _, Raws) -->
    { optimisation(Word, Direction) },
    ( [group('{', Tokens)-_] -> [] ; expected(['{']) ),
    { elements(optimised(Direction), Tokens, Raws) },
    stop([]).
directive(Word, Offset, _, _) -->
    { memberchk(Word, [disjoint, compute, hide, domain, maxint]),
      fault(unsupported(directive(Word)), Offset)
    }.

after_colon(Body) -->
    (   [(:)-_]
    ->  body(Body), stop([','])
    ;   { Body = [] }, stop([:])
    ).

parameters([Name|Names]) -->
    name(Name),
    ( [','-_] -> parameters(Names) ; expect(')'), { Names = [] } ).

external_value(none, false) :- !.
external_value(Tokens, Value) :- phrase(( term(Value), expect(']') ), Tokens, _).

edges([From-To|Edges]) -->
    term(From), expect(','), term(To),
    ( [(;)-_] -> edges(Edges) ; expect(')'), { Edges = [] } ).

edge_statement(Body, From-To, edge(From, To, Body)).

wrapped(Functor, Argument, Term) :-
    Term =.. [Functor, Argument].

name(Name) --> ( [name(Name)-_] -> [] ; expected([name]) ).

words(String) -->
    (   [Kind-_], { Kind = string(Words) ; Kind = name(Words) }
    ->  { atom_string(Words, String) }
    ;   expected([string])
    ).

columns([column(Header, Type)|Columns]) -->
    label(column, Header),
    expect(:),
    ( [name(Type)-_], { column_type(Type) } -> [] ; expected([column_type]) ),
    (   [','-_]
    ->  columns(Columns)
    ;   [')'-_]
    ->  { Columns = [] }
    ;   expected([',', ')'])
    ).

% A table or a column may be written as its file spells it, capital included.
label(What, Label) -->
    (   [Kind-_], { Kind = name(Words) ; Kind = string(Words) ; Kind = variable(Words, _) }
    ->  { atom_string(Label, Words) }
    ;   expected([What])
    ).

% A name after braces is otherwise their upper bound.
keyword_after_braces(Tokens0, Tokens) :-
    (   append(Before, [group('{', Inside)-Start, name(with)-Offset|After], Tokens0),
        ( After = [name(_)-_|_] ; After = [(-)-_, name(_)-_|_] )
    ->  append(Before, [group('{', Inside)-Start, with-Offset|After], Tokens)
    ;   Tokens = Tokens0
    ).

given_facts([at(Offset, Fact)|Facts]) -->
    peek(_, Offset),
    formula(Fact),
    ( [','-_] -> given_facts(Facts) ; { Facts = [] } ).

level(Level) -->
    (   [integer(Level)-_]
    ->  []
    ;   [(-)-_, integer(Below)-_]
    ->  { Level is -Below }
    ;   expected([integer])
    ).

const_key(none, Name, Name) :- !.
const_key([name(default)-_, _], Name, Name) :- !.
const_key([name(override)-_, _], Name, override(Name)) :- !.
const_key(Tokens, _, _) :- expected([name(default), name(override)], Tokens, _).

included(string(Path), Path).
included(name(Path), Path).
included(group('(', [Kind-_, _]), Path) :- included(Kind, Path).

signatures([Signature|Signatures]) -->
    ( [Kind-_], { Kind == (-) ; Kind == neg } -> { Signature = -(Name/Arity) } ; { Signature = Name/Arity } ),
    [name(Name)-_, (/)-_, integer(Arity)-_],
    ( ['.'-_] -> { Signatures = [] } ; [','-_] -> signatures(Signatures) ; peek(Next, _), signature_end(Next) ).

% Otherwise `#show p/1` without its full stop would be taken for the start of a division.
signature_end(Next) -->
    { memberchk(Next, [eof, name(_), hash(_), :-]) },
    expected(['.']).

optimisation(minimize, least).
optimisation(minimise, least).
optimisation(maximize, most).
optimisation(maximise, most).

optimised(Direction, weak(Weight, Priority, Terms, Conditions)) -->
    weight(Written, Priority, Terms),
    { Direction == least -> Weight = Written ; minus_term(Written, Weight) },
    ( [(:)-_] -> conditions(Conditions) ; { Conditions = [] } ).

default(default(Prerequisite, Justifications, Consequents), Tokens0, Tokens) :-
    default_tokens(Tokens0, before, Tokens1),
    prerequisite(Prerequisite, Tokens1, Tokens2),
    justifications(Justifications, Tokens2, Tokens3),
    disjuncts(Consequents, Tokens3, Tokens4),
    stop(['|'], Tokens4, Tokens).

% `:-b` is a colon and a minus here. After the colon, a slash is never a division.
default_tokens([], _, []).
default_tokens([Kind-Offset|Tokens0], Part, Tokens) :-
    (   Part == before, Kind == (:-)
    ->  Minus is Offset + 1,
        Tokens = [(:)-Offset, (-)-Minus|Rest],
        default_tokens(Tokens0, after, Rest)
    ;   Kind == (/),
        ( Part == after ; \+ memberchk((:)-_, Tokens0), \+ memberchk((:-)-_, Tokens0) )
    ->  (   memberchk((/)-Second, Tokens0)
        ->  fault(second_slash, Second)
        ;   Tokens = [slash-Offset|Tokens0]
        )
    ;   Tokens = [Kind-Offset|Rest],
        ( Kind == (:) -> Next = after ; Next = Part ),
        default_tokens(Tokens0, Next, Rest)
    ).

prerequisite(true) --> ( peek(:, _) ; peek(slash, _) ), !.
prerequisite(Formula) --> conjunction(Formula).

justifications([]) --> ( [slash-_] ; [(:)-_, slash-_] ), !.
justifications(Formulas) --> ( [(:)-_] -> some_justifications(Formulas) ; expected([:, /]) ).

some_justifications([Formula|Formulas]) -->
    formula(Formula),
    (   [','-_]
    ->  some_justifications(Formulas)
    ;   [slash-_]
    ->  { Formulas = [] }
    ;   expected([',', /])
    ).
