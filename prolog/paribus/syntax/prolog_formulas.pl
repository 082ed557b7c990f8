:- module(paribus_prolog_formulas,
          [ head_raw/2,
            body_raws/2,
            formula_raw/3,
            operands/3,
            split_at_colon/3,
            plain_atom/1,
            refusal/2
          ]).
:- encoding(utf8).
:- use_module(library(apply), [maplist/2, maplist/3]).
:- use_module(library(lists), [append/3]).
:- use_module(builtins, [builtin/2, constraint_operator/1, linear_operator/2]).
:- use_module(prolog_messages, []).
:- use_module(prolog_values, [data_tree/2, expression_tree/2, needs_numbers/3, refuse/2]).
:- use_module(text_terms, [aggregate_function/1]).
:- use_module(tree, [flipped/2]).

/** <module> Prolog terms as raw formulas

The context is `head`, `body` (where Prolog has a reading of its own, which must not be
mistaken) or `goal` (a question passed from Prolog, or the left of an arrow).
A call to a built-in comes out as prolog(Atom), and so does a goal of a body that we cannot
evaluate, which is then refused only if it is reached.
*/

%!  operands(+Operators:list, @Term, -Operands:list) is det.
%
%   Term is Operands, joined to the right by any of Operators.

operands(Operators, Term, Operands) :-
    (   compound(Term),
        compound_name_arguments(Term, Operator, [First, Rest]),
        memberchk(Operator, Operators)
    ->  Operands = [First|More],
        operands(Operators, Rest, More)
    ;   Operands = [Term]
    ).

%!  head_raw(@Term, -Raw) is det.
%
%   Raw is the raw tree of the head of a Prolog clause.

head_raw(Term, Raw) :-
    (   nonvar(Term),
        Term = (_, _)
    ->  refuse(comma_in_head, Term)
    ;   formula_raw(head, Term, Raw)
    ).

%!  body_raws(@Term, -Raws:list) is det.
%
%   Raws has a raw tree for each goal of the body of a Prolog clause.

body_raws(Term, Raws) :-
    (   Term == true
    ->  Raws = []
    ;   operands([','], Term, Goals),
        maplist(formula_raw(body), Goals, Raws)
    ).

%!  formula_raw(+Context, @Term, -Raw) is det.
%
%   Raw is the raw tree of the formula that Term writes in Context.

formula_raw(body, Term, Raw) :-
    !,
    (   var(Term)
    ->  Raw = prolog(atom(call(Term)))
    ;   catch(written_raw(body, Term, Raw), error(paribus(input, Message), Where), deferred(Message, Where, Term, Raw))
    ).
formula_raw(Context, Term, Raw) :-
    written_raw(Context, Term, Raw).

written_raw(Context, Term, Raw) :-
    (   var(Term)
    ->  refuse(variable_as_goal, Term)
    ;   special(Term, Context, Found)
    ->  Raw = Found
    ;   atom_raw(Term, Atom),
        functor(Term, Name, Arity, _),
        (   Context \== head,
            builtin(Name/Arity, _)
        ->  Raw = prolog(Atom)
        ;   Raw = Atom
        )
    ).

deferred(Message, _, Term, prolog(Atom)) :-
    ( Message = unsupported(_) ; Message = unknown_function(_) ; memberchk(Message, [colon_in_body, soft_cut]) ),
    !,
    atom_raw(Term, Atom).
deferred(Message, Where, _, _) :-
    throw(error(paribus(input, Message), Where)).

%!  refusal(@Goal, -Message) is det.
%
%   Message says why Goal, which was marked as Prolog's, cannot be evaluated.

refusal(-->(_, _), unsupported(grammar_rule)) :- !.
refusal(Goal, Message) :-
    catch(written_raw(body, Goal, _), error(paribus(input, Found), _), true),
    (   nonvar(Found)
    ->  Message = Found
    ;   functor(Goal, Name, Arity),
        builtin(Name/Arity, Kind),
        Message = unsupported(builtin(Name/Arity, Kind))
    ).

%!  plain_atom(@Term) is semidet.
%
%   Term is read as an atom of the same name in every context.

plain_atom(Term) :-
    functor(Term, Name, Arity, _),
    \+ reserved(Name/Arity),
    \+ builtin(Name/Arity, control).

