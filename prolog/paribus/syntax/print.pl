:- module(paribus_print,
          [ leaf_text/2,
            term_text/2,
            formula_text/3,
            statement_text/3,
            ends_in_brackets/1
          ]).
:- use_module(library(apply), [include/3, maplist/2]).
:- use_module(asks, [type_marker/2]).
:- use_module(characters, [word_class/2, word_end/3]).
:- use_module(numerals, [number_text/2]).
:- use_module(text_formulas, [connective/4]).
:- use_module(text_terms, [infix_operator/3]).
:- use_module(tree, [complete_names/3, flipped/2, minus_term/2, rounding/1]).
:- autoload(prolog_print, [goal_text/2]).
:- set_prolog_flag(optimise, true).

/** <module> The syntax tree as text

Reading the text gives the tree back. The grammars describe a list of atomic pieces, and
see each variable as '$var'(Name). Their Level says how tightly the place binds: what
binds less tightly goes in parentheses. So do nested arrows and compounds under `not`, which
few readers can group from memory.
*/

%!  leaf_text(+Leaf, -Text:string) is semidet.
%
%   Leaf is a term, formula or statement as it stands in a result.

leaf_text(term(Term), Text) :- term_text(Term, Text).
leaf_text(term(Term, Names), Text) :- named_text(term(Term, 0), Names, Text).
leaf_text(formula(Formula, Names), Text) :- formula_text(Formula, Names, Text).
leaf_text(statement(Statement, Names), Text) :- statement_text(Statement, Names, Text).

%!  term_text(@Term, -Text:string) is det.
%
%   Prints a value or a literal as clingo does.

term_text(Term, Text) :-
    (   ground(Term)
    ->  term(Term, 0, Pieces, []),
        atomics_to_string(Pieces, Text)
    ;   named_text(term(Term, 0), [], Text)
    ).

%!  formula_text(@Formula, +Names, -Text:string) is det.
%
%   A variable without a name is `_` if it occurs once, and gets a new name otherwise.

formula_text(Formula, Names, Text) :-
    named_text(item(Formula), Names, Text).

%!  statement_text(@Statement, +Names, -Text:string) is det.
%
%   Text has no final full stop. That of a weak constraint has one before its weight.

statement_text(Statement, Names, Text) :-
    named_text(statement(Statement), Names, Text).

