:- module(paribus_text_terms,
          [ term//1,
            side//2,
            terms//1,
            atom_term//1,
            comparison_ahead/1,
            comparison_operator/1,
            aggregate_function/1,
            infix_operator/3,
            peek//2,
            expect//1,
            expected//1
          ]).
:- use_module(places, [fault/2]).
:- use_module(tree, [minus_term/2, named_operation/1, pool_term/2, rounding/1]).
:- set_prolog_flag(optimise, true).

/** <module> The grammar of terms

Terms and formulas share `-`, `&`, `|` and parentheses. One look ahead settles which
is meant, so the parser never backtracks: comparison_ahead/1 tells whether the next
tokens are a term that a comparison or an aggregate follows.

Between two terms `&` is clingo's bitwise and. Beside a formula it is the connective.
*/

%!  peek(?Kind, ?Offset)// is semidet.
%
%   The next token has Kind and Offset. It stays unread.

peek(Kind, Offset, Tokens, Tokens) :-
    Tokens = [Kind-Offset|_].

%!  expect(+Kind)// is det.
%
%   Reads a token of Kind, or throws.

expect(Kind) --> ( [Kind-_] -> [] ; expected([Kind]) ).

%!  expected(+Wanted:list)// is det.
%
%   Throws: the next token is none of Wanted.

expected(Wanted) -->
    peek(Kind, Offset),
    { Kind = group(Found, _) -> true ; Found = Kind },
    { fault(expected(Wanted, Found), Offset) }.

%!  infix_operator(?Op, ?Level, ?RightLevel) is nondet.
%
%   clingo's operators. A higher level binds tighter, and prefix operators tightest.

infix_operator('..', 1, 2).
infix_operator(^, 2, 3).
infix_operator(?, 3, 4).
infix_operator(&, 4, 5).
infix_operator(+, 5, 6).
infix_operator(-, 5, 6).
infix_operator(*, 6, 7).
infix_operator(/, 6, 7).
infix_operator(\, 6, 7).
infix_operator(**, 7, 7).

%!  comparison_operator(?Kind) is nondet.
%
%   A token of Kind compares two terms.

comparison_operator(=).
comparison_operator(\=).
comparison_operator(<).
comparison_operator(=<).
comparison_operator(>).
comparison_operator(>=).

%!  aggregate_function(?Word) is nondet.
%
%   `#Word` begins an aggregate.

aggregate_function(count).
aggregate_function(sum).
aggregate_function('sum+').
aggregate_function(min).
aggregate_function(max).

%!  term(-Term)// is det.
%
%   Reads one term, with any operators.

term(Term) --> term(plain, 1, Term).

%!  side(+Context, -Term)// is det.
%
%   A term after a comparison operator. It ends before an `&` that a formula follows.

side(Context, Term) --> term(side(Context), 1, Term).

%!  terms(-Terms)// is det.
%
%   One or more, with commas between.

terms([Term|Terms]) -->
    term(Term),
    ( [','-_] -> terms(Terms) ; { Terms = [] } ).

term(Use, Level, Term) -->
    operand(Left),
    operations(Use, Level, Left, Term).

operations(Use, Level, Left, Term, [Op-Offset|Tokens0], Tokens) :-
    infix_operator(Op, Own, RightLevel),
    Own >= Level,
    \+ connective(Op, Use, Offset, Tokens0),
    !,
    term(Use, RightLevel, Right, Tokens0, Tokens1),
    (   Op == '..'
    ->  Joined = '$range'(Left, Right)
    ;   Joined = '$op'(Op, Left, Right)
    ),
    operations(Use, Level, Joined, Term, Tokens1, Tokens).
operations(_, _, Term, Term, Tokens, Tokens).

% In a body, clingo would take `X = Y & mask` for arithmetic on a constant.
connective(&, side(Context), Offset, Tokens) :-
    formula_ahead(Tokens),
    (   Context == body,
        Tokens = [name(Name)-_, Next-_|_],
        Next \= group('(', _),
        \+ comparison_operator(Next)
    ->  fault(ambiguous_ampersand(Name), Offset)
    ;   true
    ).

operand(Term) -->
    [Kind-Offset],
    operand(Kind, Offset, Found),
    !,
    { Term = Found }.
operand(_) -->
    expected([term]).

operand(name(Name), _, Term) --> arguments(Name, Term).
operand(integer(Value), _, Value) --> [].
operand(decimal(Value), _, Value) --> [].
operand(string(String), _, String) --> [].
operand(anonymous(Var), _, Var) --> [].
operand(variable(Name, Var), Offset, Var) -->
    (   [group('(', _)-_]
    ->  { fault(capitalised_function(Name), Offset) }
    ;   []
    ).
operand(-, _, Term) --> operand(Inner), { minus_term(Inner, Term) }.
operand(~, _, '$op'(~, Term)) --> operand(Term).
operand('|', _, '$op'(abs, Term)) --> alternatives(Terms), expect('|'), { pool_term(Terms, Term) }.
operand(group('(', Tokens), _, Term) --> { tuples(Terms, Tokens, _), pool_term(Terms, Term) }.
operand(group('[', Tokens), _, List) --> { list(List, Tokens, _) }.
operand(hash(Word), _, Value) --> { extreme(Word, Value) }.
operand(hash(Op), _, '$op'(Op, A, B)) -->
    { named_operation(Op) },
    [group('(', Tokens)-_],
    { two_operands(Op, A, B, Tokens, _) }.
operand(@, Offset, _) --> { fault(unsupported(external_function), Offset) }.

extreme(inf, '$inf').
extreme(infimum, '$inf').
extreme(sup, '$sup').
extreme(supremum, '$sup').

