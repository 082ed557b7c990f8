:- module(paribus_unknowns_abduce, [unknowns_abduce/5]).
:- use_module(library(apply), [foldl/4, include/3, maplist/3]).
:- use_module(library(lists), [append/3, member/2, min_list/2]).
:- use_module(library(option), [option/3]).
:- use_module(library(ordsets), [ord_subset/2]).
:- use_module('../../linear/boxes', [box_diagram/2, prime_boxes/3, prime_boxes/4]).
:- use_module('../../linear/diagrams', [any_of/2, both/3, with_diagrams/1]).
:- use_module('../../linear/solutions', [implies/2]).
:- use_module('../../unknowns/values', [value_at/3, value_variables/2]).
:- use_module('../shared/display', [hypothesis_leaf/2]).
:- use_module(demands, [demanded/3, events_at/5, explaining_set/4]).
:- use_module(fillings, [instance_cells/5, modelled/3, modelled/4, over_cells/4, with_model/3]).
:- use_module(settings, [box_settings/4, box_settings/5]).
:- use_module(study, [met_hypotheses/1, study/5]).

/** <module> Explanations with conditions

An explanation is a set of hypotheses and a prime box of the fillings in which that set explains the goal.
Fillings without a model do not count against a box.
*/

%!  unknowns_abduce(+KB, +Goal, +Names, +Options, -Event) is multi.
%
%   As abduce/5, with `conditions` in each item. All are found before the head is given.

unknowns_abduce(KB, Goal, Names, Options, Event) :-
    with_diagrams(explanations(KB, Goal, Names, Options, Status, Items)),
    (   Event = head(_{status: Status, lists: explanations, conditional: true})
    ;   member(Item, Items), Event = item(Item)
    ).

explanations(KB, Goal, Names, Options, Status, Items) :-
    study(KB, Goal, Names, Options, Study0),
    with_model(Study0, Status, Study),
    (   Status == consistent
    ->  get_dict(candidates, Study, Candidates),
        met_hypotheses(Hypotheses),
        demanded(Study, Hypotheses, Demanded),
        put_dict(demanded, Study, Demanded, Informed),
        foldl(candidate_items(Informed, Hypotheses), Candidates, Items, [])
    ;   Items = []
    ).

candidate_items(Study, Hypotheses, Candidate, Items, Tail) :-
    Candidate = Values-_,
    explaining_sets(Study, Hypotheses, Candidate, Sets, Care),
    findall(Set-Box,
            ( member(Set-Diagram, Sets), value_variables(Values-Set, Shown), prime_boxes(Diagram, Care, Shown, Boxes),
              member(Box, Boxes), \+ needs_fewer(Sets, Care, Set, Box) ),
            Found),
    get_dict(options, Study, Options),
    option(minimal(Minimal), Options, subset),
    maplist(item(Study, Values), Found, All),
    fewest(Minimal, All, Kept),
    append(Kept, Tail, Items).

needs_fewer(Sets, Care, Set, Box) :-
    member(Smaller-Diagram, Sets),
    Smaller \== Set,
    ord_subset(Smaller, Set),
    box_diagram(Box, Own),
    both(Own, Care, Points),
    implies(Points, Diagram).

item(Study, Values, Set-Box, _{hypotheses: Leaves, binding: Binding, conditions: Conditions}) :-
    maplist(hypothesis_leaf, Set, Supposed),
    box_settings(Study, Values, Supposed, Box, settings(Binding, Leaves, Conditions)).

fewest(size, Items, Kept) :-
    maplist(item_size, Items, Sizes),
    min_list(Sizes, Least),
    !,
    include(has_size(Least), Items, Kept).
fewest(_, Items, Items).

has_size(Size, Item) :- item_size(Item, Size).

item_size(Item, Size) :-
    get_dict(hypotheses, Item, Leaves),
    length(Leaves, Size).

%   Sets has Set-Diagram for each set of hypotheses that is minimal in some filling.

explaining_sets(Study, [], Values-Diagram, [[]-Diagram], Care) :-
    get_dict(certainty, Study, decided),
    !,
    value_variables(Values, Shown),
    modelled(Study, [Diagram], Shown, Care).
explaining_sets(Study, Hypotheses, Values-Diagram, Sets, Care) :-
    get_dict(demanded, Study, Demanded),
    value_variables(Values, Shown),
    append(Demanded, Shown, Keys),
    instance_cells(Study, Values, Diagram, Keys, Cells),
    over_cells(Study, Cells, cell_sets(Hypotheses, Values), Solved),
    findall(Cell, member(solved(Cell, _, _), Solved), Modelled),
    any_of(Modelled, Care),
    findall(Set, ( member(solved(_, _, Own), Solved), member(Set, Own) ), All),
    sort(All, Distinct),
    maplist(set_diagram(Study, Values-Diagram, Solved), Distinct, Sets).

cell_sets(Hypotheses, Values, Study, Cell-Point, solved(Cell, Point, Sets)) :-
    events_at(Study, Point, Values, [], [head(Head)|Events]),
    get_dict(status, Head, consistent),
    findall(Set, explaining_set(Hypotheses, Point, Events, Set), Sets).

set_diagram(Study, Values-Possible, Solved, Set, Set-Diagram) :-
    findall(Cell, ( member(solved(Cell, Point, Sets), Solved), explains(Study, Values, Point, Sets, Set) ), Cells),
    any_of(Cells, Explained),
    both(Explained, Possible, Diagram).

%   One more hypothesis can spoil an explanation, so a set that includes a minimal one must be tried itself.

explains(_, _, _, Sets, Set) :-
    memberchk(Set, Sets),
    !.
explains(Study, Values, Point, Sets, Set) :-
    once(( member(Smaller, Sets), ord_subset(Smaller, Set) )),
    value_at(Point, Set, Atoms),
    events_at(Study, Point, Values, [including(Atoms)], Events),
    length(Set, Size),
    once(( member(item(Item), Events), item_size(Item, Size) )).
