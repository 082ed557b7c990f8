:- module(paribus_builtins,
          [ builtin/2,
            prolog_directive/1,
            constraint_operator/1,
            linear_operator/2
          ]).
:- use_module(library(lists), [member/2]).

/** <module> The names of Prolog's built-ins

A call to one of these must not be read as an atom that nothing derives, for the rule would silently never fire. So the
reader marks it. Unless the program defines the name, kb/prolog/ gives it Prolog's meaning or refuses it.
Names that act on the world, such as open/2, shell/1 and halt/0, are not listed.
*/

%!  builtin(+Signature, -Kind) is semidet.
%
%   Kind is `control` for what takes a goal or a clause, `constraint` or `library`.

builtin(Name/Arity, Kind) :-
    builtins(Kind, Signatures),
    memberchk(Name/Arity, Signatures),
    !.

builtins(control,
         [ findall/3, findall/4, findnsols/4, bagof/3, setof/3, forall/2, foreach/2,
           aggregate/3, aggregate/4, aggregate_all/3, aggregate_all/4, (^)/2,
           call/1, call/2, call/3, call/4, call/5, call/6, call/7, call/8, apply/2,
           once/1, ignore/1, catch/3, throw/1, call_cleanup/2, setup_call_cleanup/3, tnot/1,
           freeze/2, when/2, phrase/2, phrase/3, maplist/2, maplist/3, maplist/4, foldl/4,
           include/3, exclude/3, partition/4, predsort/3, maplist/5, foldl/5, limit/2, distinct/1, distinct/2,
           order_by/2, call_nth/2, abolish_all_tables/0, convlist/3, concurrent_maplist/3, with_output_to/2,
           (>>)/2, (>>)/3, (>>)/4, (>>)/5, (>>)/6, assertion/1,
           assert/1, asserta/1, assertz/1, retract/1, retractall/1, abolish/1, (=..)/2
         ]).
builtins(constraint,
         [ in/2, ins/2, label/1, labeling/2, all_different/1, all_distinct/1, indomain/1, tuples_in/2,
           global_cardinality/2, scalar_product/4, sum/3, entailed/1
         ]).
builtins(library,
         [ var/1, nonvar/1, atom/1, number/1, integer/1, float/1, atomic/1, compound/1,
           callable/1, is_list/1, string/1, ground/1, functor/3, arg/3, copy_term/2, compare/3,
           clause/2, unify_with_occurs_check/2, (=@=)/2, (\=@=)/2, repeat/0,
           succ/2, plus/3, between/3, numlist/3, length/2, member/2, memberchk/2, append/2,
           append/3, select/3, reverse/2, nth0/3, nth1/3, last/2, sort/2, sort/4, msort/2,
           keysort/2, permutation/2, flatten/2, delete/3, subtract/3, union/3, intersection/3,
           list_to_set/2, sum_list/2, sumlist/2, max_list/2, min_list/2,
           max_member/2, min_member/2, nextto/3, subset/2, is_set/1, pairs_keys_values/3, pairs_keys/2,
           pairs_values/2, rational/1, undefined/0, selectchk/3, select/4, nth0/4, nth1/4, term_variables/2,
           atom_length/2, atom_concat/3, atom_chars/2, atom_codes/2, atom_number/2,
           atom_string/2, sub_atom/5, atomic_list_concat/2, atomic_list_concat/3,
           number_codes/2, string_concat/3, string_length/2, term_to_atom/2,
           write/1, writeln/1, writeq/1, print/1, nl/0, format/1, format/2, format/3,
           nb_getval/2, nb_setval/2, b_getval/2, b_setval/2,
           use_module/1, use_module/2, ensure_loaded/1, consult/1, set_prolog_flag/2,
           atomics_to_string/2, atomics_to_string/3, char_type/2, code_type/2, char_code/2, upcase_atom/2,
           downcase_atom/2, number_chars/2, number_string/2, term_string/2, split_string/4, sub_string/5,
           string_chars/2, string_codes/2, string_code/3, string_lower/2, string_upper/2, string_to_atom/2,
           text_concat/3, text_to_string/2, atom_to_term/3, normalize_space/2, read_term/2, write_term/2,
           write_canonical/1, writef/1, writef/2, print_message/2, portray_clause/1, put_char/1, get_char/1, tab/1,
           divmod/4, random/1, random/3, random_between/3, random_member/2, random_permutation/2, get_time/1,
           date_time_stamp/2, stamp_date_time/3, date_time_value/3, day_of_the_week/2, format_time/3, parse_time/2,
           parse_time/3, setarg/3, nb_setarg/3, compound_name_arguments/3, compound_name_arity/3, numbervars/3,
           subsumes_term/2, sub_term/2, current_op/3, current_predicate/1, must_be/2, type_error/2, domain_error/2,
           transpose/2, same_length/2, proper_length/2, clumped/2, max_member/3, min_member/3, transpose_pairs/2,
           group_pairs_by_key/2, list_to_ord_set/2, ord_memberchk/2, ord_union/2, ord_union/3, ord_subtract/3,
           ord_intersection/3, ord_add_element/3, ord_del_element/3, ord_subset/2, empty_assoc/1, list_to_assoc/2,
           get_assoc/3, put_assoc/4, assoc_to_list/2, assoc_to_keys/2, assoc_to_values/2
         ]).

%!  prolog_directive(+Signature) is semidet.
%
%   After `:-`, this speaks to Prolog's compiler and is no constraint.

prolog_directive(Signature) :-
    memberchk(Signature,
              [ (table)/1, (dynamic)/1, (dynamic)/2, (discontiguous)/1, (multifile)/1,
                (meta_predicate)/1, (module_transparent)/1, (thread_local)/1, (public)/1,
                (initialization)/1, (initialization)/2, module/2, module/3, use_module/1,
                use_module/2, autoload/1, autoload/2, reexport/1, reexport/2, ensure_loaded/1,
                consult/1, load_files/2, '[|]'/2, set_prolog_flag/2, create_prolog_flag/3,
                style_check/1, op/3, encoding/1, license/1, expects_dialect/1, set_stream/2,
                begin_scasp/1, begin_scasp/2, end_scasp/0, scasp_dynamic/1, begin_kb/1, end_kb/0
              ]).

%!  constraint_operator(?Op) is nondet.
%
%   The comparisons of library(clpfd) and of s(CASP).

constraint_operator(Op) :-
    member(Op, [ #=, #\=, #<>, #<, #>, #=<, #>=, #<==>, #==>, #<==, #\/, #/\,
                 '.=.', '.<>.', '.\\=.', '.<.', '.>.', '.=<.', '.>=.'
               ]).

%!  linear_operator(?Name, ?Op) is nondet.
%
%   The constraint operator Name compares two numbers by Op.

linear_operator(Name, Op) :-
    member(Op-Names, [ (=)-[#=, '.=.'], (\=)-[#<>, #\=, '.<>.', '.\\=.'], (<)-[#<, '.<.'], (>)-[#>, '.>.'],
                       (=<)-[#=<, '.=<.'], (>=)-[#>=, '.>=.']
                     ]),
    member(Name, Names).
