:- module(paribus_syntax_parts,
          [ enter_part/3,
            leave_part/2,
            in_base/1,
            part_item/4,
            idle_note/2
          ]).
:- use_module(library(lists), [member/2, reverse/2]).

/** <module> The `#program` part that a statement belongs to

The reader's state is a list, newest first. Its first program(Name, Parameters, Where) names the part in
hand, and it has `incremental` once that is included. As in clingo, an included file starts in the part of
its includer, and the end of any file leads back to `base`.
*/

%!  enter_part(+Program, +State0, -State) is det.
%!  leave_part(+State0, -State) is det.
%
%   In State the part in hand is that of the record Program, or else `base`.

enter_part(Program, State, [Program|State]).

leave_part(State, [program(base, [], nowhere)|State]).

%!  in_base(+State) is semidet.
%
%   The part in hand is `base`.

in_base(State) :-
    \+ other_part(State, _, _).

other_part(State, Name, Parameters) :-
    memberchk(program(Name, Parameters, _), State),
    Name-Parameters \== base-[].

%!  part_item(+Item0, -Item, +State0, -State) is det.
%
%   Item is Item0, with its statement wrapped as part(Name, Parameters, Statement) if it is not of `base`.

part_item(Item, Item, State, [incremental|State]) :-
    Item = statement(incremental, _, _),
    !.
part_item(statement(Statement, Names, Where), Item, State, State) :-
    other_part(State, Name, Parameters),
    \+ of_whole_program(Statement),
    !,
    Item = statement(part(Name, Parameters, Statement), Names, Where).
part_item(Item, Item, State, State).

of_whole_program(show(Shown)) :- Shown \= term(_, _).
of_whole_program(Statement) :-
    functor(Statement, Name, _),
    memberchk(Name, [const, defined, division, pred, cite, input, ask, query, expect]).

%!  idle_note(+State, -Note) is nondet.
%
%   Note is the item that tells of a part which nothing that was read will ground.

idle_note(State, note(idle_part(Name, Parameters), Where)) :-
    reverse(State, Records),
    member(program(Name, Parameters, Where), Records),
    Name-Parameters \== base-[],
    \+ ( memberchk(Name-Parameters, [step-[_], check-[_]]), memberchk(incremental, State) ).
