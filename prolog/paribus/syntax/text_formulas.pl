:- module(paribus_text_formulas,
          [ formula//1,
            conjunction//1,
            disjuncts//1,
            head//1,
            body//1,
            goal//1,
            conditions//1,
            elements/3,
            connective/4
          ]).
:- use_module(library(lists), [member/2]).
:- use_module(places, [fault/2]).
:- use_module(text_terms,
              [ aggregate_function/1, atom_term//1, comparison_ahead/1, comparison_operator/1,
                expect//1, expected//1, peek//2, side//2, term//1, terms//1
              ]).
:- use_module(tree, [flipped/2, named_operation/1, right_nested/3]).
:- set_prolog_flag(optimise, true).

/** <module> The grammar of formulas, heads and bodies

The results are the raw formulas that well_formed.pl describes. The context is `body`
for what stands directly in a body or a condition, where clingo has a reading of its
own, and `free` elsewhere.
*/

:- meta_predicate elements(3, +, -).

%!  connective(?Token, ?Functor, ?Level, ?Kind) is nondet.
%
%   A higher level binds tighter, and `not` has level 4. All group to the right.

connective(=>, implies, 1, rule).
connective(<=>, iff, 1, rule).
connective('|', or, 2, rule).
connective(&, and, 3, rule).
connective(->, impl, 5, classical).
connective(<->, equiv, 5, classical).
connective(\/, disj, 6, classical).
connective(/\, conj, 7, classical).

%!  formula(-Formula)// is det.
%
%   Reads one formula, with any connectives.

formula(Formula) --> formula(free, 1, Formula).

%!  conjunction(-Formula)// is det.
%
%   Formulas with commas between them.

conjunction(Formula) -->
    formula(First),
    (   [','-_]
    ->  { Formula = and(First, Rest) },
        conjunction(Rest)
    ;   { Formula = First }
    ).

%!  disjuncts(-Formulas)// is det.
%
%   Reads formulas with `|` between them.

disjuncts([Formula|Formulas]) -->
    formula(free, 3, Formula),
    ( ['|'-_] -> disjuncts(Formulas) ; { Formulas = [] } ).

formula(Context, Level, Formula) -->
    unary(Context, Left),
    connectives(Context, Level, Left, Formula).

connectives(Context, Level, Left, Formula) -->
    [Token-Offset],
    { connective(Token, Functor, Own, Kind), Own >= Level },
    !,
    formula(Context, Own, Right),
    { Plain =.. [Functor, Left, Right],
      ( Kind == classical -> Joined = at(Offset, Plain) ; Joined = Plain )
    },
    connectives(Context, Level, Joined, Formula).
connectives(_, _, Formula, Formula) --> [].

unary(Context, Formula, Tokens0, Tokens) :-
    (   comparison_ahead(Tokens0)
    ->  peek(_, Offset, Tokens0, _),
        term(Left, Tokens0, Tokens1),
        compared(Context, Offset, Left, Formula, Tokens1, Tokens)
    ;   aggregate_ahead(Tokens0, _)
    ->  aggregate(Context, [], Formula, Tokens0, Tokens)
    ;   Tokens0 = [Kind-Offset|Tokens1],
        primary(Kind, Offset, Context, Found, Tokens1, Tokens)
    ->  Formula = Found
    ;   expected([formula], Tokens0, _)
    ).

primary(name(Name), Offset, Context, atom(Atom), Tokens0, Tokens) :-
    atom_term(Atom, [name(Name)-Offset|Tokens0], Tokens),
    check_atom(Name, Atom, Offset, Context, Tokens).
primary(not, _, Context, not(Formula)) --> formula(Context, 4, Formula).
primary(-, _, Context, neg(Formula)) --> unary(Context, Formula).
primary(neg, _, Context, neg(Formula)) --> unary(Context, Formula).
primary(group('(', Tokens), _, _, Formula) --> { enclosed(')', Formula, Tokens, _) }.
primary(hash(true), _, _, true) --> [].
primary(hash(false), _, _, false) --> [].
primary(hash(Quantifier), _, _, Formula) -->
    { memberchk(Quantifier, [exists, forall]) },
    variables(Variables),
    ( [group('(', Tokens)-_] -> { enclosed(')', Scope, Tokens, _) } ; expected([',', '(']) ),
    { Formula =.. [Quantifier, Variables, Scope] }.
