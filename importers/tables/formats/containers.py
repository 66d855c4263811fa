"""The sheets of a file, whichever kind its content shows it to be."""

import re
from weakref import WeakKeyDictionary

from fta.foundation.problems import InputError, Message, Problem
from importers.reading import Source
from importers.tables.formats import OLD_OFFICE, ZIP
from importers.tables.formats.delimited import read_delimited
from importers.tables.formats.grid import Sheet
from importers.tables.formats.markdown import has_table, read_markdown

_REPORT_STAMP = re.compile(r"ssakit \d")
_SHEETS: WeakKeyDictionary[Source, list[Sheet]] = WeakKeyDictionary()


def _refusal(source: Source, message: Message) -> InputError:
    return InputError(Problem(source.at(), message))


def sheets_of(source: Source) -> list[Sheet]:
    """A file is asked twice, first for its ``reading`` rows, and is taken apart once."""
    if source not in _SHEETS:
        _SHEETS[source] = _sheets(source)
        return _SHEETS[source]
    return _SHEETS.pop(source)


def _sheets(source: Source) -> list[Sheet]:
    if source.data.startswith(ZIP):
        return _office_sheets(source)
    if source.data.startswith(OLD_OFFICE):
        if "EncryptedPackage".encode("utf-16-le") in source.data:
            raise _refusal(
                source, Message("bad-file", "the file has a password. Save a copy without one.")
            )
        from importers.tables.formats.other_workbooks import read_old_workbook

        if (sheets := read_old_workbook(source)) is not None:
            return sheets
        message = Message(
            "bad-file",
            "this is an old Office file that cannot be read: a .doc, or an .xls that is damaged, "
            "has a password or is older than Excel 97. Open it and save it as .xlsx or .docx.",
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
    from importers.tables.formats.other_workbooks import read_zipped_workbook
    from importers.tables.formats.word import read_document
    from importers.tables.formats.xlsx import read_workbook

    archive = Archive(source)
    part = archive.main_part()
    is_ods = "mimetype" in archive and b"opendocument.spreadsheet" in archive.binary("mimetype")
    if is_ods or part.endswith(".bin"):
        return read_zipped_workbook(archive, part)
    if "content.xml" in archive:
        message = Message("bad-file", "this is an OpenDocument file. Open it and save it as .docx.")
        raise _refusal(source, message)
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
