"""Dagster definitions: assets, checks and jobs. The work itself is in `kvartal`."""
