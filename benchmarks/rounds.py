"""What a round costs: the first, one with no new data, and one with a new month.

    python -m benchmarks.rounds [FILE]...

With no files it uses the sample. Memory is the peak over the command and its workers together.
"""

import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

import pandas as pd
import psutil

KVARTAL = Path(sys.executable).with_name("kvartal")


def measure(*command: object) -> tuple[float, float]:
    """Seconds and megabytes."""
    start, peak = time.perf_counter(), 0
    process = psutil.Popen(list(map(str, command)), stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    while process.poll() is None:
        with suppress(psutil.Error):
            peak = max(peak, sum(each.memory_info().rss for each in [process, *process.children(recursive=True)]))
        time.sleep(0.1)
    if process.returncode:
        sys.exit(f"Failed: {' '.join(map(str, command))}")
    return time.perf_counter() - start, peak / 1e6


def next_month(home: Path) -> Path:
    """One more month of the region's prices, at the last one's rate."""
    listing = [str(KVARTAL), "series", "cpi_mom_pct", "--region", "RU-PRI", "--home", str(home)]
    *_, month, value = subprocess.run(listing, capture_output=True, text=True, check=True).stdout.split()[-1].split(",")
    (path := home / "month.csv").write_text(
        f"series,region,freq,period,value\ncpi_mom_pct,RU-PRI,M,{pd.Period(month) + 1},{value}\n"
    )
    return path


def main(files: list[str]) -> None:
    options = ["--offline", *(f"--data={file}" for file in files)] if files else ["--sample"]
    with tempfile.TemporaryDirectory() as home:
        command = [KVARTAL, "round", *options, "--home", home]
        costs = {"first": measure(*command), "no new data": measure(*command)}
        if files:
            costs["a new month"] = measure(
                KVARTAL, "round", "--offline", "--data", next_month(Path(home)), "--home", home
            )
    for name, (seconds, megabytes) in costs.items():
        print(f"{name:12} {seconds:6.1f} s {seconds / costs['first'][0]:5.2f} of the first {megabytes:6.0f} MB")


if __name__ == "__main__":
    main(sys.argv[1:])
