"""Bank of Russia."""

from kvartal.publishers.routes import Publisher

PUBLISHER = Publisher("cbr", "Bank of Russia", "https://www.cbr.ru", (), ())
