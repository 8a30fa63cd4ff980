"""The drum's unit, measured on meshes: it goes together, holds its shaft, keeps its grease, and can be moved."""

import math
from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from manifold3d import Manifold

from detmash.calc.mechanism import calculate
from detmash.parts.mesh import matrix
from detmash.parts.stages.drum.assembly import drum_unit
from support.bodies import DEFLECTION, mesh_of
from support.conveyor_orders import drum_faults
from support.fitting import cramped, narrow_shoulders, off_thread, open_bearings, uncentred
from support.restraint import loose
from support.solids import floating, overlaps

TRACTION = {"belt_force": 6000, "belt_speed": 0.5, "traction_pitch": 100, "traction_teeth": 9}
DUTIES = {
    "sliding": ({"output_power": 1.2, "output_speed": 40, "chain_incline": 30}, {}),
    "lifting": (TRACTION | {"chain_incline": 70}, {}),
    "coupled": ({"output_power": 0.6, "output_speed": 60, "stages": "coupling worm-reducer coupling"}, {}),
    "rollers": ({"output_power": 9, "output_speed": 25, "chain_incline": 45}, {}),
    "rigid": ({"output_power": 2.5, "output_speed": 32}, {"drum_shaft.bearing": "215"}),
    "tapered": ({"output_power": 2.5, "output_speed": 32}, {"drum_shaft.bearing": "7215"}),
}


def duties(*names):
    return pytest.mark.parametrize(
        "duty", [name if name == "sliding" else pytest.param(name, marks=pytest.mark.long) for name in names]
    )


@cache
def calculation(duty):
    given, accept = DUTIES[duty]
    found = calculate({"kind": "conveyor-drive", "given": given | {"life": 15000}, "accept": accept})
    assert not found.trace.failed
    return found


@cache
def unit(duty, travel=0):
    return drum_unit(calculation(duty).dimensions.drum, 0, travel)


MESHES = {}


@cache
def solids(duty, travel=0):
    """Return each solid where it stands. Moving the unit changes the shape of nothing but its packing."""
    found = []
    for component, location, _ in unit(duty, travel).leaves():
        key = duty, component.name, travel if component.name == "drum-packing" else 0
        if key not in MESHES:
            MESHES[key] = mesh_of(component)
        found.append((component.name, MESHES[key].transform(matrix(location))))
    return found


def boxes(duty, name, travel=0):
    """Return the lower and upper corners of each solid whose name ends so, from the far end on."""
    found = [np.reshape(solid.bounding_box(), (2, 3)) for own, solid in solids(duty, travel) if own.endswith(name)]
    return sorted(found, key=lambda box: (round(box[0, 0], 1), box[0, 1]))


@duties(*DUTIES)
def test_nothing_overlaps(duty):
    assert overlaps(solids(duty), DEFLECTION) == []


@pytest.mark.long
@pytest.mark.parametrize("duty", DUTIES)
def test_nothing_floats(duty):
    assert floating(solids(duty)) == []


@duties(*DUTIES)
def test_the_site_holds_the_unit_and_knows_its_mass(duty):
    drive = calculation(duty).dimensions
    site, plate = drive.layout.drum.site, drive.drum.mounting.plate
    assert site.mass == pytest.approx(unit(duty).mass, rel=0.25)
    blocks = np.array(site.body)[:, :, :, None]
    for travel in (-plate.closer, plate.apart) if plate else (0,):
        for name, solid in solids(duty, travel):
            points = np.array(solid.to_mesh64().vert_properties)[:, :3].T
            is_held = ((blocks[:, :, 0] - 0.01 <= points) & (points <= blocks[:, :, 1] + 0.01)).all(axis=1).any(axis=0)
            is_end = (points[0] >= site.ends[0].x) & name.startswith(("key", "drum-shaft"))
            assert (is_held | is_end).all(), name
    assert site.ends[0].x - max(sole.x[1] for sole in site.footing.soles) >= 25 + 8


