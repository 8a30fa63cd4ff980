"""The general view's sections through the bolts and pins that hold the machines, the guards and the frame."""

from build123d import Plane, Vector

from detmash.calc.drive.dimensions import Drive
from detmash.calc.drive.frame.blocks import extent
from detmash.calc.drive.frame.brackets import GUARD_BOLT, SHELF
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
from detmash.parts.tree import Leaf

_SMALL_BOLT, _LARGE_BOLT = 8, 30  # the diameters up to which a section is enlarged, and from which it is reduced
_THREAD = Wording("M", suffix="*")


class _Cutter:
    """Cuts small upright sections, and marks their planes on the plan."""

    def __init__(self, drawing: Drawing, aspects: Aspects, documents: Documents[Drive]) -> None:
        self.drawing, self.aspects, self.product = drawing, aspects, documents.product

    def cut(self, hole: complex, diameter: float, window: Box, beside: Aspect) -> View:
        """Return a section through a bolt or a pin, which is seen from the same side as the view `beside`."""

        def shown(leaf: Leaf) -> bool:
            if leaf.component.role in ("fixing", "shim") and leaf.component.section == "standard":
                at = leaf.location.position
                return abs(complex(at.X, at.Y) - hole) < 1e-6
            return not leaf.is_inside and not leaf.has_role("rotor", "strand", "bearing", "seal")

        plan, origin = self.aspects.plan, Vector(hole.real, hole.imag, 0)
        plane = Plane(origin, beside.plane.x_dir, beside.plane.z_dir)
        picture = section(self.product, plane, shown, depth=diameter, window=window.grown(window.width / 4))
        picture = picture.within(freehand(window))
        ends = plan.at(origin - plane.x_dir * diameter), plan.at(origin + plane.x_dir * diameter)
        scale = 2 if diameter <= _SMALL_BOLT else 0.5 if diameter >= _LARGE_BOLT else 1
        size = scale * max(picture.box.width, picture.box.height)
        return self.drawing.cut(plan.view, ends, -plan.at(plane.z_dir), picture, size=size, is_local=True)


def fixing_sections(drawing: Drawing, aspects: Aspects, documents: Documents[Drive]) -> None:
    """Add a local section through a bolt and a pin of each machine, a guard's bolt and a foundation bolt."""
    base, cutter = documents.dimensions.base, _Cutter(drawing, aspects, documents)
    for mount in base.mounts:
        _machine_bolts(cutter, mount, base.tube.side)
        if pin := mount.trestle.footing.pin:
            pins = (hole for seat in mount.trestle.seats for hole in seat.pins)
            hole, radius = max(pins, key=lambda hole: (hole.imag, -hole.real)), pin.diameter / 2
            bottom, half = mount.face - pin.length, 3 * radius + 4
            window = Box(-half, min(bottom, mount.trestle.pad[0]) - 12, half, mount.face + 4)
            view = cutter.cut(hole, pin.diameter, window, _across(aspects, mount))
            left, right = (upright(way * radius, bottom + radius, mount.face - radius) for way in (-1, 1))
            view.add(Length(left, right, Wording("Ø", str(PIN_FIT))))
            drawing.require("frame.pinning", position=documents.bill.of(documents.product).positions[dowel(pin)])

    # Each plane is marked where the plan has room for it: at the edge of the drive, and away from the others.
    shelf, diameter = max(base.shelves, key=lambda shelf: shelf.block.y[1]), GUARD_BOLT.fastener.diameter
    bottom, top = shelf.block.z
    view = cutter.cut(shelf.hole, diameter, Box(-22, bottom - 4, 22, top + 2 * SHELF), aspects.end)
    _thread(view, diameter, top - SHELF / 2, top)

    anchor, foot = base.tube.anchor, min(base.feet, key=lambda foot: (foot.hole.imag, -foot.hole.real))
    diameter, half, top = anchor.fastener.diameter, 1.5 * anchor.room, base.tube.foot + anchor.projection
    view = cutter.cut(foot.hole, diameter, Box(-half, -2 * diameter, half, top + 4), aspects.end)
    floor = (Curve((way * anchor.hole / 2, way * 1.3 * half), Pen.THIN) for way in (1, -1))
    view.picture = view.picture.plus(*floor)
    view.add(Length(level(0, half, facing=-1), level(top, 0, 0.4 * diameter)))
    _thread(view, diameter, -diameter, 0)


def _machine_bolts(cutter: _Cutter, mount: Mount, tube_side: float) -> None:
    """Cut one bolt for each size of sole, since soles that differ have shims that differ."""
    trestle, diameter = mount.trestle, mount.bolt.fastener.diameter
    beside = _across(cutter.aspects, mount)
    if trestle.footing.has_studs:
        # The body that overhangs such a foot is a bought machine's, and a plane along the foot misses it.
        beside = cutter.aspects.end if beside is cutter.aspects.front else cutter.aspects.front
    seats = sorted(trestle.seats, key=lambda seat: seat.block.y, reverse=True)
    for seat in {(round(extent(each.block.x)), round(extent(each.block.y))): each for each in seats}.values():
        hole = min(seat.holes, key=lambda hole: (hole.imag, hole.real))
        half = 2.5 * diameter if trestle.footing.has_studs else max(0.55 * tube_side, 2 * diameter)
        window = Box(-half, trestle.pad[0] - 16, half, mount.face + 2 * diameter)
        _thread(cutter.cut(hole, diameter, window, beside), diameter, trestle.pad[1] - 0.7 * diameter, trestle.pad[1])


def _across(aspects: Aspects, mount: Mount) -> Aspect:
    """Return the view that looks along a machine's soles."""
    block = mount.trestle.seats[0].block
    return aspects.end if extent(block.x) > extent(block.y) else aspects.front


def _thread(view: View, diameter: float, bottom: float, top: float) -> None:
    view.add(Length(upright(-diameter / 2, bottom, top, -1), upright(diameter / 2, bottom, top), _THREAD))
