"""The kind `frame`: members that bend, stretch and twist, in the plane or in space."""
