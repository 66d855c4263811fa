"""The editor for tests: as a command, or as a tab that talks to a session with no browser."""

import json
import subprocess
import sys
import time
from contextlib import contextmanager
from functools import cached_property
from html.parser import HTMLParser
from itertools import count

from ssakit.editor.server import reply

_TABS = count()


@contextmanager
def running(*words, cwd=None):
    """The command's process, and the address that it prints first."""
    command = [sys.executable, "-m", "ssakit", "edit", *map(str, words), "--no-browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, cwd=cwd) as process:
        try:
            yield process, process.stdout.readline().decode().strip()
        finally:
            process.terminate()


def until(holds, seconds=60):
    deadline = time.monotonic() + seconds
    while not holds():
        assert time.monotonic() < deadline, "it never came to pass"
        time.sleep(0.02)


class Element:
    def __init__(self, tag, attributes):
        self.tag, self.attributes, self.children = tag, dict(attributes), []

    @property
    def text(self):
        return "".join(c if isinstance(c, str) else c.text for c in self.children)

    @property
    def classes(self):
        return (self.attributes.get("class") or "").split()

    def walk(self):
        yield self
        for child in self.children:
            if isinstance(child, Element):
                yield from child.walk()

    def all(self, name):
        """Those with this tag, this class or this attribute."""
        return [e for e in self.walk() if name in (e.tag, *e.classes, *e.attributes)]

    def __getitem__(self, identifier):
        return next(e for e in self.walk() if e.attributes.get("id") == identifier)

    def data(self, name):
        return json.loads(self.attributes[f"data-{name}"])


class _Parser(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.stack = [Element("", {})]
        self.feed(html)

    def handle_startendtag(self, tag, attrs):
        self.stack[-1].children.append(Element(tag, attrs))

    def handle_starttag(self, tag, attrs):
        self.handle_startendtag(tag, attrs)
        if tag != "input":
            self.stack.append(self.stack[-1].children[-1])

    def handle_endtag(self, tag):
        assert self.stack.pop().tag == tag

    def handle_data(self, data):
        self.stack[-1].children.append(data)


class Tab:
    """Sends what the page's script would, and reads the page that comes back."""

    def __init__(self, session, **view):
        self.session, self.view = session, {"tab": f"tab {next(_TABS)}", **view}
        self.look()

    def _send(self, **request):
        answer = json.loads(json.dumps(reply(self.session, json.loads(json.dumps(request)))))
        self.view, self.html = answer["view"], answer["html"]
        vars(self).pop("page", None)
        return answer

    @cached_property
    def page(self):
        return _Parser(self.html).stack[0]

    def look(self, **change):
        self._send(view=self.view | change)
        return self

    def settled(self):
        """The page once the analysis has caught up."""
        if self.view["revision"] != self.session.revision or any(
            file.read() != file.data for file in self.session._files.values()
        ):
            self.look()
        self.session.follower.wait(60)
        errands = self.session.errands
        until(lambda: errands.latest is None or errands.latest.answer)
        return self.look().page

    def attempt(self, action, /, **data):
        """Why the action was refused, or nothing."""
        answer = self._send(view=self.view, do={"action": action, **data})
        assert "bug in ssakit" not in self.view["refusal"]
        return self.view["refusal"] if answer["refused"] else ""

    def do(self, action, /, **data):
        assert self.attempt(action, **data) == ""
        return self

    def show(self, *path):
        return self.do("show", path=path)

    def field(self, *path):
        return next(e for e in self.page.all("data-path") if e.data("path") == list(path))

    def shown(self, *path):
        field = self.field(*path)
        return field.attributes.get("data-was", field.attributes.get("value", field.text))

    def type(self, path, text):
        self.show(*path)
        return self.do("set", path=path, text=text, was=self.shown(*path))

    def select(self, name):
        node = next(e for e in self.page.all("data-spot") if e.attributes["data-name"] == name)
        return self.look(**node.data("view"))

    def marked(self, mark):
        nodes = self.page.all("data-spot")
        return {e.attributes["data-name"] for e in nodes if mark in e.attributes["data-marks"]}

    def finding(self, rule):
        """Choose the first finding of a rule that is not accepted."""
        cards = self.settled().all("data-rule")
        card = next(e for e in cards if e.attributes["data-rule"] == rule)
        return self.do("light", finding=card.data("do")["finding"])