two_operands(Op, A, B) -->
    term(A),
    ( { rounding(Op) }, peek(')', _) -> { B = 0 } ; expect(','), term(B) ),
    expect(')').

alternatives([Term|Terms]) -->
    term(Term),
    ( [(;)-_] -> alternatives(Terms) ; { Terms = [] } ).

%!  atom_term(-Atom)// is semidet.
%
%   Reads a name and its arguments, if it has any.

atom_term(Atom) -->
    [name(Name)-_],
    arguments(Name, Atom).

arguments(Name, Term) -->
    (   [group('(', Tokens)-_]
    ->  { applications(Name, Terms, Tokens, _), pool_term(Terms, Term) }
    ;   { Term = Name }
    ).

applications(Name, [Term|Terms]) -->
    ( alternative_ends -> { Term = Name } ; terms(Arguments), { Term =.. [Name|Arguments] } ),
    ( another_alternative -> applications(Name, Terms) ; { Terms = [] } ).

tuples([Term|Terms]) -->
    tuple(Term),
    ( another_alternative -> tuples(Terms) ; { Terms = [] } ).

tuple(Tuple) -->
    (   ( alternative_ends ; [','-_] )
    ->  { compound_name_arguments(Tuple, '', []) }
    ;   term(First),
        (   [','-_]
        ->  members(Rest),
            { Tuple =.. ['', First|Rest] }
        ;   { Tuple = First }
        )
    ).

members([]) --> alternative_ends, !.
members([Term|Terms]) -->
    term(Term),
    ( [','-_] -> members(Terms) ; { Terms = [] } ).

alternative_ends --> peek(Kind, _), { Kind == ')' -> true ; Kind == (;) }.

another_alternative --> ( alternative_ends -> [(;)-_] ; expected([',', ')']) ).

list([]) --> [']'-_], !.
list([Term|Tail]) --> term(Term), list_tail(Tail).

list_tail(Tail) -->
    (   [','-_]
    ->  { Tail = [Term|Rest] },
        term(Term),
        list_tail(Rest)
    ;   ['|'-_]
    ->  term(Tail),
        expect(']')
    ;   [']'-_]
    ->  { Tail = [] }
    ;   expected([',', '|', ']'])
    ).

%!  comparison_ahead(+Tokens) is semidet.
%
%   Tokens start with a term, and a comparison operator or an aggregate follows it.

comparison_ahead(Tokens) :-
    \+ ( primary_tokens(Tokens, Group, [(&)-_|_]), formula_group(Group) ),
    before_operand(Tokens, 0).

% Bars counts the absolute values that are open.
before_operand([Kind-_|Tokens0], Bars) :-
    (   ( Kind == (-) ; Kind == (~) ; Kind == (@) )
    ->  before_operand(Tokens0, Bars)
    ;   Kind == '|'
    ->  Open is Bars + 1,
        before_operand(Tokens0, Open)
    ;   operand_tokens(Kind, Tokens0, Tokens)
    ->  after_operand(Tokens, Bars)
    ).

operand_tokens(name(_), Tokens0, Tokens) :- past_arguments(Tokens0, Tokens).
operand_tokens(variable(_, _), Tokens0, Tokens) :- past_arguments(Tokens0, Tokens).
operand_tokens(anonymous(_), Tokens, Tokens).
operand_tokens(integer(_), Tokens, Tokens).
operand_tokens(decimal(_), Tokens, Tokens).
operand_tokens(string(_), Tokens, Tokens).
operand_tokens(group(Open, _), Tokens, Tokens) :- Open \== '{'.
operand_tokens(hash(Word), Tokens, Tokens) :- extreme(Word, _).
operand_tokens(hash(Word), [group('(', _)-_|Tokens], Tokens) :- named_operation(Word).

past_arguments(Tokens0, Tokens) :-
    (   Tokens0 = [group('(', _)-_|Rest]
    ->  Tokens = Rest
    ;   Tokens = Tokens0
    ).

after_operand([Kind-_|Tokens], Bars) :-
    (   ( infix_operator(Kind, _, _) ; Kind == (;), Bars > 0 )
    ->  before_operand(Tokens, Bars)
    ;   Kind == '|'
    ->  Bars > 0,
        Open is Bars - 1,
        after_operand(Tokens, Open)
    ;   Kind = hash(Word)
    ->  aggregate_function(Word)
    ;   Kind = group(Open, _)
    ->  Open == '{'
    ;   comparison_operator(Kind)
    ).

% A signed atom, for which Group is `none`, or a parenthesis.
primary_tokens([Kind-_|Tokens0], Group, Tokens) :-
    (   Kind == (-)
    ->  primary_tokens(Tokens0, Group, Tokens)
    ;   Kind = name(_)
    ->  Group = none,
        past_arguments(Tokens0, Tokens)
    ;   Kind = group('(', Group),
        Tokens = Tokens0
    ).

formula_group(none) :- !.
formula_group(Tokens) :- formula_ahead(Tokens).

formula_ahead(Tokens) :-
    (   primary_tokens(Tokens, Group, [Next-_|_]),
        ( Next == (&) ; \+ infix_operator(Next, _, _), \+ comparison_operator(Next) )
    ->  formula_group(Group)
    ;   formula_keyword(Tokens)
    ->  true
    ;   before_operand(Tokens, 0)
    ).

formula_keyword([Kind-_|Tokens]) :-
    (   Kind == (-)
    ->  formula_keyword(Tokens)
    ;   Kind = hash(_)
    ->  \+ operand_tokens(Kind, Tokens, _)
    ;   memberchk(Kind, [not, neg, &, modal(_), group('{', _)])
    ).
