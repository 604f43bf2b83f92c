"""A round from end to end, as plain functions: take data in, read it as of a day, write the results."""
