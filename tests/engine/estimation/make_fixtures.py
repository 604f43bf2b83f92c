"""Writes data and Dynare's numbers for cases.py. Run from tests/: python -m engine.estimation.make_fixtures"""

import numpy as np
import pandas as pd

from engine.estimation import cases


def write_data():
    random = np.random.default_rng(1)
    policy = cases.dynare_simulation(cases.text_of("policy"), 150)
    policy["dy"] += 0.2 * random.normal(size=len(policy))
    levels = cases.dynare_simulation(cases.text_of("levels"), 80)
    levels += np.array([700, 460]) + np.outer(np.arange(len(levels)), [0.5, 1.0])
    _write(cases.dynare_simulation(cases.text_of("growth"), 100), "growth", "%.7g")
    for stem, data in (("policy", policy), ("levels", levels)):
        _write(data, stem, "%.7g")
        gaps = data.mask(random.random(data.shape) < 0.2 * (data.index < 30)[:, None])
        gaps.iloc[:3, 0] = gaps.iloc[-1, 1] = gaps.iloc[12] = np.nan
        _write(gaps, f"{stem}_gaps", "%.7g")


def write_likelihoods():
    tables = {case: cases.dynare_likelihoods(*subject) for case, subject in cases.LIKELIHOODS.items()}
    _write(pd.concat(tables, names=["case"]).reset_index("case"), "dynare_likelihoods", "%.15g")


def write_posteriors():
    tables = {case: cases.dynare_posterior(*subject) for case, subject in cases.POSTERIORS.items()}
    _write(pd.concat(tables, names=["case"]).reset_index("case"), "dynare_posteriors", "%.8g")


def _write(table, stem, form):
    table.to_csv(cases.FIXTURES / f"{stem}.csv", index=False, float_format=form, na_rep="NaN")


if __name__ == "__main__":
    write_data()
    write_likelihoods()
    write_posteriors()
