"""Runs the installed `kvartal` program, as a user does."""

import subprocess
import sys
from pathlib import Path

BIN = Path(sys.executable).parent


def kvartal(*arguments, status=0, **options):
    done = subprocess.run(
        [BIN / "kvartal", *map(str, arguments)], capture_output=True, text=True, timeout=540, **options
    )
    assert done.returncode == status, done.stdout + done.stderr
    assert "Traceback" not in done.stderr or "--debug" in arguments
    return done
