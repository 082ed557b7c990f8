:- module(paribus_vetoes,
          [ switch_rules/5,
            minimal_conflict/4,
            vetoes/6,
            veto_rule/2
          ]).
:- use_module(library(apply), [foldl/6, include/3, maplist/3]).
:- use_module(library(lists), [append/2, append/3, member/2]).
:- use_module(library(pairs), [pairs_keys/2]).
:- use_module('../../common/formulas', [formula_atoms//1]).
:- use_module('../../common/records', [goal_expansion/2]).
:- use_module('../../search/session', [session_label/3]).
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
    append(Fixed, Candidates, All),
    \+ admit(Session, All, [], _),
    needed(Session, Fixed, changed, Candidates, Conflict).

needed(Session, Fixed, Change, Candidates, Needed) :-
    (   Change \== [], \+ admit(Session, Fixed, [], _)
    ->  Needed = []
    ;   Candidates = [_, _|_]
    ->  length(Candidates, Length), Half is Length // 2, length(Front, Half),
        append(Front, Back, Candidates),
        append(Fixed, Front, WithFront),
        needed(Session, WithFront, Front, Back, FromBack),
        append(Fixed, FromBack, WithBack),
        needed(Session, WithBack, FromBack, Front, FromFront),
        append(FromFront, FromBack, Needed)
    ;   Needed = Candidates
    ).

%!  vetoes(+Part, +Options, +Wanted, +Kept, -Culprits, -Model) is semidet.
%
%   No model of Part has the formula Wanted and the atoms Kept. Culprits are a minimal reason:
%   kept(Atom), `inconsistent`, and rules that are constraints or lie on odd loops. Model, or
%   `none`, is what would be if the rules among them were left out.

vetoes(Part, Options, Wanted, Kept, Culprits, Model) :-
    part(Part, [shape(shape(_, Numbered))]),
    findall(Atom, member(rule(watch, [Atom]), Numbered), Watched0),
    sort(Watched0, Watched),
    member(Loops, [[], Watched]),
    switch_rules(Part, vetoing(Loops), Shape, Clash, Switches),
    pairs_keys(Switches, Atoms),
    append(Atoms, Kept, Candidates),
    with_session(Shape, [Clash|Options], Session,
                 ( session_label(Session, Wanted, Label),
                   minimal_conflict(Session, [Label], Candidates, Conflict),
                   include(in(Kept), Conflict, Needed),
                   nearest_model(Session, [Label|Needed], Candidates, Model) )),
    ( Model \== none ; Loops == Watched ),
    !,
    maplist(culprit(Switches), Conflict, Culprits).

nearest_model(Session, Fixed, Preferred, Model) :- admit(Session, Fixed, Preferred, Model), !.
nearest_model(_, _, _, none).

in(List, Element) :-
    memberchk(Element, List).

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
