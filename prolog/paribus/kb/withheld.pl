:- module(paribus_kb_withheld, [first_without/4]).
:- use_module(library(lists), [member/2]).
:- use_module(contents, [assert_statement/5, erase_statement/2, log_change/2]).
:- use_module(facts, [assert_fact/4, fact/3, retract_fact/3]).
:- use_module(registry, [with_store/3]).

/** <module> Facts and rules that are taken out for one question

The counterpart of passing.pl. They are gone only while the question has the lock.
*/

:- meta_predicate first_without(+, +, +, 0).

%!  first_without(+KB, +Literals, +Changes, :Goal) is nondet.
%
%   Up to the first solution of Goal, KB is locked and lacks the facts Literals. Changes has Old-New for statements
%   that stand in for each other meanwhile, both as statement(Statement, Names, Where).

first_without(KB, Literals, Changes, Goal) :-
    Visit = visit(away),
    call_cleanup(( with_store(KB, Module, sig_atomic(withhold(Visit, Module, Literals, Changes))),
                   Goal,
                   sig_atomic(restore(Visit)) ),
                 restore(Visit)).

withhold(Visit, Module, Literals, Changes) :-
    mutex_lock(Module),
    findall(Literal-Place, ( member(Literal, Literals), fact(Module, Literal, Place) ), Facts),
    nb_setarg(1, Visit, withheld(Module, Facts, Changes)),
    forall(member(Literal-Place, Facts), retract_fact(Module, Literal, Place)),
    log_change(Module, passing(Literals)),
    forall(member(Old-New, Changes), exchange(Module, Old, New)).

restore(visit(away)) :- !.
restore(Visit) :-
    Visit = visit(withheld(Module, Facts, Changes)),
    nb_setarg(1, Visit, away),
    call_cleanup(put_back(Module, Facts, Changes), mutex_unlock(Module)).

put_back(Module, Facts, Changes) :-
    forall(member(Literal-Place, Facts), assert_fact(Module, Literal, Place, _)),
    findall(Literal, member(Literal-_, Facts), Literals),
    log_change(Module, passing(Literals)),
    forall(member(Old-New, Changes), exchange(Module, New, Old)).

exchange(Module, statement(Old, _, Where), statement(New, Names, _)) :-
    once(( Module:statement(Id, Origin, Stored, _, Where), Stored =@= Old )),
    erase_statement(Module, Id),
    assert_statement(Module, Origin, New, Names, Where),
    log_change(Module, rules).
