"""The report as a Word document, in the office's template or in a design of its own.

python-docx holds the package. The chapters are written as XML, since its objects take far longer.
"""

from collections.abc import Iterator
from io import BytesIO
from itertools import groupby
from zipfile import ZIP_DEFLATED, ZIP_STORED, ZipFile, ZipInfo

import docx
from docx.document import Document
from docx.oxml.ns import qn

from fha.model.document import Attachment
from fta.foundation.text import Text
from reports.files.provenance import created, tool
from reports.printing.items import Figure, Image, Part
from reports.printing.sheet import frame_picture, page_of, rooms_of
from reports.printing.volume import Issue, Volume
from reports.word import template as templates
from reports.word.body import UNNUMBERED, Body
from reports.word.fonts import embed_font
from reports.word.headings import contents, heading_numbers
from reports.word.markup import Element, elements, paragraph, run
from reports.word.pictures import Pictures
from reports.word.sections import HAIRLINE, OwnSections, carry_on, page_in, rooms_in, turned
from reports.word.styles import ensure_styles, start_afresh
from reports.word.template import REST, Template

_LONGEST_PROPERTY = 255
_AFTER_UPDATE_FIELDS = (
    "hdrShapeDefaults footnotePr endnotePr compat docVars rsids mathPr attachedSchema "
    "themeFontLang clrSchemeMapping doNotIncludeSubdocsInStats doNotAutoCompressPictures "
    "forceUpgrade captions readModeInkLockDown smartTagType schemaLibrary shapeDefaults "
    "doNotEmbedSmartTags decimalSymbol listSeparator"
)
"""Word refuses settings that are out of the schema's order."""
_OF_TODAY = (
    '<w:compat><w:compatSetting w:name="compatibilityMode" '
    'w:uri="http://schemas.microsoft.com/office/word" w:val="15"/></w:compat>'
)


def volumes(issue: Issue, template: Attachment | None) -> list[Volume]:
    """The document, fitted to the template's page and in the order of its marks."""
    if template is None:
        framed = issue.outline.assessment.project.document.frame == "eskd"
        return issue.volumes(rooms_of(issue.paper, framed), "docx")
    opened = templates.opened(template)
    order = ["" if name == REST else name for name in opened.places]
    return issue.volumes(rooms_in(opened.section), "docx", order)


def document(volume: Volume, template: Attachment | None) -> bytes:
    writer = _Writer(volume, templates.opened(template) if template else None)
    return _saved(writer.written(), volume)


def _blank(language: str) -> Document:
    blank = docx.Document()
    start_afresh(blank.styles.element, language)
    blank.settings.element[:] = elements(_OF_TODAY)
    blank.part.numbering_part.element[:] = []
    embed_font(blank.part)
    _drop(blank, "thumbnail", "customXml")
    return blank


def _drop(document: Document, *kinds: str) -> None:
    for relations in (document.part.rels, document.part.package.rels):
        for key in [key for key, each in relations.items() if each.reltype.endswith(kinds)]:
            del relations[key]


