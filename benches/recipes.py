"""Instances that are made from the points of a public file. Each recipe takes the instance's name apart."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable
from pathlib import Path

from datasets import OURS, contents, positions

Points = list[tuple[float, float]]
Find = Callable[[str], Path]


def section(name: str, rows: Iterable[object]) -> list[str]:
    return [f"{name}_SECTION", *(f"{number} {row}" for number, row in enumerate(rows, 1))]


def layout(kind: str, points: Points, metric: str = "EUC_2D") -> list[str]:
    heading = [f"TYPE : {kind}", f"DIMENSION : {len(points)}", f"EDGE_WEIGHT_TYPE : {metric}"]
    return heading + section("NODE_COORD", (f"{x} {y}" for x, y in points))


def rounded(a: tuple[float, float], b: tuple[float, float]) -> int:
    return int(math.dist(a, b) + 0.5)


def covering_tour(points: Points, required: int, stops: int, covers: Callable[[int, int], bool]) -> list[str]:
    """The first points are required and cover nothing, the next are optional, and the rest are to be covered."""
    lines = layout("CTP", points)
    lines += section("ROLE", "T" * required + "V" * (stops - required) + "W" * (len(points) - stops))
    lines.append("COVER_SECTION")
    for stop in range(required, stops):
        covered = [other + 1 for other in range(stops, len(points)) if covers(stop, other)]
        lines.append(" ".join(map(str, [stop + 1, *covered, -1])))
    return lines


def gendreau(points: Points, required: int, stops: int) -> list[str]:
    """The least radius at which each optional stop covers a point, and each point has two stops that cover it."""
    optional, to_cover = points[required:stops], points[stops:]
    radius = max(
        *(min(rounded(stop, point) for point in to_cover) for stop in optional),
        *(sorted(rounded(stop, point) for stop in optional)[1] for point in to_cover),
    )
    return covering_tour(points, required, stops, lambda a, b: rounded(points[a], points[b]) <= radius)


def from_first_point(most_stops: str) -> list[str]:
    return [f"MAX_STOPS : {most_stops}", "DEPOT_SECTION", "1", "-1"]


def one_route(name: str, find: Find) -> list[str]:
    """kroA100-v25 has 25 possible stops."""
    source, stops = name.split("-v")
    return gendreau(positions(find(f"{source}.tsp")), 1, int(stops))


def routes(name: str, find: Find) -> list[str]:
    """A1-5-25-75-4-250 is kroA100 with 5 required stops of 25, 75 points to cover, and 4 stops on a route.

    A route may be 250 longer than the way to the farthest stop and back.
    """
    source, required, stops, _, most_stops, *slack = name.split("-")
    points = positions(find(f"kro{source}00.tsp"))
    farthest = max(rounded(points[0], stop) for stop in points[: int(stops)])
    limits = [f"MAX_ROUTE_LENGTH : {2 * farthest + int(length)}" for length in slack]
    return gendreau(points, int(required), int(stops)) + limits + from_first_point(most_stops)


def routes_x(name: str, find: Find) -> list[str]:
    """X-n101-k25-p5-m has 5 stops on a route, and a fifth are required; with "nm", only the depot is.

    Each optional stop has a point to cover in the same place.
    """
    source, rules = name.split("-p")
    stops, (most_stops, kind) = positions(find(f"{source}.vrp")), rules.split("-")
    required = math.ceil(len(stops) / 5) if kind == "m" else 1
    points, radius = stops + stops[required:], 1000 / math.sqrt(len(stops))
    lines = covering_tour(points, required, len(stops), lambda a, b: math.dist(points[a], points[b]) <= radius)
    return lines + from_first_point(most_stops)


def prize(name: str, find: Find) -> list[str]:
    """berlin52-p25 has our own roles and prizes, of which 25% must be collected."""
    source, share = name.split("-p")
    file, ours = find(f"{source}.tsp"), OURS / f"prize/{source}.roles"
    least = math.ceil(sum(map(int, contents(ours)["PRIZE_SECTION"][1::2])) * int(share) / 100)
    lines = layout("PCCTP", positions(file), contents(file)["EDGE_WEIGHT_TYPE"][0])
    return [*lines, f"MIN_PRIZE : {least}", ours.read_text()]


RECIPES = {"covering-tour": one_route, "routes": routes, "routes-x": routes_x, "prize": prize}
# These are made by a command of covertour, from the file that the function names.
COMMANDS: dict[str, Callable[[str, Find], list[object]]] = {
    "gv": lambda name, find: ["generate", "--from", find(f"{name.split('-')[0]}.tsp")],
    "prize-collecting": lambda name, find: ["convert", find(f"g_{name}")],
    "prize-target": lambda name, find: ["convert", find(f"g_{name}")],
    "covering-salesman": lambda name, find: ["convert", find(f"{name}.csp2")],
}
