:- module(paribus_common_records, [goal_expansion/2, identify_row/1, record_pattern/3]).
:- use_module(library(apply), [maplist/2]).
:- use_module(library(occurs), [sub_term/2]).
:- use_module(library(terms), [mapsubterms/3]).

/** <module> The records that several folders share, by the names of their fields

`row(Row, [head(Head), where(Where)])` is true of a row with those fields, and builds one if Row is
unbound. It compiles to unification in each module that imports goal_expansion/2.
*/

%   A *row* is one clause of the core language. Binding its variables makes it ground, and makes its
%   statement the instance to show to the user. Equal rows have equal ids.

layout(row, row(id, clause(head, body, variables, shown(statement, names)), where)).

%   A *part* is a set of ground rules that shares no atom with another.
%
%     - shape is shape(Count, NumberedRules), over the atoms 1 to Count. Parts that differ only in the
%       names of their atoms have the same shape, and can be solved once for all.
%     - goals has Tag-NumberedFormulas for each of the question's goals that lies in it.
%     - atoms is a term whose argument N is the atom numbered N.
%     - guards lists the guard components that it includes.
%     - rules are its rules before numbering, with their origins.

layout(part, part(shape, goals, atoms, guards, rules)).

%   What the grounder knows of a predicate; see ground/classify.pl.

layout(info, info(key, class, rank, loop, size, flags)).

%   A solver loaded with one shape; see search/session.pl.

layout(session, session(solver, memo, data(encoder, shape, properties, modals))).

%!  identify_row(+Row) is det.
%
%   Binds the id of Row to a hash of its other fields.

identify_row(row(Id, Clause, Where)) :-
    variant_sha1(Clause-Where, Id).

%!  goal_expansion(+Goal, -Expansion) is semidet.
%
%   Compiles Record(Term, Fields). A field that the record lacks leaves the goal undefined.
%
%   Alias keeps the unification out of the clause's head. SWI-Prolog 9.0.4 would move it there, and
%   then lose the second goal of `p(Row, Head) :- row(Row, [head(Head)]), Head = lit(_)`.

goal_expansion(Goal, ( Alias = Term, Alias = Pattern )) :-
    compound(Goal),
    compound_name_arguments(Goal, Record, [Term, Fields]),
    is_list(Fields),
    layout(Record, Layout),
    record_pattern(Layout, Fields, Pattern).

%!  record_pattern(+Layout, +Fields, -Pattern) is semidet.
%
%   Pattern is Layout with each name replaced by its value in Fields, or else by a new variable.
%   Fails on a field that Layout lacks.

record_pattern(Layout, Fields, Pattern) :-
    maplist(has_field(Layout), Fields),
    mapsubterms(field_value(Fields), Layout, Pattern).

has_field(Layout, Field) :-
    compound(Field),
    compound_name_arity(Field, Name, 1),
    sub_term(Part, Layout), Part == Name,
    !.

field_value(Fields, Name, Value) :-
    atom(Name),
    Field =.. [Name, Value],
    ignore(memberchk(Field, Fields)).
