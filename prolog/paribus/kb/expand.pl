:- module(paribus_kb_expand,
          [ map_formula//4,
            formula_part/2,
            statement_formula/2,
            substitute_constants/3,
            substitute_in_term/3,
            unpool/2,
            lift//3,
            scope_variables/2,
            mark_anonymous/3
          ]).
:- use_module(library(apply), [foldl/5, maplist/3]).
:- use_module(library(lists), [member/2]).
:- use_module(library(occurs), [sub_term/2]).
:- use_module(library(terms), [mapargs/3]).
:- use_module('../common/variables', [variables_among/3, variables_except/3]).
:- use_module(values, [evaluable/1]).

/** <module> Rewriting syntax trees: constants, pools, arithmetic and scopes

A *scope* is a statement, a quantified formula, a conditional literal or an aggregate's
element. Pools multiply the innermost scope that holds them, and arithmetic and intervals
move out of atoms into equations in that scope, as in clingo.

Statements are treated as formulas here: a list is the conjunction of its members.
*/

:- meta_predicate map_formula(4, 4, +, -, ?, ?).

%   shape(?Formula, ?Kinds): what each argument of a node is: a formula (f), a list of
%   formulas (fs), a term (t), an atom (a), or something to leave alone (x).

shape(atom(_), [a]).
shape(cmp(_, _, _), [x, t, t]).
shape(neg(_), [f]).
shape(not(_), [f]).
shape(k(_), [f]).
shape(m(_), [f]).
shape(prolog(_), [f]).
shape(once(_), [f]).
shape(conj(_, _), [f, f]).
shape(disj(_, _), [f, f]).
shape(impl(_, _), [f, f]).
shape(equiv(_, _), [f, f]).
shape(and(_, _), [f, f]).
shape(or(_, _), [f, f]).
shape(implies(_, _), [f, f]).
shape(iff(_, _), [f, f]).
shape(exists(_, _), [x, f]).
shape(forall(_, _), [x, f]).
shape(projection(_, _), [x, f]).
shape(cond(_, _), [f, fs]).
shape(aggregate(_, _, _), [x, fs, fs]).
shape(head_aggregate(_, _, _), [x, fs, fs]).
shape(set(_, _), [fs, fs]).
shape(element(_, _), [t, fs]).
shape(element(_, _, _), [t, f, fs]).
shape(bound(_, _), [x, t]).
shape(rule(_, _), [f, fs]).
shape(default(_, _, _), [f, fs, fs]).
shape(assume(_, _), [x, f]).
shape(abducible(_, _), [f, fs]).
shape(ask(_, _), [f, fs]).
shape(weak(_, _, _, _), [t, t, t, fs]).
shape(show(_), [f]).
shape(term(_, _), [t, fs]).
shape(external(_, _, _), [f, fs, t]).
shape(setting(_), [f]).
shape(edge(_, _, _), [t, t, fs]).
shape(project(_), [f]).
shape(literal(_, _), [f, fs]).
shape(query(_), [f]).
shape(expect(_, _), [x, f]).
shape(expect(_, _, _), [x, f, fs]).

%!  map_formula(:OnFormula, :OnTerm, +Formula0, -Formula)// is nondet.
%
%   Rewrites the direct parts of a node. OnTerm sees each argument of an atom.

map_formula(OnFormula, OnTerm, Formula0, Formula) -->
    (   { is_list(Formula0) }
    ->  foldl(OnFormula, Formula0, Formula)
    ;   { shape(Formula0, Kinds) }
    ->  { Formula0 =.. [Name|Parts0] },
        map_parts(Kinds, Parts0, Parts, OnFormula, OnTerm),
        { Formula =.. [Name|Parts] }
    ;   { Formula = Formula0 }
    ).

map_parts([], [], [], _, _) --> [].
map_parts([Kind|Kinds], [Part0|Parts0], [Part|Parts], OnFormula, OnTerm) -->
    map_part(Kind, Part0, Part, OnFormula, OnTerm),
    map_parts(Kinds, Parts0, Parts, OnFormula, OnTerm).

