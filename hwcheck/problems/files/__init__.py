"""Reads and validates set.toml and problem files."""
