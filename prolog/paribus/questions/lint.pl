:- module(paribus_lint,
          [ program_warnings/2,
            goal_warning/2,
            mentions_name/2
          ]).

/** <module> The warnings that need no question

A warning is warning(Kind, Message, Where). What depends on the statements is kept until they
change, so a new fact costs only a look at the predicates that have no rules.
*/

:- use_module(library(apply), [foldl/5, maplist/3]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(ordsets), [ord_subtract/3]).
:- use_module(library(pairs), [group_pairs_by_key/2]).
:- use_module('../common/records', [goal_expansion/2]).
:- use_module('../ground/ground', [view_memo/4, view_property/2, view_row/3]).
:- use_module('../kb/dependencies', [clause_use/4]).
:- use_module('../kb/expand', [substitute_constants/3, substitute_in_term/3]).
:- use_module('../kb/facts', [fact_goal/4, fact_key/2]).
:- use_module('../kb/literals', [internal_literal/1, key_literal/2, literal_key/2]).
:- use_module('../kb/prolog/linking', [prolog_warning/2]).
:- use_module('../kb/registry', [store_module/2]).
:- use_module('../kb/store', [store_constants/2, store_rule/4]).
:- use_module('../kb/tables', [table_warning/2]).
:- use_module(lint/hints, [declared_predicate/2, known_predicates/2, nearest/3, unsigned/2]).
:- use_module(lint/messages, []).

%!  program_warnings(+View, -Warnings) is det.
%
%   Warnings are those that the statements and facts of View earn as they stand.

program_warnings(View, Warnings) :-
    view_memo(View, outcome(warnings), all_warnings(View), Warnings).

all_warnings(View, Warnings) :-
    view_property(View, kb(KB)),
    view_memo(View, feature(statement_warnings), statement_warnings(KB), Own),
    view_memo(View, feature(without_rules), without_rules(View), Candidates),
    findall(Predicate, ( member(Predicate-Lookups, Candidates), \+ any_fact(Lookups) ), Undefined),
    view_memo(View, feature(undefined(Undefined)), undefined_warnings(View, Undefined), Uses),
    store_module(KB, Store),
    findall(Repeat, table_warning(Store, Repeat), Warnings, OfRules),
    append(Uses, Own, OfRules).

statement_warnings(KB, Warnings) :-
    findall(warning(Kind, Message, Where),
            (   store_rule(KB, Statement, Names, Where),
                statement_warning(Kind, Statement, Names, Where, Message)
            ;   Kind = unused_constant, Where = nowhere,
                unused_constant(KB, Message)
            ;   prolog_warning(KB, warning(Kind, Message, Where))
            ),
            Warnings).

statement_warning(singleton, Statement, Names, _, singletons(Lone)) :-
    Names \== [],
    \+ schema(Statement),
    term_singletons(Statement, Variables),
    findall(Name, lone_name(Names, Variables, Name), Lone),
    Lone \== [].
statement_warning(Kind, Statement, _, Where, Message) :-
    compound_part(Statement, Part),
    misleading(Part, Where, Kind, Message).

% In these a variable is there to stand for any value.
schema(abducible(_, _)).
schema(assume(_, rule(_, []))).
schema(pred(_, _)).
schema(query(_)).
schema(part(_, _, _)).                  % checked when a step has it

lone_name(Names, Variables, Name) :-
    member(Name=Variable, Names),
    \+ sub_atom(Name, 0, 1, _, '_'),
    member(Lone, Variables),
    Lone == Variable.

%!  goal_warning(+Goal, -Warning) is nondet.
%
%   Warning is one that the text of Goal earns.

goal_warning(Goal, warning(date, Message, nowhere)) :-
    compound_part(Goal, Part),
    misleading(Part, nowhere, date, Message).

compound_part(Term, Part) :-
    compound(Term),
    (   Part = Term
    ;   arg(_, Term, Argument),
        compound_part(Argument, Part)
    ).

misleading('$op'(Op, Left, Last), _, date, date_as_arithmetic(Op, [First, Middle, Last])) :-
    memberchk(Op, [-, /, exact]),
    subsumes_term('$op'(Op, _, _), Left),
    Left = '$op'(_, First, Middle),
    integer(First), integer(Middle), integer(Last),
    once(( date(First, Middle, Last) ; date(Last, Middle, First) ; date(Last, First, Middle) )).
misleading(cmp(_, A, B), at(File, _, _), undefined, not_a_function(Name/Arity)) :-
    \+ file_name_extension(_, pl, File),
    member(Side, [A, B]),
    operand(Side, Term),
    compound_name_arity(Term, Name, Arity),
    memberchk(Name/Arity, [max/2, min/2, abs/1, round/1, round/2, floor/1, floor/2, ceil/1, ceil/2]).

