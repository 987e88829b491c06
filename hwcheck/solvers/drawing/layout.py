from hwcheck.drawing.layout import *  # noqa: F403
