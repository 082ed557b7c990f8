:- module(paribus_wordings,
          [ atom_sentence/3,
            atom_denial/3,
            literal_words/4,
            value_words/2,
            listed/2
          ]).
:- use_module(library(apply), [include/3, maplist/2, maplist/3]).
:- use_module(library(lists), [append/3, list_to_set/2, member/2, nth1/3]).
:- use_module('../../common/variables', [variables_except/3]).
:- use_module('../../kb/dates', [existing_date/1]).
:- use_module('../../kb/literals', [literal_formula/2]).
:- use_module('../../kb/store', [store_rule/4]).
:- use_module('../../syntax/print', [term_text/2]).
:- use_module(style, [counts_along/1, number_words/2]).

/** <module> Literals in words: the user's from `#pred`, or else plain ones

A variable in a false literal stands for every value.
*/

%!  atom_sentence(+KB, +Literal, -Sentence:string) is semidet.
%
%   The most specific `#pred` that fits Literal, with each @(Name) or @(Name:type) filled in.
%   A variable is called by its name in the `#pred`.

atom_sentence(KB, Literal, Sentence) :-
    literal_formula(Literal, Formula),
    worded(KB, Formula, Sentence, _).

%!  atom_denial(+KB, +Literal, -Sentence:string) is semidet.
%
%   The user's words for "no instance of Literal holds", where that is more than "nothing shows" and its sentence.

atom_denial(KB, Literal, Sentence) :-
    literal_formula(Literal, Formula),
    (   worded(KB, not(Formula), Words, Open)
    ->  (   Open == []
        ->  Sentence = Words
        ;   listed(Open, Names), format(string(Sentence), "for every ~w, ~w", [Names, Words])
        )
    ;   worded(KB, Formula, Words, Open), Open \== [],
        listed(Open, Names), format(string(Sentence), "there is no ~w for which ~w", [Names, Words])
    ).

%   Open has the names in Sentence that got no value.

worded(KB, Formula, Sentence, Open) :-
    copy_term(Formula, Pattern),
    findall(wording(General, Template, Names), fitting(KB, Pattern, General, Template, Names), Wordings),
    member(wording(General, Template, Names), Wordings),
    \+ ( member(wording(Other, _, _), Wordings), subsumes_term(General, Other), General \=@= Other ),
    !,
    General = Pattern,
    normalize_space(codes(Codes), Template),
    once(phrase(filled(KB, Names, Pieces, Unfilled), Codes)),
    list_to_set(Unfilled, Open),
    atomics_to_string(Pieces, Sentence).

fitting(KB, Formula, General, Template, Names) :-
    store_rule(KB, pred(General, Template), Names, _),
    subsumes_term(General, Formula),
    \+ denies_too_much(General, Names, Formula).

%   Under `not`, `_` is "for no value". So the words for `not grant(P,_)` are untrue of `not grant(ann,340)`.

denies_too_much(not(General), Names, not(Formula)) :-
    term_variables(Names, Named),
    variables_except(General, Named, Anonymous),
    General = Formula,
    \+ maplist(var, Anonymous).

filled(KB, Names, [Text|Pieces], Open) -->
    "@(", up_to_parenthesis(Codes), ")",
    { split_string(Codes, ":", " ", [Label|_]), atom_string(Name, Label), memberchk(Name=Value, Names),
      (   var(Value)
      ->  Text = Name, Open = [Name|Rest]
      ;   argument_words(KB, Value, Text), Open = Rest
      ) },
    filled(KB, Names, Pieces, Rest).
filled(KB, Names, [Char|Pieces], Open) --> [Code], { char_code(Char, Code) }, filled(KB, Names, Pieces, Open).
filled(_, _, [], []) --> [].

%   Legal rule books pass conclusions as arguments, as in according_to(Rule, may(Who,What)).

argument_words(KB, Value, Text) :- compound(Value), \+ figure(Value), atom_sentence(KB, Value, Text), !.
argument_words(_, Value, Text) :- value_words(Value, Text).