class _Writer:
    def __init__(self, volume: Volume, template: Template | None) -> None:
        self._volume, self._template = volume, template
        self._document = template.document if template else _blank(volume.language.code)
        # Word 2010 keeps a second copy of the styles, which would lack ours.
        _drop(self._document, "stylesWithEffects")
        main, plain = self._document.part, bool(template) or volume.control.framed
        self._styles = ensure_styles(self._document.styles.element, plain)
        self._pictures = Pictures(main, self._images())
        self._body = Body(volume, self._styles, self._pictures, main)
        self._numbering = heading_numbers(self._document, self._styles, own_styles=not template)

    def _images(self) -> Iterator[Image]:
        for part in self._volume.plan.parts:
            yield from (i for item in part.items if isinstance(item, Figure) for i in item.images)
        if self._volume.control.framed and not self._template:
            for page in (page_of(self._volume.paper, wide, True) for wide in (False, True)):
                yield Image(frame_picture(page), "svg", page.width, page.height)

    def written(self) -> Document:
        title = run(self._volume.language(Text("Contents")))
        (heading,) = elements(paragraph(self._styles.contents, title, UNNUMBERED))
        width = (
            self._in_template(self._template, heading) if self._template else self._alone(heading)
        )
        if heading.getparent() is self._document.element.body:
            for entry in reversed(contents(self._document, self._styles, self._body, width)):
                heading.addnext(entry)
        return self._document

    def _runs(self, parts: list[Part]) -> list[tuple[bool, list[Element]]]:
        """The parts, gathered by which way their pages lie."""
        return [
            (wide, elements("".join(self._body.part(p, self._numbering[p.level - 1]) for p in own)))
            for wide, own in groupby(parts, lambda part: part.wide)
        ]

    def _ended(self, content: list[Element], section: Element) -> list[Element]:
        """A section's properties stand in its last paragraph."""
        last = content[-1] if content else None
        # LibreOffice loses the number of a caption that ends a section, where that is cited.
        apart = (self._styles.contents, self._styles.caption)
        if last is None or last.tag != qn("w:p") or last.style in apart:
            content = [*content, *elements(paragraph(self._styles.normal, "", HAIRLINE))]
        content[-1].set_sectPr(section)
        return content

    def _alone(self, heading: Element) -> float:
        own = OwnSections(self._volume, self._document.part, self._styles, self._pictures)
        room = rooms_of(self._volume.paper, self._volume.control.framed).upright
        content = self._ended(elements(self._body.cover(*room)), own.section(False, "cover"))
        content += self._ended([heading], own.section(False, "first"))
        *runs, (wide, last) = self._runs(list(self._volume.plan.parts))
        for lies, run_ in runs:
            content += self._ended(run_, own.section(lies))
        if last[-1].tag != qn("w:p"):
            last += elements(paragraph(self._styles.normal, "", HAIRLINE))
        self._document.element.body[:] = [*content, *last, own.section(wide)]
        return room.width

    def _in_template(self, template: Template, heading: Element) -> float:
        """All that has no mark of its own goes to that of the chapters, so nothing is left out."""
        templates.fill_in(self._document, self._volume.control)
        places, body = template.places, self._document.element.body
        room = rooms_in(template.section).upright
        front: dict[str, list[Element]] = {name: [] for name in places}
        whole_page = "cover" in places or not template.has_title_page
        identity = self._body.cover(*room) if whole_page else self._body.control_block(room.width)
        first = "cover" if "cover" in places else next(iter(places))
        front[first] += elements(identity + _PAGE_BREAK)
        if "contents" in places or not template.has_contents:
            at = next(name for name in ("contents", *places) if name in places and name != "cover")
            front[at] += [heading, *elements(_PAGE_BREAK)]
        parts: dict[str, list[Part]] = {name: [] for name in places}
        place = REST
        for part in self._volume.plan.parts:
            if part.key and part.level == 1:
                place = part.key if part.key in places else REST
            parts[place].append(part)
        for name in places:
            self._replace(places[name], front[name], self._runs(parts[name]))
        return (
            page_in(templates.section_of(heading)).room.width if heading.getparent() is body else 0
        )

    def _replace(
        self, mark: Element, front: list[Element], runs: list[tuple[bool, list[Element]]]
    ) -> None:
        """Put the content in the place of a mark. What follows goes on as the template has it."""
        section = templates.section_of(mark)
        content = front + (runs.pop(0)[1] if runs and not runs[0][0] else [])
        if runs:
            before = mark.getprevious()
            if content or not (before is None or before.findall(f".//{qn('w:sectPr')}")):
                content = self._ended(content, turned(section, False))
                carry_on(section)
            rest = [each for each in mark.itersiblings() if each is not section]
            is_last = section.getparent() is mark.getparent() and not any(map(_shows, rest))
            lies, last = runs.pop() if is_last or not runs[-1][0] else (False, [])
            for wide, own in runs:
                content += self._ended(own, turned(section, wide))
                carry_on(section)
            content += last
            if lies:
                section.getparent().replace(section, turned(section, True))
        for each in content:
            mark.addprevious(each)
        # The paragraph stays, since it may hold the section's end, and a table needs one after it.
        (blank,) = elements(paragraph(self._styles.normal, "", HAIRLINE))
        for own_section in mark.findall(f".//{qn('w:sectPr')}"):
            blank.set_sectPr(own_section)
        mark.getparent().replace(mark, blank)


_PAGE_BREAK = f'<w:p><w:pPr>{HAIRLINE}</w:pPr><w:r><w:br w:type="page"/></w:r></w:p>'


def _shows(element: Element) -> bool:
    return (
        next(element.iter(qn("w:t"), qn("w:tbl"), qn("w:drawing"), qn("w:pict")), None) is not None
    )


def _saved(written: Document, volume: Volume) -> bytes:
    """The same bytes for the same content, whatever the clock says."""
    settings = written.settings.element
    for stale in settings.xpath("./w:updateFields"):
        settings.remove(stale)
    later = _AFTER_UPDATE_FIELDS.split()
    tags = [str(each.tag).rpartition("}")[2] for each in settings]
    place = next((n for n, tag in enumerate(tags) if tag in later), len(tags))
    settings.insert(place, *elements('<w:updateFields w:val="true"/>'))
    control, properties = volume.control, written.core_properties
    properties.title = control.title[:_LONGEST_PROPERTY]
    properties.subject = control.number[:_LONGEST_PROPERTY]
    properties.comments = control.origin[:_LONGEST_PROPERTY]
    properties.author = control.organisation[:_LONGEST_PROPERTY]
    properties.last_modified_by = tool()
    properties.created = properties.modified = created()
    first, second = BytesIO(), BytesIO()
    written.save(first)
    with ZipFile(first) as source, ZipFile(second, "w") as target:
        for name in source.namelist():
            entry = ZipInfo(name)
            entry.create_system = 0
            packed = name.endswith((".png", ".jpg"))
            target.writestr(entry, source.read(name), ZIP_STORED if packed else ZIP_DEFLATED)
    return second.getvalue()
