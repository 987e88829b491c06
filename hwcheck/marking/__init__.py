"""One problem's answers against a Key. It needs only the standard library."""
