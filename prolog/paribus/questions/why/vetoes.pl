:- module(paribus_vetoes,
          [ switch_rules/5,
            minimal_conflict/4,
            vetoes/6,
            veto_rule/2
          ]).
:- use_module(library(apply), [foldl/6, include/3, maplist/3]).
:- use_module(library(lists), [append/2, append/3, flatten/2, member/2]).
:- use_module(library(occurs), [sub_term/2]).
:- use_module(library(pairs), [group_pairs_by_key/2, map_list_to_pairs/3, pairs_values/2]).
:- use_module(library(solution_sequences), [limit/2]).
:- use_module('../../common/formulas', [formula_atoms//1]).
:- use_module('../../common/records', [goal_expansion/2]).
:- use_module('../../search/session', [session_label/3, session_modals/2]).
:- use_module('../../semantics/default_logic', [with_session/4]).
:- use_module('../../semantics/world_views', [admit/4]).

/** <module> The smallest sets of rules that rule something out

A rule that can be left out gets a free switch in its body. A set of switches is a conflict when
no model has them all, whatever the other switches are. That is monotone although the rules are
not, so a minimal conflict can be found by halving.
*/

:- meta_predicate switch_rules(+, 2, -, -, -).

%!  switch_rules(+Part, :Select, -Shape, -ClashOption, -Switches) is det.
%
%   Switches has Atom-Rule for each rule of Part that call(Select, NumberedRule, Rule) accepts,
%   and Atom-inconsistent for the demand that classical formulas be consistent.

switch_rules(Part, Select, shape(Count, All), clash(Clash), Switches) :-
    part(Part, [shape(shape(Count0, Numbered)), rules(Rules)]),
    Clash is Count0 + 1,
    Consistent is Count0 + 2,
    foldl(switch_rule(Select), Numbered, Rules, Lists, Consistent-Switches, Count-[Consistent-inconsistent]),
    append([[rule(hypothesis(switch, Consistent), []), rule(false, [Consistent, Clash])]|Lists], All).

switch_rule(Select, Numbered, Rule, Switched, Count0-Switches0, Count-Switches) :-
    Numbered = rule(Head0, Body),
    clash_as_constraint(Head0, Head),
    (   Rule \= rule(_, _, none), call(Select, Numbered, Rule)
    ->  Count is Count0 + 1,
        Switches0 = [Count-Rule|Switches],
        Switched = [rule(hypothesis(switch, Count), []), rule(Head, [Count|Body])]
    ;   Count-Switches = Count0-Switches0, Switched = [rule(Head, Body)]
    ).

clash_as_constraint(clash, false) :- !.
clash_as_constraint(Head, Head).

%!  minimal_conflict(+Session, +Fixed, +Candidates, -Conflict) is semidet.
%
%   Conflict is a minimal sublist of Candidates that no model has together with Fixed. Fails if
%   some model has them all.

minimal_conflict(Session, Fixed, Candidates, Conflict) :-
    conflict(has_model(Session), Fixed, Candidates, Conflict).

:- meta_predicate conflict(1, +, +, -), needed(1, +, +, +, -), counted(1, +, +).

conflict(HasModel, Fixed, Candidates, Conflict) :-
    append(Fixed, Candidates, All),
    \+ call(HasModel, All),
    needed(HasModel, Fixed, changed, Candidates, Conflict).

needed(HasModel, Fixed, Change, Candidates, Needed) :-
    (   Change \== [], \+ call(HasModel, Fixed)
    ->  Needed = []
    ;   Candidates = [_, _|_]
    ->  length(Candidates, Length), Half is Length // 2, length(Front, Half),
        append(Front, Back, Candidates),
        append(Fixed, Front, WithFront),
        needed(HasModel, WithFront, Front, Back, FromBack),
        append(Fixed, FromBack, WithBack),
        needed(HasModel, WithBack, FromBack, Front, FromFront),
        append(FromFront, FromBack, Needed)
    ;   Needed = Candidates
    ).

%   Literals may be grouped in lists.

has_model(Session, Grouped) :-
    flatten(Grouped, Literals),
    admit(Session, Literals, [], _).

%!  vetoes(+Part, +Options, +Wanted, +Kept, -Culprits, -Model) is semidet.
%
%   No model of Part has the formula Wanted and the atoms Kept. Culprits are a minimal reason:
%   kept(Atom), `inconsistent`, and rules that are constraints or lie on odd loops. Model, or
%   `none`, is what would be if the rules among them were left out. Where very many instances are needed,
%   the statements are minimal instead, and each is a rule whose origin has no values. With modalities,
%   one constraint without which there is a model is reason enough.

vetoes(Part, Options, Wanted, Kept, Culprits, Supposed) :-
    part(Part, [shape(shape(_, Numbered))]),
    findall(Atom, member(rule(watch, [Atom]), Numbered), Watched0),
    sort(Watched0, Watched),
    member(Loops, [[], Watched]),
    switch_rules(Part, vetoing(Loops), Shape, Clash, Switches),
    with_session(Shape, [Clash|Options], Session,
                 ( session_label(Session, Wanted, Label),
                   vetoing_set(Session, Label, Switches, Kept, Conflict, Model) )),
    ( Model \== impossible ; Loops == Watched ),
    !,
    ( Model == impossible -> Supposed = none ; Supposed = Model ),
    maplist(culprit(Switches), Conflict, Culprits).

vetoing_set(Session, Label, Switches, Kept, Conflict, none) :-
    session_modals(Session, [_|_]), Kept == [],
    statement_groups(Switches, Groups),
    \+ has_model(Session, [Label|Groups]),
    decisive_constraint(Session, Label, Switches, Groups, Conflict),
    !.
vetoing_set(Session, Label, Switches, Kept, Conflict, Model) :-
    statement_groups(Switches, Groups),
    append(Groups, Kept, Candidates),
    conflict(has_model(Session), [Label], Candidates, Statements),
    flatten(Statements, Instances),
    most_calls(Most),
    (   Instances == []
    ->  Conflict = []
    ;   catch(needed(counted(has_model(Session), calls(Most)), [Label], [], Instances, Conflict),
              too_many_calls,
              Conflict = Statements)
    ),
    include(in(Kept), Conflict, Needed),
    flatten(Candidates, Preferred),
    (   admit(Session, [Label|Needed], Preferred, Nearest)
    ->  Model = Nearest
    ;   Model = impossible
    ).

statement_groups(Switches, Groups) :-
    findall(Statement-Atom, ( member(Atom-Rule, Switches), statement_key(Rule, Atom, Statement) ), Pairs),
    keysort(Pairs, Sorted),
    group_pairs_by_key(Sorted, Keyed),
    pairs_values(Keyed, Unordered),
    sort(Unordered, Groups).

%   Each setting of the switches has world views of its own, and there are many once constraints are off. So
%   with modalities we first seek one constraint without which there is a model, those with few modalities first.

decisive_constraint(Session, Label, Switches, Groups, [Culprit]) :-
    map_list_to_pairs(promise(Switches), Groups, Pairs),
    keysort(Pairs, Sorted),
    member(_-Group, Sorted),
    model_without(Session, Label, Groups, Group),
    !,
    (   limit(8, member(Atom, Group)), model_without(Session, Label, Groups, [Atom])
    ->  Culprit = Atom
    ;   Culprit = Group
    ).

promise(Switches, [Atom|Atoms], Rank-Count) :-
    memberchk(Atom-Rule, Switches),
    length(Atoms, Count),
    (   veto_rule(Rule, constraint), Rule = rule(_, Body, _)
    ->  ( sub_term(k(_), Body) -> Rank = 1 ; Rank = 2 )
    ;   Rank = 3
    ).

model_without(Session, Label, Groups, Off) :-
    findall(Literal,
            ( member(Group, Groups), member(Atom, Group),
              ( memberchk(Atom, Off) -> Literal is -Atom ; Literal = Atom ) ),
            Literals),
    has_model(Session, [Label|Literals]).

most_calls(32).

statement_key(rule(_, _, Id-_), _, Id) :- !.
statement_key(_, Atom, Atom).

counted(HasModel, Calls, Literals) :-
    Calls = calls(Left),
    (   succ(Fewer, Left)
    ->  nb_setarg(1, Calls, Fewer), call(HasModel, Literals)
    ;   throw(too_many_calls)
    ).

in(List, Element) :-
    memberchk(Element, List).

culprit(Switches, [Atom], Rule) :- !, culprit(Switches, Atom, Rule).
culprit(Switches, [Atom|_], rule(Head, Body, Id-_)) :- !, memberchk(Atom-rule(Head, Body, Id-_), Switches).
culprit(Switches, Atom, Rule) :- memberchk(Atom-Rule, Switches), !.
culprit(_, Atom, kept(Atom)).

vetoing(Loops, rule(Head, _), Rule) :-
    (   veto_rule(Rule, _)
    ->  true
    ;   phrase(formula_atoms(Head), Atoms), member(Atom, Atoms), memberchk(Atom, Loops)
    ).

%!  veto_rule(+Rule, -Kind) is semidet.
%
%   The ground rule can remove a model by itself, as a `constraint` or a `contradiction`.

veto_rule(rule(Head, _, _), Kind) :-
    veto_head(Head, Kind).

veto_head(clash, contradiction).
veto_head(false, constraint).
veto_head(test(_), constraint).
