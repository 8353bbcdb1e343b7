import hashlib
import http.server
import socket
import threading

import pytest

from tests.helpers import small_forecast, write_config, yearclass
from yearclass.errors import InputError
from yearclass.io.retrieve import retrieve

BODY = b"year,x\n1990,1\n"
SHA = hashlib.sha256(BODY).hexdigest()


@pytest.fixture(autouse=True)
def no_mirror(monkeypatch):
    monkeypatch.delenv("YEARCLASS_MIRROR", raising=False)
    monkeypatch.setenv("no_proxy", "127.0.0.1")


@pytest.fixture
def server():
    class Handler(http.server.BaseHTTPRequestHandler):
        def do_GET(self):
            self.send_response(self.server.statuses.pop(0) if self.server.statuses else 200)
            self.send_header("Content-Length", str(self.server.length))
            if self.server.retry_after:
                self.send_header("Retry-After", self.server.retry_after)
            self.end_headers()
            self.wfile.write(BODY)

    with http.server.HTTPServer(("127.0.0.1", 0), Handler) as httpd:
        httpd.statuses, httpd.url = [], f"http://127.0.0.1:{httpd.server_port}/a/b%20c.csv"
        httpd.length, httpd.retry_after = len(BODY), ""
        threading.Thread(target=httpd.serve_forever, daemon=True).start()
        yield httpd
        httpd.shutdown()


@pytest.mark.parametrize("failures", [0, 1])
def test_download_and_retry(server, tmp_path, failures):
    server.statuses = [503] * failures
    retrieve(server.url, SHA, tmp_path / "file")
    assert (tmp_path / "file").read_bytes() == BODY
    assert not server.statuses


def test_a_busy_server_is_waited_for_or_left_until_later(server, tmp_path, monkeypatch):
    waits = []
    monkeypatch.setattr("urllib3.util.retry.time.sleep", waits.append)
    server.statuses, server.retry_after = [429], "7"
    retrieve(server.url, SHA, tmp_path / "file")
    assert waits == [7]
    server.statuses, server.retry_after = [429] * 3, "Fri, 31 Dec 2999 23:59:59 GMT"
    with pytest.raises(InputError, match="Try again later"):
        retrieve(server.url, SHA, tmp_path / "other")
    assert waits == [7, 60, 60]


def test_a_wrong_checksum_leaves_no_file(server, tmp_path):
    with pytest.raises(InputError, match=f"checksum is {SHA}"):
        retrieve(server.url, "0" * 64, tmp_path / "file")
    assert not list(tmp_path.iterdir())


def test_the_mirror_replaces_the_server(server, tmp_path, monkeypatch):
    server.statuses = [500]
    monkeypatch.setenv("YEARCLASS_MIRROR", f"{tmp_path / 'absent'}:{tmp_path}")
    with pytest.raises(InputError, match="not in the mirror"):
        retrieve(server.url, SHA, tmp_path / "file")
    (tmp_path / "a").mkdir()
    (tmp_path / "a/b c.csv").write_bytes(BODY)
    retrieve(server.url, SHA, tmp_path / "file")
    assert (tmp_path / "file").read_bytes() == BODY
    assert server.statuses == [500]


def test_offline_gives_one_message(tmp_path):
    with socket.socket() as silent:  # bound but not listening, so it refuses connections
        silent.bind(("127.0.0.1", 0))
        host = f"http://127.0.0.1:{silent.getsockname()[1]}"
        analysis = small_forecast(tmp_path)
        files = {
            name: {"url": f"{host}/{name}.csv", "sha256": SHA} for name in ("recruits", "predator")
        }
        write_config(
            tmp_path,
            {"f": analysis | {name: {"file": name, "column": "x"} for name in files}},
            files=files,
        )
        output = yearclass(tmp_path, "run", succeed=False)
    assert output.count("YEARCLASS_MIRROR") == 1


def test_a_download_has_the_users_usual_permissions(server, tmp_path):
    retrieve(server.url, SHA, tmp_path / "file")
    (tmp_path / "usual").touch()
    assert (tmp_path / "file").stat().st_mode == (tmp_path / "usual").stat().st_mode


def test_a_cut_off_download_and_a_bad_certificate_are_named(server, tmp_path):
    server.length = 1000
    with pytest.raises(InputError, match="cut off"):
        retrieve(server.url, SHA, tmp_path / "file")
    # A server that does not speak TLS fails the same handshake as a bad certificate.
    with pytest.raises(InputError, match="certificate"):
        retrieve(server.url.replace("http", "https"), SHA, tmp_path / "file")
