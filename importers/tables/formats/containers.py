"""The sheets of a file, whichever kind its content shows it to be."""

import re

from fta.foundation.problems import InputError, Message, Problem
from fta.foundation.text import Text
from importers.reading import Source
from importers.tables.formats import OLD_OFFICE, ZIP
from importers.tables.formats.delimited import read_delimited
from importers.tables.formats.grid import Sheet
from importers.tables.formats.markdown import has_table, read_markdown

_REPORT_STAMP = re.compile(r"ssakit \d")


def _refusal(source: Source, message: Message) -> InputError:
    return InputError(Problem(source.at(), message))


def sheets_of(source: Source) -> list[Sheet]:
    if source.data.startswith(ZIP):
        return _office_sheets(source)
    if source.data.startswith(OLD_OFFICE):
        if "EncryptedPackage".encode("utf-16-le") in source.data:
            raise _refusal(
                source, Message("bad-file", "the file has a password. Save a copy without one.")
            )
        message = Message(
            "bad-file",
            "this is an old Office file (.xls or .doc). Open it and save it as .xlsx or .docx.",
        )
        raise _refusal(source, message)
    if not source.preview:
        message = Message(
            "bad-file", "this is neither text nor a workbook. Open it, and save it as .xlsx or CSV."
        )
        raise _refusal(source, message)
    if re.match(
        r"(?i)\s*(<\?xml|<!doctype html|<html|<table|\{\\rtf|MIME-Version)", source.preview
    ):
        message = Message(
            "bad-file", "this is a web page, XML or RTF. Open it, and save it as .xlsx or .docx."
        )
        raise _refusal(source, message)
    if has_table(source.preview) or source.path.suffix.lower() in (".md", ".markdown"):
        return read_markdown(source)
    return read_delimited(source)


def _office_sheets(source: Source) -> list[Sheet]:
    from importers.tables.formats.archive import Archive
    from importers.tables.formats.word import read_document
    from importers.tables.formats.xlsx import read_workbook

    archive = Archive(source)
    part = archive.main_part()
    if "content.xml" in archive or part.endswith(".bin"):
        kind = Text("a binary workbook (.xlsb)") if part else Text("an OpenDocument file")
        raise _refusal(
            source,
            Message(
                "bad-file", "this is {kind}. Open it and save it as .xlsx or .docx.", kind=kind
            ),
        )
    if part not in archive or not re.search("workbook|document", part):
        message = Message(
            "bad-file",
            "this zip is neither a workbook nor a Word file. Unpack it, and name its files.",
        )
        raise _refusal(source, message)
    properties = dict(archive.links("").values()).get("core-properties", "")
    if properties in archive and _REPORT_STAMP.match(
        archive.root(properties).findtext("{*}description", "")
    ):
        raise _refusal(
            source,
            Message(
                "bad-file",
                "this is a report that ssakit wrote. It holds results, and not the whole project. "
                "Give the project's own files; `ssakit convert` makes a workbook of them.",
            ),
        )
    return read_document(archive, part) if "document" in part else read_workbook(archive, part)
