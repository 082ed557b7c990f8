:- module(paribus_ground_blocks,
          [ constraint_bodies/3,
            shared_head_bodies/4,
            slice_bodies//3
          ]).
:- use_module(library(apply), [maplist/2, maplist/3, maplist/4]).
:- use_module(library(pairs), [group_pairs_by_key/2, pairs_values/2]).
:- use_module('../common/parts', [block_rule/5]).
:- use_module('../common/records', [goal_expansion/2]).
:- use_module(code, [conjoin/2, run_compiled/3]).
:- use_module(instances, [constraint_goal/5]).
:- use_module(slice, [slice_formula//3]).
:- set_prolog_flag(optimise, true).

/** <module> Many instances with one head, in bulk

A constraint, or the rules for one atom, may have far more instances than there are atoms. So each of
their ground literals gets a number and is walked once, and a body is a list of numbers. Bodies that are
connected travel together as a block (common/parts.pl). The origin of a constraint's is row(Id), without
the values of the variables.
*/

%!  constraint_bodies(+View, +Row, -Bodies) is semidet.
%
%   Bodies stands for the possible instances of Row. Fails unless it is a constraint with variables
%   whose instances are made of atoms and their negations.

constraint_bodies(View, Row, bodies(Head, row(Id), Table, Lists)) :-
    row(Row, [id(Id), variables([_|_])]),
    constraint_goal(View, Row, Head, Formulas, Find),
    maplist(flat, Formulas),
    trie_new(Numbers),
    maplist(numbering_goal(Numbers), Formulas, List, Goals),
    conjoin([Find|Goals], Goal),
    findall(List, run_compiled(View, Numbers-List, Goal), Lists),
    formula_table(Numbers, Table).

%!  shared_head_bodies(+Rules, +Head, -Bodies, -Others) is semidet.
%
%   Bodies stands for those of the instances Rules that have Head, and are made of atoms and their
%   negations. Fails if there are none.

shared_head_bodies(Rules, Head, bodies(Head, none, Table, Lists), Others) :-
    memberchk(rule(Head, _, _), Rules),
    trie_new(Numbers),
    numbered_bodies(Rules, Head, Numbers, Lists, Others),
    Lists \== [],
    formula_table(Numbers, Table).

numbered_bodies([], _, _, [], []).
numbered_bodies([Rule|Rules], Head, Numbers, Lists, Others) :-
    (   Rule = rule(Head, Body, _), numbered(Body, Numbers, List)
    ->  Lists = [List|More], numbered_bodies(Rules, Head, Numbers, More, Others)
    ;   Others = [Rule|More], numbered_bodies(Rules, Head, Numbers, Lists, More)
    ).

numbered([], _, []).
numbered([Formula|Formulas], Numbers, [Number|List]) :-
    (   trie_lookup(Numbers, Formula, Number)
    ->  true
    ;   flat(Formula),
        new_number(Numbers, Formula, Number)
    ),
    numbered(Formulas, Numbers, List).

formula_table(Numbers, Table) :-
    findall(Number-Formula, trie_gen(Numbers, Formula, Number), Pairs),
    trie_destroy(Numbers),
    keysort(Pairs, Sorted),
    pairs_values(Sorted, Ordered),
    compound_name_arguments(Table, formulas, Ordered).

flat(Formula) :-
    nonvar(Formula),
    (   Formula = not(Inner)
    ->  flat(Inner)
    ;   Formula = lit(_)
    ).

numbering_goal(Numbers, Formula, Number,
               (   trie_lookup(Numbers, Formula, Number)
               ->  true
               ;   paribus_ground_blocks:new_number(Numbers, Formula, Number)
               )).

:- public new_number/3.

new_number(Numbers, Formula, Number) :-
    trie_property(Numbers, value_count(Count)),
    Number is Count + 1,
    trie_insert(Numbers, Formula, Number).

%!  slice_bodies(+Slice, +Bodies, -Rules)// is det.
%
%   Rules are the instances that Bodies stands for, simplified. Emits the rules that they depend on.

slice_bodies(Slice, bodies(Head, Origin, Table, Lists), Rules) -->
    { compound_name_arity(Table, _, Count),
      compound_name_arity(States, states, Count) },
    simplified(Lists, Head, walk(Slice, Table, States), Marked),
    { groups(Marked, Groups),
      compound_name_arity(Places, places, Count),
      group_rules(Groups, source(Head, Origin, Table, Places), Rules, []) }.

%   The state of a formula is unbound until it is walked, and then `true`, `false` or open(Mark).
%   Bodies that share a formula come to share their Mark.

simplified([], _, _, []) --> [].
simplified([List|Lists], Head, Walk, Marked) -->
    { Walk = walk(_, _, States) },
    (   { List \== [], still_open(List, States, Mark) }
    ->  { sort(List, Body), Marked = [Mark-Body|Rest] },
        simplified(Lists, Head, Walk, Rest)
    ;   open_numbers(List, Walk, Open),
        { kept_body(Open, States, Marked, Rest) },
        (   { Open == [], Head = lit(_) }           % the atom is proved
        ->  { Rest = [] }
        ;   simplified(Lists, Head, Walk, Rest)
        )
    ).

still_open([], _, _).
still_open([Number|Numbers], States, Mark) :-
    arg(Number, States, State),
    nonvar(State),
    State = open(Mark),
    still_open(Numbers, States, Mark).

open_numbers([], _, []) --> [].
open_numbers([Number|Numbers], Walk, Open) -->
    state(Number, Walk, State),
    (   { State == false }
    ->  { Open = [false] }
    ;   { State == true }
    ->  open_numbers(Numbers, Walk, Open)
    ;   { Open = [Number|Rest] },
        open_numbers(Numbers, Walk, Rest)
    ).

state(Number, walk(Slice, Table, States), State) -->
    { arg(Number, States, State) },
    (   { nonvar(State) }
    ->  []
    ;   { arg(Number, Table, Formula) },
        slice_formula(Slice, Formula, Simple),
        { atom(Simple) -> State = Simple ; State = open(_) }
    ).

kept_body(Open, _, Marked, Marked) :-
    memberchk(false, Open),
    !.
kept_body(Open, States, [Mark-Body|Marked], Marked) :-
    still_open(Open, States, Mark),
    sort(Open, Body).

groups(Repeated, Groups) :-
    length(Repeated, Count),
    compound_name_arity(Buckets, buckets, Count),
    without_repeats(Repeated, Buckets, Count, Marked),
    name_marks(Marked, 0),
    keysort(Marked, Sorted),
    group_pairs_by_key(Sorted, Grouped),
    pairs_values(Grouped, Groups).

%   By hashing, as sorting is slower and scatters them in memory. A bucket is a list with an open end.

without_repeats([], _, _, []).
without_repeats([Pair|Pairs], Buckets, Count, Distinct) :-
    Pair = _-Body,
    term_hash(Body, Hash),
    Index is Hash mod Count + 1,
    arg(Index, Buckets, Bucket),
    (   added(Bucket, Body)
    ->  Distinct = [Pair|Rest]
    ;   Distinct = Rest
    ),
    without_repeats(Pairs, Buckets, Count, Rest).

added(Bucket, Body) :-
    (   var(Bucket)
    ->  Bucket = [Body|_]
    ;   Bucket = [Other|Rest],
        Other \== Body,
        added(Rest, Body)
    ).

name_marks([], _).
name_marks([Mark-_|Marked], Count) :-
    (   var(Mark)
    ->  Mark = Count, Next is Count + 1
    ;   Next = Count
    ),
    name_marks(Marked, Next).

group_rules([], _) --> [].
group_rules([Bodies|Groups], Source) -->
    { Source = source(Head, Origin, Table, Places) },
    (   { Bodies = [Body] }
    ->  { maplist(formula_at(Table), Body, Formulas) },
        [rule(Head, Formulas, Origin)]
    ;   { placed_bodies(Bodies, Places, Placed, 0, Numbers),
          maplist(formula_at(Table), Numbers, Formulas),
          block_rule(Head, Placed, Formulas, Origin, Rule) },
        [Rule]
    ),
    group_rules(Groups, Source).

formula_at(Table, Number, Formula) :-
    arg(Number, Table, Formula).

%   Numbers lists the formulas of a group, and Places gives each its position there.

placed_bodies([], _, [], _, []).
placed_bodies([Body0|Bodies0], Places, [Body|Bodies], Count0, Numbers0) :-
    placed(Body0, Places, Body, Count0, Count, Numbers0, Numbers),
    placed_bodies(Bodies0, Places, Bodies, Count, Numbers).

placed([], _, [], Count, Count, Numbers, Numbers).
placed([Number|Body0], Places, [Place|Body], Count0, Count, Numbers0, Numbers) :-
    arg(Number, Places, Place),
    (   var(Place)
    ->  Place is Count0 + 1,
        Numbers0 = [Number|Numbers1],
        placed(Body0, Places, Body, Place, Count, Numbers1, Numbers)
    ;   placed(Body0, Places, Body, Count0, Count, Numbers0, Numbers)
    ).
