"""A made-up class of six, and what it hands in."""

import io

import numpy as np
from PIL import Image

from tests.course.submissions import exported, zipped

ROSTER = """\
学号,姓名,班级
0024001,学生甲,统计一班
0024002,学生乙,统计一班
0024003,学生丙,统计一班
0024004,=学生丁,金融/二班
0024005,学生戊,金融/二班
0024006,学生己,金融/二班
"""
SETTINGS = """\
language: zh
roster: roster.csv
skip: [course]
homework:
  - {name: week1, exercises: [1.2.1, 2.2.1, 1.2.4], points: [2, 3, 5]}
  - {name: week2, exercises: [1.2.1], points: 4}
"""
RIGHT = "def laplace_quantile(u):\n    return np.where(u < 0.5, np.log(2 * u), -np.log(2 - 2 * u))"
WRONG = """\
def laplace_quantile(u):
    shifted = np.abs(u - 0.5) * 1.75
    return np.sign(u - 0.5) * np.sqrt(-np.log(1 - shifted))"""
COMMENT = "period = 4  # 我在草稿纸上数了三遍，应该没错吧"
PROOF = "<script>document.title = 'x'</script>对素数 $p$ 取余即可。"


def photograph(seed, size=(1200, 900)):
    """Noise, which stays large."""
    pixels = np.random.default_rng(seed).integers(0, 256, (*size, 3), dtype=np.uint8)
    Image.fromarray(pixels).save(content := io.BytesIO(), "JPEG")
    return content.getvalue()


def first_week():
    """As 学习通 packs it. The last student hands in nothing."""
    own = {
        "0024001-学生甲": {"a.json": exported({"1.2.1": COMMENT, "2.2.1": RIGHT}), "1.2.4.jpg": photograph(1)},
        "0024002-学生乙": {"a.json": exported({"1.2.1": COMMENT, "2.2.1": WRONG}), "b.json": exported({"1.2.4": PROOF}, prose=True)},
        "0024003-学生丙": {"a.json": exported({"1.2.1": "period = 10", "2.2.1": WRONG.replace("shifted", "s_value")})},
        "0024004": {"a.json": exported({"1.2.1": "period = 4", "2.2.1": RIGHT}), "1.2.4.jpg": photograph(2)},
        "0024005": {"a.json": exported({"1.2.1": "period = 4", "2.2.1": RIGHT}), "b.jpg": photograph(2)},
    }  # fmt: skip
    return {f"作业/{name}.zip": zipped(files) for name, files in own.items()}
