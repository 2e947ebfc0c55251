"""Read the text that the site's "Copy as text" gives. docs/publishing.md describes it."""

import base64
import re
import unicodedata
import zlib

from bs4 import BeautifulSoup

VERSION = "1"
MAX_BYTES = 5 * 10**6
GAP = r"[^A-Z\d]*"  # whatever a chat window or a platform has put between two words
OPENING = re.compile(rf"RVSAMPLING{GAP}ANSWERS{GAP}(\d+){GAP}BEGIN", re.IGNORECASE)
CLOSING = re.compile(rf"RVSAMPLING{GAP}END", re.IGNORECASE)


class Cut(Exception):
    """The text has lost its beginning, its end, or something between."""


def plain(text: str, is_html: bool) -> str:
    return BeautifulSoup(text, "html.parser").get_text("\n") if is_html else text


def is_in(text: str) -> bool:
    text = unicodedata.normalize("NFKC", text)
    return bool(OPENING.search(text) or CLOSING.search(text))


def unpacked(text: str) -> tuple[list[str], str]:
    """The JSON of each copied text in this one, and what the student wrote around them."""
    remarks, *parts = OPENING.split(unicodedata.normalize("NFKC", text))
    found = []
    for version, part in zip(parts[::2], parts[1::2], strict=True):
        body, *after = CLOSING.split(part)
        if version != VERSION or len(after) != 1:
            raise Cut
        found.append(_inflated(re.sub(r"[^A-Z\d]", "", body.upper())))
        remarks += after[0]
    if CLOSING.search(remarks):
        raise Cut
    return found, remarks.strip()


def _inflated(letters: str) -> str:
    stream = zlib.decompressobj()
    try:
        packed = base64.b32decode(letters + "=" * (-len(letters) % 8))
        text = stream.decompress(packed, MAX_BYTES).decode()
    except (ValueError, zlib.error):
        raise Cut from None
    if not stream.eof:
        raise Cut
    return text
