"""Solve the Covering Tour Problem, and watch your own heuristic beside ours.

    instance = covertour.generate(points=200)
    solution = instance.solve("ils", seed=1)

Indices start at 0. Messages, pictures and files number the points from 1, so index 3 is "point 4" there.
"""

from ._experiments import Comparison, compare
from ._instance import Instance, generate, read
from ._methods import Method, Step, record
from ._native import VERSION as __version__
from ._results import FrontPoint, Progress, SearchStep, Solution, Verdict
from ._watching import Animation, animate, watch

__all__ = [
    "Animation",
    "Comparison",
    "FrontPoint",
    "Instance",
    "Method",
    "Progress",
    "SearchStep",
    "Solution",
    "Step",
    "Verdict",
    "__version__",
    "animate",
    "compare",
    "generate",
    "read",
    "record",
    "watch",
]
