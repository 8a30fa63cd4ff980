import itertools
import math
from dataclasses import replace

import numpy as np
import pytest
from build123d import Compound, GeomType, Pos, Rot

from detmash.calc.mechanism import calculate
from detmash.parts.mesh import matrix, tessellate, transformed
from detmash.plugin import DetmashError, design
from detmash.plugin.model import Model
from support.cases import values, worm_pair
from support.solids import manifold, penetration

SLOPE = math.tan(math.radians(20))
QUICK = [(1, 1, -1, "right"), (6.3, 2, 0, "left")]
ALL = [each for each in itertools.product((1, 4, 16), (1, 2, 4), (-1, 0, 1), ("right", "left")) if each not in QUICK]


def pair(module, starts, shift, hand, teeth=32, factor=8):
    accept = {"worm.module": module, "worm.starts": starts, "worm.diameter_factor": factor}
    accept["worm.centre_distance"] = module * ((teeth + factor) / 2 + shift)
    model = Model(calculate(worm_pair(accept, ratio=teeth / starts, output_torque=module**3, worm_hand=hand)))
    leaves = {leaf.component.name: leaf for leaf in model.product.leaves()}
    return values(model.calculation.results()), leaves["worm"], leaves["wheel-rim"]


def flank_points(solid, keep=lambda face: True):
    faces = [face for face in solid.faces() if face.geom_type == GeomType.BSPLINE and keep(face)]
    return tessellate(Compound(faces), 1, 0.07).points


@pytest.mark.parametrize(
    "case",
    [
        *QUICK,
        *(
            pytest.param(each, marks=pytest.mark.long)
            for each in dict.fromkeys([(16, 4, -1, "left"), (3.15, 1, 1, "left"), *ALL])
        ),
    ],
    ids=str,
)
def test_the_pair_turns_with_its_backlash(case):
    module, starts, _, hand = case
    found, worm, rim = pair(*case)
    pitch, advance = math.pi * module, module * starts / 2 * (1 if hand == "right" else -1)

    def from_ridge(points):
        """Each point's radius, and its axial distance past the flank of a ZA thread of no thickness."""
        radius = np.hypot(points[:, 0], points[:, 1])
        along = (points[:, 2] - advance * np.arctan2(points[:, 1], points[:, 0]) + pitch / 2) % pitch - pitch / 2
        return radius, abs(along) + (radius - found["worm.pitch_diameter"] / 2) * SLOPE, np.sign(along)

    # The solid worm is that thread, and its thickness is measured on it.
    _, halves, _ = from_ridge(flank_points(worm.component.solid()))
    assert np.ptp(halves) < 2e-3
    teeth = flank_points(rim.component.solid(), lambda face: -0.3 * found["wheel.root_diameter"] > face.vertices()[0].X)

    def placed(turn, extra=0):
        """The wheel in the frame of a worm that has turned by this many pitches."""
        wheel_turn = Rot(0, 0, (turn * 360 / found["wheel.teeth"] + extra) * math.copysign(1, advance))
        return (worm.location * Rot(0, 0, turn * 360 / starts)).inverse() * rim.location * wheel_turn

    for turn in np.linspace(0, 1, 9):
        radius, past, side = from_ridge(transformed(teeth, placed(turn)))
        normal = (past - halves.mean()) / np.sqrt(1 + SLOPE**2 + (advance / radius) ** 2)
        gaps = np.maximum(normal, radius - found["worm.tip_diameter"] / 2)
        least = [gaps[side == way].min() for way in (1, -1)]
        assert min(least) > 0 and sum(least) == pytest.approx(found["worm.backlash"], abs=0.02)

    # And on meshes, by another kernel: free as it stands, but not when the wheel alone turns past its play.
    deflection = found["worm.backlash"] / 8
    thread, wheel = (manifold(leaf.component.solid(), deflection) for leaf in (worm, rim))
    play = math.degrees(found["worm.backlash"] / found["wheel.pitch_diameter"] * 2)
    assert (thread ^ wheel.transform(matrix(placed(0.37)))).volume() < 1e-6
    for way in (1, -1):
        assert (thread ^ wheel.transform(matrix(placed(0.37, way * play)))).volume() > 1e-4


def test_the_wheel_is_throated_and_its_diameters_are_those_of_the_results():
    found, worm, rim = pair(6.3, 2, 0.4, "right", 40, 10)
    wheel = manifold(rim.component.solid(), 0.01)
    radii = [np.hypot(*polygon.T) for polygon in wheel.slice(0).to_polygons()]
    outer = max(radii, key=len)
    assert (2 * outer.min(), 2 * outer.max()) == pytest.approx(
        (found["wheel.root_diameter"], found["wheel.tip_diameter"]), abs=0.03
    )
    assert 2 * np.hypot(*wheel.to_mesh().vert_properties[:, :2].T).max() == pytest.approx(
        found["wheel.outer_diameter"], abs=0.01
    )
    thread = np.hypot(*manifold(worm.component.solid()).slice(0).to_polygons()[0].T)
    assert (2 * thread.min(), 2 * thread.max()) == pytest.approx(
        (found["worm.root_diameter"], found["worm.tip_diameter"]), abs=0.03
    )
    # A wheel that is shifted along its axis meets the worm, as a plain helical gear would not.
    shifted = wheel.transform(matrix(worm.location.inverse() * rim.location * Pos(0, 0, 3)))
    assert penetration(manifold(worm.component.solid()), shifted) > 0.01


def test_a_long_worm():
    assert design(worm_pair({"worm.length": 1500})).parts["worm"].is_valid


@pytest.mark.usefixtures("english_errors")
def test_a_geometry_failure_names_its_part():
    """`calc` refuses such teeth first, so they are made pointed behind its back."""
    accept = {"worm.module": 8, "worm.diameter_factor": 8, "worm.centre_distance": 152, "worm.starts": 1}
    with pytest.raises(DetmashError, match=r"accept\.wheel\.outer_diameter = 272.*come to a point"):
        _ = design(worm_pair(accept | {"wheel.outer_diameter": 272}, ratio=28)).parts
    calculation = calculate(worm_pair(accept, ratio=28))
    pair = calculation.dimensions
    pointed = replace(pair, wheel=replace(pair.wheel, teeth=replace(pair.wheel.teeth, outer_diameter=272)))
    with pytest.raises(DetmashError, match=r"wheel-rim.*come to a point"):
        Model(replace(calculation, parts=pointed)).product.made_parts()["wheel-rim"].solid()


@pytest.mark.parametrize("torque", [40, 3000])
def test_the_rims_screws_bottom_when_flush_and_only_its_seat_centres_it(torque):
    wheel = Model(calculate(worm_pair(output_torque=torque))).dimensions.wheel
    hole, screw = wheel.screws.blind, wheel.screw
    assert hole.drill_depth == screw.length
    assert screw.length - screw.fastener.dog_length < hole.thread_depth < hole.drill_depth
    assert 2 * wheel.rim_outline()[0].x > wheel.centre.diameter
