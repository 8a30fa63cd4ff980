"""Parts made alone, measured against closed forms and against their mates."""

import base64
import math
from io import BytesIO

import numpy as np
import pytest
from build123d import Box, Part, Pos, RigidJoint, Rot, export_step, import_step
from IPython.core.formatters import DisplayFormatter
from PIL import Image

from detmash import plugin
from support.cases import MACHINES, jack, quick_first
from support.solids import manifold, penetration


def diameter(part):
    return 2 * max(math.hypot(vertex.X, vertex.Y) for vertex in part.vertices())


@pytest.mark.parametrize("thread", quick_first(1, ["Tr30x6", "S32x6LH", "M24"]))
def test_a_screw_turns_in_its_nut_and_cannot_be_pushed_through(thread):
    screw, nut = plugin.screw(thread, "6 cm"), manifold(plugin.nut(thread, 30))
    assert pytest.approx(60, abs=1e-3) == screw.bounding_box().size.Z
    assert penetration(manifold(screw), nut) < 0.01 < penetration(manifold(Pos(0, 0, 1) * screw), nut)


def test_a_trapezoidal_screw_holds_the_metal_of_its_pitch_cylinder():
    short, long = (plugin.screw("Tr60x9", length).volume for length in (90, 180))
    assert long - short == pytest.approx(math.pi / 4 * 55.5**2 * 90, rel=0.02)


@pytest.mark.parametrize(("bore", "hand", "shift"), quick_first(1, [(30, "left", 0.5), (0, "right", 0)]))
def test_the_worm_meshes_with_its_wheel(bore, hand, shift):
    wheel = plugin.wheel(3.15, 30, 2, 8, shift=shift, bore=bore, hand=hand)
    worm = plugin.worm(3.15, 2, 8, bore=bore / 3, hand=hand)
    assert diameter(worm) == pytest.approx(3.15 * (8 + 2), abs=1e-3)
    wheel.joints["worm"].connect_to(worm.joints["middle"])
    assert abs(worm.location.position.X) == pytest.approx(3.15 * (19 + shift))
    meshed = manifold(worm)
    assert penetration(meshed, manifold(wheel)) < 0.01 < penetration(meshed, manifold(Rot(0, 0, 1) * wheel))


def test_a_sprocket_has_its_teeth_and_a_keyway_only_when_asked():
    plain, keyed = (plugin.sprocket("ПР-25,4", 19, 40, hub_length=50, keyway=keyway) for keyway in (False, True))
    # The tips are turned to the tenth below the standard's diameter.
    assert diameter(plain) == pytest.approx(math.floor(254 * (0.5 + 1 / math.tan(math.pi / 19))) / 10, abs=0.001)
    assert plain.volume - keyed.volume == pytest.approx(12 * 3.6 * 50, rel=0.05)  # GOST 23360, with the arc's sagitta


def test_a_link_is_the_one_of_its_machine():
    given = MACHINES["roving"]["given"]
    link = plugin.roller_link(28, given["gauge"], given["bosses_per_link"], machine="roving", fluting="helical")
    assert link.volume == pytest.approx(plugin.design(MACHINES["roving"]).parts["roller-link"].volume)


def test_the_splines_have_the_diameters_of_their_teeth():
    cup, ring = plugin.flexspline(0.5, 160), plugin.circular_spline(0.5, 162)
    assert diameter(cup) == pytest.approx(0.5 * (160 + 2 * 4.6 + 0.8), abs=1e-3)
    bore = 2 * min(math.hypot(vertex.X, vertex.Y) for vertex in ring.vertices())
    assert diameter(cup) - 2 * 0.55 < bore < diameter(cup) + 2 * 0.55  # the wave of 1.1 m engages them and parts them


def test_the_smallest_splines_are_built():
    cup, ring = plugin.flexspline(0.2, 121, length=21), plugin.circular_spline(0.2, 121, tooth_form="wide")
    assert cup.is_valid and ring.is_valid and pytest.approx(21, abs=1e-3) == cup.bounding_box().max.Z


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: plugin.screw("Tr60", 100), 'screw(): thread = "Tr60"'),
        (lambda: plugin.screw("Tr60x9", 1e6), "length = 1000000"),
        (lambda: plugin.nut("Tr60x9", 50, 55), "outer_diameter = 55"),
        (lambda: plugin.wheel(4, 40.5), "teeth = 40.5"),
        (lambda: plugin.wheel(4, 40, bore=200), "Give at most"),
        (lambda: plugin.worm(4, hand="up"), "right, left"),
        (lambda: plugin.sprocket("ПР-25,4", 100_000), "at most 400"),
        (lambda: plugin.roller_link(26), "diameter = 26"),
        (lambda: plugin.flexspline(0.5, 200, length=1), "flexspline(): length = 1"),
        (lambda: plugin.flexspline(0.15, 100), "module = 0.15: with so few teeth"),
        (lambda: plugin.wheel(10, 20, 3, 20, shift=1, bore=50), "wheel(): shift = 1: the parts cannot be made"),
        (lambda: plugin.screw("Tr8x8", 30), "Tr8x8(P2)"),
        (lambda: plugin.sprocket("10B-1", 17, bore=20), "ПР-15,875"),
        (lambda: plugin.sprocket("16A-2", 17), "2ПР-25,4"),
    ],
)
def test_a_wrong_argument_is_named(call, words):
    with pytest.raises(plugin.DetmashError) as error:
        call()
    assert words in str(error.value)


def test_a_build123d_script_joins_the_nut_to_a_part_of_its_own(tmp_path):
    nut = plugin.nut("Tr30x6", 30, 50)
    plate = Box(100, 70, 10) - Box(34, 34, 10)
    RigidJoint("seat", plate, Pos(0, 0, 5))
    plate.joints["seat"].connect_to(nut.joints["end"])
    export_step(plate + nut, tmp_path / "joined.step")
    joined = import_step(tmp_path / "joined.step")
    assert isinstance(nut, Part) and len(joined.solids()) == 1
    assert joined.volume == pytest.approx(plate.volume + nut.volume, rel=1e-4)
    assert pytest.approx(35, abs=1e-3) == joined.bounding_box().max.Z


def test_designs_and_parts_display_in_jupyter():
    design = plugin.design(jack())
    for shown in (design, design.parts["nut"], design.assembly, plugin.screw("M24", 40)):
        data, _ = DisplayFormatter().format(shown)
        picture = np.asarray(Image.open(BytesIO(base64.b64decode(data["image/png"]))))
        assert 0.02 < (picture.min(axis=2) < 240).mean() < 0.9 and data["text/html"].startswith("<img")
