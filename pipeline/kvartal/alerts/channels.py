"""Sending a message through apprise. The addresses are secrets: they come from the environment and are never shown."""

import hashlib
import logging
import os
import re
import threading
from dataclasses import dataclass, field

VARIABLE = "KVARTAL_ALERT_URLS"
PATIENCE_SECONDS = 15.0


@dataclass(frozen=True)
class Channel:
    number: int
    url: str = field(repr=False)

    def __str__(self) -> str:
        scheme = re.match(r"([a-z0-9]{1,20})://", self.url)
        return f"channel {self.number} of {VARIABLE}" + (f" ({scheme[1]})" if scheme else "")

    @property
    def key(self) -> str:
        """Tells one channel from the others, and is far too short to test a guessed password against."""
        return f"{self.number}-{hashlib.sha256(self.url.encode()).hexdigest()[:2]}"

    def send(self, title: str, body: str) -> bool:
        """Whether it was delivered in time. Never raises."""
        delivered = threading.Event()

        def attempt() -> None:
            try:
                import apprise

                # Its log quotes addresses and servers' replies.
                logging.getLogger("apprise").disabled = True
                sender = apprise.Apprise(asset=apprise.AppriseAsset(app_id="kvartal", app_desc="kvartal"))
                if sender.add(self.url) and sender.notify(body, title, body_format=apprise.NotifyFormat.TEXT):
                    delivered.set()
            except Exception:
                return

        thread = threading.Thread(target=attempt, daemon=True)
        thread.start()
        thread.join(PATIENCE_SECONDS)
        return delivered.is_set()


def channels() -> list[Channel]:
    return [Channel(number, url) for number, url in enumerate(os.environ.get(VARIABLE, "").split(), 1)]
