"""The top roller, and the needle bearing that it shares with the lines."""

import math
from functools import cache

from build123d import Location, Part, Pos, Rot

from detmash.calc.catalogue import Message
from detmash.calc.drafting_roller.shapes import TopRoller
from detmash.calc.elements.shapes import TurnedShape
from detmash.calc.geometry.outline import ring
from detmash.calc.standards.materials import material
from detmash.parts.kernel.solids import box, cut, finished, rod, turned
from detmash.parts.standard import stock
from detmash.parts.standard.bearings import RACEWAY_GAP
from detmash.parts.standard.turned import turned_part
from detmash.parts.tree import DARK_STEEL, STEEL, Component, Placement, Supply, Unit

_MATERIALS = {
    "cover": ("Резина", "#c9714a"),
    "sleeve": ("45", STEEL),
    "seal_washer": ("10", DARK_STEEL),
    "felt_seal": ("Войлок", "#e3dcc4"),
    "axle_bush": ("45", STEEL),
    "spacer_spring": ("65Г", DARK_STEEL),
    "thrust_ring": ("40Х", STEEL),
    "split_ring": ("65Г", DARK_STEEL),
    "cap": ("10", DARK_STEEL),
}


def top_roller(size: TopRoller) -> Unit:
    parts = {}
    for name, outline in size.stack:
        grade, colour = _MATERIALS[name]
        parts[name] = turned_part(
            name.replace("_", "-"), f"part.top_{name}", TurnedShape(outline), material(grade), colour
        )
    parts["cover"].hatch = parts["felt_seal"].hatch = "other"
    for name, kind in (("seal_washer", stock.sheet), ("felt_seal", stock.felt)):
        parts[name].stock = stock.flat_ring(parts[name].dimensions.outline, kind)
    parts["split_ring"].builder, parts["split_ring"].is_ring = _split_ring, False
    axle = turned_part("axle", "part.top_axle", TurnedShape(size.axle), material("40Х"))
    axle.cut = "across"
    track, outer, near, far = size.bearing
    one_side = [
        *(Placement(part, Location()) for part in parts.values()),
        Placement(parts["thrust_ring"], Pos(0, 0, far - near + 1)),
        Placement(needle_bearing(size.journal, track, outer, far - near), Pos(0, 0, near)),
    ]
    sides = [Placement(item, turn * place) for turn in (Location(), Rot(180, 0, 0)) for item, place in one_side]
    title, grease = Message("part.top_roller", designation=size.designation), Message("item.litol")
    return Unit(
        "top-roller", title, [Placement(axle, Location()), *sides], supplies=[Supply(grease, size.grease_mass, "kg")]
    )


@cache
def needle_bearing(journal: float, track: float, outer: float, length: float) -> Unit:
    """From z = 0. Its needles run on the journal itself."""
    name = f"needle-bearing-{journal:g}x{outer:g}"
    diameter = (track - journal) / 2 - 2 * RACEWAY_GAP
    radius = (track + journal) / 4
    race = turned_part(f"{name}-ring", "item.outer_ring", TurnedShape(tuple(ring(track, outer, 0, length))), None)
    needle = Component(f"{name}-needle", Message("item.roller"), _needle, (diameter, length - 1), cut="never")
    count = 4 * max(math.floor(math.pi * radius / (2.8 * diameter)), 2)
    needles = [Placement(needle, Rot(0, 0, 360 * index / count) * Pos(radius, 0, 0.5)) for index in range(count)]
    title = Message("item.needle_bearing", bore=float(journal), outer=float(outer), width=float(length))
    return Unit(name, title, [Placement(race, Location()), *needles], bought=True)


def _needle(size: tuple[float, float]) -> Part:
    return finished(rod(size[0], (0, 0, 0), (0, 0, 1), size[1]))


def _split_ring(size: TurnedShape) -> Part:
    """Its gap lets it be pushed into the axle's groove from the side."""
    half = 0.7 * size.outline[0].x
    return finished(
        cut(turned(size.outline), box((-half, half), (0, size.diameter), (size.span[0] - 1, size.span[1] + 1)))
    )
