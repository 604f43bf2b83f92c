"""Ministry of Economic Development."""

from kvartal.publishers.routes import Publisher

PUBLISHER = Publisher("economy", "Ministry of Economic Development", "https://economy.gov.ru", (), ())
