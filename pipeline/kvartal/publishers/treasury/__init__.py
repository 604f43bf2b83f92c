"""Federal Treasury: each region's budget, and the consolidated budget of Russia."""

from kvartal.publishers.routes import Publisher
from kvartal.publishers.treasury.download import ROUTES
from kvartal.publishers.treasury.reports import NATIONAL, REGIONAL

PUBLISHER = Publisher(
    "treasury",
    "Federal Treasury",
    "https://roskazna.gov.ru",
    (REGIONAL, NATIONAL),
    ROUTES,
    pause_seconds=2.0,
    state_ca=True,
)
