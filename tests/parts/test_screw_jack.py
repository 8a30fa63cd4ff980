import math
import random
import re
from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from build123d import Compound, Part

from detmash.calc.mechanism import calculate
from detmash.parts.step import step_file
from detmash.plugin import design
from detmash.plugin.model import Model
from support.bench import Bench
from support.bodies import DEFLECTION, machine
from support.cases import JACK, jack, quick_first
from support.castings import castings, concave_edges, rounded_share, sharp_edges
from support.fitting import cramped, off_thread, open_bearings, uncentred
from support.restraint import loose
from support.solids import floating, manifold, overlaps, penetration, placed, read_step

THREADS = ["Tr32x6", "S32x6", "Sq32x6", "M30", "Tr32x12(P6)", "Tr32x6LH"]
SIZES = {
    "small": jack(load=1000, lift=40),
    "small-plain": jack(load=1500, lift=60, thread_form="metric", collar_type="plain"),
    "large": jack(load=140_000, lift=400),
    "large-split": jack(load=100_000, lift=300, thread_form="buttress", nut_type="split"),
}
EACH_SIZE = quick_first(1, ["split", "reference", *SIZES])


@cache
def model(name):
    if name == "reference":
        return Model(calculate(JACK))
    if name in SIZES:
        return Model(calculate(SIZES[name]))
    if name == "split":
        return Model(calculate(jack(load=8000, lift=50, nut_type="split", collar_type="plain")))
    return Model(calculate(jack({"thread.designation": name, "nut.height": 36}, load=8000, lift=50)))


def turned_volume(sizes, name):
    """By slices: each thread is the share of a ring that its ridge fills, and each hole is a plain cylinder."""

    def disc(diameter, length):
        return math.pi * diameter**2 / 4 * length

    def threaded(helix):
        """What the ridge and its core fill, between the two 45° cones."""
        profile, length = helix.profile, helix.top
        radii = (np.arange(4000) + 0.5) / 4000 * max(profile.outer_diameter, helix.end_diameter) / 2
        slope = sum(math.tan(math.radians(angle)) for angle in (profile.lower_angle, profile.upper_angle))
        share = ((profile.thickness + (profile.pitch_diameter / 2 - radii) * slope) / profile.pitch).clip(0, 1)
        share = np.where(radii < profile.inner_diameter / 2, 1, np.where(radii > profile.outer_diameter / 2, 0, share))
        beyond = 2 * (radii - helix.end_diameter / 2)
        if helix.internal:
            metal = (1 - share) * (length + beyond.clip(None, 0))
            return float(np.sum(2 * math.pi * radii * (length - metal)) * 2 * radii[0])
        return float(np.sum(2 * math.pi * radii * share * (length - beyond.clip(0))) * 2 * radii[0])

    def frustum(one, other, length):
        return math.pi * length * (one**2 + one * other + other**2) / 12

    def chamfer(diameter, size):
        return math.pi * diameter * size**2 / 2

    if name == "screw":
        screw, hole = sizes.screw, sizes.screw.bolt_hole
        chord = screw.head_diameter * (1 - (screw.handle_hole / screw.head_diameter) ** 2 / 8)
        return (
            threaded(screw.helix)
            + disc(screw.helix.end_diameter, screw.groove_width)
            + disc(screw.head_diameter, screw.head_height)
            - 2 * chamfer(screw.head_diameter, screw.head_chamfer)
            + disc(screw.spigot_diameter, screw.spigot_length - screw.keeper_width)
            + disc(screw.keeper_diameter, screw.keeper_width)
            - disc(screw.handle_hole, chord)
            - disc(hole.fastener.diameter, hole.engaged)
            - disc(hole.fastener.minor_diameter, hole.drill_depth - hole.engaged + 0.1 * hole.fastener.minor_diameter)
        )
    if name.startswith("nut"):
        nut = sizes.nut
        whole = disc(nut.outer_diameter, nut.seat_length) + disc(nut.flange_diameter, nut.flange_height)
        whole -= threaded(nut.helix) + chamfer(nut.outer_diameter + nut.flange_diameter, nut.chamfer)
        return whole / (1 + nut.split) - (name == "nut") * disc(nut.hole_diameter, nut.hole_depth)
    if name == "body":
        body = sizes.body
        cone = body.neck_bottom - body.foot_height
        neck = (body.neck_diameter + body.neck_base_diameter) / 2
        return (
            frustum(body.foot_diameter, body.rim_diameter, body.rim_height)
            + frustum(body.rim_diameter, body.skirt_diameter, body.foot_height - body.rim_height)
            + frustum(body.skirt_diameter, body.neck_base_diameter, cone)
            - frustum(body.opening_diameter, body.cavity_diameter, body.cavity_top)
            - frustum(body.cavity_diameter, body.bore_diameter, body.neck_bottom - body.cavity_top)
            + frustum(body.neck_base_diameter, body.neck_diameter, body.bore_length)
            + (disc(body.boss.diameter, body.boss.reach - neck / 2) if body.boss else 0)
            - disc(body.bore_diameter, body.bore_length)
            - disc(body.set_screw.fastener.diameter, (body.neck_diameter - body.bore_diameter) / 2)
        )
    if name == "cup":
        cup = sizes.cup
        return (
            disc(cup.outer_diameter, cup.bore_depth + cup.skirt_length)
            + frustum(cup.outer_diameter, cup.top_diameter, cup.flare_top - cup.bore_depth)
            + disc(cup.top_diameter, cup.top - cup.flare_top)
            - disc(cup.recess_diameter, cup.recess_depth)
            - disc(cup.mouth_diameter, cup.skirt_length - cup.recess_depth)
            - len(cup.notch_angles) * cup.notch_depth**2 * ((cup.top_diameter - cup.dish_diameter) / 2 - cup.dish_depth)
            - disc(cup.bore_diameter, cup.bore_depth)
            - frustum(cup.dish_diameter, cup.dish_diameter + 2 * cup.dish_depth, cup.dish_depth)
            - disc(cup.set_screw.fastener.diameter, (cup.outer_diameter - cup.bore_diameter) / 2)
        )
    handle, knob = sizes.handle, sizes.handle.knob
    if name == "handle":
        threaded_end = disc(knob.fastener.diameter, knob.length - handle.relief.width)
        return disc(handle.diameter, handle.length) + 2 * (
            threaded_end + disc(handle.neck_diameter, handle.relief.width)
        )
    if name == "handle-knob":
        # A rounded corner's spandrel has its centroid 0.2234 radii from each side.
        corner = (1 - math.pi / 4) * knob.radius**2 * math.pi * (knob.diameter - 2 * 0.2234 * knob.radius)
        return disc(knob.diameter, knob.length) - disc(knob.fastener.diameter, knob.length) - 2 * corner
    washer = sizes.stop_washer
    return disc(washer.diameter, washer.thickness) - disc(washer.hole, washer.thickness)


