"""The wave and the mesh on the assembly drawing. The plain solids are round, so bent parts are drawn from numbers."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import shapely

from detmash.calc.harmonic_drive.generators import Cam, Runners
from detmash.calc.harmonic_drive.profile import period
from detmash.calc.harmonic_drive.shapes import Harmonic
from detmash.drawings.drafting.marks import Box, Curve, Pen, Region, arc, coordinates, heading, points_of
from detmash.drawings.drafting.picture import Patch, Picture, all_clipped, clipped
from detmash.drawings.drafting.projection import section
from detmash.drawings.drafting.teeth import bare_teeth, disc
from detmash.drawings.harmonic_drive.planes import across, centre_lines, hole_centres, pitch_circle, seen
from detmash.parts.harmonic_drive.assembly import major_axis
from detmash.parts.tree import Component, Leaf, Unit


def with_bare_teeth(picture: Picture, name: str, root: float, outward: int, span: tuple[float, float]) -> Picture:
    """Return the picture with unhatched teeth, which stand outward (1) or inward (−1) from this radius."""
    zone = shapely.union_all(
        [shapely.box(span[0] - 0.01, way * root, span[1] + 0.01, way * root * (1 + 0.2 * outward)) for way in (1, -1)]
    )
    return bare_teeth(
        picture, name, zone, [Curve((complex(span[0], way * root), complex(span[1], way * root))) for way in (1, -1)]
    )


class Wave:
    """The plane in which the drive is cut across, and what is seen in it."""

    def __init__(self, drive: Harmonic, product: Unit) -> None:
        self.drive, self.product, self.made = drive, product, product.made_parts()
        self.cup, self.generator = drive.flexspline, drive.floating.generator
        self.major = heading(major_axis(drive))
        # The generator's own z runs this way along the drive's.
        self.way = -drive.cover.way
        self.middle = drive.generator_middle
        self.station, self.sight = self.middle, -self.way
        self.bearing: Unit | None = None
        if isinstance(self.generator, Cam):
            self.bearing = product.unit(f"bearing-{self.generator.bearing.designation}")
        else:
            # Through the balls of one bearing, toward the other disc or the rollers' plate.
            first = self.generator.journals[0]
            level = first.level + first.way * (self.generator.bearing_levels[-1] + self.generator.bearing.width / 2)
            self.sight = -first.way * self.way
            self.station -= self.sight * min(abs(level - self.generator.middle), self.cup.width / 2 - 0.3)

    def at(self, points: Any) -> Any:
        """Return where points of the generator's frame lie in the cross-section."""
        turned = np.asarray(points) * self.major
        return self.sight * turned.imag + 1j * turned.real

    def is_ball(self, leaf: Leaf) -> bool:
        """Return whether this is a ball of the flexible bearing."""
        return leaf.path[0] is self.bearing and leaf.component.cut == "never"

    def meshed(self, picture: Picture) -> Picture:
        """Complete the lengthwise section with the teeth, and with a ball of the flexible bearing in each half.

        The flexspline's teeth stand before the ring's (GOST 2.402).
        """
        cup, ring, rise = self.cup, self.drive.ring, float(self.cup.wave.at(0))
        span = (cup.length - cup.width, cup.length)
        picture = with_bare_teeth(picture, "flexspline", cup.teeth.root_diameter / 2 + rise, 1, span)
        before = shapely.union_all([each.region for each in picture.patches if each.path[0] is self.made["flexspline"]])
        low, high = self.drive.ring_level, self.drive.ring_level + ring.width
        root, tip = ring.teeth.root_diameter / 2, ring.teeth.tip_diameter / 2
        for way in (1, -1):
            corners = [
                complex(x, way * y) for x, y in ((low, root), (low + ring.bevel, tip), (high, tip), (high, root))
            ]
            tooth = shapely.Polygon(coordinates(corners)).difference(before)
            outline = clipped(Curve(corners), tooth.buffer(0.02))
            picture = _covered(picture, Patch(tooth, (self.made["circular-spline"],), False), outline)
            if isinstance(self.generator, Cam) and self.bearing:
                size = self.generator.bearing
                centre = complex(
                    self.middle, way * abs(cup.mid_line.parallel(size.bore / 2 + size.outer_diameter / 2)[0])
                )
                radius = size.ball_diameter / 2
                lines = [arc(centre, radius), *centre_lines(radius, centre)]
                picture = _covered(picture, Patch(disc(centre, radius), (self.bearing,), False), lines)
        return picture

    def cross_section(self) -> Picture:
        """Return the whole section, with the teeth by convention: the flexspline's tips hide the ring's."""
        teeth, ring = self.cup.teeth, self.drive.ring
        bent = [self.made[name] for name in ("flexspline", "circular-spline", "cam") if name in self.made]
        rest = section(
            self.product,
            across(self.station, self.sight),
            lambda leaf: leaf.path[0] not in (*bent, self.bearing),
            depth=0.1,
        )
        if isinstance(self.generator, Cam) and self.generator.middle > self.generator.length:
            rest = self._with_pocket(rest, self.generator)
        tips = self._bent(teeth.tip_diameter)
        ring_tips = clipped(arc(0, ring.teeth.tip_diameter / 2), disc(0, ring.diameter).difference(tips))
        own = self._layers(self._bent(teeth.root_diameter), disc(0, ring.teeth.root_diameter / 2))
        radius = max(rest.box.width, ring.diameter) / 2
        curves = [*rest.curves, *own.curves, *_outlines(tips), *ring_tips, pitch_circle(ring.holes)]
        if isinstance(self.generator, Runners):
            curves += self._behind(self.generator)
        band = Patch(
            disc(0, ring.teeth.root_diameter / 2).difference(self._bent(teeth.root_diameter)), (bent[0],), False
        )
        return Picture([*curves, *centre_lines(radius)], [*rest.patches, *own.patches, band])

    def teeth(self, whole: Picture) -> Picture:
        """Return the cross-section `whole` with the true teeth of both splines."""
        cup, ring = self.cup, self.drive.ring
        angles = np.radians(cup.phase) + 2 * np.pi * np.arange(cup.teeth.count) / cup.teeth.count
        tooth = [point for piece in period(cup.teeth, cup.fillet)[:-1] for point in piece]
        space = [point for piece in period(ring.teeth)[:-1] for point in piece]
        turns = np.exp(1j * (2 * np.pi * np.arange(ring.teeth.count) / ring.teeth.count - np.radians(self.drive.angle)))
        own = self._layers(self._region(cup.mid_line.carry(angles, tooth)), self._region(np.outer(turns, space)))
        if self.bearing:
            return own
        inside = self._bent(cup.bore)
        runners = [each for each in whole.patches if inside.contains(each.region.point_on_surface())]
        return Picture([*own.curves, *all_clipped(whole.curves, inside.buffer(-0.02), 0.1)], [*own.patches, *runners])

    def _with_pocket(self, picture: Picture, size: Cam) -> Picture:
        """Return the section with what is seen on the floor of the cam's recess."""
        window = Box(*disc(0, size.pocket / 2).bounds)
        floor = section(
            self.product,
            across(self.station, self.sight),
            lambda leaf: leaf.has_role("fixing", "shim"),
            depth=size.middle - size.length,
            window=window,
        )
        outside = shapely.box(*picture.box.grown(1e3)).difference(disc(0, size.pocket / 2))
        kept = [patch for patch in picture.patches if patch.region.intersects(outside)]
        return Picture([*all_clipped(picture.curves, outside, 0), *floor.curves], [*kept, *floor.patches])

    def _region(self, points: Any) -> Region:
        return shapely.Polygon(coordinates(self.at(np.ravel(points)).tolist())).buffer(0)

    def _bent(self, diameter: float) -> Region:
        """Return what the circle of this diameter encloses, when the generator has bent it."""
        return self._region(self.cup.mid_line.parallel(diameter, 360))

    def _layers(self, flexspline: Region, ring_bore: Region) -> Picture:
        """Return the ring, the cup, and a cam with its bearing. The two regions are bounded by the teeth."""
        ring, turn = self.drive.ring, major_axis(self.drive) - self.drive.angle
        centres = hole_centres(ring.holes._replace(first_angle=turn), self.sight)
        holes = shapely.union_all([disc(centre, ring.holes.diameter / 2) for centre in centres])
        body = disc(0, ring.diameter / 2).difference(ring_bore)
        patches = [
            Patch(body.difference(holes), (self.made["circular-spline"],)),
            Patch(flexspline.difference(self._bent(self.cup.bore)), (self.made["flexspline"],)),
        ]
        curves = [arc(0, ring.diameter / 2), *(arc(centre, ring.holes.diameter / 2) for centre in centres)]
        curves += [*_outlines(ring_bore), *_outlines(patches[1].region)]
        if isinstance(self.generator, Cam) and self.bearing:
            cam = self._cam(self.generator, self.bearing)
            curves, patches = [*curves, *cam.curves], [*patches, *cam.patches]
        return Picture(curves, patches)

    def _cam(self, size: Cam, bearing: Unit) -> Picture:
        circle, ball = (size.bearing.bore + size.bearing.outer_diameter) / 2, size.bearing.ball_diameter
        centres = self.at(self.cup.mid_line.parallel(circle, round(size.bearing.ball_count))).tolist()
        profile, bore = self._region(size.profile(360)), size.bore if size.middle < size.length else size.pocket
        inner, outer = self._bent(circle - ball), self._bent(circle + ball)
        path: tuple[Component | Unit, ...] = (bearing,)
        patches = [
            Patch(profile.difference(disc(0, bore / 2)), (self.made["cam"],)),
            Patch(inner.difference(profile), path),
            Patch(self._bent(self.cup.bore).difference(outer), path),
            *(Patch(disc(centre, ball / 2), path, False) for centre in centres),
        ]
        curves = [curve for region in (profile, inner, outer) for curve in _outlines(region)]
        curves += [arc(0, bore / 2), *(arc(centre, ball / 2) for centre in centres)]
        return Picture([*curves, *_outlines(self._bent(circle), Pen.CENTRE)], patches)

    def _behind(self, size: Runners) -> list[Curve]:
        """Return what is seen of the far disc, or of the rollers' plate."""
        centres = [seen(journal.centre * self.major, self.sight) for journal in size.journals]
        radius = size.wheel.diameter / 2
        far, near = (arc(0, size.body.diameter / 2), centres) if size.body else (arc(centres[1], radius), centres[:1])
        hidden = shapely.union_all([disc(centre, radius) for centre in near])
        return clipped(far, disc(0, self.cup.bore).difference(hidden))


def _outlines(region: Region, pen: Pen = Pen.OUTLINE) -> list[Curve]:
    return [Curve(points_of(line), pen) for line in shapely.get_parts(region.boundary)]


def _covered(picture: Picture, patch: Patch, outline: Sequence[Curve]) -> Picture:
    """Return the picture with a patch laid over it."""
    outside = shapely.box(*picture.box.grown(1e3)).difference(patch.region.buffer(-0.02))
    lines = [curve for curve in picture.curves if curve.pen is not Pen.CENTRE]
    axes = [curve for curve in picture.curves if curve.pen is Pen.CENTRE]
    return Picture([*all_clipped(lines, outside, 0.05), *axes, *outline], [*picture.patches, patch])
