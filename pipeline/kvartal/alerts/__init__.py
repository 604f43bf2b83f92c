"""Telling people: each fault once, its end once, and every finished round."""