up_to_parenthesis([Code|Codes]) --> [Code], { Code \== 0') }, !, up_to_parenthesis(Codes).
up_to_parenthesis([]) --> [].

%!  literal_words(+KB, +Literal, +Truth, -Sentence:string) is det.
%
%   Sentence says that Literal is `true`, or that it is `false` in the sense of `not`.

literal_words(KB, Literal, true, Sentence) :- atom_sentence(KB, Literal, Sentence), !.
literal_words(KB, Literal, false, Sentence) :- atom_denial(KB, Literal, Sentence), !.
literal_words(KB, -Atom, true, Sentence) :-
    !,
    (   atom_denial(KB, Atom, Sentence)
    ->  true
    ;   \+ atom_sentence(KB, Atom, _)
    ->  literal_words(KB, Atom, false, Sentence)
    ;   literal_words(KB, Atom, true, Words), string_concat("it is false that ", Words, Sentence)
    ).
literal_words(KB, Literal, false, Sentence) :-
    (   atom_sentence(KB, Literal, Words)
    ->  true
    ;   Literal = -Atom, literal_words(KB, Atom, true, Positive), string_concat("it is false that ", Positive, Words)
    ),
    !,
    string_concat("nothing shows that ", Words, Sentence).
literal_words(_, Atom, Truth, Sentence) :-
    Atom =.. [Name|Arguments],
    once(plain(Arguments, Name, Truth, Format, Parts)),
    format(string(Sentence), Format, Parts).

%   A name can be any part of speech, so it is quoted, unless its form gives its grammar away.

plain([], Name, true, "'~w' holds", [Name]).
plain([], Name, false, "'~w' does not hold", [Name]).
plain([Subject], Name, Truth, "~w ~w", [Who, Words]) :-
    nonvar(Subject), \+ figure(Subject),
    atomic_list_concat(Pieces, '_', Name),
    predicate_words(Pieces, Truth, Said),
    value_words(Subject, Who),
    atomic_list_concat(Said, ' ', Words).
plain(Arguments, Name, true, "'~w'~w is ~w", [Name, For, Value]) :-
    append(Subjects, [Last], Arguments),
    figure(Last), ground(Subjects), \+ ( Subjects = [First|_], figure(First) ), Subjects \== [],
    length(Arguments, Arity), \+ ( integer(Last), counts_along(Name/Arity) ),
    for_words(Subjects, For),
    value_words(Last, Value).
plain(Arguments, Name, true, "'~w' holds~w", [Name, For]) :-
    for_words(Arguments, For).
plain(Arguments, Name, false, "'~w' does not hold~w", [Name, For]) :-
    ground(Arguments),
    for_words(Arguments, For).
plain(Arguments, Name, false, "there is no '~w'~w", [Name, For]) :-
    include(nonvar, Arguments, Known),
    for_words(Known, For).

predicate_words([Verb, Word|Words], Truth, Said) :-
    memberchk(Verb-Denied, [is-'is not', has-'does not have', can-cannot, may-'may not', was-'was not']),
    memberchk(Truth-Said, [true-[Verb, Word|Words], false-[Denied, Word|Words]]).
predicate_words([Word], Truth, [Said, Word]) :-
    member(Ending, [ded, ted, red, ned, sed, yed, ved, fied, ried, ible, able]),
    atom_concat(Stem, Ending, Word), atom_length(Stem, Length), Length >= 3,
    memberchk(Truth-Said, [true-is, false-'is not']).
predicate_words([Word], Truth, Said) :-
    member(Ending-Base, [ifies-ify, plies-ply]),
    atom_concat(Stem, Ending, Word), atom_concat(Stem, Base, Verb),
    memberchk(Truth-Said, [true-[Word], false-['does not', Verb]]).

figure(Value) :- number(Value), !.
figure(Value) :- ground(Value), existing_date(Value).

for_words([], "") :- !.
for_words(Values, Words) :-
    maplist(value_words, Values, Texts),
    listed(Texts, List),
    string_concat(" for ", List, Words).

%!  listed(+Texts, -Text) is det.
%
%   Text has Texts, of which there is at least one, with commas and a last "and".

listed([Only], Only) :- !.
listed(Texts, Text) :-
    once(append(Front, [Last], Texts)),
    atomic_list_concat(Front, ', ', Start),
    atomics_to_string([Start, " and ", Last], Text).

%!  value_words(+Value, -Text) is det.
%
%   Names and strings lose their quotes, and a date is spelt out.

value_words(Value, something) :- var(Value), !.
value_words(Value, Text) :- number(Value), !, number_words(Value, Text).
value_words(Value, Value) :- string(Value), !.
value_words(Value, Value) :- atom(Value), \+ sub_atom(Value, 0, 1, _, $), !.
value_words(Value, Text) :-
    ground(Value), existing_date(Value),
    !,
    Value = date(Year, Month, Day),
    nth1(Month, [ "January", "February", "March", "April", "May", "June", "July", "August", "September", "October",
                  "November", "December" ], Name),
    format(string(Text), "~d ~w ~d", [Day, Name, Year]).
value_words(Value, Text) :- term_text(Value, Text).
