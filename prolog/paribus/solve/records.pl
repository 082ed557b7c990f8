:- module(paribus_records, [goal_expansion/2]).
:- use_module(library(lists), [nth1/3]).
:- use_module('../common/records', [record_pattern/3]).

/** <module> The data of the Prolog engine

The engine is a graph of mutable records that point at each other, so its term is cyclic.
Never copy, print or compare one: compare ids, or use same_term/2.

Two kinds of change are made to it.

  - What must outlive a call is written with store/3, which backtracking leaves alone: clauses,
    watches, activities, and all that holds at decision level 0, the _root_.
  - What holds at a higher level is a plain binding or a setarg/3. Each level is a choice
    point, so a backjump is a failure and Prolog's own trail undoes the assignment.

store/3 does not copy. So **a stored term is built from the leaves up**, with an accumulator: a
tail or an argument that was filled in afterwards could be unbound again by backtracking.

A literal's `value` is unbound, `true`, or false(Level, Reason, Mark). Reason is `decision`, or a
list of the false literals that forced it, among which its own negation may stand. Mark is for
conflict analysis to bind, and is bound from the start at the root. Everything reacts to a literal
that becomes *false*, so the trail and the queue hold false literals.

Between calls only root values are set, and those in `pending` are not yet propagated.
*/

%   layout(?Record, ?Fields)

layout(literal,
       [ value,
         next,          % its first watch, or []; the same position as in a watch
         negation,
         implied,       % the other literals of its binary clauses
         ternaries,     % the other two literals of its given ternary clauses, as A-B
         triggers,      % weight(Weight, Sum), limit(Limit, Sum) and support(Support)
         id,            % its variable's number, negative for the negation
         variable
       ]).
layout(variable,
       [ activity,      % 0 exactly if it is not in the engine's `active`
         phase,         % the id of the literal that was false last
         positive,      % its literal
         forced         % `none`, or the literal that a decision always makes false
       ]).
% A clause has two watches, each in the chain of one of its literals. At a fixpoint a watched
% literal is false only if the other is true.
layout(watch,
       [ other,         % the literal that the twin watches; the true constant once deleted
         next,
         twin,
         literals,
         resume         % `start`, or for a long clause the suffix where the last scan ended
       ]).
layout(sum,
       [ key,           % names its terms
         state          % see sums.pl
       ]).
% An atom on a positive loop. At a fixpoint each node that is not false has a source that is not
% false either, and following sources never leads in a circle.
layout(node,
       [ literal,
         source,        % the index of one of its supports, or 0
         supports,
         dependents,    % the supports that have it among their `inner`
         mark           % bound once it joins an unfounded set
       ]).
layout(support,
       [ literal,       % true if the rule supports the head
         head,          % a node
         index,
         inner          % the nodes of the positive body that lie in the head's component
       ]).
layout(engine,
       [ true,          % the literal that is always true
         consistent,    % `false` once the root has a conflict
         variables,     % how many there are
         atoms,         % how many there are
         table,         % argument A is the literal of atom A; atoms may share a variable
         pending,       % literals false at the root and not yet propagated
         unsourced,     % new nodes, which have yet to look for a source
         lost,          % nodes whose source became false; never stored
         unfounded,     % nodes known to be unfounded, maybe not yet false; never stored
         checks,        % closures that test a total assignment, see search.pl
         decidable,     % variables whose values settle all others
         active,        % variables met in conflicts, roughly the most active first
         increment,     % what a conflict adds to an activity
         sort_at,       % the conflict count at which `active` is sorted next
         given,         % 0-Watch for each given clause of more than three literals
         purge_in,      % how many more of those until the satisfied ones are deleted
         learnts,       % Rank-Watch for each learnt clause that may be deleted
         reduce_at,
         reductions,
         tidy_at,
         conflicts,
         restart_at,
         restarts,
         give_up_at,
         jump           % the message that a failing search leaves for the level it returns to
       ]).

inline(new(Record, Fields, Term), Term = Pattern) :-
    pattern(Record, Fields, Pattern).
inline(store(Field, Term, Value), nb_linkarg(Position, Term, Value)) :-
    position(Field, Position).
inline(update(Field, Term, Value), setarg(Position, Term, Value)) :-
    position(Field, Position).
inline(record_at(Level, Field, Term, Value),
       ( Level == 0 -> nb_linkarg(Position, Term, Value) ; setarg(Position, Term, Value) )) :-
    position(Field, Position).
inline(sort_by(Field, Order, Terms, Sorted), sort(Position, Order, Terms, Sorted)) :-
    position(Field, Position).
inline(value(Literal, Value), literal(Literal, [value(Value)])).
inline(negation(Literal, Negation), literal(Literal, [negation(Negation)])).
inline(make_true(Literal, Level, Reason, Tail0, Tail),
       ( Literal = True, Negation = False, Tail0 = [Negation|Tail] )) :-
    pattern(literal, [value(true), negation(Negation)], True),
    pattern(literal, [value(false(Level, Reason, _))], False).
inline(Goal, Term = Pattern) :-
    compound(Goal),
    compound_name_arguments(Goal, Record, [Term, Fields]),
    is_list(Fields),
    pattern(Record, Fields, Pattern).

pattern(Record, Fields, Pattern) :-
    layout(Record, Names),
    Layout =.. [Record|Names],
    record_pattern(Layout, Fields, Pattern).

position(Record:Name, Position) :-
    layout(Record, Names),
    once(nth1(Position, Names, Name)).

%!  goal_expansion(+Goal, -Expansion) is semidet.
%
%   Compiles these goals in line, in each module that imports it:
%
%     - Record(Term, Fields), as in `literal(L, [value(V), id(Id)])`, reads fields.
%     - new(Record, Fields, Term) builds a record; fields not named are unbound.
%     - store(Record:Field, Term, Value) writes for good.
%     - update(Record:Field, Term, Value) writes until backtracking.
%     - record_at(Level, Record:Field, Term, Value) stores at the root and updates above it.
%     - sort_by(Record:Field, Order, Terms, Sorted) is sort/4.
%     - value(Literal, Value) and negation(Literal, Negation).
%     - make_true(Literal, Level, Reason, Tail0, Tail) assigns an open literal and queues
%       its negation.

goal_expansion(Goal, Expansion) :-
    inline(Goal, Expansion).
