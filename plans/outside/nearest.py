"""An outside method for covertour: nearest neighbour from random starts, until the time is up.

    python3 nearest.py INSTANCE SEED TIME_LIMIT OUTPUT

It reads covering tour instances with REAL_2D points and a radius, as covertour's generator makes them.
"""

import math
import random
import sys
import time
from pathlib import Path

Point = tuple[float, float]


def read(path: Path) -> tuple[dict[int, Point], dict[int, str], float]:
    """The positions and roles by point number, and the radius."""
    header: dict[str, str] = {}
    sections: dict[str, list[list[str]]] = {}
    rows: list[list[str]] = []
    for line in path.read_text(encoding="utf-8").splitlines():
        if ":" in line:
            key, _, value = line.partition(":")
            header[key.strip()] = value.strip()
        elif line.endswith("_SECTION"):
            rows = sections.setdefault(line, [])
        elif line != "EOF":
            rows.append(line.split())
    if (header["TYPE"], header["EDGE_WEIGHT_TYPE"]) != ("CTP", "REAL_2D") or "COVER_RADIUS" not in header:
        sys.exit("nearest.py solves only a CTP with REAL_2D points and a radius")
    at = {int(number): (float(x), float(y)) for number, x, y in sections["NODE_COORD_SECTION"]}
    roles = {int(number): role for number, role in sections["ROLE_SECTION"]}
    return at, roles, float(header["COVER_RADIUS"])


def walk(at: dict[int, Point], required: set[int], covers: dict[int, set[int]], start: int) -> list[int]:
    """Goes on to the nearest point that is required or covers something new, until there is none."""
    tour, uncovered = [start], set[int]().union(*covers.values()) - covers[start]
    while useful := [stop for stop in covers if stop not in tour and (stop in required or covers[stop] & uncovered)]:
        tour.append(min(useful, key=lambda stop: math.dist(at[tour[-1]], at[stop])))
        uncovered -= covers[tour[-1]]
    return tour


def main(instance: str, seed: str, time_limit: str, output: str) -> None:
    deadline, generator = time.monotonic() + float(time_limit), random.Random(int(seed))
    at, roles, radius = read(Path(instance))
    required = {point for point in at if roles[point] == "T"}
    to_cover = [point for point in at if roles[point] == "W"]
    covers = {
        stop: {point for point in to_cover if math.dist(at[stop], at[point]) <= radius * (1 + 1e-9)}
        for stop in at
        if roles[stop] != "W"
    }

    def length(tour: list[int]) -> float:
        return sum(math.dist(at[tour[place - 1]], at[stop]) for place, stop in enumerate(tour))

    starts = generator.sample(sorted(covers), len(covers))
    best = walk(at, required, covers, starts.pop())
    while starts and time.monotonic() < deadline:
        best = min(best, walk(at, required, covers, starts.pop()), key=length)
    Path(output).write_text("\n".join(["TYPE : TOUR", "TOUR_SECTION", *map(str, best), "-1", "EOF", ""]))


if __name__ == "__main__":
    main(*sys.argv[1:])
