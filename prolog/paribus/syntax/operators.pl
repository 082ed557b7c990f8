:- module(paribus_operators,
          [ op(200, fy, #),
            op(200, fy, &),
            op(450, xfx, ..),
            op(700, xfx, #=),
            op(700, xfx, #\=),
            op(700, xfx, #<>),
            op(700, xfx, #<),
            op(700, xfx, #>),
            op(700, xfx, #=<),
            op(700, xfx, #>=),
            op(900, fy, not),
            op(950, xfy, &),
            op(950, xfx, ::),
            op(1050, xfy, <->),
            op(1150, xfx, abducible),
            op(1150, xfx, ask),
            op(1150, xfx, assume),
            op(1150, xfx, const),
            op(1150, xfx, default),
            op(1150, xfx, defined),
            op(1150, xfx, equality),
            op(1150, xfx, include),
            op(1150, xfx, pred),
            op(1150, xfx, show),
            op(1180, xfx, <=>)
          ]).

/** <module> The operators for writing the language as Prolog terms

No operator of Prolog's own is changed, and `..`, `::`, `not`, `<=>` and the constraints have the
priorities that they have in library(clpfd), s(CASP) and CHR.

The words of the directives are infix, with the atom `#` on their left: `#show p/1` is
show(#, p/1). As prefix operators they would silently turn `default-Value`, in the
user's own code, into default(-Value).
*/
