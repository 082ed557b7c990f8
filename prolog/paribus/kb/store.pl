:- module(paribus_store,
          [ store_destroy/1,
            store_statement/4,
            store_rule/4,
            store_fact/3,
            store_signature/2,
            store_derives/2,
            store_constants/2,
            store_file/2,
            store_has_prolog_file/1,
            store_row/2
          ]).
:- reexport(contents, [store_take_changes/2]).
:- reexport(literals, [literal_formula/2]).
:- reexport(passing, [first_with_facts/3, with_facts/3]).
:- reexport(registry, [store_create/1, store_exists/1, store_module/2, with_store/3]).
:- reexport(removal, [item_statements/2, store_remove/2]).
:- reexport(updates, [store_add/2, store_read/3, store_reload/2, store_set_constants/2]).
:- use_module(library(lists), [member/2]).
:- use_module('../syntax/read', [suffix_syntax/2]).
:- use_module(contents, [place_where/3]).
:- use_module(facts, [fact/3, fact_key/2]).
:- use_module(literals, [key_literal/2, literal_signature/2]).
:- use_module(registry, [unregister/2]).

/** <module> Knowledge bases: what was loaded and added

Other folders use a knowledge base through this module. It has the lookups, and passes on the rest:
registry.pl names and locks them, updates.pl and removal.pl change them, passing.pl does so for one
question, and contents.pl says what each holds.
*/

:- multifile destroyed/1.

%!  store_destroy(+KB) is det.
%
%   Frees KB, if it exists. Each clause of destroyed/1 is called on its module, so that other
%   folders can drop what they keep about it.

store_destroy(KB) :-
    unregister(KB, announce_destruction).

announce_destruction(Module) :-
    forall(destroyed(Module), true).

%!  store_statement(+KB, ?Statement, -Names, -Where) is nondet.
%
%   Statement is in KB. A plain fact comes as a rule with no body.

store_statement(KB, Statement, Names, Where) :-
    store_rule(KB, Statement, Names, Where).
store_statement(KB, rule(Formula, []), [], Where) :-
    store_fact(KB, Literal, Where),
    literal_formula(Literal, Found),
    Formula = Found.

%!  store_rule(+KB, ?Statement, -Names, -Where) is nondet.
%
%   Statement is in KB, and is not a plain fact.

store_rule(KB, Statement, Names, Where) :-
    store_module(KB, Module),
    Module:statement(_, _, Statement, Names, Where).

%!  store_fact(+KB, ?Literal, -Where) is nondet.
%
%   Literal is a plain fact of KB.

store_fact(KB, Literal, Where) :-
    store_module(KB, Module),
    fact(Module, Literal, Place),
    place_where(Module, Place, Where).

%!  store_signature(+KB, ?Signature) is nondet.
%
%   KB has a fact or a head with Signature, which is Name/Arity or -(Name/Arity).

store_signature(KB, Signature) :-
    store_module(KB, Module),
    (   ground(Signature)
    ->  once(has_signature(Module, Signature))
    ;   findall(Signature, has_signature(Module, Signature), All),
        sort(All, Signatures),
        member(Signature, Signatures)
    ).

has_signature(Module, Signature) :-
    Module:defines(Signature, _).
has_signature(Module, Signature) :-
    fact_key(Module, Key),
    key_literal(Key, Literal),
    literal_signature(Literal, Signature),
    once(fact(Module, Literal, _)).

%!  store_derives(+KB, +Signature) is semidet.
%
%   A statement of KB that is no plain fact has a head with Signature.

store_derives(KB, Signature) :-
    store_module(KB, Module),
    once(Module:defines(Signature, _)).

%!  store_constants(+KB, -Constants) is det.
%
%   The Name-Term pairs in force.

store_constants(KB, Constants) :-
    store_module(KB, Module),
    once(Module:constants(Constants)).

%!  store_file(+KB, -Path) is nondet.
%
%   KB has read the file with the absolute Path, perhaps through an `#include`. A Path may come twice.

store_file(KB, Path) :-
    store_module(KB, Module),
    ( Module:loaded(Path) ; Module:origin(_, _, Path) ),
    Path \== none.

%!  store_has_prolog_file(+KB) is semidet.
%
%   KB has read a file whose suffix says that it is in Prolog's syntax.

store_has_prolog_file(KB) :-
    store_file(KB, Path),
    suffix_syntax(Path, prolog),
    !.

%!  store_row(+KB, -Row) is nondet.
%
%   Row is a clause of a statement.

store_row(KB, Row) :-
    store_module(KB, Module),
    Module:row(_, Row).
