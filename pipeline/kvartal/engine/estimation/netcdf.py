"""Draws as the netCDF file that `arviz.from_netcdf` opens."""

from collections.abc import Sequence
from pathlib import Path

import h5netcdf
import numpy as np

from kvartal.engine.estimation.metropolis import Draws
from kvartal.files import replacing


def write_draws(draws: Draws, names: Sequence[str], path: Path) -> None:
    dimensions = dict(zip(("chain", "draw"), draws.log_posterior.shape, strict=True))
    groups = {
        # A parameter cannot share its name with a dimension.
        "posterior": {f"{n} " if n in dimensions else n: draws.points[:, :, i] for i, n in enumerate(names)},
        "sample_stats": {"lp": draws.log_posterior, "total_log_likelihood": draws.log_likelihood},
    }
    with replacing(path) as draft, h5netcdf.File(draft, "w") as file:
        for title, arrays in groups.items():
            group = file.create_group(title)
            group.dimensions = dimensions
            group.attrs["inference_library"] = "kvartal"
            for name, size in dimensions.items():
                group.create_variable(name, (name,), data=np.arange(size))
            for name, values in arrays.items():
                group.create_variable(name, tuple(dimensions), data=values)
