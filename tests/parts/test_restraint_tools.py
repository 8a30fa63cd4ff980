"""Each tool of the tests finds its fault in a tiny assembly, and passes the mended one."""

import math
from dataclasses import replace
from types import SimpleNamespace

import pytest
from build123d import Location, Pos, Rot

from detmash.calc.catalogue import Message
from detmash.calc.elements.shapes import Key
from detmash.calc.geometry.outline import Corner
from detmash.calc.standards.bearings import thrust_bearings
from detmash.calc.standards.fasteners import Bolt, fastener
from detmash.calc.standards.materials import material
from detmash.drawings.drafting.arcs import Radius
from detmash.drawings.drafting.dimensions import Wording
from detmash.parts.kernel.solids import box, cut, finished, fuse, tube, turned
from detmash.parts.standard.bearings import thrust_bearing
from detmash.parts.standard.fasteners import bolt, nut
from detmash.parts.standard.turned import key
from detmash.parts.tree import Component, Convention, Joint, Placement, Unit
from support.bench import Bench
from support.castings import castings, odd_sizes, rounded_share
from support.fitting import cramped, narrow_shoulders, off_thread, open_bearings, uncentred
from support.restraint import loose

M8 = fastener(8)
TITLE = Message("part.body")


def part(name, solid, **more):
    return Component(name, TITLE, lambda _: finished(solid), None, **more)


def lathe(*points):
    return turned([Corner(*point) for point in points])


def product(*items):
    return Unit(
        "assembly", TITLE, [Placement(*each if isinstance(each, tuple) else (each, Location())) for each in items]
    )


def motions(faults):
    return {fault.split(" at ")[0]: fault.split(": ")[1] for fault in faults}


def clamp(thickness=10, nut_level=None, length=30, *more):
    """Return two plates on a bolt whose head stands on z = 0."""
    plates = [
        part(name, cut(box((-20, 20), (-20, 20), span), tube(0, 9, -99, 1)))
        for name, span in (("plate", (-thickness, 0)), ("base", (-2 * thickness, -thickness)))
    ]
    level = -2 * thickness if nut_level is None else nut_level
    return product(*plates, bolt(Bolt(M8, length)), (nut(M8), Pos(0, 0, level) * Rot(180, 0, 0)), *more)


def test_a_bolt_holds_only_the_stack_that_it_clamps():
    assert loose(clamp(), "base") == []
    assert motions(loose(clamp(nut_level=-20.5), "base")) == {"plate": "turns about z", "bolt-8x30": "turns about z"}


@pytest.mark.parametrize(
    ("joint", "passed", "fault"),
    [
        (None, True, "moves along +z"),
        (Joint("weld"), True, None),
        (Joint("weld", "lid"), True, "its weld touches no lid"),
        (Joint("press", check="fit"), True, None),
        (Joint("press", check="fit"), False, "has no check that passed"),
        (Joint("press", check="other"), True, "has no check that passed"),
    ],
)
def test_a_bush_needs_a_joint_that_is_proved(joint, passed, fault):
    base, bush = part("base", tube(20, 40, 0, 10)), lathe((5, 0), (10, 0), (10, 10), (15, 10), (15, 12), (5, 12))
    found = loose(product(base, part("bush", bush, joint=joint)), "base", {"fit": SimpleNamespace(passed=passed)})
    assert fault in found[0] if fault else found == []


def test_a_slide_ends_at_a_stop_both_ways():
    def handle(*knobs):
        bar = part("bar", fuse(tube(0, 10, -90, 90), *knobs), freedoms=("slide",))
        return product(part("head", tube(10, 30, -5, 5)), bar)

    assert motions(loose(handle(tube(0, 16, 85, 90)), "head")) == {"bar": "slides off along +z"}
    assert loose(handle(tube(0, 16, 85, 90), tube(0, 16, -90, -85)), "head") == []


