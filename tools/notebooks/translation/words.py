"""The words that the tools and the site's scripts say themselves."""

import ast
import json
import re
from collections.abc import Iterator
from dataclasses import dataclass

from tools.notebooks.pages import ROOT
from tools.notebooks.translation.catalogues import INTERFACE, translations

SAID_BY_A_SCRIPT = re.compile(r'\bsay\(\s*("(?:[^"\\]|\\.)*")')


@dataclass(frozen=True)
class Words:
    """Call it with a literal English text, which is how the text gets into the catalogue."""

    language: str

    def __call__(self, text: str, /, **fields: object) -> str:
        known = translations(INTERFACE) if self.language != "en" else {}
        return known.get(text, text).format_map(fields)


def script_texts() -> Iterator[str]:
    for path in sorted((ROOT / "tools").rglob("*.js")):
        yield from map(json.loads, SAID_BY_A_SCRIPT.findall(path.read_text(encoding="utf-8")))


def tool_texts() -> Iterator[str]:
    for path in sorted((ROOT / "tools").rglob("*.py")):
        for node in ast.walk(ast.parse(path.read_bytes())):
            match node:
                case ast.Call(
                    func=ast.Name(id="words") | ast.Attribute(attr="words"),
                    args=[ast.Constant(value=str(text))],
                ):
                    yield text
