"""Packs Natural Earth's coastlines and borders into world.bin. README.md describes the format.

Usage: python3 pack.py countries-10m.json
"""

import json
import sys
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import accumulate, pairwise
from pathlib import Path
from typing import Any

from shapely import LineString

STEPS_PER_DEGREE = 200
TOLERANCE = 0.008
SMALLEST_ISLAND = 0.03

Line = list[tuple[float, float]]


def arcs_of(world: Any) -> Iterator[Line]:
    (width, height), (west, south) = world["transform"]["scale"], world["transform"]["translate"]
    for arc in world["arcs"]:
        steps = accumulate(arc, lambda at, step: (at[0] + step[0], at[1] + step[1]))
        yield [(west + x * width, south + y * height) for x, y in steps]


def rings_of(geometries: Any) -> Iterator[list[int]]:
    for geometry in geometries:
        polygons = [geometry["arcs"]] if geometry["type"] == "Polygon" else geometry["arcs"]
        yield from (ring for polygon in polygons for ring in polygon)


def unbroken(line: Iterable[tuple[float, float]]) -> Line:
    """Longitudes run on past 180° instead of jumping."""
    return list(accumulate(line, lambda last, at: (at[0] + 360 * round((last[0] - at[0]) / 360), at[1])))


def coast(ring: list[int], arcs: list[Line]) -> Line:
    line = unbroken(at for arc in ring for at in (arcs[arc] if arc >= 0 else arcs[~arc][::-1]))
    if abs(line[0][0] - line[-1][0]) > 180:  # Antarctica is closed by way of the pole.
        line += [(line[-1][0], -90), (line[0][0], -90), line[0]]
    return line


def is_worth_drawing(ring: Line) -> bool:
    west, south, east, north = LineString(ring).bounds
    return max(east - west, north - south) >= SMALLEST_ISLAND and north > -89


def number(value: int) -> bytes:
    value, out = 2 * value if value >= 0 else -2 * value - 1, bytearray()
    while value >= 128:
        value, low = divmod(value, 128)
        out.append(128 + low)
    return bytes([*out, value])


def packed(lines: list[Line]) -> bytes:
    out = number(len(lines))
    for line in lines:
        simplified = LineString(line).simplify(TOLERANCE).coords
        corners = [(round(at[0] * STEPS_PER_DEGREE), round(at[1] * STEPS_PER_DEGREE)) for at in simplified]
        steps = pairwise([(0, 0), *corners])
        out += number(len(corners)) + b"".join(number(b[0] - a[0]) + number(b[1] - a[1]) for a, b in steps)
    return out


world = json.loads(Path(sys.argv[1]).read_text())
arcs = list(arcs_of(world))
coasts = [coast(ring, arcs) for ring in rings_of(world["objects"]["land"]["geometries"])]
uses = Counter(max(arc, ~arc) for ring in rings_of(world["objects"]["countries"]["geometries"]) for arc in ring)
borders = [unbroken(arcs[arc]) for arc, count in sorted(uses.items()) if count > 1]
Path(__file__).with_name("world.bin").write_bytes(packed([*filter(is_worth_drawing, coasts)]) + packed(borders))
