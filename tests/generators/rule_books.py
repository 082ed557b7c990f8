"""Random programs for explanations: rule books whose cases fail several conditions, and puzzles with forced choices."""


def rule_book(random):
    """The statements, with one answer set and no recursion, and some goals."""
    people = ["ann", "bob"]
    statements = [f"person({one}). age({one},{random.randrange(10, 80)})." for one in people]
    statements += [f"{flag}({one})." for flag in ("a", "b", "c") for one in people if random.random() < 0.5]
    statements += [f"pay({one},{slip},{random.randrange(9)})." for one in people for slip in range(random.randrange(3))]
    statements.append("earns(P,E*2) :- person(P), E = #sum{ A,S : pay(P,S,A) }.")
    names = ["a", "b", "c"]
    for level in range(3):
        for _ in range(random.randint(1, 2)):
            body = [f"{random.choice(['', 'not '])}{name}(P)" for name in random.sample(names, 3)]
            body += random.choice([[], ["age(P,A)", f"A > {random.randrange(20, 70)}"]])
            body += random.choice([[], ["earns(P,E)", f"X = {random.randrange(20)}-E", "X > 0"]])
            random.shuffle(body)
            statements.append(f"level{level}(P) :- {', '.join(['person(P)', *body])}.")
        names.append(f"level{level}")
    return statements, [f"level2({one})" for one in people]


def latin_square(random, size=4):
    """The statements of a square with some clues, and some goals."""
    order = random.sample(range(size), size)
    cells = [(row, column, (order[row] + column) % size) for row in range(size) for column in range(size)]
    statements = [
        f"n(0..{size - 1}).",
        "{ at(R,C,V) : n(V) } = 1 :- n(R), n(C).",
        random.choice([":- at(R,C,V), at(R,D,V), C < D.", ":- n(R), n(V), #count{ C : at(R,C,V) } != 1."]),
        ":- n(C), n(V), #sum{ -1,R : at(R,C,V) } < -1.",
        ":- clue(R,C,V), not at(R,C,V).",
        "corner(V) :- at(0,0,V).",
        *(f"clue({row},{column},{value})." for row, column, value in random.sample(cells, random.randint(4, 9))),
    ]
    asked = random.sample(cells, 2)
    goals = [f"at({row},{column},{(value + off) % size})" for off, (row, column, value) in enumerate(asked)]
    return statements, [*goals, f"corner({random.randrange(size)})"]
