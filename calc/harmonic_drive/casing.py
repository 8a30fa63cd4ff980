"""The two castings. Each is a nose for one shaft, a wall, and a rim at which it meets the other.

A casting has the frame of its nose: z runs outward from the wall's inner face, so the rim lies below zero.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

from detmash.calc.elements.casting import casting_radius, draft
from detmash.calc.elements.shapes import Holes, TurnedShape
from detmash.calc.geometry.outline import Corner
from detmash.calc.harmonic_drive.nose import Nose, opening
from detmash.calc.standards.fasteners import Fastener, TappedHole, fastener
from detmash.calc.trace.expression import ceiling

NIPPLE = fastener(6)  # its thread
NIPPLE_SHANK, NIPPLE_FLATS, NIPPLE_HEIGHT, NIPPLE_SEAT, GREASE_WAY = 5, 8, 8, 13, 3
_BOSS_HEIGHT = 3
_LEAST_RISE = 0.1  # of the wall; a flatter cone has its outer corners level with its inner ones
_HEAD_ROOM = 1.4  # the radius of a socket over the bolt's diameter


class Tapping(NamedTuple):
    """A circle of blind threaded holes that run up z (`way` 1) or down it from a face."""

    holes: Holes
    hole: TappedHole
    level: float
    way: int


class Nipple(NamedTuple):
    """Where a grease nipple stands. Its seat is a spot face, or the top of a cast boss."""

    level: float
    seat: float  # from the axis
    inside: float  # the radius at which its way ends
    boss: float = 0  # the boss's height, from the middle of the wall
    angle: float = 0  # from the x axis


@dataclass(frozen=True)
class Casting:
    shape: TurnedShape
    tappings: tuple[Tapping, ...]
    nipples: tuple[Nipple, ...]
    radius: float  # of its fillets


class Mounting(NamedTuple):
    """The flange by which the drive is bolted to its machine."""

    spigot: float
    diameter: float
    bolt: Fastener
    holes: Holes
    thickness: float
    spigot_length: float


class Walls(NamedTuple):
    """The proportions that both castings share."""

    thickness: float

    @property
    def radius(self) -> float:
        return casting_radius(self.thickness)

    @property
    def pad(self) -> float:
        """Return how far a machined face stands above the cast one round it."""
        return max(2, ceiling(self.radius / 2))

    def land(self, holes: Holes, bolt: Fastener, level: float, way: int, root: float) -> tuple[list[Corner], float]:
        """Return the inner edge of the raised ring under bolts' heads, and the level of the wall inside it.

        The ring's top is at `level` and faces `way` along z. If the wall that rises at the radius `root` leaves no
        room, the ring runs up to that wall.
        """
        edge = math.floor(holes.circle / 2 - _HEAD_ROOM * bolt.diameter)
        if edge - self.pad - root < 1.5 * self.radius:
            return [], level
        floor = level - way * self.pad
        return [Corner(edge, level), Corner(edge - self.pad, floor, fillet=self.radius)], floor


class Body(NamedTuple):
    """A casting from its bearings' lip to its rim and back to the root of its nose."""

    corners: list[Corner]
    holes: tuple[Holes, ...] = ()
    tappings: tuple[Tapping, ...] = ()
    nipples: tuple[Nipple, ...] = ()


def nose_root(nose: Nose) -> float:
    """Return the outer radius of a nose at its wall."""
    return nose.cap.diameter / 2 + draft(nose.face)


def casting(nose: Nose, walls: Walls, body: Body, mounting: Mounting | None = None) -> Casting:
    """Return a body with its nose, which ends in the mounting flange if there is one."""
    bore, tip, root = nose.bearing.outer_diameter / 2, nose.cap.diameter / 2, body.corners[-1]
    collar, holes = nose.shaft.seat("collar"), body.holes
    level, end = (collar.start + collar.end) / 2, [Corner(tip, nose.face, 0.5)]
    if mounting:
        seat, outer = nose.face - mounting.spigot_length, mounting.diameter / 2
        back = seat - mounting.thickness
        land, neck = walls.land(mounting.holes, mounting.bolt, back, -1, tip)
        end = [
            Corner(tip, neck, fillet=walls.radius),
            *reversed(land),
            Corner(outer, back, 1),
            Corner(outer, seat, 0.5),
            Corner(mounting.spigot / 2, seat, fillet=1),
            Corner(mounting.spigot / 2, nose.face, 0.5),
        ]
        holes = (mounting.holes._replace(span=(back - 1, seat + 1)), *holes)
        level = max(min(level, back - NIPPLE_SEAT / 2 - 1), collar.start + GREASE_WAY / 2)
    lip = [Corner(bore, nose.face, 1), Corner(bore, nose.lip), Corner(opening(nose.bearing), nose.lip)]
    surface = root.x + (tip - root.x) * (level - root.y) / (end[0].y - root.y)
    nipple = Nipple(level, math.floor(2 * (surface - 1)) / 2, bore - 1)
    return Casting(
        TurnedShape((*lip, *body.corners, *end), holes),
        (Tapping(nose.cap.holes[0], nose.joint.hole, nose.face, -1), *body.tappings),
        (nipple, *body.nipples),
        walls.radius,
    )


