"""What a call from Python costs, and how soon Ctrl-C ends a search. Measures the package that is installed."""

from __future__ import annotations

import importlib
import os
import random
import signal
import statistics
import string
import threading
import time

import harness

MOST_MILLISECONDS = {"call": 1, "stop": 1000}


def main() -> None:
    harness.parser(__doc__).parse_args()
    # By name, so that the benchmarks can be type-checked without it.
    dsamin = importlib.import_module("dsamin")

    def call() -> float:
        start = time.perf_counter()
        dsamin.minimize(regex="(a|b)*aab")
        return time.perf_counter() - start

    def stop(seed: int) -> float:
        chance, pressed = random.Random(seed), []

        def press() -> None:
            pressed.append(time.perf_counter())
            os.kill(os.getpid(), signal.SIGINT)

        keywords = ["".join(chance.choices(string.ascii_lowercase[:6], k=20)) for _ in range(300)]
        language = dsamin.read(keywords=keywords, match="ends")
        threading.Timer(1 + seed / 2, press).start()
        if not dsamin.minimize(language, time_limit=30).interrupted:
            raise SystemExit("the search was not interrupted")
        return time.perf_counter() - pressed[0]

    times = {"call": 1e3 * statistics.median(call() for _ in range(2000)), "stop": 1e3 * max(map(stop, range(5)))}
    rows = [
        ['`minimize(regex="(a\\|b)*aab")` with its search, median of 2,000', f"{times['call']:.2f}"],
        ["from Ctrl-C to the result on 300 keywords, worst of 5", f"{times['stop']:.0f}"],
    ]
    table = harness.table(["", "milliseconds"], rows)
    harness.publish(harness.DOCS / "python.md", "calls", f"{table}\n\nMeasured on {harness.machine()}.")
    if slow := [name for name, most in MOST_MILLISECONDS.items() if times[name] > most]:
        raise SystemExit(f"too slow: {slow}")


if __name__ == "__main__":
    main()
