"""Read and write text that people have saved or typed."""

import codecs
import re


def decode(content: bytes) -> str:
    """UTF-8, or what an editor on a Chinese Windows may have saved. A cut character is dropped."""
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        text = content.decode("utf-16", "replace")
    else:
        try:
            text = codecs.getincrementaldecoder("utf-8-sig")().decode(content)
        except UnicodeDecodeError:
            text = content.decode("gb18030", "replace")
    return re.sub(r"\r\n?", "\n", text)


def as_markdown(text: str) -> str:
    """Markdown that shows exactly this text."""
    return re.sub(r"([\\`*_\[\]<>$&#|~])", r"\\\1", " ".join(text.split()))
