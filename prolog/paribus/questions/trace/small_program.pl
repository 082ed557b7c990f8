:- module(paribus_small_program,
          [ small_program/2
          ]).
:- use_module(library(apply), [exclude/3, foldl/5, maplist/2, maplist/3, partition/4]).
:- use_module(library(lists), [append/3, list_to_set/2, member/2]).
:- use_module(library(occurs), [sub_term/2]).
:- use_module(library(solution_sequences), [call_nth/2, distinct/2, limit/2]).
:- use_module('../../common/errors', [input_error/2, limit_error/2]).
:- use_module('../../kb/store', [literal_formula/2]).
:- use_module('../../kb/values', [evaluate/2, related/3]).
:- use_module('../translate/flat_program', [flat_program/5, program_sources/2]).
:- use_module('../translate/fresh', [name_supply/2]).

/** <module> The ground normal program that a trace runs on

Nothing is simplified: facts stay in bodies, and a rule without variables stays even if it
can never fire. A rule with variables has the instances whose positive body can be derived.
*/

most_rules(200).

%!  small_program(+KB, -Rules) is det.
%
%   Rules has rule(Number, Heads, Positive, Negative), with one head or none. As in the
%   paper's examples, the rules for the abducibles come last.

small_program(KB, Rules) :-
    program_sources(KB, All),
    exclude(is_idle, All, Sources),
    maplist(check_statement, Sources),
    partition(is_abducible, Sources, Abducibles, Others),
    append(Others, Abducibles, Ordered),
    name_supply(KB, Supply),
    flat_program(KB, Supply, Ordered, Program, Domain),
    findall(Rule, ( member(Source-Flat, Program), member(Rule-_, Flat), check_rule(Rule, Source) ), Schemas),
    instances(Schemas, Domain, [], Instances),
    heads(Instances, Derived),
    findall(rule([], [Atom, -Atom], []), ( member(-Atom, Derived), memberchk(Atom, Derived) ), Clashes),
    append(Instances, Clashes, Unnumbered),
    foldl(numbered, Unnumbered, Rules, 1, _).

is_idle(source(Statement, _, _)) :-
    memberchk(Statement, [show(_), project(_)]).
is_idle(source(external(_, _, Value), _, _)) :-
    Value == false.

is_abducible(source(abducible(_, _), _, _)).

check_statement(Source) :-
    Source = source(Statement, _, _),
    memberchk(Statement, [assume(_, _), weak(_, _, _, _), edge(_, _, _), external(_, _, _), setting(_)]),
    !,
    refuse(Source).
check_statement(_).

check_rule(rule(Head, Body), Source) :-
    (   ( Head == false ; literal_formula(_, Head) ),
        maplist(normal_item, Body)
    ->  true
    ;   refuse(Source)
    ).

normal_item(not(Formula)) :- !, literal_formula(_, Formula).
normal_item(Formula) :- ( Formula = cmp(_, _, _) ; Formula = domain(_) ; literal_formula(_, Formula) ), !.

refuse(source(Statement, Names, Where)) :-
    input_error(not_traceable(Statement, Names), Where).

numbered(rule(Heads, Positive, Negative), rule(Number, Heads, Positive, Negative), Number, Next) :-
    Next is Number + 1.

instances(Schemas, Domain, Derived0, Instances) :-
    most_rules(Most),
    Enough is Most + 1,
    findall(Instance,
            limit(Enough,
                  distinct(Instance, ( member(Schema, Schemas), instance(Schema, Domain, Derived0, Instance) ))),
            Found),
    heads(Found, Derived),
    (   ( length(Found, Enough) ; member(Atom, Derived), huge(Atom) )
    ->  limit_error(too_large_to_trace(Most), nowhere)
    ;   Derived == Derived0
    ->  Instances = Found
    ;   instances(Schemas, Domain, Derived, Instances)
    ).

heads(Instances, Atoms) :-
    findall(Atom, member(rule([Atom], _, _), Instances), All),
    sort(All, Atoms).

% A few rules can square a number or double a term at each step.
huge(Atom) :-
    call_nth(sub_term(Term, Atom), Count),
    ( Count > 1000 ; integer(Term), abs(Term) >> 1000 > 0 ),
    !.

instance(rule(Head, Body), Domain, Derived, rule(Heads, Positive, Negative)) :-
    known(Head-Body, Derived, Known),
    maplist(holds(Domain, Known), Body),
    findall(Literal, literal_formula(Literal, Head), Heads),
    findall(Literal, ( member(Formula, Body), literal_formula(Literal, Formula) ), Atoms),
    findall(Literal, ( member(not(Formula), Body), literal_formula(Literal, Formula) ), Negated),
    list_to_set(Atoms, Positive),
    list_to_set(Negated, Negative).

known(Rule, _, anything) :- ground(Rule), !.
known(_, Derived, Derived).

holds(_, _, not(_)) :- !.
holds(Domain, _, domain(Term)) :- !, member(Term, Domain).
holds(_, _, cmp(Op, A, B)) :- ground(A), !,
    evaluate(B, Right),
    evaluate(A, Left),
    related(Op, Left, Right).
holds(_, _, cmp(_, Pattern, B)) :- !,
    evaluate(B, Value),
    Pattern = Value.
holds(_, anything, _) :- !.
holds(_, Known, Formula) :-
    literal_formula(Literal, Formula),
    member(Literal, Known).
