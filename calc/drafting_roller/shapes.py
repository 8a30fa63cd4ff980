"""The drafting unit's parts. A line runs along z from its head, and the lines follow each other along x."""

import math
from dataclasses import dataclass

from detmash.calc.elements.shapes import Keyway
from detmash.calc.geometry.helix import HelicalThread, nut_profile, screw_profile
from detmash.calc.geometry.outline import Corner
from detmash.calc.standards.fasteners import Bolt, ScrewedJoint, fastener
from detmash.calc.standards.flutes import Flutes
from detmash.calc.standards.materials import Material
from detmash.calc.standards.threads import Thread
from detmash.calc.trace.expression import ceiling

_PLAY = 0.1  # along a thread's axis
_RELIEF = 3  # the width of the groove at a thread's end
SEAT = 17  # the length of a top roller's seat in its saddle
_GREASE_DENSITY = 0.9e-6  # kg/mm³


@dataclass(frozen=True)
class Joint:
    """A journal, and the spigot beyond it that goes into the next link's socket. Its faces meet on z = 0."""

    journal: float
    journal_length: float
    pilot: float
    thread: Thread

    @property
    def pilot_length(self) -> float:
        return ceiling(self.pilot)

    @property
    def length(self) -> float:
        return self.pilot_length + _RELIEF + ceiling(1.1 * self.thread.diameter)

    @property
    def depth(self) -> float:
        return self.length + 1 + _RELIEF

    def screw(self, face: float) -> HelicalThread:
        profile = screw_profile(self.thread, _PLAY)
        return HelicalThread(
            profile, 1, self.thread.hand, face + self.pilot_length + _RELIEF, face + self.length, phase=face
        )

    def nut(self) -> HelicalThread:
        profile = nut_profile(self.thread, _PLAY)
        return HelicalThread(
            profile, 1, self.thread.hand, self.pilot_length + 2, self.length + 1, True, neck=self.pilot
        )

    def spigot(self, face: float, shoulder: float) -> list[Corner]:
        """From a neck of the diameter `shoulder`, over the journal, to the axis."""
        screw, start = self.screw(face), face - self.journal_length
        return [
            Corner(shoulder / 2, start),
            Corner(self.journal / 2, start, fillet=0.4),
            Corner(self.journal / 2, face),
            Corner(self.pilot / 2, face, fillet=0.4),
            Corner(self.pilot / 2, face + self.pilot_length, 0.5),
            Corner(screw.end_diameter / 2, face + self.pilot_length),
            *screw.blank(),
            Corner(0, screw.top),
        ]

    def socket(self, is_screwed: bool) -> list[Corner]:
        """From the axis to the face. Where a spigot stands in it, a drawing shows the spigot's thread."""
        thread = self.nut().blank(self.thread.diameter if is_screwed else None)
        return [
            Corner(0, self.depth),
            Corner(self.pilot / 2, self.depth),
            *thread[::-1],
            Corner(self.pilot / 2, 0, 0.5),
        ]


@dataclass(frozen=True)
class Link:
    """From its socket's face on z = 0. The journal lies midway between its last boss and the next link's first."""

    flutes: Flutes
    helix_angle: float
    gauge: float
    bosses: int
    boss_width: float
    plain: float
    joint: Joint
    material: Material

    @property
    def length(self) -> float:
        return self.gauge * self.bosses

    @property
    def boss_starts(self) -> list[float]:
        return [
            (self.gauge - self.boss_width - self.joint.journal_length) / 2 + self.gauge * index
            for index in range(self.bosses)
        ]

    @property
    def twist(self) -> float:
        """Of the flutes over one boss, in radians."""
        return 2 * self.boss_width * math.tan(math.radians(self.helix_angle)) / self.flutes.diameter

    def outline(self, is_screwed: bool = False) -> list[Corner]:
        neck, crest, width = self.plain / 2, self.flutes.diameter / 2, self.boss_width
        bosses = [
            Corner(radius, start + along)
            for start in self.boss_starts
            for radius, along in ((neck, 0), (crest, 0), (crest, width), (neck, width))
        ]
        return [
            *self.joint.socket(is_screwed),
            Corner(neck, 0, 0.5),
            *bosses,
            *self.joint.spigot(self.length, self.plain),
        ]


