:- module(paribus_unknowns_settings, [box_settings/4, box_settings/5]).
:- use_module(library(apply), [foldl/4, foldl/5, maplist/3, partition/4]).
:- use_module(library(assoc), [list_to_assoc/2]).
:- use_module(library(lists), [append/2, append/3, max_list/2, member/2, nth1/3]).
:- use_module(library(pairs), [map_list_to_pairs/3, pairs_keys_values/3, pairs_values/2]).
:- use_module(library(terms), [mapsubterms/3]).
:- use_module('../../kb/expand', [statement_formula/2]).
:- use_module('../../kb/literals', [literal_formula/2]).
:- use_module('../../kb/store', [store_rule/4]).
:- use_module('../../linear/boxes', [single_value/3]).
:- use_module('../../linear/diagrams', [axis_terms/2]).
:- use_module('../../linear/forms', [constant_form/2, form_substituted/3, form_variable/2]).
:- use_module('../../linear/solutions', [simple_axis/2]).
:- use_module('../../linear/wording', [form_term/4, side_comparisons/3]).
:- use_module('../../unknowns/register', [filled_literal/3, unknown/5]).
:- use_module('../../unknowns/values', [form_of/3, stand_in/3, symbolic/1, value_variables/2]).
:- use_module(study, [study_fields/2]).

/** <module> A box in the words of the program */

%!  box_settings(+Study, +Values, +Box, -Settings) is det.
%!  box_settings(+Study, +Values, +Hypotheses, +Box, -Settings) is det.
%
%   Settings is settings(Binding, Literals, Conditions), as leaves that share their variables. Literals say which
%   unknown has which value, or which variable. Binding is the dict for the instance Values of the goal.
%   The leaves Hypotheses, which may have stand-ins, come after Literals.

box_settings(Study, Values, Box, Settings) :-
    box_settings(Study, Values, [], Box, Settings).

box_settings(Study, Values0, Hypotheses0, Box, settings(Binding, Literals, Conditions)) :-
    partition(fixed_side(Box), Box, FixedSides, OpenSides),
    maplist(fixed_pair, FixedSides, Fixed),
    list_to_assoc(Fixed, Point),
    mapsubterms(with_fixed(Fixed), Values0-Hypotheses0, Values-Hypotheses),
    value_variables(Values-Hypotheses, Shown),
    findall(Variable, side_variable(OpenSides, Variable), Bounded, Shown),
    sort(Bounded, Open),
    findall(Variable, ( unknown(Variable, _, _, _, _), ( memberchk(Variable-_, Fixed) ; memberchk(Variable, Open) ) ),
            Variables),
    get_dict(labels, Study, Labels),
    foldl(named(Study, Values), Open, Table, [], Names),
    maplist(setting(Point, Table, Names), Variables, Own),
    maplist(hypothesis(Table, Names), Hypotheses, Supposed),
    append(Own, Supposed, Literals),
    map_list_to_pairs(side_place, OpenSides, Placed),
    keysort(Placed, Sorted),
    pairs_values(Sorted, Sides),
    maplist(side_comparisons(Table), Sides, Lists),
    append(Lists, Comparisons),
    maplist(formula_leaf(Names), Comparisons, Conditions),
    maplist(value_leaf(Table, Names), Values, Leaves),
    pairs_keys_values(Pairs, Labels, Leaves),
    dict_pairs(Binding, _, Pairs).

%   An unknown with one value needs no variable, unless another condition mentions it.

fixed_side(Box, Side) :-
    fixed_pair(Side, Variable-_),
    \+ ( member(Other, Box), Other \== Side, side_variable([Other], Variable) ).

fixed_pair(Axis-Range-[], Variable-Value) :-
    simple_axis(Axis, Variable),
    single_value(Axis, Range, Value).

side_variable(Sides, Variable) :-
    member(Axis-_-_, Sides),
    axis_terms(Axis, Terms),
    form_variable(linear(0, Terms), Variable).

%   A condition comes when all its unknowns have been named.

side_place(Side, Last-Count) :-
    findall(Number, ( side_variable([Side], Variable), arg(1, Variable, Number) ), Numbers),
    max_list(Numbers, Last),
    length(Numbers, Count).

with_fixed(Fixed, Term, Value) :-
    subsumes_term('$unknown'(_, _), Term),
    form_of(Term, Kind, Form0),
    form_substituted(fixed_form(Fixed), Form0, Form),
    stand_in(Kind, Form, Value).

fixed_form(Fixed, Variable, Form) :-
    memberchk(Variable-Number, Fixed),
    constant_form(Number, Form).

setting(_, Table, Names, Variable, formula(atom(Atom), Names)) :-
    memberchk(Variable-Term, Table),
    !,
    once(unknown(Variable, Atom, Term, _, _)).
setting(Point, _, _, Variable, term(Literal)) :-
    filled_literal(Point, Variable, Literal).

hypothesis(Table, Names, Leaf0, Leaf) :-
    mapsubterms(stand_in_term(Table), Leaf0, Leaf1),
    (   \+ symbolic(Leaf0)
    ->  Leaf = Leaf0
    ;   Leaf1 = statement(Statement, Own)
    ->  foldl(add_local, Own, Names, All), Leaf = statement(Statement, All)
    ;   Leaf1 = term(Literal), literal_formula(Literal, Formula), Leaf = formula(Formula, Names)
    ).

add_local(Name=Variable, Names, All) :-
    ( memberchk(Name=_, Names) -> All = Names ; All = [Name=Variable|Names] ).

formula_leaf(Names, Formula, formula(Formula, Names)).

value_leaf(Table, Names, Value, Leaf) :-
    mapsubterms(stand_in_term(Table), Value, Term),
    ( ground(Term) -> Leaf = term(Term) ; Leaf = term(Term, Names) ).

stand_in_term(Table, StandIn, Term) :-
    subsumes_term('$unknown'(_, _), StandIn),
    form_of(StandIn, Kind, Form),
    form_term(Kind, Table, Form, Term).

%   An unknown is called what the goal calls it, or else what the rules do, or else by its predicate's initial.

named(Study, Values, Variable, Variable-Term, Names, [Name=Term|Names]) :-
    study_fields(Study, [kb(KB), labels(Labels)]),
    (   nth1(Position, Values, '$unknown'(_, linear(0, [Variable-1]))),
        nth1(Position, Labels, Name)
    ;   once(unknown(Variable, Atom, Value, _, _)),
        wanted_name(KB, Atom, Value, Name),
        \+ memberchk(Name, Labels),
        \+ memberchk(Name=_, Names)
    ),
    !.

wanted_name(KB, Atom, Value, Name) :-
    ( name_in_rules(KB, Atom, Value, Written) -> Stems = [Written, Initial] ; Stems = [Initial] ),
    initial(Atom, Initial),
    (   member(Name, Stems)
    ;   Stems = [Stem|_], between(2, inf, Number), atom_concat(Stem, Number, Name)
    ).

name_in_rules(KB, Atom0, Value0, Name) :-
    copy_term(Atom0-Value0, Atom-Value),
    store_rule(KB, Statement, Names, _),
    statement_formula(Statement, atom(Written)),
    Written = Atom,
    var(Value),
    member(Name=Variable, Names),
    Variable == Value,
    \+ sub_atom(Name, 0, 1, _, '_').

initial(Atom, Initial) :-
    functor(Atom, Name, _),
    ( sub_atom(Name, 0, 1, _, First), First @>= a, First @=< z -> upcase_atom(First, Initial) ; Initial = 'X' ).
