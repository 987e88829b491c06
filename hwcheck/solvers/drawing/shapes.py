from hwcheck.drawing.shapes import *  # noqa: F403
