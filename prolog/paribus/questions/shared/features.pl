:- module(paribus_features,
          [ has_feature/2,
            session_options/3,
            require_normal/2
          ]).
:- use_module(library(apply), [maplist/2]).
:- use_module(library(lists), [member/2]).
:- use_module(library(option), [option/3]).
:- use_module('../../common/errors', [input_error/2]).
:- use_module('../../common/records', [goal_expansion/2]).
:- use_module('../../ground/ground', [view_memo/4, view_property/2, view_row/3]).
:- use_module('../../kb/core', [head_occurrence/3]).
:- use_module('../../kb/expand', [statement_formula/2]).
:- use_module('../../kb/store', [store_rule/4]).
:- use_module('../messages', []).

/** <module> Which parts of the language a program uses */

%!  has_feature(+View, +Feature) is semidet.
%
%   Feature is `epistemic`, `assumptions`, `costs`, `classical` (a classical formula can be
%   derived) or `clashes` (something can be inconsistent).

has_feature(View, Feature) :-
    feature_truth(View, Feature, true).

feature_truth(View, Feature, Truth) :-
    view_memo(View, feature(Feature), truth_of(View, Feature), Truth).

truth_of(View, Feature, true) :- feature(Feature, View), !.
truth_of(_, _, false).

feature(epistemic, View) :-
    statement(View, Statement, _, _),
    (   Statement = equality(_)
    ;   \+ question(Statement), statement_formula(Statement, Part), ( Part = k(_) ; Part = m(_) )
    ).
feature(assumptions, View) :- statement(View, assume(_, _), _, _).
feature(costs, View) :- statement(View, weak(_, _, _, _), _, _).
feature(classical, View) :-
    row(Row, [head(Head)]),
    view_row(View, any, Row),
    head_occurrence(Head, fml(_), _).
feature(clashes, View) :-
    row(Row, [head(clash)]),
    view_row(View, any, Row).
feature(clashes, View) :- feature(classical, View).

statement(View, Statement, Names, Where) :-
    view_property(View, kb(KB)),
    store_rule(KB, Statement, Names, Where).

question(query(_)).
question(expect(_, _)).
question(expect(_, _, _)).

%!  session_options(+View, +Options, -SessionOptions) is det.
%
%   SessionOptions are what a solver session for a part of View needs to know.

session_options(View, Options, [engine(Engine), epistemic(Epistemic)]) :-
    option(engine(Engine), Options, auto),
    feature_truth(View, epistemic, Epistemic).

%!  require_normal(+View, +Semantics) is det.
%
%   Refuses a program that has anything but normal rules, constraints and Reiter's defaults.

require_normal(View, Semantics) :-
    view_memo(View, feature(abnormal), first_abnormal(View), Found),
    (   Found = abnormal(Statement, Names, Where)
    ->  input_error(not_normal(Semantics, Statement, Names), Where)
    ;   true
    ).

first_abnormal(View, Found) :-
    (   statement(View, Statement, Names, Where), \+ normal(Statement)
    ->  Found = abnormal(Statement, Names, Where)
    ;   Found = none
    ).

normal(rule(Head, Body)) :- normal_head(Head), maplist(normal_condition, Body).
normal(default(_, _, [_])).
normal(show(term(_, Body))) :- maplist(normal_condition, Body).
normal(show(What)) :- What \= term(_, _).
normal(ask(_, _)).
normal(tabled(_, _)).
normal(external(_, _, Value)) :- nonvar(Value), Value \== free.
normal(setting(External)) :- normal(External).
normal(project(_)).
normal(part(_, _, _)).
normal(incremental).
normal(Statement) :- question(Statement).
normal(Statement) :- member(Statement, [const(_, _), defined(_), pred(_, _), input(_, _, _), cite(_, _), division(_)]).

normal_head(Head) :- classical(Head).
normal_head(and(F, G)) :- normal_head(F), normal_head(G).
normal_head(implies(If, Then)) :- normal_condition(If), normal_head(Then).
normal_head(forall(_, F)) :- normal_head(F).
normal_head(not(F)) :- normal_condition(F).

normal_condition(F) :- combination(normal_condition, F).
normal_condition(not(F)) :- positive_condition(F).
normal_condition(prolog(atom(tnot(_)))).

positive_condition(F) :- combination(positive_condition, F).

:- meta_predicate combination(1, +).

combination(_, F) :- classical(F).
combination(_, once(_)).
combination(_, prolog(F)) :- F \= atom(tnot(_)).
combination(Part, and(F, G)) :- call(Part, F), call(Part, G).
combination(Part, or(F, G)) :- call(Part, F), call(Part, G).
combination(Part, exists(_, F)) :- call(Part, F).

classical(neg(Formula)) :-
    !,
    classical(Formula).
classical(Formula) :-
    functor(Formula, Name, _),
    memberchk(Name, [atom, true, false, cmp, conj, disj, impl, equiv]).
