"""The exported models in other solvers, on one thread. Each solver writes its own solution file, which we read."""

from __future__ import annotations

import subprocess
from collections.abc import Callable
from functools import partial
from statistics import mean

from common import Bench, header, module, need_programs, require, row, run_parts, same, scratch_file
from datasets import size
from proofs import prove

FLOW_SECONDS = 10
MODEL, SOLUTION = scratch_file("model.lp"), scratch_file("model.sol")


def highs(seconds: float = 120) -> tuple[bool, float]:
    """Whether it has a proof, and after how many seconds."""
    solver = module("highspy").Highs()
    for option, value in {"output_flag": False, "threads": 1, "mip_rel_gap": 0.0, "time_limit": float(seconds)}.items():
        solver.setOptionValue(option, value)
    require(solver.readModel(str(MODEL)).name != "kError", "HiGHS cannot read the model")
    solver.run()
    solver.writeSolution(str(SOLUTION), 0)
    return solver.getModelStatus().name == "kOptimal", solver.getRunTime()


def glpk() -> None:
    need_programs("glpsol")
    command = ["glpsol", "--cuts", "--tmlim", "120", "--lp", str(MODEL), "--output", str(SOLUTION)]
    subprocess.run(command, capture_output=True, check=True)


def cbc() -> None:
    need_programs("cbc")
    subprocess.run(["cbc", MODEL, "solve", "solution", SOLUTION], capture_output=True, check=True)


def scip() -> None:
    solver = module("pyscipopt").Model()
    solver.hideOutput()
    solver.readProblem(str(MODEL))
    solver.optimize()
    solver.writeBestSol(str(SOLUTION))


def cplex() -> None:
    """Its free edition takes up to 1,000 variables and 1,000 rows."""
    solver = module("cplex").Cplex()
    solver.set_results_stream(None)
    solver.set_log_stream(None)
    solver.parameters.threads.set(1)
    solver.parameters.mip.tolerances.mipgap.set(0)
    solver.read(str(MODEL))
    solver.solve()
    solver.solution.write(str(SOLUTION))


def gurobi() -> None:
    """Its free edition takes up to 2,000 of each."""
    library = module("gurobipy")
    solver = library.read(str(MODEL), library.Env(params={"OutputFlag": 0, "Threads": 1, "MIPGap": 0}))
    solver.optimize()
    solver.write(str(SOLUTION))


def optima(bench: Bench, solver: Callable[[], object]) -> None:
    """Each problem's model gives the optimum, with and without reductions."""
    known = bench.best_known("small") | bench.best_known("black-white")
    known = {file: best for file, best in known.items() if file.stem.startswith(("ctp15-", "bw10-"))}
    for seed, recipe in enumerate(("prize", "generalized", "salesman --nearest 2", "generalized --required 0")):
        file = scratch_file(f"{seed}.ctp")
        bench.make(file, "generate", "--preset", *recipe.split(), "--points", 10, "--seed", seed)
        known[file] = bench.solve(file, "cut-ilp").length
    with bench.skipping("set covering"):
        known[bench.instance("scp41.txt")] = 429
    for file, best in known.items():
        for reductions in ("--reduce", "--no-reduce"):
            bench.make(MODEL, "convert", file, reductions)
            SOLUTION.unlink(missing_ok=True)
            solver()
            verdict = bench.check(file, SOLUTION)
            is_right = verdict["status"] == "feasible" and same(float(verdict["length"]), best)
            require(is_right, f"{solver.__name__} on {file.name} {reductions}: {verdict}")
    print(f"{solver.__name__} gives the optima of {len(known)} instances, with and without reductions")


def flow(bench: Bench) -> None:
    """The comparison of Motta, Ochi and Nogueira. A run that the limit ends counts as the limit."""
    header(f"flow model, within {FLOW_SECONDS} s", "points", "proven", "mean s")
    known = bench.best_known("small")
    for reductions in ("--reduce", "--no-reduce"):
        runs = {}
        for file, best in known.items():
            bench.make(MODEL, "convert", file, reductions)
            runs[file] = is_optimal, _ = highs(FLOW_SECONDS)
            if is_optimal:
                require(same(float(bench.check(file, SOLUTION)["length"]), best), f"HiGHS on {file.name}")
        for least, most in ((15, 30), (31, 60)):
            proofs, times = zip(*(run for file, run in runs.items() if least <= size(file) <= most), strict=True)
            row(f"HiGHS {reductions}", f"{least} to {most}", f"{sum(proofs)} of {len(proofs)}", mean(times))
    ours = prove(bench, known, "--time-limit", FLOW_SECONDS, algorithm="flow-ilp").values()
    row("flow-ilp", "15 to 60", f"{sum(run.optimal for run in ours)} of {len(ours)}", mean(run.seconds for run in ours))


if __name__ == "__main__":
    solvers: tuple[Callable[[], object], ...] = (highs, glpk, cbc, scip, cplex, gurobi)
    run_parts(__doc__, {solver.__name__: partial(optima, solver=solver) for solver in solvers} | {"flow": flow})
