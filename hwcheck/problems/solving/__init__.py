"""From a valid problem to its solution: givens, own numbers, [find] and parts."""
