"""Cross-sections, which the kinds `section`, `beam` and `column` share."""
