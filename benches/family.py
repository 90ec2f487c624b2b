"""`auto` on the prize-collecting, generalized, salesman and black-and-white benchmarks, with one thread."""

from __future__ import annotations

import csv
import json
from collections.abc import Callable
from statistics import mean, median

from common import SEEDS, Bench, excess, header, reaches, require, row, run_parts


def measure(bench: Bench, folders: tuple[str, ...], seconds: float, patience: float) -> None:
    """The excess after `seconds`, and how soon a run with more `patience` meets the best known length."""
    header("folder", f"mean excess after {seconds} s, %", f"best known within {patience} s", "median ms", "slowest, ms")
    records = []
    for folder in folders:
        excesses, hits = [], []
        for file, best in bench.best_known(folder).items():
            runs = [bench.solve(file, "auto", "--seed", seed, "--time-limit", seconds) for seed in SEEDS]
            excesses += [excess(run.length, best) for run in runs]
            if not reaches(best, least := min(run.length for run in runs)):
                records.append((file.stem, best, least))
            for seed in SEEDS:
                run = bench.solve(file, "auto", "--seed", seed, "--time-limit", patience, "--target", best)
                hits += [1000 * run.seconds_to_best] if reaches(run.length, best) else []
        row(folder, mean(excesses), f"{len(hits)} of {len(excesses)}", median(hits), max(hits))
    header("improved", "best known before", f"found in {seconds} s")
    for record in records:
        row(*record)


def prize(bench: Bench) -> None:
    measure(bench, ("public/prize-collecting", "benchmarks/prize"), 1, 10)


def salesman(bench: Bench) -> None:
    measure(bench, ("public/covering-salesman", "benchmarks/generalized"), 1, 1)


def black_white(bench: Bench) -> None:
    measure(bench, ("benchmarks/black-white",), 5, 5)
    header("without a known tour", "known", "our answer", "length")
    with (bench.data / "benchmarks/black-white/optima.csv").open() as table:
        for entry in (entry for entry in csv.DictReader(table) if not entry["best"][:1].isdigit()):
            file = bench.data / "benchmarks/black-white" / entry["file"]
            answer = json.loads(bench.run("solve", file, "--json", "--threads", 1, "--time-limit", 5).stdout)
            require(not (answer["tour"] and entry["best"] == "infeasible"), f"a tour of {file.name}")
            length = bench.solve(file, "auto", "--work", answer["work"]).length if answer["tour"] else ""
            row(file.stem, entry["best"], answer["status"], length)


PARTS: dict[str, Callable[[Bench], None]] = {"prize": prize, "salesman": salesman, "black-white": black_white}

if __name__ == "__main__":
    run_parts(__doc__, PARTS)
