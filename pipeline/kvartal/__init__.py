"""A reproducible quarterly forecast round for Russia and its regions.

The Python API is what this module exports. Everything else is internal.
"""

from kvartal.errors import KvartalError

__all__ = ["KvartalError"]
