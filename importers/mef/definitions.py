"""What the files of a model define, and what a name means in each container."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from fha.model.doubts import Doubt
from fta.foundation.problems import InputError, LimitError, Location, Message, Problem
from fta.foundation.spelling import did_you_mean
from fta.foundation.text import Text
from fta.foundation.wording import some_of
from importers.linked_files import linked_path
from importers.reading import Reading, Source
from importers.xml_document import MAX_DEPTH, Element, parse

_KINDS = {
    "define-gate": "gate",
    "define-basic-event": "basic-event",
    "define-house-event": "house-event",
    "define-parameter": "parameter",
    "define-CCF-group": "CCF-group",
}
_NOUNS = {
    "gate": Text("gate"),
    "basic-event": Text("basic event"),
    "house-event": Text("house event"),
    "parameter": Text("parameter"),
    "CCF-group": Text("CCF group"),
}
_CONTAINERS = ("define-fault-tree", "define-component")
_WRAPPERS = ("opsa-mef", "open-psa", "model-data")
_DESCRIPTIONS = ("label", "attributes")
_LEFT_OUT = {
    "define-event-tree": Text("event trees"),
    "define-initiating-event": Text("initiating events"),
    "define-initiating-event-group": Text("groups of initiating events"),
    "define-consequence": Text("consequences"),
    "define-consequence-group": Text("groups of consequences"),
    "define-rule": Text("event-tree rules"),
    "define-extern-library": Text("external libraries"),
    "define-extern-function": Text("external functions"),
}
# These change the figures of the fault trees themselves, so they cannot just be left out.
_REFUSED = {
    "define-substitution": Text("a substitution, which rewrites cut sets. Write it into the gates"),
    "define-alignment": Text(
        "an alignment, which sets house events by phase. Make a tree for each"
    ),
}
_MOST_INCLUDES_DEEP = 20
CONSTANTS = ("constant", "bool", "true", "false")
"""The last two are XFTA's."""

# The attributes in which our own export keeps what MEF has no place for.
OWN_NAME = "ssakit-name"
_OWN_DOUBT = "ssakit-doubt"
_OWN_FLIGHT = "ssakit-flight"


class Definition(NamedTuple):
    """``name`` is the project's: the bare name, or the whole path of a private element."""

    kind: str
    name: str
    element: Element
    file: str
    container: str

    def at(self, element: Element | None = None) -> Location:
        own = element or self.element
        return Location(self.file, own.line, "", own.column)

    def fault(self, element: Element, message: Message) -> InputError:
        title = Text("{noun} {name}", noun=_NOUNS[self.kind], name=self.name)
        return InputError(Problem(self.at(element), message.of(title)))


def content(element: Element) -> list[Element]:
    """The children of an element, without its label and attributes."""
    return [child for child in element.children if child.tag not in _DESCRIPTIONS]


def label_of(element: Element) -> str:
    for child in element.children:
        if child.tag == "label":
            return " ".join(child.text.split())
    return ""


def attributes_of(element: Element) -> dict[str, str]:
    """The names and values under ``<attributes>``."""
    for child in element.children:
        if child.tag == "attributes":
            return {item.get("name"): item.get("value") for item in child.children}
    return {}


def truth_of(element: Element, owner: Definition) -> bool:
    spelt_as_tag = element.tag in ("true", "false")
    value = element.tag if spelt_as_tag else element.get("value").strip().lower()
    if value not in ("true", "false", "1", "0"):
        raise owner.fault(
            element,
            Message("unknown-value", "has the value '{value}'. Write true or false.", value=value),
        )
    return value in ("true", "1")


