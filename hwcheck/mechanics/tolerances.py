"""How small is nothing. Each tolerance is a share of the largest like quantity.

A float holds about 16 digits, and each step of a calculation can lose some, so the further a
number is from what the author typed, the looser its tolerance.
"""

# What a few sums leave of an exact zero: a coordinate, a coefficient, a stress on a rotated plane.
ROUND_OFF = 1e-12

# Geometry that is the same but for round-off: two places, or direction cosines that are in line.
COINCIDENT = 1e-10

# Solved values that differ by less are equal, as two peaks are by symmetry. A solve loses a few
# digits, and no one types numbers that differ only in the ninth.
NEGLIGIBLE = 1e-9

# A share that is surely not round-off, with a digit to spare: enough to name a point as moving.
NOTICEABLE = 1e-8

# The most that a solution may be out of equilibrium. Beyond it, too few digits are left for a key.
ACCURACY = 1e-7
