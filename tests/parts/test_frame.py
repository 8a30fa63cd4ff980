"""The drive's frame and guards: their room in any layout, their strength by a second method, and their solids."""

from functools import cache
from itertools import combinations

import numpy as np
import pytest
import shapely

from detmash.calc.drive.frame.dimensions import base_of
from detmash.calc.drive.frame.sections import tubes
from detmash.calc.drive.frame.steps import TUBE, conveyor_of
from detmash.calc.drive.frame.strength import check_trestle, loadings, record_tube
from detmash.calc.drive.frame.trestles import Conveyor, plan_of
from detmash.calc.mechanism import calculate
from detmash.calc.stages.site import Block
from detmash.calc.trace.record import Trace
from detmash.drawings.drive.frame import drawings
from detmash.parts.drive.frame import placements
from detmash.parts.tree import Placement, Unit
from detmash.plugin.model import Model
from support.cases import conveyor
from support.frames import drawn_frame, margins
from support.sheets import documents_of, leader_faults, sheet_faults
from support.solids import floating, overlaps, placed

DUTIES = {
    "usual": conveyor(),
    "small": conveyor(output_power=0.3, output_speed=60),
    "inclined": conveyor(output_power=9, output_speed=25, chain_incline=45),
    "upright": conveyor(output_power=2, chain_incline=90),
    "in-line": conveyor(output_speed=70, stages="coupling worm-reducer coupling"),
    "belts": conveyor(stages="v-belt worm-reducer coupling"),
    "belt-and-chain": conveyor(stages="flat-belt worm-reducer chain", output_speed=15),
}


def long_but(quick, cases):
    return [case if case in quick else pytest.param(case, marks=pytest.mark.long) for case in cases]


@cache
def designed(name):
    calculation = calculate(DUTIES[name])
    trace, tube = calculation.trace, calculation.found.choice[TUBE]
    assert not trace.failed
    return Model(calculation), plan_of(calculation.dimensions.layout, conveyor_of(trace), tube)


def depth(one, other):
    """Return how far two boxes run into each other."""
    one, other = np.array(one), np.array(other)
    return (np.minimum(one[:, 1], other[:, 1]) - np.maximum(one[:, 0], other[:, 0])).min()


def hull(sweep):
    return shapely.union_all(
        [shapely.Point(at.real, at.imag).buffer(radius) for at, radius in sweep.circles]
    ).convex_hull


def polygon(cover):
    return shapely.Polygon([(corner.real, corner.imag) for corner in cover.corners])


def enters(block, place, span, outline):
    x, y, z = block.moved(place.inverse())
    is_abreast = min(x[1], span[1]) - max(x[0], span[0]) > 1e-6
    return is_abreast and shapely.box(y[0], z[0], y[1], z[1]).intersection(outline).area > 1e-6


def joint_faults(base):
    """Yield each stub of tube, each pad with neither a ledge nor a note, and each tie that ends over a hollow."""
    tube = base.tube
    yield from (
        ("stub", each)
        for each in base.members
        if not each.is_solid and np.ptp(each.block, axis=1).min() < min(tube.side, 60) - 1e-6 and not each.rise
    )
    for trestle in (mount.trestle for mount in base.mounts if not mount.trestle.has_flare_welds):
        for low, high in (seat.block[1 - trestle.axis] for seat in trestle.seats):
            reach = min(max(line - low, high - line) for line in trestle.lines)
            yield from [("ledge", trestle.name)] if tube.side / 2 - tube.radius - reach < tube.wall - 1e-6 else []
    for tie in base.ties:
        longer = np.array(tie.block, float)
        longer[tie.axis] += (-1, 1)
        for other in (each for each in base.members if each is not tie and each.axis == tie.axis):
            if depth(longer, other.block) > 1e-6 and not any(
                plug.block.gap(tie.block) < tube.wall + 1e-6 and depth(plug.block, other.block) > 1
                for plug in base.plugs
            ):
                yield "open end", tie


