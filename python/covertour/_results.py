"""What searches and checks give back."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from ._arguments import Path, warn
from ._pictures import Png, png

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from ._instance import Instance


@dataclass(frozen=True)
class Solution:
    """The result of a search. Finding no tour is no error: see `status` and `why_no_tour`."""

    instance: Instance = field(repr=False, compare=False)
    tour: list[int]
    """The stops in order; empty if there is none. It begins at the depot, if any, and names it again between routes."""
    length: float | None
    status: str
    """`"optimal"`, `"feasible"`, `"infeasible"` if no tour exists, or `"unknown"` if none was found."""
    lower_bound: float | None
    """No tour is shorter. Only the exact methods give one."""
    seconds: float = field(compare=False)

    @property
    def routes(self) -> list[list[int]]:
        """The stops of each route, without the depot."""
        routes: list[list[int]] = [[]]
        for stop in self.tour:
            if stop == self.instance.depot:
                routes.append([])
            else:
                routes[-1].append(stop)
        return [route for route in routes if route]

    @property
    def covered(self) -> float:
        """The people whom the tour covers. A point without a population counts as one."""
        return self.instance.check(self.tour).covered

    def why_no_tour(self) -> str | None:
        """What stands in the way, and which limit would have to change. This may take a second."""
        return None if self.tour else self.instance._native.why_no_tour()

    def save(self, path: Path) -> None:
        """Saves the tour as `.tour` or `.json`, or its itinerary as `.csv` or `.geojson`."""
        warn(self.instance._native.save_tour(self.tour, path))

    def render(self, path: Path) -> None:
        """Draws it as `.png`, `.svg`, `.pdf` or `.tex`."""
        self.instance.render(path, self.tour)

    def plot(self, ax: Axes | None = None) -> Axes:
        """Draws it on Matplotlib's axes."""
        return self.instance.plot(ax, self.tour)

    def _repr_png_(self) -> Png:
        return png(self.instance, self.tour)


@dataclass(frozen=True)
class Verdict:
    """What the check says of a tour."""

    length: float
    covered: float
    faults: list[str]
    """A sentence for each broken rule. These number the points from 1."""

    @property
    def is_feasible(self) -> bool:
        return not self.faults


@dataclass(frozen=True)
class Progress:
    """How far a search has come. `tour` is the best so far, and is empty until there is one."""

    iterations: int
    seconds: float
    tour: list[int]
    length: float | None
    lower_bound: float | None


@dataclass(frozen=True)
class FrontPoint:
    """One point of a trade-off. `value` is the share of the people, the radius or the least prize."""

    value: float
    length: float
    covered: float
    tour: list[int]


@dataclass(frozen=True)
class SearchStep:
    """One of our methods after one of its steps. In the middle of a move, its tour is not feasible."""

    tour: list[int]
    length: float
    is_feasible: bool
    best: float | None
    iteration: int
    caption: str
    line: str
    """The line of pseudo-code that the step belongs to."""
