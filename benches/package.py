"""What the Python package costs. Install a release build of it first: pip install ./python"""

from __future__ import annotations

import statistics
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor

try:
    import covertour
    import numpy as np
except ModuleNotFoundError:
    print("skipped: it needs `pip install ./python`")
    raise SystemExit from None


def seconds(work: Callable[[], object]) -> float:
    started = time.perf_counter()
    work()
    return time.perf_counter() - started


def overhead(points: int) -> float:
    """Of a call, beyond the seconds that the library's own search takes."""
    instance, times = covertour.generate(points), []
    for _ in range(200):
        started = time.perf_counter()
        solution = instance.solve("ils", iterations=1, threads=1)
        times.append(time.perf_counter() - started - solution.seconds)
    return statistics.median(times)


def speed_up() -> float:
    instance = covertour.generate(1000)

    def solve(seed: int) -> object:
        return instance.solve("ils", seed=seed, iterations=60, threads=1)

    def on(threads: int) -> float:
        with ThreadPoolExecutor(threads) as pool:
            return seconds(lambda: list(pool.map(solve, [1] * 4)))

    return statistics.median(on(1) / on(2) for _ in range(5))


def main() -> None:
    for points in (20, 500):
        print(
            f"a call to solve on {points} points, beyond the search: {1e3 * overhead(points):.3f} ms; the goal is 0.2"
        )
    tiny = covertour.Instance([[0, 0], [3, 0], [3, 4]])
    whole = statistics.median(seconds(lambda: tiny.solve("ils", iterations=1)) for _ in range(200))
    print(f"a whole call on three points, search included: {1e3 * whole:.3f} ms")
    rng = np.random.default_rng(1)
    positions, roles = rng.uniform(0, 1e4, (100_000, 2)), rng.choice(list("TVW"), 100_000)
    passing = statistics.median(seconds(lambda: covertour.Instance(positions, roles, radius=90)) for _ in range(21))
    print(f"100,000 points and roles from NumPy: {1e3 * passing:.1f} ms; the goal is 20")
    print(f"two threads against one: {speed_up():.2f} times as fast; the goal is nearly 2")


if __name__ == "__main__":
    main()
