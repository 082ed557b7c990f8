:- module(paribus_unknowns_cases,
          [ example_tree/4,
            plainest_trees/5,
            case_steps/3
          ]).
:- use_module(library(apply), [foldl/6, maplist/3]).
:- use_module(library(assoc), [put_assoc/4]).
:- use_module(library(lists), [append/2, append/3, member/2, reverse/2]).
:- use_module(library(pairs), [map_list_to_pairs/3, pairs_keys/2, pairs_values/2]).
:- use_module(library(solution_sequences), [distinct/2, limit/2]).
:- use_module('../../common/errors', [message_text/2]).
:- use_module('../../kb/expand', [statement_formula/2]).
:- use_module('../../kb/literals', [literal_formula/2]).
:- use_module('../../linear/diagrams', [holds_at/2, variable_ranges/2]).
:- use_module('../../linear/samples', [range_sample/3]).
:- use_module('../../syntax/signatures', [formula_signature/2]).
:- use_module('../../unknowns/register', [filled_literal/3, filling/2, unknown/5]).
:- use_module('../shared/display', [where_dict/2]).
:- use_module(fillings, [has_model_at/2, with_filling/3]).
:- use_module(messages, []).
:- use_module(study, [study_fields/2]).

/** <module> Proofs for example values, and the cases that they stand for

A *tree* is tree(Point, Roots, Steps, Example), where Example has the filled facts that the steps speak of.
A *case* is case(Claim, Conditions, Tree). Claim is as in the wording of case/3 in messages.pl.
*/

:- meta_predicate example_tree(+, 1, +, -), plainest_trees(+, 1, +, +, -).

most_variations(12).
most_trees(4).

%!  example_tree(+Study, :Explain, +Point, -Tree) is det.
%
%   Tree is from the result of call(Explain, Result), with Point filled in.

example_tree(Study, Explain, Point, tree(Point, Roots, Steps, Example)) :-
    with_filling(Study, Point, call(Explain, Result)),
    study_fields(Result, [roots(Roots), steps(Plain)]),
    filling(Point, Filled),
    findall(Literal-Where,
            ( mentioned_unknown(Plain, Variable), filled_literal(Point, Variable, Literal), memberchk(Literal, Filled),
              unknown(Variable, _, _, _, Where) ),
            Pairs),
    maplist(marked(Pairs), Plain, Steps),
    pairs_keys(Pairs, Example).

mentioned_unknown(Steps, Variable) :-
    findall(Atom, ( member(Step, Steps), step_literal(Step, Literal), ( Literal = -Atom -> true ; Atom = Literal ) ),
            Atoms),
    unknown(Variable, Asked, _, _, _),
    \+ \+ memberchk(Asked, Atoms).

step_literal(Step, Literal) :-
    ( get_dict(formula, Step, formula(Formula, _)) ; get_dict(rule, Step, statement(rule(Formula, []), _)) ),
    literal_formula(Literal, Formula).

%   A filled fact is not the user's, and must not pass for one.

marked(Pairs, Step0, Step) :-
    get_dict(kind, Step0, Kind), memberchk(Kind, [fact, statement]), \+ get_dict(line, Step0, _),
    step_literal(Step0, Literal),
    memberchk(Literal-Where, Pairs),
    !,
    where_dict(Where, Place),
    put_dict(Place, Step0, Step1),
    put_dict(_{kind: example, note: message(example_value)}, Step1, Step2),
    (   get_dict(prose, Step2, Words)
    ->  string_concat("say that ", Words, Prose), put_dict(prose, Step2, Prose, Step)
    ;   Step = Step2
    ).
marked(_, Step, Step).

%!  plainest_trees(+Study, :Explain, +Region, +Point, -Trees) is det.
%
%   An example can suggest a reason that is beside the point, so its values are varied within Region. Trees go by
%   different rules, and rest on as few of these values as could be found.

