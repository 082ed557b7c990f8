:- module(paribus_native,
          [ native_new/1,
            native_add/3,
            native_solve/5,
            native_explore/5
          ]).
:- use_module(library(apply), [maplist/4]).
:- use_module(clauses, [new_engine/1]).
:- use_module(completion, [add_completion/4, program_literals/3]).
:- use_module(explore, [explore/4]).
:- use_module(loops, [add_loops/2]).
:- use_module(records, [goal_expansion/2]).
:- use_module(search, [search/6]).
:- set_prolog_flag(optimise, true).

/** <module> The Prolog engine, in the solver's terms

Turns numbered atoms into the records of records.pl, and results back.
*/

%   In conflicts.
easy_search(30).

%!  native_new(-Engine) is det.
%
%   Engine is a Prolog engine with no rules.

native_new(Engine) :-
    new_engine(Engine).

%!  native_add(+Engine, +Atoms, +Rules) is det.
%
%   Adds Rules as one step, after which Engine has the atoms 1 to Atoms.

native_add(Engine, Atoms, Rules) :-
    with_cyclic_terms(add(Engine, Atoms, Rules)).

add(Engine, Atoms, Rules) :-
    add_completion(Engine, Atoms, Rules, Step),
    add_loops(Engine, Step).

%   A reason can contain the literal that it forces, which the occurs check would refuse.

with_cyclic_terms(Goal) :-
    current_prolog_flag(occurs_check, Setting),
    (   Setting == false
    ->  call(Goal)
    ;   setup_call_cleanup(set_prolog_flag(occurs_check, false),
                           once(Goal),
                           set_prolog_flag(occurs_check, Setting))
    ).

%!  native_solve(+Engine, +Assumptions, +Preferred, +Budget, -Result) is det.
%
%   Budget is a number of conflicts or `none`. Preferred is a list of literals, or lean(Literals) if they are to be
%   decided first only while the search is easy.

native_solve(Engine, Assumptions, lean(Literals), Budget, Result) :-
    !,
    easy_search(Easy),
    (   Budget \== none, Budget =< Easy
    ->  native_solve(Engine, Assumptions, Literals, Budget, Result)
    ;   native_solve(Engine, Assumptions, Literals, Easy, Found),
        Found \== gave_up
    ->  Result = Found
    ;   native_solve(Engine, Assumptions, [], Budget, Result)
    ).
native_solve(Engine, Assumptions, Preferred, Budget, Result) :-
    with_cyclic_terms(solve(Engine, Assumptions, Preferred, Budget, Result)).

solve(Engine, Assumptions, Preferred, Budget, Result) :-
    program_literals(Assumptions, Engine, Assumed),
    program_literals(Preferred, Engine, First),
    search(Engine, Assumed, First, Budget, read_model(Engine), Found),
    (   Found = core(Ids)
    ->  core_assumptions(Ids, Assumed, Assumptions, Core),
        Result = core(Core)
    ;   Result = Found
    ).

read_model(Engine, Model) :-
    engine(Engine, [atoms(Atoms), table(Table)]),
    read_values(Atoms, Table, [], Bits),
    compound_name_arguments(Model, model, Bits).

read_values(Atom, Table, Bits0, Bits) :-
    (   Atom == 0
    ->  Bits = Bits0
    ;   arg(Atom, Table, Literal),
        value(Literal, Value),
        Previous is Atom - 1,
        (   Value == true
        ->  read_values(Previous, Table, [1|Bits0], Bits)
        ;   read_values(Previous, Table, [0|Bits0], Bits)
        )
    ).

%   Of the assumptions that share a literal, the first stands for all.

core_assumptions(Ids, Assumed, Assumptions, Core) :-
    (   Ids == []
    ->  Core = []
    ;   id_pairs(Assumed, Assumptions, Pairs),
        sort(1, @<, Pairs, ById),
        sort(Ids, Sorted),
        pick(Sorted, ById, Core)
    ).

id_pairs([], [], []).
id_pairs([Literal|Literals], [Assumption|Assumptions], [Id-Assumption|Pairs]) :-
    literal(Literal, [id(Id)]),
    id_pairs(Literals, Assumptions, Pairs).

pick([], _, []).
pick([Id|Ids], [Key-Assumption|Pairs], Core0) :-
    (   Id == Key
    ->  Core0 = [Assumption|Core],
        pick(Ids, Pairs, Core)
    ;   pick([Id|Ids], Pairs, Core0)
    ).

%!  native_explore(+Engine, +Assumptions, +Model, +Atoms, -Findings) is det.
%
%   As solver_explore/5.

native_explore(Engine, Assumptions, Model, Atoms, Findings) :-
    program_literals(Assumptions, Engine, Assumed),
    program_literals(Atoms, Engine, Literals),
    maplist(branch(Model), Atoms, Literals, Branches),
    with_cyclic_terms(explore(Engine, Assumed, Branches, Findings)).

branch(Model, Atom, Literal, branch(Atom, Literal, Signed)) :-
    arg(Atom, Model, Bit),
    Signed is (2 * Bit - 1) * Atom.
