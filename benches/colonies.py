"""The comparisons of Kubik (2007), on his instances where they are public, and beside his figures."""

from __future__ import annotations

import functools
from collections.abc import Callable, Sequence
from pathlib import Path
from statistics import mean, median

from common import SEEDS, TEN_SEEDS, Bench, Result, excess, header, mean_length, require, row, run_parts, score
from datasets import best_of

TUNED_TOURS = ("berlin52", "st70", "pr107")
TUNED_COVERS = ("scp41", "scp43", "scp44", "scp57")
CLASSICAL = ("ant-system", "elitist-ant-system", "rank-ant-system", "max-min-ant-system", "acs")
# His tables 1, 2 and 7, for p = 7: means of ten runs on TUNED_TOURS.
HIS_MEANS = {
    "geni": (8059.48, 693.19, 45303.93),
    "genius": (7833.34, 689.04, 45163.04),
    "gacs": (7544.37, 677.11, 44337.4),
}
# His table 8: one run each of GACS, mGENI and GENIUS.
HIS_SMALLER = {
    "eil51": (428.87, 428.98, 429.12),
    "eil76": (548.43, 551.73, 553.28),
    "kroA100": (21285.4, 21285.4, 21285.4),
    "kroB100": (22197.3, 22197.3, 22191.3),
    "kroC100": (20771.3, 20750.8, 20852.3),
    "kroD100": (21337, 21307.1, 21404.1),
    "kroE100": (22117, 22139.8, 22162.7),
    "pr76": (108183, 108234, 108589),
    "rat99": (1219.86, 1224.85, 1236.52),
    "rd100": (7918.94, 7911.35, 7944.35),
}
# His table 9, which has no GENIUS.
HIS_LARGER = {
    "a280": (2662.63, 2688.04),
    "bier127": (119888, 120426),
    "ch150": (6581.02, 6588.07),
    "kroA150": (26626.2, 26647.3),
    "kroA200": (29698.7, 29774.8),
    "kroB150": (26231, 26253),
    "kroB200": (29648.6, 29670),
    "pr144": (59710.9, 59788.7),
    "tsp225": (3981.04, 3969.11),
    "u159": (42600.5, 42466.5),
}
# His table 15: SCACS and PRIMAL1.
HIS_COVERS = {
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


def settings(**values: object) -> list[str]:
    return [word for name, value in values.items() for word in ("--set", f"{name}={value}")]


@functools.cache
def optimum(bench: Bench, name: str) -> tuple[Path, float]:
    """He does not round distances, so TSPLIB's optima do not apply."""
    if name.startswith("scp"):
        return bench.instance(f"{name}.txt"), best_of(f"{name}.txt")
    proof = bench.solve(file := bench.instance(f"{name}.tsp"), "cut-ilp", "--unrounded")
    require(proof.optimal, f"no proof for {name}")
    return file, proof.length


def excess_on(bench: Bench, names: Sequence[str], lengths: Sequence[float]) -> float:
    return mean(excess(length, optimum(bench, name)[1]) for name, length in zip(names, lengths, strict=True))


def mean_excess(bench: Bench, names: Sequence[str], method: str, *options: object, seeds: range = TEN_SEEDS) -> float:
    """A run ends at the optimum, which saves time and changes no length."""
    lengths = []
    for name in names:
        file, best = optimum(bench, name)
        unrounded = ["--unrounded"] * (file.suffix == ".tsp")
        lengths.append(
            mean_length(bench.runs(file, method, *unrounded, "--target", best + 1e-6, *options, seeds=seeds))
        )
    return excess_on(bench, names, lengths)


def tours(bench: Bench) -> None:
    header("berlin52, st70 and pr107", "mean excess, %", "Kubik")
    for method in ("geni", "genius", "mgeni", "gacs", *CLASSICAL):
        his = excess_on(bench, TUNED_TOURS, HIS_MEANS[method]) if method in HIS_MEANS else ""
        row(method, mean_excess(bench, TUNED_TOURS, method), his)
    header("p", *map(str, range(3, 10)))
    for method in ("geni", "genius"):
        row(method, *(mean_excess(bench, TUNED_TOURS, method, *settings(p=p)) for p in range(3, 10)))


def vary(bench: Bench, names: Sequence[str], method: str, fixed: dict[str, object], **grid: Sequence[object]) -> None:
    """One parameter at a time, with the others at his first values."""
    header(f"{method} with {fixed}", "value: mean excess, %")
    measure = functools.cache(lambda *options: mean_excess(bench, names, method, *options))
    for parameter, values in grid.items():
        results = (f"{value}: {measure(*settings(**fixed | {parameter: value})):.2f}" for value in values)
        row(parameter, ", ".join(results))


def gacs(bench: Bench) -> None:
    shares, first = (0, 0.1, 0.25, 0.5, 0.75, 0.9, 1), {"rho": 0.5, "alpha": 0.5, "gamma": 0.5, "q0": 0.95}
    grid = {"rho": shares, "alpha": shares, "gamma": (0, 0.25, 0.5, 0.75, 1, 5), "q0": (0.9, 0.95, 0.98, 1)}
    vary(bench, TUNED_TOURS, "gacs", dict(first), **grid)


def equal_time(bench: Bench) -> None:
    """Each method gets the time that mGENI takes for its 2.5 n tours."""
    methods = {"gacs": ["gacs"], "gacs 1/nL": ["gacs", *settings(first_trail="1/nl")], "genius": ["genius"]}
    for his in (HIS_SMALLER, HIS_LARGER):
        results: dict[str, list[list[Result]]] = {name: [] for name in ("mgeni", *methods)}
        for name in his:
            file, _ = optimum(bench, name)
            results["mgeni"].append(bench.runs(file, "mgeni", "--unrounded"))
            seconds = median(run.seconds for run in results["mgeni"][-1])
            for label, (method, *options) in methods.items():
                results[label].append(bench.runs(file, method, *options, "--unrounded", "--time-limit", seconds))
        header(f"{', '.join(his)}", "mean excess, %", "Kubik", "better, equal, worse than gacs", "iterations")
        his_lengths = dict(zip(("gacs", "mgeni", "genius"), zip(*his.values(), strict=True), strict=False))
        for label, table in results.items():
            means, counts = list(map(mean_length, table)), [median(run.iterations for run in runs) for runs in table]
            theirs = excess_on(bench, list(his), his_lengths[label]) if label in his_lengths else ""
            wins = score(means, list(map(mean_length, results["gacs"])))
            row(label, excess_on(bench, list(his), means), theirs, wins, f"{min(counts)} to {max(counts)}")
    header("the best of so many runs of genius, on the smaller ones", "mean excess, %")
    for count in (1, 2, 3, 4):
        row(count, mean_excess(bench, list(HIS_SMALLER), "genius", "--iterations", count))


def scacs(bench: Bench) -> None:
    first: dict[str, object] = {"rho": 0.1, "alpha": 0.1, "beta": 1, "q0": 0.9, "heuristic": "cover"}
    grid = {"beta": (1, 3, 5), "q0": (0.9, 0.95, 0.98, 0.99), "rho": (0.1, 0.2, 0.3), "alpha": (0.1, 0.2, 0.3)}
    vary(bench, TUNED_COVERS, "scacs", first, **grid)
    header("three runs; mean excess, %", *(heuristics := ("column", "cover", "ms-cover")))
    for prune in ("true", "false"):
        options = (settings(heuristic=heuristic, prune=prune) for heuristic in heuristics)
        row(f"prune={prune}", *(mean_excess(bench, TUNED_COVERS, "scacs", *it, seeds=range(1, 4)) for it in options))


def covers(bench: Bench, prune: str) -> None:
    header(f"ten files, prune={prune}", "mean excess, %", "Kubik")
    names = list(HIS_COVERS)
    for place, (method, seeds) in enumerate((("scacs", SEEDS), ("primal1", range(1, 2)))):
        ours = mean_excess(bench, names, method, *settings(prune=prune), seeds=seeds)
        his = excess_on(bench, names, [costs[place] for costs in HIS_COVERS.values()])
        row(method, ours, his)
        require(ours <= his or prune == "false", f"{method} is worse than Kubik's")


def covering_tours(bench: Bench) -> None:
    """As in his tables 16 to 19, H-1-CTP gets the time that CTACS takes."""
    known = bench.best_known("few-stops")
    colony = [bench.runs(file, "ctacs") for file in known]
    results = {
        "ctacs": colony,
        "ctacs prune=false": [bench.runs(file, "ctacs", *settings(prune="false")) for file in known],
    }
    for prune in ("false", "true"):
        results[f"h1-ctp prune={prune}, to its own end"] = [
            bench.runs(file, "h1-ctp", *settings(prune=prune)) for file in known
        ]
        results[f"h1-ctp prune={prune}, in the time of ctacs"] = [
            bench.runs(file, "h1-ctp", *settings(prune=prune), "--time-limit", median(run.seconds for run in runs))
            for file, runs in zip(known, colony, strict=True)
        ]
    header("few-stops", "mean excess, %", "stops", "seconds", "ctacs is shorter by, %", "ctacs better, equal, worse")
    ours = list(map(mean_length, colony))
    for label, table in results.items():
        means, runs = list(map(mean_length, table)), [run for five in table for run in five]
        sizes = float(mean(run.stops for run in runs)), mean(run.seconds for run in runs)
        row(
            label, mean(map(excess, means, known.values())), *sizes, -mean(map(excess, ours, means)), score(ours, means)
        )


PARTS: dict[str, Callable[[Bench], None]] = {
    "tours": tours,
    "gacs": gacs,
    "equal-time": equal_time,
    "scacs": scacs,
    "covers": lambda bench: covers(bench, "true"),
    "unpruned-covers": lambda bench: covers(bench, "false"),
    "covering-tours": covering_tours,
}

if __name__ == "__main__":
    run_parts(__doc__, PARTS)
