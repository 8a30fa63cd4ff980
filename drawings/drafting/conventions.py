"""Threads, teeth and axes as drawings show them (GOST 2.311, 2.402)."""

from typing import NamedTuple

import shapely
from build123d import Location

from detmash.drawings.drafting.marks import Curve, Pen, Region, arc
from detmash.drawings.drafting.picture import clipped
from detmash.parts.mesh import matrix
from detmash.parts.tree import Convention


class Sight(NamedTuple):
    """Where a solid is seen: in section, from outside, either way; and its visible edges."""

    cut: Region
    uncut: Region
    whole: Region
    edges: Region
    front: float  # the depth of its nearest point


def conventional(convention: Convention, place: Location, sight: Sight) -> list[Curve]:
    """The lines of a convention, as far as its part is seen. `place` is the part's, in the viewer's frame."""
    rows = matrix(place * convention.place)
    centre, along = complex(*rows[:2, 3]), complex(*rows[:2, 2])
    if abs(along) < 0.01:
        far, near = sorted(rows[2, 3] + rows[2, 2] * level for level in (convention.start, convention.end))
        if convention.kind == "root" and near < sight.front - 0.25 * convention.diameter:
            return []  # it lies behind a head
        if convention.kind in ("root", "tapped") and far > sight.front + 0.01:
            return []  # the section has cut it away
        # A thread that ends behind the cutting plane is hidden by the cut metal.
        return _from_the_end(convention, centre, sight._replace(whole=sight.uncut) if near < -0.01 else sight)
    return _from_the_side(convention, centre, along, abs(rows[2, 3]) < 1e-3, sight) if abs(along) > 0.99 else []


def _from_the_end(convention: Convention, centre: complex, sight: Sight) -> list[Curve]:
    radius = convention.diameter / 2
    disc = shapely.Point(centre.real, centre.imag).buffer(radius)
    if convention.kind in ("pitch", "circle"):
        return [arc(centre, radius, pen=Pen.CENTRE)]
    if convention.kind in ("axis", "hole"):
        is_seen = (
            sight.edges.intersection(disc.buffer(0.2).difference(disc.buffer(-0.3 * radius))).length > 0.6 * disc.length
        )
        return [Curve((centre - radius * way, centre + radius * way), Pen.CENTRE) for way in (1, 1j) if is_seen]
    # A thread is three quarters of a thin circle, where the circle of its crests is seen too.
    crest = sight.edges.intersection(disc.buffer(0.25 * radius).difference(disc.buffer(-0.25 * radius)))
    is_seen = convention.kind != "limit" and crest.length > 0.7 * disc.length
    return clipped(arc(centre, radius, 100, 270, Pen.THIN), sight.whole) if is_seen else []


def _from_the_side(
    convention: Convention, origin: complex, along: complex, in_plane: bool, sight: Sight
) -> list[Curve]:
    kind, diameter, start, end, _ = convention
    first, last, side = origin + start * along, origin + end * along, 0.5j * along * diameter
    if kind == "axis" or (kind == "hole" and in_plane):
        strip = shapely.LineString([(first.real, first.imag), (last.real, last.imag)]).buffer(
            diameter / 2, cap_style="flat"
        )
        return [Curve((first, last), Pen.CENTRE)] if sight.edges.intersects(strip) else []
    if kind == "limit":
        return clipped(Curve((first - side, first + side)), sight.uncut)
    flanks = [Curve((first + way, last + way), Pen.CENTRE if kind == "pitch" else Pen.THIN) for way in (side, -side)]
    if kind == "pitch":
        return flanks
    if kind == "root":
        return [piece for flank in flanks for piece in clipped(flank, sight.whole)]
    if not in_plane or kind == "circle":
        return []
    beyond = last + side + 0.1 * along
    is_blind = shapely.contains_xy(sight.cut, beyond.real, beyond.imag)
    limit = clipped(Curve((last - side, last + side)), sight.whole) if is_blind else []
    return [*(piece for flank in flanks for piece in clipped(flank, sight.cut)), *limit]
