"""An instance: how to make one, what it holds, and what can be done with it."""

from __future__ import annotations

import io
import operator
import pathlib
import tempfile
from collections.abc import Callable, Iterable, Iterator
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native, _pictures
from ._arguments import Options, Path, Randomness, Tour, as_json, as_text, floats, role_letters, seed_from, warn
from ._results import FrontPoint, Progress, SearchStep, Solution, Verdict

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from pandas import DataFrame


def read(path: Path, **settings: Any) -> Instance:
    """Reads any file that the program opens.

    `settings` are the command line's rules and corrections, as in
    `read("towns.csv", radius=20, depot="Kisumu", columns={"x": "Easting"}, distances="roads.csv")`.
    """
    return Instance._of(_native.Instance.read(path, as_json(settings)))


def generate(points: int | None = None, *, seed: int = 1, **settings: Any) -> Instance:
    """A random instance. `settings` are those of a plan's recipe, such as `preset="GV"` or `radius=40`."""
    usual = {} if points or settings.keys() & {"preset", "set_covering"} else {"preset": "default"}
    return Instance._of(_native.Instance.generate(as_json({"points": points, "seed": seed, **usual, **settings})))


class Instance:
    """An instance of any of the problems. It never changes, so threads may share it.

    `points` is n by 2: x and y, or with `lon_lat` longitude and latitude, which gives kilometres.
    `roles` has "T" (must be visited), "V" (may be) or "W" (must be covered) for each point. Without roles every
    point is visited; or, given a radius, every point is covered and any may be a stop.
    `distances` is n by n, from row to column, with `inf` for no road; `points` then only say where to draw.
    `cover_distances` is the same for measuring the radius.
    `rules` are `min_prize`, `serve_all`, `depot`, `must_stop`, `no_stop`, `max_stops`, `max_route_length`,
    `stop_length`, `max_routes`, `min_covered_share`, `max_total_length` and `name`. A point is an index or a name.
    """

    name: str
    radius: float | None
    depot: int | None
    lon_lat: bool

    def __init__(
        self,
        points: ArrayLike | None = None,
        roles: ArrayLike | None = None,
        radius: float | None = None,
        *,
        distances: ArrayLike | None = None,
        cover_distances: ArrayLike | None = None,
        names: Iterable[object] | None = None,
        prizes: ArrayLike | None = None,
        populations: ArrayLike | None = None,
        lon_lat: bool = False,
        **rules: Any,
    ) -> None:
        shape = np.shape(points if points is not None else distances if distances is not None else [])
        if not shape or not shape[0]:
            raise ValueError("an instance needs points or distances, with a row for each point")
        if hasattr(points, "columns") and shape[1:] != (2,):
            raise TypeError("for a DataFrame with further columns, use Instance.from_frame")
        size = shape[0]
        arrays = [
            floats("points", points, (size, 2)),
            floats("distances", distances, (size, size)),
            floats("cover_distances", cover_distances, (size, size)),
            floats("prizes", prizes, (size,)),
            floats("populations", populations, (size,)),
        ]
        texts, settings = [] if names is None else list(map(str, names)), as_json({"radius": radius, **rules})
        self._take(_native.Instance.from_arrays(arrays, role_letters(roles, size), texts, lon_lat, settings))

    @classmethod
    def from_frame(cls, frame: DataFrame, **settings: Any) -> Instance:
        """Finds the columns by their headings, as in a CSV file, and takes the `settings` of `read`.

        `distances` and `cover_distances` may be arrays, or frames that are labelled with the names.
        """

        def as_csv(table: Any, has_index: bool) -> bytes:
            if hasattr(table, "to_csv"):
                return str(table.to_csv(index=has_index)).encode()
            np.savetxt(text := io.BytesIO(), np.asarray(table, dtype=np.float64), fmt="%.17g", delimiter=",")
            return text.getvalue()

        with tempfile.TemporaryDirectory() as folder:
            for name in ("distances", "cover_distances"):
                if (table := settings.get(name)) is not None and not isinstance(table, str | pathlib.PurePath):
                    settings[name] = pathlib.Path(folder, f"{name}.csv")
                    is_labelled = (
                        hasattr(table, "index") and hasattr(table, "columns") and table.index.dtype.kind != "i"
                    )
                    settings[name].write_bytes(as_csv(table if is_labelled else np.asarray(table), has_index=True))
            if frame.index.dtype.kind != "i" and frame.index.names == [None] and "name" not in frame:
                frame = frame.rename_axis("name")
            content = as_csv(frame, has_index=frame.index.names != [None])
            return cls._of(_native.Instance.parse(content, "frame.csv", as_json({"decimal": "point", **settings})))

    @classmethod
    def _wrapping(cls, native: _native.Instance) -> Instance:
        instance = cls.__new__(cls)
        instance._take(native)
        return instance

    @classmethod
    def _of(cls, native: _native.Instance) -> Instance:
        """Passes on its reader's warnings."""
        for sentence in native.warnings():
            warn(sentence, stacklevel=4)
        return cls._wrapping(native)

    def _take(self, native: _native.Instance) -> None:
        self._native = native
        self.name, self._size, self.radius, self.depot, self.lon_lat = native.facts()

    def with_rules(self, **rules: Any) -> Instance:
        """The same points with another `radius`, or under further rules."""
        return Instance._wrapping(self._native.with_rules(as_json(rules)))

    def __len__(self) -> int:
        return self._size

    def __repr__(self) -> str:
        sets = (
            f"{len(self.required)} required, {len(self.possible_stops)} possible stops, {len(self.to_cover)} to cover"
        )
        return f"<Instance {self.name!r} of {len(self)} points: {sets}>"

    def __reduce__(self) -> tuple[Any, ...]:
        with tempfile.TemporaryDirectory() as folder:
            file = self._save_in(pathlib.Path(folder))
            return _unpickled, (file.read_bytes(), file.name)

    def _save_in(self, folder: pathlib.Path, stem: str = "instance") -> pathlib.Path:
        """In a format that loses nothing."""
        try:
            self._native.save(file := folder / f"{stem}.scp")
        except ValueError:
            self._native.save(file := folder / f"{stem}.ron")
        return file

    @cached_property
    def points(self) -> NDArray[np.float64] | None:
        """n by 2, unless there is only a matrix. Like the other arrays, it is read-only."""
        positions = self._native.positions()
        return None if positions is None else np.frombuffer(positions).reshape(-1, 2)

    @cached_property
    def distances(self) -> NDArray[np.float64]:
        """n by n, from row to column, for up to 10,000 points."""
        return np.frombuffer(self._native.distances()).reshape(len(self), -1)

    @cached_property
    def coverage(self) -> NDArray[np.bool_]:
        """n by n: `coverage[stop, point]` says whether a possible stop covers a point of W."""
        return np.frombuffer(self._native.coverage(), dtype=np.bool_).reshape(len(self), -1)

    @cached_property
    def _sets(self) -> list[NDArray[np.intp]]:
        return [np.frombuffer(np.array(indices, dtype=np.intp).tobytes(), np.intp) for indices in self._native.sets()]

    @property
    def required(self) -> NDArray[np.intp]:
        """The indices that must be stops: T, with the depot and any `must_stop`."""
        return self._sets[0]

    @property
    def possible_stops(self) -> NDArray[np.intp]:
        """The indices that may be stops, the required ones included: V."""
        return self._sets[1]

    @property
    def to_cover(self) -> NDArray[np.intp]:
        """The indices of W."""
        return self._sets[2]

    @cached_property
    def roles(self) -> NDArray[np.str_]:
        """For each point "T" if it is required, else "W" if it is to be covered, and else "V"."""
        roles = np.full(len(self), "V")
        roles[self.to_cover], roles[self.required], roles.flags.writeable = "W", "T", False
        return roles

    @cached_property
    def names(self) -> tuple[str | None, ...]:
        """Of the points, where they have any."""
        return tuple(self._native.names())

    def length(self, tour: Tour) -> float:
        """Of the closed tour through these stops, feasible or not."""
        return self._native.length(tour)

    def check(self, tour: Tour) -> Verdict:
        """Measures a tour, and finds every rule that it breaks."""
        return Verdict(*self._native.check(tour))

    def solve(
        self,
        algorithm: str | None = None,
        *,
        seed: int = 1,
        time_limit: float | None = None,
        iterations: int | None = None,
        work: int | None = None,
        target: float | None = None,
        threads: int = _native.CORES,
        reduce: bool | None = None,
        start: Tour | None = None,
        progress: Callable[[Progress], object] | None = None,
        **parameters: object,
    ) -> Solution:
        """Searches for a short tour, as `covertour solve` does, and with the same result for the same seed.

        `covertour algorithms` lists the methods and their `parameters`, as in `solve("grasp", alpha=0.3)`.
        `start` is a feasible tour to begin from. `progress` hears of each shorter tour, and about twenty times a
        second between them; if it returns true, the search ends with the best tour so far.
        """
        options = Options(
            algorithm, as_text(parameters), seed, threads, time_limit, iterations, work, target, reduce, start
        )
        report = progress and (lambda *news: progress(Progress(*news)))
        return Solution(self, *self._native.solve(options, report))

    def front(
        self,
        over: str = "people",
        *,
        seed: int = 1,
        time_limit: float | None = None,
        iterations: int | None = None,
        work: int | None = None,
        threads: int = _native.CORES,
    ) -> list[FrontPoint]:
        """The trade-off of length against "people", "radius" or "prize". The limits are for the whole curve."""
        options = Options(None, [], seed, threads, time_limit, iterations, work)
        return [FrontPoint(*point) for point in self._native.front(over, options)]

    def steps(
        self,
        algorithm: str | None = None,
        *,
        by: str = "move",
        seed: int = 1,
        iterations: int | None = None,
        work: int | None = None,
        reduce: bool | None = None,
        start: Tour | None = None,
        **parameters: object,
    ) -> Iterator[SearchStep]:
        """The steps of one of our methods, by "iteration", "phase", "move" or "candidate"."""
        options = Options(algorithm, as_text(parameters), seed, 1, None, iterations, work, None, reduce, start)
        return (SearchStep(*step) for step in self._native.steps(by, options))

    def construct(self, rng: Randomness = 1) -> list[int]:
        """A feasible tour, as ILS begins: three random stops, and then always the one that covers most."""
        return self._native.construct(seed_from(rng))

    def repair(self, tour: Tour, rng: Randomness = 1, *, avoid: Tour = ()) -> list[int]:
        """Makes a tour feasible by cheap insertions. A stop to `avoid` is taken only where no other will do."""
        return self._native.repair(tour, avoid, seed_from(rng))

    def prune(self, tour: Tour) -> list[int]:
        """Drops the stops that the others make needless, the one that saves most first."""
        return self._native.prune(tour)

    def descend(self, tour: Tour, rng: Randomness = 1) -> list[int]:
        """Takes a feasible tour to a local optimum, by the descent of ILS: DropAdd, and then 2-opt."""
        return self._native.descend(tour, seed_from(rng))

    def save(self, path: Path) -> None:
        """Saves it as `.ctp`, `.tsp`, `.ron`, `.csv` or `.scp`."""
        warn(self._native.save(path))

    def render(self, path: Path, tour: Tour = ()) -> None:
        """Draws it as `.png`, `.svg`, `.pdf` or `.tex`."""
        self._native.render(tour, path)

    def plot(self, ax: Axes | None = None, tour: Tour = ()) -> Axes:
        """Draws it on Matplotlib's axes, with a thin line from each covered point to a stop that covers it."""
        return _pictures.plot(self, ax, list(map(operator.index, tour)))

    def _repr_png_(self) -> _pictures.Png:
        return _pictures.png(self, [])


def _unpickled(content: bytes, name: str) -> Instance:
    return Instance._wrapping(_native.Instance.parse(content, name, "{}"))
