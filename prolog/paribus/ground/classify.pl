:- module(paribus_ground_classify, [classify/4]).
:- use_module(library(apply), [exclude/3, foldl/4, maplist/2]).
:- use_module(library(assoc), [get_assoc/3, ord_list_to_assoc/2]).
:- use_module(library(lists), [max_list/2, member/2, sum_list/2]).
:- use_module(library(occurs), [sub_term/2]).
:- use_module(library(pairs), [group_pairs_by_key/2, map_list_to_pairs/3, pairs_keys_values/3]).
:- use_module('../common/graph', [strong_components/3]).
:- use_module('../common/records', [goal_expansion/2]).
:- use_module('../kb/core', [head_occurrence/3]).
:- use_module('../kb/dependencies', [clause_use/4, dependency_graph/5, descends/3, positive_path/1]).
:- use_module('../kb/literals', [literal_arguments/2, literal_key/2]).
:- use_module('../kb/prolog/natives', [native_literal/1]).
:- use_module(growth, [clause_risk/3, grows_freely/2]).

/** <module> What kind of evaluation each predicate needs

The result for a predicate is an `info` record (common/records.pl):

  - Class is `settled` when it is stratified and nothing is guessed beneath it, so that it
    has the same literals in every model. Otherwise it is `open`.
  - Rank numbers its component of the dependency graph, from the bottom up.
  - Loop names its component of the positive dependency graph, or is `none` off a cycle.
  - Size is a rough guess at its number of literals, for ordering bodies.
  - Flags may hold `odd` (on a cycle that can remove models), `introspective` (on a cycle
    through a modality), `endless` (it may have infinitely many literals), `unbounded` (its
    own recursion builds terms that no lower predicate confines), risk(N) (as in growth.pl, if
    not 0) and `facts` (it has no rules).

A clause that derives nothing, such as a constraint, is filed under a predicate of its own.
*/

:- meta_predicate classify(+, 2, -, -).

%!  classify(+Rows, :FactCount, -Infos, -Uses) is det.
%
%   Infos describes each predicate that Rows mention, and Uses has Key-Below for each dependency.

classify(Rows, FactCount, Infos, Arcs) :-
    dependency_graph(Rows, Pairs, Keys, Edges, Loops),
    by_key(Pairs, Definitions),
    map_list_to_pairs(arg(1), Edges, Leaving),
    by_key(Leaving, Outgoing),
    findall(From-To, member(edge(From, To, _), Edges), Repeated),
    sort(Repeated, Arcs),
    strong_components(Keys, Arcs, Components),
    trie_new(Done),
    foldl(classify_component(Definitions-Outgoing, Loops, Done, FactCount), Components, 1, _),
    findall(Info, trie_gen(Done, _, Info), Infos).

by_key(Pairs, Trie) :-
    group_pairs_by_key(Pairs, Groups),
    trie_new(Trie),
    forall(member(Key-Values, Groups), trie_insert(Trie, Key, Values)).

keyed_member(Trie, Keys, Key, Value) :-
    member(Key, Keys),
    trie_lookup(Trie, Key, Values),
    member(Value, Values).

classify_component(Definitions-Outgoing, Loops, Done, FactCount, Keys, Rank, Next) :-
    Next is Rank + 1,
    findall(Key-Row, keyed_member(Definitions, Keys, Key, Row), Pairs),
    exclude(ground, Pairs, General),
    findall(Edge, keyed_member(Outgoing, Keys, _, Edge), Edges),
    inner_and_below(Edges, Done, Inner, Below),
    derived_size(Pairs, Below, Derived),
    class(Pairs, Inner, Below, Class),
    findall(Flag, ( flag(Flag, Pairs, Inner) ; growth_flag(Flag, General, Below, Loops) ), Flags0),
    with_risk(Pairs, General, Inner, Below, Done, Flags0, Flags),
    forall(member(Key, Keys),
           ( key_loop(Loops, Key, Loop),
             call(FactCount, Key, Facts),
             size(Derived, Facts, Loop, Size),
             info(Info, [key(Key), class(Class), rank(Rank), loop(Loop), size(Size), flags(Flags)]),
             trie_insert(Done, Key, Info) )).

inner_and_below([], _, [], []).
inner_and_below([Edge|Edges], Done, Inner, Below) :-
    Edge = edge(_, To, Path),
    (   trie_lookup(Done, To, Lower)
    ->  Below = [Path-Lower|More], inner_and_below(Edges, Done, Inner, More)
    ;   Inner = [Edge|More], inner_and_below(Edges, Done, More, Below)
    ).

class(Pairs, Inner, Below, settled) :-
    forall(member(_-Row, Pairs), guesses_nothing(Row)),
    forall(member(edge(_, _, Path), Inner), Path == []),
    forall(member(_-Info, Below), info(Info, [class(settled)])),
    !.
class(_, _, _, open).

key_loop(Loops, Key, Loop) :- trie_lookup(Loops, Key, Loop), !.
key_loop(_, _, none).

guesses_nothing(Row) :-
    row(Row, [head(Head)]),
    definite_head(Head),
    \+ ( clause_use(Row, Leaf, _, _), Leaf \= lit(_) ).

