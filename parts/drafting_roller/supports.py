"""The stands with their slides, and the loading arm. Each is symmetric about z = 0."""

from build123d import Location, Part, Pos, Rot

from detmash.calc.catalogue import Message
from detmash.calc.drafting_roller.shapes import Arm, DraftingUnit, Slide, Stand
from detmash.calc.elements.shapes import TurnedShape
from detmash.calc.geometry.outline import Corner
from detmash.calc.standards.fasteners import TappedHole
from detmash.calc.standards.materials import material
from detmash.parts.kernel.solids import Form, box, cut, finished, pointing, prism, rod, tapped
from detmash.parts.standard.fasteners import set_screw, tapped_hole
from detmash.parts.standard.turned import turned_part
from detmash.parts.tree import DARK_STEEL, PAINT, Component, Convention, Placement, Unit

_ALONG, _UP = (0, 0, 1), (0, 1, 0)


def stand(name: str, size: Stand) -> Component:
    axes = [Convention("axis", size.bar_diameter, 0, 1, Pos(size.bar.real, size.bar.imag))] if size.bar else []
    axes += [
        Convention(
            "hole",
            size.foot_hole,
            -size.sole,
            0,
            pointing((foot.real, foot.imag, 0), (size.down.real, size.down.imag, 0)),
        )
        for foot in size.feet
    ]
    return Component(
        name,
        Message(f"part.{name.replace('-', '_')}"),
        _stand,
        size,
        material("СЧ20"),
        PAINT,
        conventions=axes,
        role="support",
    )


def slide(name: str, size: Slide, hole: TappedHole) -> Component:
    return Component(
        name,
        Message("part.slide", seat=float(size.seat)),
        _slide,
        (size, hole),
        material("СЧ20"),
        DARK_STEEL,
        has_forms=True,
        conventions=tapped_hole(hole, pointing((0, -size.height, 0), _UP)),
        role="support",
    )


def arm(unit: DraftingUnit) -> Unit:
    size, seat = unit.arm, unit.top_roller.seat
    lever = Component("lever", Message("part.lever"), _lever, size, material("СЧ20"), PAINT, conventions=_holes(size))
    spring = turned_part("spring-pack", "part.spring_pack", _pack(size), material("65Г"), DARK_STEEL)
    foot = size.underside + size.depth - size.spring
    levels = list(dict.fromkeys(line.top_level for line in unit.lines))
    saddles = {
        level: Component(
            f"saddle-{number}" if number > 1 else "saddle",
            Message("part.saddle_sized", height=float(foot - level)) if levels[1:] else Message("part.saddle"),
            _saddle,
            (size.pocket, seat, foot - level),
            material("45"),
        )
        for number, level in enumerate(levels, 1)
    }
    placements = [
        Placement(lever, Location()),
        Placement(set_screw(size.clamp), pointing((size.bar.real, size.bar.imag + size.bar_diameter / 2, 0), _UP)),
    ]
    for line in unit.lines:
        placements += [
            Placement(saddles[line.top_level], Pos(line.station, line.top_level)),
            Placement(spring, Pos(line.station, foot) * Rot(-90, 0, 0)),
        ]
    return Unit("loading-arm", Message("part.loading_arm"), placements)


def _holes(size: Arm) -> list[Convention]:
    half, top, bar = size.thickness / 2, max(corner.y for corner in size.outline), size.bar
    screw, upward = size.clamp.fastener.diameter, pointing((bar.real, bar.imag, 0), _UP)
    return [
        Convention("axis", size.bar_diameter, -half, half, Pos(bar.real, bar.imag)),
        Convention("tapped", screw, size.bar_diameter / 2, top - bar.imag, upward),
        *(Convention("hole", size.pocket, 0, size.depth, pointing((x, size.underside, 0), _UP)) for x in size.stations),
    ]


def _stand(size: Stand) -> Part:
    half, slot, level = size.thickness / 2, size.joint.fastener.clearance_hole, size.outline[0].y
    tools = [box(size.slot, (-slot / 2, slot / 2), (level - size.rail - 0.01, level + 1)).moved(Rot(-90, 0, 0))]
    tools += [
        rod(size.foot_hole, (foot.real, foot.imag, 0), (-size.down.real, -size.down.imag, 0), size.sole)
        for foot in size.feet
    ]
    tools += [rod(size.bar_diameter, (size.bar.real, size.bar.imag, -half), _ALONG, 2 * half)] if size.bar else []
    return finished(cut(prism(size.outline, -half, half), *tools), front_line=Location())


def _slide(sizes: tuple[Slide, TappedHole], form: Form = Form.TRUE) -> Part:
    size, hole = sizes
    half = size.length / 2
    block = box((-size.width / 2, size.width / 2), (-size.height, 0), (-half, half))
    return finished(
        cut(
            block,
            rod(size.seat, (0, 0, -half), _ALONG, 2 * half),
            tapped(hole, form).moved(pointing((0, -size.height, 0), _UP)),
        ),
        axis=Location(),
    )


def _lever(size: Arm) -> Part:
    half, bar = size.thickness / 2, size.bar
    pockets = [rod(size.pocket, (station, size.underside, 0), _UP, size.depth) for station in size.stations]
    holes = [
        rod(size.bar_diameter, (bar.real, bar.imag, -half), _ALONG, 2 * half),
        rod(size.clamp.fastener.diameter, (bar.real, bar.imag, 0), _UP, 30),
    ]
    return finished(cut(prism(size.outline, -half, half), *pockets, *holes), bar=Pos(bar.real, bar.imag))


def _saddle(sizes: tuple[float, float, float]) -> Part:
    """A plunger whose hollow foot sits on the top roller's axle, at the origin."""
    diameter, seat, height = sizes
    lip = 0.3 * seat
    return finished(
        cut(rod(diameter, (0, lip, 0), _UP, height - lip), rod(seat, (0, 0, -diameter), _ALONG, 2 * diameter))
    )


def _pack(size: Arm) -> TurnedShape:
    """Its discs as one zigzag."""
    outside = [
        Corner(size.pocket * (0.48 if index % 2 else 0.32), size.spring * index / size.discs)
        for index in range(size.discs + 1)
    ]
    return TurnedShape((*outside, *(Corner(corner.x - 0.1 * size.pocket, corner.y) for corner in reversed(outside))))
