"""The fits of the reducer's assembly drawing, the details of its supports, and the sections of its shafts' ends."""

import math
from dataclasses import dataclass, replace

from build123d import Plane

from detmash.calc.elements.shapes import Keyway, Shaft
from detmash.calc.elements.supports import CAP_FIELDS, HOUSING_FIELD, SLEEVE_FIT, Support
from detmash.drawings.drafting.dimensions import Length
from detmash.drawings.drafting.drawing import Drawing, View
from detmash.drawings.drafting.labels import REFERENCE, Wording
from detmash.drawings.drafting.leaders import level, upright
from detmash.drawings.drafting.marks import Box, Curve, Pen
from detmash.drawings.drafting.picture import freehand
from detmash.drawings.drafting.projection import section
from detmash.drawings.elements.cast_holes import paper_size
from detmash.drawings.elements.turning import Turning


@dataclass(frozen=True)
class Axle:
    """A shaft in a section along it. `way` is the side of the sheet on which its end lies."""

    view: View
    support: Support
    shaft: Shaft
    height: float
    way: int

    def fit(self, view: View, diameter: float, span: tuple[float, float], fit: str) -> None:
        """Give a fit on its seat, between these stations of the shaft."""
        low, high = sorted(self.way * station for station in span)
        sides = [level(self.height + way * diameter / 2, low, high) for way in (1, -1)]
        view.add(Length(sides[0], sides[1], Wording("Ø", fit), inside=True, on_seat="/" in fit))

    def detail(self, drawing: Drawing, side: int, start: float, scale: float) -> View:
        """Enlarge the support by the shaft's end (1) or the far one (−1), from this station outward."""
        end = self.support.cap_face + self.support.joint.fastener.diameter
        half, way = self.support.blind_cap.diameter / 2, side * self.way
        corners = (
            complex(way * (start + 6), self.height - 0.88 * half),
            complex(way * (end - 8), self.height + 0.88 * half),
        )
        picture = self.view.picture.within(freehand(Box.around(corners)))
        centre, radius = complex(way * (start + end) / 2, self.height), math.hypot((end - start) / 2, 0.85 * half)
        return drawing.detail(self.view, centre, radius, picture, paper_size(picture, scale))


def support_fits(axle: Axle, near: View, far: View) -> None:
    """Give the fits of both supports. Those that are alike stand once, by the shaft's end."""
    support, journal = axle.support, f"L0/{axle.shaft.seat('bearing').field}"
    fixed, bearing, housed = support.fixed, support.bearing, f"{HOUSING_FIELD}/l0"
    flange, bore = support.cap_face - support.through_cap.thickness, bearing.outer_diameter
    seat = (fixed.position, fixed.groove.start) if fixed else (support.position, support.position + bearing.width)
    axle.fit(near, bearing.bore, (seat[0] + 1, seat[1] - 2), journal)
    axle.fit(near, bore, (seat[0] + (4 if not fixed else 1), seat[1] - 1), housed)
    for view, side, cap, field in ((near, 1, support.through_cap, "through"), (far, -1, support.blind_cap, "blind")):
        axle.fit(
            view, bore, (side * (flange - cap.spigot + 1), side * (flange - 2)), f"{HOUSING_FIELD}/{CAP_FIELDS[field]}"
        )
    if fixed:
        axle.fit(far, bearing.bore, (-fixed.middle, 4 - fixed.middle - bearing.width), journal)
        axle.fit(far, bore, (-fixed.middle + 4, bearing.width - fixed.middle), housed)
    if support.has_sleeve:
        for view, side in ((near, 1), (far, -1))[: 2 if fixed else 1]:
            axle.fit(view, support.seat_diameter, (side * seat[0], side * support.boss_face), str(SLEEVE_FIT))
    land, end = axle.shaft.seat("seal"), axle.shaft.seats[-1]
    axle.fit(near, land.diameter, (flange - support.through_cap.spigot, support.cap_face), land.field)
    axle.fit(axle.view, end.diameter, (end.start, end.end), end.field)
    edge = axle.height - end.diameter / 2
    axle.view.add(Length(upright(axle.way * end.start, edge), upright(axle.way * end.end, edge), REFERENCE))


def end_section(drawing: Drawing, axle: Axle, plane: Plane, keyway: Keyway, turning: int) -> None:
    """Cut a shaft through its key, looking toward its end, and show its `turning`: 1 is clockwise."""
    radius, half, top = keyway.diameter / 2, keyway.key.width / 2, axle.height + keyway.floor + keyway.key.height
    picture = section(drawing.item, plane, lambda leaf: leaf.has_role("rotor", "fixing"), depth=1)
    # The worm's pitch circle lies before the plane.
    picture = replace(
        picture, curves=[each for each in picture.curves if each.pen is Pen.OUTLINE or each.centre is None]
    )
    centre = 1j * axle.height
    picture = picture.plus(
        Curve((centre - radius, centre + radius), Pen.CENTRE), Curve((centre - 1j * radius, 1j * top), Pen.CENTRE)
    )
    trace = [complex(axle.way * keyway.station, axle.height + way * radius) for way in (-1, 1)]
    view = drawing.cut(axle.view, (trace[0], trace[1]), axle.way, picture, size=paper_size(picture, 1), is_local=True)
    walls = [upright(way * half, axle.height + keyway.floor, top) for way in (-1, 1)]
    view.add(
        Length(walls[0], walls[1], Wording(fit="N9/h9")),
        Length(level(axle.height - radius, 0), level(top, -half, half), REFERENCE),
        Turning(centre, radius, -turning),
    )
