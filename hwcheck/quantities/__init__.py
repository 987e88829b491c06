"""Units, the expression language of problem files, and the reader of typed answers."""