class Definitions:
    """Every definition in some files and in those that they include."""

    def __init__(self, sources: Sequence[Source], reading: Reading) -> None:
        self.by_file: dict[str, list[Definition]] = {}
        self.title = ""
        self.left_out: list[str] = []
        self.doubts: list[Doubt] = []
        """Those that stood when we wrote the file."""
        self.flight: Definition | None = None
        """The parameter that holds the length of the flight, in a file that we wrote."""
        self._reading = reading
        self._opened = {source.path.resolve() for source in sources}
        self._by_path: dict[tuple[str, str], str] = {}
        self._renamed = False
        self._skipped: dict[Text, list[tuple[str, Location]]] = {}
        broken: list[Problem] = []
        for source in sources:
            self._depth = 0
            try:
                root = parse(source)
                self.title = self.title or label_of(root) or root.get("name")
                self.doubts += (
                    Doubt(text=text, location=source.at(root.line))
                    for key, text in attributes_of(root).items()
                    if key.startswith(_OWN_DOUBT)
                )
                self._collect(root, [source], "", private=False)
            except InputError as error:
                broken += error.problems
        if broken:
            raise InputError(*broken)
        self._report_skipped()

    def __iter__(self) -> Iterator[Definition]:
        for definitions in self.by_file.values():
            yield from definitions

    def resolve(self, reference: str, container: str, kinds: Sequence[str]) -> str:
        """The project's name for a reference: in its own container first, then in the model."""
        if not self._renamed and "." not in reference:
            return reference
        paths = [f"{container}.{reference}", reference]
        while container := container.rpartition(".")[0]:
            paths.append(f"{container}.{reference}")
        found = (self._by_path.get((kind, path)) for path in paths for kind in kinds)
        return next(filter(None, found), reference)

    def members(self, group: Definition) -> tuple[str, ...]:
        """The project's names for the members of a common cause group."""
        names = _member_names(group.element)
        return tuple(self.resolve(name, group.container, ("basic-event",)) for name in names)

    def _collect(self, parent: Element, files: list[Source], container: str, private: bool) -> None:
        """``files`` are the one that the user named, and the chain of includes down to here."""
        file = str(files[-1].path)
        self._depth += 1
        if self._depth > MAX_DEPTH:
            message = Message(
                "over-limit",
                "components and includes are nested over {most} deep. Flatten them.",
                most=MAX_DEPTH,
            )
            raise LimitError(Problem(Location(file, parent.line), message))
        for element in content(parent):
            tag = element.tag
            if tag in _KINDS:
                self._define(_KINDS[tag], element, file, container, private)
                continue
            location, name = Location(file, element.line), element.get("name").strip()
            if tag in _CONTAINERS:
                inner = f"{container}.{name}" if container else name
                self._collect(element, files, inner, _is_private(element, private))
            elif tag in _WRAPPERS:
                self._collect(element, files, container, private)
            elif tag == "include":
                self._include(element, files, container, private)
            elif tag in _LEFT_OUT:
                self._skipped.setdefault(_LEFT_OUT[tag], []).append((name, location))
            elif tag in _REFUSED:
                message = Message(
                    "unsupported",
                    "{name} is {refused}, or remove it. ssakit does not compute it.",
                    name=name,
                    refused=_REFUSED[tag],
                )
                self._reading.problems.append(Problem(location, message))
            else:
                remedy = did_you_mean(tag, [*_KINDS, *_CONTAINERS, *_WRAPPERS]) or Text(
                    "Remove it."
                )
                message = (
                    Message(
                        "unknown-key",
                        "<{tag}> has no meaning inside <{other_tag}>.",
                        tag=tag,
                        other_tag=parent.tag,
                    )
                    + remedy
                )
                raise InputError(Problem(location, message))
        self._depth -= 1

    def _define(
        self, kind: str, element: Element, file: str, container: str, private: bool
    ) -> None:
        name = element.get("name").strip()
        if not name:
            message = Message(
                "missing-value", '<{tag}> has no name. Add name="...".', tag=element.tag
            )
            self._reading.problems.append(Problem(Location(file, element.line), message))
            return
        path = f"{container}.{name}" if container else name
        private = _is_private(element, private)
        written, attributes = path if private else name, attributes_of(element)
        own = attributes.get(OWN_NAME) or written
        self._renamed |= private or own != name
        self._by_path[kind, path] = self._by_path[kind, written] = own
        definition = Definition(kind, own, element, file, container)
        self.by_file.setdefault(file, []).append(definition)
        if kind == "parameter" and _OWN_FLIGHT in attributes:
            self.flight = definition
        if kind == "CCF-group":
            for member in _member_names(element):
                path = f"{container}.{member}" if container else member
                name = path if private else member
                self._by_path["basic-event", path] = self._by_path["basic-event", name] = name

    def _include(
        self, element: Element, files: list[Source], container: str, private: bool
    ) -> None:
        location = files[-1].at(element.line)
        if "xpointer" in element.attributes and not _is_whole(element.get("xpointer")):
            message = Message(
                "unsupported", "an include of part of a file is not read. Include the whole file."
            )
            raise InputError(Problem(location, message))
        if len(files) > _MOST_INCLUDES_DEEP:
            message = Message(
                "over-limit",
                "includes are nested over {most} deep. Join some files.",
                most=_MOST_INCLUDES_DEEP,
            )
            raise LimitError(Problem(location, message))
        name = element.get("file") or element.get("href")
        path = linked_path(name, location, files[0].path.parent, self._reading)
        if path.resolve() not in self._opened:
            self._opened.add(path.resolve())
            source = self._reading.open(path)
            document = Element("include", {}, 0)
            document.children.append(parse(source))
            self._collect(document, [*files, source], container, private)

    def _report_skipped(self) -> None:
        for noun, skipped in self._skipped.items():
            first, names = skipped[0][1], some_of(name for name, _ in skipped)
            self.left_out.append(f"The {noun} of {Path(first.file).name} are left out: {names}.")
            message = Message(
                "left-out",
                "only fault trees are read. These {noun} are left out: {names}.",
                noun=noun,
                names=names,
            )
            self._reading.problems.append(Problem(first, message, "warning"))


def _member_names(group: Element) -> list[str]:
    members = group.find("members")
    return [member.get("name").strip() for member in members.children] if members else []


def _is_private(element: Element, inherited: bool) -> bool:
    role = element.attributes.get("role")
    return inherited if role is None else role == "private"


def _is_whole(pointer: str) -> bool:
    return pointer.replace(" ", "") == "xpointer(/opsa-mef/*)"
