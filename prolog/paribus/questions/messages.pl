:- module(paribus_questions_messages, []).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [append/3]).
:- use_module('../syntax/print', [leaf_text/2]).

/** <module> The wording of the logics' errors and reasons */

:- multifile paribus_errors:wording//1.

paribus_errors:wording(Message) --> wording(Message).

wording(projection_of_other_models) -->
    ['only stable models can be projected, and not world views, pairs or classes'].
wording(not_normal(Semantics, Statement, Names)) -->
    ['the ~w semantics is for normal rules and Reiter defaults, and this is neither: '-[Semantics]],
    leaves([statement(Statement, Names)]).
wording(modal_goal(Semantics)) -->
    ['&k and &m have no meaning under the ~w semantics'-[Semantics]].
wording(too_large_for_classes(Count, Most)) -->
    ['gave up: extension classes are listed for theories with at most ~d different conditions under `not`, \c
      and this one has ~D; the alternating semantics has no such limit'-[Most, Count]].
wording(not_classical(Formula)) -->
    ['a set holds literals and classical formulas, and this is neither: '], leaves([formula(Formula, [])]).
wording(set_inconsistent) -->
    ['the set is inconsistent'].
wording(violated(Rule)) -->
    ['the set does not satisfy '], leaves([Rule]).
wording(unfounded(Literals)) -->
    leaves(Literals),
    (   { Literals = [_] }
    ->  [' is unfounded: the rules are satisfied without it']
    ;   [' are unfounded: the rules are satisfied without them']
    ).
wording(smaller_theory(Unfounded, Smaller)) -->
    ['a smaller theory satisfies the rules: '],
    ( { Smaller == [] } -> ['the empty one'] ; ['that of '], leaves(Smaller) ),
    [', which lacks '], leaves(Unfounded).
wording(could_keep(Assumptions)) -->
    ['the set fails only because it drops what could have been kept: '], leaves(Assumptions).
wording(not_optimal) -->
    ['the set satisfies the rules, but another model costs less'].
wording(no_world_view) -->
    ['no world view has this belief set'].
wording(no_optimal_world_view) -->
    ['no world view has this among its cheapest belief sets'].

leaves(Leaves) -->
    {   length(First, 12), append(First, [Next|Rest], Leaves)
    ->  length([Next|Rest], More), format(string(Tail), ' and ~D more', [More])
    ;   First = Leaves, Tail = ""
    },
    { maplist(leaf_text, First, Texts), atomic_list_concat(Texts, '`, `', Joined) },
    ['`~w`~w'-[Joined, Tail]].
