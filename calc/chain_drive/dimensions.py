"""Every dimension of the sprockets and the chain. Their axes are z, and z = 0 is the chain's middle plane."""

import cmath
import math
from dataclasses import dataclass, replace

from detmash.calc.chain_drive.path import chain_path
from detmash.calc.chain_drive.tooth import roller_tooth
from detmash.calc.elements.shaft import seat_chamfer
from detmash.calc.elements.shapes import Holes, Keyway, keyway, relief_holes
from detmash.calc.geometry.outline import Corner, Side, sides
from detmash.calc.mechanism import Calculation
from detmash.calc.room import NoShapeError, refuse_failed, refuse_outside
from detmash.calc.spec.values import MOST_INSTANCES
from detmash.calc.standards.chains import Chain
from detmash.calc.standards.fits import Fit
from detmash.calc.trace.expression import ceiling
from detmash.calc.trace.record import Trace

SPROCKET_FIT = Fit("H7", "k6")
_LUBRICANT_SHARE = 0.02  # of the chain's mass
_LEAST_SPAN = 55  # mm between the hub and the rim of a sprocket that is worth lightening
LINK_PLAY = 0.1  # between an inner and an outer plate


@dataclass(frozen=True)
class Sprocket:
    """A seat's middle and the keyway both lie toward +x."""

    count: int
    profile: tuple[Side, ...]
    pitch_diameter: float
    tip_diameter: float
    root_diameter: float
    roller: float
    tooth_width: float
    rows: tuple[float, ...]  # the middle of each
    groove_diameter: float  # the most that clears the chain's plates
    hub_diameter: float
    hub_length: float
    keyway: Keyway  # its diameter is the bore
    is_keyed: bool = True

    @property
    def rim_width(self) -> float:
        return self.rows[-1] - self.rows[0] + self.tooth_width

    @property
    def greatest_chord(self) -> float:
        """Between two seats' bottoms, which with odd teeth are not opposite."""
        return self.root_diameter - self.pitch_diameter * (1 - math.cos(math.pi / 2 / self.count)) * (self.count % 2)

    @property
    def side_radius(self) -> float:
        return round(1.7 * self.roller)

    @property
    def side_depth(self) -> float:
        """From the tip to where a tooth starts to narrow."""
        most = min(
            0.8 * self.roller,
            0.42 * (self.tip_diameter - self.root_diameter),
            math.sqrt(0.6 * self.side_radius * self.tooth_width),
        )
        return math.floor(2 * most) / 2

    @property
    def rim_bore(self) -> float:
        """The diameter within which the sprocket may be lightened."""
        return ceiling(self.groove_diameter - 2 * self.roller, 2)

    @property
    def disc(self) -> tuple[float, float] | None:
        """The diameter inside the rim and the thickness of a relieved disc, if there is room for one.

        A wide disc is thicker, or it would spring under the tool. The rule is our own estimate.
        """
        span = (self.rim_bore - self.hub_diameter) / 2
        thickness = ceiling(max(0.5 * self.tooth_width, 0.25 * self.rim_width, 5 + span / 50))
        return (self.rim_bore, thickness) if span >= _LEAST_SPAN and self.rim_width - thickness >= 4 else None

    @property
    def holes(self) -> tuple[Holes, ...]:
        is_wide = self.rim_bore - self.hub_diameter >= 2 * _LEAST_SPAN
        return relief_holes(self.hub_diameter, self.rim_bore) if is_wide else ()

    def tooth_sides(self, row: float) -> list[Side]:
        """One row's section, from where it starts to narrow, over the tip and back."""
        tip, half, radius, depth = self.tip_diameter / 2, self.tooth_width / 2, self.side_radius, self.side_depth

        def side(way: int, rise: float) -> tuple[float, float]:
            return tip - depth + rise, row + way * (half - radius + math.sqrt(radius**2 - rise**2))

        return [
            Side(side(-1, 0), side(-1, depth), side(-1, depth / 2)),
            Side(side(-1, depth), side(1, depth)),
            Side(side(1, depth), side(1, 0), side(1, depth / 2)),
        ]

    def outline(self) -> list[Corner]:
        """The section with square-sided teeth that end where the true ones start to narrow."""
        bore, hub, chamfer = self.keyway.diameter / 2, self.hub_diameter / 2, seat_chamfer(self.keyway.diameter)
        half_rim, half_hub, edge = self.rim_width / 2, self.hub_length / 2, self.tip_diameter / 2 - self.side_depth

        def flank(way: int) -> list[Corner]:
            corners = [Corner(bore, way * half_hub, chamfer), Corner(hub, way * half_hub, min(chamfer, 1.6))]
            if not self.disc:
                room = half_hub - half_rim >= 5 and self.groove_diameter - self.hub_diameter > 6
                return [*corners, Corner(hub, way * half_rim, fillet=2.5 * room)]
            ring, half_disc = self.disc[0] / 2, self.disc[1] / 2
            fillet = min(float(int(half_rim - half_disc - 0.5)), 5)
            web = [Corner(hub, way * half_disc, fillet=5), Corner(ring, way * half_disc, fillet=fillet)]
            return [*corners, *web, Corner(ring, way * half_rim)]

        rim = []
        for row in self.rows:
            low, high, groove = row - self.tooth_width / 2, row + self.tooth_width / 2, self.groove_diameter / 2
            rim += [
                Corner(groove, low, fillet=1.6),
                Corner(edge, low),
                Corner(edge, high),
                Corner(groove, high, fillet=1.6),
            ]
        return [*flank(-1), *rim[1:-1], *reversed(flank(1))]

    def sides(self) -> list[Side]:
        edge, found = self.tip_diameter / 2 - self.side_depth, []
        for side in sides(self.outline()):
            is_end = abs(side.start[0] - edge) + abs(side.end[0] - edge) < 1e-9
            found += self.tooth_sides((side.start[1] + side.end[1]) / 2) if is_end else [side]
        return found


