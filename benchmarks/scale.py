"""How time and memory grow with ten times the rows, the vintages, or the regions.

    python -m benchmarks.scale

Each case is the commands that a user would run, on simulated data in a new home. Start-up is part of every figure.
"""

import io
import sys
import tempfile
from collections.abc import Callable
from datetime import date, timedelta
from pathlib import Path

import pandas as pd

from benchmarks.rounds import KVARTAL, measure
from kvartal.publishers import sample
from kvartal.regions import known_codes

REGIONS = sorted(code for code in known_codes() if code.startswith("RU-") and code.count("-") == 1)
Cost = tuple[float, float]


def simulated(regions: list[str]) -> pd.DataFrame:
    return pd.read_csv(io.BytesIO(sample.simulate(regions)), dtype={"period": str})


def rows(folder: Path, times: int) -> Cost:
    """Import and check 100,000 rows, or a million."""
    one = simulated(["RU-PRI"]).query("region == 'RU-PRI'")
    copies = (one.assign(region=f"RU-{number}") for number in range(times * round(100_000 / len(one))))
    pd.concat(copies).to_csv(folder / "rows.csv", index=False)
    return measure(KVARTAL, "import", folder / "rows.csv", "--home", folder)


def vintages(folder: Path, times: int) -> Cost:
    """Import 3 or 30 editions that revise every monthly value of nine regions, and check them."""
    table = simulated(REGIONS[:9]).query("freq == 'M'")
    for number in range(3 * times):
        table.assign(value=table["value"] * (1 + 1e-5 * number)).to_csv(folder / f"{number:02}.csv", index=False)
    day = str(date.today() - timedelta(days=1))
    return measure(KVARTAL, "import", *sorted(folder.glob("*.csv")), "--vintage", day, "--home", folder)


def regions(folder: Path, times: int) -> Cost:
    """Whole rounds, with four origins each, for one region or ten."""
    names = (f"--region={code}" for code in REGIONS[:times])
    return measure(KVARTAL, "round", "--sample", "--as-of", "2020-01-20", *names, "--home", folder)


def main(names: list[str]) -> None:
    cases: dict[str, Callable[[Path, int], Cost]] = {"rows": rows, "vintages": vintages, "regions": regions}
    for name in names or cases:
        costs = []
        for times in (1, 10):
            with tempfile.TemporaryDirectory() as folder:
                costs.append(cases[name](Path(folder), times))
        (seconds, megabytes), (more_seconds, more_megabytes) = costs
        print(
            f"{name:9} {seconds:5.1f} to {more_seconds:5.1f} s (x{more_seconds / seconds:.1f}), "
            f"{megabytes:4.0f} to {more_megabytes:4.0f} MB (x{more_megabytes / megabytes:.1f})",
            flush=True,
        )


if __name__ == "__main__":
    main(sys.argv[1:])
