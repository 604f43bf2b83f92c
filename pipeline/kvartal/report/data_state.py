"""The state of the data: what the model saw, and what the reader must know before trusting a number."""

from dataclasses import dataclass

import pandas as pd

from kvartal.contracts import GRACE_DAYS, contracts
from kvartal.forecast.targets import TARGETS
from kvartal.periods import last_day
from kvartal.prepare.indicator import Indicator
from kvartal.prepare.recipes import Blend, places_read, recipes, series_read
from kvartal.report.numbers import listed
from kvartal.report.results import Results


@dataclass(frozen=True)
class IndicatorState:
    title: str
    place: str
    last: pd.Period | None
    behind: bool
    sources: str
    notes: str


def indicator_states(results: Results) -> list[IndicatorState]:
    """The indicators that the model observes, each followed by those that it is blended from."""
    names: list[str] = []
    for observed in results.lead.links.observed.values():
        recipe = recipes()[observed.indicator]
        names += [observed.indicator, *(recipe.parts if isinstance(recipe, Blend) else [])]
    states = []
    for name in dict.fromkeys(names):
        recipe, indicator = recipes()[name], results.prepared.indicators.get(name)
        if indicator is None:
            states.append(
                IndicatorState(recipe.title, results.place(recipe.of), None, True, "", "Absent or too short.")
            )
            continue
        last = indicator.complete.index[-1]
        behind = last < results.outlook.origin
        sources = ", ".join(_source(source, results, recipe.of) for source in indicator.sources)
        states.append(IndicatorState(recipe.title, results.place(recipe.of), last, behind, sources, _notes(indicator)))
    return states


def _source(name: str, results: Results, of: str) -> str:
    if name in contracts():
        return f"{name} ({contracts()[name].publisher_in(results.prepared.information.code(of))})"
    return f"{name} to {results.prepared.indicators[name].complete.index[-1]}"


def _notes(indicator: Indicator) -> str:
    quarters, notes = indicator.quarters, []
    if found := indicator.adjustment:
        left = "season remains" if found.seasonality_after_p < 0.01 else "no season left"
        notes.append(f"X-13 {found.method}, {len(found.outliers)} outliers, {left}.")
    if any(name in contracts() and contracts()[name].adjusted for name in indicator.sources):
        notes.append("The publisher's adjustment after that." if found else "Adjusted by the publisher.")
    if indicator.benchmarked_to:
        notes.append(f"Matches annual growth to {indicator.benchmarked_to}; provisional after.")
    if len(bridged := quarters.index[quarters["bridged"]]):
        notes.append(f"A hole in {', '.join(map(str, bridged))}, treated as missing.")
    if len(partial := quarters.index[quarters["observed"].isna() & ~quarters["bridged"]]):
        notes.append(f"Known in part: {', '.join(map(str, partial))}.")
    return " ".join(notes)


def relevant(findings: pd.DataFrame, results: Results) -> pd.Series:
    """Which findings are about series and places that this round reads."""
    return findings["series"].isin(series_read()) & findings["region"].isin({*places_read(), *results.region.members})


def notices(results: Results) -> list[tuple[str, str]]:
    """Trouble for the first screen: a few bold words, and the rest."""
    found = [*_failed_downloads(results), *_held_out(results), *_old_data(results), *_thin_region(results)]
    if results.pseudo_forecast:
        text = f"No vintage as old as {results.day} is stored for some values, so later, revised ones stand in."
        found.append(("Pseudo real time.", text))
    return found


def _failed_downloads(results: Results) -> list[tuple[str, str]]:
    if not (failed := results.failed_downloads):
        return []
    more = f"; and {len(failed) - 4} more, listed under Data" if len(failed) > 4 else ""
    return [("Downloads failed, so this round uses the last good data.", f"{listed(list(failed[:4]))}{more}.")]


def _held_out(results: Results) -> list[tuple[str, str]]:
    held = results.findings.held_out
    if (ours := held[relevant(held, results)]).empty:
        return []
    count = "1 value" if len(ours) == 1 else f"{len(ours):,} values"
    more = " The rest are listed under Data." if len(ours) > 1 else ""
    return [(f"{count} held out of this round.", f"{ours['message'].iloc[0]}.{more}")]


def _old_data(results: Results) -> list[tuple[str, str]]:
    """A variable is old if its next quarter should be out by now, by its main source's contract."""
    old: dict[pd.Period, list[str]] = {}
    for target, outturn in results.outlook.outturns.items():
        recipe = recipes()[target.indicator]
        recipe = recipes()[recipe.remainder] if isinstance(recipe, Blend) and recipe.remainder else recipe
        contract = contracts()[recipe.reads()[0]]
        if (pd.Timestamp(results.day) - last_day(outturn.index[-1] + 1)).days > contract.lag_days + GRACE_DAYS:
            old.setdefault(outturn.index[-1], []).append(results.label(target))
    ends = listed([f"{period} for {', '.join(labels)}" for period, labels in sorted(old.items())])
    text = f"Later quarters should be out by now, and are forecast instead. The last whole quarter is {ends}."
    return [("Old data.", text)] if old else []


def _thin_region(results: Results) -> list[tuple[str, str]]:
    found = []
    if absent := [results.label(target) for target in TARGETS if target not in results.outlook.outturns]:
        found.append(("Not forecast, for want of data:", f"{listed(absent)}."))
    own = [state for state in indicator_states(results) if state.place == results.region.name and state.behind]
    if own and len(absent) < 2:
        ends: dict[str, list[str]] = {}
        for state in own:
            ends.setdefault(f"end in {state.last}" if state.last else "are absent", []).append(state.title.lower())
        text = listed([f"{', '.join(titles)} {end}" for end, titles in ends.items()])
        found.append(("Thin regional data.", f"The model infers what is missing: {text}."))
    if results.region.code != results.lead.links.calibrated_for:
        text = f"The coefficients are those published for {results.place(results.lead.links.calibrated_for)}."
        found.append((f"Not calibrated for {results.region.name}.", text))
    return found
