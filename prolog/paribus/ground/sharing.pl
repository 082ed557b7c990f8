:- module(paribus_ground_sharing,
          [ shared_body/8,
            condition_formula/3
          ]).
:- use_module(library(apply), [exclude/3, maplist/3, maplist/4]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module('../common/records', [goal_expansion/2]).
:- use_module('../common/variables', [covered/2, has_variable/2, variables_among/3, variables_except/3]).
:- use_module('../kb/core', [occurrence/4, outer_variables/2]).
:- use_module('../kb/literals', [literal_arguments/2, literal_key/2]).
:- use_module(code, [add_clause/2, conjoin/2, define/4]).
:- use_module(compile, [formula_goal/5, steps_goal/4]).
:- use_module(context, [context_view/2, context_where/2]).
:- use_module(modes, [not_given/3]).
:- use_module(plan, [plan/5]).
:- use_module(predicates, [literal_goal/4]).
:- use_module(safety, [enumerable/2]).
:- use_module(symmetry, [break_symmetry/4]).
:- use_module(view, [settled_item/2]).

/** <module> Fewer and smaller instances, for questions that do not show them

  - An aggregate or other complex item that has only some of a row's variables is the same in many
    instances. It becomes a *condition*: an atom '$condition'(Key, Hash, Values) with one rule.
  - A variable is *private* if it occurs in one literal and nowhere else. That some value of it will do is
    a condition too, so that one instance stands for those of all its values.
  - Of two instances that mirror each other, one is left out (symmetry.pl).
*/

%!  shared_body(+Context, +Key, +Row, +Extra, +Bound, -Formulas, -Values, -Goal) is det.
%
%   Goal finds the possible instances of the body of Row, a row of Key, together with the items Extra,
%   given the variables Bound. Formulas is then what remains to be decided of the body, and Values has
%   the values of the row's variables, with '$any' for the private ones.

shared_body(Context, Key, Row, Extra, Bound, Formulas, Values, Goal) :-
    row(Row, [head(Head), body(Body), variables(Variables)]),
    context_view(Context, View),
    private_variables(Body, [], Head, View, Variables, Private),
    variables_except(Variables, Private, Kept),
    maplist(origin_value(Private), Variables, Values),
    append(Body, Extra, Items),
    outer_variables(Items, Outer),
    term_variables(Bound-Variables-Outer, Needed),
    plan(Context, Items, Bound, Needed, Planned),
    break_symmetry(Head, Body, Planned, Halved),
    maplist(projected_step(View, Private), Halved, Steps),
    steps_goal(Steps, Context, Bound, Find),
    exclude(settled_item(View), Body, Open),
    maplist(shared_formula(Context, Key, Kept), Open, Formulas, Goals),
    conjoin([Find|Goals], Goal).

origin_value(Private, Variable, '$any') :- has_variable(Private, Variable), !.
origin_value(_, Variable, Variable).

private_variables(_, _, _, _, [], []) :- !.
private_variables([], _, _, _, _, []).
private_variables([Item|After], Before, Head, View, Variables, Private) :-
    (   Item = lit(Literal),
        term_variables(Head-Before-After, Elsewhere),
        variables_except(Literal, Elsewhere, [First|Rest]),
        literal_key(Literal, Key),
        enumerable(View, Key),
        multiplied(Literal, Before, After, View, Variables)
    ->  append([First|Rest], More, Private)
    ;   Private = More
    ),
    private_variables(After, [Item|Before], Head, View, Variables, More).

%   Otherwise a condition would only be another name for the body.

multiplied(Literal, _, _, _, Variables) :-
    term_variables(Literal, Own),
    \+ covered(Variables, Own),
    !.
multiplied(_, Before, After, View, _) :-
    ( member(Item, Before) ; member(Item, After) ),
    \+ settled_item(View, Item),
    !.

projected_step(View, Private, call(Literal, Mode), goal(Goal, Literal)) :-
    variables_among(Literal, Private, [_|_]),
    !,
    literal_goal(View, Literal, Mode, Call),
    literal_arguments(Literal, Arguments),
    not_given(Mode, Arguments, Free),
    variables_except(Free, Private, Wanted),
    projection(Wanted, Call, Goal).
projected_step(_, _, Step, Step).

projection([], Call, \+ \+ Call) :- !.
projection(Wanted, Call, ( findall(Wanted, Call, All), sort(All, Distinct), lists:member(Wanted, Distinct) )).

shared_formula(Context, Key, Kept, Item, Formula, Goal) :-
    (   condition(Item, Kept, Condition, Variables)
    ->  define_condition(Context, Key, Condition, Variables, Hash),
        Formula = lit('$condition'(Key, Hash, Variables)),
        Goal = true
    ;   formula_goal(Context, Kept, Item, Formula, Goal)
    ).

condition(lit(Literal), Kept, some(Private, [lit(Literal)]), Variables) :-
    !,
    variables_except(Literal, Kept, Private),
    Private \== [],
    variables_among(Literal, Kept, Variables).
condition(Item, Kept, Item, Variables) :-
    \+ simple(Item),
    outer_variables([Item], Variables),
    \+ covered(Kept, Variables),
    \+ ( occurrence(Item, Leaf, Path, _), ( Leaf = fml(_) ; memberchk(modal, Path) ) ).

simple(lit(_)).
simple(hyp(_)).
simple(not(Item)) :- simple(Item).

define_condition(Context, Key, Item, Variables, Hash) :-
    context_view(Context, View),
    context_where(Context, Where),
    variant_sha1(condition(Variables, Item, Where), Hash),
    condition_goal(Key, Hash, Values, Formula, Head),
    functor(Head, Name, Arity),
    define(View, Key, Name/Arity, atom),
    (   \+ \+ clause(View:Head, _)
    ->  true
    ;   copy_term(Variables-Item, Values-Copy),
        formula_goal(Context, Values, Copy, Formula, Goal),
        add_clause(View, ( Head :- Goal ))
    ).

condition_goal(Key, Hash, Values, Formula, Goal) :-
    atom_concat(Key, ' condition', Name),
    Goal =.. [Name, Hash, Values, Formula].

%!  condition_formula(+View, +Atom, -Formula) is semidet.
%
%   Atom is a condition that stands for the ground Formula.

condition_formula(View, '$condition'(Key, Hash, Values), Formula) :-
    condition_goal(Key, Hash, Values, Formula, Goal),
    once(View:Goal).