def sheet(points):
    return shapely.Polygon([(each.real, each.imag) for each in points])


def back_faults(base, solid):
    for guard in base.guards:
        for back in guard.backs:
            outline = sheet(back.corners)
            yield from [] if outline.is_valid and len(back.lugs) >= 2 else [("back", guard.cover.name)]
            yield from (("behind", each) for each in solid if enters(each, guard.cover.place, back.x, outline))


def room_faults(plan):
    base, layout = base_of(plan), plan.layout
    steel = [each.block for each in (*base.members, *base.plates)]
    legs = [leg.block.moved(guard.cover.place) for guard in base.guards for leg, _ in guard.brackets]
    bodies = [block for stand in layout.stands for block in stand.blocks]
    sweeps = [(link.place, link.join.sweep.x, hull(link.join.sweep)) for link in layout.passages]
    covers = [(guard.cover.place, guard.cover.x, polygon(guard.cover)) for guard in base.guards]
    faults = [("members", *pair) for pair in combinations([*steel, *legs], 2) if depth(*pair) > 1e-6]
    faults += [
        ("body", one) for one in (*steel, *legs) for other in (*bodies, plan.strands) if depth(one, other) > 1e-6
    ]
    faults += [("sweep", block) for block in (*steel, *legs) for sweep in sweeps if enters(block, *sweep)]
    faults += [("guard", block) for block in (*steel, *bodies) for cover in covers if enters(block, *cover)]
    hanging = [*bodies, plan.strands, *(guard.cover.block for guard in base.guards)]
    faults += [("floor", block) for block in hanging if block.z[0] < base.tube.deck]
    for link, own in zip(layout.passages, plan.covers, strict=True):
        inside = shapely.union_all([polygon(cover) for cover in own]).convex_hull.buffer(-8)
        faults += [] if inside.contains(hull(link.join.sweep)) else [("uncovered", link.name)]
    faults += [*joint_faults(base), *back_faults(base, [*steel, *legs, *bodies])]
    joined, loose = steel[:1], steel[1:]
    for block in joined:
        touching = [other for other in loose if block.gap(other) < 1e-6]
        joined += touching
        loose = [other for other in loose if other not in touching]
    faults += [("loose", block) for block in loose]
    for mount in base.mounts:
        is_set = (
            mount.shim >= 1 and mount.trestle.pad[1] % 1 == 0 if mount.trestle.footing.is_shimmed else not mount.shim
        )
        faults += [] if is_set else [("shim", mount.trestle.name)]
    return faults


@pytest.mark.parametrize("seeds", long_but([range(8)], [range(8), range(8, 200)]), ids=str)
def test_in_any_layout_each_member_has_room_and_is_joined(seeds):
    assert {seed: faults for seed in seeds if (faults := room_faults(drawn_frame(seed)[0]))} == {}


@pytest.mark.parametrize("name", long_but(["usual"], DUTIES))
def test_in_a_real_layout_each_member_has_room_and_is_joined(name):
    assert room_faults(designed(name)[1]) == []


@pytest.mark.parametrize("name", long_but(["usual"], DUTIES))
def test_a_guard_is_closed_behind_between_the_machines_but_not_where_a_shaft_travels(name):
    plan = designed(name)[1]
    guards = base_of(plan).guards
    for link in (each for each in plan.layout.passages if each.join.pull):
        own = [guard for guard in guards if guard.cover.place == link.place]
        closed = shapely.union_all([sheet(back.outline) for guard in own for back in guard.backs])
        far = np.array((link.join.far.y, link.join.far.z))
        assert closed.area > 0.4 * sum(polygon(guard.cover).area for guard in own)
        for centre, diameter in zip((0 * far, far), link.end_diameters, strict=True):
            assert closed.distance(shapely.Point(centre)) > 0.8 * diameter


