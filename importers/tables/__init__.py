"""Tables: Excel workbooks, CSV and TSV, and the tables inside Word and Markdown files.

    formats -> recognition -> binding -> accounting

A file becomes sheets of cells, then tables under their headers, then an entry for each record,
and last a document in the project format, which is bound and validated as YAML is. What
is left over is then accounted for.
"""

from collections.abc import Iterable, Sequence

from fha.model.project import Project
from importers.answers import Answer
from importers.reading import Reading, Source
from importers.tables.formats import OLD_OFFICE, ZIP

_SUFFIXES = ".csv .tsv .md .markdown .doc .docx .rtf .xls .xlsx .xlsm .xlsb .ods".split()  # noqa: SIM905


def recognises(source: Source) -> bool:
    """An Office file, text with a header that we know, or else a file named as a table."""
    if source.data.startswith((ZIP, OLD_OFFICE)) or source.path.suffix.lower() in _SUFFIXES:
        return True
    from importers.tables.formats.delimited import has_header
    from importers.tables.formats.markdown import has_table

    return has_table(source.preview) or has_header(source.preview)


def stated_reading(source: Source) -> Iterable[Answer]:
    from importers.tables import files

    return files.stated_reading(source)


def read(sources: Sequence[Source], reading: Reading) -> Iterable[Project]:
    from importers.tables.files import read_files

    return read_files(sources, reading)