def keyed(shoulder=26, has_key=True):
    """Return a hub between the two collars of a shaft, which turns in a base."""
    low, keyway = shoulder / 2, box((7, 13), (-3, 3), (0, 20))
    outline = [(0, -25), (15, -25), (15, -20), (low, -20), (low, -10), (15, -10), (15, -5), (low, -5), (low, 0)]
    shaft = lathe(*outline, (10, 0), (10, 20), (14, 20), (14, 25), (0, 25))
    shaft = cut(shaft, box((7, 13), (-3, 3), (2, 18)))
    return product(
        part("base", tube(shoulder, 60, -20, -10)),
        part("shaft", shaft, role="rotor", freedoms=("turn",)),
        part("hub", cut(tube(20, 40, 0, 20), keyway), role="rotor"),
        *[(key(Key(width=6, height=6, length=16)), Pos(7, 0, 10))] * has_key,
    )


def test_a_rotor_needs_its_key():
    assert loose(keyed(), "base") == []
    assert motions(loose(keyed(has_key=False), "base")) == {"hub": "turns on its shaft"}


def test_a_set_screw_holds_a_collar_along_its_shaft():
    def collar(tip):
        place = Pos(tip, 0, 0) * Rot(0, 90, 0)
        hole = Convention("tapped", 4, 0, 9, place)
        ring = part("collar", cut(tube(20, 40, -5, 5), tube(0, 4, -2, 20).moved(place)), conventions=[hole])
        screw = part("screw", tube(0, 4, 0, 9), conventions=[Convention("root", 3.2, 0, 9)], joint=Joint("set_screw"))
        return product(part("shaft", tube(0, 20, -30, 30)), ring, (screw, place))

    assert motions(loose(collar(10), "shaft")) == {"collar": "turns about z"}
    assert motions(loose(collar(11), "shaft")) == {"collar": "moves along +z, moves along -z, turns about z"}


def test_a_shoulder_is_two_millimetres_wide():
    assert narrow_shoulders(keyed(24)) == []
    (fault,) = narrow_shoulders(keyed(22))
    assert fault.endswith("with a ring 1.0 mm wide")


def test_a_nut_lies_on_its_thread():
    assert off_thread(clamp()) == []
    # An M8 bolt has 22 mm of thread, so the plain shank of this one reaches 38 mm.
    assert "lies on the plain shank" in off_thread(clamp(17, None, 60))[0]
    assert "holds 4.0 mm" in off_thread(clamp(13))[0]
    assert "nothing is screwed" in off_thread(product(bolt(Bolt(M8, 30))))[0]


def test_a_bearing_is_closed_but_for_a_slit():
    size = thrust_bearings()[0]
    bore, outer, top = size.bore / 2, size.outer_diameter / 2, size.height

    def closed(slit):
        seat = lathe((0, -5), (outer + 5, -5), (outer + 5, 0), (bore, 0), (bore, top - 1), (0, top - 1))
        cup = lathe(
            (0, top), (outer + 2, top), (outer + 2, slit), (outer + 5, slit), (outer + 5, top + 5), (0, top + 5)
        )
        return product(part("seat", seat), part("cup", cup), thrust_bearing(size))

    assert open_bearings(closed(0.8)) == []
    assert len(open_bearings(closed(1.2))) == 1


@pytest.mark.parametrize(
    ("walls", "has_room"),
    [
        (tube(21, 40, 0, 30), True),  # a socket for 13 mm is 19.85 wide
        (tube(19, 40, 0, 30), False),
        (box((-20, 20), (-20, 20), (9, 12)), True),  # an open spanner goes under it
        (cut(box((-40, 40), (-40, 40), (0, 12)), box((-15, 41), (-15, 15), (-1, 9))), False),  # but cannot swing
        (cut(box((-20, 20), (-20, 20), (0, 12)), box((-9, 9), (-6.6, 6.6), (-1, 9))), True),  # a captive head
    ],
)
def test_a_spanner_has_room(walls, has_room):
    assert (cramped(clamp(10, None, 30, part("walls", walls))) == []) == has_room
    assert cramped(clamp(10, None, 30, part("walls", walls, role="guard"))) == []