@pytest.mark.parametrize("name", quick_first(3, ["reference", "split", *THREADS]))
def test_each_step_file_reads_back_as_one_valid_solid_of_the_right_volume(name, tmp_path):
    for part in model(name).product.made_parts().values():
        content = step_file(part, "ru")
        solids = read_step(content, tmp_path).solids()
        assert len(content) < 8e6 and len(solids) == 1 and solids[0].is_valid, part.name
        assert solids[0].volume == pytest.approx(turned_volume(model(name).dimensions, part.name), rel=0.005), part.name


@pytest.mark.parametrize("name", quick_first(5, ["reference", "split", *THREADS, *SIZES]))
def test_nothing_overlaps_and_nothing_floats(name):
    solids = placed(model(name).product)
    assert len(solids) >= 7
    assert overlaps(solids) == []
    assert floating(solids) == []


@pytest.mark.parametrize("name", EACH_SIZE)
def test_every_part_is_held_and_can_be_fitted(name):
    product = model(name).product
    assert loose(product, "body", model(name).calculation.trace.checks) == []
    assert off_thread(product) + open_bearings(product) + cramped(product) == []
    assert uncentred(product, "nut", on="body nut-mate" if model(name).dimensions.nut.split else "body") == []


@pytest.mark.long
@pytest.mark.parametrize(
    ("missing", "fault"), [("handle-knob", "handle.*slides off along"), ("stop-washer", r"screw.*slides off along \+z")]
)
def test_a_missing_stop_is_noticed(missing, fault):
    product = model("split").product
    without = replace(product, placements=[each for each in product.placements if each.item.name != missing])
    assert any(re.match(fault, found) for found in loose(without, "body"))


