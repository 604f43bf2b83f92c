"""One HTML file with the verdict, the estimates and the plots. It has no scripts and loads nothing."""

import math
from importlib.resources import files
from pathlib import Path

import jinja2

from kvartal.engine.estimation import plots
from kvartal.engine.estimation.findings import Findings
from kvartal.engine.estimation.metropolis import Draws
from kvartal.engine.estimation.problem import Problem
from kvartal.engine.model import Model
from kvartal.files import replacing


def write_page(
    model: Model, problem: Problem, found: Findings, draws: Draws | None, probability: float, path: Path
) -> None:
    parameters = problem.parameters
    rows = found.mode.to_dict("records")
    for i, (row, entry) in enumerate(zip(rows, parameters.entries, strict=True)):
        after = None if found.posterior is None else found.posterior.iloc[i].to_dict()
        title = model.long_names.get(entry.names[0], "")
        row["after"], row["title"] = after, "" if entry.kind == "corr" or title in entry.names else title
        spread = after["std"] if after else row["std"]
        # As many decimals as show two digits of the uncertainty.
        row["form"] = f".{min(max(1 - math.floor(math.log10(spread)), 0), 12)}f" if spread > 0 else ".5g"
        if parameters.priors:
            points = None if draws is None else draws.points[:, :, i]
            interval = (after["hpd_lower"], after["hpd_upper"]) if after else None
            row["plot"] = plots.plot(parameters.priors[i], row["mode"], row["std"], points, interval)
    environment = jinja2.Environment(autoescape=True, undefined=jinja2.StrictUndefined, trim_blocks=True)
    environment.filters["figure"] = _figure
    template = environment.from_string(files(__package__).joinpath("page.html").read_text(encoding="utf-8"))
    text = template.render(
        name=Path(model.source).name,
        observed=model.observed,
        periods=len(problem.sample.values),
        presample=problem.sample.presample,
        bayesian=bool(parameters.priors),
        found=found,
        draws=draws,
        rows=rows,
        percent=f"{100 * probability:g}",
        plots=plots,
    )
    with replacing(path) as draft:
        draft.write_text(text, encoding="utf-8")


def _figure(value: float, form: str, absent: str = "–") -> str:
    if math.isnan(value):
        return absent
    return "∞" if math.isinf(value) else format(value, f"z{form}").replace("-", "−")
