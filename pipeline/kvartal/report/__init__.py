"""The round as one HTML page that opens offline."""
