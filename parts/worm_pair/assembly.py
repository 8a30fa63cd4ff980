"""The worm and the wheel in mesh. The worm's axis is x, and the wheel stands above it with its axis along y."""

from dataclasses import replace
from functools import lru_cache

from build123d import Location, Part, Plane, Pos, Rot, Solid

from detmash.calc.catalogue import Message
from detmash.calc.elements.shaft import SHAFT_STEEL
from detmash.calc.standards.materials import material
from detmash.calc.worm_pair.alone import SolidWheel
from detmash.calc.worm_pair.dimensions import Pair, Teeth, Wheel, Worm
from detmash.parts.kernel.helix import cut_thread
from detmash.parts.kernel.pattern import with_teeth
from detmash.parts.kernel.solids import Form, finished, pointing, revolved
from detmash.parts.standard.fasteners import set_screw
from detmash.parts.standard.turned import drilled, hole_axes, machined, places, shaft_part, turned_part
from detmash.parts.tree import BRONZE, IRON, Component, Convention, Placement, Unit
from detmash.parts.worm_pair.teeth import period, tolerance


def assemble(pair: Pair) -> Unit:
    return Unit("assembly", Message("kind.worm-pair"), in_mesh(pair, 0))


def in_mesh(pair: Pair, height: float) -> list[Placement]:
    """With the worm's axis at this height. Both keyways are up, and a ridge of the worm stands in a space."""
    return [
        Placement(worm(pair.worm, pair.operating_diameter), pointing((0, 0, height), (1, 0, 0))),
        Placement(wheel(pair.wheel), pointing((0, 0, height + pair.centre_distance), (0, 1, 0))),
    ]


def worm(size: Worm, operating_diameter: float = 0) -> Component:
    """Return the worm. In a mesh, its chain line is drawn at the `operating_diameter`."""
    helix, plain = size.helix, shaft_part("worm", "part.worm", size.shaft, material(SHAFT_STEEL))
    conventions = [
        *plain.conventions,
        Convention("pitch", operating_diameter or size.pitch_diameter, helix.bottom, helix.top),
    ]
    return replace(plain, builder=make_worm, dimensions=size, conventions=conventions)


def wheel(size: Wheel) -> Unit:
    teeth, span = size.teeth, (-size.teeth.width / 2, size.teeth.width / 2)
    conventions = [
        Convention("axis", teeth.outer_diameter, *span),
        Convention("circle", teeth.module * teeth.count, *span),
        *hole_axes([size.screws], span),
    ]
    colour = BRONZE if size.material.is_bronze else IRON
    rim = Component(
        "wheel-rim",
        Message("part.wheel_rim"),
        make_rim,
        size,
        size.material,
        colour,
        has_forms=True,
        conventions=conventions,
    )
    centre = turned_part("wheel-centre", "part.wheel_centre", size.centre, material("СЧ15"), IRON)
    screw = set_screw(size.screw)
    screws = [Placement(screw, place * Pos(0, 0, span[1] - size.screw.length)) for place in places(size.screws)]
    return Unit(
        "wheel",
        Message("part.wheel"),
        [Placement(rim, Location()), Placement(centre, Location()), *screws],
        role="rotor",
        is_inside=True,
    )


def make_worm(size: Worm, form: Form = Form.TRUE) -> Part:
    solid = machined(size.shaft, size.outline(), form)
    return finished(
        cut_thread(solid, size.helix) if form is Form.TRUE else solid,
        mesh=Location(),
        end=Pos(0, 0, size.shaft.seats[-1].start),
    )


def make_rim(size: Wheel, form: Form = Form.TRUE) -> Part:
    return _toothed(_blank(size), size.teeth, form)


def make_solid_wheel(size: SolidWheel) -> Part:
    return _toothed(revolved(size.sides()), size.teeth, Form.TRUE)


def _toothed(solid: Solid, teeth: Teeth, form: Form) -> Part:
    """The worm lies on the −x side, opposite the centre's keyway."""
    if form is Form.TRUE:
        first = period(teeth).Moved(Rot(0, 0, 180).wrapped)
        solid = with_teeth(solid, first, teeth.count, teeth.root_diameter / 2, 2 * tolerance(teeth))
    beside = Plane((-teeth.centre_distance, 0, 0), x_dir=(1, 0, 0), z_dir=(0, 1, 0))
    return finished(solid, axis=Location(), worm=beside.location)


@lru_cache(1)
def _blank(size: Wheel) -> Solid:
    return drilled(revolved(size.rim_sides()), [size.screws])
