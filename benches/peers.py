"""HiGHS and CP-SAT on the candidate lists that benches/solve.rs wrote. `make bench` runs it.

Each peer has one thread, and is timed on its solve calls alone: for the greatest gain, and then for
the fewest switchers at that gain. Each runs in a process of its own, since both ship a HiGHS library.
"""

import json
import math
import multiprocessing
import statistics
import time
from collections import defaultdict
from collections.abc import Callable
from pathlib import Path
from typing import Any

Case = dict[str, Any]
# Seconds in the solver, and the candidates taken.
Answer = tuple[float, list[int]]
CASES = Path("target/bench-cases.json")
TIME_LIMIT = 120.0


def limits(case: Case) -> list[tuple[list[int], int]]:
    """The sets of candidates of which at most so many may be taken."""
    of_school: dict[int, list[int]] = defaultdict(list)
    for place, candidate in enumerate(case["candidates"]):
        for school in candidate["schools"]:
            of_school[school].append(place)
    cap = [] if case["cap"] is None else [(list(range(len(case["candidates"]))), case["cap"])]
    return [(places, 1) for places in of_school.values() if len(places) > 1] + cap


def column(case: Case, name: str) -> list[int]:
    return [candidate[name] for candidate in case["candidates"]]


def highs(case: Case, enough: float | None) -> Answer:
    import highspy

    solver, gains = highspy.Highs(), column(case, "gain")
    count, everyone = len(gains), list(range(len(gains)))
    options = {"output_flag": False, "threads": 1, "mip_rel_gap": 0.0, "time_limit": TIME_LIMIT}
    for name, value in (options | ({} if enough is None else {"objective_target": -enough})).items():
        solver.setOptionValue(name, value)
    solver.addVars(count, [0] * count, [1] * count)
    solver.changeColsIntegrality(count, everyone, [highspy.HighsVarType.kInteger] * count)
    for places, most in limits(case):
        solver.addRow(0, most, len(places), places, [1] * len(places))

    def minimize(costs: list[int]) -> Answer:
        solver.changeColsCost(count, everyone, costs)
        start = time.perf_counter()
        solver.run()
        seconds = time.perf_counter() - start
        return seconds, [place for place, taken in enumerate(solver.getSolution().col_value) if taken > 0.5]

    first, taken = minimize([-gain for gain in gains])
    if enough is not None:
        return first, taken
    solver.addRow(sum(gains[place] for place in taken) - 0.5, math.inf, count, everyone, gains)
    second, taken = minimize(column(case, "switchers"))
    return first + second, taken


def cp_sat(case: Case, enough: float | None) -> Answer:
    from ortools.sat.python import cp_model

    class StopWhenNear(cp_model.CpSolverSolutionCallback):
        def on_solution_callback(self) -> None:
            if enough is not None and -self.objective_value >= enough:
                self.stop_search()

    model, solver, gains = cp_model.CpModel(), cp_model.CpSolver(), column(case, "gain")
    solver.parameters.num_workers, solver.parameters.max_time_in_seconds = 1, TIME_LIMIT
    # With one worker the default leaves "at most one" out of the relaxation, and proofs take minutes.
    solver.parameters.linearization_level = 2
    takes = [model.new_bool_var("") for _ in gains]
    for places, most in limits(case):
        model.add(sum(takes[place] for place in places) <= most)

    def minimize(costs: list[int]) -> Answer:
        model.minimize(cp_model.LinearExpr.weighted_sum(takes, costs))
        start = time.perf_counter()
        solver.solve(model, None if enough is None else StopWhenNear())
        seconds = time.perf_counter() - start
        return seconds, [place for place, take in enumerate(takes) if solver.value(take)]

    first, taken = minimize([-gain for gain in gains])
    if enough is not None:
        return first, taken
    model.add(cp_model.LinearExpr.weighted_sum(takes, gains) >= sum(gains[place] for place in taken))
    second, taken = minimize(column(case, "switchers"))
    return first + second, taken


def measure(
    peer: Callable[[Case, float | None], Answer], case: Case, enough: float | None
) -> tuple[float, bool]:
    """The median milliseconds of up to five runs, and whether the peer reached our answer."""
    runs: list[Answer] = []
    while len(runs) < 5 and sum(seconds for seconds, _ in runs) < 2:
        runs.append(peer(case, enough))
    gain, switchers = (
        sum(column(case, name)[place] for place in runs[0][1]) for name in ("gain", "switchers")
    )
    assert gain <= case["gain"] or not case["optimal"], f"{peer.__name__} beats our proof on {case['name']}"
    agrees = (gain, switchers) == (case["gain"], case["switchers"]) if enough is None else gain >= enough
    return 1000 * statistics.median(seconds for seconds, _ in runs), agrees


def both(cases: list[Case], share: float | None) -> list[tuple[tuple[float, bool], ...]]:
    results = []
    for peer in (highs, cp_sat):
        with multiprocessing.get_context("spawn").Pool(1) as pool:
            results.append(
                pool.starmap(measure, [(peer, case, share and share * case["gain"]) for case in cases])
            )
    return list(zip(*results, strict=True))


def report(cases: list[Case], ours: str, share: float | None) -> list[float]:
    print(f"{'':<78}{'mergers':>8}{'ours, ms':>10}{'HiGHS':>10}{'CP-SAT':>10}{'ratio':>8}")
    ratios = []
    for case, peers in zip(cases, both(cases, share), strict=True):
        ratios.append(min(time for time, _ in peers) / case[ours])
        times = "".join(f"{time:9.1f}{' ' if agrees else '!'}" for time, agrees in peers)
        print(f"{case['name']:<78}{len(case['candidates']):8}{case[ours]:10.3f}{times}{ratios[-1]:8.1f}")
    return ratios


def main() -> None:
    if not CASES.exists():
        return print("The peers are skipped: MERGERS_SHARED is not set.")
    cases = json.loads(CASES.read_text())
    print("To the proven best plan (! marks a peer that ended on another answer):")
    ratios = report(cases["rows"], "milliseconds", None)
    print(
        f"Against the faster peer: {statistics.geometric_mean(ratios):.1f} times by geometric mean, {min(ratios):.1f} at least."
    )
    print("\nTo within 1% of the best gain:")
    report(cases["wide"], "within_1_percent", 0.99)
    for case in cases["wide"]:
        print(
            f"{case['name']}: {'proven' if case['optimal'] else 'stopped'} after {case['milliseconds']:.0f} ms"
        )


if __name__ == "__main__":
    main()
