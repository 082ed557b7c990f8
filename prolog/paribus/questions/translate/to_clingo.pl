:- module(paribus_to_clingo,
          [ clingo_lines//2
          ]).
:- use_module(library(apply), [foldl/4, maplist/3]).
:- use_module(library(lists), [member/2]).
:- use_module(library(ordsets), [ord_memberchk/2]).
:- use_module('../../common/lists', [list//1]).
:- use_module('../../kb/expand', [formula_part/2, map_formula//4]).
:- use_module('../../kb/literals', [literal_formula/2]).
:- use_module('../../syntax/signatures', [declared_signature/2]).
:- use_module('../../syntax/tree', [signature_formula/2]).
:- use_module(clingo_terms, [clingo_name/1, clingo_names/3, clingo_term/2]).
:- use_module(flat_program, [flat_program/5, program_sources/2, refuse/2]).
:- use_module(fresh, [fresh_name/4, name_supply/2]).

/** <module> A knowledge base as a program for clingo

The target is clingo(Supply), or general(Supply), which also replaces classical negation by
new predicates and constraints, as in section 5.1 of Inoue's paper.
*/

%!  clingo_lines(+KB, +Kind)// is det.
%
%   The lines are statement(Statement, Names) and comment(Message). Kind is `clingo` or `general`.

clingo_lines(KB, Kind) -->
    { name_supply(KB, Supply),
      Target =.. [Kind, Supply],
      program_sources(KB, Sources),
      flat_program(KB, Supply, Sources, Program, Domain)
    },
    preface(Sources),
    foldl(source_lines(Target), Program),
    domain_lines(Domain, Target),
    consistency_lines(Target, Program).

preface(Sources) --> { memberchk(source(assume(_, _), _, _), Sources) }, !, [comment(answer_sets_of_k_star)].
preface(_) --> [].

caption(Statement, Names) -->
    { memberchk(Statement, [assume(_, _), abducible(_, _)]) },
    !,
    [comment(stands_for(Statement, Names))].
caption(_, _) --> [].

source_lines(Target, Source-Rules) -->
    { Source = source(Statement, Names, _) },
    caption(Statement, Names),
    { catch(phrase(( directive(Statement, Target), foldl(rule_line(Target), Rules) ), Lines),
            inexpressible(Reason),
            refuse(Reason, Source))
    },
    list(Lines).

directive(show(nothing), _) --> !, [statement(show(nothing), [])].
directive(show(signature(Written)), Target) --> !,
    { signature(Target, Written, Signature) },
    [statement(show(signature(Signature)), [])].
directive(project(signature(Written)), Target) --> !,
    { signature(Target, Written, Signature) },
    [statement(project(signature(Signature)), [])].
directive(defined(Written), Target) --> !,
    { signature(Target, Written, Signature) },
    [statement(defined(Signature), [])].
directive(input(Name, Columns, Table), Target) --> !,
    { declared_signature(input(Name, Columns, Table), Signature) },
    directive(defined(Signature), Target),
    ( { memberchk(column(_, boolean), Columns) } -> directive(defined(-(Signature)), Target) ; [] ).
directive(_, _) --> [].

signature(Target, -(Name/Arity), Signature) :-
    clingo_name(Name),
    (   Target = general(Supply)
    ->  negated_name(Supply, Name, Negated),
        Signature = Negated/Arity
    ;   Signature = -(Name/Arity)
    ).
signature(_, Name/Arity, Name/Arity) :-
    clingo_name(Name).

negated_name(Supply, Name, Negated) :-
    atom_concat(neg_, Name, Wanted),
    fresh_name(Supply, negation(Name), Wanted, Negated).

rule_line(Target, Rule-Given) -->
    { restored(Rule, Statement0),
      formula(Target, Statement0, Statement, [], _),
      clingo_names(Statement, Given, Names)
    },
    [statement(Statement, Names)].

restored(rule(atom('$show'(Term)), Body), show(term(Term, Body))) :- !.
restored(rule(atom('$cost'(Weight, Priority, Terms)), Body), weak(Weight, Priority, Terms, Body)) :- !.
restored(rule(atom('$edge'(From, To)), Body), edge(From, To, Body)) :- !.
restored(rule(atom('$external'(Literal, Value)), Body), external(Formula, Body, Value)) :-
    !,
    literal_formula(Literal, Formula).
restored(rule(atom('$project'(Literal)), Body), project(literal(Formula, Body))) :-
    !,
    literal_formula(Literal, Formula).
restored(Rule, Rule).

formula(Target, domain(Term0), atom(Atom)) --> !,
    { arg(1, Target, Supply),
      fresh_name(Supply, domain, dom, Name),
      clingo_term(Term0, Term),
      Atom =.. [Name, Term]
    }.
formula(general(Supply), neg(atom(Atom0)), atom(Atom)) --> !,
    { clingo_term(Atom0, Checked),
      Checked =.. [Name|Arguments],
      negated_name(Supply, Name, Negated),
      Atom =.. [Negated|Arguments]
    }.
formula(_, atom(Atom0), atom(Atom)) --> !,
    { clingo_term(Atom0, Atom) }.
formula(Target, element(Tuple0, Conditions0), element(Tuple, Conditions)) --> !,
    { maplist(clingo_term, Tuple0, Tuple) },
    formula(Target, Conditions0, Conditions).
formula(Target, weak(Weight0, Priority0, Terms0, Body0), weak(Weight, Priority, Terms, Body)) --> !,
    formula(Target, element([Weight0, Priority0|Terms0], Body0), element([Weight, Priority|Terms], Body)).
formula(Target, Formula0, Formula) -->
    map_formula(formula(Target), term, Formula0, Formula).

term(Term0, Term) --> { clingo_term(Term0, Term) }.

domain_lines(unused, _) --> !.
domain_lines(Domain, Target) -->
    [comment(the_domain)],
    foldl(domain_line(Target), Domain).

domain_line(Target, Term) -->
    { Fact = rule(domain(Term), []) },
    source_lines(Target, source(rule(atom(domain(Term)), []), [], nowhere)-[Fact-[]]).

consistency_lines(clingo(_), _) --> [].
consistency_lines(general(Supply), Program) -->
    { findall(Signature, program_signature(Program, Signature), All),
      sort(All, Signatures),
      findall(rule(false, [Atom, neg(Atom)])-[],
              ( member(-(Signature), Signatures),
                ord_memberchk(Signature, Signatures),
                signature_formula(Signature, Atom)
              ),
              Constraints)
    },
    constraint_lines(Constraints, general(Supply)).

constraint_lines([], _) --> !.
constraint_lines(Constraints, Target) -->
    [comment(no_complementary_pair)],
    foldl(rule_line(Target), Constraints).

program_signature(Program, Signature) :-
    member(_-Rules, Program),
    member(Rule-_, Rules),
    restored(Rule, Statement),
    literal_signature(Statement, Signature).

literal_signature(atom(Atom), Name/Arity) :- !,
    functor(Atom, Name, Arity).
literal_signature(neg(Formula), -(Signature)) :- !,
    literal_signature(Formula, Signature).
literal_signature(Formula, Signature) :-
    formula_part(Formula, Part),
    literal_signature(Part, Signature).
