"""The server lets no one else in. Every request here goes to a server that the test started."""

import http.client
import json
import signal
import socket
import sys
from urllib.parse import urlsplit

import pytest
from editing import running

SET = {"action": "set", "path": ["name"], "text": "Intruder", "was": ""}
EDIT = json.dumps({"view": {}, "do": SET})


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    folder = tmp_path_factory.mktemp("project")
    (folder / "secret.js").write_text("secret")
    with running(folder) as (_, address):
        yield urlsplit(address), folder / "project.yaml"


def ask(address, path="/", body=None, query=None, **headers):
    connection = http.client.HTTPConnection("127.0.0.1", address.port, timeout=60)
    target = f"{path}?{address.query if query is None else query}"
    connection.request("POST" if body else "GET", target, body, headers)
    with connection.getresponse() as response:
        answer = response.status, response.read(), response.headers
    connection.close()
    return answer


def test_the_first_line_is_a_loopback_address_with_a_long_token(server):
    address, project = server
    assert (address.hostname, len(address.query) > 32) == ("127.0.0.1", True)
    assert project.read_text() == "format: 1\n"
    status, _, headers = ask(address)
    assert (status, headers["Content-Security-Policy"].startswith("default-src 'none'")) == (
        200,
        True,
    )
    assert ask(address, Host=f"localhost:{address.port}")[0] == 200


def test_it_listens_on_the_loopback_address_alone(cli, tmp_path, monkeypatch):
    bound = []
    monkeypatch.setattr(
        "ssakit.editor.server.Server.run", lambda s: bound.append(s._listener.getsockname())
    )
    assert cli("edit", tmp_path, "--no-browser").status == 0
    assert bound[0][0] == "127.0.0.1"


@pytest.mark.parametrize("path", ["/", "/page", "/news", "/editor.js", "/editor.css", "/other"])
@pytest.mark.parametrize("query", ["", "token=", "token=%D0%AF", "token=" + "a" * 32])
def test_every_request_needs_the_token(server, path, query):
    status, body, _ = ask(server[0], path, EDIT if path == "/page" else None, query)
    assert (status, server[0].query[6:].encode() in body) == (403, False)
    assert "Intruder" not in server[1].read_text()


@pytest.mark.parametrize(
    "header",
    [
        "Host: example.test:{port}",
        "Host: 127.0.0.1",
        "Host: 127.0.0.1:{port}.example.test",
        "Origin: http://example.test",
        "Origin: null",
        "Origin: http://127.0.0.1:1",
        "Origin: https://127.0.0.1:{port}",
    ],
)
def test_another_host_or_origin_is_refused(server, header):
    address, project = server
    name, value = header.format(port=address.port).split(": ")
    assert ask(address, "/page", EDIT, **{name: value})[0] == 403
    assert "Intruder" not in project.read_text()


@pytest.mark.parametrize(
    "path", ["/secret.js", "/project.yaml", "/../server.py", "/%2e%2e/view.py", "/deno.json"]
)
def test_no_other_file_is_served(server, path):
    assert ask(server[0], path)[0] == 404


@pytest.mark.parametrize(
    "body",
    [
        "{",
        "[]",
        '{"view": {}, "do": {"action": "open"}}',
        '{"view": {}, "do": {"action": "set", "path": "name"}}',
        '{"view": {}, "do": {"action": "set", "path": ["name"], "text": 1}}',
    ],
)
def test_what_the_page_would_not_send_is_a_bad_request(server, body):
    assert ask(server[0], "/page", body)[0] == 400


def test_the_package_goes_into_the_output_folder_whatever_is_asked(edit, pumps, tmp_path):
    elsewhere = str(tmp_path / "elsewhere")
    page = edit(pumps).do("report", folder=elsewhere, path=[elsewhere]).settled()
    assert f"The report is in {tmp_path / 'out'}" in page["panels"].text
    assert sorted(path.name for path in tmp_path.iterdir()) == ["out", "project.yaml"]
    assert (tmp_path / "out" / "ssa.pdf").exists()


def test_bad_arguments_are_explained(cli, tmp_path):
    assert "no such file" in cli("edit", tmp_path / "book.xlsx", tmp_path / "new.yaml").err
    with socket.create_server(("127.0.0.1", 0)) as taken:
        outcome = cli("edit", tmp_path, "--port", taken.getsockname()[1])
    assert (outcome.status, "cannot be used" in outcome.err) == (2, True)
    assert list(tmp_path.iterdir()) == []


@pytest.mark.skipif(sys.platform == "win32", reason="needs signals")
@pytest.mark.parametrize(("name", "status"), [("SIGINT", 0), ("SIGKILL", -9)])
def test_no_process_outlives_the_server(pumps, name, status):
    with running(pumps) as (process, address):
        assert ask(urlsplit(address), "/page", '{"view": {}}')[0] == 200
        process.send_signal(getattr(signal, name))
        # The pipe ends only when the workers, which share it, have gone too.
        process.communicate(timeout=60)
        assert process.returncode == status
