"""Motta and Ochi's comparison of GRASP and ILS, with their 150 iterations and five runs."""

from __future__ import annotations

from pathlib import Path
from statistics import mean

from common import Bench, excess, header, mean_length, row, run_parts, same, score
from datasets import size

COLUMNS = (
    "grasp, %",
    "ils, %",
    "grasp against the best known",
    "ils",
    "ils better, equal, worse",
    "grasp, s",
    "ils, s",
)
VARIANTS = ("", "--set drop_sets=consecutive", "--set acceptance=printed", "--set two_opt=false", "--time-limit 1")


def small(bench: Bench) -> None:
    header("method", "optima, best of five")
    optima = bench.best_known("small")
    for method in ("grasp", "ils"):
        hits = sum(any(same(run.length, best) for run in bench.runs(file, method)) for file, best in optima.items())
        row(method, f"{hits} of {len(optima)}")


def compare(bench: Bench, known: dict[Path, float], options: str) -> list[object]:
    """The paper's measure is the excess of a method's mean over the best run of either method."""
    table = []
    for file, best in known.items():
        grasp = bench.runs(file, "grasp", *([] if "acceptance" in options else options.split()))
        ils = bench.runs(file, "ils", *options.split())
        references = min(run.length for run in grasp + ils), best
        excesses = [excess(mean_length(runs), reference) for reference in references for runs in (grasp, ils)]
        table.append([*excesses, *(mean(run.seconds for run in runs) for runs in (grasp, ils))])
    columns = list(zip(*table, strict=True))
    return [*map(mean, columns[:4]), score(columns[3], columns[2]), *map(mean, columns[4:])]


def large(bench: Bench) -> None:
    """Our set `large` is the paper's GIV."""
    header("set", "options", *COLUMNS)
    for group, known in bench.available("large", "gv"):
        for options in VARIANTS:
            row(group, options, *compare(bench, known, options))


def effort(bench: Bench) -> None:
    """How much of the scatter comes from sampling DropAdd's sets of stops."""
    header("set, up to 200 points", "tries_per_stop", *COLUMNS)
    for group, known in bench.available("large", "gv"):
        smaller = {file: best for file, best in known.items() if size(file) <= 200}
        for tries in (1, 100):
            row(group, tries, *compare(bench, smaller, f"--set tries_per_stop={tries}"))


if __name__ == "__main__":
    run_parts(__doc__, {"small": small, "large": large, "effort": effort})
