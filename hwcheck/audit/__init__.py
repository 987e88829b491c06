"""`validate`: audits a set and its printed key."""
