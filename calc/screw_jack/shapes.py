"""The jack's made parts as plain data: their sizes, and the outlines that those sizes give."""

import math
from dataclasses import dataclass
from typing import NamedTuple

from detmash.calc.elements.casting import casting_radius, draft
from detmash.calc.geometry.helix import HelicalThread
from detmash.calc.geometry.outline import Corner, Outline, ring
from detmash.calc.standards.fasteners import Fastener, TappedHole
from detmash.calc.standards.reliefs import Relief, thread_relief
from detmash.calc.standards.sizes import edge_chamfer
from detmash.calc.trace.expression import ceiling

SLIT = 0.5  # between the cup's skirt and the bearing's turning washer
_SMOOTH = math.tan(math.radians(7))  # a wall that bends by less needs no fillet


@dataclass(frozen=True)
class SetScrew:
    """A dog-point screw on the x axis at `level`, with its tip `tip_radius` from the part's axis."""

    fastener: Fastener
    length: float
    level: float
    tip_radius: float


@dataclass(frozen=True)
class Screw:
    """From below: thread, relief, cross-drilled head, and a spigot with a groove that keeps the cup on."""

    helix: HelicalThread
    groove_width: float
    groove_radius: float
    head_diameter: float
    head_height: float
    handle_hole: float
    spigot_diameter: float
    spigot_length: float
    keeper_level: float  # the groove's middle, above the head
    keeper_width: float
    keeper_diameter: float
    bolt_hole: TappedHole
    seat_radius: float  # at the foot of a bearing's seat, where a groove would leave its thin washer no hold

    @property
    def head_bottom(self) -> float:
        return self.helix.top + self.groove_width

    @property
    def head_top(self) -> float:
        return self.head_bottom + self.head_height

    @property
    def handle_level(self) -> float:
        return self.head_bottom + self.head_height / 2

    @property
    def keeper_bottom(self) -> float:
        return self.head_top + self.keeper_level - self.keeper_width / 2

    @property
    def length(self) -> float:
        return self.head_top + self.spigot_length

    @property
    def head_chamfer(self) -> float:
        return edge_chamfer(self.head_diameter)

    @property
    def spigot_chamfer(self) -> float:
        return edge_chamfer(self.spigot_diameter)

    def outline(self) -> Outline:
        head, spigot, keeper = self.head_diameter / 2, self.spigot_diameter / 2, self.keeper_diameter / 2
        return [
            Corner(0, 0),
            *self.helix.blank(),
            Corner(self.helix.end_diameter / 2, self.head_bottom, fillet=self.groove_radius),
            Corner(head, self.head_bottom, self.head_chamfer),
            Corner(head, self.head_top, self.head_chamfer),
            Corner(spigot, self.head_top, fillet=self.seat_radius),
            Corner(spigot, self.keeper_bottom),
            Corner(keeper, self.keeper_bottom),
            Corner(keeper, self.keeper_bottom + self.keeper_width),
            Corner(spigot, self.keeper_bottom + self.keeper_width),
            Corner(spigot, self.length, self.spigot_chamfer),
            Corner(0, self.length),
        ]


@dataclass(frozen=True)
class Nut:
    """A bush with its flange on top, and a blind hole in its side for the set screw's point."""

    helix: HelicalThread
    outer_diameter: float
    flange_diameter: float
    flange_height: float
    chamfer: float
    hole_diameter: float
    hole_depth: float
    hole_level: float
    set_screw_size: Fastener
    screw_diameter: float
    split: bool

    @property
    def height(self) -> float:
        return self.helix.top

    @property
    def seat_length(self) -> float:
        return self.height - self.flange_height

    def outline(self, bore: float | None = None) -> Outline:
        outer, flange = self.outer_diameter / 2, self.flange_diameter / 2
        return [
            Corner(outer, 0, self.chamfer),
            Corner(outer, self.seat_length),
            Corner(flange, self.seat_length),
            Corner(flange, self.height, self.chamfer),
            *reversed(self.helix.blank(bore)),
        ]


class Boss(NamedTuple):
    """A pad on the neck, whose machined face lies `reach` from the axis and is `diameter` across."""

    diameter: float
    reach: float
    radius: float  # of its fillet


