"""The worm's working drawing."""

from detmash.calc.catalogue import Language, say
from detmash.calc.standards.fits import geometric_tolerance
from detmash.calc.worm_pair.dimensions import Pair
from detmash.drawings.drafting.drawing import Drawing, parameters
from detmash.drawings.drafting.labels import angle_text
from detmash.drawings.drafting.signs import Tolerance
from detmash.drawings.drafting.teeth import with_limits
from detmash.drawings.elements import shafts
from detmash.parts.tree import Component
from detmash.parts.worm_pair.assembly import worm


def worm_sheet(part: Component, pair: Pair, language: Language, wheel: str) -> Drawing:
    size, helix, teeth = pair.worm, pair.worm.helix, pair.wheel.teeth
    # Alone, a worm shows its own pitch line and not the operating one.
    drawing, turned, axis = shafts.shaft_sheet(worm(size), size.shaft, size.outline(), language, helix)
    drawing.item = part
    turned.diameter(helix.crest_diameter, "h8")
    turned.roughness(1.6, turned.cylinder(helix.crest_diameter))
    turned.length(helix.bottom, helix.top)
    turned.largest_chamfer = helix.crest_diameter
    turned.view.add(
        Tolerance(
            turned.cylinder(helix.crest_diameter),
            "runout",
            geometric_tolerance(helix.crest_diameter, 7, "radial"),
            axis,
        )
    )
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
    return shafts.finished(drawing, turned)
