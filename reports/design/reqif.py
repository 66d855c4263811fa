"""The derived safety requirements in ReqIF 1.2, for a requirements tool.

Each keeps its identifier from one export to the next, so that an import updates it in place.
"""

from collections.abc import Iterable
from hashlib import sha256
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from fha.design.budget.fitting import Allocation
from fha.design.budget.requirements import requirements
from fta.foundation.text import Text
from reports.design.budget import reservations
from reports.files.provenance import created, full_stamp, tool
from reports.language import Language
from reports.style.lettering import legible

_NAMESPACES = {
    "xmlns": "http://www.omg.org/spec/ReqIF/20110401/reqif.xsd",
    "xmlns:xhtml": "http://www.w3.org/1999/xhtml",
}
_ATTRIBUTES = {
    "ReqIF.ForeignID": "STRING",
    "ReqIF.Text": "XHTML",
    "Kind": "STRING",
    "Subject": "STRING",
    "Limit": "STRING",
    "Failure conditions": "STRING",
    "Reservations": "STRING",
}
_LONGEST_STRING = "1000000"


def _id(*names: str) -> str:
    return "_" + sha256("\n".join(("ssakit", *names)).encode()).hexdigest()[:32]


def _nested(parent: Element, *tags: str, text: str | None = None) -> Element:
    for tag in tags:
        parent = SubElement(parent, tag)
    parent.text = text and legible(text)
    return parent


def _named(parent: Element, tag: str, name: str, identity: str = "") -> Element:
    identifier = _id(tag, identity or name)
    marks = {"IDENTIFIER": identifier, "LAST-CHANGE": created().isoformat()}
    return SubElement(parent, tag, marks | {"LONG-NAME": legible(name)})


def reqif(allocation: Allocation, language: Language) -> bytes:
    project = allocation.project
    title = " — ".join(filter(None, (project.name, language(Text("Derived safety requirements")))))
    caveat = " ".join(map(language, reservations(allocation)))
    root = Element("REQ-IF", _NAMESPACES)
    header = _nested(root, "THE-HEADER", "REQ-IF-HEADER")
    header.set("IDENTIFIER", _id("header", title))
    for tag, text in (
        ("COMMENT", "\n".join([*map(language, full_stamp(project)), caveat]).strip()),
        ("CREATION-TIME", created().isoformat()),
        ("REQ-IF-TOOL-ID", tool()),
        ("REQ-IF-VERSION", "1.0"),
        ("SOURCE-TOOL-ID", tool()),
        ("TITLE", title),
    ):
        _nested(header, tag, text=text)
    content = _nested(root, "CORE-CONTENT", "REQ-IF-CONTENT")
    _types(content)
    objects = _nested(content, "SPEC-OBJECTS")
    specification = _named(_nested(content, "SPECIFICATIONS"), "SPECIFICATION", title, "all")
    _nested(specification, "TYPE", "SPECIFICATION-TYPE-REF", text=_id("SPECIFICATION-TYPE", "List"))
    children = _nested(specification, "CHILDREN")
    for each in requirements(allocation):
        limit = "" if each.limit is None else repr(float(each.limit))
        values = (each.key, language(each.text), each.kind, each.subject, limit)
        _requirement(objects, each.key, (*values, ", ".join(each.conditions), caveat))
        place = _named(children, "SPEC-HIERARCHY", each.key)
        _nested(place, "OBJECT", "SPEC-OBJECT-REF", text=_id("SPEC-OBJECT", each.key))
    indent(root)
    return bytes(tostring(root, encoding="UTF-8", xml_declaration=True))


def _types(content: Element) -> None:
    data = _nested(content, "DATATYPES")
    _named(data, "DATATYPE-DEFINITION-STRING", "STRING").set("MAX-LENGTH", _LONGEST_STRING)
    _named(data, "DATATYPE-DEFINITION-XHTML", "XHTML")
    types = _nested(content, "SPEC-TYPES")
    attributes = _nested(_named(types, "SPEC-OBJECT-TYPE", "Requirement"), "SPEC-ATTRIBUTES")
    for name, kind in _ATTRIBUTES.items():
        definition = _named(attributes, f"ATTRIBUTE-DEFINITION-{kind}", name)
        target = f"DATATYPE-DEFINITION-{kind}"
        _nested(definition, "TYPE", f"{target}-REF", text=_id(target, kind))
    _named(types, "SPECIFICATION-TYPE", "List")


def _requirement(objects: Element, key: str, texts: Iterable[str]) -> None:
    entry = _named(objects, "SPEC-OBJECT", key)
    values = _nested(entry, "VALUES")
    for (name, kind), text in zip(_ATTRIBUTES.items(), texts, strict=True):
        value, target = _nested(values, f"ATTRIBUTE-VALUE-{kind}"), f"ATTRIBUTE-DEFINITION-{kind}"
        _nested(value, "DEFINITION", f"{target}-REF", text=_id(target, name))
        if kind == "XHTML":
            _nested(value, "THE-VALUE", "xhtml:div", text=text)
        else:
            value.set("THE-VALUE", legible(text))
    _nested(entry, "TYPE", "SPEC-OBJECT-TYPE-REF", text=_id("SPEC-OBJECT-TYPE", "Requirement"))
