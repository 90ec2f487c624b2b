"""GRASP against ILS with the paper's settings and five seeds: the tables of docs/benchmarks.md."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path
from statistics import mean, median

from common import SEEDS, Bench, Result, excess, header, judged, row, run_parts, same

METHODS = ("grasp", "ils")
MEASURES = ("against best run, %", "against best known, %", "seconds")
COLUMNS = [f"{method} {measure}" for measure in MEASURES for method in METHODS]


def runs(bench: Bench, file: Path, method: str, setting: str = "") -> list[Result]:
    applies = setting and (method == "ils" or not setting.startswith("acceptance"))
    return [bench.solve(file, method, "--seed", seed, *(["--set", setting] if applies else [])) for seed in SEEDS]


def small(bench: Bench) -> None:
    header("method", "optima, best of five", "optimal runs", "missed")
    optima = bench.best_known("benchmarks/small")
    for method in METHODS:
        hits = {file: sum(same(run.length, best) for run in runs(bench, file, method)) for file, best in optima.items()}
        missed = [file.stem for file, count in hits.items() if count == 0]
        solved, optimal_runs = f"{len(hits) - len(missed)} of {len(hits)}", sum(hits.values())
        row(method, solved, f"{optimal_runs} of {len(SEEDS) * len(hits)}", ", ".join(missed) or "none")


def compare(bench: Bench, setting: str = "", most_points: int = 2000) -> dict[str, list[float]]:
    """For each instance and method: the mean's excess over the best run and the best known, and the median time."""
    table = {}
    for file, known in (bench.best_known("benchmarks/large") | bench.best_known("benchmarks/tsplib")).items():
        if judged(file).n > most_points:
            continue
        results = [runs(bench, file, method, setting) for method in METHODS]
        means = [mean(run.length for run in five) for five in results]
        best_run = min(run.length for five in results for run in five)
        excesses = [excess(length, reference) for reference in (best_run, known) for length in means]
        table[file.stem] = excesses + [median(run.seconds for run in five) for five in results]
    return table


def column_means(table: dict[str, list[float]]) -> list[float]:
    return [mean(column) for column in zip(*table.values(), strict=True)]


def large(bench: Bench) -> None:
    header("instance", *COLUMNS)
    table = compare(bench)
    for name, figures in table.items():
        row(name, *figures)
    row("mean", *column_means(table))


def variants(bench: Bench) -> None:
    header("setting", *COLUMNS)
    for setting in ("acceptance=printed", "two_opt=false"):
        row(setting, *column_means(compare(bench, setting)))


def effort(bench: Bench) -> None:
    """How much of the excess comes from sampling DropAdd's sets of stops, on instances of up to 200 points."""
    header("setting", *COLUMNS)
    for tries in (1, 10, 100):
        row(f"tries_per_stop={tries}", *column_means(compare(bench, f"tries_per_stop={tries}", most_points=200)))


PARTS: dict[str, Callable[[Bench], None]] = {"small": small, "large": large, "variants": variants, "effort": effort}

if __name__ == "__main__":
    run_parts(__doc__, PARTS)
