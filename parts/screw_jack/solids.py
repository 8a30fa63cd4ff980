"""The jack's made parts."""

from build123d import Axis, CylindricalJoint, Location, Part, Plane, Pos, Rot, Solid

from detmash.calc.elements.casting import draft
from detmash.calc.geometry.outline import Corner
from detmash.calc.screw_jack.shapes import Body, Cup, Handle, Knob, Nut, Screw, SetScrew, StopWasher
from detmash.parts.kernel.casting import blended
from detmash.parts.kernel.helix import cut_thread
from detmash.parts.kernel.solids import Form, box, common, cut, finished, pointing, prism, rod, tapped, turned

ALONG_X = (1, 0, 0)


def make_screw(screw: Screw, form: Form = Form.TRUE) -> Part:
    handle_seat = pointing((0, 0, screw.handle_level), ALONG_X)
    cross_hole = rod(screw.handle_hole, (-screw.head_diameter, 0, screw.handle_level), ALONG_X, 2 * screw.head_diameter)
    solid = cut(turned(screw.outline()), cross_hole, tapped(screw.bolt_hole, form))
    if form is Form.TRUE:
        solid = cut_thread(solid, screw.helix)
    part = finished(solid, end=Location(), handle=handle_seat, collar=Pos(0, 0, screw.head_top))
    CylindricalJoint("thread", part, Axis.Z)
    return part


def make_nut(nut: Nut, form: Form = Form.TRUE) -> Part:
    # Where a screw stands in a nut, the drawing shows the screw's thread.
    outline = nut.outline(nut.screw_diameter if form is Form.ASSEMBLED else None)
    mouth = (nut.outer_diameter / 2 - nut.hole_depth, 0, nut.hole_level)
    solid = cut(turned(outline), rod(nut.hole_diameter, mouth, ALONG_X, nut.hole_depth + 1))
    if form is Form.TRUE:
        solid = cut_thread(solid, nut.helix)
    return finished(solid, end=Location(), flange=Pos(0, 0, nut.seat_length), top=Pos(0, 0, nut.height))


def make_nut_half(half: tuple[Nut, int], form: Form = Form.TRUE) -> Part:
    """The half of a split nut on the positive (1) or negative (−1) side of x."""
    nut, side = half
    whole, reach = make_nut(nut, form), nut.flange_diameter
    solid = common(whole.solids()[0], box((0, side * reach), (-reach, reach), (-1, nut.height + 1)))
    if abs(solid.volume / whole.volume - 0.5) > 0.05:
        raise ValueError("the split did not leave half of the nut")
    return finished(solid, **{name: joint.location for name, joint in whole.joints.items()})


def make_body(body: Body, form: Form = Form.TRUE) -> Part:
    # The seam would run through the boss.
    blank = turned(body.outline()).moved(Rot(0, 0, 180))
    if boss := body.boss:
        start, top = body.bore_diameter / 2 + 1, boss.diameter / 2
        cone = [Corner(0, start), Corner(top + draft(boss.reach - start), start), Corner(top, boss.reach)]
        pad = turned([*cone, Corner(0, boss.reach)]).moved(pointing((0, 0, body.set_screw.level), ALONG_X))
        blank = blended(blank, pad, boss.radius)
    solid = cut(blank, *_set_screw_hole(body.set_screw, body.foot_diameter, form))
    return finished(solid, foot=Location(), nut=Pos(0, 0, body.height))


def make_cup(cup: Cup, form: Form = Form.TRUE) -> Part:
    half = cup.notch_depth + 1
    vee = [Corner(0, cup.top - cup.notch_depth), Corner(half, cup.top + 1), Corner(-half, cup.top + 1)]
    notch = prism(vee, cup.dish_diameter / 2, cup.top_diameter / 2 + 1, Plane.YZ)
    notches = [notch.moved(Rot(0, 0, angle)) for angle in cup.notch_angles]
    solid = cut(turned(cup.outline()), *_set_screw_hole(cup.set_screw, cup.top_diameter, form), *notches)
    return finished(solid, seat=Location(), top=Pos(0, 0, cup.top))


def make_handle(handle: Handle) -> Part:
    return finished(turned(handle.outline()), head=Pos(0, 0, handle.length - handle.reach))


def make_knob(knob: Knob, form: Form = Form.TRUE) -> Part:
    return finished(turned(knob.outline(None if form is Form.ALONE else knob.fastener.diameter)), seat=Location())


def make_stop_washer(washer: StopWasher) -> Part:
    return finished(turned(washer.outline()), screw=Pos(0, 0, washer.thickness))


def _set_screw_hole(screw: SetScrew, reach: float, form: Form) -> list[Solid]:
    """Return the tools. On an assembly drawing the screw's thread hides the hole's only as far as the screw goes."""
    size, start = screw.fastener, (0, 0, screw.level)
    if form is Form.TRUE:
        return [rod(size.diameter, start, ALONG_X, reach)]
    filled = [rod(size.diameter, start, ALONG_X, screw.tip_radius + screw.length)] if form is Form.ASSEMBLED else []
    return [rod(size.minor_diameter, start, ALONG_X, reach), *filled]
