"""The methods of Kubik's thesis with its settings, beside its published figures."""

from __future__ import annotations

from collections.abc import Callable
from statistics import mean, median

from common import SEEDS, Bench, Result, excess, header, require, row, run_parts

TEN_SEEDS = range(1, 11)
CLASSICAL = ("ant-system", "elitist-ant-system", "rank-ant-system", "max-min-ant-system", "acs")

# Means of ten runs on unrounded distances; for kroA100, the one result that the thesis gives.
THESIS_TOURS = {
    "berlin52": {"geni": 8059.48, "genius": 7833.34, "gacs": 7544.37},
    "st70": {"geni": 693.19, "genius": 689.04, "gacs": 677.11},
    "kroA100": {"genius": 21285.4, "mgeni": 21285.4, "gacs": 21285.4},
    "pr107": {"geni": 45303.93, "genius": 45163.04, "gacs": 44337.40},
}

# The cost found by scacs and by primal1.
THESIS_COVERS = {
    "scp41": (432, 466),
    "scp42": (535, 556),
    "scp43": (541, 561),
    "scp44": (495, 538),
    "scp45": (516, 542),
    "scp48": (542, 556),
    "scp52": (314, 335),
    "scp54": (247, 249),
    "scp56": (221, 245),
    "scp57": (304, 316),
}


def tours(bench: Bench) -> None:
    header("instance", "method", "mean of ten", "best of ten", "thesis", "seconds")
    for name, published in THESIS_TOURS.items():
        for method in ("geni", "genius", "mgeni", "gacs", *(CLASSICAL if name == "berlin52" else ())):
            file = bench.data / f"public/tsplib/{name}.tsp"
            runs = [bench.solve(file, method, "--unrounded", "--seed", seed) for seed in TEN_SEEDS]
            lengths = [run.length for run in runs]
            figures = (f"{mean(lengths):.2f}", f"{min(lengths):.2f}", str(published.get(method, "")))
            row(name, method, *figures, median(run.seconds for run in runs))


def cover(bench: Bench, name: str, method: str, *options: object) -> Result:
    return bench.solve(bench.data / f"public/set-covering/{name}.txt", method, *options)


def covers(bench: Bench) -> None:
    header("file", "optimum", "scacs, mean of five", "thesis", "primal1", "thesis", "scacs seconds")
    optima = {file.stem: best for file, best in bench.best_known("public/set-covering").items()}
    table = []
    for name, (their_colony, their_greedy) in THESIS_COVERS.items():
        runs = [cover(bench, name, "scacs", "--seed", seed) for seed in SEEDS]
        ours = mean(run.length for run in runs)
        table.append((optima[name], ours, their_colony, cover(bench, name, "primal1").length, their_greedy))
        row(name, *(f"{cost:g}" for cost in table[-1]), median(run.seconds for run in runs))
    excesses = [mean(excess(costs[column], costs[0]) for costs in table) for column in range(1, 5)]
    row("mean excess, %", "", *(f"{value:.2f}" for value in excesses), "")
    unpruned = [
        excess(cover(bench, name, "primal1", "--set", "prune=false").length, optima[name]) for name in THESIS_COVERS
    ]
    row("the same with prune=false", "", "", "", f"{mean(unpruned):.2f}", "", "")
    require(excesses[0] <= excesses[1] and excesses[2] <= excesses[3], "set covering is worse than in the thesis")
    colony = cover(bench, "rail516", "scacs", "--iterations", 10)
    greedy = cover(bench, "rail516", "primal1").length
    row("rail516, 10 iterations", f"{optima['rail516']:g}", f"{colony.length:g}", "", f"{greedy:g}", "", colony.seconds)


def covering_tours(bench: Bench) -> None:
    header("instance", "best known", "ctacs", "h1-ctp", "difference, %", "ctacs seconds", "h1-ctp seconds")
    differences = []
    for file, best in bench.best_known("benchmarks/few-stops").items():
        results = [
            [bench.solve(file, method, "--seed", seed) for seed in range(1, 6)] for method in ("ctacs", "h1-ctp")
        ]
        colony, greedy = (mean(run.length for run in five) for five in results)
        differences.append(excess(colony, greedy))
        lengths = (f"{length:.1f}" for length in (best, colony, greedy, differences[-1]))
        row(file.stem, *lengths, *(median(run.seconds for run in five) for five in results))
    row("mean", "", "", "", f"{mean(differences):.1f}", "", "")


PARTS: dict[str, Callable[[Bench], None]] = {"tours": tours, "covers": covers, "covering-tours": covering_tours}

if __name__ == "__main__":
    run_parts(__doc__, PARTS)
