"""Read and write text that people have saved or typed."""

import re

import chardet
import charset_normalizer


def decode(content: bytes) -> str:
    """A file in UTF-8, or as an editor on a Chinese Windows may have saved it."""
    allowed = ["utf-8", "utf-8-sig", "utf-16", "gb18030"]
    found = chardet.detect(
        content, max_bytes=len(content) + 1, include_encodings=allowed, no_match_encoding="utf-8"
    )
    return re.sub(r"\r\n?", "\n", content.decode(found["encoding"] or "utf-8", "replace"))


def decode_names(content: bytes) -> str:
    """Text that is mostly names. A name in GBK can be valid UTF-8 too, which misleads `decode`.

    This library weighs the two readings instead. Formulas mislead it, so it is not used for code.
    """
    allowed = ["utf_8", "utf_16", "gb18030"]
    return str(charset_normalizer.from_bytes(content, cp_isolation=allowed, threshold=1).best())


def as_markdown(text: str) -> str:
    """Markdown that shows exactly this text."""
    return re.sub(r"([\\`*_\[\]<>$&#|~])", r"\\\1", " ".join(text.split()))


def without_links(markdown: str) -> str:
    """For a text that is shown away from its page, where a relative link leads nowhere."""
    return re.sub(r"\[([^\[\]]+)\]\((?!https?:)[^)\s]+\)", r"\1", markdown)
