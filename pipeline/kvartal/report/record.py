"""The track record: our errors beside the benchmarks' and the paper's, and where the model loses."""

from dataclasses import dataclass
from typing import Any

from kvartal.forecast.benchmarks import REFERENCE
from kvartal.forecast.specification import PublishedRmse
from kvartal.forecast.targets import Target
from kvartal.report.numbers import listed, number
from kvartal.report.results import Results

YEARS = {"1-4": "first year", "5-8": "second year"}


@dataclass(frozen=True)
class Contest:
    """Rows of scores.csv on the same pairs."""

    model: Any
    ar1: Any
    random_walk: Any

    @property
    def lost(self) -> bool:
        return bool(self.model.rmse_ratio >= 1)


@dataclass(frozen=True)
class Record:
    overall: dict[Target, dict[str, Contest]]
    beside_paper: list[tuple[Target, Contest, PublishedRmse]]
    verdict: str
    losses: str
    coverage: str


def record(results: Results) -> Record | None:
    overall = {
        target: found
        for target in results.targets
        if (found := {h: contest for h in YEARS if (contest := _contest(results, target, "all", h))})
    }
    if not overall:
        return None
    beside_paper = [
        (target, contest, published)
        for published in results.lead.links.published_rmse
        for target in overall
        if published.is_about(target) and (contest := _contest(results, target, "paper", "5-8"))
    ]
    contests = [contest for by_year in overall.values() for contest in by_year.values()]
    wins = sum(not contest.lost for contest in contests)
    losses = [
        f"{results.label(target)} ({', '.join(lost)})"
        for target, by_year in overall.items()
        if (lost := [f"{YEARS[h]} {number(c.model.rmse_ratio, 2)}" for h, c in by_year.items() if c.lost])
    ]
    shares = [contest.model.coverage_90 for contest in contests]
    worst = min(overall, key=lambda target: min(contest.model.coverage_90 for contest in overall[target].values()))
    wider = f": the true uncertainty is wider than shown, above all for {results.label(worst)}."
    return Record(
        overall,
        beside_paper,
        verdict=f"In the backtest the model beats ARMA(1,0) in {wins} of {len(contests)} comparisons.",
        losses=f"It loses on {listed(losses)}; the figures are ratios of RMSE." if losses else "",
        coverage=(
            f"Its 90% intervals held {min(shares):.0%} to {max(shares):.0%} of past outturns, depending on the variable"
            + (wider if min(shares) < 0.8 else ".")
        ),
    )


def _contest(results: Results, target: Target, window: str, horizons: str) -> Contest | None:
    scores = results.scores[(results.scores["window"] == window) & (results.scores["horizons"] == horizons)]
    rows = [results.rows(scores, target, model) for model in (None, REFERENCE, "random_walk")]
    return Contest(*(next(row.itertuples()) for row in rows)) if all(len(row) for row in rows) else None