map_part(x, Part, Part, _, _) --> [].
map_part(f, Part0, Part, OnFormula, _) --> call(OnFormula, Part0, Part).
map_part(fs, Parts0, Parts, OnFormula, _) --> foldl(OnFormula, Parts0, Parts).
map_part(t, Term0, Term, _, OnTerm) --> call(OnTerm, Term0, Term).
map_part(a, Atom0, Atom, _, OnTerm) -->
    (   { Atom0 = '$pool'(Atoms0) }
    ->  foldl(map_atom(OnTerm), Atoms0, Atoms), { Atom = '$pool'(Atoms) }
    ;   map_atom(OnTerm, Atom0, Atom)
    ).

map_atom(OnTerm, Atom0, Atom) -->
    { Atom0 =.. [Name|Terms0] },
    foldl(OnTerm, Terms0, Terms),
    { Atom =.. [Name|Terms] }.

same(Term, Term) --> [].

%!  formula_part(+Formula, -Part) is nondet.
%
%   Part is a direct subformula.

formula_part(Formula, Part) :-
    phrase(map_formula(collect, same, Formula, _), Parts),
    member(Part, Parts).

collect(Part, Part) --> [Part].

%!  statement_formula(+Statement, ?Formula) is nondet.
%
%   Formula is Statement or occurs in it, at any depth.

statement_formula(Formula, Formula).
statement_formula(Statement, Formula) :-
    formula_part(Statement, Part),
    statement_formula(Part, Formula).

%!  substitute_constants(+Constants, +Formula0, -Formula) is det.
%
%   Constants is a list of Name-Value. Names of predicates stay as they are.

substitute_constants([], Formula, Formula) :- !.
substitute_constants(Constants, Formula0, Formula) :-
    substitute(Constants, Formula0, Formula, [], _).

substitute(Constants, Formula0, Formula) -->
    map_formula(substitute(Constants), substitute_term(Constants), Formula0, Formula).

substitute_term(Constants, Term0, Term) -->
    { substitute_in_term(Constants, Term0, Term) }.

%!  substitute_in_term(+Constants, +Term0, -Term) is det.
%
%   Term is Term0 with the value of each of Constants in place of its name.

substitute_in_term(Constants, Term0, Term) :-
    (   atom(Term0), memberchk(Term0-Value, Constants)
    ->  Term = Value
    ;   \+ compound(Term0)
    ->  Term = Term0
    ;   Term0 = -Name, atom(Name), memberchk(Name-Value, Constants)
    ->  Term = '$op'(-, Value)
    ;   compound_name_arguments(Term0, '$op', [Op|Operands0])
    ->  maplist(substitute_in_term(Constants), Operands0, Operands),
        Term =.. ['$op', Op|Operands]
    ;   mapargs(substitute_in_term(Constants), Term0, Term)
    ).

inner_scope(exists(_, _)).
inner_scope(forall(_, _)).
inner_scope(cond(_, _)).
inner_scope(element(_, _)).
inner_scope(element(_, _, _)).

%!  unpool(+Formula0, -Formula) is multi.
%
%   One choice from each pool outside the inner scopes of Formula0.

unpool(Formula0, Formula) :-
    (   sub_term(Pool, Formula0), compound(Pool), Pool = '$pool'(_)
    ->  map_formula(unpool_part, unpool_term, Formula0, Formula1, [], _),
        choose_atom(Formula1, Formula)
    ;   Formula = Formula0
    ).

unpool_part(Formula, Formula) --> { inner_scope(Formula) }, !.
unpool_part(Formula0, Formula) --> { unpool(Formula0, Formula) }.

choose_atom(Formula0, Formula) :-
    (   Formula0 = atom('$pool'(Atoms))
    ->  member(Atom, Atoms), Formula = atom(Atom)
    ;   Formula = Formula0
    ).

unpool_term(Term0, Term) -->
    (   { \+ compound(Term0) }
    ->  { Term = Term0 }
    ;   { Term0 = '$pool'(Terms) }
    ->  { member(Term1, Terms) }, unpool_term(Term1, Term)
    ;   map_arguments(unpool_term, Term0, Term)
    ).