primary(modal(Op), Offset, _, at(Offset, Formula)) -->
    [group('{', Written)-_],
    { tilde_as_not(Written, Tokens),
      enclosed('}', Scope, Tokens, _),
      Formula =.. [Op, Scope]
    }.
primary(&, Offset, Context, Formula) -->
    [name(Name)-_],
    (   { memberchk(Name, [k, m]) }
    ->  ( peek(group('{', _), _) -> primary(modal(Name), Offset, Context, Formula) ; expected(['{']) )
    ;   { fault(unsupported(theory_atom(Name)), Offset) }
    ).
primary(variable(Name, _), Offset, _, _) -->
    peek(Next, NextOffset),
    { Next == name(is)
    ->  fault(prolog_is, NextOffset)
    ;   Next \= group('(', _), \+ memberchk(Next, [',', '.', eof, :-, ;, '|', ')', '}']),
        \+ connective(Next, _, _, _)
    ->  fail
    ;   fault(capitalised_predicate(Name), Offset)
    }.
primary(!, Offset, _, _) --> { fault(unsupported(cut), Offset) }.

check_atom(Name, Atom, Offset, Context, Tokens) :-
    (   ( Name == '' ; Atom = -(_) ; Name == '[|]' )
    ->  fault(not_a_predicate(Atom), Offset)
    ;   Context == body,
        atom(Atom),
        Tokens = [(&)-Ampersand|Rest],
        comparison_ahead(Rest)
    ->  fault(ambiguous_ampersand(Name), Ampersand)
    ;   true
    ).

enclosed(Close, Formula) -->
    conjunction(Formula),
    ( [(;)-Offset] -> { fault(ambiguous_semicolon, Offset) } ; expect(Close) ).

variables([Var|Variables]) -->
    ( [Kind-_], { Kind = variable(_, Var) ; Kind = anonymous(Var) } -> [] ; expected([variable]) ),
    ( [','-_] -> variables(Variables) ; { Variables = [] } ).

% eclingo's spelling. Before a term that is compared, `~` stays bitwise.
tilde_as_not([], []).
tilde_as_not([Kind0-Offset|Tokens0], [Kind-Offset|Tokens]) :-
    (   Kind0 == (~),
        Tokens0 = [Next-_|_],
        memberchk(Next, [name(_), -, neg, ~]),
        \+ comparison_ahead(Tokens0)
    ->  Kind = not,
        tilde_as_not(Tokens0, Tokens)
    ;   Kind = Kind0,
        (   ( comparison_operator(Kind) ; comparison_ahead([Kind-Offset|Tokens0]) )
        ->  past_comparison(Tokens0, Tokens)
        ;   tilde_as_not(Tokens0, Tokens)
        )
    ).

past_comparison([], []).
past_comparison([Kind-Offset|Tokens0], [Kind-Offset|Tokens]) :-
    (   ( Kind == ',' ; connective(Kind, _, _, _) )
    ->  tilde_as_not(Tokens0, Tokens)
    ;   past_comparison(Tokens0, Tokens)
    ).

compared(Context, Offset, Left, Formula) -->
    (   aggregate_ahead
    ->  aggregate(Context, [bound(>=, Left)], Formula)
    ;   [Op-_], { flipped(Op, Flipped) }, aggregate_ahead
    ->  aggregate(Context, [bound(Flipped, Left)], Formula)
    ;   comparisons(Context, Left, Comparisons),
        (   { Comparisons = [Formula] }
        ->  []
        ;   { Comparisons == [] }
        ->  expected([comparison])
        ;   { Formula = at(Offset, chain(Comparisons)) }
        )
    ).

comparisons(Context, Left, [cmp(Op, Left, Right)|Comparisons]) -->
    [Op-_],
    { comparison_operator(Op) },
    !,
    side(Context, Right),
    comparisons(Context, Right, Comparisons).
comparisons(_, _, []) --> [].

aggregate_ahead(Tokens, Tokens) :-
    (   Tokens = [group('{', _)-_|_]
    ->  true
    ;   Tokens = [hash(Word)-_, Next-_|_],
        aggregate_function(Word),
        Next \= group('(', _)
    ).

aggregate(Context, Left, at(Offset, Aggregate)) -->
    (   [group('{', Tokens)-Offset]
    ->  { elements(set_element, Tokens, Elements), Aggregate = set(Elements, Bounds) }
    ;   [hash(Function)-Offset, group('{', Tokens)-_]
    ->  { elements(tuple_element, Tokens, Elements),
          Aggregate = aggregate(Function, Elements, Bounds)
        }
    ;   [_],
        expected(['{'])
    ),
    right_bound(Context, Right),
    { Left = [Bound] -> Bounds = [Bound|Right] ; Bounds = Right }.

