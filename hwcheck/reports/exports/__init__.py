"""Files for other programs, and for students: JSON, CSV, gradebooks, sheets, CI."""
