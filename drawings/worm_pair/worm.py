"""The worm's working drawing."""

from detmash.calc.catalogue import Language, say
from detmash.calc.geometry.helix import HelicalThread
from detmash.calc.standards.fits import geometric_tolerance
from detmash.calc.worm_pair.dimensions import Pair
from detmash.drawings.drafting.arcs import Angle
from detmash.drawings.drafting.drawing import Drawing, parameters
from detmash.drawings.drafting.frames import Frame
from detmash.drawings.drafting.labels import angle_text
from detmash.drawings.drafting.teeth import with_limits
from detmash.drawings.drafting.turned import Turned
from detmash.drawings.elements import shafts, surfaces
from detmash.parts.tree import Component
from detmash.parts.worm_pair.assembly import worm


def worm_sheet(part: Component, pair: Pair, language: Language, wheel: str) -> Drawing:
    size, helix, teeth = pair.worm, pair.worm.helix, pair.wheel.teeth
    # Alone, a worm shows its own pitch line and not the operating one.
    drawing, turned, axis = shafts.shaft_sheet(worm(size), size.shaft, size.outline(), language, helix)
    drawing.item = part
    turned.diameter(helix.crest_diameter, "h8")
    turned.length(helix.bottom, helix.top)
    runout = Frame("runout", geometric_tolerance(helix.crest_diameter, 7, "radial"), axis)
    surfaces.mark(turned.view, turned.cylinder(helix.crest_diameter), 1.6, [runout], on_seat=True)
    _cones(turned, helix)
    thickness, upper, lower = (round(value, 2) for value in size.chordal_thickness)
    drawing.parameters = parameters(
        language,
        [
            ("module", "m", teeth.module),
            ("starts", "z1", teeth.starts),
            ("worm_kind", "", "ZA"),
            ("lead_angle", "γ", angle_text(size.lead_angle)),
            ("thread_hand", "", say(f"option.{teeth.hand}", language)),
            ("basic_worm", "", say("standard", language, number="19036-94")),
            ("accuracy", "", f"{pair.accuracy_grade}-B"),
        ],
        [
            ("chordal_thickness", "sa1", with_limits(thickness, (upper, lower), language)),
            ("chordal_height", "ha1", round(size.chordal_height, 2)),
        ],
        [("pitch_diameter", "d1", size.pitch_diameter), ("lead", "pz1", helix.lead), ("mating_wheel", "", wheel)],
    )
    drawing.requirements.insert(0, say("worm.hardness", language))
    drawing.require("require.reference", "worm.blunt", value=round(0.3 * teeth.module, 1))
    drawing.require("worm.radii", root=round(0.3 * teeth.module, 1), tip=round(0.1 * teeth.module, 1))
    return shafts.finished(drawing, turned)


def _cones(turned: Turned, helix: HelicalThread) -> None:
    """Give the thread's two cones by their angle alone, for they join two diameters that are given."""
    corners = [complex(corner.y, corner.x) for corner in helix.blank()]  # above, for most lengths stand below
    length = abs((corners[1] - corners[0]).real)
    turned.largest_chamfer = min(turned.largest_chamfer, length - 0.01)
    for foot, tip, way in ((corners[0], corners[1], -1), (corners[3], corners[2], 1)):
        legs = [(foot, foot - 0.01 * way), (foot, tip)]
        turned.view.add(Angle(*(legs if way < 0 else legs[::-1])))
