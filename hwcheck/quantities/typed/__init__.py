"""The one reader of what students type, numbers and formulas alike.

In order: `pasted` gives plain notation, `clauses` and `statement` find the values in it, `tokens`
and `grammar` make a `tree` of each, `values` works that out and `echo` writes it back.

SymPy's parsers pass text to `eval`, take seconds to load, and read PL/3EI as PL·EI/3.
"""
