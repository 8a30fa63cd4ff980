"""The motor really moves on its slide, and every bolt can be tightened."""

from types import SimpleNamespace

import numpy as np
import pytest
from manifold3d import Manifold, OpType

from detmash.calc.catalogue import Message
from detmash.calc.room import NoRoomError
from detmash.calc.spec.model import Document
from detmash.calc.stages.motor.stage import MotorStage
from detmash.calc.stages.protocol import MOTOR
from detmash.calc.stages.site import Travel
from detmash.calc.stages.steps import Chosen
from detmash.calc.standards.motors import find_motor, motors
from detmash.calc.trace.record import Trace
from detmash.drawings.documents import Documents
from detmash.drawings.stages.motor.sheets import drawings
from detmash.parts.mesh import matrix
from detmash.parts.stages.motor.assembly import placements
from detmash.parts.tree import Unit
from support.conveyor_orders import slide_faults
from support.fitting import cramped, off_thread
from support.restraint import loose
from support.sheets import leader_faults, sheet_faults
from support.solids import floating, manifold, overlaps
from witnesses import slide as witness
from witnesses.page import Page

DEFLECTION = 0.03
SPANNER = 0.8  # the outer radius of a ring spanner, in widths across flats
SMALLEST, MIDDLE, LARGEST = ("АИР63В2", 60, 150, -1), ("4А112М4", 24.3, 88.5, 1), ("4А225М8", 5, 10, 1)
CASES = [SMALLEST, *(pytest.param(*case, marks=pytest.mark.long) for case in (MIDDLE, LARGEST))]


def calculated(name, travel, accepted=None):
    motor, trace = find_motor(name, "4А"), Trace(accepted or {})
    stage, chosen = MotorStage(SimpleNamespace(travel=lambda trace: travel)), Chosen().plus(MOTOR.of(motor))
    trace.look_up("motor.shaft_diameter", motor.shaft_diameter, "motor")
    trace.look_up("motor.shaft_length", motor.shaft_length, "motor")
    for step in stage.steps():
        step.run(trace, chosen)
    return stage, trace, chosen


def unit_of(name, travel, away=1, accepted=None):
    stage, trace, chosen = calculated(name, travel, accepted)
    return stage.dimension(trace, chosen, away)


def product_of(unit, shift=0):
    return Unit("assembly", Message("kind.conveyor-drive"), placements(unit, shift))


def solids_at(unit, shifts):
    """Yield the named solids for each shift of the motor. Each part is meshed once."""
    meshes = {}
    for shift in shifts:
        leaves = list(product_of(unit, shift).leaves())
        for part in (leaf.component for leaf in leaves):
            if part.name not in meshes:
                meshes[part.name] = manifold(part.solid(), DEFLECTION)
        yield [(leaf.component.name, meshes[leaf.component.name].transform(matrix(leaf.location))) for leaf in leaves]


def boxes(solids, name):
    return [np.reshape(solid.bounding_box(), (2, 3)) for each, solid in solids if each == name]


def obstacles(solids, hole, radius, bottom, height):
    room = Manifold.cylinder(height, radius, radius, 32).translate((*hole, bottom + 0.1))
    return [name for name, solid in solids if (room ^ solid).volume() > 1e-3]


def assert_works(unit, closer, apart):
    site, shifts = unit.site, (-closer, 0, apart)
    footing, sense = site.footing, unit.away
    for shift, solids in zip(shifts, solids_at(unit, shifts), strict=True):
        assert overlaps(solids, DEFLECTION) == [] and floating(solids) == []
        (motor,), (slider,) = boxes(solids, "motor-body"), boxes(solids, "slide-slider")
        assert motor[:, 1].mean() == pytest.approx(sense * shift, abs=0.1)
        screws = boxes(solids, "slide-screw")
        assert len(screws) == 2 and all(each[0, 1] < slider[0, 1] and slider[1, 1] < each[1, 1] for each in screws)
        for hole in (hole for sole in footing.soles for hole in sole.holes):
            assert obstacles(solids, hole, footing.fastener.diameter / 2, -1, 1000) == []
            assert obstacles(solids, hole, SPANNER * footing.fastener.across_flats, footing.thickness, 1000) == []

        outside = Manifold.batch_boolean([solid for name, solid in solids if not name.startswith("key")], OpType.Add)
        for block in site.body:
            low, high = np.transpose(block)
            outside -= Manifold.cube(high - low + 0.2).translate(low - 0.1)
        assert outside.bounding_box()[0] > 0, "only the shaft's end may lie outside the site's body"
        assert all(solid.bounding_box()[3] <= -8 for _, solid in solids[3:])


@pytest.mark.parametrize(("name", "closer", "apart", "away"), CASES)
def test_the_motor_moves_over_its_whole_travel(name, closer, apart, away):
    assert_works(unit_of(name, Travel(closer, apart), away), closer, apart)


