:- module(paribus_question_directives, [question_items/5, setting_items/3, rewrites_items/1]).
:- use_module(library(apply), [foldl/4]).
:- use_module(library(lists), [member/2]).
:- use_module('../common/errors', [input_error/2]).
:- use_module('../kb/literals', [literal_formula/2]).
:- use_module('../kb/store', [store_rule/4]).
:- use_module('../syntax/signatures', [declared_signature/2]).
:- autoload(incremental, [incremental_items/5]).

/** <module> What clingo's directives make of the facts that come with a question */

:- multifile paribus_errors:wording//1.

paribus_errors:wording(passing_loop) -->
    ['#include <incmode> cannot hold for one question alone; put it in the program'].

%!  question_items(+KB, +Question, +Options, +Given, -Items) is det.
%
%   Items are what must hold while Question is asked with the items Given. `not a` or `-a` makes the external
%   `a` false, and an `#external` goes before those of KB. With `#include <incmode>`, Items have the steps.

question_items(KB, Question, Options, Given, Items) :-
    setting_items(KB, Given, Set),
    (   store_rule(KB, incremental, _, _)
    ->  extent(Question, Extent),
        incremental_items(KB, Extent, Options, Set, Items)
    ;   Items = Set
    ).

%!  setting_items(+KB, +Given, -Items) is det.
%
%   Items are Given, with the settings that they make for the externals of KB.

setting_items(KB, Given, Items) :-
    foldl(setting(KB), Given, Items, []).

%!  rewrites_items(+KB) is semidet.
%
%   Even plain facts may come to more than themselves in question_items/5.

rewrites_items(KB) :-
    (   store_rule(KB, incremental, _, _)
    ;   store_rule(KB, external(_, _, Value), _, _), Value \== false
    ),
    !.

extent(Question, sample) :- memberchk(Question, [lint, expectations]), !.
extent(_, whole).

setting(_, statement(incremental, _, Where)) -->
    { input_error(passing_loop, Where) }.
setting(_, statement(External, Names, Where)) -->
    { External = external(_, _, _) },
    !,
    [statement(setting(External), Names, Where)].
setting(KB, Item) -->
    [Item],
    (   { has_externals(KB) }
    ->  findall(statement(setting(external(Formula, [], false)), [], Where),
                ( denied(Item, Formula, Where), ground(Formula), declares(KB, Formula) ))
    ;   []
    ).

has_externals(KB) :-
    once(external(KB, _)).

external(KB, External) :-
    External = external(_, _, _),
    ( store_rule(KB, External, _, _) ; store_rule(KB, part(_, _, External), _, _) ).

declares(KB, Formula) :-
    once(declared_signature(external(Formula, [], false), Signature)),
    once(( external(KB, External), declared_signature(External, Signature) )).

denied(statement(rule(not(Formula), []), _, Where), Formula, Where) :- literal_formula(_, Formula).
denied(statement(rule(neg(atom(Atom)), []), _, Where), atom(Atom), Where).
denied(Item, atom(Atom), at(File, Line, 1)) :-
    ( Item = facts(File, Pairs) ; Item = values(File, Pairs) ),
    member(Line-(-Atom), Pairs).
