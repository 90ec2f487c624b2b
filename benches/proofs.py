"""Branch-and-cut on the benchmarks and beside CP-SAT, and the exported models in real solvers. One thread each.

The part cp-sat needs `pip install ortools`, flow needs `pip install highspy`, and models needs that and glpsol.
"""

from __future__ import annotations

import importlib
import subprocess
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from statistics import geometric_mean, mean, median
from typing import Any

from common import Bench, Result, excess, header, judged, reaches, require, row, run_parts, same

PEER_SECONDS = 20
FLOW_SECONDS = 10
# The first four spend their time in the tree, and the last two at its root.
THREADED = (
    "benchmarks/large/ctp700-50-50.ctp",
    "benchmarks/large/ctp500-50-50.ctp",
    "public/prize-collecting/brg180_VT36_T36_W108_25.ctp",
    "public/prize-collecting/pr264_VT52_T159_W53_75.ctp",
    "benchmarks/clustered/clustered900.ctp",
    "public/covering-salesman/kroB200-9.ctp",
)


def prove(bench: Bench, folder: str, *options: object, algorithm: str = "cut-ilp") -> dict[Path, Result]:
    """Fails if a bound exceeds the best known length, or a proven length differs from a proven one."""
    proven, results = bench.best_known(folder, proven_only=True), {}
    for file, best in bench.best_known(folder).items():
        results[file] = run = bench.solve(file, algorithm, *options)
        require(reaches(run.lower_bound or 0, min(best, run.length)), f"the bound on {file.name} is too high")
        require(not (run.optimal and file in proven) or same(run.length, best), f"a wrong optimum of {file.name}")
    return results


def summary(bench: Bench, folders: tuple[str, ...], seconds: float) -> None:
    header(f"within {seconds} s", "proven", "median s", "slowest s", "mean gap to the bound of the rest, %")
    news = []
    for folder in folders:
        results, known = prove(bench, folder, "--time-limit", seconds), bench.best_known(folder)
        times = [run.seconds for run in results.values() if run.optimal] or [0.0]
        gaps = [-excess(run.lower_bound or 0, run.length) for run in results.values() if not run.optimal] or [0.0]
        count = sum(run.optimal for run in results.values())
        row(folder, f"{count} of {len(results)}", median(times), max(times), mean(gaps))
        news += [(file.stem, known[file], run) for file, run in results.items() if not reaches(known[file], run.length)]
    header("improved", "best known before", "found", "proven")
    for name, before, run in news:
        row(name, before, run.length, run.optimal)


def quick(bench: Bench) -> None:
    summary(bench, ("benchmarks/small", "public/covering-tour"), 60)


def large(bench: Bench) -> None:
    summary(bench, ("benchmarks/large",), 60)


def prize(bench: Bench) -> None:
    summary(bench, ("public/prize-collecting",), 60)


def choice(bench: Bench) -> None:
    summary(bench, ("benchmarks/few-stops", "benchmarks/clustered", "public/covering-salesman"), 20)


def others(bench: Bench) -> None:
    summary(bench, ("benchmarks/tsplib", "benchmarks/generalized", "benchmarks/prize"), 5)


def threads(bench: Bench) -> None:
    header("instance", "one thread, s", "two threads, s", "times as fast")
    for name in THREADED:
        alone, both = (bench.solve(bench.data / name, "cut-ilp", "--threads", count) for count in (1, 2))
        require(same(both.length, alone.length), f"two optima of {name}")
        row(Path(name).stem, alone.seconds, both.seconds, alone.seconds / both.seconds)


def bounds(bench: Bench) -> None:
    """Runs that are stopped early, on covering tours. Their budget is work, so they are the same on every machine."""
    ours = ("small", "large", "tsplib", "few-stops", "clustered", "generalized", "prize")
    public = ("covering-tour", "covering-salesman", "prize-collecting")
    folders = [f"benchmarks/{name}" for name in ours] + [f"public/{name}" for name in public]
    runs = [run for folder in folders for run in prove(bench, folder, "--work", 5_000_000).values()]
    proven = sum(run.optimal for run in runs)
    require(0 < proven < len(runs), "the runs should include both proofs and stopped ones")
    print(f"no bound is too high on {len(runs)} instances, and all {proven} proven lengths agree")


def cp_sat(bench: Bench) -> None:
    header(f"within {PEER_SECONDS} s", "instances", "our proofs", "CP-SAT's", "times faster where both finish")
    every_ratio = []
    for folder in ("benchmarks/small", "public/covering-tour", "benchmarks/large", "benchmarks/generalized"):
        ours, proofs, ratios = prove(bench, folder, "--time-limit", PEER_SECONDS), 0, []
        for file, run in ours.items():
            theirs = bench.peer("peer.py", file, PEER_SECONDS)
            proofs += bool(theirs.get("optimal"))
            if theirs.get("optimal") and run.optimal:
                ratios.append(max(theirs["seconds"], 0.001) / run.seconds)
        faster = geometric_mean(ratios) if ratios else ""
        row(folder, len(ours), sum(run.optimal for run in ours.values()), proofs, faster)
        every_ratio += ratios
    row("all", "", "", "", geometric_mean(every_ratio))


