import http.client
import mimetypes
from urllib.parse import urlsplit

import pytest

from tools import serve as command
from tools.server import serve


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


def test_a_port_in_use_is_explained(tmp_path, monkeypatch):
    (tmp_path / "index.html").write_text("")
    monkeypatch.setattr(command, "build", lambda *_, **__: tmp_path)
    with serve(tmp_path) as url:
        monkeypatch.setattr("sys.argv", ["serve", "--port", str(urlsplit(url).port)])
        with pytest.raises(SystemExit, match="cannot be used.*--port 8001"):
            command.main()
