"""An office's own Word file, with its marks: ``{{number}}`` in any text, ``{{chapters}}`` alone."""

import re
from collections.abc import Iterator, Mapping
from io import BytesIO
from typing import NamedTuple, get_args
from zipfile import ZipFile

import docx
from docx.document import Document
from docx.opc.constants import CONTENT_TYPE
from docx.opc.part import XmlPart
from docx.oxml.ns import qn

from fha.model.document import Attachment, Chapter, Study
from fta.foundation.problems import InputError, Location, Message, Problem
from fta.foundation.spelling import did_you_mean
from fta.foundation.text import Text
from reports.printing.control import Control
from reports.word.markup import Element

FIELDS = (
    "number",
    "title",
    "kind",
    "revision",
    "date",
    "organisation",
    "marking",
    "outcome",
    "stamp",
)
REST = "chapters"
PLACES = (
    REST,
    "cover",
    "contents",
    "history",
    "references",
    "abbreviations",
    "changes",
    *get_args(Chapter),
    *get_args(Study),
)

_MARK = re.compile(r"\{\{([^{}]{1,80})\}\}")
_MOST_BYTES = 200 * 2**20
_AS_A_TEMPLATE = b"wordprocessingml.template.main+xml"
_WITH_TEXT = (CONTENT_TYPE.WML_DOCUMENT_MAIN, CONTENT_TYPE.WML_HEADER, CONTENT_TYPE.WML_FOOTER)


class Template(NamedTuple):
    document: Document
    places: Mapping[str, Element]
    """The paragraph that each part of the report replaces, in their order."""
    has_title_page: bool
    has_contents: bool

    @property
    def section(self) -> Element:
        """That in which the chapters stand."""
        return section_of(self.places[REST])


def section_of(element: Element) -> Element:
    """The properties of the section that a child of the body is in."""
    following = (element, *element.itersiblings())
    return next(found for each in following for found in each.iter(qn("w:sectPr")))


def opened(file: Attachment) -> Template:
    """A fresh copy. One that does not say where the chapters go has them at its end."""
    document = _document(file)
    body = document.element.body
    body.get_or_add_sectPr()
    places: dict[str, Element] = {}
    for paragraph in _paragraphs(document):
        text = _text(paragraph)
        for match in _MARK.finditer(text):
            if (name := _name(match)) in PLACES:
                if paragraph.getparent() is not body or text.strip() != match[0] or name in places:
                    message = Message(
                        "bad-file",
                        "the mark {mark} must stand once, alone in its paragraph, and not in a "
                        "table, a box, a header or a footer. Move it.",
                        mark=match[0],
                    )
                    raise InputError(Problem(Location(file.path), message))
                places[name] = paragraph
    if REST not in places:
        places[REST] = body.add_p()
    first = next(iter(places.values()))
    codes = body.xpath(".//w:instrText/text() | .//w:fldSimple/@w:instr")
    return Template(
        document,
        places,
        has_title_page=any(
            each.findall(f".//{qn('w:t')}") for each in first.itersiblings(preceding=True)
        ),
        has_contents=any(re.match(r"\s*TOC\b(?!.*\\c)", code) for code in codes),
    )


def _document(file: Attachment) -> Document:
    stream = BytesIO()
    try:
        with ZipFile(BytesIO(file.data)) as source, ZipFile(stream, "w") as copy:
            if sum(entry.file_size for entry in source.infolist()) > _MOST_BYTES:
                raise ValueError
            for name in source.namelist():
                data = source.read(name)
                if name == "[Content_Types].xml":
                    data = data.replace(_AS_A_TEMPLATE, b"wordprocessingml.document.main+xml")
                copy.writestr(name, data)
        document = docx.Document(stream)
        if document.element.body is None:
            raise ValueError
    except Exception:  # A damaged archive or XML raises errors of a dozen kinds.
        message = Message(
            "bad-file",
            "this cannot be used as a template. Save it from Word as .docx or .dotx, with no "
            "macros and no password.",
        )
        raise InputError(Problem(Location(file.path), message)) from None
    return document


def _values(control: Control) -> dict[str, str]:
    names = {f"signatory: {role.casefold()}": name for role, name in control.signatories}
    return {name: getattr(control, name) for name in FIELDS} | names


def warnings_of(file: Attachment, control: Control) -> Iterator[Problem]:
    document, known = _document(file), [*_values(control), *PLACES]
    marks = {_name(m): m[0] for each in _paragraphs(document) for m in _MARK.finditer(_text(each))}
    messages = [
        Message("unknown-key", "the mark {mark} is unknown, and stays as it is.", mark=written)
        + (did_you_mean(name, known) or Text("Use one of: {choices}.", choices=", ".join(known)))
        for name, written in marks.items()
        if name not in known
    ]
    texts = map(_text, _paragraphs(document))
    if control.marking and "marking" not in marks and all(control.marking not in t for t in texts):
        messages.append(
            Message(
                "left-out",
                "the template does not show the marking on its pages. Put {mark} in its header.",
                mark="{{marking}}",
            )
        )
    return (Problem(Location(file.path), message, "warning") for message in messages)


def fill_in(document: Document, control: Control) -> None:
    """Word splits typed text into runs anywhere, so a value takes the look of its mark's start."""
    values = _values(control)
    for paragraph in _paragraphs(document):
        pieces = _pieces(paragraph)
        letters = [[*(piece.text or "")] for piece in pieces]
        spots = [(own, at) for own in letters for at in range(len(own))]
        marks = [match for match in _MARK.finditer(_text(paragraph)) if _name(match) in values]
        for match in marks:
            for place, (own, at) in enumerate(spots[match.start() : match.end()]):
                own[at] = "" if place else values[_name(match)]
        for piece, own in zip(pieces if marks else (), letters, strict=False):
            piece.text = "".join(own)
            piece.set(qn("xml:space"), "preserve")


def _paragraphs(document: Document) -> Iterator[Element]:
    for part in document.part.package.iter_parts():
        if isinstance(part, XmlPart) and part.content_type in _WITH_TEXT:
            yield from part.element.iter(qn("w:p"))


def _pieces(paragraph: Element) -> list[Element]:
    """Its own texts, and not those of a box that is anchored in it."""
    texts = paragraph.iter(qn("w:t"))
    return [each for each in texts if next(each.iterancestors(qn("w:p"))) is paragraph]


def _text(paragraph: Element) -> str:
    return "".join(piece.text or "" for piece in _pieces(paragraph))


def _name(match: re.Match[str]) -> str:
    return ": ".join(" ".join(part.split()) for part in match[1].casefold().split(":", 1))
