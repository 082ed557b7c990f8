:- module(paribus_kb_citations, [citation_of/3]).
:- use_module(store, [store_rule/4]).

/** <module> The sources that `#cite` names */

%!  citation_of(+KB, +Where, -Source:string) is nondet.
%
%   A `#cite` before the statement at Where names Source. Several in a row come in their order.

citation_of(KB, at(File, Line, Column), Source) :-
    (   store_rule(KB, cite(_, at(File, Line, Column)), _, _)
    ->  Aimed = at(File, Line, Column)
    ;   Column == 1,                    % as a plain fact is stored, wherever it stands
        Aimed = at(File, Line, _),
        once(( store_rule(KB, cite(_, Aimed), _, _), \+ store_rule(KB, _, _, Aimed) ))
    ),
    aimed_at(KB, Aimed, Source).

aimed_at(KB, Aimed, Source) :-
    once(store_rule(KB, cite(Own, Aimed), _, Where)),
    (   aimed_at(KB, Where, Source)
    ;   Source = Own
    ).
