:- module(paribus_prolog_clauses,
          [ clause_raws/2,
            clause_names/3
          ]).
:- encoding(utf8).
:- use_module(library(apply), [exclude/3, maplist/2, maplist/3]).
:- use_module(library(lists), [append/2, append/3, member/2]).
:- use_module('../common/variables', [has_variable/2]).
:- use_module(asks, [type_marker/2]).
:- use_module(builtins, [prolog_directive/1]).
:- use_module(prolog_formulas, [body_raws/2, formula_raw/3, head_raw/2, operands/3, split_at_colon/3]).
:- use_module(prolog_values, [data_tree/2, expression_tree/2, refuse/2]).
:- use_module(tree, [column_type/1, complete_names/3]).
:- autoload(library(terms), [foldsubterms/5]).

/** <module> Prolog clauses as raw statements
*/

%!  clause_names(@Clause, +Given, -Names) is det.
%
%   Names has a name for each variable that occurs twice. A singleton keeps its given
%   name, unless that starts with an underscore, which is how Prolog says "any". A query
%   also keeps a name such as _4711, as s(CASP) shows its value.

clause_names(Clause, Given, Names) :-
    term_singletons(Clause, Singletons),
    term_variables(Clause, Variables),
    exclude(idle_name(Clause, Variables, Singletons), Given, Kept),
    term_variables(Singletons-Variables, Ordered),
    append(Singletons, Repeated, Ordered),
    complete_names(Repeated, Kept, Names).

idle_name(Clause, Variables, Singletons, Name=Var) :-
    (   atom_concat('_', Rest, Name),
        \+ ( subsumes_term((?- _), Clause), atom_number(Rest, _) ),
        has_variable(Singletons, Var)
    ->  true
    ;   \+ has_variable(Variables, Var)
    ).

%!  clause_raws(@Clause, -Raws:list) is det.
%
%   Raws has raw statements, include(Path) and skipped(Message).

clause_raws(Clause, Raws) :-
    (   var(Clause)
    ->  refuse(variable_as_goal, Clause)
    ;   Clause = (:- Goal),
        prolog_request(Goal, Found)
    ->  Raws = Found
    ;   Clause = (?- Goal)
    ->  formula_raw(body, Goal, Raw),
        Raws = [query(Raw)]
    ;   Clause = (Nonterminal --> _)
    ->  grammar_raws(Nonterminal, Clause, Raws)
    ;   hash_directive(Clause, Word, Arguments)
    ->  directive_raws(Word, Arguments, Clause, Raws)
    ;   rule_raw(Clause, Rule),
        Raws = [Rule]
    ).

% A grammar rule stands as a rule for its predicate, which is refused if it is reached.
grammar_raws(Nonterminal, Clause, [rule(Head, [prolog(atom(-->(Name, [])))])]) :-
    (   callable(Nonterminal), Nonterminal \= (_, _)
    ->  functor(Nonterminal, Name, Written), Arity is Written + 2,
        functor(General, Name, Arity), head_raw(General, Head)
    ;   refuse(unsupported(grammar_rule), Clause)
    ).

% s(CASP) programs that Prolog loads write `:- show p/1.` for `#show p/1.`
prolog_request(Goal, Raws) :-
    callable(Goal),
    functor(Goal, Name, Arity, _),
    (   Arity =:= 1,
        memberchk(Name, [show, pred, abducible, include]),
        arg(1, Goal, Argument),
        nonvar(Argument)
    ->  directive_raws(Name, [Argument], Goal, Raws)
    ;   memberchk(Name/Arity, [if/1, elif/1])
    ->  refuse(unsupported(conditional_compilation), Goal)
    ;   operands([','], Goal, Goals),
        maplist(skipped_directive, Goals, Notes),
        findall(defined(Signature), ( member(dynamic(Declared), Goals), declared(Declared, Signature) ), Defined),
        findall(Table, ( member(table(Tabled), Goals), table_raw(Tabled, Table) ), Tables),
        exclude(obeyed(Tables), Notes, Skipped),
        append([Skipped, Defined, Tables], Raws)
    ).

% A dynamic predicate is one that may well have no clauses.
declared(Term, Signature) :-
    compound(Term),
    (   ( Term = (First, Rest) ; Term = [First|Rest] )
    ->  ( declared(First, Signature) ; declared(Rest, Signature) )
    ;   Term = as(Inner, _)
    ->  declared(Inner, Signature)
    ;   signature(Term, Signature)
    ).

