"""Taking a whole import back. It stays in the warehouse, for the rounds that used it, and no later one sees it."""

from pathlib import Path

from kvartal.errors import KvartalError
from kvartal.warehouse.connection import Warehouse
from kvartal.warehouse.journal import Withdrawal, recording, signed

STANDING_IMPORTS = "imports ANTI JOIN withdrawals ON id = import_id"

_LISTED = 10


def withdraw(warehouse: Warehouse, which: str, reason: str) -> str:
    """`which` is an import's number, or its file's path or name. Gives a line that says what was withdrawn."""
    reason, user = signed(reason)
    imports = warehouse.query(f"SELECT * FROM {STANDING_IMPORTS} ORDER BY id")
    lines = {
        row.id: f"import {row.id}, {row.address}, stored on {row.imported_at:%Y-%m-%d at %H:%M} UTC"
        for row in imports.itertuples()
    }
    ways = [
        imports["id"].astype(str) == which,
        imports["address"].isin([which, str(Path(which).resolve())]),
        imports["address"].map(lambda address: Path(address).name) == which,
    ]
    found: list[int] = next((imports.loc[way, "id"].tolist() for way in ways if way.any()), [])
    if len(found) != 1:
        trouble = "fits several imports" if found else "fits no import that stands. The latest are"
        listed = "".join(f"\n  {lines[number]}" for number in (found or list(lines))[-_LISTED:])
        raise KvartalError(f'"{which}" {trouble}:{listed or " none."}\nGive the number of one.')
    with recording(warehouse) as entry:
        entry.withdrawals.append(Withdrawal(import_id=found[0], reason=reason, withdrawn_by=user))
    return lines[found[0]]
