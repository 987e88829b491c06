"""What a kind of problem is written with: Kind, fields, materials, bars and sections."""
