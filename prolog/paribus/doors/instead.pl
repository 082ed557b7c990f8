:- module(paribus_instead, [what_holds/4]).

/** <module> What holds in place of a goal that was expected to

If `award(ann,400)` is not so, the tester wants to see `award(ann,400.14)`. The first of several
arguments is taken for the subject and kept, as the awards of others would say nothing.
*/

:- use_module(library(apply), [foldl/5, maplist/3]).
:- use_module(library(lists), [list_to_set/2, member/2, nth1/4, reverse/2, same_length/2]).
:- use_module(library(solution_sequences), [limit/2]).
:- use_module('../kb/expand', [statement_formula/2]).
:- use_module('../kb/store', [literal_formula/2]).
:- use_module('../questions/dispatch', [dispatch_query/5]).

%!  what_holds(+KB, +Goal, +Options, -Leaves) is det.
%
%   For each literal of Goal, Leaves has a few that hold: its instances, or else the most like it.

what_holds(KB, Goal, Options, Leaves) :-
    findall(Formula,
            ( statement_formula(Goal, atom(Atom)),
              nearest(KB, [max_atoms(100 000)|Options], Atom, Formulas),
              member(Formula, Formulas),
              Formula \== Goal ),
            All),
    list_to_set(All, Distinct),
    maplist(formula_leaf, Distinct, Leaves).

formula_leaf(Formula, formula(Formula, [])).

nearest(KB, Options, Atom, Formulas) :-
    pattern(Atom, Pattern),
    findall(Formula,
            ( member(Literal, [Pattern, -Pattern]), literal_formula(Literal, Formula),
              limit(5, holds(KB, Options, Formula)) ),
            Formulas),
    Formulas \== [],
    !.

%   The atom, then with one argument open, from the last, and then with all open but the subject.

pattern(Atom, Atom).
pattern(Atom, Pattern) :-
    compound(Atom),
    compound_name_arguments(Atom, Name, Arguments),
    \+ sub_atom(Name, 0, 1, _, $),
    opened(Arguments, Opened),
    compound_name_arguments(Pattern, Name, Opened).

opened([_], [_]).
opened([Subject|Others], [Subject|Opened]) :-
    reverse(Others, Backwards),
    nth1(Place, Backwards, _, Rest),
    nth1(Place, OpenedBackwards, _, Rest),
    reverse(OpenedBackwards, Opened).
opened([Subject|Others], [Subject|Opened]) :-
    Others = [_, _|_],
    same_length(Others, Opened).

%   This is an aside, so a pattern that has no end of instances, or cannot be asked, just has none.

holds(KB, Options, Formula) :-
    term_variables(Formula, Variables),
    foldl(named, Variables, Names, 1, _),
    catch(dispatch_query(KB, Formula, Names, Options, Result), error(paribus(_, _), _), fail),
    (   get_dict(bindings, Result, Bindings)
    ->  member(Binding, Bindings),
        maplist(bound(Binding), Names, Variables)
    ;   get_dict(answer, Result, yes)
    ).

named(Variable, Name=Variable, Number, Next) :-
    atom_concat('X', Number, Name),
    Next is Number + 1.

bound(Binding, Name=_, Value) :-
    get_dict(Name, Binding, term(Value)).
