"""The mechanics itself. Floats go in and floats come out."""
