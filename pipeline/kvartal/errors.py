"""The one exception that is meant for users."""


class KvartalError(Exception):
    """A failure whose message says what went wrong, where, and what to do. Shown without a traceback."""
