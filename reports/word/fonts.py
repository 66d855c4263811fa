"""The font that goes inside a Word file, for a machine that has nothing with the widths of Arial.

It is stored as ECMA-376, part 1, 17.8.1 asks: with its first 32 bytes mixed with a key.
"""

from docx.opc.constants import RELATIONSHIP_TYPE
from docx.opc.packuri import PackURI
from docx.opc.part import Part

from reports.style.lettering import FONTS
from reports.word.markup import NAMESPACES

_KEY = "5A1E7C30-9B42-4D68-8F15-C2E4A6B80D37"
_TYPE = "application/vnd.openxmlformats-officedocument.obfuscatedFont"


def embed_font(main: Part) -> None:
    table = main.part_related_by(RELATIONSHIP_TYPE.FONT_TABLE)
    del main.rels[main.relate_to(table, RELATIONSHIP_TYPE.FONT_TABLE)]
    key = bytes.fromhex(_KEY.replace("-", ""))[::-1] * 2
    faces = ("Regular", "Bold")
    embedded = "".join(
        f'<w:embed{f} r:id="rId{n}" w:fontKey="{{{_KEY}}}"/>' for n, f in enumerate(faces, 1)
    )
    markup = (
        f'<?xml version="1.0" encoding="UTF-8" standalone="yes"?><w:fonts {NAMESPACES}>'
        '<w:font w:name="Arial"><w:altName w:val="Liberation Sans"/></w:font>'
        f'<w:font w:name="Liberation Sans"><w:family w:val="swiss"/>{embedded}</w:font></w:fonts>'
    )
    fonts = Part(table.partname, table.content_type, markup.encode(), main.package)
    main.relate_to(fonts, RELATIONSHIP_TYPE.FONT_TABLE)
    for number, face in enumerate(faces, 1):
        data = (FONTS / f"LiberationSans-{face}.ttf").read_bytes()
        mixed = bytes(a ^ b for a, b in zip(data, key, strict=False)) + data[len(key) :]
        part = Part(PackURI(f"/word/fonts/font{number}.odttf"), _TYPE, mixed, main.package)
        fonts.load_rel(RELATIONSHIP_TYPE.FONT, part, f"rId{number}")