@dataclass(frozen=True)
class Body:
    """A bored neck on a hollow cone, with a brim that thins toward its edge. Its pattern is drawn along the axis."""

    height: float
    bore_diameter: float
    bore_length: float
    chamfer: float
    neck_diameter: float
    wall: float
    opening_diameter: float
    foot_diameter: float
    foot_height: float
    set_screw: SetScrew
    boss: Boss | None  # a short neck has no room for one

    @property
    def neck_bottom(self) -> float:
        return self.height - self.bore_length

    @property
    def neck_base_diameter(self) -> float:
        return min(self.neck_diameter + 2 * draft(self.bore_length), self.skirt_diameter)

    @property
    def cavity_diameter(self) -> float:
        return self.neck_diameter - 2 * self.wall

    @property
    def cavity_top(self) -> float:
        """From here the cone's wall thickens into the neck's."""
        return self.neck_bottom - min(ceiling(self.cavity_diameter - self.bore_diameter), 2 * self.wall)

    @property
    def skirt_diameter(self) -> float:
        return self.opening_diameter + 2 * self.wall

    @property
    def rim_height(self) -> float:
        return max(self.foot_height - (self.foot_diameter - self.skirt_diameter) // 8, self.wall)

    @property
    def rim_diameter(self) -> float:
        return self.foot_diameter - 2 * draft(self.rim_height)

    @property
    def casting_radius(self) -> float:
        return casting_radius(self.wall)

    def outline(self) -> Outline:
        bore, radius = self.bore_diameter / 2, self.casting_radius
        slope = (self.skirt_diameter - self.neck_base_diameter) / 2 / (self.neck_bottom - self.foot_height)
        return [
            Corner(self.opening_diameter / 2, 0),
            Corner(self.foot_diameter / 2, 0),
            Corner(self.rim_diameter / 2, self.rim_height, fillet=radius),
            Corner(self.skirt_diameter / 2, self.foot_height, fillet=radius),
            Corner(self.neck_base_diameter / 2, self.neck_bottom, fillet=radius if slope > _SMOOTH else 0),
            Corner(self.neck_diameter / 2, self.height),
            Corner(bore, self.height, self.chamfer),
            Corner(bore, self.neck_bottom),
            Corner(self.cavity_diameter / 2, self.cavity_top, fillet=radius),
        ]


@dataclass(frozen=True)
class Cup:
    """A dished head that flares upward, with radial notches in its rim. Height 0 is the face that carries it.

    A skirt below centres the bearing's still washer, and closes round the turning one with a slit.
    """

    outer_diameter: float
    top_diameter: float
    top: float
    bore_diameter: float
    bore_depth: float
    recess_diameter: float  # 0 over a plain collar
    recess_depth: float
    skirt_length: float
    dish_diameter: float
    dish_depth: float
    set_screw: SetScrew

    @property
    def flare_top(self) -> float:
        return self.bore_depth + (self.top_diameter - self.outer_diameter) / 2

    @property
    def chamfer(self) -> float:
        return edge_chamfer(self.bore_diameter)

    @property
    def mouth_diameter(self) -> float:
        return self.recess_diameter + 2 * SLIT

    @property
    def notch_depth(self) -> float:
        """A notch is a 90° vee, and so twice as wide."""
        return self.dish_depth / 2

    @property
    def notch_angles(self) -> list[float]:
        """In degrees. A land is about as wide as a notch, and one lies on each of the x and y axes."""
        count = 4 * int(math.pi * self.dish_diameter / (16 * self.notch_depth))
        return [360 * (index + 0.5) / count for index in range(count)]

    def outline(self) -> Outline:
        bore, recess, dish = self.bore_diameter / 2, self.recess_diameter / 2, self.dish_diameter / 2
        seat = [
            Corner(bore, 0),
            Corner(recess, 0),
            Corner(recess, SLIT - self.recess_depth),
            Corner(recess + SLIT, -self.recess_depth),
            Corner(recess + SLIT, -self.skirt_length),
        ]
        return [
            Corner(0, self.bore_depth),
            Corner(bore, self.bore_depth),
            *(seat if recess else [Corner(bore, 0, self.chamfer)]),
            Corner(self.outer_diameter / 2, -self.skirt_length),
            Corner(self.outer_diameter / 2, self.bore_depth),
            Corner(self.top_diameter / 2, self.flare_top),
            Corner(self.top_diameter / 2, self.top),
            Corner(dish + self.dish_depth, self.top),
            Corner(dish, self.top - self.dish_depth),
            Corner(0, self.top - self.dish_depth),
        ]


@dataclass(frozen=True)
class Knob:
    """A rounded nut on an end of the handle, which keeps it in the screw's head."""

    fastener: Fastener
    diameter: float
    length: float
    radius: float

    @property
    def chamfer(self) -> float:
        """Of the thread, here and on the handle. It passes the thread's root."""
        return ceiling(0.75 * self.fastener.pitch, 0.5)

    def outline(self, bore: float | None = None) -> Outline:
        hole, outer = (bore or self.fastener.minor_diameter) / 2, self.diameter / 2
        lead_in = 0 if bore else self.chamfer
        return [
            Corner(hole, 0, lead_in),
            Corner(outer, 0, fillet=self.radius),
            Corner(outer, self.length, fillet=self.radius),
            Corner(hole, self.length, lead_in),
        ]


@dataclass(frozen=True)
class Handle:
    """A bar from 0 to `length`, with a threaded end for a knob beyond each of its shoulders."""

    diameter: float
    length: float
    reach: float  # from the screw's axis to the far shoulder
    knob: Knob

    @property
    def relief(self) -> Relief:
        """Its radius is held to the depth of the groove."""
        width, radius = thread_relief("metric", self.knob.fastener.pitch)
        return Relief(ceiling(width), min(radius, self.knob.chamfer))

    @property
    def neck_diameter(self) -> float:
        return self.knob.fastener.diameter - 2 * self.knob.chamfer

    def outline(self) -> Outline:
        knob, thread, neck = self.knob, self.knob.fastener.diameter / 2, self.neck_diameter / 2
        end = [
            Corner(self.diameter / 2, 0),
            Corner(neck, 0, fillet=self.relief.radius),
            Corner(neck, self.relief.width - knob.chamfer),
            Corner(thread, self.relief.width),
            Corner(thread, knob.length, knob.chamfer),
            Corner(0, knob.length),
        ]
        return [
            *(corner._replace(y=-corner.y) for corner in reversed(end)),
            *(corner._replace(y=self.length + corner.y) for corner in end),
        ]


@dataclass(frozen=True)
class StopWasher:
    diameter: float
    hole: float
    thickness: float

    def outline(self) -> Outline:
        return ring(self.hole, self.diameter, 0, self.thickness)
