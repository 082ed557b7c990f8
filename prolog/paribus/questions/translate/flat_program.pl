:- module(paribus_flat_program,
          [ program_sources/2,
            flat_program/5,
            refuse/2
          ]).
:- use_module(library(apply), [maplist/2, maplist/3]).
:- use_module(library(lists), [member/2]).
:- use_module(library(pairs), [map_list_to_pairs/3, pairs_values/2]).
:- use_module('../../common/errors', [input_error/2]).
:- use_module('../../common/records', [goal_expansion/2]).
:- use_module('../../ground/ground', [view_property/2, with_view/5]).
:- use_module('../../kb/clauses', [statement_row/4]).
:- use_module('../../kb/comparisons', [portable_comparisons/2]).
:- use_module('../../kb/expand', [statement_formula/2, substitute_constants/3]).
:- use_module('../../kb/store', [store_constants/2, store_statement/4]).
:- use_module(flatten, [flat_rules//3]).
:- use_module(hypotheses, [named_statement/5]).
:- use_module(messages, []).
:- use_module(open_calls, [call_beyond_domain/4]).
:- use_module('../../kb/prolog/linking', [portable_statement/4]).

/** <module> A knowledge base as flat rules

A *source* is source(Statement, Names, Where), a statement as the user wrote it.
*/

%!  program_sources(+KB, -Sources) is det.
%
%   The facts are put back among the rules, by file and line.

program_sources(KB, Sources) :-
    findall(source(Statement, Names, Where),
            ( store_statement(KB, Written, Names, Where), portable_statement(KB, Written, Where, Plain),
              portable_comparisons(Plain, Statement) ),
            Stored),
    map_list_to_pairs(file_and_line, Stored, Pairs),
    keysort(Pairs, Sorted),
    pairs_values(Sorted, Sources).

file_and_line(source(setting(_), _, _), 0-0) :- !.          % the first declaration of an external counts
file_and_line(source(_, _, Where), File-Line) :-
    compound(Where),
    !,
    arg(1, Where, File),
    arg(2, Where, Line).
file_and_line(source(_, _, Where), Where-0).

%!  refuse(+Reason, +Source) is det.
%
%   Throws the error that Source cannot be translated, at its place.

refuse(Reason, source(Statement, Names, Where)) :-
    input_error(untranslatable(Reason, Statement, Names), Where).

%!  flat_program(+KB, +Supply, +Sources, -Program, -Domain) is det.
%
%   Program has Source-Rules for each source, where Rules has Rule-Names pairs. Domain has
%   the values for domain(X), or is `unused`.

flat_program(KB, Supply, Sources, Program, Domain) :-
    store_constants(KB, Constants),
    maplist(source_rules(Supply, Constants), Sources, Program),
    (   member(_-Rules, Program),
        member(Rule-_, Rules),
        statement_formula(Rule, domain(_))
    ->  with_view(KB, main, [], View, view_property(View, terms(Domain))),
        check_calls(Program, Domain)
    ;   Domain = unused
    ).

% Most of a large program is facts, and these are flat already.
source_rules(_, [], Source, Source-[Fact-[]]) :-
    Source = source(Fact, _, _),
    ( Fact = rule(atom(Atom), []) ; Fact = rule(neg(atom(Atom)), []) ),
    Atom =.. [Name|Arguments],
    Name \== '$pool',
    maplist(atomic, Arguments),
    !.
source_rules(_, _, Source, _) :-
    Source = source(equality(_), _, _),
    !,
    refuse(modality, Source).
source_rules(Supply, Constants, Source, Source-Rules) :-
    Source = source(Written, Names, Where),
    substitute_constants(Constants, Written, Statement),
    catch(findall(Rule, statement_rule(Supply, Statement, Names, Where, Rule), Rules),
          inexpressible(Reason),
          refuse(Reason, Source)).

statement_rule(Supply, Statement, Names0, Where, Rule-Names) :-
    named_statement(Supply, Statement, Names0, Named, Names1),
    statement_row(Named, Names1, Where, Row),
    row(Row, [head(Head), body(Body), names(Names)]),
    once(phrase(flat_rules(Supply, Head, Body), Rules)),
    member(Rule, Rules).

check_calls(Program, Domain) :-
    findall(Source-Rule, ( member(Source-Rules, Program), member(Rule-_, Rules) ), Keyed),
    (   call_beyond_domain(Keyed, Domain, Source, Signature)
    ->  refuse(call_beyond_domain(Signature), Source)
    ;   true
    ).