% A table without modes is what every predicate has anyway.
obeyed(Tables, skipped(skipped_directive((table)/1))) :-
    memberchk(tabled(_, [_|_]), Tables).

% The modes are `index`, `min`, `max` and `other`.
table_raw(Term, Raw) :-
    (   var(Term)
    ->  refuse(malformed_directive(table), Term)
    ;   ( Term = (First, Rest) ; Term = [First|Rest] )
    ->  ( table_raw(First, Raw) ; Rest \== [], table_raw(Rest, Raw) )
    ;   ( Term = as(Inner, _) ; Term = _:Inner )
    ->  table_raw(Inner, Raw)
    ;   ( signature(Term, Signature) ; Term = Name//Written, integer(Written), Arity is Written + 2,
          signature(Name/Arity, Signature) )
    ->  Raw = tabled(Signature, [])
    ;   callable(Term)
    ->  Term =.. [Name|Arguments], length(Arguments, Arity), maplist(table_mode, Arguments, Modes),
        table_of(Name/Arity, Modes, Raw)
    ;   refuse(malformed_directive(table), Term)
    ).

table_of(Signature, Modes, tabled(Signature, [])) :- maplist(==(index), Modes), !.
table_of(Signature, Modes, tabled(Signature, Modes)).

table_mode(Written, index) :- ( var(Written) ; Written == index ; Written == (+) ), !.
table_mode(Written, Written) :- memberchk(Written, [min, max]), !.
table_mode(_, other).

skipped_directive(Goal, skipped(skipped_directive(Name/Arity))) :-
    callable(Goal),
    functor(Goal, Name, Arity, _),
    prolog_directive(Name/Arity).

