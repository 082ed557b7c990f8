:- module(paribus_builtin_words, [builtin_words/3]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [member/2]).
:- use_module(wordings, [value_words/2]).

/** <module> Prolog's built-ins in words */

%!  builtin_words(+Goal, +Truth, -Words:string) is semidet.
%
%   Words say that the call Goal is `true` or `false`. Fails for a built-in that has no wording.

builtin_words(Goal, Truth, Words) :-
    memberchk(Truth-Is, [true-is, false-'is not']),
    once(reading(Goal, Subject, Subjects, Complement, Complements)),
    maplist(filled, [Subject-Subjects, Complement-Complements], [Left, Right]),
    format(string(Words), "~w ~w ~w", [Left, Is, Right]).

filled(Format-Values, Text) :-
    maplist(value_words, Values, Texts),
    format(string(Text), Format, Texts).

reading(Goal, "~w", [Term], Kind, []) :-
    compound(Goal), compound_name_arguments(Goal, Test, [Term]), kind(Test, Kind).
reading(Goal, Subject, Values, "~w", [Result]) :- result(Goal, Subject, Values, Result).
reading(member(Element, List), "~w", [Element], "among ~w", [List]).
reading(memberchk(Element, List), "~w", [Element], "among ~w", [List]).
reading(between(Low, High, Value), "~w", [Value], "between ~w and ~w", [Low, High]).
reading(subset(Part, Whole), "all of ~w", [Part], "among ~w", [Whole]).
reading(permutation(List, Other), "~w", [Other], "a reordering of ~w", [List]).

kind(atom, "a name").
kind(atomic, "a single value").
kind(compound, "a compound term").
kind(number, "a number").
kind(integer, "a whole number").
kind(string, "a text").
kind(is_list, "a list").
kind(is_set, "free of repeats").
kind(var, "open").
kind(nonvar, "given").
kind(ground, "given in full").

result(findall(_, _, List), "the list of those found", [], List).
result(bagof(_, _, List), "the list of those found", [], List).
result(setof(_, _, List), "the sorted list of those found", [], List).
result(aggregate_all(Spec, _, Value), Subject, [], Value) :- total(Spec, Subject).
result(aggregate(Spec, _, Value), Subject, [], Value) :- total(Spec, Subject).
result(length(List, Length), "the length of ~w", [List], Length).
result(atom_length(Text, Length), "the length of ~w", [Text], Length).
result(string_length(Text, Length), "the length of ~w", [Text], Length).
result(sum_list(List, Sum), "the total of ~w", [List], Sum).
result(sumlist(List, Sum), "the total of ~w", [List], Sum).
result(max_list(List, Most), "the greatest of ~w", [List], Most).
result(max_member(Most, List), "the greatest of ~w", [List], Most).
result(min_list(List, Least), "the least of ~w", [List], Least).
result(min_member(Least, List), "the least of ~w", [List], Least).
result(last(List, Last), "the last of ~w", [List], Last).
result(nth1(Place, List, Item), "item ~w of ~w", [Place, List], Item).
result(nth0(Place, List, Item), "item ~w of ~w, counting from 0,", [Place, List], Item).
result(append(Front, Back, List), "~w followed by ~w", [Front, Back], List).
result(atom_concat(Front, Back, Text), "~w followed by ~w", [Front, Back], Text).
result(string_concat(Front, Back, Text), "~w followed by ~w", [Front, Back], Text).
result(reverse(List, Reversed), "~w backwards", [List], Reversed).
result(msort(List, Sorted), "~w in order", [List], Sorted).
result(sort(List, Sorted), "~w in order and without repeats", [List], Sorted).
result(list_to_set(List, Set), "~w without repeats", [List], Set).
result(select(Item, List, Rest), "~w with one ~w taken out", [List, Item], Rest).
result(delete(List, Item, Rest), "~w without ~w", [List, Item], Rest).
result(subtract(List, Items, Rest), "~w without any of ~w", [List, Items], Rest).
result(union(One, Other, All), "~w together with ~w", [One, Other], All).
result(intersection(One, Other, Both), "what ~w shares with ~w", [One, Other], Both).
result(numlist(Low, High, List), "the list from ~w to ~w", [Low, High], List).
result(succ(Number, Next), "the number after ~w", [Number], Next).
result(plus(One, Other, Sum), "~w + ~w", [One, Other], Sum).

total(Spec, Subject) :-
    member(Form-Subject,
           [ count-"the count", sum(_)-"the total", max(_)-"the greatest", min(_)-"the least",
             bag(_)-"the list of those found", set(_)-"the sorted list of those found" ]),
    subsumes_term(Form, Spec).