@dataclass(frozen=True)
class Links:
    """A link runs from a hinge on the z axis to the next, along +x."""

    chain: Chain

    @property
    def plate_thickness(self) -> float:
        """As thick as the spacing of rows allows."""
        return round((self.chain.row_spacing - self.chain.inner_width) / 4 - LINK_PLAY, 2)

    @property
    def rows(self) -> tuple[float, ...]:
        return tuple((row - (self.chain.rows - 1) / 2) * self.chain.row_spacing for row in range(self.chain.rows))

    def plate(self, is_inner: bool) -> list[Side]:
        """A figure of eight."""
        pitch, radius = self.chain.pitch, self.chain.plate_height / 2 * (1 if is_inner else 0.87)
        lean = math.radians(28)
        x, y = radius * math.sin(lean), radius * math.cos(lean)
        waist = y - (pitch / 2 - x) * math.tan(lean / 2)
        return [
            Side((x, y), (x, -y), (-radius, 0)),
            Side((x, -y), (pitch - x, -y), (pitch / 2, -waist)),
            Side((pitch - x, -y), (pitch - x, y), (pitch + radius, 0)),
            Side((pitch - x, y), (x, y), (pitch / 2, waist)),
        ]


@dataclass(frozen=True)
class ChainDrive:
    """In the small sprocket's own frame, whose x axis points up."""

    small: Sprocket
    large: Sprocket
    links: Links
    hinges: tuple[complex, ...]
    large_centre: complex
    large_angle: float  # degrees
    is_oiled: bool = False  # or else it is soaked in grease

    @property
    def lubricant_mass(self) -> float:
        """Return the mass of one dressing of the chain, kg. It is our own estimate."""
        chain = self.links.chain
        mass = chain.row_mass * chain.rows * len(self.hinges) * chain.pitch / 1000
        return ceiling(100 * _LUBRICANT_SHARE * mass) / 100

    @property
    def lowest(self) -> float:
        """Of all that moves, from the small sprocket's axis."""
        chain = min(hinge.real for hinge in self.hinges) - self.links.chain.plate_height / 2
        return min(chain, self.large_centre.real - self.large.tip_diameter / 2)


def dimension(calculation: Calculation) -> ChainDrive:
    drive = chain_drive(calculation.trace, calculation.found.choice.chain, ("driving_shaft", "driven_shaft"))
    return replace(drive, is_oiled=calculation.spec.given.chain_lubrication == "periodic")


def chain_drive(trace: Trace, chain: Chain, shafts: tuple[str, str]) -> ChainDrive:
    refuse_failed(trace, "sprocket_gap", "hub_wall")
    count, distance, links = round(trace["chain.links"].value), trace["chain.mounted_distance"].value, Links(chain)
    refuse_outside(trace, "chain.links", 1, MOST_INSTANCES)
    if count % 2:
        raise NoShapeError("odd_links")
    small, large = (
        sprocket_size(trace, name, shaft, links)
        for name, shaft in zip(("small_sprocket", "large_sprocket"), shafts, strict=True)
    )
    turn = math.radians(trace["chain_incline"].value - 90)
    try:
        path = chain_path(chain.pitch, count, (small.count, large.count), distance, -turn)
    except ValueError as error:
        raise NoShapeError("chain") from error
    rotation = cmath.rect(1, turn)
    hinges = tuple(hinge * rotation for hinge in path.hinges)
    return ChainDrive(small, large, links, hinges, distance * rotation, math.degrees(path.large_phase + turn))


def sprocket_size(trace: Trace, name: str, shaft: str, links: Links) -> Sprocket:
    def size(key: str) -> float:
        return trace[f"{name}.{key}"].value

    chain, count = links.chain, round(size("teeth"))
    pitch_diameter, seat = chain.pitch / math.sin(math.pi / count), (size("pitch_diameter") - size("root_diameter")) / 2
    refuse_outside(trace, f"{name}.pitch_diameter", pitch_diameter - 0.05, pitch_diameter + 0.05)
    refuse_outside(
        trace,
        f"{name}.root_diameter",
        pitch_diameter - 1.06 * chain.roller_diameter,
        pitch_diameter - chain.roller_diameter - 0.06,
    )
    refuse_outside(trace, f"{name}.tooth_width", 0.5 * chain.inner_width, chain.inner_width)
    refuse_outside(trace, f"{name}.max_hub_diameter", 0, size("root_diameter") - 1)
    refuse_outside(trace, f"{name}.hub_diameter", 0, size("max_hub_diameter"))
    refuse_outside(trace, f"{name}.hub_length", size("rim_width") + 4, math.inf)
    profile = roller_tooth(count, pitch_diameter, chain.roller_diameter, seat)
    point = 2 * max(math.hypot(*side.end) for side in profile)
    refuse_outside(trace, f"{name}.tip_diameter", pitch_diameter, point - 0.02)
    return Sprocket(
        count=count,
        profile=tuple(profile),
        pitch_diameter=pitch_diameter,
        tip_diameter=math.floor(round(10 * size("tip_diameter"), 6)) / 10,  # down to a size that is turned
        root_diameter=size("root_diameter"),
        roller=chain.roller_diameter,
        tooth_width=round(size("tooth_width"), 1),
        rows=links.rows,
        groove_diameter=math.floor(size("max_hub_diameter")),
        hub_diameter=size("hub_diameter"),
        hub_length=size("hub_length"),
        keyway=keyway(trace, f"{shaft}.end_key", trace[f"{shaft}.end_diameter"].value),
    )
