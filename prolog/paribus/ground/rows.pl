:- module(paribus_ground_rows, [view_rows/4]).
:- use_module(library(apply), [foldl/5, include/3, maplist/3]).
:- use_module(library(lists), [append/2, member/2]).
:- use_module('../common/records', [goal_expansion/2]).
:- use_module('../kb/clauses', [equality_statement/3, statement_row/4]).
:- use_module('../kb/core', [head_occurrence/3]).
:- use_module('../kb/expand', [statement_formula/2]).
:- use_module('../kb/facts', [fact_key/2]).
:- use_module('../kb/literals', [internal_literal/1, key_literal/2, literal_formula/2, literal_key/2]).
:- use_module('../kb/plain', [plain_statement/1]).
:- use_module('../kb/prolog/linking', [link_rows/3]).
:- use_module('../kb/store', [store_row/2, store_rule/4]).
:- use_module(directives, [directive_rows/3]).

/** <module> The rows that each kind of view has */

%!  view_rows(+KB, +Facts, +Kind, -Rows) is det.
%
%   The rows of the statements, of equality and of complementary pairs, as a view of Kind has them.

view_rows(KB, Facts, Kind, Rows) :-
    program_rows(KB, Facts, All),
    kind_rows(Kind, All, Rows).

program_rows(KB, Facts, Rows) :-
    findall(Row, store_row(KB, Row), Stored),
    link_rows(KB, Stored, Linked),
    directive_rows(Facts, Linked, Own),
    findall(Row, equality_row(KB, Facts, Own, Row), Equality),
    append([Own, Equality], Deriving),
    derived_keys(Facts, Deriving, Keys),
    findall(Row, clash_row(Keys, Row), Clashes),
    append([Deriving, Clashes], Rows).

derived_keys(Facts, Rows, Keys) :-
    findall(Key,
            (   fact_key(Facts, Key)
            ;   member(Row, Rows), row(Row, [head(Head)]),
                head_occurrence(Head, lit(Literal), _), \+ internal_literal(Literal),
                literal_key(Literal, Key)
            ),
            All),
    sort(All, Keys).

equality_row(KB, Facts, Rows, Row) :-
    store_rule(KB, equality(Name), _, Where),
    derived_keys(Facts, Rows, Keys),
    maplist(key_literal, Keys, Literals),
    equality_statement(Name, Literals, Statement),
    term_variables(Statement, Variables),
    foldl(name_variable, Variables, Names, 1, _),
    statement_row(Statement, Names, Where, Row).

name_variable(Variable, Name=Variable, N, Next) :-
    atom_concat('X', N, Name),
    Next is N + 1.

%   No model holds both an atom and its negation.

clash_row(Keys, Row) :-
    member(Key, Keys),
    key_literal(Key, -Atom),
    literal_key(Atom, Positive),
    memberchk(Positive, Keys),
    term_variables(Atom, Variables),
    maplist(literal_formula, [Atom, -Atom], Body),
    row(Row, [ id(Key), head(clash), body([lit(Atom), lit(-Atom)]), variables(Variables),
               statement(rule(false, Body)), names([]), where(nowhere) ]).

kind_rows(main, Rows, Rows).
kind_rows(plain, All, Rows) :- include(plain_row, All, Rows).
kind_rows(switched, All, Rows) :- maplist(switchable, All, Rows).
kind_rows(weak, All, Rows) :- maplist(blockable, All, Rows).

plain_row(Row) :-
    row(Row, [statement(Statement)]),
    plain_statement(Statement).

blockable(Row0, Row) :-
    row(Row0, [statement(Statement)]),
    ( statement_formula(Statement, not(_)) ; Statement = default(_, [_|_], _) ),
    !,
    needing('$unblocked', Row0, Row).
blockable(Row, Row).

switchable(Row0, Row) :-
    row(Row0, [body(Body), where(Where)]),
    Where \== nowhere,
    \+ memberchk(hyp(_), Body),
    !,
    needing('$enabled'(Where), Row0, Row).
switchable(Row, Row).

needing(Hypothesis, Row0, Row) :-
    row(Row0, [id(Id), head(Head), body(Body), variables(Variables), statement(Statement), names(Names), where(Where)]),
    row(Row, [ id(Id), head(Head), body([hyp(Hypothesis)|Body]), variables(Variables), statement(Statement),
               names(Names), where(Where) ]).
