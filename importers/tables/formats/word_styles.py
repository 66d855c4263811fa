"""The properties of Word's runs and paragraphs, whether set on them or by a style."""

from xml.etree.ElementTree import Element

from importers.tables.formats.archive import attribute

_LONGEST_ANCESTRY = 20


def setting(parent: Element | None, name: str, default: str = "") -> str:
    """The value of a child element."""
    return attribute(None if parent is None else parent.find(f"{{*}}{name}"), "val", default)


def is_on(switch: Element | None) -> bool:
    return switch is not None and attribute(switch, "val", "1") not in ("0", "false", "off")


class Styles:
    def __init__(self, root: Element) -> None:
        self._styles = {attribute(style, "styleId"): style for style in root.iterfind("{*}style")}
        self._styles.pop("", None)

    def lineage(self, name: str) -> list[Element]:
        """A style and those that it is based on, nearest first."""
        styles: list[Element] = []
        while name in self._styles and len(styles) < _LONGEST_ANCESTRY:
            styles.append(self._styles[name])
            name = setting(styles[-1], "basedOn")
        return styles

    def of_paragraph(self, paragraph: Element) -> list[Element]:
        return self.lineage(setting(paragraph.find("{*}pPr"), "pStyle"))


def nearest(holders: list[Element], path: str) -> Element | None:
    """A property from the first of these elements and styles that sets it."""
    return next((found for holder in holders if (found := holder.find(path)) is not None), None)
