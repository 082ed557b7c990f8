:- module(paribus_dense_query,
          [ open_query/5,
            with_open_program/3,
            open_goal/4,
            goal_outcomes/3,
            outcomes_result/5,
            status_without_model/3,
            breach/2
          ]).
:- use_module(library(apply), [foldl/4, include/3, maplist/3, maplist/4]).
:- use_module(library(lists), [append/2, member/2]).
:- use_module(library(option), [option/2, option/3]).
:- use_module(library(pairs), [pairs_values/2]).
:- use_module('../../common/errors', [input_error/2]).
:- use_module('../../kb/expand', [map_formula//4, substitute_constants/3]).
:- use_module('../../kb/goals', [prepare_goal/5]).
:- use_module('../../kb/literals', [complement/2, literal_formula/2]).
:- use_module('../../kb/plain', [plain_statement/1]).
:- use_module('../../kb/prolog/linking', [program_source/2, prolog_predicate/2]).
:- use_module('../../kb/registry', [with_store/3]).
:- use_module('../../kb/store', [store_constants/2, store_fact/3]).
:- use_module(answers, [answer_names/3, simplest_answers/2]).
:- use_module(background, [background_status/1, in_each_world/3, with_background/3]).
:- use_module(budget, [attempt/1, start_budget/1]).
:- use_module(evaluator,
              [ abandon_unfinished/0, adopt/1, exact_answers/4, forget_tables/0, forget_tactics/0, guesses_hold/0,
                possible_answers/3 ]).
:- use_module(program,
              [ denial/2, dense_clause/3, forget_program/0, goal_goals/5, on_odd_loop/1, ratios_as_numbers/2,
                split_program/3 ]).
:- use_module(store, [constrain/3, outside/4]).

/** <module> Queries whose answers can be open

In each world of the background, the dense predicates have one meaning, or the question is refused. A world counts if
that meaning breaks no constraint and has no literal with both signs. A brave answer is the union over the worlds that
count, and a cautious one the intersection.
*/

:- meta_predicate with_open_program(+, +, 0), with_sources(+, +, +, 0), counting_worlds(?, 0, -).

%!  open_query(+KB, +Goal, +Names, +Options, -Result) is det.
%
%   As query/5, with `conditions` if a binding leaves a value open.

open_query(KB, Goal, Names, Options, Result) :-
    with_open_program(KB, Options,
                      ( open_goal(KB, Goal, Names, Question), goal_outcomes(Question, Options, Outcomes),
                        outcomes_result(Outcomes, Question, Options, _, Found) )),
    (   Outcomes == []
    ->  status_without_model(KB, Options, Status), put_dict(status, Found, Status, Result)
    ;   Result = Found
    ).

%!  with_open_program(+KB, +Options, :Goal) is semidet.
%
%   Runs Goal once, with KB split into its dense part and its background.

with_open_program(KB, Options, Goal) :-
    (   option(semantics(Semantics), Options), Semantics \== stable
    ->  format(atom(Words), 'the semantics `~w`', [Semantics]),
        input_error(not_with_open_constraints(Words), nowhere)
    ;   with_store(KB, _, ( findall(Source, source(KB, Source), Sources), with_sources(KB, Sources, Options, Goal) ))
    ).

source(KB, source(Statement, Names, Where)) :-
    (   program_source(KB, source(Written, Names, Where))
    ;   store_fact(KB, Literal, Where), literal_formula(Literal, Fact), Written = rule(Fact, []), Names = []
    ),
    (   functor(Written, Kind, _), memberchk(Kind, [rule, abducible])
    ->  ratios_as_numbers(Written, Statement)
    ;   Statement = Written
    ).

with_sources(KB, Sources, Options, Goal) :-
    start_budget(Options),
    call_cleanup(( split_program(KB, Sources, Background), with_background(Background, Options, Goal) -> true ),
                 ( forget_program, forget_tables, forget_tactics )).

%!  status_without_model(+KB, +Options, -Status) is det.
%
%   Status is `contradictory` if the plain statements of KB alone have no model, and else `incoherent`.

status_without_model(KB, Options, Status) :-
    findall(Source, ( source(KB, Source), Source = source(Statement, _, _), plain_statement(Statement) ), Sources),
    with_sources(KB, Sources, Options, counting_worlds(_, true, Outcomes)),
    ( Outcomes == [] -> Status = contradictory ; Status = incoherent ).

%!  open_goal(+KB, +Goal, +Names, -Question) is det.
%
%   Question is question(KB, Formula, Names, Free, Goals), for a copy of Goal. Free has Name=Variable for what is asked.

open_goal(KB, Goal0, Names0, question(KB, Formula, Names, Free, Goals)) :-
    prepare_goal(KB, Goal0, Names0, Asked, _),
    copy_term_nat(Goal0-Names0, Goal1-Names),
    store_constants(KB, Constants),
    substitute_constants(Constants, Goal1, Goal2),
    ratios_as_numbers(Goal2, Goal3),
    mark_builtins(KB, Goal3, Formula, [], _),
    include(is_among(Asked), Names, Free),
    goal_goals(KB, Formula, Names, Free, Goals).

is_among(Names, Name=_) :-
    memberchk(Name=_, Names).

mark_builtins(KB, Formula0, Formula) -->
    (   { Formula0 = atom(Atom), functor(Atom, Name, Arity), prolog_predicate(KB, Name/Arity) }
    ->  { Formula = prolog(Formula0) }
    ;   { Formula0 = prolog(_) ; Formula0 = neg(_) }
    ->  { Formula = Formula0 }
    ;   map_formula(mark_builtins(KB), unchanged, Formula0, Formula)
    ).

unchanged(Term, Term) --> [].

%!  goal_outcomes(+Question, +Options, -Outcomes) is det.
%
%   Outcomes has World-Answers for each world that counts. The answers are for the list of Name=Variable that is asked.

goal_outcomes(question(_, _, _, Free, Goals), Options, Outcomes) :-
    Count = counting_worlds(Answers, exact_answers(Free, Goals, [], Answers), Outcomes),
    Refusal = error(paribus(input, open_abducible(_)), _),
    catch(Count, Refusal,
          (   option(mode(brave), Options), adopt(few_abducibles), call(Count), Outcomes \== [],
              nothing_more_possible(Free, Goals, Outcomes)
          ->  true
          ;   throw(Refusal)
          )).

%   An abducible with endless instances does no harm if none of them can give a brave answer that is not there without.

nothing_more_possible(Free, Goals, Outcomes) :-
    pairs_values(Outcomes, Sets),
    append(Sets, Known),
    in_each_world(Possible, ( forget_tables, possible_answers(Free, Goals, Possible) ), Bounds),
    \+ ( member(_-Answers, Bounds), member(Term-Store, Answers), outside(Term, Known, Store, _) ).

counting_worlds(Template, Goal, Outcomes) :-
    (   background_status(consistent)
    ->  Refusal = error(paribus(input, unsettled_loop(_)), _),
        catch(in_each_world(Template, ( forget_tables, world_counts, Goal ), Outcomes), Refusal,
              ( adopt(guess_negations) -> counting_worlds(Template, Goal, Outcomes) ; throw(Refusal) ))
    ;   Outcomes = []
    ).

world_counts :-
    guesses_hold,
    \+ breach(_, _),
    require_settled_loops.

%!  breach(-Goals, -Cause) is nondet.
%
%   Goals hold in the current world, which Cause forbids. That is the source of a constraint, or clash(Atom).

breach(Goals, Cause) :-
    forbidden(Goals, Cause),
    exact_answers([], Goals, [], [_|_]).

forbidden(Goals, Source) :-
    denial(Goals, Source).
forbidden([call(-Atom, _), call(Atom, _)], clash(Atom)) :-
    findall(Name/Arity, ( dense_clause(-Denied, _, _), functor(Denied, Name, Arity) ), All),
    sort(All, Signatures),
    member(Name/Arity, Signatures),
    functor(Atom, Name, Arity),
    fill_whole_table(Atom).

%   Otherwise each negative answer would have a table of its own, for its bounds.

fill_whole_table(Atom) :-
    exact_answers(Atom, [call(-Atom, _)], [], Denied),
    (   length(Denied, Count), Count > 4, \+ attempt(exact_answers([], [call(Atom, _)], [], _))
    ->  abandon_unfinished
    ;   true
    ).

%   An odd loop that stays undecided can remove a model, whether or not the goal reaches it.

require_settled_loops :-
    forall(on_odd_loop(Signature),
           ( general_literal(Signature, Literal), exact_answers(Literal, [call(Literal, _)], [], _) )).

general_literal(-(Name/Arity), -Atom) :- !, functor(Atom, Name, Arity).
general_literal(Name/Arity, Atom) :- functor(Atom, Name, Arity).

%!  outcomes_result(+Outcomes, +Question, +Options, -Written, -Result) is det.
%
%   Result is that of a query, whose status stands if there are Outcomes. Written are its bindings with their
%   conditions, as Asked-Comparisons pairs.

outcomes_result(Outcomes, Question, Options, Written, Result) :-
    Question = question(_, _, Names, Free, _),
    option(mode(Mode), Options, cautious),
    pairs_values(Outcomes, Sets),
    (   Free == []
    ->  Written = [], verdict(Sets, Mode, Question, Pairs)
    ;   combined(Mode, Sets, Answers),
        simplest_answers(Answers, Written),
        binding_pairs(Written, Names, Pairs)
    ),
    dict_pairs(Result, _, [status-consistent|Pairs]).

verdict([], _, _, [answer-null]) :- !.
verdict(Sets, brave, _, [answer-Answer]) :-
    ( memberchk([_|_], Sets) -> Answer = yes ; Answer = no ).
verdict(Sets, cautious, Question, [answer-Answer, holds_in-Extent]) :-
    (   \+ memberchk([], Sets)
    ->  Answer = yes, Extent = all
    ;   memberchk([_|_], Sets)
    ->  Answer = unknown, Extent = some
    ;   Extent = none,
        ( refuted(Question) -> Answer = no ; Answer = unknown )
    ).

%   As in kb/negation.pl: whatever values pass the comparisons, the opposite of some other conjunct holds.

refuted(question(KB, _, _, _, Goals)) :-
    foldl(doubt(KB), Goals, Doubts, []),
    counting_worlds(Answers, exact_answers([], Doubts, [], Answers), Outcomes),
    \+ memberchk(_-[_|_], Outcomes).

doubt(_, compare(Comparison, Site)) --> !, [compare(Comparison, Site)].
doubt(_, none(Goals, Outer, Formula)) --> !, [none(Goals, Outer, Formula)].
doubt(KB, either(Left, Right, _)) -->
    !,
    { foldl(doubt(KB), Left, LeftDoubts, []), foldl(doubt(KB), Right, RightDoubts, []) },
    [either(LeftDoubts, RightDoubts, _)].
doubt(KB, Goal) -->
    { Goal = call(Literal, _) ; Goal = given(Given, _, _), literal_formula(Literal, Given) },
    !,
    { complement(Literal, Other), literal_formula(Other, Formula), term_variables(Literal, Outer),
      goal_goals(KB, Formula, [], Outer, Denied) },
    [none(Denied, Outer, Formula)].
doubt(_, given(aggregate(Function, Elements, Bounds), Needs, Site)) -->
    !,
    [given(aggregate(Function, Elements, Bounds), Needs, Site)].
doubt(_, _) --> [].

combined(_, [], []) :- !.
combined(brave, Sets, Answers) :- append(Sets, Answers).
combined(cautious, [First|Rest], Answers) :- foldl(common, Rest, First, Answers).

common(Ours, Theirs, Common) :-
    findall(Term-Store,
            ( member(Term-Own, Ours), member(Other-Known, Theirs), unify_with_occurs_check(Term, Other),
              constrain(Own, Known, Store) ),
            All),
    foldl(add_uncovered, All, [], Common).

add_uncovered(Term-Store, Kept, All) :-
    ( \+ outside(Term, Kept, Store, _) -> All = Kept ; All = [Term-Store|Kept] ).

binding_pairs(Written, Taken, Pairs) :-
    maplist(binding(Taken), Written, Bindings, Conditions),
    ( ground(Written) -> Pairs = [bindings-Bindings] ; Pairs = [bindings-Bindings, conditions-Conditions] ).

binding(Taken, Asked-Comparisons, Binding, Conditions) :-
    answer_names(Asked, Taken, Names),
    maplist(value_pair(Names), Asked, Pairs),
    dict_pairs(Binding, _, Pairs),
    maplist(condition(Names), Comparisons, Conditions).

value_pair(Names, Name=Value, Name-Leaf) :-
    ( ground(Value) -> Leaf = term(Value) ; Leaf = term(Value, Names) ).

condition(Names, Comparison, formula(Comparison, Names)).
