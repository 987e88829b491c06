"""Handouts as Typst source, and as the PDF that Typst sets from it."""