reserved(Name/2) :-
    (   connective(Name, _)
    ;   comparison(Name, _, _)
    ;   constraint_operator(Name)
    ;   memberchk(Name, [:, *->, :-, -->, ::, +, -, *, /, '..'])
    ).
reserved(Name/1) :- ( negation(Name, _) ; memberchk(Name, [#, &, {}, :-, ?-]) ).
reserved(Name/0) :- memberchk(Name, [true, false, fail, !, {}]).

atom_raw(Term, atom(Atom)) :-
    (   callable(Term),
        Term \= [_|_],
        data_tree(Term, Atom),
        \+ functor(Atom, '', _, _),
        \+ memberchk(Atom, [-(_), '$range'(_, _), '$inf', '$sup'])
    ->  true
    ;   refuse(not_a_predicate(Term), Term)
    ).

special(true, _, true).
special(false, _, false).
special(fail, _, false).
special(!, _, _) :- refuse(unsupported(cut), !).
special(Term, Context, at(none, Raw)) :-
    aggregate(Context, Term, Raw).
special(#(Form), Context, Raw) :-
    (   nonvar(Form),
        hash_form(Form, Context, Raw)
    ->  true
    ;   refuse(unknown_form(#(Form)), #(Form))
    ).
special(&(Form), _, Raw) :-
    (   compound(Form),
        compound_name_arguments(Form, Op, [Scope]),
        memberchk(Op, [k, m])
    ->  formula_raw(goal, Scope, Inner),
        Raw =.. [Op, Inner]
    ;   refuse(unknown_form(&(Form)), &(Form))
    ).
special({Constraints}, _, _) :-
    refuse(unsupported(constraint('{...}')), {Constraints}).
special(Term, Context, at(none, cond(Raw, Raws))) :-
    Term = (Left : Conditions),
    (   ( Context == head, \+ is_module_call(Term) ; is_list(Conditions) )
    ->  formula_raw(Context, Left, Raw),
        condition_raws(Conditions, Raws)
    ;   refuse(colon_in_body, Term)
    ).
special(Term, Context, Raw) :-
    compound(Term),
    compound_name_arguments(Term, Name, Arguments),
    operation(Arguments, Name, Term, Context, Raw).

is_module_call(Left : Right) :-
    atom(Left),
    \+ is_list(Right).

operation([Term], Name, _, Context, Raw) :-
    negation(Name, Functor),
    (   Functor == neg
    ->  operand_context(Context, Inner)
    ;   Inner = Context
    ),
    formula_raw(Inner, Term, Operand),
    Raw =.. [Functor, Operand].
operation([Left, Else], ;, _, Context, Raw) :-
    Context \== head,
    subsumes_term((_ -> _), Left),
    Left = (If -> Then),
    if_then_else(If, Then, Else, Raw).
operation([If, Then], ->, _, body, and(Test, ThenRaw)) :-
    condition(If, Test),
    formula_raw(body, Then, ThenRaw).
operation([Left, _], Name, Whole, _, _) :-
    ( Name == (*->) ; Name == (;), subsumes_term((_ *-> _), Left) ),
    refuse(soft_cut, Whole).
% Without the sum, `X is Y` would pass on whatever Y holds.
operation([Left, Right], is, _, body, cmp(=, A, '$op'(+, 0, Right))) :-
    var(Right),
    data_tree(Left, A).
operation([Left, Right], ==, _, body, prolog(cmp(=, A, B))) :-
    data_tree(Left, A),
    data_tree(Right, B).
operation([Left, Right], Name, _, Context, cmp(linear(Op), A, B)) :-
    Context \== head,
    linear_operator(Name, Op),
    expression_tree(Left, A),
    expression_tree(Right, B).
operation([Left, Right], Name, _, Context, Raw) :-
    connective(Name, Functor),
    side_contexts(Functor, Context, LeftContext, RightContext),
    Raw =.. [Functor, First, Second],
    formula_raw(LeftContext, Left, First),
    formula_raw(RightContext, Right, Second).
operation([Left, Right], Name, Whole, Context, cmp(Op, A, B)) :-
    comparison(Name, Plain, LeftKind-RightKind),
    (   Context == head, nonvar(Left), Left = (_ : _)
    ->  refuse(comparison_after_colon, Whole)
    ;   side(LeftKind, Left, A),
        side(RightKind, Right, B),
        ( LeftKind == expression, needs_numbers(Plain, A, B) -> Op = numeric(Plain) ; Op = Plain )
    ).
operation([_, _], Name, Whole, _, _) :-
    (   constraint_operator(Name)
    ->  refuse(unsupported(constraint(Name)), Whole)
    ;   reserved(Name/2)
    ->  refuse(not_a_predicate(Whole), Whole)
    ).

if_then_else(If, Then, Else, or(and(Test, ThenRaw), and(not(Test), ElseRaw))) :-
    condition(If, Test),
    formula_raw(body, Then, ThenRaw),
    formula_raw(body, Else, ElseRaw).

% A comparison of numbers binds nothing, so there is no first solution to commit to.
condition(If, Test) :-
    formula_raw(body, If, Raw),
    (   Raw = cmp(numeric(_), _, _)
    ->  Test = Raw
    ;   Test = once(Raw)
    ).

side(data, Data, Term) :- data_tree(Data, Term).
side(expression, Expression, Term) :- expression_tree(Expression, Term).

side_contexts(implies, Context, goal, Right) :- !, operand_context(Context, Right).
side_contexts(Functor, Context, Context, Context) :- memberchk(Functor, [and, or]), !.
side_contexts(_, Context, Inner, Inner) :- operand_context(Context, Inner).

% Beneath a connective that Prolog lacks, `->` can only be the implication.
operand_context(head, head) :- !.
operand_context(_, goal).

negation(not, not).
negation(\+, not).
negation(-, neg).
negation(¬, neg).

connective(',', and).
connective(&, and).
connective(;, or).
connective('|', or).
connective(=>, implies).
connective(⇒, implies).
connective(<=>, iff).
connective(⇔, iff).
connective(/\, conj).
connective(∧, conj).
connective(\/, disj).
connective(∨, disj).
connective(->, impl).
connective(→, impl).
connective(<->, equiv).
connective(↔, equiv).

comparison(=, =, data-data).
comparison(==, =, data-data).
comparison(\=, \=, data-data).
comparison(\==, \=, data-data).
comparison(dif, \=, data-data).
comparison(@<, <, data-data).
comparison(@=<, =<, data-data).
comparison(@>, >, data-data).
comparison(@>=, >=, data-data).
comparison(is, =, data-expression).
comparison(=:=, =, expression-expression).
comparison(=\=, \=, expression-expression).
comparison(<, <, expression-expression).
comparison(=<, =<, expression-expression).
comparison(>, >, expression-expression).
comparison(>=, >=, expression-expression).

hash_form(true, _, true).
hash_form(false, _, false).
hash_form(atom(Term), _, Raw) :-
    nonvar(Term),
    atom_raw(Term, Raw).
hash_form(pool(Terms), _, atom('$pool'(Atoms))) :-
    is_list(Terms),
    Terms = [_, _|_],
    maplist(pooled_atom, Terms, Atoms),
    Atoms = [First|_],
    functor(First, Name, _),
    maplist(has_name(Name), Atoms).
hash_form(once(Goal), _, once(Raw)) :-
    formula_raw(body, Goal, Raw).
hash_form((If -> Then), Context, Raw) :-
    operand_context(Context, Inner),
    formula_raw(Inner, (If -> Then), Raw).
hash_form(Form, Context, Raw) :-
    compound(Form),
    compound_name_arguments(Form, Quantifier, [Bound, Scope]),
    memberchk(Quantifier, [exists, forall]),
    ( var(Bound) -> Variables = [Bound] ; is_list(Bound), Bound = [_|_], Variables = Bound ),
    maplist(var, Variables),
    operand_context(Context, Inner),
    formula_raw(Inner, Scope, Formula),
    Raw =.. [Quantifier, Variables, Formula].

pooled_atom(Term, Atom) :-
    nonvar(Term),
    atom_raw(Term, atom(Atom)).

has_name(Name, Atom) :-
    functor(Atom, Name, _).

% Two bounds are written `(1 =< Aggregate) =< 2`, since comparisons do not chain in Prolog.
aggregate(Context, Term, Raw) :-
    bounded(Context, Term, Core, Bounds),
    \+ Bounds = [_, _, _|_],
    aggregate_core(Core, Context, Bounds, Raw).

bounded(Context, Term, Core, Bounds) :-
    compound(Term),
    (   is_aggregate(Context, Term)
    ->  Core = Term,
        Bounds = []
    ;   compound_name_arguments(Term, Name, [Left, Right]),
        comparison(Name, Written, LeftKind-RightKind),
        (   bounded(Context, Left, Core, Inner)
        ->  Op = Written,
            side(RightKind, Right, Limit)
        ;   bounded(Context, Right, Core, Inner)
        ->  flipped(Written, Op),
            side(LeftKind, Left, Limit)
        ),
        append(Inner, [bound(Op, Limit)], Bounds)
    ).

is_aggregate(head, {_}).
is_aggregate(_, #(Form)) :-
    compound(Form),
    compound_name_arguments(Form, Function, [Braces]),
    ( Function == set ; aggregate_function(Function) ),
    nonvar(Braces),
    ( Braces = {_} ; Braces == {} ).

aggregate_core({Inside}, Context, Bounds, Raw) :-
    aggregate_core(#(set({Inside})), Context, Bounds, Raw).
aggregate_core(#(Form), Context, Bounds, Raw) :-
    Form =.. [Function, Braces],
    ( Braces = {Inside} -> operands([;], Inside, Written) ; Written = [] ),
    (   Function == set
    ->  Raw = set(Elements, Bounds),
        maplist(set_element(Context), Written, Elements)
    ;   Raw = aggregate(Function, Elements, Bounds),
        maplist(tuple_element(Context), Written, Elements)
    ).

set_element(Context, Element, cond(Raw, Raws)) :-
    (   split_at_colon(Element, [Literal], Conditions)
    ->  listed_conditions(Conditions, Raws)
    ;   operands([','], Element, [Literal])
    ->  Raws = []
    ;   refuse(malformed_element(set), Element)
    ),
    formula_raw(Context, Literal, Raw).

tuple_element(Context, Element, Raw) :-
    (   nonvar(Element),
        Element = :(Only)
    ->  Data = [],
        After = [Only]
    ;   split_at_colon(Element, Data, After)
    ->  true
    ;   refuse(malformed_element(Context), Element)
    ),
    maplist(data_tree, Data, Terms),
    (   Context == head
    ->  (   After = [First|Rest],
            colon(First, Literal, Condition)
        ->  listed_conditions([Condition|Rest], Raws)
        ;   After = [Literal]
        ->  Raws = []
        ;   refuse(malformed_element(head), Element)
        ),
        formula_raw(head, Literal, Formula),
        Raw = element(Terms, Formula, Raws)
    ;   listed_conditions(After, Raws),
        Raw = element(Terms, Raws)
    ).

%!  split_at_colon(@Term, -Before:list, -After:list) is semidet.
%
%   Term was written `B1, B2 : A1, A2`, although Prolog binds the colon tighter than the commas.

split_at_colon(Term, Before, [Right|After]) :-
    operands([','], Term, Parts),
    append(Earlier, [Part|After], Parts),
    colon(Part, Left, Right),
    !,
    append(Earlier, [Left], Before).

% The colon also binds tighter than `not` and the comparisons.
colon(Term, Left, Right) :-
    compound(Term),
    (   Term = (Left : Right)
    ->  true
    ;   Term = not(Inner)
    ->  colon(Inner, Negated, Right),
        Left = not(Negated)
    ;   compound_name_arguments(Term, Name, [First, Second]),
        comparison(Name, _, _),
        nonvar(First),
        First = (Left : Compared),
        Right =.. [Name, Compared, Second]
    ).

listed_conditions([Only], Raws) :- !, condition_raws(Only, Raws).
listed_conditions(Conditions, Raws) :- maplist(formula_raw(body), Conditions, Raws).

condition_raws(Conditions, Raws) :-
    (   is_list(Conditions)
    ->  maplist(formula_raw(body), Conditions, Raws)
    ;   body_raws(Conditions, Raws)
    ).
