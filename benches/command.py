"""The command as a whole, from its start to its exit. `make bench` runs it."""

import os
import statistics
import subprocess
import time

MERGERS = os.environ.get("MERGERS_TO_TIME", "target/release/mergers")
WIDE = ["--chains", "--max-capacity", "120", "--near-miles", "5"]


def seconds(words: list[str], runs: int) -> float:
    times = []
    for _ in range(runs):
        start = time.perf_counter()
        subprocess.run([MERGERS, *words], check=True, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def main() -> None:
    shared = os.environ.get("MERGERS_SHARED")
    if not shared:
        return print("The command on real districts is skipped: MERGERS_SHARED is not set.")
    virginia = ["solve", f"{shared}/data/virginia", "--json"]
    print(f"solve virginia --json: {1000 * seconds(virginia, 51):.0f} ms")

    # The plan and its range each have the limit to themselves.
    print("New York with chains within 5 miles, and a time limit of 1 s:")
    for flags in [
        [],
        ["--max-mergers", "0"],
        ["--max-switchers", "0"],
        ["--max-switchers", "10"],
        ["--max-added-minutes", "0"],
        ["--objective", "theil"],
    ]:
        words = ["solve", f"{shared}/data/new-york", "--time-limit", "1", *WIDE, *flags]
        print(f"{seconds(words, 1):6.1f} s  {' '.join(flags)}")


if __name__ == "__main__":
    main()
