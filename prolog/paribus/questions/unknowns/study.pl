:- module(paribus_unknowns_study,
          [ open_unknowns/3,
            study/5,
            study_fields/2,
            study_instance/5,
            components_with/3,
            met_hypotheses/1
          ]).
:- use_module(library(apply), [include/3, maplist/2, maplist/3, maplist/4]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(option), [option/2, option/3]).
:- use_module(library(ordsets), [ord_intersect/2]).
:- use_module('../../common/errors', [input_error/2]).
:- use_module('../../ground/ground', [view_property/2, with_view/5]).
:- use_module('../../kb/goals', [prepare_goal/5]).
:- use_module('../../kb/negation', [opposite/2]).
:- use_module('../../kb/tidy', [tidy_items/3]).
:- use_module('../../linear/diagrams', [any_of/2, with_diagrams/1]).
:- use_module('../../unknowns/aggregates', [merged_cases/2]).
:- use_module('../../unknowns/components', [components/3, guard_vetoes/1, heed_fences/0]).
:- use_module('../../unknowns/evaluator',
              [ meet_all_unknowns/1, open_unknown/1, outcomes/5, rule_link/2, start_evaluation/2 ]).
:- use_module('../../unknowns/program', [predicate_ask/2, require_supported/1]).
:- use_module('../../unknowns/values', [value_at/3]).
:- use_module('../shared/display', [hypothesis_leaf/2]).
:- use_module(messages, []).

/** <module> What a goal has to do with the unknowns

A *study* is a dict with

  | kb, goal, names, options | the question |
  | labels     | the names of the goal's free variables |
  | candidates | Values-Diagram for each instance that may hold; a ground goal has just one |
  | opposite   | the diagram for the opposite of a ground goal, if the question is a cautious query |
  | supposed   | the diagram for the formula of the option supposed(Formula) |
  | certainty  | `decided` if these diagrams say just where the instances hold, else `guessed` |
  | components | as in unknowns/components.pl. A guessed instance is atom('$goal'(Values)) there |
*/

%!  open_unknowns(+KB, +Options, -Where) is semidet.
%
%   The `#ask` at Where may have an instance that no fact answers.

open_unknowns(KB, Options, Where) :-
    with_diagrams(with_view(KB, main, Options, View, first_open(View, Options, Found))),
    Found = [Where].

first_open(View, Options, Found) :-
    start_evaluation(View, Options),
    ( open_unknown(Where) -> Found = [Where] ; Found = [] ).

%!  study(+KB, +Goal, +Names, +Options, -Study) is det.
%
%   To be called within with_diagrams/1. The option opposite(true) asks for the opposite too. With
%   every_unknown(true), fillings also have the unknowns that the goal does not reach.

study(KB, Goal, Names, Options, Study) :-
    with_view(KB, main, [about([Goal])|Options], View, evaluated(View, KB, Goal, Names, Options, Found)),
    put_dict(_{kb: KB, goal: Goal, names: Names, options: Options}, Found, Study).

evaluated(View, KB, Goal, Names, Options, Study) :-
    start_evaluation(View, Options),
    require_supported(KB),
    heed_fences,
    prepare_goal(KB, Goal, Names, Free, Item),
    maplist(name_variable, Free, Labels, Variables),
    item_outcomes(Variables, Item, Outcomes),
    (   Free == [], option(opposite(true), Options, false)
    ->  opposite(Item, Denial), item_outcomes([], Denial, Denials)
    ;   Denials = []
    ),
    supposed(KB, Options, Supposed),
    guard_vetoes(Vetoes),
    forall(option(every_unknown(true), Options), meet_all_unknowns(_)),
    require_no_domain(View),
    append(Outcomes, Denials, All),
    goal_links(All, Certainty, Links),
    components(Vetoes, Links, Components),
    candidates(Variables, Outcomes, Candidates),
    candidates([], Denials, [_-Opposite]),
    Study = _{labels: Labels, candidates: Candidates, opposite: Opposite, supposed: Supposed,
              certainty: Certainty, components: Components}.

name_variable(Name=Variable, Name, Variable).

supposed(KB, Options, Diagram) :-
    option(supposed(Formula), Options, true),
    prepare_goal(KB, Formula, [], _, Item),
    item_outcomes([], Item, Outcomes),
    forall(member(_-(_-[_|_]), Outcomes), input_error(guessed_condition, nowhere)),
    candidates([], Outcomes, [_-Diagram]).

item_outcomes(Variables0, Item0, Outcomes) :-
    copy_term(Variables0-Item0, Variables-Item),
    tidy_items(Variables, [Item], Items),
    outcomes(Items, Variables, nowhere, Variables, Outcomes).

%   The value of an unknown number would be one more term of the domain.

require_no_domain(View) :-
    \+ view_property(View, domain(none)),
    predicate_ask(_, asked(_, _, Type, _, Where)),
    memberchk(Type, [decimal, integer, date]),
    !,
    input_error(undecidable(domain), Where).
require_no_domain(_).

goal_links(Outcomes, decided, []) :-
    \+ memberchk(_-(_-[_|_]), Outcomes),
    !.
goal_links(Outcomes, guessed, Links) :-
    findall([atom('$goal'(Values)), test(Diagram)|Notes], member(Values-(Diagram-Notes), Outcomes), Links).

candidates([], Outcomes, [[]-Diagram]) :-
    !,
    findall(Each, member(_-(Each-_), Outcomes), Diagrams),
    any_of(Diagrams, Diagram).
candidates(_, Outcomes, Candidates) :-
    findall(Values-Diagram, member(Values-(Diagram-_), Outcomes), Cases),
    merged_cases(Cases, Candidates).

%!  study_fields(+Study, +Fields) is semidet.
%
%   Fields has Key(Value) for some keys of Study.

study_fields(Study, Fields) :-
    maplist(field(Study), Fields).

field(Study, Field) :-
    Field =.. [Key, Value],
    get_dict(Key, Study, Value).

%!  study_instance(+Study, +Point, +Values, -Goal, -Names) is det.
%
%   Goal is the instance of the study's goal with what Values are at Point.

study_instance(Study, Point, Values, Goal, Names) :-
    study_fields(Study, [goal(General), names(All), labels(Labels)]),
    copy_term_nat(General-All, Goal-Bindings),
    value_at(Point, Values, Ground),
    maplist(bind(Bindings), Labels, Ground),
    include(unbound, Bindings, Names).

bind(Bindings, Label, Value) :- memberchk(Label=Value, Bindings).

unbound(_=Variable) :- var(Variable).

%!  components_with(+Study, +Keys, -Components) is det.
%
%   Those that have one of the ordered set Keys.

components_with(_, [], []) :- !.
components_with(Study, Keys, Components) :-
    get_dict(components, Study, All),
    include(has_key(Keys), All, Components).

has_key(Keys, component(Own, _, _)) :-
    ord_intersect(Keys, Own).

%!  met_hypotheses(-Pairs) is det.
%
%   Pairs has Atom-Where for each hypothesis that the goal or a guard depends on, in order.

met_hypotheses(Pairs) :-
    findall(Atom-Where, ( rule_link(Notes, Where), member(atom(Atom), Notes), hypothesis_leaf(Atom, _) ), All),
    sort(1, @<, All, Pairs).
