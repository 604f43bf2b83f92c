"""Federal Treasury."""

from kvartal.publishers.routes import Publisher

PUBLISHER = Publisher("treasury", "Federal Treasury", "https://roskazna.gov.ru", (), ())