:- meta_predicate named_text(//, +, -).

named_text(Grammar0, Names0, Text) :-
    copy_term_nat(Grammar0-Names0, Grammar-Names),
    name_variables(Grammar, Names),
    once(call(Grammar, Pieces, [])),
    atomics_to_string(Pieces, Text).

name_variables(Tree, _) :-
    ground(Tree),
    !.
name_variables(Tree, Given) :-
    include(usable_name, Given, Usable),
    term_singletons(Tree-Given, Singletons),
    maplist(=('$var'('_')), Singletons),
    term_variables(Tree, Variables),
    complete_names(Variables, Usable, Names),
    maplist(bind_name, Names).

% Prolog's `_x` would be read as a constant.
usable_name(Name=Var) :-
    var(Var),
    once(( word_class(Name, variable) ; atom_concat('_', Digits, Name), atom_number(Digits, _) )).

bind_name(Name=Var) :-
    ignore(Var = '$var'(Name)).

term(Term, Level) -->
    (   { atom(Term) }
    ->  constant(Term)
    ;   { integer(Term) }
    ->  [Term]
    ;   { compound(Term) }
    ->  compound(Term, Level)
    ;   { number(Term) }
    ->  { number_text(Term, Text) }, [Text]
    ;   { string(Term) }
    ->  quoted('"', Term)
    ;   { Term == [] }
    ->  ['[]']
    ;   [Term]
    ).

constant('$inf') --> !, ['#inf'].
constant('$sup') --> !, ['#sup'].
constant(Marker) --> { type_marker(Type, Marker) }, !, [#, Type].
constant(Name) --> name(Name).

name(Name) --> ( { plain_name(Name) } -> [Name] ; quoted('\'', Name) ).

plain_name(Name) :-
    (   string_code(1, Name, First),
        First >= 0'a, First =< 0'z,
        split_string(Name, "", "etaoinsr0123456789_hldcumfpgwybvkxjqz", [""])
    ->  Name \== not
    ;   word_class(Name, name),
        word_end(Name, 0, End),
        atom_length(Name, End)
    ).

quoted(Quote, Text) -->
    [Quote],
    (   { split_string(Text, "\\\"'\n\r", "", [_]) }
    ->  [Text]
    ;   { atom_chars(Text, Characters) },
        escaped(Characters, Quote)
    ),
    [Quote].

escaped([], _) --> [].
escaped([Character|Characters], Quote) -->
    (   { Character == Quote ; Character == (\) }
    ->  [\, Character]
    ;   { Character == '\n' }
    ->  ['\\n']
    ;   { Character == '\r' }
    ->  ['\\r']
    ;   [Character]
    ),
    escaped(Characters, Quote).

compound('$var'(Name), _) --> !, [Name].
compound([Head|Tail], _) --> !, ['['], term(Head, 0), list_tail(Tail).
compound('$op'(abs, Term), _) --> !, ['|'], term(Term, 0), ['|'].
compound('$op'(Op, Term), _) --> !, [Op], term(Term, 8).
compound('$op'(Op, A, B), Level) --> !,
    (   { infix_operator(Op, _, _) }
    ->  operation(Op, A, B, Level)
    ;   { B == 0, rounding(Op) }
    ->  [#, Op, '('], term(A, 0), [')']
    ;   [#, Op, '('], terms([A, B]), [')']
    ).
compound('$range'(A, B), Level) --> !, operation('..', A, B, Level).
compound('$pool'(Terms), _) --> !,
    (   { shared_name(Terms, Name) }
    ->  name(Name), ['('], separated(arguments, ;, Terms), [')']
    ;   ['('], separated(whole_term, ;, Terms), [')']
    ).
compound(-(Symbol), _) --> { signed(Symbol) }, !, [-], term(Symbol, 8).
compound(Term, _) -->
    { compound_name_arguments(Term, Name, Arguments) },
    (   { Name == '' }
    ->  ['('], terms(Arguments), ( { Arguments = [_] } -> [',)'] ; [')'] )
    ;   name(Name), ['('], terms(Arguments), [')']
    ).

% Prolog's -(1) and -(X) are data, which a leading minus would evaluate.
signed(Symbol) :-
    Symbol \= '$var'(_),
    minus_term(Symbol, Negated),
    Negated == -(Symbol).

% At the top of a comparison, where Level is -1, a bare `&` could be the connective.
operation(Op, A, B, Level) -->
    { infix_operator(Op, Own, RightLevel),
      ( RightLevel =:= Own -> LeftLevel is Own + 1 ; LeftLevel = Own )
    },
    (   { Own < Level ; Op == (&), Level =\= 0 ; Level < 0, memberchk(Op, [?, ^]) }
    ->  ['('], operation(Op, A, B, 0), [')']
    ;   term(A, LeftLevel), [Op], term(B, RightLevel)
    ).

shared_name([First|Terms], Name) :-
    application_name(First, Name),
    maplist(named(Name), Terms).

named(Name, Term) :-
    application_name(Term, Name).

application_name(Term, Name) :-
    callable(Term),
    functor(Term, Name, _, _),
    \+ memberchk(Name, ['', '[|]', -]),
    \+ sub_atom(Name, 0, 1, _, $).

arguments(Term) --> { Term =.. [_|Arguments] }, terms(Arguments).

whole_term(Term) --> term(Term, 0).

terms([]) --> [].
terms([Term|Terms]) --> term(Term, 0), more_terms(Terms).

more_terms([]) --> [].
more_terms([Term|Terms]) --> [','], term(Term, 0), more_terms(Terms).

list_tail(Tail) -->
    (   { Tail == [] }
    ->  [']']
    ;   { Tail = [Head|Rest] }
    ->  [','], term(Head, 0), list_tail(Rest)
    ;   ['|'], term(Tail, 0), [']']
    ).

:- meta_predicate separated(3, +, +, ?, ?).

separated(_, _, []) --> !.
separated(Grammar, Separator, [First|Rest]) -->
    call(Grammar, First),
    ( { Rest == [] } -> [] ; [Separator], separated(Grammar, Separator, Rest) ).

% Comparisons and aggregates bind least, so that their terms never touch a connective.
formula(Formula, Level) -->
    (   { formula_level(Formula, Own), Own < Level }
    ->  ['('], formula(Formula), [')']
    ;   formula(Formula)
    ).

formula_level(prolog(Formula), Level) :-
    !,
    formula_level(Formula, Level).
formula_level(Formula, Level) :-
    (   Formula = not(_)
    ->  Level = 4
    ;   compared(Formula)
    ->  Level = 0
    ;   functor(Formula, Functor, 2),
        connective(_, Functor, Level, _)
    ->  true
    ).

compared(cmp(_, _, _)).
compared(set(_, _)).
compared(aggregate(_, _, _)).
compared(head_aggregate(_, _, _)).

formula(atom(Atom)) --> !, term(Atom, 0).
formula(true) --> !, ['#true'].
formula(false) --> !, ['#false'].
formula(cmp(numeric(Op), A, B)) --> !, formula(cmp(Op, A, B)).
formula(cmp(unless(Op), A, B)) --> !, ['not '], formula(cmp(Op, A, B)).
formula(cmp(linear(Op), A, B)) --> !,
    { Op == (\=) -> Name = '<>' ; Name = Op },
    term(A, -1), [' #', Name, ' '], term(B, -1).
formula(prolog(Formula)) --> { goal_text(Formula, Text) }, !, [Text].
formula(prolog(Formula)) --> !, formula(Formula).
formula(or(and(once(If), Then), and(not(once(Again)), Else))) -->
    { Again == If },
    !,
    ['('], formula(If), [' -> '], formula(Then), [' ; '], formula(Else), [')'].
formula(once(Formula)) --> !, ['once('], formula(Formula), [')'].
formula(cmp(Op, A, B)) --> !, term(A, -1), comparison(Op), term(B, -1).
formula(neg(Formula)) --> !, [-], formula(Formula, 8).
formula(not(Formula)) --> !, ['not '], ( { Formula = not(_) } -> formula(Formula) ; formula(Formula, 8) ).
formula(exists(Variables, Formula)) --> !, ['#exists '], quantified(Variables, Formula).
formula(forall(Variables, Formula)) --> !, ['#forall '], quantified(Variables, Formula).
formula(k(Formula)) --> !, ['&k{ '], formula(Formula), [' }'].
formula(m(Formula)) --> !, ['&m{ '], formula(Formula), [' }'].
formula(cond(Formula, Conditions)) --> !, item(Formula, 3), [' :'], conditions(Conditions).
formula(set(Elements, Bounds)) --> !, aggregate(set, Elements, Bounds).
formula(aggregate(Function, Elements, Bounds)) --> !, aggregate(Function, Elements, Bounds).
formula(head_aggregate(Function, Elements, Bounds)) --> !, aggregate(Function, Elements, Bounds).
formula(Formula) -->
    { Formula =.. [Functor, Left, Right],
      connective(Token, Functor, Level, _),
      !,
      Tighter is Level + 1,
      ( memberchk(Functor, [and, or, conj, disj]) -> RightLevel = Level ; RightLevel = Tighter )
    },
    formula(Left, Tighter), [' ', Token, ' '], formula(Right, RightLevel).

quantified(Variables, Formula) --> terms(Variables), [' ('], formula(Formula), [')'].

comparison(\=) --> !, [' != '].
comparison(=<) --> !, [' <= '].
comparison(Op) --> [' ', Op, ' '].

% A member of a list of formulas. clingo allows no parentheses around a comparison there.
item(Formula) --> item(Formula, 0).

item(Formula, _) --> { negated_comparison(Formula) }, !, bare(Formula).
item(Formula, Level) --> formula(Formula, Level).

negated_comparison(not(Formula)) :- !, negated_comparison(Formula).
negated_comparison(Formula) :- compared(Formula).

bare(not(Formula)) --> !, ['not '], bare(Formula).
bare(Formula) --> formula(Formula).

conditions([]) --> !.
conditions(Conditions) --> [' '], separated(condition, ', ', Conditions).

condition(Formula) --> item(Formula, 3).

aggregate(Function, Elements, Bounds) -->
    (   { Bounds = [bound(Op, Term), Second] }
    ->  { flipped(Op, Flipped), Right = [Second] },
        term(Term, -1), comparison(Flipped)
    ;   { Right = Bounds }
    ),
    ( { Function == set } -> [] ; [#, Function] ),
    ( { Elements == [] } -> ['{ }'] ; ['{ '], separated(element, '; ', Elements), [' }'] ),
    (   { Right = [bound(RightOp, Limit)] }
    ->  comparison(RightOp), term(Limit, -1)
    ;   []
    ).

element(cond(Formula, [])) --> !, item(Formula).
element(cond(Formula, Conditions)) --> formula(cond(Formula, Conditions)).
element(element([Term|Terms], [])) --> !, terms([Term|Terms]).
element(element(Terms, Conditions)) --> terms(Terms), [' :'], conditions(Conditions).
element(element(Terms, Formula, [])) --> !, terms(Terms), [' : '], condition(Formula).
element(element(Terms, Formula, Conditions)) --> terms(Terms), [' : '], formula(cond(Formula, Conditions)).

body([]) --> [].
body([Formula|Formulas]) -->
    item(Formula),
    (   { Formulas == [] }
    ->  []
    ;   ( { Formula = cond(_, _) } -> ['; '] ; [', '] ),
        body(Formulas)
    ).

head(or(Left, Right)) --> !,
    disjunct(Left),
    ( { Left = cond(_, _) } -> ['; '] ; [' | '] ),
    ( { Right = or(_, _) } -> head(Right) ; disjunct(Right) ).
head(Formula) --> item(Formula).

disjunct(Formula) --> formula(Formula, 3).

statement(rule(Head, [])) --> !, head(Head).
statement(rule(false, Body)) --> !, [':- '], body(Body).
statement(rule(Head, Body)) --> head(Head), [' :- '], body(Body).
statement(default(Prerequisite, Justifications, Consequents)) -->
    ['#default '],
    ( { Prerequisite == true } -> [] ; formula(Prerequisite, 1), [' '] ),
    [': '],
    ( { Justifications == [] } -> [] ; separated(justification, ', ', Justifications), [' '] ),
    ['/ '],
    separated(disjunct, ' | ', Consequents).
statement(assume(Level, Statement)) -->
    ( { Level =:= 0 } -> ['#assume '] ; ['#assume@', Level, ' '] ),
    statement(Statement).
statement(abducible(Formula, Conditions)) --> ['#abducible '], formula(Formula), after_colon(Conditions).
statement(ask(Formula, Conditions)) --> ['#ask '], formula(Formula), after_colon(Conditions).
statement(weak(Weight, Priority, Terms, Body)) -->
    [':~ '], body(Body), ['. ['], term(Weight, 0), [@], terms([Priority|Terms]), [']'].
statement(show(nothing)) --> ['#show'].
statement(show(signature(Signature))) --> ['#show '], signature(Signature).
statement(show(term(Term, Body))) --> ['#show '], term(Term, 7), after_colon(Body).
statement(external(Formula, Body, Value)) -->
    ['#external '], formula(Formula), after_colon(Body),
    ( { Value == false } -> [] ; ['. ['], term(Value, 0), [']'] ).
statement(setting(External)) --> statement(External).
statement(edge(From, To, Body)) --> ['#edge ('], terms([From, To]), [')'], after_colon(Body).
statement(project(signature(Signature))) --> ['#project '], signature(Signature).
statement(project(literal(Formula, Body))) --> ['#project '], formula(Formula), after_colon(Body).
statement(incremental) --> ['#include <incmode>'].
statement(part(Name, Parameters, Statement)) -->
    { Part =.. [Name|Parameters] },
    ['#program '], term(Part, 0), ['. '], statement(Statement),
    ( { ends_in_brackets(Statement) } -> [] ; ['.'] ),
    [' #program base'].
statement(const(override(Name), Term)) --> !, statement(const(Name, Term)), ['. [override]'].
statement(const(Name, Term)) --> ['#const '], name(Name), [' = '], term(Term, 0).
statement(defined(Signature)) --> ['#defined '], signature(Signature).
statement(equality(Name)) --> ['#equality '], name(Name).
statement(pred(Formula, Template)) --> ['#pred '], formula(Formula), [' :: '], quoted('"', Template).
statement(query(Goal)) --> ['?- '], item(Goal).
statement(expect(Answer, Goal)) --> ['#expect ', Answer, ' '], item(Goal).
statement(expect(Answer, Goal, Facts)) --> statement(expect(Answer, Goal)), [' with '], separated(item, ', ', Facts).
statement(division(Kind)) --> ['#division ', Kind].
statement(tabled(Signature, _)) --> ['#table '], signature(Signature).
statement(cite(Source, _)) --> ['#cite '], quoted('"', Source).
statement(input(Name, Columns, Table)) -->
    ['#input '], name(Name), ['('], separated(column, ', ', Columns), [')'],
    ( { Table == Name } -> [] ; [' from '], label(Table) ).

%!  ends_in_brackets(+Statement) is semidet.
%
%   The text of Statement has its full stop within it, before square brackets.

ends_in_brackets(weak(_, _, _, _)).
ends_in_brackets(external(_, _, Value)) :- Value \== false.
ends_in_brackets(setting(External)) :- ends_in_brackets(External).
ends_in_brackets(const(override(_), _)).

column(column(Header, Type)) --> label(Header), [': ', Type].

label(Label) --> ( { plain_name(Label) } -> [Label] ; quoted('"', Label) ).

justification(Formula) --> formula(Formula, 1).

after_colon([]) --> !.
after_colon(Body) --> [' : '], body(Body).

signature(-(Signature)) --> [-], signature(Signature).
signature(Name/Arity) --> name(Name), [/, Arity].
