"""Contracts as Great Expectations suites, and what they find."""