date(Year, Month, Day) :-
    between(1800, 2200, Year),
    between(1, 12, Month),
    between(1, 31, Day).

operand(Term, Operand) :-
    compound(Term),
    (   compound_name_arguments(Term, '$op', [_|Parts])
    ->  member(Part, Parts), operand(Part, Operand)
    ;   Operand = Term
    ).

unused_constant(KB, unused_constant(Name, Near)) :-
    store_constants(KB, Constants),
    member(Name-Value, Constants),
    \+ ( member(Key, [Name, override(Name)]), store_rule(KB, const(Key, Term), _, _),
         substitute_in_term(Constants, Term, Value) ),
    \+ ( store_rule(KB, Statement, _, _), mentions_name(Statement, Name) ),
    findall(Other/0, ( store_rule(KB, const(Other, _), _, _), atom(Other), Other \== Name ), Declared),
    nearest(Name, Declared, Nearest),
    findall(Other, member(Other/_, Nearest), Near).

%!  mentions_name(+Statement, +Name) is semidet.
%
%   A constant called Name would change Statement, which may also be a goal.

mentions_name(const(_, Term), Name) :-
    !,
    mentions_name(cmp(=, Term, 0), Name).
mentions_name(incremental, Name) :-
    !,
    memberchk(Name, [imin, imax, istop]).
mentions_name(part(_, _, Statement), Name) :-
    !,
    mentions_name(Statement, Name).
mentions_name(Statement, Name) :-
    substitute_constants([Name-0], Statement, Changed),
    Changed \== Statement.

% Either sign gives a predicate: `not -flies(X)` is meant, even while nothing is known not to fly.
without_rules(View, Candidates) :-
    findall(Key, view_property(View, uses(_, Key)), Keys0),
    sort(Keys0, Keys),
    findall(Predicate,
            ( member(Key, Keys), key_literal(Key, Literal), \+ internal_literal(Literal),
              literal_predicate(Literal, Predicate),
              \+ ( predicate_literal(Predicate, Signed), view_row(View, defining(Signed), _) ) ),
            Used0),
    view_property(View, kb(KB)),
    findall(Predicate, declared_predicate(KB, Predicate), Declared0),
    sort(Used0, Used),
    sort(Declared0, Declared),
    ord_subtract(Used, Declared, Predicates),
    store_module(KB, Facts),
    maplist(with_lookups(Facts), Predicates, Candidates).

with_lookups(Facts, Predicate, Predicate-Lookups) :-
    findall(Lookup,
            ( predicate_literal(Predicate, Literal), literal_key(Literal, Key), fact_key(Facts, Key),
              fact_goal(Facts, Literal, _, Lookup) ),
            Lookups).

literal_predicate(Literal, Name/Arity) :-
    unsigned(Literal, Atom),
    functor(Atom, Name, Arity).

predicate_literal(Name/Arity, Literal) :-
    functor(Atom, Name, Arity),
    ( Literal = Atom ; Literal = -Atom ).

any_fact(Lookups) :-
    member(Lookup, Lookups),
    call(Lookup).

undefined_warnings(_, [], []) :- !.
undefined_warnings(View, Undefined, Warnings) :-
    trie_new(Wanted),
    forall(member(Predicate, Undefined), trie_insert(Wanted, Predicate, true)),
    findall(Predicate-Where,
            ( view_row(View, any, Row), row(Row, [where(Where)]), Where \== nowhere,
              clause_use(Row, lit(Literal), _, _),
              literal_predicate(Literal, Predicate), trie_lookup(Wanted, Predicate, _) ),
            Uses0),
    sort(Uses0, Uses),
    group_pairs_by_key(Uses, Groups),
    view_property(View, kb(KB)),
    known_predicates(KB, Known),
    length(Known, Count),
    Searches is 3000 // (Count + 1) + 1,
    foldl(with_message(Known), Groups, Messages, Searches, _),
    findall(warning(undefined, Message, Where), ( member(Message-Places, Messages), member(Where, Places) ), Warnings).

% A generated program can lack thousands of names, and looking for each among all others is quadratic.
with_message(Known, Name/Arity-Places, undefined_in_body(Name/Arity, Near)-Places, Searches, Left) :-
    Left is Searches - 1,
    near_names(Searches, Name, Known, Near).

near_names(Searches, Name, Known, Near) :- Searches > 0, !, nearest(Name, Known, Near).
near_names(_, _, _, []).
