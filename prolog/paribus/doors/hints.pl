:- module(paribus_doors_hints, []).
:- reexport('../questions/lint/hints', [goal_hints/3]).
