import http.client
import mimetypes
from urllib.parse import urlsplit

import pytest

from tools import jobs
from tools.book.book import Book
from tools.site.server import serve


@pytest.mark.parametrize(
    ("name", "media_type"),
    [("a.js", "text/javascript"), ("a.mjs", "text/javascript"), ("a.wasm", "application/wasm")],
)
def test_media_types_do_not_come_from_the_system(tmp_path, monkeypatch, name, media_type):
    for guess in "guess_type", "guess_file_type":
        monkeypatch.setattr(mimetypes, guess, lambda *_: ("text/plain", None), raising=False)
    (tmp_path / name).write_text("")
    with serve(tmp_path) as url:
        connection = http.client.HTTPConnection(urlsplit(url).netloc)
        connection.request("GET", f"/{name}")
        assert connection.getresponse().getheader("Content-Type") == media_type
        connection.close()


def test_a_port_in_use_is_explained(small_site):
    book = Book(small_site.parents[1])
    with serve(small_site) as url, pytest.raises(ValueError, match="cannot be used.*--port 8001"):
        jobs.serve(book, urlsplit(url).port, no_build=True)
