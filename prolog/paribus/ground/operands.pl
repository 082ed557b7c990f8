:- module(paribus_ground_operands, [admitted_operand/4]).
:- use_module(library(apply), [include/3]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module('../common/variables', [covered/2]).
:- use_module('../kb/literals', [literal_key/2]).
:- use_module('../kb/values', [evaluable/1]).
:- use_module(compile, [conjunction_goal/6]).
:- use_module(context, [question_context/2]).
:- use_module(safety, [enumerable/2]).
:- use_module(view, [view_flag/3, view_uses/3]).

/** <module> Whether a body lets a value reach its arithmetic

Comparisons run as early as they can, so in `item(X), size(X), X > 3` they also see the items
that are no sizes. That is the plan's doing, and no mistake in the rule.
*/

%!  admitted_operand(+View, +Parts, +Values, -Value) is semidet.
%
%   Value is the first of Values that can be an operand in Parts, a list of items and heads,
%   while the literals beside it hold. Literals that may be costly to ask are taken to hold.

admitted_operand(View, Parts, Values, Value) :-
    comparison_among(Parts, [], Comparison, Beside),
    operand(Comparison, Operand),
    \+ number(Operand),
    term_variables(Operand, Bound),
    include(cheap_literal(View, Bound), Beside, Literals),
    term_variables(Bound-Literals, Known),
    include(filter(View, Known), Beside, Filters),
    append(Literals, Filters, Items),
    question_context(View, Context),
    conjunction_goal(Context, Items, Bound, [], _, Goal),
    member(Value, Values),
    \+ \+ ( Operand = Value, call(View:Goal) ),
    !.

comparison_among(Items, Outer, Comparison, Beside) :-
    append(Items, Outer, Around),
    member(Item, Items),
    comparison_in(Item, Around, Comparison, Beside).

comparison_in(cmp(Op, A, B), Beside, cmp(Op, A, B), Beside).
comparison_in(Item, Outer, Comparison, Beside) :-
    inner_scope(Item, Items),
    comparison_among(Items, Outer, Comparison, Beside).
comparison_in(Item, Outer, Comparison, Beside) :-
    inner_part(Item, Conditions, Part),
    append(Conditions, Outer, Around),
    comparison_in(Part, Around, Comparison, Beside).

inner_scope(some(_, Items), Items).
inner_scope(each(_, Items, _), Items).
inner_scope(all(_, Items, _), Items).
inner_scope(any(_, Items, _), Items).
inner_scope(agg(_, Elements, _), Items) :- member(element(_, _, Items), Elements).

inner_part(not(Part), [], Part).
inner_part(test(Part), [], Part).
inner_part(modal(_, Part), [], Part).
inner_part(or(Parts), [], Part) :- member(Part, Parts).
inner_part(and(Parts), [], Part) :- member(Part, Parts).
inner_part(each(_, Items, Part), Items, Part).
inner_part(all(_, Items, Part), Items, Part).
inner_part(any(_, Items, Part), Items, Part).

operand(cmp(Op, A, B), Operand) :-
    member(Side, [A, B]),
    once(( evaluable(Side) ; \+ identity(Op) )),
    leaf(Side, Operand).

identity(=).
identity(\=).

leaf(Term, Leaf) :-
    (   \+ evaluable(Term)
    ->  Leaf = Term
    ;   operands(Term, Parts),
        member(Part, Parts),
        leaf(Part, Leaf)
    ).

operands('$op'(_, A), [A]).
operands('$op'(_, A, B), [A, B]).
operands('$range'(A, B), [A, B]).

cheap_literal(View, Bound, lit(Literal)) :-
    literal_key(Literal, Key),
    \+ view_flag(View, Key, endless),
    (   covered(Literal, Bound)
    ->  true
    ;   enumerable(View, Key),
        forall(view_uses(View, Key, Below), \+ view_uses(View, Below, _))
    ).

filter(View, Known, not(Item)) :-
    covered(Item, Known),
    cheap_literal(View, Known, Item).
filter(_, Known, cmp(Op, A, B)) :-
    identity(Op),
    \+ evaluable(A),
    \+ evaluable(B),
    covered(A-B, Known).
