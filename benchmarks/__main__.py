"""Prints the tables of docs/benchmarks.md. Exits 1 if kvartal's answers are not Dynare's."""

import math
import sys

from benchmarks import ours, peers
from benchmarks.subjects import Measured, open_economy, regional_qpm
from kvartal.engine import parse
from kvartal.engine.arrays import single_threaded

PEERS = {"Dynare": peers.in_dynare, "dsgelab": peers.in_dsgelab, "statsmodels": peers.in_statsmodels}
TOLERANCE = 1e-6


def main() -> None:
    subjects = [open_economy(1, 22, draws=400), open_economy(1, 200), open_economy(1, 1000)]
    subjects += [open_economy(2, 22), open_economy(4, 22), regional_qpm(52)]
    times = _head("model", "variables", "quarters", "task", "kvartal, ms", *(f"{name}, ms" for name in PEERS))
    answers = _head("model", "quarters", *PEERS)
    agreed = True
    for subject in subjects:
        print(f"{subject.name}, {len(subject.data)} quarters", file=sys.stderr)
        with single_threaded():
            own, others = ours.measure(subject), {name: measure(subject) for name, measure in PEERS.items()}
        size = len(parse(subject.text, subject.name).variables)
        for task, seconds in own.seconds.items():
            cells = [_beside(other.seconds.get(task), seconds) for other in others.values()]
            times.append(_row(subject.name, size, len(subject.data), task, _milliseconds(seconds), *cells))
        gaps = {name: _gaps(own, other) for name, other in others.items()}
        shown = (", ".join("–" if math.isnan(gap) else f"{gap:.0e}" for gap in each) for each in gaps.values())
        answers.append(_row(subject.name, len(subject.data), *shown))
        agreed &= all(gap < TOLERANCE for gap in gaps["Dynare"])
    first, second = ours.whole_runs(subjects[0])
    print(
        *times,
        "\nDifferences from kvartal in a response, the log-likelihood and a smoothed value:\n",
        *answers,
        sep="\n",
    )
    print(f"\nCompiling takes {first - second:.0f} s, once. After that a run with 200 draws takes {second:.1f} s.")
    if not agreed:
        sys.exit(f"kvartal and Dynare differ by more than {TOLERANCE}")


def _gaps(own: Measured, other: Measured) -> list[float]:
    return [abs(getattr(own, name) - getattr(other, name)) for name in ("response", "log_likelihood", "smoothed")]


def _beside(seconds: float | None, own: float) -> str:
    return "–" if seconds is None else f"{_milliseconds(seconds)} ({seconds / own:.{0 if seconds > 10 * own else 1}f}×)"


def _milliseconds(seconds: float) -> str:
    return f"{float(f'{1000 * seconds:.2g}'):g}"


def _head(*titles: str) -> list[str]:
    return [_row(*titles), "|---" * len(titles) + "|"]


def _row(*cells: object) -> str:
    return f"| {' | '.join(map(str, cells))} |"


if __name__ == "__main__":
    main()
