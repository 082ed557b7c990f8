:- module(paribus_session_properties, [rule_properties/3]).
:- use_module(library(lists), [member/2, reverse/2]).
:- use_module(library(option), [option/2, option/3]).
:- use_module(library(pairs), [group_pairs_by_key/2, pairs_values/2]).

/** <module> What a session's rules and options say about the search */

%!  rule_properties(+Rules, +Options, -Properties) is det.
%
%   Properties lists those of session_property/2, for a session on Rules that has no referee yet.

rule_properties(Rules, Options, Properties) :-
    Properties = [ hypotheses(Hypotheses), levels(Levels), costs(Costs), wanted(Wanted), abducibles(Use),
                   epistemic(Epistemic), without_hypotheses(Without), referee(cell(none)) ],
    option(epistemic(Epistemic), Options, false),
    option(abducibles(Use), Options, free),
    option(wanted(Wanted), Options, true),
    findall(Level-Atom, ( member(rule(hypothesis(Role, Atom), _), Rules), role_level(Role, Use, Level) ), Ranked),
    pairs_values(Ranked, Hypotheses),
    findall(Absent, ( member(Atom, Hypotheses), Absent is -Atom ), Without),
    levels(Options, Ranked, Levels),
    findall(Priority-(Weight-Formula), member(rule(cost(Weight, Priority), [Formula]), Rules), Priced),
    highest_first(Priced, Costs).

role_level(assumed(Level), _, Level).
role_level(switch, _, 0).
role_level(abduced, fixed, 0).

levels(Options, _, Levels) :- option(levels(Levels), Options), !.
levels(_, Ranked, Levels) :- highest_first(Ranked, Levels).

highest_first(Pairs, Groups) :-
    keysort(Pairs, Sorted),
    group_pairs_by_key(Sorted, Ascending),
    reverse(Ascending, Descending),
    pairs_values(Descending, Groups).
