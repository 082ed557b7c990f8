:- module(paribus_prolog_library,
          [ library_needs/2,
            library_takes_goal/1,
            library_statement/2
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [member/2]).
:- use_module('../../syntax/read', [source_items/2]).

/** <module> The list library: what lists.lp offers, and its rules, which are read when one is first needed */

%!  library_needs(+Goal, -Needs:list) is semidet.
%
%   Goal is a relation of the library. It has finitely many answers if one of the terms Needs is ground.

library_needs(Goal, Needs) :-
    functor(Goal, Name, Arity),
    given(Name/Arity, Cases),
    maplist(maplist(argument(Goal)), Cases, Needs).

argument(Goal, Position, Argument) :-
    arg(Position, Goal, Argument).

given(member/2, [[2]]).
given(append/3, [[1, 2], [3]]).
given(append/2, [[1]]).
given(length/2, [[1]]).
given(nth0/3, [[2]]).
given(nth1/3, [[2]]).
given(reverse/2, [[1]]).
given(last/2, [[1]]).
given(nextto/3, [[3]]).
given(select/3, [[2], [1, 3]]).
given(permutation/2, [[1]]).
given(flatten/2, [[1]]).
given(between/3, [[1, 2]]).
given(numlist/3, [[1, 2]]).
given(sum_list/2, [[1]]).
given(sumlist/2, [[1]]).
given(max_list/2, [[1]]).
given(min_list/2, [[1]]).
given(max_member/2, [[2]]).
given(min_member/2, [[2]]).
given(delete/3, [[1, 2]]).
given(subtract/3, [[1, 2]]).
given(intersection/3, [[1, 2]]).
given(union/3, [[1, 2]]).
given(subset/2, [[1, 2]]).
given(list_to_set/2, [[1]]).
given(is_set/1, [[1]]).
given(pairs_keys_values/3, [[1], [2, 3]]).
given(pairs_keys/2, [[1]]).
given(pairs_values/2, [[1]]).
given(msort/2, [[1]]).
given(sort/2, [[1]]).
given(keysort/2, [[1]]).

%!  library_takes_goal(+Goal) is semidet.
%
%   Goal is in the library, and calls its first argument.

library_takes_goal(Goal) :-
    functor(Goal, Name, Arity),
    memberchk(Name/Arity, [maplist/2, maplist/3, maplist/4, foldl/4, include/3, exclude/3, partition/4]).

:- dynamic library_rules/1.
:- volatile library_rules/1.

%!  library_statement(+Signature, -Statement) is nondet.
%
%   Statement is a rule of the library for the predicate Signature.

library_statement(Name/Arity, rule(atom(Head), Body)) :-
    with_mutex(paribus_prolog_library, all_rules(Rules)),
    functor(Head, Name, Arity),
    member(rule(atom(Head), Body), Rules).

all_rules(Rules) :-
    library_rules(Rules),
    !.
all_rules(Rules) :-
    library_text(Text),
    source_items(text('lists.lp', Text), Items),
    findall(Rule, ( member(Item, Items), item_rule(Item, Rule) ), Rules),
    assertz(library_rules(Rules)).

item_rule(statement(Rule, _, _), Rule).
item_rule(facts(_, Pairs), rule(atom(Fact), [])) :- member(_-Fact, Pairs).

%   The text is part of this module, so that a saved state needs no file.

term_expansion(library_text, library_text(Text)) :-
    prolog_load_context(directory, Directory),
    atom_concat(Directory, '/lists.lp', Path),
    setup_call_cleanup(open(Path, read, In), read_string(In, _, Text), close(In)).

library_text.