@dataclass(frozen=True)
class Solved:
    optimal: bool
    seconds: float


def highs(model: Path, solution: Path, seconds: float = 120) -> Solved:
    solver: Any = importlib.import_module("highspy").Highs()
    for option, value in {"output_flag": False, "threads": 1, "mip_rel_gap": 0.0, "time_limit": float(seconds)}.items():
        solver.setOptionValue(option, value)
    require(solver.readModel(str(model)).name != "kError", f"HiGHS cannot read {model.name}")
    solver.run()
    solver.writeSolution(str(solution), 0)
    return Solved(solver.getModelStatus().name == "kOptimal", solver.getRunTime())


def glpsol(model: Path, solution: Path) -> None:
    command = ["glpsol", "--cuts", "--tmlim", "120", "--lp", str(model), "--output", str(solution)]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    require("INTEGER OPTIMAL" in done.stdout, f"glpsol on {model.name}: {done.stdout[-500:]}")


def export(bench: Bench, file: Path, model: Path, reductions: str) -> None:
    done = bench.run("convert", file, "--output", model, reductions)
    require(done.returncode == 0, f"exporting {file.name}: {done.stderr}")


def models(bench: Bench) -> None:
    """Each problem's model, with and without reductions, gives the optimum, read back from the solver's own file."""
    known = bench.best_known("benchmarks/small") | bench.best_known("benchmarks/black-white")
    known = {file: best for file, best in known.items() if file.stem.startswith(("ctp15-", "bw10-"))}
    known |= {file: best for file, best in bench.best_known("public/set-covering").items() if file.stem == "scp41"}
    with tempfile.TemporaryDirectory() as scratch:
        recipes = ("prize", "generalized", "salesman --nearest 2", "generalized --required 0")
        for seed, recipe in enumerate(recipes):
            file = Path(scratch, f"{seed}.ctp")
            bench.run("generate", "--preset", *recipe.split(), "--points", 10, "--seed", seed, "--output", file)
            known[file] = bench.solve(file, "cut-ilp").length
        model, solution = Path(scratch, "model.lp"), Path(scratch, "model.sol")
        solvers: tuple[Callable[[Path, Path], object], ...] = (highs, glpsol)
        for file, best in known.items():
            for reductions in ("--reduce", "--no-reduce"):
                export(bench, file, model, reductions)
                for solver in solvers:
                    solution.unlink(missing_ok=True)
                    solver(model, solution)
                    verdict = bench.check(file, solution)
                    is_right = verdict["status"] == "feasible" and same(float(verdict["length"]), best)
                    require(is_right, f"{solver.__name__} on {file.name} {reductions}: {verdict}")
    print(f"HiGHS and glpsol give the optima of {len(known)} instances, with and without reductions")


def flow(bench: Bench) -> None:
    """The reductions paper's comparison. A run that the limit ends counts as the limit."""
    header(f"flow model, within {FLOW_SECONDS} s", "points", "proven", "mean s")
    known = bench.best_known("benchmarks/small")
    with tempfile.TemporaryDirectory() as scratch:
        model, solution = Path(scratch, "model.lp"), Path(scratch, "model.sol")
        for reductions in ("--reduce", "--no-reduce"):
            runs = {}
            for file, best in known.items():
                export(bench, file, model, reductions)
                runs[file] = highs(model, solution, FLOW_SECONDS)
                if runs[file].optimal:
                    require(same(float(bench.check(file, solution)["length"]), best), f"HiGHS on {file.name}")
            for least, most in ((15, 30), (31, 60)):
                some = [run for file, run in runs.items() if least <= judged(file).n <= most]
                proofs = f"{sum(run.optimal for run in some)} of {len(some)}"
                row(f"HiGHS {reductions}", f"{least} to {most}", proofs, mean(run.seconds for run in some))
    ours = prove(bench, "benchmarks/small", "--time-limit", FLOW_SECONDS, algorithm="flow-ilp").values()
    proofs = f"{sum(run.optimal for run in ours)} of {len(ours)}"
    row("flow-ilp --reduce", "15 to 60", proofs, mean(run.seconds for run in ours))


PARTS: dict[str, Callable[[Bench], None]] = {
    "quick": quick,
    "large": large,
    "prize": prize,
    "choice": choice,
    "others": others,
    "threads": threads,
    "bounds": bounds,
    "cp-sat": cp_sat,
    "models": models,
    "flow": flow,
}

if __name__ == "__main__":
    run_parts(__doc__, PARTS)
