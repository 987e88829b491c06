"""A whole problem worked by hand: its givens, its parts, its [find] and its answers."""
