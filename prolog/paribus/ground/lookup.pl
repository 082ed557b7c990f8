:- module(paribus_ground_lookup,
          [ lookup_goal/4,
            update_indexes/2
          ]).
:- use_module(library(lists), [member/2]).
:- use_module(library(solution_sequences), [limit/2]).
:- use_module('../kb/facts', [fact/3, fact_count/3, fact_goal/4]).
:- use_module('../kb/literals', [key_literal/2, literal_arguments/2, literal_key/2]).
:- use_module(modes, [given/3]).
:- use_module(view, [view_add/2, view_entry/2, view_facts/2]).

/** <module> Looking facts up by arguments that are compound

SWI-Prolog indexes `gate(sum(7), ...)` by `sum/1` alone, so a join on such terms would be
quadratic. A large table that is asked that way gets a copy in the view, led by a hash of the
bound arguments. The view's index(Literal, Bound, Hash, Entry) describes each copy.
*/

%!  lookup_goal(+View, +Literal, +Mode, -Goal) is det.
%
%   Goal finds the facts that match Literal, whose arguments of mode `b` will be ground.

lookup_goal(View, Literal, Mode, Goal) :-
    view_facts(View, Facts),
    literal_key(Literal, Key),
    (   wants_index(Facts, Key, Mode)
    ->  entry(Key, Mode, Literal, Bound, Hash, Entry),
        ensure_index(View, Facts, Key, Mode, Entry),
        Goal = ( term_hash(Bound, Hash), Entry )
    ;   fact_goal(Facts, Literal, _, Goal)
    ).

wants_index(Facts, Key, Mode) :-
    memberchk(b, Mode),
    key_literal(Key, Literal),
    limit(20, fact(Facts, Literal, _)),
    literal_arguments(Literal, Arguments),
    given(Mode, Arguments, Bound),
    member(Argument, Bound), compound(Argument),
    !,
    fact_count(Facts, Key, Count),      % last, as it takes linear time
    Count > 200.

entry(Key, Mode, Literal, Bound, Hash, Entry) :-
    literal_arguments(Literal, Arguments),
    given(Mode, Arguments, Bound),
    atomic_list_concat([Key, ' index '|Mode], Name),
    Entry =.. [Name, Hash|Arguments].

ensure_index(View, _, _, _, Entry) :-
    \+ \+ view_entry(View, index(_, _, _, Entry)),
    !.
ensure_index(View, Facts, Key, Mode, _) :-
    key_literal(Key, Literal),
    entry(Key, Mode, Literal, Bound, Hash, Entry),
    view_add(View, index(Literal, Bound, Hash, Entry)),
    forall(fact(Facts, Literal, _), ( term_hash(Bound, Hash), assertz(View:Entry) )).

%!  update_indexes(+View, +Literal) is det.
%
%   The fact Literal was added or removed.

update_indexes(View, Literal) :-
    view_facts(View, Facts),
    forall(view_entry(View, index(Literal, Bound, Hash, Entry)),
           ( term_hash(Bound, Hash),
             retractall(View:Entry),
             forall(once(fact(Facts, Literal, _)), assertz(View:Entry)) )).
