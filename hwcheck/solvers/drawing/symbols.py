from hwcheck.drawing.symbols import *  # noqa: F403
