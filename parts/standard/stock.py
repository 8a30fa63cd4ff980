"""The words for `Component.stock`: what a part with no drawing is cut from, and its sizes (GOST 2.109).

>>> cut_from(sheet(4), ring(40, 21)).text("ru")
'Лист 4 ГОСТ 19903-2015; Ø40×Ø21 мм'
"""

from collections.abc import Callable

from detmash.calc.catalogue import Message, joined
from detmash.calc.geometry.outline import Outline

_THINNEST_HOT_ROLLED, _THINNEST_SHEET = 2, 0.5  # mm
_SMALLEST_HOT_TUBE, _THINNEST_HOT_WALL = 57, 3


def cut_from(stock: Message, *sizes: Message) -> Message:
    """Join a stock and its sizes. The specification starts a row for each, and adds the part's material."""
    return joined((stock, *sizes), "semicolon")


def sheet(thickness: float) -> Message:
    """Name steel sheet or plate of this thickness, or the strip from which thin shims are cut."""
    kind = "sheet" if thickness >= _THINNEST_HOT_ROLLED else "thin_sheet" if thickness >= _THINNEST_SHEET else "tape"
    return Message(f"stock.{kind}", thickness=float(thickness))


def strip(thickness: float, width: float) -> Message:
    return Message("stock.strip", thickness=float(thickness), width=float(width))


def bar(diameter: float, *, is_drawn: bool = False) -> Message:
    """Name a round bar. A cold-drawn one is true enough to be used as it comes."""
    return Message("stock.drawn_bar" if is_drawn else "stock.bar", diameter=float(diameter))


def tube(diameter: float, wall: float) -> Message:
    is_hot_rolled = diameter >= _SMALLEST_HOT_TUBE and wall >= _THINNEST_HOT_WALL
    return Message("stock.tube" if is_hot_rolled else "stock.drawn_tube", diameter=float(diameter), wall=float(wall))


def square_tube(side: float, wall: float) -> Message:
    return Message("stock.square_tube", side=float(side), wall=float(wall))


def gasket(thickness: float) -> Message:
    return Message("stock.gasket", thickness=float(thickness))


def rubber(thickness: float) -> Message:
    return Message("stock.rubber", thickness=float(thickness))


def felt(thickness: float) -> Message:
    return Message("stock.felt", thickness=float(thickness))


def length(size: float) -> Message:
    return Message("stock.length", length=float(size))


def rectangle(width: float, size: float) -> Message:
    return Message("stock.rectangle", width=float(width), length=float(size))


def disc(diameter: float) -> Message:
    return Message("stock.disc", diameter=float(diameter))


def ring(outer: float, inner: float) -> Message:
    return Message("stock.ring", outer=float(outer), inner=float(inner))


def hole(diameter: float) -> Message:
    return Message("stock.hole", diameter=float(diameter))


def holes(count: int, diameter: float, circle: float) -> Message:
    return Message("stock.holes", count=count, diameter=float(diameter), circle=float(circle))


def shim_set(thickness: float) -> Message:
    return Message("stock.set", thickness=float(thickness))


def flat_ring(outline: Outline, kind: Callable[[float], Message] = sheet) -> Message:
    """Word the whole stock of a plain washer from its turned outline."""
    radii, levels = [corner.x for corner in outline], [corner.y for corner in outline]
    return cut_from(kind(max(levels) - min(levels)), ring(2 * max(radii), 2 * min(radii)))
