"""The general view's sections through the bolts and pins that hold the machines, the guards and the frame."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import shapely
from build123d import Plane, Vector

from detmash.calc.drive.dimensions import Drive
from detmash.calc.drive.frame.blocks import extent
from detmash.calc.drive.frame.brackets import GUARD_BOLT, SHELF, STRIP
from detmash.calc.drive.frame.dimensions import Mount
from detmash.calc.stages.site import PIN_FIT
from detmash.drawings.documents import Documents
from detmash.drawings.drafting.dimensions import Length
from detmash.drawings.drafting.drawing import Drawing, View
from detmash.drawings.drafting.labels import Wording
from detmash.drawings.drafting.leaders import level, upright
from detmash.drawings.drafting.marks import Box, Curve, Pen
from detmash.drawings.drafting.picture import freehand
from detmash.drawings.drafting.projection import section
from detmash.drawings.drive.aspects import Aspect, Aspects
from detmash.parts.standard.dowels import dowel
from detmash.parts.tree import Leaf, Unit

_SMALL_BOLT, _LARGE_BOLT = 8, 30  # the diameters up to which a section is enlarged, and from which it is reduced
_THREAD = Wording("M", suffix="*")


class _Spot(NamedTuple):
    """A bolt's place in the plan, and the upright view from whose side it is cut."""

    hole: complex
    aspect: Aspect
    is_seen: bool  # whether that view shows it


class _Cutter(NamedTuple):
    drawing: Drawing
    aspects: Aspects
    product: Unit

    def cut(self, spot: _Spot, diameter: float, window: Box) -> View:
        """Return an upright section. It is ringed where its view shows it, and else its plane is marked on the plan."""
        hole, aspect, is_seen = spot

        def shown(leaf: Leaf) -> bool:
            if leaf.component.role in ("fixing", "shim") and leaf.component.section == "standard":
                at = leaf.location.position
                return abs(complex(at.X, at.Y) - hole) < 1e-6
            return not leaf.is_inside and not leaf.has_role("rotor", "strand", "bearing", "seal")

        plan, origin = self.aspects.plan, Vector(hole.real, hole.imag, 0)
        plane = Plane(origin, aspect.plane.x_dir, aspect.plane.z_dir)
        picture = section(self.product, plane, shown, depth=diameter, window=window.grown(window.width / 4))
        picture = picture.within(freehand(window))
        scale = 2 if diameter <= _SMALL_BOLT else 0.5 if diameter >= _LARGE_BOLT else 1
        size = scale * max(picture.box.width, picture.box.height)
        if is_seen:
            radius = max(window.width, window.height) / 2
            return self.drawing.detail(aspect.view, aspect.at(origin) + window.middle, radius, picture, size)
        ends = plan.at(origin - plane.x_dir * diameter), plan.at(origin + plane.x_dir * diameter)
        return self.drawing.cut(plan.view, ends, -plan.at(plane.z_dir), picture, size=size, is_local=True)


def fixing_sections(drawing: Drawing, aspects: Aspects, documents: Documents[Drive]) -> None:
    """Add a local section through a bolt and a pin of each machine, a guard's bolt and a foundation bolt."""
    base, cutter = documents.dimensions.base, _Cutter(drawing, aspects, documents.product)
    for mount in base.mounts:
        _machine(cutter, mount, base.tube.side)
        if pin := mount.trestle.footing.pin:
            drawing.require("frame.pinning", position=documents.bill.of(documents.product).positions[dowel(pin)])

    diameter = GUARD_BOLT.fastener.diameter
    tops = {shelf.hole: shelf.block.z[1] for shelf in base.shelves}
    spot = _spot({hole: top + STRIP + 0.7 * diameter for hole, top in tops.items()}, (aspects.front, aspects.end))
    top = tops[spot.hole]
    _thread(cutter.cut(spot, diameter, Box(-22, top - SHELF - 4, 22, top + 2 * SHELF)), diameter, top - SHELF / 2, top)

    anchor = base.tube.anchor
    diameter, half, top = anchor.fastener.diameter, 1.5 * anchor.room, base.tube.foot + anchor.projection
    # The hooks lie in the end view's plane.
    spot = _spot({foot.hole: base.tube.foot + 0.6 * diameter for foot in base.feet}, (aspects.end,))
    view = cutter.cut(spot, diameter, Box(-half, -2 * diameter, half, top + 4))
    floor = (Curve((way * anchor.hole / 2, way * 1.3 * half), Pen.THIN) for way in (1, -1))
    view.picture = view.picture.plus(*floor)
    view.add(Length(level(0, half, facing=-1), level(top, 0, 0.4 * diameter)))
    _thread(view, diameter, -diameter, 0)


def _machine(cutter: _Cutter, mount: Mount, tube_side: float) -> None:
    """Cut one bolt for each size of sole, since soles that differ have shims that differ, and then one pin."""
    trestle, diameter, (front, _, end) = mount.trestle, mount.bolt.fastener.diameter, cutter.aspects
    block = trestle.seats[0].block
    across, along = (end, front) if extent(block.x) > extent(block.y) else (front, end)
    # The body that overhangs a foot on studs is a bought machine's, and only a plane along the foot misses it.
    sides = (along,) if trestle.footing.has_studs else (across, along)
    alike: dict[tuple[int, int], list[complex]] = {}
    for seat in trestle.seats:
        alike.setdefault((round(extent(seat.block.x)), round(extent(seat.block.y))), []).extend(seat.holes)
    spots = [_spot(dict.fromkeys(holes, mount.face + 0.7 * diameter), sides) for holes in alike.values()]
    for spot in spots:
        half = max(0.55 * tube_side, 2 * diameter) if spot.aspect is across else 2.2 * diameter
        window = Box(-half, trestle.pad[0] - 16, half, mount.face + 2 * diameter)
        _thread(cutter.cut(spot, diameter, window), diameter, trestle.pad[1] - 0.7 * diameter, trestle.pad[1])
    if pin := trestle.footing.pin:
        # A pin is driven in flush, so only the plan shows it.
        pins = (hole for seat in trestle.seats for hole in seat.pins)
        spot, radius = _Spot(min(pins, key=lambda hole: (hole.imag, hole.real)), along, False), pin.diameter / 2
        bottom, half = mount.face - pin.length, 2 * radius + 2
        view = cutter.cut(spot, pin.diameter, Box(-half, min(bottom, trestle.pad[0]) - 12, half, mount.face + 4))
        left, right = (upright(way * radius, bottom + radius, mount.face - radius) for way in (-1, 1))
        view.add(Length(left, right, Wording("Ø", str(PIN_FIT)), on_seat=True))


def _spot(heads: Mapping[complex, float], aspects: Sequence[Aspect]) -> _Spot:
    """Return the nearest bolt whose head one of these views shows. `heads` gives the height of each hole's."""
    for aspect in aspects:
        patches = aspect.view.picture.patches
        fixings = shapely.union_all([each.region for each in patches if each.path[0].role in ("fixing", "shim")])
        points = {hole: Vector(hole.real, hole.imag, height) for hole, height in heads.items()}
        for hole in sorted(points, key=lambda hole: -points[hole].dot(aspect.plane.z_dir)):
            if shapely.contains_xy(fixings, (at := aspect.at(points[hole])).real, at.imag):
                return _Spot(hole, aspect, True)
    return _Spot(min(heads, key=lambda hole: (hole.imag, hole.real)), aspects[0], False)


def _thread(view: View, diameter: float, bottom: float, top: float) -> None:
    view.add(Length(upright(-diameter / 2, bottom, top, -1), upright(diameter / 2, bottom, top), _THREAD))