@pytest.mark.parametrize("name", long_but(["usual"], ["usual", "in-line", "belts"]))
def test_a_coupling_guard_stands_on_brackets_in_its_middle_half(name):
    hoods = [guard for guard in designed(name)[0].dimensions.base.guards if guard.cover.is_hood]
    assert hoods
    for guard in hoods:
        centre = np.mean([leg.x for leg, _ in guard.brackets])
        assert abs(centre - np.mean(guard.cover.x)) <= np.ptp(guard.cover.x) / 4


@pytest.mark.parametrize("name", long_but(["usual"], DUTIES))
def test_the_return_strand_has_room_to_sag_over_each_member(name):
    model, plan = designed(name)
    diameter = conveyor_of(model.calculation.trace).diameter
    bottom = plan.layout.last.far.z - diameter / 2
    under = plan.strands._replace(z=(-1e6, bottom))
    tops = [each.block.z[1] for each in model.dimensions.base.members if depth(each.block, under) > 1e-6]
    assert bottom - max(tops) >= max(40, diameter / 8)


@pytest.mark.parametrize("name", long_but(["usual"], DUTIES))
def test_a_shelf_on_a_post_is_welded_to_its_flat(name):
    base = designed(name)[0].dimensions.base
    for shelf in (each.block for each in base.shelves):
        hosts = [each for each in base.members if not each.rise and each.block.gap(shelf) < 1e-6]
        if all(each.axis == 2 for each in hosts):
            flats = [np.array(each.block[:2]) + np.array((1, -1)) * base.tube.radius for each in hosts]
            assert max(depth([flat[axis]], [shelf[axis]]) for flat in flats for axis in (0, 1)) >= 25 - 1e-6


def test_the_drum_supports_carry_the_force_of_a_coupling_as_well_as_the_pull():
    plan, trace = next(each for each in map(drawn_frame, range(20)) if not each[0].layout.last.join.pull)
    own = Trace({})
    own.given("start_overload", 1)
    record_tube(own, plan.tube)
    check_trestle(own, loadings(trace, plan)[-1])
    # The nearer pair of posts takes half of the pull, and more than the whole of an overhung force.
    least = trace["drum.shaft_load"].value / 2 + plan.layout.last.join.side_force.value
    assert least < 2 * own["frame.post_shear"].value < 1.5 * least


def test_a_tube_too_wide_for_its_trestle_is_noticed():
    roomy = drawn_frame(0)[0]
    wide = plan_of(roomy.layout, Conveyor(300, 500), tubes()[-2])
    assert any(each.is_cramped for each in wide.trestles) and not any(each.is_cramped for each in roomy.trestles)


def test_a_member_in_the_way_is_noticed():
    plan = drawn_frame(0)[0]
    first, *others = plan.trestles
    raised = first._replace(
        seats=tuple(each._replace(block=each.block._replace(z=(first.sole, first.sole + 9))) for each in first.seats)
    )
    assert "body" in {kind for kind, *_ in room_faults(plan._replace(trestles=(raised, *others)))}


@pytest.mark.parametrize("name", long_but(["usual"], DUTIES))
def test_our_formulas_are_on_the_safe_side_of_the_stiffness_method_and_near_it(name):
    model, plan = designed(name)
    trace = model.calculation.trace
    found = margins(plan, trace)
    assert min(margin for each in found.values() for margin in each.values()) >= 1
    # The drum always stands on posts. A reducer may be bolted right over its feet, and then hardly loads its tubes.
    assert found["drum"]["stress"] < 4 and found["drum"]["sway"] < 10


@pytest.mark.parametrize("seeds", long_but([range(2)], [range(2), range(2, 60)]), ids=str)
def test_our_formulas_are_on_the_safe_side_in_any_layout(seeds):
    found = [margins(*drawn_frame(seed)) for seed in seeds]
    assert min(margin for frame in found for each in frame.values() for margin in each.values()) >= 1


