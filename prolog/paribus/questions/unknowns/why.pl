:- module(paribus_unknowns_why,
          [ unknowns_why/5,
            unknowns_why_status/3
          ]).
:- use_module(library(apply), [convlist/3, foldl/4, include/3, maplist/2, maplist/3, partition/4]).
:- use_module(library(lists), [append/2, append/3, member/2]).
:- use_module(library(option), [option/3, select_option/3]).
:- use_module(library(terms), [mapsubterms/3]).
:- use_module('../../common/errors', [input_error/2]).
:- use_module('../../kb/store', [store_fact/3, store_rule/4]).
:- use_module('../../kb/values', [evaluate/2]).
:- use_module('../../linear/boxes', [box_diagram/2, prime_boxes/3]).
:- use_module('../../linear/diagrams',
              [ any_of/2, both/3, diagram_variables/2, either/3, negated/2, with_diagrams/1, without/3 ]).
:- use_module('../../syntax/signatures', [atom_signature/2]).
:- use_module('../../syntax/tree', [right_nested/3]).
:- use_module('../../unknowns/register', [filling/3]).
:- use_module('../../unknowns/values', [loosened/2]).
:- use_module('../why', [closed_goal/4, why/5, why_status/3]).
:- use_module(cases, [case_steps/3, example_tree/4, plainest_trees/5]).
:- use_module(demands, [demanded/3]).
:- use_module(fillings, [has_model_at/2, instance_cells/5, modelled/3, point_in/3, with_filling/3, with_model/3]).
:- use_module(messages, []).
:- use_module(query, [studied_query/6]).
:- use_module(settings, [box_settings/4]).
:- use_module(study, [met_hypotheses/1, study/5, study_fields/2]).

/** <module> Why, for all values or under conditions

A proof speaks of one filling, which serves as an example. The answer and the conditions speak of all.
*/

%!  unknowns_why(+KB, +Goal, +Names, +Options, -Result) is det.
%
%   As why/5. Without the option given(Statements), each root is a `case`: one for each answer that the unknowns
%   allow, or if they allow only one, for each way to it that was found.

unknowns_why(KB, Goal, Names, Options0, Result) :-
    Options = [every_unknown(true)|Options0],           % or a proof could blame one for having no fact
    (   select_option(given(Given), Options, Others)
    ->  with_diagrams(under_conditions(KB, Goal, Names, Given, Others, Result))
    ;   with_diagrams(by_cases(KB, Goal, Names, Options, Result))
    ).

%!  unknowns_why_status(+KB, +Options, -Result) is det.
%
%   As why_status/3.

unknowns_why_status(KB, Options, Result) :-
    with_diagrams(status_case(KB, Options, Found)),
    (   get_dict(status, Found, consistent), store_rule(KB, query(Goal), Names, _)
    ->  copy_term(Goal-Names, Asked-AskedNames),
        unknowns_why(KB, Goal, Names, Options, Explained),
        put_dict(goal, Explained, formula(Asked, AskedNames), Result)
    ;   Result = Found
    ).

status_case(KB, Options, Result) :-
    study(KB, true, [], [every_unknown(true)|Options], Study0),
    with_model(Study0, Status, Study),
    get_dict(background, Study, Point),
    example_tree(Study, why_status(KB, Options), Point, Tree),
    ( Status == consistent -> Claim = example ; Claim = always(no_model) ),
    (   Tree = tree(_, [], _, _)
    ->  Cases = []
    ;   Cases = [case(Claim, [], Tree)]
    ),
    case_steps(Cases, _{status: Status}, Result).

by_cases(KB, Goal, Names, Options, Result) :-
    studied_query(KB, Goal, Names, Options, Study, Answer),
    Explain = explained(KB, Goal, Names, Options),
    (   \+ get_dict(status, Answer, consistent)
    ->  settled_cases(Study, Explain, no_model, Cases)
    ;   get_dict(missing, Answer, [_|_])
    ->  findall(Region, region(Study, Region), Regions),
        convlist(region_case(Study, Explain), Regions, Cases)
    ;   settled_cases(Study, Explain, answer, Cases)
    ),
    case_steps(Cases, Answer, Result).

explained(KB, Goal0, Names0, Options, Result) :-
    copy_term_nat(Goal0-Names0, Goal-Names),
    why(KB, Goal, Names, Options, Result).

settled_cases(Study, Explain, What, Cases) :-
    get_dict(background, Study, Point),
    plainest_trees(Study, Explain, 1, Point, Trees),
    findall(case(always(What), [], Tree), member(Tree, Trees), Cases).

%   A region is Outcome-Diagram.

region(Study, Region) :-
    study_fields(Study, [labels(Labels), verdicts(Verdicts), options(Options)]),
    option(mode(Mode), Options, cautious),
    outcome_region(Labels, Mode, Verdicts, Region).

outcome_region([], cautious, [_-verdict(_, All, No)], Region) :-
    either(All, No, Settled),
    negated(Settled, Open),
    member(Region, [yes-All, no-No, unknown-Open]).
outcome_region([], brave, [_-verdict(Some, _, _)], Region) :-
    negated(Some, None),
    member(Region, [yes-Some, no-None]).
outcome_region([_|_], Mode, Verdicts, Region) :-
    findall(Diagram, ( member(_-verdict(Some, All, _), Verdicts), ( Mode == brave -> Diagram = Some ; Diagram = All ) ),
            Diagrams),
    any_of(Diagrams, Answered),
    negated(Answered, Unanswered),
    member(Region, [some-Answered, none-Unanswered]).