def bell(nose: Nose, walls: Walls, knee: Corner, rim: list[Corner], tapping: Tapping, feeds_teeth: bool) -> Body:
    """Return a cone from the nose to the `knee` inside, and a barrel from there to a flange with tapped holes.

    `rim` runs from the barrel's inner edge over the joint to the flange's outer edge. If the teeth lie at the joint, a
    nipple between two of the flange's holes feeds them.
    """
    wall, radius, root = walls.thickness, walls.radius, nose_root(nose)
    # The outer corners stand on the bisectors, so that the cone is as thick as the barrel.
    rise = wall * math.tan(math.atan2(knee.x - root + wall, -knee.y) / 2)
    rise = math.copysign(ceiling(abs(rise), 0.5), rise) if abs(rise) > _LEAST_RISE * wall else 0
    depth = ceiling(tapping.hole.drill_depth + 0.3 * tapping.hole.fastener.diameter + 2)
    back = tapping.level + max(depth, NIPPLE_SEAT + 3 if feeds_teeth else 0)
    shell, top = Corner(rim[0].x + wall, back + 1, fillet=radius), Corner(knee.x + wall, knee.y + rise, fillet=2 * wall)
    corners = [
        Corner(opening(nose.bearing), 0),
        Corner(root - wall, 0, fillet=min(radius, root - wall - opening(nose.bearing))),
        knee._replace(fillet=wall),
        *rim,
        Corner(rim[-1].x, back, fillet=2),
        shell,
        top,
        Corner(root, rise, fillet=wall),
    ]
    nipple = Nipple(tapping.level + NIPPLE_SEAT / 2, rim[-1].x - 1, rim[0].x - 2, angle=180 / tapping.holes.count)
    return Body(corners, (), (tapping,), (nipple,) if feeds_teeth else ())


def lid(nose: Nose, walls: Walls, rim: list[Corner], holes: Holes, bolt: Fastener) -> Body:
    """Return a flat wall from the nose to a rim with through holes. `rim` runs as in `bell`."""
    top, root = walls.thickness + walls.pad, nose_root(nose)
    land, level = walls.land(holes, bolt, top, 1, root)
    # Without a land, the fillet must leave the bolts' washers their seats.
    radius = min(walls.radius, holes.circle / 2 - bolt.diameter - root)
    # A nose that is as wide as the teeth widens the hollow too.
    least = opening(nose.bearing) + walls.radius + draft(-rim[0].y) + 0.5
    rim = [rim[0]._replace(x=max(rim[0].x, least)), *rim[1:]]
    corners = [
        Corner(opening(nose.bearing), 0),
        Corner(rim[0].x - draft(-rim[0].y), 0, fillet=walls.radius),
        *rim,
        Corner(rim[-1].x, top, 1),
        *land,
        Corner(root, level, fillet=radius),
    ]
    return Body(corners, (holes._replace(span=(rim[0].y - 1, top + 1)),))


def holder(
    nose: Nose,
    walls: Walls,
    pad: list[Corner],
    tapping: Tapping,
    barrel: Corner,
    spigot: float,
    holes: Holes,
    bolt: Fastener,
) -> Body:
    """Return the casting round a fixed cup: a pad for the cup, a barrel, and a wide flange with a spigot.

    `pad` runs from the bore under the cup's flange to the pad's outer edge. `barrel` is the inner edge of the barrel's
    mouth, in the plane of the joint, and `spigot` is a radius.
    """
    wall, radius, root, joint = walls.thickness, walls.radius, nose_root(nose), barrel.y
    lip, foot = opening(nose.bearing), pad[-1].x + draft(-pad[-1].y)
    inner = max(barrel.x - draft(-joint), foot + 2 * radius + 1, root - wall)
    if pad[0].x < lip + radius + 1:
        # The wall closes in under the cup, and is relieved where the bearing's inner ring turns.
        pad = [pad[0]._replace(x=min(pad[0].x, lip - 2)), *pad[1:]]
        inside = [Corner(lip, nose.lip - 2, fillet=1), Corner(pad[0].x, nose.lip - 2)]
    else:
        inside = [Corner(lip, 0), Corner(pad[0].x - draft(-pad[0].y), 0, fillet=radius)]
    step = inner + wall - root
    if step < radius + 2:
        shoulder = [Corner(inner + wall, wall, fillet=wall)]
    else:
        shoulder = [
            Corner(inner + wall, wall, fillet=min(radius + wall, step - radius)),
            Corner(root, wall + 0.5, fillet=radius),
        ]
    outer, top, length = (
        ceiling(holes.circle / 2 + 1.2 * bolt.diameter),
        joint + wall + walls.pad,
        spigot_length(2 * spigot),
    )
    land, level = walls.land(holes, bolt, top, 1, barrel.x + wall)
    shell = Corner(barrel.x + wall, level, fillet=radius)
    corners = [
        *inside,
        *pad,
        Corner(foot, 0, fillet=radius),
        Corner(inner, 0, fillet=radius),
        barrel._replace(fillet=radius),
        Corner(spigot - length - 1, joint, fillet=2),
        Corner(spigot - length, joint - length),
        Corner(spigot, joint - length, 0.5),
        Corner(spigot, joint),
        Corner(outer, joint, 0.5),
        Corner(outer, top, 1),
        *land,
        shell,
        *shoulder,
    ]
    return Body(corners, (holes._replace(span=(joint - 1, top + 1)),), (tapping,), (_boss(walls, shell, shoulder[0]),))


def spigot_length(diameter: float) -> float:
    """Return the length over which one part centres another."""
    return ceiling(0.01 * diameter + 2)


def _boss(walls: Walls, low: Corner, high: Corner) -> Nipple:
    """Return the nipple for the teeth, as near to the flange as the fillets let it stand on the barrel."""
    level = ceiling(low.y + 2 * walls.radius + NIPPLE_SEAT / 2 + 2)
    surface = low.x + (high.x - low.x) * (level - low.y) / (high.y - low.y)
    seat = ceiling(surface + max(_BOSS_HEIGHT, walls.radius + 0.5), 0.5)
    return Nipple(level, seat, surface - walls.thickness - 2, seat - surface + walls.thickness / 2)
