:- module(paribus_ground_notices,
          [ note_warning/3,
            take_notices/1
          ]).

/** <module> What the grounder notices while it answers a question

Notes belong to the thread, as tabled code cannot carry them in an argument. Whoever asked the
question takes them. Noting never fails or throws, so it cannot change an answer.
*/

:- thread_local noted/2.                % Hash, Warning

%!  note_warning(+Kind, +Message, +Where) is det.
%
%   The statement at Where, or the goal if that is `nowhere`, earns a warning. Repeats are dropped.

note_warning(Kind, Message, Where) :-
    Warning = warning(Kind, Message, Where),
    variant_hash(Warning, Hash),
    (   noted(Hash, Known), Known =@= Warning
    ->  true
    ;   assertz(noted(Hash, Warning))
    ).

%!  take_notices(-Warnings) is det.
%
%   Warnings has a warning(Kind, Message, Where) for each note since the last call.

take_notices(Warnings) :-
    findall(Warning, retract(noted(_, Warning)), Warnings).
