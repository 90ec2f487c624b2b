import json
import os
import pickle
import signal
import threading
import time
from pathlib import Path

import covertour
import numpy as np
import pandas as pd
import pytest
from covertour import Instance, _command

INSTANCES = Path(__file__).parents[2] / "instances"
CLINIC = INSTANCES / "clinic.ctp"
SQUARE = [[0, 0], [300, 0], [300, 400], [330, 440]]


@pytest.mark.parametrize(
    ("file", "algorithm", "settings", "flags"),
    [
        ("county.ctp", "ils", {}, []),
        ("county.ctp", "auto", {}, []),
        ("crews.scp", "scacs", {}, []),
        ("rio-towns.csv", "auto", {"radius": 45}, ["--radius=45"]),
        (
            "rio-towns.csv",
            "auto",
            {"radius": 45, "depot": 0, "max_stops": 4},
            ["--radius=45", "--depot=#1", "--max-stops=4"],
        ),
    ],
)
def test_a_seed_gives_the_tour_of_the_command_line(file, algorithm, settings, flags):
    printed = _command.run("solve", INSTANCES / file, "-a", algorithm, "--seed=7", "--iterations=5", "--json", *flags)
    solution = covertour.read(INSTANCES / file, **settings).solve(algorithm, seed=7, iterations=5)
    assert [stop + 1 for stop in solution.tour] == json.loads(printed.stdout)["columns" if "scp" in file else "tour"]


@pytest.mark.parametrize("roles", ["TTVW", list("ttvw"), np.array(["required", "T", "optional", "cover"])])
def test_indices_start_at_0(roles):
    instance = Instance(SQUARE, roles, radius=50)
    solution = instance.solve()
    assert (solution.tour, solution.length) == ([0, 1, 2], 1200)
    assert instance.check(np.array([0, 1])).faults == ["point 4 is not covered"]
    assert np.argwhere(instance.coverage).tolist() == [[2, 3]] and instance.distances[0, 2] == 500
    assert "".join(instance.roles) == "TTVW" and instance.possible_stops.tolist() == [0, 1, 2]


@pytest.mark.filterwarnings("ignore:the distances are matched")
def test_arrays_frames_matrices_and_pickles_give_one_instance():
    clinic = covertour.read(CLINIC)
    names = [f"place {index}" for index in range(len(clinic))]
    frame = pd.DataFrame({"role": clinic.roles, "y": clinic.points[:, 1], "x": clinic.points[:, 0]}, index=names)
    labelled = pd.DataFrame(clinic.distances, index=names, columns=names).iloc[::-1, ::-1]
    for other in [
        Instance(np.asfortranarray(clinic.points), clinic.roles, 90),
        Instance(distances=clinic.distances, roles=clinic.roles, radius=90),
        Instance.from_frame(frame, radius=90),
        Instance.from_frame(frame, radius=90, distances=labelled),
        Instance.from_frame(frame, radius=90, distances=clinic.distances),
        pickle.loads(pickle.dumps(clinic)),
    ]:
        assert np.array_equal(other.distances, clinic.distances) and np.array_equal(other.coverage, clinic.coverage)


def test_the_rules_of_a_round():
    line = Instance([[0, 0], [10, 0], [-10, 0], [50, 0]], radius=1, populations=[0, 5, 3, 1], names="abcd", depot="a")
    assert sorted(line.with_rules(max_stops=2).solve().routes) == [[1, 3], [2]]
    assert line.with_rules(max_total_length=25).solve().covered == 5
    assert line.with_rules(min_covered_share=0.5, must_stop=2, no_stop=[3]).solve().length == 40
    assert [(point.covered, point.length) for point in line.front()][-2:] == [(8, 40), (9, 120)]
    none = line.with_rules(max_route_length=30).solve()
    assert (none.status, none.tour) == ("infeasible", []) and "100" in none.why_no_tour()
    one_way = Instance(distances=[[0, 1, np.inf], [9, 0, 1], [1, 9, 0]])
    assert one_way.solve().length == 3
    assert Instance([[0, 0], [1, 0]], lon_lat=True).distances[0, 1] == pytest.approx(111.2, abs=0.1)


