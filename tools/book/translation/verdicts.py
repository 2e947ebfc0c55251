"""Put the verdicts that a notebook has stored into Chinese, by recognising their sentences."""

import re
from typing import get_args

from rvsampling.check.verdicts.messages import ENGLISH
from rvsampling.check.verdicts.verdict import Sentence, Status, Verdict, say
from tools.book.notebooks import Cell

STATUSES = {Verdict(status, "").label: status for status in get_args(Status)}
VERDICT = re.compile(rf"^({'|'.join(map(re.escape, STATUSES))}) (.*)$", re.MULTILINE)
# The longest first, and a field never runs past the end of a sentence.
PATTERNS = {
    code: re.compile(
        re.sub(r"\\\{(\w+)\\\}", r"(?P<\1>(?:(?![.?] [A-Z]).)+?)", re.escape(text)) + "(?: |$)"
    )
    for code, text in sorted(ENGLISH.items(), key=lambda entry: -len(entry[1]))
    if code != "hint"
}


def translate_verdicts(cell: Cell, hints: dict[str, str]) -> None:
    def chinese(found: re.Match[str]) -> Verdict:
        return Verdict.of(STATUSES[found[1]], *_sentences(found[2], hints), language="zh")

    def as_text(found: re.Match[str]) -> str:
        verdict = chinese(found)
        return verdict.label + verdict.message

    for output in cell.outputs:
        if output.output_type == "stream":
            output.text = VERDICT.sub(as_text, output.text)
        elif found := VERDICT.fullmatch(output.get("data", {}).get("text/plain", "")):
            output.data.update(
                {"text/plain": as_text(found), "text/html": chinese(found)._repr_html_()}
            )


def _sentences(message: str, hints: dict[str, str]) -> list[Sentence]:
    for hint, translated in hints.items():
        if f"{message} ".startswith(f"{hint} "):
            return [say("hint", text=translated), *_sentences(message[len(hint) + 1 :], hints)]
    for code, pattern in PATTERNS.items():
        if found := pattern.match(message):
            return [say(code, **found.groupdict()), *_sentences(message[found.end() :], hints)]
    return [say("hint", text=message)] if message else []