region_case(Study, Explain, Outcome-Diagram, case(where(Outcome, Others), Conditions, Tree)) :-
    modelled(Study, [Diagram], Care),
    prime_boxes(Diagram, Care, [Box|More]),
    length(More, Others),
    box_diagram(Box, Own),
    both(Own, Care, Region),
    point_in(Study, Region, Point),
    plainest_trees(Study, Explain, Region, Point, [Tree|_]),
    put_dict(labels, Study, [], Closed),
    box_settings(Closed, [], Box, settings(_, Literals, Comparisons)),
    append(Literals, Comparisons, Conditions).

%   The answer is `yes` if the hypotheses give the goal wherever the conditions hold. Otherwise the tree is a
%   counterexample.

under_conditions(KB, Goal, Names, Given0, Options, Result) :-
    copy_term_nat(Given0, Given),
    foldl(shared_names, Given, [], Shared),
    partition(about_unknowns(KB), Given, Settings, Hypotheses),
    maplist(stated, Settings, Formulas),
    right_nested([true|Formulas], and, Supposed),
    closed_goal(KB, Goal, Names, Closed),
    study(KB, Closed, Names, [supposed(Supposed)|Options], Study0),
    with_model(Study0, Status, Study),
    (   Status == consistent
    ->  given_tree(Study, explained_given(KB, Goal, Names, Options, Formulas-Hypotheses), Hypotheses,
                   Answer, tree(_, Roots, Steps, Example)),
        maplist(condition_leaf(Shared), Formulas, Conditions),
        findall(term(Literal), member(Literal, Example), Leaves),
        Result = _{status: Status, answer: Answer, roots: Roots, steps: Steps, conditions: Conditions, example: Leaves}
    ;   by_cases(KB, Goal, Names, Options, Result)
    ).

%   A hypothesis may have the variable of a setting, or arithmetic on it, which the filled facts give a value.

explained_given(KB, Goal, Names, Options, Given, Result) :-
    copy_term(Given, Settings-Open),
    maplist(filled_in(KB), Settings),
    maplist(worked_out, Open, Hypotheses),
    explained(KB, Goal, Names, [given(Hypotheses)|Options], Result).

filled_in(KB, Formula) :-
    ignore(( Formula = atom(Atom), store_fact(KB, Atom, _) )).

worked_out(statement(Open, Names0), statement(Statement, Names)) :-
    include(unbound_name, Names0, Names),
    (   Open = rule(_, []), ground(Open)
    ->  once(evaluate(Open, Statement))
    ;   Statement = Open
    ).

unbound_name(_=Variable) :- var(Variable).

shared_names(statement(_, Names), Known0, Known) :-
    foldl(shared_name, Names, Known0, Known).

shared_name(Name=Variable, Known0, Known) :-
    ( memberchk(Name=Variable, Known0) -> Known = Known0 ; Known = [Name=Variable|Known0] ).

about_unknowns(KB, statement(rule(Formula, []), _)) :-
    (   Formula = cmp(_, _, _)
    ->  true
    ;   ( Formula = atom(Atom) ; Formula = neg(atom(Atom)) ),
        atom_signature(Atom, Signature),
        store_rule(KB, ask(atom(Asked), _), _, _),
        atom_signature(Asked, Signature)
    ->  true
    ).

stated(statement(rule(Formula, []), _), Formula).

condition_leaf(Names, Formula, formula(Formula, Names)).

given_tree(Study, Explain, Hypotheses, Answer, Tree) :-
    findall(Truth-(Cell-Point), given_cell(Study, Explain, Hypotheses, Truth, Cell, Point), Cells),
    (   memberchk(no-(Cell-Point), Cells)
    ->  ( memberchk(yes-_, Cells) -> Answer = unknown ; Answer = no )
    ;   memberchk(yes-(Cell-Point), Cells)
    ->  Answer = yes
    ;   input_error(impossible_conditions, nowhere)
    ),
    catch(plainest_trees(Study, Explain, Cell, Point, [Tree|_]),
          error(paribus(input, given_inconsistent), _),
          no_model_at(Cell, Point)).

no_model_at(Cell, Point) :-
    diagram_variables(Cell, Variables),
    filling(Variables, Point, Literals),
    findall(term(Literal), member(Literal, Literals), Leaves),
    input_error(given_inconsistent_at(Leaves), nowhere).

given_cell(Study, Explain, Hypotheses, Truth, Cell, Point) :-
    study_fields(Study, [candidates([_-Diagram]), supposed(Supposed), certainty(Certainty)]),
    met_hypotheses(Met),
    (   Certainty-Hypotheses-Met == decided-[]-[]
    ->  modelled(Study, [Diagram, Supposed], Care),
        both(Care, Supposed, Region),
        ( Truth = yes, both(Region, Diagram, Cell) ; Truth = no, without(Region, Diagram, Cell) ),
        point_in(Study, Cell, Point)
    ;   diagram_variables(Supposed, Variables),
        demanded(Study, Met, Demanded),
        findall(atom(Atom), ( member(Atom-_, Met), may_be_given(Hypotheses, Atom) ), Named),
        append([Variables, Demanded, Named], Keys),
        instance_cells(Study, [], Diagram, Keys, Cells),
        member(Whole-_, Cells),
        both(Whole, Supposed, Cell),
        point_in(Study, Cell, Point),
        has_model_at(Study, Point),
        with_filling(Study, Point, given_truth(Explain, Truth))
    ).

may_be_given(Hypotheses, Atom) :-
    loosened(Atom, Loose),
    functor(Loose, _, Last), arg(Last, Loose, Closed),
    mapsubterms(local_variable, Closed, Statement),
    \+ \+ memberchk(statement(Statement, _), Hypotheses).

local_variable(Term, _) :- subsumes_term('$local'(_), Term).

given_truth(Explain, Truth) :-
    catch(( call(Explain, Result), get_dict(answer, Result, Truth) ),
          error(paribus(input, given_inconsistent), _),
          Truth = no).
