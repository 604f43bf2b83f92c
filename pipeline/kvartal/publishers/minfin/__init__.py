"""Ministry of Finance."""

from kvartal.publishers.routes import Publisher

PUBLISHER = Publisher("minfin", "Ministry of Finance", "https://minfin.gov.ru", (), ())