right_bound(Context, Bounds) -->
    (   [Op-_], { comparison_operator(Op) }
    ->  side(Context, Term),
        { Bounds = [bound(Op, Term)] }
    ;   peek(Kind, _), { starts_bound(Kind) }
    ->  side(Context, Term),
        { Bounds = [bound(=<, Term)] }
    ;   { Bounds = [] }
    ).

starts_bound(hash(Op)) :-
    named_operation(Op),
    !.
starts_bound(Kind) :-
    memberchk(Kind, [ integer(_), decimal(_), variable(_, _), name(_), string(_), group('(', _), -, ~,
                      hash(inf), hash(infimum), hash(sup), hash(supremum)
                    ]).

%!  elements(:Element, +Tokens, -Elements) is det.
%
%   Tokens are the inside of braces, with semicolons between the elements.

elements(_, ['}'-_], []) :- !.
elements(Element, Tokens, Elements) :-
    some_elements(Element, Elements, Tokens, _).

some_elements(Element, [First|Rest]) -->
    call(Element, First),
    (   [(;)-_]
    ->  some_elements(Element, Rest)
    ;   ['}'-_]
    ->  { Rest = [] }
    ;   expected([;, '}'])
    ).

set_element(cond(Formula, Conditions)) -->
    formula(Formula),
    ( [(:)-_] -> conditions(Conditions) ; { Conditions = [] } ).

tuple_element(Element) -->
    ( peek(:, _) -> { Terms = [] } ; terms(Terms) ),
    ( [(:)-_] -> conditions(First) ; { First = [] } ),
    (   { First = [Formula] }, [(:)-_]
    ->  conditions(Conditions),
        { Element = element(Terms, Formula, Conditions) }
    ;   { Element = element(Terms, First) }
    ).

%!  conditions(-Formulas)// is det.
%
%   Reads the conditions after a colon, of which there may be none.

conditions([]) --> peek(Kind, _), { memberchk(Kind, [;, '.', '}', :-, eof]) }, !.
conditions(Formulas) --> some_conditions(Formulas).

some_conditions([Formula|Formulas]) -->
    formula(body, 3, Formula),
    ( [','-_] -> some_conditions(Formulas) ; { Formulas = [] } ).

conditional(Formula, Conditional) -->
    (   [(:)-Offset]
    ->  conditions(Conditions),
        { Conditional = at(Offset, cond(Formula, Conditions)) }
    ;   { Conditional = Formula }
    ).

%!  head(-Formula)// is det.
%
%   Reads the head of a rule.

head(Formula) -->
    (   arrow_ahead
    ->  formula(Formula),
        (   [Kind-Offset], { memberchk(Kind, [',', ;]) }
        ->  { fault(separator_beside_arrow(Kind), Offset) }
        ;   []
        )
    ;   head_disjuncts(Disjuncts),
        { right_nested(Disjuncts, or, Formula) }
    ).

arrow_ahead(Tokens, Tokens) :-
    member(Kind-_, Tokens),
    memberchk(Kind, [=>, <=>, :-]),
    !,
    Kind \== (:-).

head_disjuncts([Disjunct|Disjuncts]) -->
    formula(free, 3, Formula),
    conditional(Formula, Disjunct),
    ( head_separator -> head_disjuncts(Disjuncts) ; { Disjuncts = [] } ).

% DLV writes `a v b`. With arguments, `v` is a predicate after a missing full stop.
head_separator --> [Kind-_], { memberchk(Kind, ['|', ;, ',']) }.
head_separator --> [name(v)-_], peek(Kind, _), { memberchk(Kind, [name(_), -]) }.

%!  body(-Formulas)// is det.
%
%   Reads the body of a rule, which may be empty.

body([]) --> peek('.', _), !.
body(Formulas) --> body_items(Formulas).

body_items([Item|Items]) -->
    formula(body, 1, Formula),
    conditional(Formula, Item),
    (   [Kind-_], { Kind == ',' ; Kind == (;) }
    ->  body_items(Items)
    ;   { Items = [] }
    ).

%!  goal(-Formula)// is det.
%
%   A semicolon would mean "or" to some users and "and" to others.

goal(Formula) -->
    conjunction(Formula),
    ( [(;)-Offset] -> { fault(ambiguous_semicolon, Offset) } ; [] ).
