"""HiGHS and CP-SAT on the candidate lists that benches/solve.rs wrote. `make bench` runs it.

Each peer has one thread, as our search has, and is timed on its solve calls alone: the first for the
greatest gain, and the second for the fewest switchers at that gain. We find both at once, so the first
alone is the harder test. Each peer runs in a process of its own, since both ship a HiGHS library.

    peers.py [rows] [questions] [hard]      only these parts
"""

import json
import math
import multiprocessing
import statistics
import sys
import time
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

Case = dict[str, Any]
CASES = Path("target/bench-cases.json")
TIME_LIMIT = 60.0


@dataclass
class Row:
    """`least <= sum of uses of the candidates taken <= most`."""

    places: list[int]
    uses: list[int]
    least: int
    most: int


@dataclass
class Solve:
    seconds: float
    taken: list[int]
    is_proven: bool
    seconds_to_1_percent: float | None


# A peer gives its first solve and then, if it is asked, its second.
Peer = Callable[[Case], Iterator[Solve]]


@dataclass
class Timing:
    """Milliseconds, which are None where the peer ran out of time or ended on another answer."""

    once: float | None
    twice: float | None
    to_1_percent: float | None


def column(case: Case, name: str) -> list[int]:
    return [candidate[name] for candidate in case["candidates"]]


def total(case: Case, name: str, taken: list[int]) -> int:
    return sum(case["candidates"][place][name] for place in taken)


def rows(case: Case) -> list[Row]:
    of_school: dict[int, list[int]] = defaultdict(list)
    for place, candidate in enumerate(case["candidates"]):
        for school in candidate["schools"]:
            of_school[school].append(place)
    found = [Row(places, [1] * len(places), 0, 1) for places in of_school.values() if len(places) > 1]
    everyone = list(range(len(case["candidates"])))
    if case["cap"] is not None:
        found.append(Row(everyone, [1] * len(everyone), 0, case["cap"]))
    if case["budget"] is not None:
        found.append(Row(everyone, column(case, "switchers"), 0, case["budget"]))
    if case["close"] is not None:
        found.append(Row(everyone, column(case, "closures"), case["close"], case["close"]))
    return found


def highs(case: Case) -> Iterator[Solve]:
    import highspy

    solver, gains = highspy.Highs(), column(case, "gain")
    count, everyone = len(gains), list(range(len(gains)))
    options = {"output_flag": False, "threads": 1, "mip_rel_gap": 0.0, "time_limit": TIME_LIMIT}
    for name, value in options.items():
        solver.setOptionValue(name, value)
    solver.addVars(count, [0] * count, [1] * count)
    solver.changeColsIntegrality(count, everyone, [highspy.HighsVarType.kInteger] * count)
    for row in rows(case):
        solver.addRow(row.least or -math.inf, row.most, len(row.places), row.places, row.uses)

    near: list[float] = []

    def note_if_near(event: Any) -> None:
        if -event.data_out.objective_function_value >= 0.99 * case["gain"]:
            near.append(time.perf_counter())

    if "within_1_percent" in case:
        solver.cbMipImprovingSolution.subscribe(note_if_near)

    def minimize(costs: list[int]) -> Solve:
        solver.changeColsCost(count, everyone, costs)
        start = time.perf_counter()
        solver.run()
        seconds = time.perf_counter() - start
        taken = [place for place, amount in enumerate(solver.getSolution().col_value) if amount > 0.5]
        is_proven = solver.getModelStatus() != highspy.HighsModelStatus.kTimeLimit
        return Solve(seconds, taken, is_proven, near[0] - start if near else None)

    yield minimize([-gain for gain in gains])
    solver.addRow(case["gain"] - 0.5, math.inf, count, everyone, gains)
    yield minimize(column(case, "switchers"))


