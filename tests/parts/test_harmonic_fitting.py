"""The harmonic drive as a fitter and a foundry would find it."""

import random
from functools import cache

import pytest

from detmash.calc.errors import NoDesignError
from detmash.calc.mechanism import calculate
from detmash.parts.tree import Unit
from detmash.plugin.model import Model
from support.bench import Bench
from support.cases import HARMONICS, harmonic
from support.castings import castings, rounded_share, sharp_edges
from support.fitting import cramped, narrow_shoulders, off_thread, open_bearings, uncentred
from support.restraint import loose

pytestmark = pytest.mark.long

DRIVES = {name: HARMONICS[name] for name in ("small", "reference", "large", "discs", "rollers")} | {
    "small cam, cup fixed": harmonic(output_torque=10, ratio=100, input_speed=700, life=2000, fixed="flexspline"),
    "small discs, ring fixed": harmonic(output_torque=15, ratio=100, generator="disc"),
    "large rollers, cup fixed": harmonic(
        output_torque=900, ratio=100, generator="roller", fixed="flexspline", pressure_angle=25
    ),
}
UP, DOWN = (0, 0, 1), (0, 0, -1)


@cache
def model(name):
    return Model(calculate(DRIVES[name]))


def unheld(built, product):
    """The hubs that go on the shafts' ends will hold those two keys."""
    levels = sorted(leaf.location.position.Z for leaf in product.leaves() if leaf.component.name.startswith("key-"))

    def is_outer_key(body):
        return body.name.startswith("key-") and not levels[0] + 1 < body.centre.z < levels[-1] - 1

    return loose(product, "housing", built.calculation.trace.checks, is_outer_key)


@pytest.mark.parametrize("name", DRIVES)
def test_every_part_is_held(name):
    assert unheld(model(name), model(name).product) == []


@pytest.mark.parametrize(
    ("name", "left_out", "freed"),
    [
        ("reference", "shaft-ring", "cam-washer"),
        ("reference", "input-washer", "cross"),
        ("discs", "bore-ring", "disc"),
        ("rollers", "shaft-ring", "roller"),
    ],
)
def test_a_part_comes_loose_without_what_holds_it(name, left_out, freed):
    whole = model(name).product
    kept = [each for each in whole.placements if not each.item.name.startswith(left_out)]
    assert any(fault.startswith(freed) for fault in unheld(model(name), Unit(whole.name, whole.title, kept)))


@pytest.mark.parametrize("name", DRIVES)
def test_threads_shoulders_seals_spanners_and_spigots_do_their_work(name):
    product, is_ring_fixed = model(name).product, model(name).dimensions.is_ring_fixed
    assert off_thread(product) + narrow_shoulders(product) + open_bearings(product) == []
    drive = model(name).dimensions
    low, high = sorted((drive.housing.level, drive.cover.level))

    def is_inside(body):
        """These are tightened before the drive is closed, and the test of its order gives each a spanner then."""
        at = body.centre
        return low < at.z < high and abs(complex(at.x, at.y)) < drive.ring.diameter / 2

    assert cramped(product, () if is_ring_fixed else is_inside) == []
    seats = [("output-cap", "housing"), ("input-cap", "cover")]
    if is_ring_fixed:
        seats += [("circular-spline", "housing"), ("circular-spline", "cover")]
    else:
        seats += [("circular-spline", "ring-carrier"), ("flexspline", "cover"), ("cover", "housing")]
    assert [fault for part, seat in seats for fault in uncentred(product, part, on=seat)] == []