def test_a_bolt_centres_nothing():
    assert len(uncentred(clamp(), "plate")) == 1
    pin, hole = part("pin", tube(0, 4, -20, 0), role="shim"), tube(0, 4, -21, 1).moved(Pos(14, 0, 0))
    plates = [
        (replace(item, builder=lambda _, item=item: finished(cut(item.solid().solid(), hole))), place)
        for item, place in clamp().placements[:2]
    ]
    assert uncentred(product(*plates, *clamp().placements[2:], (pin, Pos(14, 0, 0))), "plate") == []


def test_the_order_of_assembly_matters():
    cup = part("cup", lathe((0, -5), (20, -5), (20, 50), (15, 50), (15, 0), (0, 0)))
    # The disc is too thin for any steps of a sweep to find the lid.
    parts = product(cup, part("disc", tube(0, 30, 0, 0.2)), part("lid", tube(29, 40, 50, 50.2)))

    def faults(*steps):
        bench = Bench(parts)
        group = bench.start("cup")
        for name, along in steps:
            group.add(name, along)
        return bench.faults()

    down = (0, 0, -1)
    assert faults(("disc", down), ("lid", down)) == []
    assert faults(("disc", "z -z"), ("lid", [(1, 0, 0), (0, 0, -3)])) == []
    assert "strikes lid" in faults(("lid", down), ("disc", down))[0]
    assert "strikes cup" in faults(("disc", [(1, 0, 0), (0, 0, -40)]), ("lid", down))[0]
    assert faults(("disc", [(1, 0, 0), (0, 0, -51)]), ("lid", down)) == []
    assert faults(("disc", down)) == ["lid at (0, 0, 50) was never put"]


def test_a_hexagon_needs_room_only_when_it_is_fitted(tmp_path):
    parts, page = clamp(10, None, 30, part("walls", tube(19, 40, 0, 30))), tmp_path / "page.md"
    page.write_text("1. Fit the\n   bolt.\n2. Fit the walls.")
    steps = [("bolt-* nut-*", "Fit the bolt."), ("walls", "Fit the walls.")]
    for order, count in ((steps, 0), (steps[::-1], 1)):
        bench = Bench(parts)
        group = bench.start("base plate")
        for names, sentence in order:
            group.add(names, say=sentence)
        assert len(bench.faults()) == len(bench.unsaid(page)) == count


def test_the_rounded_share_has_its_closed_form():
    # One step has a fillet, whose edges lie at the radii 30 and 34. The other is sharp at the radius 10.
    steps = [(0, 0), (50, 0), (50, 10), (30, 10, 0, 4), (30, 20), (10, 20), (10, 30), (0, 30)]
    hole = Convention("hole", 6, 0, 5, Pos(42, 0, 0))
    solid = cut(lathe(*steps), tube(0, 6, -1, 5).moved(hole.place))
    casting = part("casting", solid, material=material("СЧ15"), conventions=[hole])
    assert rounded_share(casting, product(casting)) == pytest.approx(32 / (32 + 10))
    undeclared = replace(casting, conventions=[])
    assert rounded_share(undeclared, product(undeclared)) == pytest.approx(32 / (32 + 10 + 3))
    seated = product(casting, part("ring", tube(20, 40, 20, 25), material=material("45")))
    assert rounded_share(casting, seated) == 1
    assert castings(seated) == [casting]


def test_a_sheet_shows_its_odd_sizes():
    sizes = [Radius([(0, radius)]) for radius in (1.425, 1.6, 12.5)]
    sizes += [Radius([(0, 0.8)], kind="diameter"), Radius([(0, math.pi)], Wording(suffix="*"))]
    assert odd_sizes(SimpleNamespace(views=[SimpleNamespace(annotations=sizes)])) == {1.425, 1.6}
