:- module(paribus_wire,
          [ wire_value/2,
            wire_literal/2,
            wire_items/2
          ]).

/** <module> Values that come from a host program

pyshell/paribus/_values.py describes the wire form. Terms are built from it and never read, so
whatever a name holds, it stays a name.
*/

:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [append/2, member/2]).
:- use_module('../common/errors', [input_error/2]).
:- use_module('../syntax/read', [read_formulas/2, source_items/2]).
:- use_module(messages, []).

%!  wire_value(+Wire, -Value) is det.
%
%   Value is the term that Wire stands for.

wire_value(Wire, Value) :-
    (   integer(Wire)
    ->  Value = Wire
    ;   string(Wire)
    ->  atom_string(Value, Wire),
        checked_name(Value)
    ;   Wire = [Tag|Parts],
        atom_string(Kind, Tag),
        tagged_value(Kind, Parts, Value)
    ).

tagged_value(f, [Text|Wires], Value) :-
    atom_string(Name, Text),
    wire_values(Wires, Arguments),
    application(Name, Arguments, Value).
tagged_value(r, [Numerator, Denominator], Value) :- Value is Numerator rdiv Denominator.
tagged_value(s, [Text], Text).
tagged_value(l, Wires, Values) :- wire_values(Wires, Values).
tagged_value(-, [Wire], -Value) :- wire_value(Wire, Value).
tagged_value(any, [], _).
tagged_value(inf, [], '$inf').
tagged_value(sup, [], '$sup').

wire_values([], []).
wire_values([Wire|Wires], [Value|Values]) :-
    wire_value(Wire, Value),
    wire_values(Wires, Values).

application(Name, [], Value) :-
    Name \== '',
    !,
    checked_name(Name),
    Value = Name.
application(Name, Arguments, Value) :-
    checked_functor(Name),
    compound_name_arguments(Value, Name, Arguments).

checked_name('$inf') :- !, input_error(own_name('$inf'), nowhere).
checked_name('$sup') :- !, input_error(own_name('$sup'), nowhere).
checked_name(_).

checked_functor(Name) :-
    (   sub_atom(Name, 0, 1, _, $)
    ->  input_error(own_name(Name), nowhere)
    ;   true
    ).

%!  wire_literal(+Wire, -Literal) is det.
%
%   As wire_value/2, for a term that can be a fact.

wire_literal(Wire, Literal) :-
    wire_value(Wire, Literal),
    (   Literal = -Atom
    ->  true
    ;   Atom = Literal
    ),
    (   callable(Atom), functor(Atom, Name, _, _), \+ memberchk(Name, ['', '[|]', -])
    ->  checked_functor(Name)
    ;   input_error(not_a_fact(Literal), nowhere)
    ).

%!  wire_items(+Sources, -Items) is det.
%
%   Items are what the store takes for Sources, each of which is
%
%     | ["values", File, Rows] | a row is [Line, Wire] |
%     | ["text", Name, Text]   | statements |
%     | ["facts", Name, Text]  | statements; or without a full stop, a rule or facts with commas between them |

wire_items(Sources, Items) :-
    maplist(source_wire_items, Sources, Lists),
    append(Lists, Items).

source_wire_items([Tag, Text, Content], Items) :-
    atom_string(Kind, Tag),
    atom_string(Name, Text),
    kind_items(Kind, Name, Content, Items).

kind_items(values, File, Rows, [values(File, Pairs)|Traits]) :-
    maplist(row_pair, Rows, Pairs),
    (   member([Line, Wire], Rows), has_decimal(Wire)
    ->  Traits = [trait(decimals, at(File, Line, 1))]
    ;   Traits = []
    ).
kind_items(text, Name, Text, Items) :-
    source_items(text(Name, Text), Items).
kind_items(facts, Name, Text, Items) :-
    Fault = error(paribus(input, _), _),
    catch(source_items(text(Name, Text), Items), Fault, unfinished_items(Name, Text, Fault, Items)).

unfinished_items(Name, Text, _, Items) :-
    catch(completed_items(Name, Text, Items), error(paribus(input, _), _), fail),
    !.
unfinished_items(_, _, Fault, _) :-
    throw(Fault).

%   With a full stop, `p, q` would be a disjunction.

completed_items(Name, Text, Items) :-
    string_concat(Text, "\n.", Completed),
    (   sub_string(Text, _, _, _, ":-")
    ->  source_items(text(Name, Completed), Items)
    ;   read_formulas(Text, Formulas),
        catch(source_items(text(Name, Completed), Whole), error(paribus(input, _), _), Whole = []),
        findall(trait(Trait, at(Name, 1, 1)), member(trait(Trait, _), Whole), Traits),
        findall(statement(rule(Formula, []), [], at(Name, 1, 1)), member(Formula, Formulas), Items, Traits)
    ).

%   Even one that happens to be whole, as the next may not be: `/` must not round 7.00 in silence.

has_decimal(["r"|_]).
has_decimal([_|Parts]) :-
    member(Part, Parts),
    has_decimal(Part).

row_pair([Line, Wire], Line-Literal) :-
    wire_literal(Wire, Literal).
