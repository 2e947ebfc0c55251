"""Mend what a Chinese keyboard or a chat window does to code, as the page's full-width.js does."""

import re
import unicodedata

OTHERS = dict(zip("\u3000\u00a0。、【】《》“”‘’−", "  .,[]<>\"\"''-", strict=True))
# Comments and strings come first, so that what they hold is left alone.
TOKEN = re.compile(
    r"""#.*|"{3}[\s\S]*?"{3}|'{3}[\s\S]*?'{3}|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'"""
    rf"""|[“‘](?P<quoted>[^”’"'\n]*)[”’]|(?P<sign>[\uff01-\uff5e{"".join(OTHERS)}])"""
)
FIRST_INDENT = re.compile(r"\A(?:[ \t]*(?:#.*)?\n)*+([ \t]+)")  # of the first line of code


def with_plain_signs(code: str) -> str:
    def plain(token: re.Match[str]) -> str:
        if token["quoted"] is not None:
            return f'"{token["quoted"]}"'
        sign = token["sign"]
        return OTHERS.get(sign, unicodedata.normalize("NFKC", sign)) if sign else token[0]

    return TOKEN.sub(plain, code)


def repaired(code: str) -> str:
    code = with_plain_signs(code)
    indent = FIRST_INDENT.match(code)
    return re.sub(rf"(?m)^{indent[1]}", "", code) if indent else code