@pytest.mark.parametrize(
    ("make", "kind", "words"),
    [
        (lambda: Instance(), ValueError, "needs points"),
        (lambda: Instance(3), ValueError, "needs points"),
        (lambda: Instance([1, 2]), ValueError, "shape"),
        (lambda: Instance([[1j, 0]]), ValueError, "real"),
        (lambda: Instance([[0, np.nan]]), ValueError, "point 1"),
        (lambda: Instance([[0, 100]], lon_lat=True), ValueError, "point 1"),
        (lambda: Instance(SQUARE, "TTV", 1), ValueError, "shape"),
        (lambda: Instance(SQUARE, "TTVX", 1), ValueError, "index 3"),
        (lambda: Instance(SQUARE, "TTVW"), ValueError, "radius"),
        (lambda: Instance(SQUARE, radius=-1), ValueError, "radius"),
        (lambda: Instance(SQUARE, radus=1), ValueError, 'did you mean "radius"'),
        (lambda: Instance(SQUARE, preset="GV"), ValueError, "only rules"),
        (lambda: Instance(SQUARE, depot=-1), IndexError, "start at 0"),
        (lambda: Instance(SQUARE, populations=[1, 1, 1, -1]), ValueError, "population"),
        (lambda: Instance(SQUARE, names="ab"), ValueError, "names"),
        (lambda: Instance(distances=[[0, -1], [1, 0]]), ValueError, "from point 1 to 2"),
        (lambda: Instance(np.zeros((10_001, 2))).distances, ValueError, "10"),
        (lambda: Instance(SQUARE).check([4]), IndexError, "0 to 3"),
        (lambda: Instance(SQUARE).check([0.5]), TypeError, "integer"),
        (lambda: Instance(SQUARE).solve("nothing"), ValueError, "no algorithm"),
        (lambda: Instance(SQUARE).solve(time_limit=np.nan), ValueError, "time_limit"),
        (lambda: Instance(SQUARE).solve(seed=-1), ValueError, "seed"),
        (lambda: Instance(SQUARE).solve(start=[0]), ValueError, "not feasible"),
        (lambda: next(Instance(SQUARE).steps(by="leap")), ValueError, "depth"),
        (lambda: Instance(SQUARE).descend([0]), ValueError, "repair the tour first"),
        (lambda: Instance(SQUARE).repair([0, 0]), ValueError, "broken"),
        (lambda: Instance(SQUARE, depot=0, max_stops=1).construct(), ValueError, "further rules"),
        (lambda: covertour.read("no such file.ctp"), FileNotFoundError, "no such file"),
    ],
)
def test_bad_input_raises(make, kind, words):
    with pytest.raises(kind, match=words):
        make()


def test_progress_may_end_the_search_or_raise():
    instance, lengths = covertour.generate(300), []
    solution = instance.solve("grasp", time_limit=600, progress=lambda now: lengths.append(now.length) or now.length)
    assert solution.length == pytest.approx(lengths[-1]) and solution.seconds < 60
    with pytest.raises(ZeroDivisionError):
        instance.solve(time_limit=600, progress=lambda now: 1 / 0)


@pytest.mark.skipif(os.name == "nt", reason="it sends a signal")
def test_another_thread_runs_meanwhile_and_ctrl_c_ends_the_search():
    instance, started = covertour.generate(300), time.monotonic()
    threading.Timer(0.3, os.kill, [os.getpid(), signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        instance.solve(time_limit=120)
    assert time.monotonic() - started < 60


def test_our_steps_end_with_the_solution():
    instance = covertour.read(CLINIC)
    steps = list(instance.steps("ils", iterations=3, two_opt=False))
    assert steps[-1].best == pytest.approx(instance.solve("ils", iterations=3, two_opt=False).length)
    assert steps[-1].is_feasible and not steps[0].is_feasible and all(step.caption and step.line for step in steps)


@pytest.mark.parametrize("file", ["clinic.ctp", "one-way.atsp", "neighbours.ctp"])
def test_the_blocks_keep_their_promises(file):
    instance, rng = covertour.read(INSTANCES / file), np.random.default_rng(1)
    for _ in range(10):
        built = instance.construct(rng)
        repaired = instance.repair(built[rng.integers(len(built) + 1) :], rng, avoid=built[:2])
        pruned = instance.prune(instance.possible_stops)
        descended = instance.descend(repaired, rng)
        assert all(instance.check(tour).is_feasible for tour in [built, repaired, pruned, descended])
        assert instance.length(descended) <= instance.length(repaired)
        assert not any(instance.check(pruned[:at] + pruned[at + 1 :]).is_feasible for at in range(len(pruned)))


def test_a_stop_to_avoid_is_taken_only_if_it_must_be():
    instance = Instance([[0, 0], [9, 0], [11, 0], [10, 0]], "TVVW", 1)
    assert [sorted(instance.repair([0], avoid=avoid)) for avoid in ([], [1], [1, 2])] == [[0, 1], [0, 2], [0, 1]]
