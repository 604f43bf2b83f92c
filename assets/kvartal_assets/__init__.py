"""Dagster definitions: assets, checks, jobs, schedules and sensors. The work itself is in `kvartal`."""
