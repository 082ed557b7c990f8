:- module(paribus_prolog_syntax_messages, []).

/** <module> The wording of what only Prolog's syntax can get wrong */

:- multifile paribus_errors:wording//1.

paribus_errors:wording(not_finite) --> ['numbers are exact here, and there is no infinity and no NaN'].
paribus_errors:wording(citation_without_place) -->
    ['#cite speaks of the next statement of a file, a text or a begin_kb/1 block, and a term has no such place'].
paribus_errors:wording(soft_cut) --> ['the soft cut (*->) is not supported; write `( If, Then ; \\+ If, Else )`'].