@pytest.mark.long
@pytest.mark.parametrize("duty", DUTIES)
def test_each_part_is_held_but_the_key_that_waits_for_its_hub(duty):
    ground = "drum-sole-plate" if calculation(duty).dimensions.drum.mounting.plate else "pedestal"
    [fault] = loose(unit(duty), ground)
    assert fault.startswith("key-") and fault.endswith(": moves along +x")


@duties(*DUTIES)
def test_a_fitter_finds_no_fault(duty):
    own = unit(duty)
    assert off_thread(own) + narrow_shoulders(own) + open_bearings(own) + cramped(own) == []
    assert uncentred(own, "drum-inner-cap drum-through-cap", on="pedestal") == []


@duties(*DUTIES)
def test_it_goes_together_in_the_order_of_the_manual(duty):
    assert drum_faults(unit(duty), calculation(duty).dimensions.drum) == []


@pytest.mark.long
@pytest.mark.parametrize(
    ("lost", "test", "named"),
    [
        ("retaining-ring", lambda own: loose(own, "drum-sole-plate"), "drum-shaft"),
        ("drum-spacer", lambda own: loose(own, "drum-sole-plate"), "drum-shell"),
        ("drum-blind-cap", open_bearings, "bearing"),
    ],
)
def test_a_part_that_is_left_out_is_missed(lost, test, named):
    kept = [each for each in unit("sliding").placements if not each.item.name.startswith(lost)]
    assert any(fault.startswith(named) for fault in test(replace(unit("sliding"), placements=kept)))


@duties("sliding", "coupled", "rollers", "rigid")
def test_the_far_bearing_is_fixed_and_the_near_one_floats(duty):
    def slack(ring, way):
        """Return how far a ring can move along the shaft before it meets a part that is not its bearing's."""
        near = [solid for name, solid in solids(duty) if not name.startswith(("bearing", "pedestal"))]
        fitted = sum((ring ^ solid).volume() for solid in near)
        for step in (0.3, 2.8, 3.6):
            moved = ring.translate((way * step, 0, 0))
            if sum((moved ^ solid).volume() for solid in near) > fitted + 15:
                return step
        return math.inf

    def rings(which):
        own = (solid for name, solid in solids(duty) if name.endswith(which))
        return sorted(own, key=lambda solid: solid.bounding_box()[0])

    far, near = rings("outer_ring")
    assert [slack(ring, way) for ring in (far, *rings("inner_ring")) for way in (1, -1)] == [0.3] * 6
    assert [slack(near, way) for way in (1, -1)] == [3.6, 3.6]


@duties("sliding", "lifting", "rollers")
def test_the_unit_moves_through_its_travel_with_the_screws_on_full_thread(duty):
    found = calculation(duty)
    trace, plate, passage = found.trace, found.dimensions.drum.mounting.plate, found.dimensions.layout.last
    screw, thread = f"screw-{plate.screw.fastener.diameter:g}x{plate.screw.length:g}", plate.screw.fastener
    centre, start = complex(passage.join.far.y, passage.join.far.z), boxes(duty, "drum-shaft")[0].mean(axis=0)
    for travel, needed in (
        (plate.apart, trace["chain.take_up"].value),
        (-plate.closer, trace["chain.fitting_travel"].value),
    ):
        moving = [each for each in solids(duty, travel) if not each[0].startswith(("bearing", "seal", "key"))]
        assert overlaps(moving, DEFLECTION) == []
        _, across, up = boxes(duty, "drum-shaft", travel)[0].mean(axis=0) - start
        moved = centre + complex(across * passage.join.far.heading.real, up)
        assert math.copysign(1, travel) * (abs(moved) - abs(centre)) >= needed

        along, nuts = 2 if plate.is_lifting else 1, boxes(duty, f"nut-{thread.diameter:g}", travel)
        pressed = [solid for name, solid in moving if name == ("drum-sole-plate" if plate.is_lifting else "pedestal")]
        screws = [solid for name, solid in moving if name.endswith(screw)]
        assert len(screws) >= 4
        for solid in screws:
            box = np.reshape(solid.bounding_box(), (2, 3))
            if plate.is_lifting and box[0, 2] < plate.thickness - 1:
                continue  # a holding bolt of the same length
            assert min(solid.min_gap(other, 1) for other in pressed) < 0.01
            (nut,) = [
                each
                for each in nuts
                if np.allclose(np.delete(each.mean(axis=0) - box.mean(axis=0), along), 0, atol=0.1)
                and box[0, along] < each[0, along] < box[1, along]
            ]
            is_head_high = plate.is_lifting or box[0, 1] > 0
            to_head = box[1, along] - nut[1, along] if is_head_high else nut[0, along] - box[0, along]
            assert to_head - thread.head_height >= 3 * thread.pitch - 1e-6


