"""A homework checker for mechanics of materials."""

__version__ = "0.1.0"
