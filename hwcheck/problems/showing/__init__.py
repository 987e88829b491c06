"""What a handout shows of a problem: its figures and its worked solution."""
