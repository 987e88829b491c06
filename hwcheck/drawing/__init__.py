"""Figures as plain data, for any kind: `shapes`, `symbols`, `dimensioning` and `layout`."""