@dataclass(frozen=True)
class Head:
    """The head link, which meets the first fluted one on z = 0."""

    journal: float  # at support 0
    span: float
    overhang: float
    keyway: Keyway  # in the gear's seat, whose middle is the overhang's tip
    seat_length: float
    body: float
    joint: Joint
    material: Material

    def outline(self) -> list[Corner]:
        seat, start = self.keyway.diameter / 2, self.keyway.station - self.seat_length / 2
        shoulder = -self.span
        return [
            Corner(0, start),
            Corner(seat, start, 1),
            Corner(seat, start + self.seat_length),
            Corner(self.journal / 2, start + self.seat_length),
            Corner(self.journal / 2, shoulder, fillet=0.4),
            Corner(self.body / 2, shoulder),
            *self.joint.spigot(0, self.body),
        ]


@dataclass(frozen=True)
class Slide:
    """Its bearing lies in an open seat on the origin. A bolt from below holds it in the stand's slot."""

    journal: float
    seat: float
    width: float
    height: float  # from the stand to the line's axis
    length: float
    is_rolling: bool


@dataclass(frozen=True)
class TopRoller:
    """About its middle; `stack` is what each sleeve holds, by name, from its inner end outward."""

    diameter: float
    spacing: float
    journal: float
    sleeve: tuple[float, float]
    stack: tuple[tuple[str, tuple[Corner, ...]], ...]
    axle: tuple[Corner, ...]
    bearing: tuple[float, float, float, float]  # the track's diameter, the outer one, and where it starts and ends

    @property
    def designation(self) -> str:
        return f"ВН\N{NO-BREAK SPACE}1-{self.spacing:g}-{self.diameter:g}-{SEAT}"

    @property
    def seat(self) -> float:
        return 2 * min(self.axle, key=lambda corner: (abs(corner.y), corner.x)).x

    @property
    def grease_mass(self) -> float:
        """Return enough to fill a third of the room between the journals and both sleeves, in kg."""
        room = math.pi / 2 * (self.bearing[1] ** 2 - self.journal**2) * (self.sleeve[1] - self.sleeve[0])
        return ceiling(_GREASE_DENSITY * room / 3, 0.001)


@dataclass(frozen=True)
class Stand:
    outline: tuple[Corner, ...]  # in x and y
    thickness: float
    slot: tuple[float, float]  # along x
    feet: tuple[complex, ...]  # where the holes of its sole are
    down: complex
    bar: complex | None = None  # a stand that no arm is near carries the bar
    rail: float = 12
    sole: float = 12
    bar_diameter: float = 18
    foot_hole: float = 9

    @property
    def joint(self) -> ScrewedJoint:
        return ScrewedJoint(fastener(8), self.rail + 2)


@dataclass(frozen=True)
class Arm:
    """Clamped on the bar, it presses each top roller through a pack of disc springs and a saddle."""

    outline: tuple[Corner, ...]
    bar: complex
    bar_diameter: float
    stations: tuple[float, ...]  # of the pockets, along x
    underside: float
    thickness: float = 16
    pocket: float = 12
    depth: float = 20
    spring: float = 12  # the pack's height
    discs: int = 6  # in a pack

    @property
    def clamp(self) -> Bolt:
        return Bolt(fastener(8), 12)


@dataclass(frozen=True)
class Line:
    station: float  # along x
    link: Link
    head: Head
    slide: Slide
    head_slide: Slide
    top_level: float  # of its top rollers' axis


@dataclass(frozen=True)
class DraftingUnit:
    lines: tuple[Line, ...]
    checked: int  # the index of the line that is drawn
    links: int  # in the model
    inclination: float
    top_roller: TopRoller
    stand: Stand
    low_stand: Stand
    arm: Arm

    @property
    def link(self) -> Link:
        return self.lines[self.checked].link

    def support(self, number: int) -> float:
        """Its station along z."""
        first = -self.link.joint.journal_length / 2
        return first - self.lines[0].head.span if number == 0 else first + (number - 1) * self.link.length

    @property
    def arms(self) -> list[float]:
        """Their stations: each stands between the two bosses that its top rollers press."""
        first = self.link.boss_starts[0] + (self.link.boss_width + self.link.gauge) / 2
        return [first + 2 * self.link.gauge * pair for pair in range(self.links * self.link.bosses // 2)]

    @property
    def grease_mass(self) -> float:
        """Return enough to coat every journal of the model's lines 1 mm thick, in kg."""
        area = sum(math.pi * line.slide.journal * line.slide.length for line in self.lines) * (self.links + 2)
        return ceiling(_GREASE_DENSITY * area, 0.01)