% A directive is Word(#, Argument) or #(Word(Arguments...)). An arrow after it binds
% more loosely, and so is moved into the last argument.
hash_directive(Term, Word, Arguments) :-
    compound(Term),
    (   Term = #(Form)
    ->  callable(Form),
        ( atom(Form) -> Word = Form, Arguments = [] ; compound_name_arguments(Form, Word, Arguments) ),
        \+ memberchk(Word, [true, false, exists, forall, atom, pool, set, count, sum, 'sum+', min, max, ->])
    ;   compound_name_arguments(Term, Name, [Left, Right]),
        (   memberchk(Name, [:-, ←, =>, ⇒, <=>, ⇔])
        ->  hash_directive(Left, Word, Before),
            extended(Word, Before, Name, Right, Arguments)
        ;   Left == (#),
            directive_word(Name),
            Word = Name,
            Arguments = [Right]
        )
    ).

extended(weak, Before, :-, Body, Arguments) :- !, append(Before, [Body], Arguments).
extended(assume, Before, :-, Body, Arguments) :-
    ( Before == [] ; Before = [Level], integer(Level) ),
    !,
    append(Before, [(:- Body)], Arguments).
extended(_, Before, Arrow, Right, Arguments) :-
    append(Earlier, [Left], Before),
    !,
    Last =.. [Arrow, Left, Right],
    append(Earlier, [Last], Arguments).

directive_word(Word) :-
    memberchk(Word, [abducible, ask, assume, cite, const, default, defined, division, edge, equality, expect, external,
                     include, input, pred, project, show]).

rule_raw(Clause, rule(Head, Body)) :-
    (   nonvar(Clause),
        ( Clause = (Left :- Right) ; Clause = ←(Left, Right) )
    ->  head_raw(Left, Head),
        check_goals(Right, Clause),
        body_raws(Right, Body)
    ;   nonvar(Clause),
        Clause = (:- Right)
    ->  Head = false,
        check_goals(Right, Clause),
        body_raws(Right, Body)
    ;   head_raw(Clause, Head),
        Body = []
    ).

% A variable as a goal is call/1, but one that nothing can bind is a slip.
check_goals(Body, Clause) :-
    operands([','], Body, Goals),
    (   member(Goal, Goals), var(Goal), term_singletons(Clause, Singletons), has_variable(Singletons, Goal)
    ->  refuse(variable_as_goal, Goal)
    ;   true
    ).

directive_raws(Word, Arguments, Culprit, Raws) :-
    (   directive(Word, Arguments, Found)
    ->  Raws = Found
    ;   ( directive_word(Word) ; Word == weak )
    ->  refuse(malformed_directive(Word), Culprit)
    ;   memberchk(Word, [compute, script, theory, program])
    ->  refuse(unsupported(directive(Word)), Culprit)
    ;   refuse(unknown_directive(Word), Culprit)
    ).

directive(abducible, [Term], Raws) :-
    (   split_at_colon(Term, [Literal], After)
    ->  formula_raw(head, Literal, Raw),
        ( After = [Only], is_list(Only) -> Conditions = Only ; Conditions = After ),
        maplist(condition, Conditions, Nested),
        append(Nested, Body),
        Raws = [abducible(Raw, Body)]
    ;   listed(Term, Terms),
        maplist(abducible, Terms, Raws)
    ).
directive(ask, [Term], [ask(Raw, Body)]) :-
    ( split_at_colon(Term, [Written], After) -> true ; Written = Term, After = [] ),
    asked_raw(Written, Raw),
    ( After = [Only], is_list(Only) -> Conditions = Only ; Conditions = After ),
    maplist(condition, Conditions, Nested),
    append(Nested, Body).
directive(assume, [Term], Raws) :-
    directive(assume, [0, Term], Raws).
directive(assume, [Level, Term], [assume(Level, Raw)]) :-
    integer(Level),
    (   hash_directive(Term, Word, Arguments)
    ->  Word == default,
        directive_raws(default, Arguments, Term, [Raw])
    ;   rule_raw(Term, Raw)
    ).
directive(const, [Term], [const(Name, Value)]) :-
    nonvar(Term),
    (   Term = (Name = Data)
    ->  data_tree(Data, Value)
    ;   Term = (Name is Expression),
        expression_tree(Expression, Value)
    ),
    atom(Name).
directive(default, [Term], Raws) :-
    operands(['|', ;], Term, [First|Others]),
    split_at_colon(First, [Prerequisite], After),
    append(Earlier, [Last], After),
    nonvar(Last),
    Last = Justification / Consequent,
    append(Earlier, [Justification], Justifications),
    directive(default, [Prerequisite, Justifications, [Consequent|Others]], Raws).
directive(default, [If, Unless, Then], [default(Prerequisite, Justifications, Consequents)]) :-
    is_list(Unless),
    is_list(Then),
    Then \== [],
    formula_raw(goal, If, Prerequisite),
    maplist(formula_raw(goal), Unless, Justifications),
    maplist(formula_raw(head), Then, Consequents).
directive(defined, [Term], Raws) :-
    listed(Term, Terms),
    maplist(defined, Terms, Raws).
directive(edge, [Start, End], Raws) :-
    directive(edge, [Start, End, true], Raws).
directive(edge, [Start, End, Goal], [edge(From, To, Body)]) :-
    data_tree(Start, From),
    data_tree(End, To),
    body_raws(Goal, Body).
directive(external, [Term], Raws) :-
    directive(external, [Term, false], Raws).
directive(external, [Term, Data], [external(Raw, Body, Value)]) :-
    directive(abducible, [Term], [abducible(Raw, Body)]),
    data_tree(Data, Value).
directive(project, [Term], [project(Projected)]) :-
    (   signature(Term, Signature)
    ->  Projected = signature(Signature)
    ;   directive(abducible, [Term], [abducible(Raw, Body)]), Projected = literal(Raw, Body)
    ).
directive(equality, [Term], [equality(Name)]) :-
    ( atom(Term) -> Name = Term ; signature(Term, Name/2) ).
directive(cite, [Source], [cite(Text)]) :-
    ( atom(Source) ; string(Source) ),
    atom_string(Source, Text).
directive(division, [Kind], [division(Kind)]) :-
    atom(Kind),
    memberchk(Kind, [exact, integer]).
directive(input, [Term], Raws) :-
    callable(Term),
    (   Term = from(Declared, Table), \+ subsumes_term(_:_, Declared)
    ->  directive(input, [Declared, Table], Raws)
    ;   functor(Term, Name, _), directive(input, [Term, Name], Raws)
    ).
directive(input, [Declared, Written], [input(Name, Columns, Table)]) :-
    compound(Declared),
    compound_name_arguments(Declared, Name, [First|Rest]),
    maplist(column, [First|Rest], Columns),
    label(Written, Table).
directive(expect, [Answer, Goal, Given], [expect(Answer, Raw, [Fact|Facts])]) :-
    directive(expect, [Answer, Goal], [expect(Answer, Raw)]),
    listed(Given, Terms),
    maplist(formula_raw(head), Terms, [Fact|Facts]).
directive(expect, [Term], Raws) :-
    subsumes_term(with(_, _), Term),
    Term = with(Expected, Given),
    compound(Expected),
    compound_name_arguments(Expected, Answer, [Goal]),
    directive(expect, [Answer, Goal, Given], Raws).
directive(expect, [Term], Raws) :-
    compound(Term),
    compound_name_arguments(Term, Answer, [Goal]),
    directive(expect, [Answer, Goal], Raws).
directive(expect, [Answer, Goal], [expect(Answer, Raw)]) :-
    atom(Answer),
    memberchk(Answer, [yes, no, unknown]),
    formula_raw(goal, Goal, Raw).
directive(include, [Path], [include(Path)]) :-
    ( atom(Path) ; string(Path) ).
directive(pred, [Term], [pred(Raw, Template)]) :-
    nonvar(Term),
    Term = ::(Literal, Words),
    ( atom(Words) ; string(Words) ),
    atom_string(Words, Template),
    formula_raw(head, Literal, Raw).
directive(show, [], [show(nothing)]).
directive(show, [Term], Raws) :-
    listed(Term, Terms),
    maplist(shown, Terms, Nested),
    append(Nested, Raws).
directive(show, [Data, Goal], [show(term(Term, Body))]) :-
    data_tree(Data, Term),
    body_raws(Goal, Body).
directive(table, [Term], Raws) :-
    findall(Raw, table_raw(Term, Raw), Raws).
directive(discontiguous, [_], [skipped(skipped_directive((discontiguous)/1))]).
directive(weak, [Cost, Level, Data, Goal], [weak(Weight, Priority, Terms, Body)]) :-
    is_list(Data),
    expression_tree(Cost, Weight),
    expression_tree(Level, Priority),
    maplist(data_tree, Data, Terms),
    body_raws(Goal, Body).

column(Term, column(Header, Type)) :-
    nonvar(Term),
    Term = Written:Type,
    label(Written, Header),
    atom(Type),
    column_type(Type).

label(Written, Label) :-
    ( atom(Written) ; string(Written) ),
    atom_string(Label, Written).

condition(Term, Raws) :-
    operands([','], Term, Goals),
    maplist(formula_raw(body), Goals, Raws).

listed(Term, Terms) :-
    ( is_list(Term) -> Terms = Term ; operands([','], Term, Terms) ).

% The reader of terms knows no types, and takes `;` for data, so variables stand in for both meanwhile.
asked_raw(Written, Raw) :-
    foldsubterms(asked_part, Written, Plain, Parts, []),
    formula_raw(head, Plain, Raw),
    maplist(call, Parts).

asked_part(Term, Variable, [Variable = Part|Parts], Parts) :-
    nonvar(Term),
    (   Term = #(Type)
    ->  atom(Type), type_marker(Type, Part)
    ;   Term = (_ ; _),
        operands([;], Term, Choices),
        maplist(data_tree, Choices, Trees),
        Part = '$pool'(Trees)
    ).

abducible(Term, Raw) :-
    (   signature(Term, Signature)
    ->  Raw = abducible(Signature)
    ;   formula_raw(head, Term, Formula),
        Raw = abducible(Formula, [])
    ).

defined(Term, defined(Signature)) :-
    signature(Term, Signature).

% Our models list what holds, so s(CASP)'s `#show not p/1` only narrows them.
shown(Term, Raws) :-
    nonvar(Term),
    (   Term = not(Negated)
    ->  signature(Negated, _),
        Raws = [show(nothing), skipped(skipped_show_not)]
    ;   signature(Term, Signature),
        Raws = [show(signature(Signature))]
    ).

signature(Term, Signature) :-
    ground(Term),
    (   ( Term = -(Name)/Arity ; Term = -(Name/Arity) )
    ->  Signature = -(Name/Arity)
    ;   Term = Name/Arity,
        Signature = Term
    ),
    atom(Name),
    integer(Arity),
    Arity >= 0.
