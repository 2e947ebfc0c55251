"""Which file belongs to which student."""

import io
import zipfile

import pytest

from tests.books import BOOK
from tests.course.submissions import notebook
from tools.book.translation.words import Words
from tools.course.marking import files
from tools.course.marking.students import read_student


class WindowsEntry(zipfile.ZipInfo):
    def _encodeFilenameFlags(self):
        return self.filename.encode("gbk"), self.flag_bits


def zipped(contents, entry=zipfile.ZipInfo):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, content in contents.items():
            archive.writestr(entry(name), content)
    return buffer.getvalue()


@pytest.mark.parametrize(
    ("paths", "students"),
    [
        ("张三.ipynb|郑伟.ipynb|李四 (1).ipynb", {"张三": 1, "郑伟": 1, "李四 (1)": 1}),
        ("第三周/张三.ipynb|第三周/张三 - 副本.ipynb|第三周/b.py", {"张三": 2, "b": 1}),
        ("a/week3.ipynb|a/photo.jpg|b/work/week3.ipynb|c/", {"a": 2, "b": 1, "c": 0}),
        ("week/a/week3.ipynb|week/b/week3.ipynb|__MACOSX/week/a/._x", {"a": 1, "b": 1}),
        ("a/week3.ipynb|a/.ipynb_checkpoints/week3-checkpoint.ipynb", {"a": 1}),
        ("one/a.ipynb|one/b.ipynb|one/c.ipynb|one/d.ipynb|e.ipynb", dict.fromkeys("abcde", 1)),
        ("../../a.ipynb|/b.ipynb", {"a": 1, "b": 1}),
    ],
)
@pytest.mark.parametrize("entry", [zipfile.ZipInfo, WindowsEntry])
def test_students_are_found(tmp_path, paths, students, entry):
    (tmp_path / "class.zip").write_bytes(zipped(dict.fromkeys(paths.split("|"), b""), entry))
    with files.class_files(tmp_path / "class.zip", []) as found:
        assert {name: len(own) for name, own in found.items()} == students
    assert [path.name for path in tmp_path.iterdir()] == ["class.zip"]


def student(folder):
    with files.class_files(folder, []) as found:
        (one,) = found.items()
        return read_student(*one, [BOOK.exercises["1.2.1"]], Words("en"))


def test_a_students_own_zip_is_opened(tmp_path):
    (tmp_path / "张三.zip").write_bytes(zipped({"作业/week3.ipynb": notebook()}, WindowsEntry))
    assert student(tmp_path).attempts["1.2.1"][0].codes[0].endswith("period = 4")


def test_the_limits_on_size(tmp_path, monkeypatch):
    (tmp_path / "a.ipynb").write_bytes(notebook())
    monkeypatch.setattr(files, "MAX_FILE", 100)
    assert "a.ipynb is over" in student(tmp_path).review[0]
    (tmp_path / "class.zip").write_bytes(zipped({"a.py": b"", "b.py": b""}))
    monkeypatch.setattr(files, "MAX_ENTRIES", 1)
    with pytest.raises(ValueError, match="a zip may hold 1 files and 2,000 MB"):
        student(tmp_path / "class.zip")
