"""Which shape lies at a point of the page."""

import math
from collections import defaultdict
from itertools import product

from fta.foundation.problems import LimitError, Message, Problem
from importers.sketch.model import Bounds, Point, Shape

TOUCH = 3
"""Outlines that are no farther apart, in points, look joined."""
LONGEST_REACH = 40

_TILE = 200
_MOST_TILES = 400
_MOST_IN_A_TILE = 500


class ShapeMap:
    """Finds the shapes near a point without looking at all of them."""

    def __init__(self, shapes: dict[Shape, Bounds]) -> None:
        self._bounds = shapes
        self._tiles: dict[tuple[int, int], list[Shape]] = defaultdict(list)
        for shape, (left, top, right, bottom) in shapes.items():
            if (right - left + _TILE) * (bottom - top + _TILE) <= _MOST_TILES * _TILE**2:
                for tile in product(_tiles(left, right), _tiles(top, bottom)):
                    self._tiles[tile].append(shape)
        for pile in self._tiles.values():
            if len(pile) > _MOST_IN_A_TILE:
                message = Message(
                    "over-limit",
                    "over {most} shapes lie on {title}. Spread them out.",
                    most=_MOST_IN_A_TILE,
                    title=pile[0].title,
                )
                raise LimitError(Problem(pile[0].location, message))

    def near(self, point: Point, reach: float, but: Shape | None) -> Shape | None:
        """The shape within ``reach``, unless another is about as near."""
        around = self._tiles.get((int(point[0] // _TILE), int(point[1] // _TILE)), [])
        distances = {s: self._bounds[s].distance(*point) for s in around if s is not but}
        least = min(distances.values(), default=math.inf)
        nearest = [shape for shape, distance in distances.items() if distance < least + TOUCH]
        return nearest[0] if len(nearest) == 1 and least <= reach else None


def _tiles(low: float, high: float) -> range:
    return range(int((low - LONGEST_REACH) // _TILE), int((high + LONGEST_REACH) // _TILE) + 1)
