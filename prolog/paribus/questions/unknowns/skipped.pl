:- module(paribus_unknowns_skipped, [asks_despite/6]).
:- use_module(library(apply), [foldl/4, maplist/3]).
:- use_module(library(lists), [member/2]).
:- use_module('../../linear/diagrams', [both/3, with_diagrams/1, without/3]).
:- use_module('../../linear/solutions', [forgotten/3]).
:- use_module('../../unknowns/register', [unknown/5]).
:- use_module(fillings, [modelled/3]).
:- use_module(missing, [answer_diagrams/2, missing/3]).
:- use_module(query, [studied_query/6]).

/** <module> What is still worth asking when some unknowns will never be known

An unknown is, if it can change whether something holds for all values of those, or whether it fails for all.
*/

%!  asks_despite(+KB, +Goal, +Names, +Skipped, +Options, -Asks) is det.
%
%   Asks are as in the result of a cautious query, given that nobody knows the unknowns that match the
%   Formula-Names pairs in Skipped. One of those that is compared with another unknown counts as known, and may be
%   among Asks: that can cost a needless question, and loses none. KB has a model and an open unknown.

asks_despite(KB, Goal, Names, Skipped, Options, Asks) :-
    with_diagrams(( studied_query(KB, Goal, Names, Options, Study, _),
                    findall(Variable, skipped_variable(Skipped, Variable), Variables),
                    get_dict(verdicts, Study, Verdicts),
                    verdict_diagrams(Verdicts, Diagrams),
                    foldl(possibilities(Study, Variables), Diagrams, Possible, []),
                    missing(Study, Possible, Missing) )),
    get_dict(asks, Missing, Asks).

skipped_variable(Skipped, Variable) :-
    unknown(Variable, Atom, _, _, _),
    once(( member(Pattern-_, Skipped), subsumes_term(Pattern, atom(Atom)) )).

verdict_diagrams([[]-verdict(_, All, No)], [All, No]) :- !.
verdict_diagrams(Verdicts, Diagrams) :-
    maplist(certain_case, Verdicts, Cases),
    answer_diagrams(Cases, Diagrams).

certain_case(Values-verdict(_, All, _), Values-All).

%   Where Diagram can still hold, and where it can still fail.

possibilities(Study, Variables, Diagram, [MayHold, MayFail|Tail], Tail) :-
    modelled(Study, [Diagram], Care),
    both(Care, Diagram, Holds),
    without(Care, Diagram, Fails),
    foldl(left_open, Variables, Holds, MayHold),
    foldl(left_open, Variables, Fails, MayFail).

left_open(Variable, Diagram0, Diagram) :-
    ( forgotten(Variable, Diagram0, Without) -> Diagram = Without ; Diagram = Diagram0 ).
