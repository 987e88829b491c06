"""Evidence that a grade is in doubt: about who, which numbers or which column."""