def assembled(built):
    """Follow the manual's order."""
    drive, bench = built.dimensions, Bench(built.product)
    cup = drive.flexspline

    def between(end, low, high):
        low, high = sorted((end.at(low), end.at(high)))
        return lambda at: low < at.z < high

    def in_casting(end, side, name, is_first):
        nose, inward = end.nose, (0, 0, -end.way)
        collar = nose.shaft.seat("collar")
        shaft = bench.start(f"{side}-shaft")
        say = "Press the bearings onto each shaft, up to its collar." * is_first
        shaft.add("bearing-*", (0, 0, end.way), between(end, nose.lip, collar.start), say)
        shaft.add("bearing-*", inward, between(end, collar.end, nose.cap_level))
        shaft.add(
            "key-*",
            "-x",
            between(end, nose.shaft.seats[0].start, nose.shaft.seats[0].end),
            "Fit its inner key." * is_first,
        )
        cap = bench.start(f"{side}-cap", say="Press the seals into the caps." * is_first)
        cap.add("seal-*", inward, between(end, nose.cap_level, nose.cap_face))
        case = bench.start(name)
        case.add(shaft, inward, say="Push each shaft into its casting from outside." * is_first)
        case.add(f"{side}-shim", inward, say="Fit its shims and its cap" * is_first).add(cap, inward)
        case.add("spring-washer-* bolt-*", inward, between(end, nose.lip + nose.bearing.width, 1e4))
        return case.add("key-*", "-x", between(end, nose.cap_level, 1e4))

    def on_axis(at):
        return abs(at.x) + abs(at.y) < 1

    def lock(case, end, side):
        start, outward = end.nose.shaft.seats[0].start, (0, 0, end.way)
        near = between(
            end, start - end.nose.washer.height - 1 - cup.wall, start + end.nose.washer.joint.bolt.length / 2
        )
        case.add(f"{side}-washer", outward).add("spring-washer-* bolt-*", outward, lambda at: on_axis(at) and near(at))

    housing, cover = (
        in_casting(drive.housing, "output", "housing", True),
        in_casting(drive.cover, "input", "cover", False),
    )
    generator = bench.start("cam" if bench.has("cam") else "eccentric" if bench.has("eccentric") else "carrier")
    bench.say("Build the generator.")
    if bench.has("cam-washer"):
        generator.add("bearing-* cam-washer")
    for wheel in [body for body in bench.waiting if body.name in ("disc", "roller")]:

        def is_own(at, wheel=wheel):
            return abs(complex(at.x - wheel.centre.x, at.y - wheel.centre.y)) < 0.2

        runner = bench.start(wheel.name, is_own).add("bearing-*", where=is_own)
        if wheel.name == "disc":
            runner.add("bore-ring-*", where=is_own, elastic=True)
        generator.add(runner)
    generator.add("shaft-ring-*", elastic=True)

    toward_cover = (0, 0, drive.cover.way)
    bench.say("With the flexspline fixed, bolt it into the cover's recess.")
    if not drive.is_ring_fixed:
        cover.add("flexspline", DOWN).add(
            "spring-washer-* bolt-*", DOWN, lambda at: at.z < cup.length / 4 and abs(complex(at.x, at.y)) < cup.bore / 2
        )
    say = "Put the coupling's hub, the cross and the generator on the input shaft"
    cover.add("cross-hub cross", toward_cover, say=say).add(generator, toward_cover)
    lock(cover, drive.cover, "input")

    bench.say("Put the flexspline or the ring's hub on the output shaft.")
    if drive.is_ring_fixed:
        lock(housing.add("flexspline", DOWN), drive.housing, "output")
        housing.add("circular-spline", DOWN, say="Set the circular spline in its recess.")
    else:
        lock(housing.add("ring-carrier", UP), drive.housing, "output")
        housing.add("circular-spline", UP, say="Set the circular spline in its recess.")
        housing.add("spring-washer-* bolt-*", UP, lambda at: abs(complex(at.x, at.y)) < drive.ring.diameter / 2)
    closing = (0, 0, -drive.cover.way)
    housing.add(cover, closing, say="Bring the cover to the housing").add("spring-washer-* bolt-*", closing)
    housing.add("grease-nipple", "-z", say="Screw in the three nipples.")
    return bench


@pytest.mark.parametrize("name", DRIVES)
def test_it_goes_together_in_the_order_of_the_manual(name):
    bench = assembled(model(name))
    assert bench.faults() + bench.unsaid("docs/harmonic-drive.md") == []


@pytest.mark.parametrize("seed", range(20))
def test_castings_are_one_solid_with_their_corners_rounded(seed):
    draw = random.Random(f"castings {seed}")
    options = {"generator": ("cam", "disc", "roller")[seed % 3], "fixed": ("circular-spline", "flexspline")[seed % 2]}
    for _ in range(5):
        duty = {"output_torque": 5 * 1000 ** draw.random(), "ratio": draw.uniform(80, 250)}
        try:
            calculation = calculate(harmonic(input_speed=draw.uniform(500, 2000), **duty, **options))
            break
        except NoDesignError:
            continue
    product = Model(calculation).product
    assert [part.name for part in castings(product)] == ["housing", "cover"]
    for part in castings(product):
        assert len(part.solid().solids()) == 1 and part.solid().is_valid
        assert rounded_share(part, product) >= 0.9, (part.name, sharp_edges(part, product))


@pytest.mark.parametrize("name", DRIVES)
def test_an_end_mill_cuts_the_generators_slot_and_leaves_the_lugs_their_travel(name):
    floating = model(name).dimensions.floating
    made, cross, (width, depth, length) = model(name).product.made_parts(), floating.cross, floating.generator.slot
    (part,) = (made[each] for each in ("cam", "eccentric", "carrier") if each in made)
    solid = part.builder(part.dimensions).solid()
    for way in (1, -1):
        assert not solid.is_inside((0.49 * width, way * (cross.lug_span[1] + cross.travel), depth / 2))
        # A closed end keeps the metal that a round cutter cannot reach.
        is_closed = solid.is_inside((0, way * (length / 2 + 0.3), depth / 2))
        assert solid.is_inside((0.45 * width, way * (length / 2 - 0.1 * width), depth / 2)) == is_closed
