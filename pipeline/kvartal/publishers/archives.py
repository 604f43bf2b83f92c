"""Zip archives, read in memory: no member is ever written to disk, so its name cannot lead anywhere."""

import io
import zipfile
import zlib
from collections.abc import Iterator
from dataclasses import dataclass

from kvartal.errors import KvartalError

MAX_UNPACKED = 2_000_000_000
MAX_MEMBER = 300_000_000
MAX_MEMBERS = 5_000
MAX_DEPTH = 4

_UTF8_NAME = 0x800
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, OSError, ValueError)


@dataclass
class Allowance:
    """What one file may still unpack to, over all the archives and workbooks inside it."""

    size: int = MAX_UNPACKED
    members: int = MAX_MEMBERS


def open_zip(content: bytes, name: str) -> zipfile.ZipFile:
    try:
        return zipfile.ZipFile(io.BytesIO(content))
    except _DAMAGE as error:
        raise KvartalError(f"{name} is cut off or damaged ({error}). Download it again.") from error


def check_size(archive: zipfile.ZipFile, name: str, allowance: Allowance) -> None:
    """Judged by the declared sizes, before anything is unpacked. zipfile never reads past them."""
    sizes = [member.file_size for member in archive.infolist()]
    allowance.size -= sum(sizes)
    if allowance.size < 0 or max(sizes, default=0) > MAX_MEMBER:
        raise KvartalError(
            f"{name} unpacks to more than the limit of {MAX_UNPACKED // 10**6:,} MB in all, or "
            f"{MAX_MEMBER // 10**6} MB for one member. Unpack it yourself and import the files that you need."
        )


def read_member(archive: zipfile.ZipFile, member: zipfile.ZipInfo, name: str) -> bytes:
    if member.flag_bits & 1:
        raise KvartalError(f"{name} is encrypted. Unpack it yourself and import the folder.")
    try:
        with archive.open(member) as file:
            return file.read(member.file_size + 1)
    except _DAMAGE as error:
        raise KvartalError(f"{name} is cut off or damaged ({error}). Download it again.") from error


def members(archive: zipfile.ZipFile, name: str, allowance: Allowance, depth: int) -> Iterator[tuple[str, bytes]]:
    """Each file's name and content. Names that are not marked as UTF-8 are in CP866, as Russian Windows writes them."""
    allowance.members -= len(archive.infolist())
    if depth > MAX_DEPTH or allowance.members < 0:
        raise KvartalError(
            f"{name} passes the limit of {MAX_DEPTH} archives inside one another, or of {MAX_MEMBERS:,} members. "
            "Unpack it yourself and import the files that you need."
        )
    check_size(archive, name, allowance)
    for member in archive.infolist():
        own = member.filename if member.flag_bits & _UTF8_NAME else member.filename.encode("cp437").decode("cp866")
        if not member.is_dir() and not own.startswith("__MACOSX/"):
            yield f"{name}/{own}", read_member(archive, member, f"{name}/{own}")
