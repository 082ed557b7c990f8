:- module(paribus_check, [check/4]).
:- use_module(library(apply), [exclude/3, include/3, maplist/3, partition/4]).
:- use_module(library(lists), [append/2, append/3, member/2, same_length/2]).
:- use_module(library(ordsets), [ord_intersection/3, ord_subtract/3, ord_union/3]).
:- use_module(library(pairs), [pairs_keys_values/3]).
:- use_module('../common/errors', [input_error/2]).
:- use_module('../ground/access', [with_view/5]).
:- use_module('../kb/clauses', [statement_row/4]).
:- use_module('../ground/compile', [solve_items/3]).
:- use_module('../kb/core', [classical_literal/2]).
:- use_module('../kb/expand', [substitute_constants/3]).
:- use_module('../kb/literals', [complement/2, internal_literal/1]).
:- use_module('../ground/problem', [whole_program/4]).
:- use_module('../kb/store', [store_constants/2]).
:- use_module('../ground/view', [settled_literal/2, view_domain/2, view_kb/2]).
:- use_module('../ground/widening', [fix_domain/0]).
:- use_module('../search/prover', [entails/4, fact_tree/2, take_as_given/2, with_trees/4]).
:- use_module(display, [certain_literals/3]).
:- use_module(faults, [part_fault/5, settled_fault/4, unfounded_fault/3]).
:- use_module(features, [session_options/3]).
:- use_module(status, [program_status/3]).

/** <module> Model checking: do these formulas generate a model?

A *fact* here is a literal or '$formula'(Tree). The set is first closed over the facts that the
program mentions. It is a model if each part then accepts its share, and if those facts give back
all that the set says.
*/

%!  check(+KB, +Formulas, +Options, -Result) is det.

check(KB, Formulas, Options, Result) :-
    with_view(KB, main, Options, View,
              ( findall(Fact, ( member(Formula, Formulas), stated_fact(View, Formula, Fact) ), Facts),
                sort(Facts, Stated),
                program_status(View, Options, Status),
                domain_of_models(View),
                (   fault(View, Stated, Options, Fault)
                ->  put_dict(_{status: Status, answer: no}, Fault, Result)
                ;   Result = _{status: Status, answer: yes}
                ) )).

%   The set is judged over the domain that `models` would settle on.

domain_of_models(View) :-
    (   view_domain(View, none)
    ->  true
    ;   whole_program(View, stable, Grounding, _), certain_literals(Grounding, all, _), fix_domain
    ).

stated_fact(View, Formula0, Fact) :-
    view_kb(View, KB),
    store_constants(KB, Constants),
    substitute_constants(Constants, Formula0, Formula),
    statement_row(rule(Formula, []), [], nowhere, row(_, clause(Head, Body, Variables, _), _)),
    (   forall(member(Item, Body), Item = cmp(_, _, _)), head_fact(Head, Fact)
    ->  solve_items(View, Body, Variables)
    ;   input_error(not_classical(Formula0), nowhere)
    ).

head_fact(lit(Literal), Literal).
head_fact(fml(Tree), '$formula'(Tree)).
head_fact(or([]), '$formula'(false)).

fault(View, Stated, Options, Fault) :-
    whole_program(View, exact, Grounding, Parts),
    certain_literals(Grounding, all, Shown),
    exclude(internal_literal, Shown, Certain),
    findall(Atom, ( member(part(_, _, Table, _, _), Parts), arg(_, Table, Atom), is_fact(Atom) ), Open0),
    sort(Open0, Open),
    (   consequences(Stated, Open, Set)
    ->  set_fault(View, Stated, Set, Certain, Open, Parts, Options, Fault)
    ;   Fault = _{cause: inconsistent, reason: message(set_inconsistent)}
    ).

is_fact(Atom) :-
    ( Atom = '$formula'(_) -> true ; \+ internal_literal(Atom) ).

set_fault(View, _, Set, Certain, _, _, _, Fault) :-
    include(settled(View), Set, Claimed),
    settled_fault(View, Claimed, Certain, Fault).
set_fault(View, _, Set, _, _, Parts, Options, Fault) :-
    session_options(View, Options, SessionOptions),
    trie_new(Members),
    forall(member(Fact, Set), trie_insert(Members, Fact)),
    member(Part, Parts),
    part_fault(View, Members, Part, SessionOptions, Fault).
set_fault(_, Stated, Set, Certain, Open, _, _, Fault) :-
    ord_union(Certain, Open, Mentioned),
    ord_intersection(Set, Mentioned, Own),
    consequences(Own, Stated, Generated),
    ord_subtract(Stated, Generated, Unfounded),
    Unfounded \== [],
    unfounded_fault(Unfounded, Own, Fault).

settled(View, Fact) :-
    Fact \= '$formula'(_),
    settled_literal(View, Fact).

%   Entailed has what Premises entail among Candidates and the literals of their own atoms.
%   Fails if Premises are inconsistent.

consequences(Premises, Candidates, Entailed) :-
    partition(formula, Premises, Formulas, Literals),
    findall(Atom, member(-Atom, Literals), Denied),
    ord_intersection(Denied, Literals, []),
    include(formula, Candidates, Asked),
    findall(Signed,
            ( ( member('$formula'(Tree), Formulas) ; member('$formula'(Tree), Asked) ),
              classical_literal(Tree, Literal), ( Signed = Literal ; complement(Literal, Signed) ) ),
            Letters0),
    sort(Letters0, Letters),
    append(Asked, Letters, Questions),
    ord_intersection(Letters, Literals, Given0),
    append(Formulas, Given0, Given),
    maplist(maplist(fact_tree), [Given, Questions], Trees),
    append(Trees, All),
    with_trees(All, Labels, Prover, entailed(Prover, Labels, Given, Questions, Found)),
    sort(Found, More),
    ord_union(Literals, More, Entailed).

formula('$formula'(_)).

entailed(Prover, Labels, Given, Questions, Found) :-
    same_length(Given, GivenLabels),
    append(GivenLabels, QuestionLabels, Labels),
    take_as_given(Prover, GivenLabels),
    \+ entails(Prover, [], false, _),
    pairs_keys_values(Pairs, Questions, QuestionLabels),
    findall(Fact, ( member(Fact-Label, Pairs), entails(Prover, [], Label, _) ), Found).
