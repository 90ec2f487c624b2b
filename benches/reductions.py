"""What the reduction rules remove, and how GRASP1 and GRASP2 do after them."""

from __future__ import annotations

import json
from collections.abc import Callable
from statistics import mean

from common import Bench, excess, header, row, run_parts, same

FOLDERS = ("small", "large")


def shares(bench: Bench) -> None:
    header("mean, %", "points removed", "T growth", "W removed", "optional removed")
    for folder in FOLDERS:
        table = []
        for file in bench.best_known(f"benchmarks/{folder}"):
            counts = json.loads(bench.run("reduce", file, "--json").stdout)
            before, after = counts["before"], counts["after"]
            removed = [-excess(after[key], before[key]) if before[key] else 0 for key in ("to_cover", "optional")]
            growth = excess(after["required"], before["required"])
            table.append([-excess(sum(after.values()), sum(before.values())), growth, *removed])
        row(folder, *(f"{mean(column):.1f}" for column in zip(*table, strict=True)))


def methods(bench: Bench) -> None:
    header("seed 1", "method", "best known reached", "mean excess, %", "mean seconds")
    for folder in FOLDERS:
        for method in ("grasp1", "grasp2"):
            known = bench.best_known(f"benchmarks/{folder}")
            results = [(bench.solve(file, method), best) for file, best in known.items()]
            hits = f"{sum(same(run.length, best) for run, best in results)} of {len(results)}"
            seconds = mean(run.seconds for run, _ in results)
            row(folder, method, hits, mean(excess(run.length, best) for run, best in results), seconds)


PARTS: dict[str, Callable[[Bench], None]] = {"shares": shares, "methods": methods}

if __name__ == "__main__":
    run_parts(__doc__, PARTS)
