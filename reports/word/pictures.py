"""Pictures in a Word file. A drawing is SVG, over a PNG for programs that cannot show that."""

from collections.abc import Iterable
from html import escape
from itertools import count

from docx.opc.constants import RELATIONSHIP_TYPE
from docx.opc.packuri import PackURI
from docx.opc.part import Part

from reports.printing.items import Image
from reports.typesetting import svgs_to_pngs

_TYPES = {"svg": "image/svg+xml", "png": "image/png", "jpg": "image/jpeg"}
_EMU = 12700
"""In a point."""
_TIGHT = 'distT="0" distB="0" distL="0" distR="0"'
_PPI = 170
_LEAST_PPI = 72
_MOST_AT_FULL_PPI = 60
_SVG = (
    '<a:extLst><a:ext uri="{{96DAC541-7B7A-43D3-8B79-37D633B846F1}}"><asvg:svgBlip xmlns:asvg='
    '"http://schemas.microsoft.com/office/drawing/2016/SVG/main" r:embed="{}"/></a:ext></a:extLst>'
)


class Pictures:
    def __init__(self, main: Part, images: Iterable[Image]) -> None:
        self._package = main.package
        drawn = list(dict.fromkeys(i.data for i in images if isinstance(i.data, str)))
        ppi = max(_LEAST_PPI, _PPI * min(1, _MOST_AT_FULL_PPI / max(1, len(drawn))) ** 0.5)
        self._pngs = dict(zip(drawn, svgs_to_pngs(drawn, ppi), strict=True))
        self._taken = {str(part.partname) for part in self._package.iter_parts()}
        self._parts: dict[bytes, Part] = {}
        # A template's own pictures have small numbers, or random ones of many digits.
        self._numbers = count(50_001)

    def inline(self, image: Image, title: str, owner: Part) -> str:
        """A run that holds the picture."""
        size, rest = self._graphic(image, title, owner)
        return f"<w:r><w:drawing><wp:inline {_TIGHT}>{size}{rest}</wp:inline></w:drawing></w:r>"

    def behind_the_page(self, image: Image, owner: Part) -> str:
        size, rest = self._graphic(image, "", owner)
        places = "".join(
            f'<wp:position{axis} relativeFrom="page"><wp:posOffset>0</wp:posOffset>'
            f"</wp:position{axis}>"
            for axis in "HV"
        )
        return (
            '<w:r><w:drawing><wp:anchor simplePos="0" relativeHeight="1" behindDoc="1" locked="1" '
            f'layoutInCell="1" allowOverlap="1"><wp:simplePos x="0" y="0"/>{places}{size}'
            f"<wp:wrapNone/>{rest}</wp:anchor></w:drawing></w:r>"
        )

    def _graphic(self, image: Image, title: str, owner: Part) -> tuple[str, str]:
        if isinstance(image.data, str):
            raster = self._related(self._pngs[image.data], "png", owner)
            vector = _SVG.format(self._related(image.data.encode(), "svg", owner))
        else:
            raster, vector = self._related(image.data, image.suffix, owner), ""
        number = next(self._numbers)
        size = f'cx="{round(image.width * _EMU)}" cy="{round(image.height * _EMU)}"'
        names = f'id="{number}" name="Picture {number}"'
        return f"<wp:extent {size}/>", (
            f'<wp:docPr {names} descr="{escape(title)}"/><a:graphic><a:graphicData uri='
            '"http://schemas.openxmlformats.org/drawingml/2006/picture"><pic:pic><pic:nvPicPr>'
            f"<pic:cNvPr {names}/><pic:cNvPicPr/></pic:nvPicPr><pic:blipFill>"
            f'<a:blip r:embed="{raster}">{vector}</a:blip><a:stretch><a:fillRect/></a:stretch>'
            f'</pic:blipFill><pic:spPr><a:xfrm><a:off x="0" y="0"/><a:ext {size}/></a:xfrm>'
            '<a:prstGeom prst="rect"><a:avLst/></a:prstGeom></pic:spPr></pic:pic></a:graphicData>'
            "</a:graphic>"
        )

    def _related(self, data: bytes, suffix: str, owner: Part) -> str:
        if data not in self._parts:
            names = (f"/word/media/figure{n}.{suffix}" for n in count(len(self._parts) + 1))
            name = next(name for name in names if name not in self._taken)
            self._taken.add(name)
            self._parts[data] = Part(PackURI(name), _TYPES[suffix], data, self._package)
        return owner.relate_to(self._parts[data], RELATIONSHIP_TYPE.IMAGE)
