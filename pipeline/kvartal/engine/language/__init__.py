"""From the text of a .mod file to a checked `Model`."""
