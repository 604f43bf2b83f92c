"""Array types, and the thread limit under which all linear algebra runs."""

from contextlib import AbstractContextManager
from functools import cache
from typing import Any, cast

import numpy as np
from numpy.typing import NDArray
from threadpoolctl import ThreadpoolController

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]


def single_threaded() -> AbstractContextManager[object]:
    """Hold BLAS to one thread, so that the last bit of a result does not depend on the number of cores.

    At our sizes it is faster too: numpy and scipy each bring a pool of spinning threads, and they fight.
    """
    return cast(AbstractContextManager[object], _controller().limit(limits=1, user_api="blas"))


@cache
def _controller() -> Any:
    return ThreadpoolController()