:- meta_predicate map_arguments(4, +, -, ?, ?).

map_arguments(OnTerm, Term0, Term) -->
    { compound_name_arguments(Term0, Name, Arguments0) },
    foldl(OnTerm, Arguments0, Arguments),
    { compound_name_arguments(Term, Name, Arguments) }.

%!  lift(+Place, +Formula0, -Formula)// is det.
%
%   Replaces the arithmetic in atoms, and all intervals, by new variables, and emits their
%   equations. Place is `head` or `body`: in a body, each side of a `|` keeps its own.

lift(Place, Formula0, Formula) -->
    (   { Formula0 = cmp(Op, A0, B0) }
    ->  lift_operand(A0, A), lift_operand(B0, B), { Formula = cmp(Op, A, B) }
    ;   { Formula0 = rule(Head0, Body0) }
    ->  lift_part(head, Head0, Head), lift(body, Body0, Body), { Formula = rule(Head, Body) }
    ;   { Formula0 = implies(If0, Then0) }
    ->  lift_part(body, If0, If), lift_part(Place, Then0, Then), { Formula = implies(If, Then) }
    ;   map_formula(lift_part(Place), lift_term, Formula0, Formula)
    ).

lift_part(Place, Formula0, Formula) -->
    (   { inner_scope(Formula0) ; Place == body, Formula0 = or(_, _) }
    ->  { Formula = Formula0 }
    ;   lift(Place, Formula0, Formula)
    ).

lift_term(Term0, Term) -->
    (   { \+ compound(Term0) }
    ->  { Term = Term0 }
    ;   { evaluable(Term0) }
    ->  map_arguments(lift_operand, Term0, Expression), [cmp(=, Term, Expression)]
    ;   map_arguments(lift_term, Term0, Term)
    ).

lift_operand(Term0, Term) -->
    (   { compound(Term0), compound_name_arity(Term0, '$op', _) }
    ->  map_arguments(lift_operand, Term0, Term)
    ;   lift_term(Term0, Term)
    ).

%!  scope_variables(+Formula, -Variables) is det.
%
%   The variables that belong to the scope of Formula or to one around it.

scope_variables(Formula, Variables) :-
    phrase(map_formula(own_terms, collect, Formula, _), Terms),
    term_variables(Terms, Variables).

own_terms(Formula, Formula) -->
    (   { Formula = exists(Bound, Inner) ; Formula = forall(Bound, Inner) ; Formula = projection(Bound, Inner) }
    ->  { scope_variables([Inner], All), variables_except(All, Bound, Free) }, [Free]
    ;   { inner_scope(Formula) }
    ->  []
    ;   map_formula(own_terms, collect, Formula, _)
    ).

%!  mark_anonymous(+Anonymous, +Formula0, -Formula) is det.
%
%   Quantifies each of the variables Anonymous under the nearest `not` above it. The quantifier
%   projection/2 is an exists/2 that is no scope for pools and arithmetic: they stay outside the `not`.

mark_anonymous([], Formula, Formula) :- !.
mark_anonymous(Anonymous, Formula0, Formula) :-
    mark(Anonymous, Formula0, Formula, [], _).

mark(Anonymous, Formula0, Formula) -->
    map_formula(mark(Anonymous), same, Formula0, Formula1),
    {   Formula1 = not(Inner),
        Inner \= cmp(\=, _, _),              % `not X != f(_)` is an equation
        scope_variables([Inner], Variables),
        variables_among(Variables, Anonymous, [First|Rest])
    ->  quantify([First|Rest], Inner, Quantified), Formula = not(Quantified)
    ;   Formula = Formula1
    }.

quantify(Variables, Formula, Quantified) :-
    (   sub_term(Term, Formula), evaluable(Term), variables_among(Term, Variables, [_|_])
    ->  Quantified = exists(Variables, Formula)
    ;   Quantified = projection(Variables, Formula)
    ).
