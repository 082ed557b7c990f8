:- module(paribus_unknowns_listing, [with_unknowns_guessed/4]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [member/2]).
:- use_module('../../common/errors', [input_error/2]).
:- use_module('../../ground/ground', [with_view/5]).
:- use_module('../../kb/expand', [statement_formula/2]).
:- use_module('../../kb/literals', [literal_formula/2]).
:- use_module('../../kb/store', [first_with_facts/3]).
:- use_module('../../kb/store', [store_rule/4]).
:- use_module('../../linear/diagrams', [with_diagrams/1]).
:- use_module('../../syntax/tree', [right_nested/3]).
:- use_module('../../unknowns/evaluator', [derived_value/2, meet_all_unknowns/1, start_evaluation/2]).
:- use_module('../../unknowns/register', [unknown/5, unknown_case/3, unknown_exists/2]).
:- use_module(messages, []).

/** <module> The models of all fillings, where these can be listed

An unknown truth or choice is then a disjunction of its values.
*/

:- meta_predicate with_unknowns_guessed(+, +, +, 0).

%!  with_unknowns_guessed(+KB, +Command, +Options, :Goal) is nondet.
%
%   Runs Goal as first_with_facts/3 does, with those disjunctions. Command is named if that is refused.

with_unknowns_guessed(KB, Command, Options, Goal) :-
    with_diagrams(with_view(KB, main, Options, View, disjunctions(KB, View, Command, Options, Items))),
    first_with_facts(KB, Items, Goal).

disjunctions(KB, View, Command, Options, Items) :-
    start_evaluation(View, Options),
    meet_all_unknowns(Unlisted),
    forall(( member(Where, Unlisted), Reason = conditional ; obstacle(KB, Reason, Where) ),
           input_error(cannot_list(Command, Reason), Where)),
    forall(derived_value(Atom, Where), input_error(derived_value(Atom), Where)),
    findall(statement(rule(Head, []), [], Where), ( unknown(Variable, _, _, _, Where), either_value(Variable, Head) ),
            Items).

obstacle(_, endless, Where) :-
    unknown(Variable, _, _, _, Where),
    Variable \= choice(_, _).
obstacle(_, conditional, Where) :-
    unknown(Variable, _, _, _, Where),
    \+ unknown_exists(Variable, 1).
obstacle(KB, compared, Where) :-
    once(( store_rule(KB, Statement, _, _), statement_formula(Statement, Part),
           memberchk(Part, [assume(_, _), weak(_, _, _, _), k(_), m(_)]) )),
    unknown(_, _, _, _, Where).

either_value(Variable, Head) :-
    findall(Literal, unknown_case(Variable, Literal, _), Literals),
    maplist(literal_formula, Literals, Formulas),
    right_nested(Formulas, or, Head).