@pytest.mark.parametrize("name", long_but(["usual"], DUTIES))
def test_the_solids_touch_without_overlap_and_the_frame_is_light(name):
    model, _ = designed(name)
    product, base = model.product, model.dimensions.base
    own = Unit("base", product.title, placements(base))
    solids = placed(own, 0.05)
    assert overlaps(solids, 0.06) == [] and floating(solids, 0.2) == []
    assert own.unit("frame").mass < 0.5 * sum(stand.site.mass for stand in model.dimensions.layout.stands)
    assert "packing" in own.made_parts()
    anchors = [solid.bounding_box() for title, solid in solids if title.startswith("foundation-bolt")]
    assert len(anchors) == len(base.feet) and all(box[2] < -25 * base.tube.foot for box in anchors)


@pytest.mark.long
@pytest.mark.parametrize("name", ["usual", "upright", "belts"])
def test_the_machines_stand_on_the_frame_and_clear_the_guards(name):
    product = designed(name)[0].product
    outer = [leaf for leaf in product.leaves() if not leaf.is_inside and not leaf.has_role("strand", "bearing")]
    outer = [leaf for leaf in outer if leaf.component.name != "worm"]  # its thread is slow to mesh
    solids = placed(Unit("outside", product.title, [Placement(leaf.component, leaf.location) for leaf in outer]), 0.05)
    # A machine may have a bolt of the same name as the base's, so the base's solids are told by where they stand.
    base = Unit("base", product.title, placements(designed(name)[0].dimensions.base))
    places = {(leaf.component.name, str(leaf.location)) for leaf in base.leaves()}
    keys = [(leaf.component.name, str(leaf.location)) for leaf in outer]
    solids, own = [(key, mesh) for key, (_, mesh) in zip(keys, solids, strict=True)], places & set(keys)
    assert len(own) > 0.9 * len(places)
    assert [each for each in overlaps(solids, 0.06) if own & set(each[:2])] == []
    assert not own & set(floating(solids, 0.2))


@pytest.mark.long
@pytest.mark.parametrize("name", ["inclined", "in-line"])
def test_the_lengths_in_the_trace_are_those_of_the_solids(name):
    model, plan = designed(name)
    trace, base = model.calculation.trace, model.dimensions.base
    governing = next(each for each in plan.trestles if each.name == trace.text("frame.trestle"))
    boxes = [(title, solid.bounding_box()) for title, solid in placed(model.product.unit("frame"), 0.05)]
    boxes = [(title, Block(*zip(box[:3], box[3:], strict=True))) for title, box in boxes]
    feet = [box for title, box in boxes if title.startswith("frame-foot") and depth(box, governing.block) > 1]
    tubes = [box for _, box in boxes if box.z[0] > base.tube.foot - 0.1 and depth(box, governing.block) > 20]
    length = max(box.x[1] for box in tubes) - min(box.x[0] for box in tubes)
    load = "conveyor" if governing.name == "drum" else "output"
    assert len(feet) >= 4 and trace[f"frame.{load}_base"].value == pytest.approx(length - base.tube.side, abs=0.1)
    shaft = "drum-shaft" if governing.name == "drum" else "wheel-shaft"
    axis = next(leaf.location.position for leaf in model.product.leaves() if leaf.component.name == shaft)
    assert trace["frame.height"].value == pytest.approx(axis.Z, abs=0.1)


@pytest.mark.long
@pytest.mark.parametrize("name", ["small", "upright", "belts", "belt-and-chain"])
def test_the_sheets_of_the_frame_are_clean(name):
    model, _ = designed(name)
    documents = documents_of(model)
    documents.drawings = [
        (each, sheet) for each in drawings(documents, model.dimensions.base) for sheet in documents._sheets(each)
    ]
    documents.sheets = [sheet for _, sheet in documents.drawings]
    assert [*sheet_faults(documents), *leader_faults(documents)] == []
