"""Cross-sections: their properties, and the stresses in them."""
