:- module(paribus_classes, [classes/3]).
:- use_module(library(apply), [maplist/2, maplist/3]).
:- use_module(library(lists), [append/2, append/3, member/2]).
:- use_module('../../common/parts', [rules_part/2]).
:- use_module('../../common/records', [goal_expansion/2]).
:- use_module('../../ground/ground', [violated_constraints/2]).
:- use_module('../../semantics/alternating/classes', [extension_classes/3]).
:- use_module('../shared/display', [ground_for_display/4, model_dict/3]).
:- use_module('../shared/features', [require_normal/2, session_options/3]).
:- use_module('../shared/status', [status_without_model/3]).
:- use_module(listing, [model_content/4]).

/** <module> Listing extension classes

Classes do not split into parts, so the parts are joined into one before they are sought.
*/

%!  classes(+View, +Options, -Events) is det.
%
%   View is a weak view. Events are the head and the items of the stream.

classes(View, Options, [head(_{status: Status, lists: classes})|Items]) :-
    require_normal(View, classes),
    ground_for_display(View, partial, Parts, Display),
    maplist(part_rules, Parts, Lists),
    violated_constraints(View, Violations),
    append([Violations|Lists], Rules),
    rules_part(Rules, Whole),
    part(Whole, [shape(Shape), atoms(Table)]),
    session_options(View, Options, SessionOptions),
    extension_classes(Shape, SessionOptions, Classes),
    trie_new(Memo),
    findall(item(_{members: Members, minimal: Minimal}),
            ( member(class(Theories, Minimal), Classes),
              maplist(member_dict(Display, Shape, Table, Memo), Theories, Members) ),
            Items),
    (   member(class(Theories, _), Classes), Theories \== [inconsistent]
    ->  Status = consistent
    ;   status_without_model(View, Options, Status)
    ).

part_rules(Part, Rules) :-
    part(Part, [rules(Rules)]).

member_dict(_, _, _, _, inconsistent, _{inconsistent: true}) :- !.
member_dict(Display, Shape, Table, Memo, Theory, Dict) :-
    model_content(Shape, Memo, Theory, Content),
    model_dict(Display, [Table-Content], Dict).
