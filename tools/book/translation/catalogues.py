"""Read and write the gettext catalogues. An entry is found by its English, so it cannot drift."""

import functools
import io
from collections.abc import Iterable
from pathlib import Path

from babel.messages import Catalog
from babel.messages.pofile import PoFileError, read_po, write_po

from tools.book.text import decode

INTERFACE = "interface"  # the catalogue of the tools' own words; every other one is a page's
HEADER = {
    "Language": "zh_CN",
    "MIME-Version": "1.0",
    "Content-Type": "text/plain; charset=utf-8",
    "Content-Transfer-Encoding": "8bit",
}


def path_of(root: Path, language: str, name: str) -> Path:
    return root / "translations" / language / f"{name}.po"


def drill_catalogue(root: Path, language: str, drills: Path) -> Path:
    return path_of(root, language, drills.relative_to(root).with_suffix("").as_posix())


def _read(path: Path) -> Catalog:
    text = decode(path.read_bytes()) if path.exists() else ""
    try:
        return read_po(io.StringIO(text), abort_invalid=True)
    except PoFileError as error:
        raise SystemExit(f"{path} is not a gettext catalogue: {error}") from None


@functools.cache
def translations(path: Path) -> dict[str, str]:
    """The finished entries, by their English."""
    return {str(m.id): str(m.string) for m in _read(path) if m.id and m.string and not m.fuzzy}


def update(path: Path, texts: Iterable[str]) -> None:
    """Give a catalogue an entry for each text. A changed text keeps its old Chinese, as fuzzy."""
    template, catalogue = Catalog(), _read(path)
    for text in texts:
        template.add(text)
    catalogue.update(template)
    for message in catalogue:
        message.flags &= {"fuzzy"}  # Babel takes a formula's braces and % for fields
    body = io.BytesIO()
    write_po(body, catalogue, width=0, omit_header=True, ignore_obsolete=True)
    header = "".join(f'"{key}: {value}\\n"\n' for key, value in HEADER.items())
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(f'msgid ""\nmsgstr ""\n{header}\n'.encode() + body.getvalue()[:-1])
    translations.cache_clear()
