"""Decides which view of an assembly drawing carries each position number (GOST 2.109)."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
import shapely

from detmash.calc.catalogue import Message
from detmash.drawings.drafting.drawing import Drawing, View
from detmash.drawings.drafting.marks import Region, points_of, polygons
from detmash.parts.mesh import matrix
from detmash.parts.tree import Component, GeometryError, Unit

_PLAIN = 4.0  # once a part is this wide on paper it is plain enough, and the earlier view wins
_DEEP = 110.0  # a part this far inside a view, on paper, counts half, for its leader would be long


class Group(NamedTuple):
    """The numbers of one leader, which ends in the region of the first."""

    numbers: tuple[int, ...]
    region: Region


def widest_spots(region: Region, count: int = 6) -> list[tuple[float, complex]]:
    """Return the radius and centre of the largest circle in each piece of a region, the largest first."""
    pieces = sorted(polygons(region), key=lambda piece: -piece.area)[:count]
    circles = [shapely.maximum_inscribed_circle(piece, 0.02 * piece.area**0.5) for piece in pieces]
    return sorted(((circle.length, points_of(circle)[0]) for circle in circles), key=lambda spot: -spot[0])


def share_positions(drawing: Drawing, positions: Mapping[Component | Unit, int]) -> dict[View, list[Group]]:
    """Each number goes to the first view that shows its item well. A bolt takes its nut and washers with it."""
    shares: dict[View, list[Group]] = {view: [] for view in drawing.views}
    if not isinstance(drawing.item, Unit):
        return shares
    sights = {item: _sights(drawing, item) for item in positions}
    companions = _companions(drawing.item)
    waiting = dict.fromkeys(positions)
    # The fullest sets go first, for a washer that serves several bolts is numbered once.
    for item in sorted(positions, key=lambda item: -len(companions.get(item, ()))):
        if item not in waiting:
            continue
        if not sights[item]:
            raise GeometryError(Message("problem.no_view", name=item.name, number=positions[item]))
        others = [other for other in companions.get(item, ()) if other in waiting]
        seen = {
            view: [other for other in others if view in sights[other] and _adjoin(region, sights[other][view][1])]
            for view, (_, region) in sights[item].items()
        }
        view = max(seen, key=lambda view: sights[item][view][0] * (1 + len(seen[view])))
        region = sights[item][view][1]
        for other in seen[view]:
            # The same bolt may stand elsewhere without them.
            beside = [piece for piece in polygons(region) if _adjoin(piece, sights[other][view][1])]
            region = shapely.union_all(beside) if beside else region
        shares[view].append(Group((positions[item], *sorted(positions[other] for other in others)), region))
        for each in (item, *others):
            del waiting[each]
    return shares


def _adjoin(one: Region, other: Region) -> bool:
    return bool(shapely.dwithin(one, other, 2))


def _sights(drawing: Drawing, item: Component | Unit) -> dict[View, tuple[float, Region]]:
    """Return how clearly each view shows an item, and where."""
    sights: dict[View, tuple[float, Region]] = {}
    for order, view in enumerate(drawing.views):
        box = view.picture.box
        scale = max(drawing.least_scale, (view.size or 0) / max(box.width, box.height))
        for is_cut in (True, False):
            own = [
                patch.region for patch in view.picture.patches if patch.path[:1] == (item,) and patch.is_cut == is_cut
            ]
            if own and (spots := widest_spots(region := shapely.union_all(own), 2)):
                depth = scale * shapely.box(*box).exterior.distance(region)
                clarity = min(spots[0][0] * scale * (3 if is_cut else 1), _PLAIN) * (1 + 0.05 * is_cut)
                clarity *= 0.9 ** min(order, 4 + order / 10) / (1 + (depth / _DEEP) ** 2)
                if clarity > sights.get(view, (0, None))[0]:
                    sights[view] = clarity, region
    # A scrap of a large part, as in the section of a bolt, does not say what the part is.
    largest = max((_extent(region) for _, region in sights.values()), default=0)
    return {
        view: (clarity * min(50 * _extent(region) / largest, 1) ** 0.5, region)
        for view, (clarity, region) in sights.items()
    }


def _extent(region: Region) -> float:
    return float(max(piece.envelope.area for piece in polygons(region)))


def _companions(unit: Unit) -> Mapping[Component | Unit, Sequence[Component]]:
    """Return the nuts and washers that stand on each bolt or stud."""
    fasteners = [
        (item, matrix(place))
        for item, place in unit.placements
        if isinstance(item, Component) and item.role in ("fixing", "shim")
    ]
    loose = [(item, rows) for item, rows in fasteners if item.section == "standard" and not _shank(item)]
    found: dict[Component | Unit, dict[Component, None]] = {}
    for bolt, rows in fasteners:
        if loose and (shank := _shank(bolt)):
            at = (np.array([each[:3, 3] for _, each in loose]) - rows[:3, 3]) @ rows[:3, :3]
            is_on = (np.hypot(at[:, 0], at[:, 1]) < 0.1) & (at[:, 2] > shank[0] - 1) & (at[:, 2] < shank[1] + 1)
            found.setdefault(bolt, {}).update((loose[index][0], None) for index in np.flatnonzero(is_on))
    return {bolt: list(items) for bolt, items in found.items()}


def _shank(item: Component) -> tuple[float, float] | None:
    """Return the ends of a part that has an outer thread."""
    if not any(convention.kind == "root" for convention in item.conventions):
        return None
    levels = [level for each in item.conventions if each.kind in ("axis", "root") for level in (each.start, each.end)]
    return min(levels), max(levels)
