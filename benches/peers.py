"""Other solvers, on one thread. Their times leave out reading the file and building the model."""

from __future__ import annotations

import itertools
import math
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from common import Bench, module, scratch_file
from datasets import columns, contents, positions
from recipes import rounded


@dataclass(frozen=True)
class Answer:
    length: float
    seconds: float


def lkh(file: Path) -> Answer:
    """One run, on EUC_2D points or a full matrix."""
    elkai = module("elkai")
    if "NODE_COORD_SECTION" in contents(file):
        points = positions(file)
        problem, matrix = elkai.Coordinates2D(dict(enumerate(points))), distances(file)
    else:
        cells = list(map(int, contents(file)["EDGE_WEIGHT_SECTION"]))
        size = math.isqrt(len(cells))
        matrix = [[0 if a == b else cells[a * size + b] for b in range(size)] for a in range(size)]
        problem = elkai.DistanceMatrix(matrix)
    started = time.perf_counter()
    walk = problem.solve_tsp(runs=1)
    seconds = time.perf_counter() - started
    return Answer(sum(matrix[a][b] for a, b in itertools.pairwise(walk)), seconds)


def cft(file: Path) -> Answer:
    """The set covering heuristic of Caprara, Fischetti and Toth, for at most ten seconds."""
    solver = module("pycft").SetCoverSolver()
    for cost, rows in columns(file):
        solver.add_set(rows, cost=cost)
    started = time.perf_counter()
    solver.solve(time_limit=10, verbose=0)
    return Answer(solver.get_cost(), time.perf_counter() - started)


def distances(file: Path) -> list[list[float]]:
    points, distance = positions(file), rounded if contents(file)["EDGE_WEIGHT_TYPE"] == ["EUC_2D"] else math.dist
    return [[distance(a, b) for b in points] for a in points]


def coverers(file: Path, stops: list[int], to_cover: list[int], matrix: list[list[float]]) -> list[list[int]]:
    if "COVER_SECTION" in contents(file):
        lists = (
            [int(word) - 1 for word in part.split()] for part in " ".join(contents(file)["COVER_SECTION"]).split("-1")
        )
        covered = {points[0]: points for points in lists if points}
        return [[stop for stop in stops if point in covered.get(stop, [stop])] for point in to_cover]
    radius = float(contents(file).get("COVER_RADIUS", ["0"])[0]) * (1 + 1e-9)
    return [[stop for stop in stops if matrix[point][stop] <= radius] for point in to_cover]


def cp_sat(bench: Bench, file: Path, seconds: float, target: float = 0) -> tuple[Answer, bool]:
    """A circuit model of a covering tour, and whether its answer is proven. To be fair, it gets our reductions."""
    sat = module("ortools.sat.python.cp_model", package="ortools")
    bench.make(reduced := scratch_file(f"reduced-{file.name}"), "reduce", file)
    matrix = distances(reduced)
    roles = contents(reduced).get("ROLE_SECTION", [])[1::2] or ["T"] * len(matrix)
    stops = [point for point, role in enumerate(roles) if role != "W" or contents(reduced)["TYPE"] == ["GCTP"]]
    to_cover = [point for point, role in enumerate(roles) if role == "W"]

    model = sat.CpModel()
    # An arc from a point to itself means that the tour leaves it out.
    arcs = {(a, b): model.new_bool_var(f"{a}-{b}") for a in stops for b in stops if a != b or roles[a] != "T"}
    model.add_circuit([(a, b, is_used) for (a, b), is_used in arcs.items()])
    for row in coverers(reduced, stops, to_cover, matrix):
        model.add_bool_or([~arcs[stop, stop] for stop in row])
    units = 10_000  # It takes only whole numbers.
    model.minimize(sum(round(units * matrix[a][b]) * is_used for (a, b), is_used in arcs.items()))

    def end_at_target(search: Any) -> None:
        if search.objective_value <= units * target:
            search.stop_search()

    solver = sat.CpSolver()
    # At a lower level, one worker looks for no subtour cuts.
    solver.parameters.num_workers, solver.parameters.linearization_level = 1, 2
    solver.parameters.max_time_in_seconds = seconds
    status = solver.solve(
        model, type("Watch", (sat.CpSolverSolutionCallback,), {"on_solution_callback": end_at_target})()
    )
    length = solver.objective_value / units if status in (sat.OPTIMAL, sat.FEASIBLE) else math.inf
    return Answer(length, solver.wall_time), status == sat.OPTIMAL
