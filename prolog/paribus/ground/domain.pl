:- module(paribus_ground_domain,
          [ view_domain/2,
            domain_in_use/1,
            in_domain/2,
            domain_terms/2,
            statement_value/4
          ]).
:- use_module(library(apply), [maplist/2]).
:- use_module(library(lists), [member/2]).
:- use_module(expand, [statement_formula/2, substitute_constants/3, unpool/2]).
:- use_module(facts, [fact/3]).
:- use_module(limits, [range_member/4]).
:- use_module(literals, [literal_arguments/2]).
:- use_module(store, [store_constants/2, store_module/2, store_rule/4]).
:- use_module(values, [evaluable/1, evaluate/2]).
:- use_module(view, [view_cached/4, view_kb/2, view_spec/2]).

/** <module> The domain: the ground terms that occur as arguments in the program

It is gathered only for programs that have a variable which nothing binds.
*/

%!  view_domain(+View, -Trie) is det.

view_domain(View, Trie) :-
    view_cached(View, domain, gather(View), Trie).

%!  domain_in_use(+View) is semidet.

domain_in_use(View) :-
    View:cached(domain, _).

%!  in_domain(+Trie, ?Term) is nondet.
%
%   Binds each variable that the call has left in Term.

in_domain(Trie, Term) :-
    term_variables(Term, Variables),
    maplist(trie_gen(Trie), Variables).

%!  domain_terms(+View, -Terms) is det.

domain_terms(View, Terms) :-
    view_domain(View, Trie),
    findall(Term, trie_gen(Trie, Term), All),
    sort(All, Terms).

gather(View, Trie) :-
    trie_new(Trie),
    view_spec(View, spec(_, Met)),
    forall(member('$term'(Value), Met), add_value(Trie, Value)),
    view_kb(View, KB),
    store_module(KB, Facts),
    forall(( fact(Facts, Literal, _), literal_arguments(Literal, Arguments), member(Value, Arguments) ),
           add_value(Trie, Value)),
    forall(rule_value(KB, Value), add_value(Trie, Value)).

rule_value(KB, Value) :-
    store_rule(KB, Statement, _, Where),
    \+ memberchk(Statement, [query(_), expect(_, _), show(_)]),
    statement_value(KB, Statement, Where, Value).

%!  statement_value(+KB, +Statement, +Where, -Value) is nondet.
%
%   Value is a ground argument in a statement or a goal.

statement_value(KB, Statement0, Where, Value) :-
    store_constants(KB, Constants),
    substitute_constants(Constants, Statement0, Statement),
    statement_formula(Statement, atom(Pooled)),
    unpool(atom(Pooled), atom(Atom)),
    argument_value(Atom, Where, Value).

argument_value(Parent, Where, Value) :-
    compound(Parent),
    arg(_, Parent, Term),
    (   ground(Term)
    ->  (   Term = '$range'(A, B)
        ->  evaluate(A, Low), evaluate(B, High), range_member(Low, High, Value, Where)
        ;   evaluate(Term, Value)
        )
    ;   \+ evaluable(Term), argument_value(Term, Where, Value)
    ).

add_value(Trie, Value) :-
    (   trie_insert(Trie, Value), compound(Value), Value \= -_
    ->  forall(arg(_, Value, Argument), add_value(Trie, Argument))
    ;   true
    ).
