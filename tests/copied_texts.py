"""A copied text of answers, and what may happen to one on its way."""

# Version 1, which must open in every later release. Student 0024001 answers 1.2.1 and 1.2.4.
VERSION_1 = """RVSAMPLING ANSWERS 1 BEGIN
PCOKWVSKZMX4UTJMKGZFEKRKFNHMYLOIZHGEXV2NZQVS4TZNFJLNEUJKANJJT6LZ
JJLIMOSKYUS2KKNJPEQKKBQGIYTAMBUGIB4ZQSVLNISUGPJDHVBRAAZCAZKFNEC2
SSMZ7ITAVNQKFIFAVTYHJ5TMUVNB3MBSCMKGKT3HF54LEY4XQJFILAUNQKQ4VY4G
E2QLSBKF7HC2SSSWEVC2LKNVWW2QBRWMG52Q
RVSAMPLING END"""

THROUGH_A_CHAT = {
    "unchanged": lambda text: text,
    "on one line": lambda text: text.replace("\n", ""),
    "quoted": lambda text: "老师好，这是作业：\r\n> " + text.replace("\n", "\r\n> ") + "\r\n谢谢",
    "in small letters": str.lower,
    "with invisible spaces": lambda text: text.replace(" ", "\xa0").replace("\n", "\u200b\n\n"),
    "in wide letters": lambda text: "".join(chr(ord(c) + 0xFEE0) if c > " " else c for c in text),
}
CUT = {
    "at the end": lambda text: text[:-40],
    "at the start": lambda text: text[40:],
    "in the middle": lambda text: text[:60] + text[92:],
    "in its checksum": lambda text: text[:-18] + text[-15:],
    "one letter changed": lambda text: text[:70] + "AB"[text[70] == "A"] + text[71:],
}
