"""An instance and a tour as a picture: ours for Jupyter, or on Matplotlib's axes."""

from __future__ import annotations

import math
import pathlib
import tempfile
from typing import TYPE_CHECKING

import numpy as np

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from ._instance import Instance

Png = tuple[bytes, dict[str, int]]

MARKERS = {"T": ("s", "0.1", "must be visited"), "V": ("o", "0.65", "may be visited"), "W": ("^", "C2", "to cover")}
# Above this, the lines from each point to its stop would only blot the map.
MAX_LINKED_POINTS = 2000


def png(instance: Instance, tour: list[int]) -> Png:
    with tempfile.TemporaryDirectory() as folder:
        file = pathlib.Path(folder, "map.png")
        instance.render(file, tour)
        return file.read_bytes(), {"width": 720}


def plot(instance: Instance, ax: Axes | None, tour: list[int]) -> Axes:
    from matplotlib import pyplot
    from matplotlib.collections import LineCollection

    at, length = instance.points, instance.length(tour)
    if at is None:
        raise ValueError("this instance has no positions to plot; render() lays it out")
    ax = ax or pyplot.gca()
    for role, (marker, colour, label) in MARKERS.items():
        if len(those := at[instance.roles == role]):
            size = min(24, 4000 / len(at))
            ax.scatter(those[:, 0], those[:, 1], size, colour, marker=marker, label=label, linewidths=0, zorder=3)
    if tour:
        closed = at[[*tour, tour[0]]]
        ax.plot(closed[:, 0], closed[:, 1], "-o", color="C0", markersize=3, label=f"length {length:.6g}", zorder=4)
    if tour and len(at) <= MAX_LINKED_POINTS:
        ways = np.where(instance.coverage[tour], instance.distances[tour], np.inf)
        covered = np.flatnonzero(np.isfinite(ways).any(axis=0))
        links = np.stack([at[covered], at[tour][ways[:, covered].argmin(axis=0)]], axis=1)
        ax.add_collection(LineCollection(list(links), colors="C2", linewidths=0.5, alpha=0.6))
    ax.set_aspect(1 / max(math.cos(math.radians(at[:, 1].mean())), 0.1) if instance.lon_lat else 1)
    return ax
