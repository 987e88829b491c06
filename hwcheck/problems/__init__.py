"""Problem sets and problem files, and the keys that are derived from them."""
