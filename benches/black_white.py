"""The comparison of Maciel, Martinhon and Ochi (2005), with their ten runs, on instances of the shapes of theirs."""

from __future__ import annotations

import json
from collections.abc import Callable
from statistics import mean

from common import TEN_SEEDS, Bench, Result, excess, header, mean_length, row, run_parts, same

METHODS = ("bw-grasp1", "bw-grasp2", "bw-vns1", "bw-vns2", "bw-vns3", "bw-c1", "bw-c2", "bw-c3")


def shortest(runs: list[Result]) -> float:
    return min(run.length for run in runs)


def wins(method: str, results: list[dict[str, list[Result]]], measure: Callable[[list[Result]], float]) -> int:
    """The instances on which no method is better. As in the paper, a mean counts only the runs that have a tour."""
    tables = ({name: measure(runs) for name, runs in table.items() if runs} for table in results)
    return sum(method in table and same(table[method], min(table.values())) for table in tables)


def methods(bench: Bench) -> None:
    known, results = bench.best_known("black-white"), []
    for file in known:
        attempts = {method: [bench.attempt(file, method, "--seed", seed) for seed in TEN_SEEDS] for method in METHODS}
        results.append({method: [run for run in runs if run] for method, runs in attempts.items()})
    header(f"{len(known)} instances", "wins by best run", "wins by mean", "has a tour", "excess there, %", "seconds")
    for method in METHODS:
        solved = [(table[method], best) for table, best in zip(results, known.values(), strict=True) if table[method]]
        mean_excess = mean(excess(mean_length(runs), best) for runs, best in solved)
        seconds = mean(run.seconds for runs, _ in solved for run in runs)
        row(
            method,
            wins(method, results, shortest),
            wins(method, results, mean_length),
            len(solved),
            mean_excess,
            seconds,
        )


def edges(bench: Bench) -> None:
    header("instance", "edges removed, %")
    for file in bench.best_known("black-white"):
        counts = json.loads(bench.run("reduce", file, "--json").stdout)["edges"]
        row(file.stem, -excess(counts["after"], counts["before"]))


if __name__ == "__main__":
    run_parts(__doc__, {"edges": edges, "methods": methods})
