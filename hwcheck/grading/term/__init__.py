"""From marks to a grade: overrides, lateness and missing work."""
