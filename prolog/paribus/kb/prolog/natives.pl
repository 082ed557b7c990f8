:- module(paribus_prolog_natives,
          [ native_literal/1,
            native_key/1,
            native_ready/2,
            pack_native/3,
            unpack_native/2,
            native_field/2
          ]).
:- use_module(library(apply), [foldl/5]).
:- use_module(library(lists), [member/2]).
:- use_module('../../common/variables', [covered/2]).

/** <module> Native literals: the calls that the evaluator answers in place of rules

A native literal is '$prolog'(Packed, V1, ..., Vn), over the variables that the call shares with the rest of
its rule. It is settled, and has no rows or facts. Packed is a string, so that no walk over rows can disturb it.
It holds a list of these fields:

  | code(Code)       | what to evaluate; see code.pl |
  | needs(Lists)     | the call ends if all variables of one of the Lists have values |
  | inputs(Vars)     | without their values the call is refused |
  | outputs(Vars)    | Prolog would not know their values yet, so they are only compared afterwards |
  | formula(Formula) | what was written, or `true` for a call that only insists on its inputs |
  | names(Names), where(Where) | those of the statement |
*/

%!  native_literal(@Literal) is semidet.
%!  native_key(+Key) is semidet.
%
%   The literal, or the key of a predicate, is a native one.

native_literal(Literal) :-
    compound(Literal),
    compound_name_arity(Literal, '$prolog', _).

native_key(Key) :-
    sub_atom(Key, 0, _, _, '+$prolog/').

%!  pack_native(+Variables, +Fields, -Literal) is det.
%!  unpack_native(+Literal, -Fields) is det.
%
%   Fields share Variables with Literal. Their other variables are new each time.

pack_native(Variables, Fields, Literal) :-
    fast_term_serialized(Variables-Fields, Packed),
    Literal =.. ['$prolog', Packed|Variables].

unpack_native(Literal, Fields) :-
    Literal =.. [_, Packed|Arguments],
    fast_term_serialized(Unpacked, Packed),
    Unpacked = Arguments-Fields.

%!  native_field(+Literal, ?Field) is semidet.
%
%   Literal is native and has Field.

native_field(Literal, Field) :-
    native_literal(Literal),
    unpack_native(Literal, Fields),
    memberchk(Field, Fields).

%!  native_ready(+Literal, +Mode) is semidet.
%
%   A call of Literal in Mode has the values that it needs.

native_ready(Literal, [_|Mode]) :-
    arg(1, Literal, Packed),
    fast_term_serialized(Variables-Fields, Packed),
    foldl(bound_variable, Mode, Variables, Bound, []),
    memberchk(needs(Lists), Fields),
    member(Needed, Lists),
    covered(Needed, Bound),
    !.

bound_variable(b, Variable) --> [Variable].
bound_variable(f, _) --> [].
