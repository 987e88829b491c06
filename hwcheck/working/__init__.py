"""A worked solution as data: steps, free bodies and equations."""
