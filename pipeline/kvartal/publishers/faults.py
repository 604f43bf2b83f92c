"""The ways in which fetching fails. Each message begins with which it was."""

from enum import StrEnum

from kvartal.errors import KvartalError


class Cause(StrEnum):
    UNREACHABLE = "unreachable"
    TIMEOUT = "timed out"
    CERTIFICATE = "certificate not trusted"
    REFUSED = "refused"
    RATE_LIMITED = "too many requests"
    UNAVAILABLE = "service unavailable"
    CHALLENGE = "challenge page"
    EMPTY = "empty reply"
    REDIRECT_LOOP = "redirect loop"
    CUT_OFF = "cut-off download"
    TOO_LARGE = "too large"
    MOVED = "moved link"
    STALE_FILE = "stale file"
    OLDER_EDITION = "older edition"
    STOPPED = "series stopped"
    LAYOUT = "changed layout"


class Fault(KvartalError):
    def __init__(self, cause: Cause, detail: str) -> None:
        super().__init__(f"{cause}: {detail}")
        self.cause = cause


class NoContract(KvartalError):
    """A sound file that is about no series of ours."""
