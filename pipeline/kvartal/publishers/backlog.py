"""Working through a publisher's files, one a month, so that one bad old file does not bar all the later ones."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence

import pandas as pd

from kvartal.errors import KvartalError
from kvartal.publishers.faults import Cause, Fault
from kvartal.publishers.recognition import layout_of
from kvartal.publishers.routes import Download, Layout
from kvartal.publishers.source import Source


def oldest_first(
    links: Mapping[pd.Period, str], get: Callable[[str], Source], layouts: Sequence[Layout]
) -> Iterator[Download]:
    """Files that are gone or cannot be read are named in one fault at the end.

    Any other fault may pass, so it stops the work, and the next fetch takes it up at the same month.
    """
    faults: dict[pd.Period, Fault] = {}
    for month, link in sorted(links.items()):
        try:
            source = get(link)
            _check(source, month, layouts)
        except Fault as fault:
            if fault.cause not in (Cause.MOVED, Cause.LAYOUT, Cause.STALE_FILE):
                if faults:
                    raise _left_out(fault, faults) from fault
                raise
            faults[month] = fault
        else:
            yield Download(source, month)
    if faults:
        raise _left_out(faults[max(faults)], faults)


def _check(source: Source, month: pd.Period, layouts: Sequence[Layout]) -> None:
    values: dict[tuple[str, str, str], float] = {}
    try:
        # A copy, since reading an archive uses up its allowance.
        for member in Source(source.name, source.content).unpacked():
            layout = layout_of(member, layouts)
            for series, region, period, value in layout.parse(member) if layout else ():
                if not math.isclose(values.setdefault((series, region, period), value), value, rel_tol=1e-11):
                    raise KvartalError(f"{member.name} gives {series}, {region}, {period} a second, different value.")
    except KvartalError as error:
        raise Fault(Cause.LAYOUT, str(error)) from error
    if not (periods := {period for _, _, period in values}):
        raise Fault(Cause.LAYOUT, f"{source.name} holds nothing that we know how to read.")
    if str(month) not in periods:
        raise Fault(Cause.STALE_FILE, f"{source.name} is listed for {month}, but is about {max(periods)}.")


def _left_out(fault: Fault, months: Mapping[pd.Period, Fault]) -> Fault:
    detail = str(fault).removeprefix(f"{fault.cause}: ")
    return Fault(fault.cause, f"{detail} Left out, to be imported by hand: {', '.join(map(str, months))}.")