def cp_sat(case: Case) -> Iterator[Solve]:
    from ortools.sat.python import cp_model

    near: list[float] = []

    class NoteIfNear(cp_model.CpSolverSolutionCallback):
        def on_solution_callback(self) -> None:
            if -self.objective_value >= 0.99 * case["gain"]:
                near.append(time.perf_counter())

    model, solver, gains = cp_model.CpModel(), cp_model.CpSolver(), column(case, "gain")
    solver.parameters.num_workers, solver.parameters.max_time_in_seconds = 1, TIME_LIMIT
    # With one worker the default leaves "at most one" out of the relaxation, and proofs take minutes.
    solver.parameters.linearization_level = 2
    takes = [model.new_bool_var("") for _ in gains]
    for row in rows(case):
        used = cp_model.LinearExpr.weighted_sum([takes[place] for place in row.places], row.uses)
        model.add_linear_constraint(used, row.least, row.most)

    def minimize(costs: list[int]) -> Solve:
        model.minimize(cp_model.LinearExpr.weighted_sum(takes, costs))
        start = time.perf_counter()
        status = solver.solve(model, NoteIfNear() if "within_1_percent" in case else None)
        seconds = time.perf_counter() - start
        taken = [place for place, value in enumerate(solver.response_proto.solution) if value]
        return Solve(seconds, taken, status == cp_model.OPTIMAL, near[0] - start if near else None)

    yield minimize([-gain for gain in gains])
    model.add(cp_model.LinearExpr.weighted_sum(takes, gains) >= case["gain"])
    yield minimize(column(case, "switchers"))


def run(peer: Peer, case: Case) -> Timing:
    solves = peer(case)
    first = next(solves)
    gain = total(case, "gain", first.taken)
    assert gain <= case["gain"] or not first.taken, f"{peer.__name__} beats our proof on {case['name']}"
    near = first.seconds_to_1_percent and 1000 * first.seconds_to_1_percent
    if not first.is_proven or gain != case["gain"]:
        return Timing(None, None, near)

    second = next(solves)
    answer = (total(case, "gain", second.taken), -total(case, "switchers", second.taken))
    ours = (case["gain"], -case["switchers"])
    assert answer <= ours, f"{peer.__name__} beats our proof on {case['name']}"
    agrees = second.is_proven and answer == ours
    return Timing(1000 * first.seconds, 1000 * (first.seconds + second.seconds) if agrees else None, near)


def median(times: list[float | None]) -> float | None:
    known = [time for time in times if time is not None]
    return statistics.median(known) if known else None


def measure(peer: Peer, case: Case) -> Timing:
    """The medians of up to five runs."""
    runs: list[Timing] = []
    start = time.perf_counter()
    while len(runs) < 5 and time.perf_counter() - start < 2:
        runs.append(run(peer, case))
    return Timing(
        median([one.once for one in runs]),
        median([one.twice for one in runs]),
        median([one.to_1_percent for one in runs]),
    )


def both(cases: list[Case]) -> list[tuple[Timing, ...]]:
    results = []
    for peer in (highs, cp_sat):
        with multiprocessing.get_context("spawn").Pool(1) as pool:
            results.append(pool.starmap(measure, [(peer, case) for case in cases]))
    return list(zip(*results, strict=True))


def report(title: str, cases: list[Case], ours: str, times: list[list[float | None]]) -> None:
    print(f"\n{title:<78}{'mergers':>8}{'ours, ms':>10}{'HiGHS':>10}{'CP-SAT':>10}{'ratio':>8}")
    ratios = []
    for case, peers in zip(cases, times, strict=True):
        assert case["optimal"], case["name"]
        cells = "".join(f"{'-':>10}" if time is None else f"{time:10.2f}" for time in peers)
        fastest = min((time for time in peers if time is not None), default=None)
        if fastest is not None:
            ratios.append(fastest / case[ours])
            cells += f"{ratios[-1]:8.1f}"
        print(f"{case['name']:<78}{len(case['candidates']):8}{case[ours]:10.3f}{cells}")
    mean = statistics.geometric_mean(ratios)
    print(
        f"Against the faster peer, on {len(ratios)} rows: {mean:.1f} times by geometric mean, {min(ratios):.1f} at least."
    )


def main() -> None:
    if not CASES.exists():
        return print("The peers are skipped: MERGERS_SHARED is not set.")
    print(f"A dash marks a peer that was not there within {TIME_LIMIT:.0f} s, or ended on another answer.")
    parts = json.loads(CASES.read_text())
    for part in sys.argv[1:] or ["rows", "questions", "hard"]:
        cases = parts[part]
        timings = both(cases)
        once = [[peer.once for peer in peers] for peers in timings]
        report(f"{part}: the peers prove the gain alone", cases, "milliseconds", once)
        twice = [[peer.twice for peer in peers] for peers in timings]
        report(f"{part}: the peers prove gain and switchers", cases, "milliseconds", twice)
        if part == "hard":
            near = [[peer.to_1_percent for peer in peers] for peers in timings]
            report(f"{part}: to within 1% of the best gain", cases, "within_1_percent", near)


if __name__ == "__main__":
    main()
