"""Key + Submission -> Result: compare, diagnose, score."""
