:- module(paribus_dense_program,
          [ split_program/3,
            forget_program/0,
            dense_clause/3,
            denial/2,
            goal_goals/5,
            loops_through_not/1,
            on_loop_through_not/1,
            on_odd_loop/1,
            ratios_as_numbers/2
          ]).
:- use_module(library(apply), [foldl/4, include/3, maplist/3, partition/4]).
:- use_module(library(lists), [append/3, member/2, select/3]).
:- use_module(library(occurs), [sub_term/2]).
:- use_module(library(terms), [mapsubterms/3]).
:- use_module('../../common/errors', [input_error/2]).
:- use_module('../../common/graph', [strong_components/3]).
:- use_module('../../common/variables', [covered/2, variables_among/3, variables_except/3]).
:- use_module('../../kb/expand', [lift//3, statement_formula/2]).
:- use_module('../../kb/literals', [literal_formula/2, literal_signature/2]).
:- use_module('../../kb/prolog/code', [own_predicate/2]).
:- use_module('../../kb/prolog/library', [library_needs/2]).
:- use_module('../../syntax/print', [formula_text/3]).
:- use_module('../../syntax/signatures', [formula_signature/2]).
:- use_module('../../syntax/tree', [needs_evaluation/1]).
:- use_module(messages, []).

/** <module> The part of a program whose answers can be open, as clauses

A predicate is *dense* if a rule for it has a variable that no literal of the body binds, or if it depends on such a
predicate. The others are the *background*. Nothing there depends on what is dense, so each model of the program is a
model of the background with dense literals on top. A body is a list of *goals*:

  | call(Literal, Proof)        | a dense literal. Proof becomes fact(Source), or the number of an answer |
  | given(Formula, Needs, Site) | the background decides it, once all terms of a list in Needs are ground |
  | compare(Comparison, Site)   | |
  | either(Left, Right, Taken)  | Taken becomes `left` or `right` |
  | none(Goals, Outer, Formula) | Goals have no solution. Outer are the variables that are not their own |
  | guess(Literal, Site)        | an instance of an abducible |
  | refuse(Message, Where)      | |

A *site* is site(Text, Where), for errors. A *source* is source(Statement, Names, Where).
*/

:- thread_local dense/1, dense_clause/3, denial/2, loopy/2, on_odd_loop/1.

%!  dense_clause(?Literal, -Goals, -Source) is nondet.
%!  denial(-Goals, -Source) is nondet.
%!  on_odd_loop(-Signature) is nondet.
%
%   The rules and facts for dense literals; the constraints that are not the background's; and the dense predicates that
%   depend on themselves through an odd number of `not`.

%!  split_program(+KB, +Sources, -Background) is det.
%
%   Keeps the dense part of Sources, the statements of KB, until forget_program/0. Background are the others.

split_program(KB, Sources, Background) :-
    forall(member(Source, Sources), require_supported(Source)),
    forall(( member(Source, Sources), leaves_open(Source) ), mark_dense(Source)),
    include(has_body, Sources, Rules),
    spread_density(Rules),
    partition(is_dense, Sources, Dense, Background),
    forall(member(Source, Dense), add_source(KB, Source)),
    find_loops.

%!  forget_program is det.
%
%   Drops what split_program/3 has kept.

forget_program :-
    retractall(dense(_)), retractall(dense_clause(_, _, _)), retractall(denial(_, _)),
    retractall(loopy(_, _)), retractall(on_odd_loop(_)).

%   These choose among the models of the whole program, which the background alone cannot do.

require_supported(source(Statement, _, Where)) :-
    (   unsupported(Statement, Words)
    ->  input_error(not_with_open_constraints(Words), Where)
    ;   true
    ).

unsupported(assume(_, _), '`#assume`').
unsupported(weak(_, _, _, _), 'a weak constraint').
unsupported(default(_, _, _), '`#default`').
unsupported(ask(_, _), '`#ask`').
unsupported(equality(_), '`#equality`').
unsupported(tabled(_, Modes), 'a table with modes') :- member(Mode, Modes), Mode \== index.
unsupported(rule(Head, Body), 'a modality') :- member(Modal, [k(_), m(_)]), statement_formula([Head|Body], Modal).
unsupported(Statement, Words) :-
    functor(Statement, Name, _),
    memberchk(Name, [external, edge]),
    format(atom(Words), '`#~w`', [Name]).

head_and_body(rule(Head, Body), Head, Body).
head_and_body(abducible(Head, Body), Head, Body).

has_body(source(Statement, _, _)) :-
    head_and_body(Statement, Head, Body),
    \+ ( Body == [], literal_formula(_, Head) ).

leaves_open(source(Statement, Names, _)) :-
    \+ ground(Statement),
    head_and_body(Statement, Head, Body),
    bound_variables(Body, [], Bound),
    (   literal_formula(_, Head), \+ covered(Head, Bound)
    ;   statement_formula([Head|Body], cmp(linear(_), A, B)), \+ covered(A-B, Bound)
    ;   member(not(Negated), Body), literal_formula(_, Negated), term_variables(Names, Named),
        variables_among(Negated, Named, Variables), \+ covered(Variables, Bound)
    ),
    !.

bound_variables(Body, Bound0, Bound) :-
    foldl(binds, Body, Bound0, Bound1),
    ( Bound1 == Bound0 -> Bound = Bound0 ; bound_variables(Body, Bound1, Bound) ).

binds(cmp(Op, A, B), Bound0, Bound) :-
    !,
    (   Op == (=), ( covered(A, Bound0) ; covered(B, Bound0) )
    ->  term_variables(Bound0-A-B, Bound)
    ;   Bound = Bound0
    ).
binds(Formula, Bound, Bound) :- ( Formula = not(_) ; Formula = prolog(cmp(_, _, _)) ), !.
binds(once(F), Bound0, Bound) :- !, binds(F, Bound0, Bound).
binds(and(F, G), Bound0, Bound) :- !, bound_variables([F, G], Bound0, Bound).
binds(or(F, G), Bound0, Bound) :-
    !,
    binds(F, Bound0, Left), binds(G, Bound0, Right),
    variables_among(Left, Right, Bound).
binds(Formula, Bound0, Bound) :-
    term_variables(Bound0-Formula, Bound).

mark_dense(source(Statement, _, _)) :-
    head_and_body(Statement, Head, _),
    forall(( formula_signature(Head, Signature), \+ dense(Signature) ), assertz(dense(Signature))).

spread_density(Rules) :-
    partition(uses_dense, Rules, Reached, Others),
    forall(member(Source, Reached), mark_dense(Source)),
    ( Reached == [] -> true ; spread_density(Others) ).

uses_dense(source(Statement, _, _)) :-
    head_and_body(Statement, Head, Body),
    mentions_dense([Head|Body]).

%   A built-in such as findall/3 has its goal as a term, so any name in there may be called.

mentions_dense(Formula) :-
    (   formula_signature(Formula, Signature)
    ;   statement_formula(Formula, prolog(atom(Goal))), \+ library_needs(Goal, _), sub_term(Term, Goal),
        callable(Term), functor(Term, Name, _), Signature = Name/_
    ),
    dense(Signature),
    !.

is_dense(Source) :- uses_dense(Source), !.
is_dense(Source) :- leaves_open(Source).

add_source(KB, Source) :-
    Source = source(Statement, Names, Where),
    Scope = scope(KB, Names, Where),
    head_and_body(Statement, Head, Body),
    (   is_denial(Statement)
    ->  phrase(conjuncts(Body, Scope, []), Goals),
        assertz(denial(Goals, Source))
    ;   plain_literal(head, Head, Literal, Equations)
    ->  append(Body, Equations, All),
        phrase(( conjuncts(All, Scope, Literal), guess(Statement, Literal, Scope) ), Goals),
        assertz(dense_clause(Literal, Goals, Source))
    ;   input_error(not_with_open_constraints('a head that is no single literal'), Where)
    ).

%   `p :- q, not p` can never give p, and only forbids that q holds without it.

is_denial(rule(false, _)).
is_denial(rule(Head, Body)) :- literal_formula(_, Head), member(Formula, Body), Formula == not(Head), !.

guess(rule(_, _), _, _) --> [].
guess(abducible(Head, _), Literal, Scope) --> { site(Head, Scope, Site) }, [guess(Literal, Site)].

plain_literal(Place, Formula, Literal, Equations) :-
    literal_formula(_, Formula),
    phrase(lift(Place, Formula, Lifted), Equations),
    literal_formula(Literal, Lifted),
    \+ needs_evaluation(Literal).

site(Formula, scope(_, Names, Where), site(Text, Where)) :-
    formula_text(Formula, Names, Text).

%!  goal_goals(+KB, +Formula, +Names, +Free, -Goals) is det.
%
%   Goals are a question's Formula, which asks for the variables of Free.

goal_goals(KB, Formula, Names, Free, Goals) :-
    phrase(goals(Formula, scope(KB, Names, nowhere), Free), Goals).

%   Outside has the rest of the rule.

conjuncts([], _, _) --> [].
conjuncts([Formula|Rest], Scope, Outside) -->
    goals(Formula, Scope, Outside-Rest),
    conjuncts(Rest, Scope, Outside-Formula).

goals(Formula, Scope, Outside) -->
    supported(Formula, Scope, Outside),
    !.
goals(Formula, Scope, _) -->
    { site(Formula, Scope, site(Text, Where)), format(atom(Words), '`~w`', [Text]) },
    [refuse(not_with_open_constraints(Words), Where)].

supported(true, _, _) --> [].
supported(false, _, _) --> [none([], [], true)].
supported(and(F, G), Scope, Outside) --> conjuncts([F, G], Scope, Outside).
supported(or(F, G), Scope, Outside) -->
    { phrase(goals(F, Scope, Outside), Left), phrase(goals(G, Scope, Outside), Right) },
    [either(Left, Right, _)].
supported(exists(_, F), Scope, Outside) --> goals(F, Scope, Outside).
supported(forall(Own, F), Scope, Outside) --> { counterexample(F, G) }, goals(not(exists(Own, G)), Scope, Outside).
supported(not(F), Scope, Outside) -->
    { outer_variables(F, Scope, Outside, Outer), phrase(goals(F, Scope, Outer), Goals) },
    [none(Goals, Outer, F)].
supported(cmp(Op, A, B), Scope, _) --> { site(cmp(Op, A, B), Scope, Site) }, [compare(cmp(Op, A, B), Site)].
supported(once(cmp(Op, A, B)), Scope, Outside) --> { Op = numeric(_) }, goals(cmp(Op, A, B), Scope, Outside).
supported(prolog(cmp(Op, A, B)), Scope, Outside) --> goals(cmp(Op, A, B), Scope, Outside).
supported(prolog(atom(Goal)), Scope, Outside) -->
    { collects(Goal, Collected), Scope = scope(KB, _, _), functor(Goal, Name, Arity), \+ own_predicate(KB, Name/Arity),
      term_variables(Outside, Known), variables_among(Collected, Known, []), \+ mentions_dense(prolog(atom(Goal))),
      site(atom(Goal), Scope, Site) },
    [given(prolog(atom(Goal)), [[]], Site)].
supported(prolog(atom(Goal)), Scope, Outside) -->
    (   { Scope = scope(KB, _, _), functor(Goal, Name, Arity), own_predicate(KB, Name/Arity) }
    ->  goals(atom(Goal), Scope, Outside)
    ;   { library_needs(Goal, Needs), site(atom(Goal), Scope, Site) },
        [given(prolog(atom(Goal)), Needs, Site)]
    ).
supported(aggregate(Function, Elements, Bounds), Scope, Outside) -->
    { Formula = aggregate(Function, Elements, Bounds), \+ mentions_dense(Formula),
      term_variables(Outside, Known), variables_among(Elements, Known, Inputs),
      ( Bounds = [bound(=, _)] -> Needs = Inputs ; Needs = [Bounds|Inputs] ),
      site(Formula, Scope, Site) },
    [given(Formula, [Needs], Site)].
supported(Formula, Scope, _) -->
    { plain_literal(body, Formula, Literal, Equations), literal_formula(Literal, Plain) },
    conjuncts(Equations, Scope, []),
    (   { mentions_dense(Plain) }
    ->  [call(Literal, _)]
    ;   { Scope = scope(_, _, Where) }, [given(Plain, [[]], site("", Where))]
    ).

%   These do not depend on the order of the goals if what they collect shares no variable with the others.

collects(findall(Template, Goal, _), Template-Goal).
collects(aggregate_all(Template, Goal, _), Template-Goal).

counterexample(implies(If, Then), and(If, not(Then))) :- !.
counterexample(Formula, not(Formula)).

%   A variable that occurs only in a negation is its own if it is anonymous or quantified, or if there is a built-in.

outer_variables(Formula, scope(_, Names, _), Outside, Outer) :-
    (   ( statement_formula(Formula, prolog(_)) ; statement_formula(Formula, cmp(linear(_), _, _)) )
    ->  term_variables(Outside, Known)
    ;   term_variables(Outside-Names, Known)
    ),
    variables_among(Formula, Known, Shared),
    findall(Formula-Own, quantified(Formula, Own), Pairs),
    maplist(own_copy(Formula), Pairs, Lists),
    term_variables(Lists, Quantified),
    variables_except(Shared, Quantified, Outer).

quantified(Formula, Own) :- member(Part, [exists(Own, _), forall(Own, _)]), statement_formula(Formula, Part).

own_copy(Formula, Formula-Own, Own).

%!  on_loop_through_not(+Literal) is semidet.
%!  loops_through_not(+Literal) is semidet.
%
%   The predicate of Literal lies on a loop through `not`. For the second it is enough to depend on one.

on_loop_through_not(Literal) :-
    literal_signature(Literal, Signature),
    once(loopy(Signature, on)).

loops_through_not(Literal) :-
    literal_signature(Literal, Signature),
    once(loopy(Signature, _)).

find_loops :-
    findall(edge(From, Depth, To),
            ( dense_clause(Head, Goals, _), literal_signature(Head, From), called(Goals, 0, Depth, Literal),
              literal_signature(Literal, To) ),
            All),
    sort(All, Edges),
    findall(From-To, member(edge(From, _, To), Edges), Links),
    components(Links, Components),
    forall(( member(Component, Components), loop_place(Component, Edges, Place), member(Signature, Component) ),
           assertz(loopy(Signature, Place))),
    findall((From-Before)-(To-After),
            ( member(edge(From, Depth, To), Edges), member(Before, [0, 1]), After is (Before + Depth) mod 2 ),
            Signed),
    components(Signed, Doubled),
    forall(( member(Component, Doubled), select(Signature-0, Component, Rest), memberchk(Signature-1, Rest) ),
           assertz(on_odd_loop(Signature))).

components(Links, Components) :-
    findall(Vertex, ( member(From-To, Links), ( Vertex = From ; Vertex = To ) ), All),
    sort(All, Vertices),
    strong_components(Vertices, Links, Components).

loop_place(Component, Edges, Place) :-
    member(Place, [on, above]),
    member(From, Component),
    member(edge(From, Depth, To), Edges),
    ( Place == on -> Depth > 0, memberchk(To, Component) ; loopy(To, _) ),
    !.

called(Goals, Depth0, Depth, Literal) :-
    member(Goal, Goals),
    (   Goal = call(Literal, _), Depth = Depth0
    ;   Goal = either(Left, Right, _), member(Side, [Left, Right]), called(Side, Depth0, Depth, Literal)
    ;   Goal = none(Inner, _, _), Depth1 is Depth0 + 1, called(Inner, Depth1, Depth, Literal)
    ).

%!  ratios_as_numbers(+Term0, -Term) is det.
%
%   Term has a number for each `1/2` of Term0, as s(CASP) reads it. `24/12/2020` stays as it is.

ratios_as_numbers(Term0, Term) :-
    mapsubterms(ratio, Term0, Term).

ratio(Term, Value) :-
    compound(Term),
    Term = Numerator/Denominator,
    (   integer(Numerator), integer(Denominator), Denominator =\= 0
    ->  Value is Numerator rdiv Denominator
    ;   Value = Term
    ).
