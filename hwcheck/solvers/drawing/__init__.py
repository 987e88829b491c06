"""The path by which other packages import `hwcheck.drawing`. It holds no code."""
