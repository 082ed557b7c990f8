:- module(paribus_prolog_derivations, [derived_trace/3]).
:- use_module(library(apply), [maplist/3]).
:- use_module(evaluator, [last_step//2]).

/** <module> Proofs for the answers of tables

A table keeps no proofs, so a trace only says that an answer was found. For `why`, each is derived once more.
*/

most_inferences(2 000 000).

%!  derived_trace(+Run, +Trace0, -Trace) is det.
%
%   Trace has a proof in place of each found/1 of Trace0, if one turns up soon. No answer in it rests on itself.

derived_trace(Run, Trace0, Trace) :-
    most_inferences(Most),
    (   call_with_inference_limit(maplist(outer_node(Run), Trace0, Derived), Most, Result),
        Result \== inference_limit_exceeded
    ->  Trace = Derived
    ;   Trace = Trace0
    ).

outer_node(Run, Node0, Node) :-
    (   catch(node(Run, [], Node0, Derived), error(paribus(input, _), _), fail)
    ->  Node = Derived
    ;   Node = Node0
    ).

node(Run, Above, found(Literal), Node) :-
    !,
    \+ memberchk(Literal, Above),
    last_step(Literal, Run, [Step], []),
    node(Run, [Literal|Above], Step, Node),
    !.
node(Run, Above, rule(Literal, Statement, Where, Trace0), rule(Literal, Statement, Where, Trace)) :-
    !,
    maplist(node(Run, Above), Trace0, Trace).
node(Run, _, checked(Code, Trace0), checked(Code, Trace)) :-
    !,
    maplist(outer_node(Run), Trace0, Trace).
node(_, _, Node, Node).
