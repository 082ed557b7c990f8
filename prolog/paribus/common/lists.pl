:- module(paribus_common_lists, [list//1]).
:- use_module(library(lists), [append/3]).

/** <module> Lists in grammar rules */

%!  list(+Items)// is det.
%
%   Emits Items, without the cost of calling a list as a grammar body.

list(Items, List, Tail) :-
    append(Items, Tail, List).