plainest_trees(Study, Explain, Region, Point, Trees) :-
    example_tree(Study, Explain, Point, First),
    most_variations(Most),
    explored([First], Most, Study-Explain-Region, [First], Tried),
    reverse(Tried, InOrder),
    map_list_to_pairs(example_size, InOrder, Pairs),
    keysort(Pairs, [Least-Best|Sorted]),
    (   Least == 0
    ->  Trees = [Best]
    ;   pairs_values(Sorted, Others),
        most_trees(Count),
        findall(Tree, limit(Count, distinct(Rules, ( member(Tree, [Best|Others]), tree_rules(Tree, Rules) ))), Trees)
    ).

example_size(tree(_, _, _, Example), Size) :-
    length(Example, Size).

tree_rules(tree(_, _, Steps, _), Rules) :-
    findall(Kind-Formula-Line,
            ( member(Step, Steps), study_fields(Step, [kind(Kind), line(Line), rule(statement(Statement, _))]),
              findall(Signature, formula_signature(Statement, Signature), Signatures),
              findall(Op, statement_formula(Statement, cmp(Op, _, _)), Formula, Signatures) ),
            All),
    sort(All, Rules).

explored([Tree|Pending], Left0, Task, Tried0, Tried) :-
    Left0 > 0,
    \+ memberchk(tree(_, _, _, []), Tried0),
    !,
    Task = Study-Explain-Region,
    findall(New,
            limit(Left0, ( variation(Study, Region, Tree, Point), \+ tried(Point, Tried0),
                           example_tree(Study, Explain, Point, New) )),
            Found),
    length(Found, Count),
    Left is Left0 - Count,
    append(Pending, Found, Later),
    reverse(Found, Latest),
    append(Latest, Tried0, Tried1),
    explored(Later, Left, Task, Tried1, Tried).
explored(_, _, _, Tried, Tried).

tried(Point, Trees) :-
    filling(Point, Literals),
    member(tree(Other, _, _, _), Trees),
    filling(Other, Literals).

variation(Study, Region, tree(Point0, _, Steps, _), Point) :-
    mentioned_unknown(Steps, Variable),
    variable_ranges(Variable, Ranges),
    member(Range, Ranges),
    range_sample(Variable, Range, Value),
    put_assoc(Variable, Point0, Value, Point),
    holds_at(Point, Region),
    get_dict(background, Study, Background),
    ( has_model_at(Study, Background) -> has_model_at(Study, Point) ; true ).

%!  case_steps(+Cases, +Answer, -Result) is det.
%
%   Result is the dict Answer with the `steps` and `roots` of Cases. One whose tree rests on no example needs no step
%   of its own, if it holds always.

case_steps(Cases, Answer, Result) :-
    foldl(add_case, Cases, RootLists, StepLists, 0, _),
    append(RootLists, Roots),
    append(StepLists, Steps),
    put_dict(_{roots: Roots, steps: Steps}, Answer, Result).

add_case(case(Claim, Conditions, tree(_, Roots0, Steps0, Example)), Roots, Steps, Before, After) :-
    maplist(plus(Before), Roots0, Children),
    maplist(renumbered(Before), Steps0, Own),
    length(Own, Count),
    (   Claim = always(_), Example == []
    ->  Roots = Children, Steps = Own, After is Before + Count
    ;   After is Before + Count + 1,
        findall(term(Literal), member(Literal, Example), Leaves),
        Note = case(Claim, Conditions, Leaves),
        message_text(case(Claim, Conditions, []), Prose),
        append(Own, [_{id: After, kind: case, children: Children, note: message(Note), prose: Prose,
                       conditions: Conditions, example: Leaves}], Steps),
        Roots = [After]
    ).

renumbered(Offset, Step0, Step) :-
    study_fields(Step0, [id(Id0), children(Children0)]),
    maplist(plus(Offset), [Id0|Children0], [Id|Children]),
    put_dict(_{id: Id, children: Children}, Step0, Step).
