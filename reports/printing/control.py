"""What identifies a document: its title page, and the head and foot of every page."""

from dataclasses import dataclass

from fta.foundation.text import Text
from reports.files.provenance import created, full_stamp, hashes, stamp, tool
from reports.outline.blocks import Illustration, Outline
from reports.printing.items import Entry, Image
from reports.style.lettering import legible
from reports.table import Cell, Status, Table, Tone, cell_text
from reports.tables.summary import outcome

_FILES_ON_THE_COVER = 6
_LOGO = (150.0, 56.0)
_USUAL_ROLES = (Text("Prepared by"), Text("Checked by"), Text("Approved by"))


@dataclass(frozen=True)
class Control:
    """All in the document's language."""

    title: str
    kind: str
    number: str
    revision: str
    date: str
    organisation: str
    marking: str
    logo: Image | None
    outcome: str
    facts: tuple[tuple[str, Entry], ...]
    signatories: tuple[tuple[str, str], ...]
    """Roles and names."""
    signing: tuple[str, ...]
    """The titles over those, and over the signature and its date."""
    running: str
    stamp: str
    origin: str
    framed: bool


def control(outline: Outline, logo: Illustration | None, volume: Text | None) -> Control:
    def say(text: Text | str | None) -> str:
        return " ".join(legible(outline.language(text or "")).split())

    assessment = outline.assessment
    project, document = assessment.project, assessment.project.document
    today = created().date()
    written = Text("{year}-{month}-{day}", year=today.year, month=f"{today:%m}", day=f"{today:%d}")
    date = document.date or written
    files = hashes(project)
    rows: list[tuple[Text, Cell]] = [
        (Text("Revision"), project.revision),
        (Text("Date"), date),
        (Text("Basis"), assessment.basis.citation),
        (Text("Outcome"), outcome(assessment)),
        (Text("Open actions"), _open_actions(outline)),
        (Text("Tool"), tool()),
        *((Text("SHA-256 of {file}", file=n), own) for n, own in files[:_FILES_ON_THE_COVER]),
    ]
    if more := len(files[_FILES_ON_THE_COVER:]):
        rows.append((Text("Input files"), Text("and {count} more", count=more)))
    revision = project.revision and Text("Revision {revision}", revision=project.revision)
    roles: list[tuple[Text | str, str]] = [*document.signatories.items()]
    title = say(outline.title)
    return Control(
        title=title,
        kind=" · ".join(
            part for part in map(say, (outline.kind, volume)) if part and part != title
        ),
        number=say(document.number),
        revision=say(project.revision),
        date=say(date),
        organisation=say(document.organisation),
        marking=say(document.marking),
        logo=Image(logo.data, logo.suffix, *logo.size).within(*_LOGO) if logo else None,
        outcome=say(outcome(assessment).text),
        facts=tuple(
            (say(key), Entry(say(cell_text(cell, outline.language)), getattr(cell, "tone", None)))
            for key, cell in rows
            if cell
        ),
        signatories=tuple((say(r), say(n)) for r, n in roles or ((r, "") for r in _USUAL_ROLES)),
        signing=("", say(Text("Full name")), say(Text("Signature")), say(Text("Date"))),
        running=" · ".join(filter(None, map(say, (document.number, revision, volume, title)))),
        stamp=say(stamp(project)),
        origin="; ".join(map(say, full_stamp(project))),
        framed=document.frame == "eskd",
    )


def _open_actions(outline: Outline) -> Status | None:
    blocks = (block for chapter in outline.chapters for block in chapter.blocks)
    rows = next((b.rows for b in blocks if isinstance(b, Table) and b.name == "actions"), ())
    tones = {cell.tone for row in rows for cell in row if isinstance(cell, Status)}
    tone = Tone.BAD if Tone.BAD in tones else Tone.CAUTION
    return Status(Text("{value}", value=len(rows)), tone) if rows else None
