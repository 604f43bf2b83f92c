"""Ministry of Economic Development: the price of Urals."""

from kvartal.publishers.economy.download import ROUTES
from kvartal.publishers.economy.urals import LAYOUT
from kvartal.publishers.routes import Publisher

PUBLISHER = Publisher("economy", "Ministry of Economic Development", "https://www.economy.gov.ru", (LAYOUT,), ROUTES)
