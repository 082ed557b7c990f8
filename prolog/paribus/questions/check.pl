:- module(paribus_check, [check/4]).
:- use_module(library(apply), [exclude/3, include/3]).
:- use_module(library(lists), [member/2]).
:- use_module(library(ordsets), [ord_intersection/3, ord_subtract/3, ord_union/3]).
:- use_module('../common/errors', [input_error/2]).
:- use_module('../common/records', [goal_expansion/2]).
:- use_module('../ground/ground',
              [ fix_domain/0, ground_program/5, literal_property/3, possible/3, view_property/2, with_view/5 ]).
:- use_module('../kb/clauses', [statement_row/4]).
:- use_module('../kb/expand', [substitute_constants/3]).
:- use_module('../kb/literals', [internal_literal/1]).
:- use_module('../kb/store', [store_constants/2]).
:- use_module('../semantics/default_logic/consequences', [consequences/3]).
:- use_module(check/faults, [part_fact/3, part_fault/5, settled_fault/4, unfounded_fault/3]).
:- use_module(shared/features, [session_options/3]).
:- use_module(shared/status, [program_status/3]).

/** <module> Model checking: do these formulas generate a model?

A *fact* here is a literal or '$formula'(Tree). The set is first closed over the facts that the
program mentions. It is a model if each part then accepts its share, and if those facts give back
all that the set says.
*/

%!  check(+KB, +Formulas, +Options, -Result) is det.
%
%   Result has the program's `status`, and the `answer` whether Formulas generate a model. A `no` comes with the
%   keys of a fault.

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
    (   view_property(View, domain(none))
    ->  true
    ;   ground_program(View, stable, all, _, _), fix_domain
    ).

stated_fact(View, Formula0, Fact) :-
    view_property(View, kb(KB)),
    store_constants(KB, Constants),
    substitute_constants(Constants, Formula0, Formula),
    statement_row(rule(Formula, []), [], nowhere, Row),
    row(Row, [head(Head), body(Body), variables(Variables)]),
    (   forall(member(Item, Body), Item = cmp(_, _, _)), head_fact(Head, Fact)
    ->  possible(View, Body, Variables)
    ;   input_error(not_classical(Formula0), nowhere)
    ).

head_fact(lit(Literal), Literal).
head_fact(fml(Tree), '$formula'(Tree)).
head_fact(or([]), '$formula'(false)).

fault(View, Stated, Options, Fault) :-
    ground_program(View, exact, all, Shown, Parts),
    exclude(internal_literal, Shown, Certain),
    findall(Atom, ( member(Part, Parts), part_fact(Part, _, Atom) ), Open0),
    sort(Open0, Open),
    (   consequences(Stated, Open, Set)
    ->  set_fault(View, Stated, Set, Certain, Open, Parts, Options, Fault)
    ;   Fault = _{cause: inconsistent, reason: message(set_inconsistent)}
    ).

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
    literal_property(View, Fact, settled).
