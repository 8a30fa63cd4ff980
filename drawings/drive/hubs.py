"""The general view's sections of the couplings, and of the sprockets and pulleys on their shafts."""

from collections.abc import Callable

import shapely
from build123d import Location, Plane, Pos, Rot

from detmash.calc.elements.shapes import EndLock
from detmash.drawings.drafting.callouts import PlaneTrace
from detmash.drawings.drafting.dimensions import Length
from detmash.drawings.drafting.drawing import Drawing, View
from detmash.drawings.drafting.labels import Wording
from detmash.drawings.drafting.leaders import level
from detmash.drawings.drafting.marks import Box
from detmash.drawings.drafting.picture import Picture, freehand
from detmash.drawings.drafting.projection import section
from detmash.drawings.drive.aspects import Aspects
from detmash.drawings.stages.protocol import HubSection
from detmash.parts.drive.stages import PlacedLink
from detmash.parts.tree import Leaf, Unit

_BEHIND = 6  # mm of a shaft that is shown behind its shoulder, at least
_LARGEST = 260  # mm that a section may take on paper
_THIN_SHAFT = 36  # the diameter below which a fit has no room across its shaft at full size
_DEPTH = 0.35  # of its radius, that a section shows behind its plane; a coupling's other pins lie farther
_AROUND_HOLE = 4  # mm of a shaft that is broken out round a bolt's hole


def hub_section(drawing: Drawing, aspects: Aspects, product: Unit, link: PlacedLink, hubs: HubSection) -> None:
    """Cut along a shaft's end through its key. The shaft is drawn without its machine, which is never cut."""
    end = link.ends.near
    if hubs.end == "far":
        end = link.ends.far * Rot(0, 0, link.ends.sense * link.parts.far_angle(link.size))

    def shown(leaf: Leaf) -> bool:
        at = (end.inverse() * leaf.location).position
        is_turning = leaf.has_role("rotor") and not any(item.is_inside and isinstance(item, Unit) for item in leaf.path)
        is_fixing = leaf.component.role == "fixing" and 0 < at.Z < hubs.length + _BEHIND
        return abs(complex(at.X, at.Y)) < hubs.radius and (is_turning or is_fixing)

    if hubs.lock:
        view, way = _through_key_and_bolt(drawing, aspects, product, shown, end, hubs, hubs.lock), 1
    else:
        view, way = _through_key(drawing, aspects, product, shown, end, hubs)
    extent = max(view.picture.box.width, view.picture.box.height)
    is_thin = min(keyway.diameter for _, keyway in hubs.seats) < _THIN_SHAFT
    view.size = extent * next((scale for scale in (2, 1)[not is_thin :] if scale * extent <= _LARGEST), 0.5)
    for (start, stop), keyway in hubs.seats:
        span, radius = (way * start, way * stop), keyway.diameter / 2
        view.add(Length(level(radius, *span), level(-radius, *span), Wording("Ø", str(hubs.fit)), on_seat=True))
    view.add(*hubs.sizes(way))


def _through_key(
    drawing: Drawing, aspects: Aspects, product: Unit, shown: Callable[[Leaf], bool], end: Location, hubs: HubSection
) -> tuple[View, int]:
    """Return an upright section that is seen as the drive is, and the way along the sheet in which the shaft points."""
    axis, plan = end.z_axis.direction, aspects.plan
    beside = aspects.across(axis)
    way = round(beside.at(axis).real)
    left, right = sorted((-way * _BEHIND, way * (hubs.length + _BEHIND)))
    window = Box(left, -hubs.radius, right, hubs.radius)
    plane = Plane(end.position, beside.plane.x_dir, beside.plane.z_dir)
    # The motor's shaft is modelled no farther than its collar, so the break keeps close to the shoulders.
    edge = freehand(Box(left + 0.1 * hubs.radius, -hubs.radius, right - 0.1 * hubs.radius, hubs.radius))
    picture = section(product, plane, shown, depth=_DEPTH * hubs.radius, window=window.grown(hubs.radius)).within(edge)
    ends = plan.at(end.position), plan.at((end * Pos(0, 0, hubs.length)).position)
    return drawing.cut(plan.view, ends, -plan.at(beside.plane.z_dir), picture, is_local=True), way


def _through_key_and_bolt(
    drawing: Drawing,
    aspects: Aspects,
    product: Unit,
    shown: Callable[[Leaf], bool],
    end: Location,
    hubs: HubSection,
    lock: EndLock,
) -> View:
    """Return a section whose upper half passes through the key, and whose lower one through a bolt of the washer."""
    window = Box(-_BEHIND, -hubs.radius, hubs.length + _BEHIND, hubs.radius)
    through_key, through_bolt = (
        Plane(end * Plane((0, 0, 0), (0, 0, 1), normal).location) for normal in ((0, 1, 0), (1, 0, 0))
    )

    def is_bolt(leaf: Leaf) -> bool:
        return leaf.component.hexagon is not None

    upper = section(
        product, through_key, lambda leaf: shown(leaf) and not is_bolt(leaf), window=window.grown(hubs.radius)
    )
    (((_, face), keyway),) = hubs.seats
    radius = keyway.diameter / 2
    start = face - lock.gap - lock.hole.drill_depth - lock.bolt.fastener.diameter / 2 - _AROUND_HOLE
    # A freehand window is about an eighth larger than its box.
    spread = 0.15 * radius
    broken_out = shapely.union(
        freehand(Box(start + spread, -radius, face + radius, -spread - 0.5)),
        shapely.box(face - lock.gap + 0.5, -hubs.radius, window.right + hubs.radius, 0),
    )
    lower = section(
        product, through_bolt, shown, also_cut=_shaft_name(upper), depth=radius, window=Box(*broken_out.bounds).grown(2)
    )
    picture = upper.revealing(lower, broken_out).within(freehand(window))

    aspect, letter = aspects.along(end.z_axis.direction), drawing.letter()
    centre, key = aspect.at(end.position), aspect.at(end.x_axis.direction)
    sight, reach = -1j * key * aspect.toward(end.z_axis.direction), lock.washer.diameter / 2
    aspect.view.add(
        PlaneTrace(centre + reach * key, key, sight, letter, is_local=True),
        PlaneTrace(centre + reach * sight, sight, key, letter, is_local=True),
    )
    view = drawing.view(picture, "free", f"{letter}–{letter}")
    view.is_turned = abs(key - 1j) > 1e-6
    return view


def _shaft_name(picture: Picture) -> str:
    """Return the name of the part that is seen on the axis, just past the shoulder."""
    return next(patch.path[-1].name for patch in picture.patches if shapely.contains_xy(patch.region, 0.5, 0))
