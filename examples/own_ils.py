from collections.abc import Iterator

import numpy as np
from covertour import Instance, Step, generate, watch


def my_ils(instance: Instance, rng: np.random.Generator) -> Iterator[Step]:
    best = instance.descend(instance.construct(rng), rng)
    yield Step(best, "Began", local_optimum=True)
    while True:
        dropped, kept = np.split(np.roll(best, rng.integers(len(best))), [6])
        yield Step(kept, f"Dropped {len(dropped)} stops in a row")
        tour = instance.prune(instance.repair(kept, rng, avoid=dropped))
        yield Step(tour, "Repaired the gap")
        tour = instance.descend(tour, rng)
        yield Step(tour, "Descended", local_optimum=True)
        best = min(best, tour, key=instance.length)


if __name__ == "__main__":
    watch(my_ils, generate(points=150), max_steps=450)
