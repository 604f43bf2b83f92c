"""Seeded damage to whole files: the outcome is finite numbers or a message that names the file, and nothing else."""

import os
import random
import re
import shutil

import numpy as np
import pytest

from engine.make_fixtures import FIXTURES
from kvartal.engine import load, run
from kvartal.errors import KvartalError

SEEDS = int(os.environ.get("KVARTAL_FUZZ_SEEDS", "60"))
INTRUDERS = ["", "0", "-1", "1e999", "1e-300", "999999", "\0", "\n", "é", "end", "for", "if", "@{", "/*", "..."]
INTRUDERS += list("()[]{}'\";,:=#$%^")


def damaged(text, chance):
    words = re.findall(r"\w+|\s+|.", text)
    for _ in range(chance.choice([1, 1, 2])):
        start = chance.randrange(len(words))
        end = start + chance.choice([0, 1, 1, 1, 5])
        other = chance.randrange(len(words))
        words[start:end] = chance.choice([[chance.choice(INTRUDERS)], words[other : other + chance.choice([1, 1, 6])]])
    return "".join(words)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    ("model", "victim"),
    [
        *((f"{stem}.mod",) * 2 for stem in ("language", "trends", "growth", "cycle", "transition", "reading")),
        ("growth.mod", "growth_calibration.inc"),
        ("calibrated.mod", "calibrated_steadystate.m"),
        ("reading.mod", "reading_data.csv"),
    ],
)
def test_a_damaged_file_gives_finite_numbers_or_a_message(tmp_path, model, victim):
    folder = shutil.copytree(FIXTURES, tmp_path / "copy")
    text, messages = (folder / victim).read_text(), []
    for seed in range(SEEDS):
        (folder / victim).write_text(damaged(text, random.Random(seed)))
        try:
            tables = run(load(folder / model)).tables
        except KvartalError as error:
            messages.append(str(error))
        else:
            assert all(np.isfinite(tables[stem]["value"]).all() for stem in ("irf", "path") if stem in tables), seed
    assert 0 < len(messages) < SEEDS
    assert [message for message in messages if not message.startswith(str(folder))] == []
