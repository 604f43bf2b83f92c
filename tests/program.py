"""Runs the `kvartal` program in a process of its own, as a user does."""

import multiprocessing
import os
import re
import resource
import signal
import subprocess
import sys
import tempfile
import time
from pathlib import Path

BIN = Path(sys.executable).parent

# Imports take most of a short command's time, so they are done once and each command is forked from there.
_FORKS = multiprocessing.get_context("forkserver")
_FORKS.set_forkserver_preload(["kvartal.cli.main", "kvartal_assets.launch", "great_expectations"])


class Running:
    """`kill_at` is a pattern: SIGKILL comes just before a file is moved to such a path, or with `after`, just after."""

    def __init__(self, *arguments, cwd=None, env=(), kill_at=None, after=False, largest_file=None):
        self.arguments, self._folder = list(map(str, arguments)), tempfile.TemporaryDirectory()
        self._streams = [Path(self._folder.name) / name for name in ("stdout", "stderr")]
        setting = (cwd or Path.cwd(), os.environ | dict(env), kill_at, after, largest_file)
        self.process = _FORKS.Process(target=_main, args=(self.arguments, self._streams, *setting))
        self.process.start()

    @property
    def stderr(self):
        return self._streams[1].read_text() if self._streams[1].exists() else ""

    def wait(self, status=0):
        self.process.join(540)
        self.process.kill()
        done = subprocess.CompletedProcess(
            self.arguments, self.process.exitcode, self._streams[0].read_text(), self.stderr
        )
        self._folder.cleanup()
        return _checked(done, status)


def kvartal(*arguments, status=0, **options):
    return Running(*arguments, **options).wait(status)


def installed(*arguments, status=0, program=BIN / "kvartal", **options):
    """The real executable, from a cold start."""
    done = subprocess.run([program, *map(str, arguments)], capture_output=True, text=True, timeout=540, **options)
    return _checked(done, status)


def until(ask, seconds):
    deadline = time.monotonic() + seconds
    while not (answer := ask()):
        assert time.monotonic() < deadline
        time.sleep(0.2)
    return answer


def _checked(done, status):
    assert status is None or done.returncode == status, done.stdout + done.stderr
    assert "Traceback" not in done.stderr or "--debug" in done.args, done.stderr
    assert "Warning: " not in re.sub(r"(?m)^Warning: ", "", done.stderr), done.stderr
    return done


def _main(arguments, streams, cwd, env, kill_at, after, largest_file):
    from kvartal.cli.main import main

    for number, path in enumerate(streams, 1):
        os.dup2(os.open(path, os.O_WRONLY | os.O_CREAT), number)
    os.chdir(cwd)
    os.environ.clear()
    os.environ.update(env)
    if largest_file:
        resource.setrlimit(resource.RLIMIT_FSIZE, (largest_file, largest_file))
    if kill_at:
        os.replace, os.rename = (_killing(move, kill_at, after) for move in (os.replace, os.rename))
    sys.argv = ["kvartal", *arguments]
    main()


def _killing(move, pattern, after):
    def moved(source, target):
        hit = re.search(pattern, str(target))
        if after or not hit:
            move(source, target)
        if hit:
            os.kill(os.getpid(), signal.SIGKILL)

    return moved