@pytest.mark.parametrize(("name", "closer", "apart", "away"), CASES)
def test_the_slide_goes_together_in_the_order_of_the_manual_and_holds_each_part(name, closer, apart, away):
    unit = unit_of(name, Travel(closer, apart), away)
    product = product_of(unit)
    assert slide_faults(product, unit) + loose(product, "slide-rail") + off_thread(product) + cramped(product) == []


@pytest.mark.long
@pytest.mark.parametrize(
    "accepted", [{"slide.thread": 16}, {"slide.rail_width": 78, "slide.rail_height": 60, "slide.travel": 600}]
)
def test_the_largest_accepted_sizes_still_work(accepted):
    assert_works(unit_of("4А132М4", Travel(20, 70), accepted=accepted), 20, accepted.get("slide.travel", 90) - 20)


def one_of_each_outline():
    outlines = {(each.axis_height, each.holes_along, each.length, each.body_diameter): each for each in motors()}
    return [each.designation for each in outlines.values()]


@pytest.mark.long
def test_a_spanner_reaches_the_bolts_in_every_motors_feet():
    for name in one_of_each_outline():
        unit = unit_of(name, None)
        footing, (solids,) = unit.site.footing, solids_at(unit, [0])
        size = footing.fastener
        # Two washers, a nut, and the end of the bolt.
        height = size.plain_washer_thickness + size.washer_thickness + size.nut_height + size.diameter
        for hole in (hole for sole in footing.soles for hole in sole.holes):
            assert obstacles(solids, hole, size.diameter / 2, -1, footing.thickness + height) == [], name
            assert obstacles(solids, hole, SPANNER * size.across_flats, footing.thickness, height) == [], name


def test_every_motor_has_a_slide_whose_nuts_stand_on_thread():
    for motor in motors():
        slide = unit_of(motor.designation, Travel(60, 150)).slide
        bolt, grip = slide.motor_joint.bolt, slide.motor_joint.grip
        assert bolt.length - bolt.thread_length < grip, motor.designation
        assert bolt.fastener.across_flats < slide.groove_width < 0.92 * bolt.fastener.across_corners


def test_without_travel_the_motor_stands_on_shims():
    stage, trace, chosen = calculated("4А112М4", None)
    unit = stage.dimension(trace, chosen, 1)
    assert unit.site.footing.is_shimmed and unit.site.ends[0].z == 112 and not trace.checks
    assert [item.name for item, _ in placements(unit)] == ["motor"] and not list(drawings(None, unit))


@pytest.mark.parametrize(("accepted", "failed"), [({}, []), ({"slide.travel": 110}, ["slide_travel"])])
def test_the_sizes_agree_with_their_witness(accepted, failed):
    for motor in motors():
        _, trace, _ = calculated(motor.designation, Travel(24.3, 88.5), accepted)
        values = {key: {"value": step.value, "origin": step.origin} for key, step in trace.entries.items()}
        checks = {
            key: {"value": check.condition.left.value, "limit": check.condition.right.value, "passed": check.passed}
            for key, check in trace.checks.items()
        }
        page = Page({"values": {**values, "motor.designation": {"value": motor.designation}}, "checks": checks})
        witness.witness(page, 24.3, 88.5)
        assert page.unwitnessed() == ["motor.shaft_diameter", "motor.shaft_length"]
        assert [check.key for check in trace.failed] == failed


@pytest.mark.parametrize(
    ("key", "value"),
    [
        *(("slide.travel", value) for value in (1, 5000)),
        *(("slide.thread", value) for value in (6, 11, 20, 1000)),
        *((key, value) for key in ("slide.rail_width", "slide.rail_height", "slide.motor_bolt") for value in (1, 300)),
    ],
)
def test_a_size_with_no_room_has_a_site_but_is_refused(key, value):
    stage, trace, chosen = calculated("4А112М4", Travel(20, 70), {key: value})
    assert len(stage.site(trace, chosen, 1).footing.soles) == 2
    with pytest.raises(NoRoomError) as refusal:
        stage.dimension(trace, chosen, 1)
    assert refusal.value.size.key == key


@pytest.mark.long
@pytest.mark.parametrize(("case", "language"), [(SMALLEST, "ru"), (MIDDLE, "uk"), (LARGEST, "en")])
def test_the_slide_and_each_made_part_have_a_sound_sheet(case, language):
    name, closer, apart, away = case
    unit = unit_of(name, Travel(closer, apart), away)
    calculation = SimpleNamespace(spec=SimpleNamespace(document=Document(language=language)), notice="")
    documents = Documents(calculation, unit, product_of(unit), lambda documents: drawings(documents, unit))
    assert {drawing.item.name for drawing, _ in documents.drawings} == {"slide", *documents.product.made_parts()}
    assert sheet_faults(documents) + leader_faults(documents) == []
