"""A `Drawing` in the characters of a terminal."""
