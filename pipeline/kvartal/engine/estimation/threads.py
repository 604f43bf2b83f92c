"""Running searches and chains side by side. The kernels release the GIL, so threads are enough."""

import threading
from collections.abc import Callable, Sequence
from concurrent.futures import FIRST_EXCEPTION, CancelledError, ThreadPoolExecutor, wait
from typing import TypeVar

from kvartal.cores import usable_cores
from kvartal.engine.arrays import single_threaded

Item = TypeVar("Item")
Result = TypeVar("Result")

_REPORT_SECONDS = 5.0
_own = threading.local()


def in_parallel(
    work: Callable[[Item], Result], items: Sequence[Item], report: Callable[[], None] = lambda: None
) -> list[Result]:
    """Calls `report` every few seconds. After Ctrl-C or a failure, the others end at their next `stop_if_asked`."""
    stop = threading.Event()
    cores = usable_cores()
    with single_threaded(), ThreadPoolExecutor(cores, initializer=lambda: setattr(_own, "stop", stop)) as pool:
        try:
            futures = [pool.submit(work, item) for item in items]
            while True:
                done, running = wait(futures, _REPORT_SECONDS, FIRST_EXCEPTION)
                results = [future.result() for future in futures if future in done]
                if not running:
                    return results
                report()
        finally:
            stop.set()


def stop_if_asked() -> None:
    if hasattr(_own, "stop") and _own.stop.is_set():
        raise CancelledError