definite_head(lit(Literal)) :- Literal \= '$cost'(_, _, _).
definite_head(or([])).
definite_head(clash).

derived_size([], _, none) :- !.
derived_size(Pairs, Below, derived(Rules, Largest)) :-
    findall(Each, (member(Path-Info, Below), info(Info, [size(Each)]), positive_path(Path)), Sizes),
    max_list([10|Sizes], Largest),
    length(Pairs, Rules).

size(none, Facts, _, Facts).
size(derived(Rules, Largest), Facts, Loop, Size) :-
    growth_factor(Loop, Factor),
    sum_list([Facts, Rules, Largest * Factor], Sum),
    Size is min(Sum, 1 000 000 000).

growth_factor(none, 2) :- !.
growth_factor(_, 10).

flag(facts, [], _).
flag(odd, Pairs, Inner) :-
    \+ two_coloured(Inner),
    \+ descends(Pairs, Inner, any).
flag(introspective, Pairs, Inner) :-
    once(( member(edge(_, _, Path), Inner), memberchk(modal, Path) )),
    \+ descends(Pairs, Inner, any).

%   Only a row with variables can build terms.

growth_flag(endless, Pairs, Below, Loops) :-
    once(( member(Path-Info, Below), positive_path(Path), has_flag(Info, endless)
         ; member(Key-Row, Pairs), trie_lookup(Loops, Key, _), builds_terms(Row)
         )).
growth_flag(unbounded, Pairs, _, Loops) :-
    once(( member(Key-Row, Pairs), trie_lookup(Loops, Key, Loop),
           grows_freely(Row, off_loop(Loops, Loop)) )).

has_flag(Info, Flag) :-
    info(Info, [flags(Flags)]),
    memberchk(Flag, Flags).

off_loop(Loops, Loop, Literal) :-
    literal_key(Literal, Key),
    \+ trie_lookup(Loops, Key, Loop).

with_risk(Pairs, General, Inner, Below, Done, Flags, [risk(Risk)|Flags]) :-
    once(( memberchk(endless, Flags)
         ; member(_-Info, Below), has_flag(Info, risk(_))
         ; Inner \== [], member(_-Row, General), ( builds_terms(Row) ; asks_for_terms(Row) )
         )),
    !,
    findall(Each, ( member(_-Row, Pairs), clause_risk(Row, flags_so_far(Done, Flags), Each) ), Risks),
    max_list([1|Risks], Risk).
with_risk(_, _, _, _, _, Flags, Flags).

flags_so_far(Done, _, Literal, Flags) :-
    literal_key(Literal, Key),
    trie_lookup(Done, Key, Info),
    !,
    info(Info, [flags(Flags)]).
flags_so_far(_, Own, _, Own).

asks_for_terms(Row) :-
    clause_use(Row, lit(Literal), _, _),
    has_pattern(Literal).

has_pattern(Literal) :-
    literal_arguments(Literal, Arguments),
    member(Argument, Arguments),
    compound(Argument), \+ ground(Argument).

builds_terms(Row) :-
    row(Row, [head(Head), body(Body)]),
    (   head_occurrence(Head, lit(Literal), _), has_pattern(Literal)
    ;   clause_use(Row, lit(Native), _, _), native_literal(Native)
    ;   sub_term(Item, Body), subsumes_term(cmp(=, _, _), Item),
        Item = cmp(=, A, B), ( compound(A) ; compound(B) )
    ).

%   No cycle has an odd number of negations if the predicates can be given two colours so
%   that just the negative edges change colour. An aggregate or a condition may count either way.
%   Modalities are fixed within a world view.

two_coloured(Edges) :-
    \+ ( member(edge(_, _, Path), Edges), \+ parity_is_even(Path) ),
    !.
two_coloured(Edges) :-
    findall(Key, ( member(edge(From, To, _), Edges), ( Key = From ; Key = To ) ), All),
    sort(All, Keys),
    pairs_keys_values(Pairs, Keys, Colours),
    ord_list_to_assoc(Pairs, Colouring),
    maplist(colour_edge(Colouring), Edges),
    \+ ( member(Colour, Colours), nonvar(Colour), Colour = Own-Other, Own == Other ).

parity_is_even(Path) :-
    \+ ambiguous(Path),
    parity(Path, 0).

%   A colour is Own-Other, two variables that an odd cycle would come to unify.

colour_edge(_, edge(_, _, Path)) :-
    memberchk(modal, Path),
    !.
colour_edge(Colouring, edge(From, To, Path)) :-
    get_assoc(From, Colouring, Own-Other),
    get_assoc(To, Colouring, Colour),
    \+ ambiguous(Path),
    parity(Path, Parity),
    (   Parity =:= 0
    ->  Colour = Own-Other
    ;   Colour = Other-Own
    ).

ambiguous(Path) :- memberchk(agg, Path).
ambiguous(Path) :- memberchk(if, Path).

parity([], 0).
parity([Step|Path], Parity) :-
    parity(Path, Rest),
    (   Step == not
    ->  Parity is 1 - Rest
    ;   Parity = Rest
    ).
