:- module(paribus_kb_copies,
          [ store_image/3,
            store_from_image/2
          ]).
:- use_module(library(lists), [append/2, member/2]).
:- use_module(library(pairs), [group_pairs_by_key/2]).
:- use_module(contents, [origin_base/2]).
:- use_module(facts, [fact/3]).
:- use_module(store, [store_add/2, store_rule/4, store_set_constants/2, with_store/3]).
:- use_module(tables, [table_origin/3]).

/** <module> A knowledge base as one term, from which any process can make a copy without the files */

%!  store_image(+KB, +Tables, -Image) is det.
%
%   Image has all that KB holds, except the facts that were loaded for Tables.

store_image(KB, Tables, image(Overrides, Paths, Items)) :-
    with_store(KB, Module,
               ( once(Module:overrides(Overrides)),
                 findall(Path, ( Module:origin(_, _, Path), Path \== none ), Paths),
                 findall(statement(Statement, Names, Where), store_rule(KB, Statement, Names, Where), Statements),
                 findall(trait(Trait, Where), ( Module:trait(_, Trait, Where), Trait \== divides ), Traits),
                 fact_items(Module, Tables, Facts) )),
    append([Statements, Traits, Facts], Items).

%   A stored fact names no constant unless it is a value, so all can go as values.

fact_items(Module, Tables, Items) :-
    findall(Base-(Line-Literal),
            ( fact(Module, Literal, Place), Line is Place /\ 0xffffffff, Base is Place - Line ),
            Pairs),
    keysort(Pairs, Sorted),
    group_pairs_by_key(Sorted, Groups),
    findall(values(File, Facts),
            ( Module:origin(Origin, File, _),
              \+ ( table_origin(Module, Table, Origin), memberchk(Table, Tables) ),
              origin_base(Origin, Base),
              memberchk(Base-Facts, Groups) ),
            Items).

%!  store_from_image(+KB, +Image) is det.
%
%   Fills the empty KB. It knows the names of the files, whose suffixes bear on how a goal is read.

store_from_image(KB, image(Overrides, Paths, Items)) :-
    store_set_constants(KB, Overrides),
    store_add(KB, Items),
    with_store(KB, Module, forall(member(Path, Paths), assertz(Module:loaded(Path)))).