@pytest.mark.parametrize("name", EACH_SIZE)
def test_the_parts_go_in_by_the_manuals_order(name):
    sizes, bench, down = model(name).dimensions, Bench(model(name).product), (0, 0, -1)
    whole = bench.start("body")
    whole.add(
        "nut*", down, together=True, say="Put the nut into the body, with its hole toward the body's tapped hole."
    )
    whole.add("set-screw-*", "-z", lambda at: at.z < sizes.body.height, say="Lock it with its set screw.")
    whole.add("screw", down, say="Grease the screw and turn it into the nut from above.")
    whole.add("stop-washer spring-washer-* bolt-*", (0, 0, 1), say="Bolt the stop washer to its end, through the foot.")
    whole.add("handle handle-knob", say="Pass the handle through the head, and screw a knob onto each end.")
    if sizes.bearing:
        whole.add("*shaft_washer *housing_washer", down, say="Press the bearing's tight washer onto the spigot")
    whole.add("cup", down, say="Grease the support, and put on the cup.")
    whole.add("set-screw-*", "-z", say="Turn its set screw into the spigot's groove")
    assert bench.faults() + bench.unsaid("docs/screw-jack.md") == []


@pytest.mark.parametrize("name", EACH_SIZE)
def test_the_body_is_rounded(name):
    product = model(name).product
    body = product.made_parts()["body"]
    assert concave_edges(body, product)[0] > math.pi * model(name).dimensions.body.skirt_diameter
    assert sharp_edges(body, product) == []


@pytest.mark.long
@pytest.mark.parametrize("seed", range(20))
def test_the_castings_of_seeded_jacks_are_valid_and_rounded(seed):
    draw = random.Random(seed)
    spec = jack(
        load=round(1000 * 120 ** draw.random()),
        lift=round(40 * 15 ** draw.random()),
        thread_form=draw.choice(["trapezoidal", "buttress", "square"]),
        nut_material=draw.choice(["БрА9Ж3Л", "БрО10Ф1", "АЧВ-1"]),
        nut_type=draw.choice(["solid", "split"]),
        collar_type=draw.choice(["bearing", "plain"]),
    )
    product = Model(calculate(spec)).product
    assert product.made_parts()["body"] in castings(product)
    for part in castings(product):
        assert len(part.solid().solids()) == 1 and part.solid().is_valid
        assert rounded_share(part, product) >= 0.9, sharp_edges(part, product)
    assert overlaps([(body.name, body.solid) for body in machine(product).bodies], DEFLECTION) == []
    assert loose(product, "body") + off_thread(product) + open_bearings(product) == []


def test_overlap_and_floating_are_noticed():
    solids = dict(placed(model("Tr32x6").product))
    assert overlaps([("body", solids["body"]), ("nut", solids["nut"].translate((0, 0, -0.2)))])
    assert floating([("screw", solids["screw"]), ("washer", solids["stop-washer"].translate((0, 0, -0.5)))]) == [
        "washer"
    ]


@pytest.mark.parametrize(
    "name", [pytest.param(name, marks=[pytest.mark.long] * (name in ("M30", "S32x6"))) for name in THREADS]
)
def test_the_screw_turns_through_its_nut_but_cannot_be_pushed(name):
    sizes, made = model(name).dimensions, model(name).product.made_parts()
    play = model(name).calculation.trace["thread.axial_play"].value
    nut = manifold(made["nut"].solid(), 0.005).translate((0, 0, sizes.lift))
    screw = manifold(made["screw"].solid(), 0.005)
    degrees_per_mm = (-360 if name.endswith("LH") else 360) / (12 if "P6" in name else 3.5 if name == "M30" else 6)
    for rise in (0, 1.3, 17.7, sizes.lift):
        assert penetration(nut, screw.rotate((0, 0, degrees_per_mm * rise)).translate((0, 0, rise))) < 0.002
    turned = screw.rotate((0, 0, degrees_per_mm * 20))
    for push in (1.05 * play, -1.05 * play):
        assert penetration(nut, turned.translate((0, 0, 20 + push))) > 0.2 * play


def test_the_assembly_keeps_names_colours_and_millimetres(tmp_path):
    product = model("Tr32x6").product
    content = step_file(product, "ru")
    assembly = read_step(content, tmp_path)
    assert content.isascii() and b"SI_UNIT(.MILLI.,.METRE.)" in content
    assert assembly.label.replace("_", " ") == "Домкрат винтовой"
    assert {"Корпус", "Винт", "Гайка", "Чашка"} <= {child.label for child in assembly.children}
    assert len({tuple(child.color) for child in assembly.children if child.color}) >= 4
    assert len(assembly.solids()) == len(list(product.leaves()))


def test_python_gets_build123d_objects_with_joints():
    made = design(jack(load=8000, lift=50))
    assert isinstance(made.assembly, Compound) and isinstance(made.parts["nut"], Part)
    body, nut = made.parts["body"], made.parts["nut"]
    body.joints["nut"].connect_to(nut.joints["flange"])
    assert (
        pytest.approx(made.results["values"]["nut.flange_height"]["value"], abs=0.01)
        == nut.bounding_box().max.Z - body.bounding_box().max.Z
    )