@pytest.mark.long
def test_the_welded_drum_is_also_offered_as_one_solid():
    whole = unit("sliding").made_parts()["drum"]
    assert len(whole.solid().solids()) == 1 and whole.mass == pytest.approx(unit("sliding").unit("drum").mass)


@pytest.mark.long
def test_a_traction_sprocket_has_a_tooth_over_its_keyway():
    part = unit("lifting").made_parts()["traction-sprocket"]
    solid, size = part.solid().solids()[0], part.dimensions
    # Nine teeth put a space opposite the tooth.
    assert solid.is_inside((size.pitch_diameter / 2, 0, 0)) and not solid.is_inside((-size.pitch_diameter / 2, 0, 0))
    assert not solid.is_inside((size.keyway.hub_reach - 0.5, 0, 0)) and solid.is_inside(
        (0.5 - size.keyway.hub_reach, 0, 0)
    )


@pytest.mark.parametrize("duty", ["rigid", "sliding"])
def test_only_a_bearing_that_cannot_align_itself_is_warned_of(duty):
    warned = [warning.phrase for warning in calculation(duty).trace.warnings]
    assert ("warning.rigid_bearing" in warned) == (duty == "rigid")


@pytest.mark.long
@pytest.mark.parametrize(("force", "pitch", "teeth"), [(2000, 80, 7), (18000, 100, 9), (10000, 160, 8)])
def test_the_sprockets_weigh_about_what_the_shaft_is_loaded_with(force, pitch, teeth):
    given = TRACTION | {"belt_force": force, "traction_pitch": pitch, "traction_teeth": teeth, "life": 15000}
    found = calculate({"kind": "conveyor-drive", "given": given})
    mass = drum_unit(found.dimensions.drum).made_parts()["traction-sprocket"].mass
    assert found.trace["drum.weight"].value == pytest.approx(2 * 9.81 * mass, rel=0.2)


@duties("sliding", "lifting", "coupled")
def test_a_drill_reaches_each_pin_from_above_and_has_metal_round_it(duty):
    size = calculation(duty).dimensions.drum.mounting
    middle, pin = size.plate.middle if size.plate else 0, size.dowels

    def metal(diameter, way):
        drill = Manifold.cylinder(1000, diameter / 2).translate((size.station, middle + way * pin.station, 0))
        return sum((drill ^ solid).volume() for _, solid in solids(duty))

    for way in (1, -1):
        assert metal(pin.diameter - 0.2, way) < 1e-6 and metal(pin.diameter + 2, way) > 30 * pin.diameter


@duties("sliding", "lifting", "rollers")
def test_the_smallest_head_cannot_turn_in_the_widest_pocket(duty):
    plate = calculation(duty).dimensions.drum.mounting.plate
    flats = plate.pedestal.fastener.across_flats
    # A head may be 0.84 mm under its size, and its corners are 1.13 times that. H12 adds at most 0.25 mm.
    assert flats < plate.pocket_size[0] < 1.13 * (flats - 0.84) - 0.25 - 0.5
