"""From a solution to a Key, and a Key to a pack."""
