:- module(paribus_json,
          [ json_dict/2,
            value_json/2
          ]).

/** <module> JSON between the bridge and Python

Both ends are ours, so less than full JSON will do: Python writes JSON that Prolog's reader
accepts, and reads strings with raw control characters in them.

library(http/json) would cost every run, and be slower on large requests and on streams. This is
CPU time on SWI-Prolog 9.0.4:

  |                                           | here   | library |
  | starting a saved state that has it        | 28 ms  | 31 ms   |
  | reading a small request                   | 10 us  | 29 us   |
  | reading a request with 2 MB of text       | 38 ms  | 375 ms  |
  | writing a small reply                     | 11 us  | 14 us   |
  | writing a reply of 100,000 literals       | 464 ms | 414 ms  |
  | writing 1,000 models of 100 literals each | 62 ms  | 390 ms, or 142 ms given their texts |
*/

:- use_module(library(apply), [maplist/3]).
:- use_module(library(error), [type_error/2]).
:- use_module(library(lists), [member/2]).
:- use_module('../common/errors', [message_text/2]).
:- use_module('../syntax/print', [leaf_text/2]).

%!  json_dict(+Text, -Dict) is det.
%
%   Dict is the JSON object in Text, which has a space after each colon and comma.
%   Strings stay strings, and `true`, `false` and `null` are atoms.

json_dict(Text, Dict) :-
    term_string(Term, Text, [double_quotes(string), module(paribus_json)]),
    term_value(Term, Dict).

term_value({}, Dict) :-
    !,
    dict_pairs(Dict, json, []).
term_value({Members}, Dict) :-
    !,
    member_pairs(Members, Pairs),
    dict_pairs(Dict, json, Pairs).
term_value([Term|Terms], Values) :-
    !,
    maplist(term_value, [Term|Terms], Values).
term_value(Value, Value).

member_pairs((Member, Members), [Pair|Pairs]) :-
    !,
    member_pairs(Member, [Pair]),
    member_pairs(Members, Pairs).
member_pairs(Name:Term, [Key-Value]) :-
    atom_string(Key, Name),
    (   string_concat(_, "_rows", Name)         % a table's cells, among which there is no object
    ->  Value = Term
    ;   term_value(Term, Value)
    ).

%!  value_json(+Value, -Text:string) is det.
%
%   Text is the JSON for a result, with each leaf in the language's own syntax.

value_json(Value, Text) :-
    with_output_to(string(Text), write_value(Value)).

write_value(Value) :-
    (   Value = [term(_)|_], short_terms(Value, Pieces)
    ->  atomics_to_string(['['|Pieces], Text),
        write(Text)
    ;   is_dict(Value)
    ->  dict_pairs(Value, _, Pairs),
        put_char('{'),
        write_separated(Pairs, write_member),
        put_char('}')
    ;   is_list(Value)
    ->  put_char('['),
        write_separated(Value, write_value),
        put_char(']')
    ;   compound(Value)
    ->  write_leaf(Value)
    ;   bare(Value)
    ->  write(Value)
    ;   write_string(Value)
    ).

% The results of a stream repeat each other's literals, so their texts are kept.
short_terms(Leaves, Pieces) :-
    length(Leaves, Count),
    Count =< 5000,
    (   nb_current(paribus_json_texts, Texts),
        trie_property(Texts, value_count(Kept)),
        Kept < 50000
    ->  true
    ;   trie_new(Texts),
        nb_setval(paribus_json_texts, Texts)
    ),
    term_pieces(Leaves, Texts, Pieces).

term_pieces([Leaf|Leaves], Texts, [Text|Pieces]) :-
    Leaf = term(Term),
    (   trie_lookup(Texts, Term, Text)
    ->  true
    ;   with_output_to(string(Text), write_leaf(Leaf)),
        trie_insert(Texts, Term, Text)
    ),
    (   Leaves == []
    ->  Pieces = [']']
    ;   Pieces = [','|More],
        term_pieces(Leaves, Texts, More)
    ).

bare(Value) :- integer(Value), !.
bare(Value) :- memberchk(Value, [true, false, null]).

write_separated([], _).
write_separated([First|Rest], Write) :-
    call(Write, First),
    forall(member(Next, Rest), ( put_char(','), call(Write, Next) )).

write_member(Key-Value) :-
    write_string(Key),
    put_char(':'),
    write_value(Value).

write_leaf(Leaf) :-
    (   ( Leaf = message(Message) -> message_text(Message, Text) ; leaf_text(Leaf, Text) )
    ->  write_string(Text)
    ;   type_error(result_leaf, Leaf)
    ).

write_string(Text) :-
    put_char('"'),
    (   split_string(Text, "\"\\", "", [_])
    ->  write(Text)
    ;   atom_chars(Text, Chars),
        forall(member(Char, Chars), write_escaped(Char))
    ),
    put_char('"').

write_escaped(Char) :-
    (   memberchk(Char, ['"', \])
    ->  put_char(\)
    ;   true
    ),
    put_char(Char).
