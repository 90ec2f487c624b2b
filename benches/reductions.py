"""Motta, Ochi and Nogueira's comparisons: what the reduction rules remove, and GRASP1 against GRASP2."""

from __future__ import annotations

import json
from statistics import mean

from common import Bench, excess, header, mean_length, row, run_parts, same, score

GROUPS = ("small", "large")


def shares(bench: Bench) -> None:
    header("mean, %", "points removed", "T growth", "W removed", "optional removed")
    for group, known in bench.available(*GROUPS):
        table = []
        for file in known:
            counts = json.loads(bench.run("reduce", file, "--json").stdout)
            before, after = counts["before"], counts["after"]
            removed = [-excess(after[key], before[key]) if before[key] else 0 for key in ("to_cover", "optional")]
            growth = excess(after["required"], before["required"])
            table.append([-excess(sum(after.values()), sum(before.values())), growth, *removed])
        row(group, *(f"{mean(column):.1f}" for column in zip(*table, strict=True)))


def methods(bench: Bench) -> None:
    header(
        "three seeds", "method", "best known reached", "mean excess, %", "mean seconds", "grasp2 better, equal, worse"
    )
    for group, known in bench.available(*GROUPS):
        for reductions in ("--reduce", "--no-reduce"):
            means = []
            for method in ("grasp1", "grasp2"):
                results = [(bench.runs(file, method, reductions, seeds=range(1, 4)), known[file]) for file in known]
                hits = sum(any(same(run.length, best) for run in runs) for runs, best in results)
                means.append([excess(mean_length(runs), best) for runs, best in results])
                seconds = mean(run.seconds for runs, _ in results for run in runs)
                wins = score(means[1], means[0]) if means[1:] else ""
                row(group, f"{method} {reductions}", f"{hits} of {len(known)}", mean(means[-1]), seconds, wins)


if __name__ == "__main__":
    run_parts(__doc__, {"shares": shares, "methods": methods})
