"""A shaft in its two bearings, with its cap. Its z runs outward from the inner face of the casting that holds it."""

from dataclasses import dataclass

from detmash.calc.elements.shaft import ABUTMENT, LEAD_IN
from detmash.calc.elements.shapes import Holes, Seat, Shaft, TurnedShape, keyway
from detmash.calc.geometry.outline import Corner, ring
from detmash.calc.harmonic_drive import shafts
from detmash.calc.standards.bearings import RadialBearing
from detmash.calc.standards.fasteners import ScrewedJoint, TappedHole, fastener
from detmash.calc.standards.shaft_parts import Seal, seal
from detmash.calc.trace.expression import ceiling
from detmash.calc.trace.record import Trace

SHIM, SHIM_LEAF = 1, 0.1  # mm, of a whole set and of each shim in it
END_GAP = 1  # from a shaft's inner end to its washer, so that the bolt clamps the hub


@dataclass(frozen=True)
class EndWasher:
    """A washer and one bolt on the axis, which hold a hub against its shoulder."""

    shape: TurnedShape
    joint: ScrewedJoint

    @property
    def height(self) -> float:
        """Return the distance from the hub's face to the top of the bolt's head."""
        return self.shape.span[1] + self.joint.fastener.washer_thickness + self.joint.fastener.head_height


@dataclass(frozen=True, kw_only=True)
class TappedShaft(Shaft):
    """A shaft with a threaded hole on the axis, in its first seat."""

    hole: TappedHole

    def outline(self) -> list[Corner]:
        """Return its section. The hub's shoulder has no larger a chamfer than leaves the hub its flat ring."""
        hub = self.seats[0]
        return [
            corner._replace(chamfer=min(corner.chamfer, LEAD_IN)) if corner.y == hub.end else corner
            for corner in super().outline()
        ]


@dataclass(frozen=True)
class Nose:
    """The bearings stand on either side of the shaft's collar, between a lip of the casting and the cap."""

    shaft: TappedShaft
    washer: EndWasher
    bearing: RadialBearing
    seal: Seal
    cap: TurnedShape  # from z = 0, where its spigot meets the outer bearing
    shim: TurnedShape
    joint: ScrewedJoint
    lip: float  # its length

    @property
    def cap_level(self) -> float:
        return self.shaft.seat("seal").start

    @property
    def cap_face(self) -> float:
        return self.cap_level + self.cap.span[1]

    @property
    def face(self) -> float:
        """Return the level at which the casting ends."""
        return self.cap_face - self.joint.grip


def abutment(bearing: RadialBearing) -> float:
    """Return the height of a shoulder that meets a bearing's ring beyond its chamfer."""
    return ceiling(bearing.chamfer + ABUTMENT, 0.5)


def opening(bearing: RadialBearing) -> float:
    """Return the radius inside a lip or a spigot that meets a bearing's outer ring."""
    return bearing.outer_diameter / 2 - abutment(bearing)


def end_washer(seat: float, diameter: float) -> EndWasher:
    size, thickness = fastener(0.2 * seat + 1), ceiling(0.06 * seat + 1.5, 0.5)
    shape = TurnedShape(tuple(ring(size.clearance_hole, diameter, 0, thickness)))
    return EndWasher(shape, ScrewedJoint(size, thickness + END_GAP))


def nose(trace: Trace, name: str, lip: float, hub: tuple[float, float], washer: EndWasher, neck: float = 0) -> Nose:
    """Lay a shaft out. Its hub takes the stretch `hub` of z. From there to the lip it has the diameter `neck`."""

    def size(key: str) -> float:
        return trace[f"{name}.{key}"].value

    bearing, lip_seal, bolt = shafts.bearing(trace, name), seal(size("seal_diameter")), fastener(size("cap_bolt"))
    spigot, length = size("min_spigot"), size("min_spigot") + size("cap_thickness")
    bore, rim, pocket = bearing.outer_diameter / 2, size("cap_diameter") / 2, lip_seal.outer_diameter / 2
    # The seal goes in from outside, and is knocked out past the web behind it.
    web = min(pocket - 3, opening(bearing))
    outline = (
        Corner(opening(bearing), 0),
        Corner(bore, 0, 0.5),
        Corner(bore, spigot),
        Corner(rim, spigot),
        Corner(rim, length, 1),
        Corner(pocket, length, 0.5),
        Corner(pocket, length - lip_seal.width),
        Corner(web, length - lip_seal.width),
        *([Corner(web, spigot), Corner(opening(bearing), spigot)] if web < opening(bearing) else []),
    )
    holes = (Holes(4 if bore < 25 else 6 if bore < 70 else 8, bolt.clearance_hole, size("bolt_circle")),)

    first = lip + bearing.width
    second = first + size("collar_length")
    outer = second + bearing.width
    shoulder, start = outer + size("seal_length"), lip - 1 if 0 < neck < bearing.bore else hub[1]
    seats = (
        Seat("hub", size("hub_diameter"), hub[0] + END_GAP, hub[1], "k6"),
        *([Seat("neck", neck, hub[1], start)] if start != hub[1] else []),
        Seat("bearing", bearing.bore, start, first, "k6"),
        Seat("collar", bearing.bore + 2 * abutment(bearing), first, second),
        Seat("bearing", bearing.bore, second, outer, "k6"),
        Seat("seal", size("seal_diameter"), outer, shoulder, "h11"),
        Seat("end", size("end_diameter"), shoulder, shoulder + size("end_length"), "k6"),
    )
    # The inner key stays clear of the relief groove at its shoulder.
    inside = keyway(trace, f"{name}.hub_key", size("hub_diameter"))
    inside = inside._replace(station=seats[0].start + ceiling(0.015 * inside.diameter + 1, 0.5) + inside.key.length / 2)
    outside = keyway(trace, f"{name}.end_key", size("end_diameter"), shoulder + size("end_length") / 2)
    return Nose(
        shaft=TappedShaft(seats, (inside, outside), hole=washer.joint.hole),
        washer=washer,
        bearing=bearing,
        seal=lip_seal,
        cap=TurnedShape(outline, holes),
        shim=TurnedShape(tuple(ring(2 * bore + 1, 2 * rim, 0, SHIM)), holes),
        joint=ScrewedJoint(bolt, size("cap_thickness") + SHIM),
        lip=lip,
    )
