:- module(paribus_ground_externals, [external_rows/4]).
:- use_module(library(apply), [convlist/3, exclude/3, foldl/4, maplist/2, maplist/3, partition/4]).
:- use_module(library(lists), [append/2, append/3, member/2, reverse/2]).
:- use_module(library(pairs), [group_pairs_by_key/2]).
:- use_module('../common/errors', [input_error/2]).
:- use_module('../common/records', [goal_expansion/2, identify_row/1]).
:- use_module('../kb/core', [head_occurrence/3, occurrence/4, outer_variables/2]).
:- use_module('../kb/directives', [literal_copy/2]).
:- use_module('../kb/facts', [fact_count/3, fact_key/2]).
:- use_module('../kb/literals', [key_literal/2, literal_key/2]).
:- use_module('../kb/messages', [predicate_name//1]).
:- use_module(classify, [classify/4]).

/** <module> `#external`

An external that is `true` is a fact and one that is `free` a choice, unless a later declaration, a `release` or the
question gives it another value, or the instance of a rule has it in its head. Any other derives nothing.

As in clingo, the conditions of a declaration and of such a rule need not hold: it is enough that they can. So a
predicate that *varies* is read there through a copy, which has each literal that grounding would find.
*/

:- multifile paribus_errors:wording//1.

paribus_errors:wording(external_value) --> ['expected [true], [false], [free] or [release] after #external'].
paribus_errors:wording(external_twice(Literal)) -->
    ['another #external may give the same atom of '], predicate_name(Literal),
    [' a different value, and clingo may take either; write a fact or a choice for one of them'].
paribus_errors:wording(external_in_doubt(Literal)) -->
    ['whether an atom is external would depend on how far clingo simplifies '], predicate_name(Literal),
    [' here; write a fact or a choice in place of an #external that is true or free'].

%!  external_rows(+Facts, +Declarations, +Others, -Rows) is det.
%
%   Rows stand for the rows Declarations, whose heads are '$external'(Literal, Value), in a program with Others.

external_rows(Facts, Declarations0, Others, Rows) :-
    maplist(check_value, Declarations0),
    partition(given_with_question, Declarations0, Given, Written),
    check_agreement(Written),
    reverse(Written, Latest),
    partition(releases, Latest, Released, Kept),
    append([Given, Released, Kept], Declarations),
    findall(Rule, ( deriving_rule(Declarations, Others, Rule) ; projecting_rule(Others, Rule) ), Rules),
    (   Rules == []
    ->  Rows = []
    ;   varying_keys(Facts, Declarations, Others, Varying),
        trie_new(Copied),
        phrase(foldl(rule_rows(program(Facts, Declarations, Others, Varying, Copied)), Rules), Rows)
    ).

check_value(Row) :-
    row(Row, [head(lit('$external'(_, Value))), where(Where)]),
    (   ( var(Value) ; memberchk(Value, [true, false, free, release]) )
    ->  true
    ;   input_error(external_value, Where)
    ).

%   Which of two values clingo takes depends on the order in which it grounds, and on whether the atom is used.

check_agreement(Rows) :-
    findall(Value-(Literal-Where), ( member(Row, Rows), declares(Row, Literal, Value, Where) ), Pairs0),
    keysort(Pairs0, Pairs),
    group_pairs_by_key(Pairs, Groups),
    forall(( append(_, [_-Some|Later], Groups), member(_-Others, Later),
             member(Literal-_, Some), member(Other-Where, Others),
             unify_with_occurs_check(Literal, Other) ),
           input_error(external_twice(Literal), Where)).

declares(Row, Literal, Value, Where) :-
    row(Row, [head(lit('$external'(Literal, Value))), where(Where)]),
    atom(Value),
    Value \== release.

releases(Row) :-
    row(Row, [head(lit('$external'(_, Value)))]),
    Value == release.

given_with_question(Row) :-
    row(Row, [statement(setting(_))]).

%   A rule is rule(Head, Conditions, Tests, Source). Conditions need only be possible. It is shown as the row Source.

deriving_rule(Declarations, Others, Rule) :-
    append(Earlier, [Row|_], Declarations),
    row(Row, [id(Id), head(lit('$external'(Literal, Value))), body(Body)]),
    member(Value-Head, [true-lit(Literal), free-choice(Literal)]),
    findall(rule(lit('$taken'(Id, Literal)), Conditions, [], Rival),
            rival(Earlier, Others, Literal, Conditions, Rival),
            Rivals),
    (   Rivals == []
    ->  Rule = rule(Head, Body, [], Row)
    ;   member(Rule, [rule(Head, Body, [not(lit('$taken'(Id, Literal)))], Row)|Rivals])
    ).

projecting_rule(Others, rule(lit('$project'(Literal)), Body, [], Row)) :-
    member(Row, Others),
    row(Row, [head(lit('$project'(Literal))), body(Body)]),
    memberchk(lit(_), Body).

rival(Earlier, _, Literal, Body, Row) :-
    member(Row, Earlier),
    row(Row, [head(lit('$external'(Other, _))), body(Body)]),
    unify_with_occurs_check(Other, Literal).
rival(_, Others, Literal, Conditions, Row) :-
    way(Others, Literal, Body, Row),
    convlist(differs_from(Literal), Body, Unequal),
    append(Body, Unequal, Conditions).

%   `a :- a` is no rule for a.

differs_from(Literal, lit(Other), cmp(\=, Literal, Other)) :-
    \+ Literal \= Other.

way(Rows, Literal, Conditions, Row) :-
    member(Row, Rows),
    row(Row, [head(Head), body(Body)]),
    head_occurrence(Head, lit(Own), Inner),
    unify_with_occurs_check(Own, Literal),
    append(Body, Inner, Conditions).

%   The predicates that are open, or would be if each external were free.

varying_keys(Facts, Declarations, Others, Keys) :-
    findall(Row,
            ( member(Source, Declarations), row(Source, [head(lit('$external'(Literal, _)))]),
              new_row(choice(Literal), [], Source, Row) ),
            Choices),
    append(Choices, Others, Rows),
    classify(Rows, fact_count(Facts), Infos, _),
    findall(Key, ( member(Info, Infos), info(Info, [key(Key), class(open)]) ), Keys).

new_row(Head, Body, Source, Row) :-
    row(Source, [statement(Statement), names(Names), where(Where)]),
    outer_variables([Head|Body], Variables),
    row(Row, [head(Head), body(Body), variables(Variables), statement(Statement), names(Names), where(Where)]),
    identify_row(Row).

rule_rows(Program, rule(Head, Conditions, Tests, Source)) -->
    possible_items(Conditions, Possible, Program, Source),
    { append(Possible, Tests, Body), new_row(Head, Body, Source, Row) },
    [Row].

possible_items([], [], _, _) --> [].
possible_items([Item|Items], Possible, Program, Source) -->
    (   { \+ varying_literal(Program, Item, _) }
    ->  { Possible = [Item|Rest] }
    ;   { Item = lit(Literal) }
    ->  { literal_copy(Literal, Copy), Possible = [lit(Copy)|Rest] },
        copy_rows(Literal, Program)
    ;   { Item = not(lit(Literal)), never_certain(Program, Literal) }
    ->  { Possible = Rest }
    ;   { varying_literal(Program, Item, Literal), row(Source, [where(Where)]),
          input_error(external_in_doubt(Literal), Where) }
    ),
    possible_items(Items, Rest, Program, Source).

varying_literal(program(_, _, _, Varying, _), Item, Literal) :-
    occurrence(Item, lit(Literal), _, _),
    literal_key(Literal, Key),
    memberchk(Key, Varying).

never_certain(program(Facts, _, Others, _, _), Literal) :-
    literal_key(Literal, Key),
    \+ fact_key(Facts, Key),
    \+ ( way(Others, Literal, _, Row), row(Row, [head(Head)]), Head \= choice(_) ).

copy_rows(Literal, Program) -->
    { literal_key(Literal, Key), Program = program(_, _, _, _, Copied) },
    (   { trie_insert(Copied, Key, true) }
    ->  { findall(Rule, copy_rule(Program, Key, Rule), Rules) },
        foldl(rule_rows(Program), Rules)
    ;   []
    ).

copy_rule(Program, Key, rule(lit(Copy), Conditions, Tests, Row)) :-
    key_literal(Key, Literal),
    literal_copy(Literal, Copy),
    Program = program(Facts, _, _, _, _),
    (   source_of(Program, Literal, Conditions, Row), Tests = []
    ;   fact_key(Facts, Key),
        once(source_of(Program, _, _, Row)), Conditions = [], Tests = [lit(Literal)]
    ).

source_of(program(_, Declarations, _, _, _), Literal, Conditions, Row) :-
    member(Row, Declarations),
    row(Row, [head(lit('$external'(Literal, _))), body(Conditions)]).
source_of(program(_, _, Others, _, _), Literal, Conditions, Row) :-
    way(Others, Literal, Body, Row),
    exclude(subsumes_term(hyp(_)), Body, Conditions).
