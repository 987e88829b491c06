"""Results and keys, written for people and for programs."""
