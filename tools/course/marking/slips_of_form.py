"""Mend what a Chinese keyboard or a chat window does to code, as the page's full-width.js does."""

import re
import unicodedata

OTHERS = dict(zip("\u3000\u00a0。、【】《》“”‘’−×÷", "  .,[]<>\"\"''-*/", strict=True))
# Comments and strings come first, so that what they hold is left alone.
TOKEN = re.compile(
    r"""#.*|"{3}[\s\S]*?"{3}|'{3}[\s\S]*?'{3}|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'"""
    rf"""|[“‘](?P<quoted>[^”’"'\n]*)[”’]|(?P<sign>[\uff01-\uff5e{"".join(OTHERS)}])"""
)
# The key for / types 、, which is a comma too. Only on a line such as these is it surely a comma.
LISTS = re.compile(r"^[\w ]+[,，、][\w ,，、]+[=＝]|[=＝] *[\[{【｛]", re.ASCII)
WIDE_INDENT = re.compile(r"(?m)^(?= *\u3000)[ \u3000]+")
FIRST_INDENT = re.compile(r"\A(?:[ \t]*(?:#.*)?\n)*+([ \t]+)")  # of the first line of code


def with_plain_signs(code: str) -> str:
    def plain(token: re.Match[str]) -> str:
        if token["quoted"] is not None:
            return f'"{token["quoted"]}"'
        sign = token["sign"]
        if sign == "、" and not LISTS.search(_line_of(token)):
            return token[0]
        return OTHERS.get(sign, unicodedata.normalize("NFKC", sign)) if sign else token[0]

    return TOKEN.sub(plain, _with_plain_indents(code))


def _line_of(token: re.Match[str]) -> str:
    start = token.string.rfind("\n", 0, token.start()) + 1
    return token.string[start : start + 500].partition("\n")[0]


def _with_plain_indents(code: str) -> str:
    """One, two or four wide spaces may have been typed for one level."""
    counts = [indent.count("\u3000") for indent in WIDE_INDENT.findall(code)]
    step = next(size for size in (4, 2, 1) if all(count % size == 0 for count in counts))
    return WIDE_INDENT.sub(lambda indent: indent[0].replace("\u3000", " " * (4 // step)), code)


def repaired(code: str) -> str:
    code = with_plain_signs(code)
    indent = FIRST_INDENT.match(code)
    return re.sub(rf"(?m)^{indent[1]}", "", code) if indent else code
