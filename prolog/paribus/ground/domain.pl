:- module(paribus_ground_domain,
          [ in_domain/3,
            domain_terms/2,
            domain_has/2,
            domain_needed/0,
            statement_value/4
          ]).
:- use_module(library(apply), [maplist/2]).
:- use_module(library(lists), [member/2]).
:- use_module(library(occurs), [sub_term/2, sub_var/2]).
:- use_module('../common/records', [goal_expansion/2]).
:- use_module('../kb/core', [occurrence/4]).
:- use_module('../kb/expand', [statement_formula/2, substitute_constants/3, unpool/2]).
:- use_module('../kb/facts', [fact/3]).
:- use_module('../kb/literals', [literal_arguments/2]).
:- use_module('../kb/prolog/linking', [called_atom/3]).
:- use_module('../kb/registry', [store_module/2]).
:- use_module('../kb/store', [store_constants/2, store_rule/4]).
:- use_module('../kb/values', [evaluable/1, evaluate/3, whole_ends/4]).
:- use_module('../syntax/asks', [type_marker/2]).
:- use_module(limits, [range_member/4]).
:- use_module(notices, [note_warning/3]).
:- use_module(view, [view_add/2, view_cached/4, view_domain/2, view_entry/2, view_kb/2, view_row/2]).

/** <module> The domain: what a variable that no body binds ranges over

Most questions never need it, and their answers are the same over any domain. They are put to a
view whose domain is `none`. Any other view has domain(Named, Given): the terms of the program and
Named are *written*, and Given are those that a proof computed. Subterms count too.
*/

%!  domain_needed is det.
%
%   Throws: the question must be put again, to a view that has a domain.

domain_needed :-
    throw(paribus_domain_needed).

%!  in_domain(+View, +Where, ?Term) is nondet.
%
%   Term is what the call has left of a variable of the statement at Where. A pattern such as f(Y)
%   also takes each written term for Y, and so may be given a term outside the domain.

in_domain(_, _, Term) :-
    ground(Term),
    !.
in_domain(View, _, _) :-
    view_domain(View, none),
    !,
    domain_needed.
in_domain(View, Where, Term) :-
    view_cached(View, feature(unbound(Where)), unbound_name(View, Where), Found),
    forall(Found = name(Name), note_warning(domain, ranges_over_domain(Name), Where)),
    members(View, Members),
    (   view_entry(View, domain_term(Term, _))
    ;   nonvar(Term),
        term_variables(Term, Variables),
        maplist(written(View), Variables),
        \+ trie_lookup(Members, Term, _)
    ).

%   The variable to name in the warning. The closed-world rule is meant to range.

unbound_name(View, Where, Found) :-
    (   row(Row, [head(Head), body(Body), statement(Statement), names(Names), where(Where)]),
        view_row(View, Row), Head \== clash
    ->  (   closed_world(Statement) -> Found = none
        ;   member(Name=Variable, Names), var(Variable), \+ bound_in(Body, Variable) -> Found = name(Name)
        ;   Found = name('_')
        )
    ;   Found = name('_')
    ).

closed_world(assume(_, Statement)) :-
    closed_world(Statement).
closed_world(rule(Head, [not(Other)])) :-
    ( Head == neg(Other) ; Other == neg(Head) ),
    !.

bound_in(Body, Variable) :-
    occurrence(some([], Body), lit(Literal), Path, _),
    \+ memberchk(not, Path),
    sub_var(Variable, Literal).

written(View, Term) :-
    view_entry(View, domain_term(Term, written)).

%!  domain_has(+View, +Term) is semidet.
%
%   Term is in the domain of View.

domain_has(View, Term) :-
    members(View, Members),
    trie_lookup(Members, Term, _).

%!  domain_terms(+View, -Terms) is det.
%
%   The domain as an ordered set. If View has none, the terms of the program.

domain_terms(View, Terms) :-
    trie_new(Members),
    gather(View, Members),
    findall(Term, trie_gen(Members, Term, _), All),
    sort(All, Terms).

members(View, Members) :-
    view_cached(View, domain, list_members(View), Members).

%   In standard order, so that a proof does not depend on where a term was written.

list_members(View, Members) :-
    trie_new(Members),
    gather(View, Members),
    findall(domain_term(Term, Kind), trie_gen(Members, Term, Kind), All),
    sort(All, Sorted),
    forall(member(Fact, Sorted), view_add(View, Fact)).

gather(View, Members) :-
    view_kb(View, KB),
    view_domain(View, Domain),
    added_terms(Domain, Named, Given),
    forall(( program_value(KB, Value) ; member(Value, Named) ), add_value(Members, written, Value)),
    forall(member(Value, Given), add_value(Members, given, Value)).

added_terms(none, [], []).
added_terms(domain(Named, Given), Named, Given).

program_value(KB, Value) :-
    store_module(KB, Facts),
    fact(Facts, Literal, _),
    literal_arguments(Literal, Arguments),
    member(Value, Arguments).
program_value(KB, Value) :-
    store_rule(KB, Statement, _, Where),
    \+ memberchk(Statement, [query(_), expect(_, _), expect(_, _, _), show(_)]),
    statement_value(KB, Statement, Where, Value).

%!  statement_value(+KB, +Statement, +Where, -Value) is nondet.
%
%   Value is a ground argument in a statement or a goal.

statement_value(KB, Statement0, Where, Value) :-
    store_constants(KB, Constants),
    substitute_constants(Constants, Statement0, Statement),
    statement_formula(Statement, atom(Pooled)),
    unpool(atom(Pooled), atom(Written)),
    called_atom(KB, Written, Atom),
    argument_value(Atom, Where, Value),
    \+ ( Statement = ask(_, _), has_type_marker(Value) ).

%   The `#decimal` of an `#ask` is no term.

has_type_marker(Value) :-
    sub_term(Part, Value),
    type_marker(_, Part).

argument_value(Parent, Where, Value) :-
    compound(Parent),
    arg(_, Parent, Term),
    (   ground(Term)
    ->  (   Term = '$range'(A, B)
        ->  evaluate(A, Where, From), evaluate(B, Where, To), whole_ends(From, To, Low, High),
            range_member(Low, High, Value, Where)
        ;   evaluate(Term, Where, Value)
        )
    ;   \+ evaluable(Term), argument_value(Term, Where, Value)
    ).

add_value(Members, Kind, Value) :-
    (   trie_lookup(Members, Value, _)
    ->  true
    ;   trie_insert(Members, Value, Kind),
        forall(( compound(Value), Value \= -_, arg(_, Value, Argument) ), add_value(Members, Kind, Argument))
    ).
