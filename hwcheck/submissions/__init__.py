"""Sheets, class tables and archives, read into Submissions of plain text."""
