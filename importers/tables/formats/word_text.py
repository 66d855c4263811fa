"""The text of a Word paragraph, as it reads with all tracked changes accepted."""

from xml.etree.ElementTree import Element

from importers.tables.formats.archive import attribute, local
from importers.tables.formats.word_styles import Styles, is_on, setting
from importers.vocabulary.markup import raised

NOT_SHOWN = ("del", "moveFrom", "pPr", "rPr", "Fallback", "tbl", "rt")

# What cannot be read leaves a mark, so that the rest does not pass for a number or a name.
_UNREAD = "\ufffd"
_SIGNS = {"tab": " ", "ptab": " ", "br": "\n", "cr": "\n", "noBreakHyphen": "-", "object": _UNREAD}
_UNREAD_MATH = ("rad", "nary", "bar", "acc", "m", "eqArr", "sPre")
# Older documents take these from the Symbol font, by its own codes or 0xF000 above them.
_SYMBOLS = {0x6C: "λ", 0x6D: "µ", 0x74: "τ", 0xD7: "·", 0xB4: "×", 0xA3: "≤", 0xB7: "•", 0xB0: "°"}
_SYMBOLS |= {ord(sign): sign for sign in "0123456789 .,+-=<>()/%"}
_CROSSED_OUT = ("strike", "dstrike", "vanish")


def is_placeholder(element: Element) -> bool:
    """Whether this is a content control that only shows its prompt, such as "Choose an item"."""
    return local(element.tag) == "sdt" and is_on(element.find("{*}sdtPr/{*}showingPlcHdr"))


def paragraph_text(paragraph: Element, styles: Styles, with_struck: bool = False) -> str:
    return _Paragraph(paragraph, styles, with_struck).inside(paragraph)


def _symbol(code: int) -> str:
    return _SYMBOLS.get(code - 0xF000 if code >= 0xF000 else code, _UNREAD)


def _chosen(dropdown: Element) -> str:
    """A form's list stores the place of its choice, and no text."""
    entries = [attribute(entry, "val") for entry in dropdown.iterfind("{*}listEntry")]
    place = int(setting(dropdown, "result") or setting(dropdown, "default", "0"))
    return entries[place] if 0 <= place < len(entries) else ""


class _Paragraph:
    def __init__(self, paragraph: Element, styles: Styles, with_struck: bool) -> None:
        self._styles = styles
        self._inherited = styles.of_paragraph(paragraph)
        self._with_struck = with_struck

    def inside(self, element: Element) -> str:
        return "".join(map(self._text, element))

    def _text(self, element: Element) -> str:
        tag = local(element.tag)
        if tag in _SIGNS or tag in NOT_SHOWN or is_placeholder(element):
            return _SIGNS.get(tag, "")
        match tag:
            case "t":
                return element.text or ""
            case "r":
                return self._run(element)
            case "sym":
                known = attribute(element, "font", "Symbol") == "Symbol"
                return _symbol(int(attribute(element, "char", "0"), 16)) if known else _UNREAD
            case "ddList":
                return _chosen(element)
            case "p":  # In a text box.
                return f"\n{self.inside(element)}\n"
        return self._math(element, tag)

    def _math(self, element: Element, tag: str) -> str:
        """An equation keeps its bars and brackets as structure, and not as text."""
        if tag == "d":
            marks = {local(e.tag): attribute(e, "val") for e in element.iterfind("{*}dPr/*")}
            text = marks.get("sepChr", "|").join(map(self.inside, element.iterfind("{*}e")))
            return text and marks.get("begChr", "(") + text + marks.get("endChr", ")")
        text = self.inside(element)
        if tag == "sup":
            return raised(text)
        if text and tag in _UNREAD_MATH:
            return f"{_UNREAD}({text})"
        return f"/{text}" if text and tag == "den" else text

    def _run(self, run: Element) -> str:
        text = self.inside(run)
        style = attribute(run.find("{*}rPr/{*}rStyle"), "val")
        holders = [run, *self._styles.lineage(style), *self._inherited]
        marks = {local(m.tag): m for holder in holders[::-1] for m in holder.iterfind("{*}rPr/*")}
        if not self._with_struck and any(is_on(marks.get(name)) for name in _CROSSED_OUT):
            return ""
        if attribute(marks.get("rFonts"), "ascii") == "Symbol":
            text = "".join(
                _symbol(ord(c)) if " " < c <= "\xff" or c >= "\uf000" else c for c in text
            )
        # An exponent can also be lifted by hand, by some half-points.
        lifted = (attribute(marks.get("position"), "val") or "").startswith(tuple("123456789"))
        superscript = attribute(marks.get("vertAlign"), "val") == "superscript"
        return raised(text) if superscript or (lifted and text.strip("+-−– ").isdigit()) else text
