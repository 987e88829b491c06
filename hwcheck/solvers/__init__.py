"""One module or package for each kind of problem. Solvers are pure and work in SI floats."""
