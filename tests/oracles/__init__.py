"""What judges the product's answers: clingo, the brute-force reference and the proof checker."""
