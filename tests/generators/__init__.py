"""Seeded random programs, as text. Each generator takes a `random.Random` and returns a `Trial`."""
