"""After any change to the data: run the contracts, export, and tell what is new."""

from datetime import date

from kvartal.alerts.ledger import alert
from kvartal.alerts.topics import tell_findings
from kvartal.home import Home
from kvartal.publishers import sample
from kvartal.quality.screening import Findings, export_observations, screen
from kvartal.warehouse.database import open_warehouse


def today(home: Home) -> date:
    """Time stands still in the sample."""
    return sample.DAY if home.simulated else date.today()


def review(home: Home) -> Findings:
    with open_warehouse(home.data) as warehouse:
        findings = screen(warehouse, today(home))
        export_observations(warehouse, home.results)
    if not home.simulated:
        alert(home.root, lambda ledger: tell_findings(ledger, findings.held_out, findings.warnings))
    return findings
