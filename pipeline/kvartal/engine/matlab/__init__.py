"""The Matlab found in model and data files: read as text, and never handed to an interpreter."""
