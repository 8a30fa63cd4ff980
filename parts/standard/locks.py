"""What holds a hub on a shaft's end: a washer, two bolts and a lock plate."""

from functools import cache

from build123d import Location, Part, Pos

from detmash.calc.catalogue import Message
from detmash.calc.elements.shapes import EndLock
from detmash.calc.geometry.outline import rectangle
from detmash.calc.standards.materials import material
from detmash.parts.kernel.solids import cut, finished, prism, rod
from detmash.parts.standard import fasteners
from detmash.parts.standard.turned import hole_axes, places, turned_part
from detmash.parts.tree import Component, Placement


def locked(lock: EndLock, seat: Location) -> list[Placement]:
    """`seat` is on the hub's outer face, with its z pointing out and its x toward the keyway."""
    washer, plate = _end_parts(lock)
    face = seat * Pos(0, 0, lock.washer.span[1])
    bolts = [
        Placement(fasteners.bolt(lock.bolt), face * hole * Pos(0, 0, lock.plate_thickness))
        for hole in places(lock.washer.holes[0])
    ]
    return [Placement(washer, seat), Placement(plate, face), *bolts]


@cache
def _end_parts(lock: EndLock) -> tuple[Component, Component]:
    steel, size = material("Ст3"), f"{lock.washer.diameter:g}"
    axes = hole_axes(lock.washer.holes, (0, lock.plate_thickness))
    plate = Component(
        f"lock-plate-{size}", Message("part.lock_plate"), _lock_plate, lock, steel, conventions=axes, role="fixing"
    )
    return turned_part(f"end-washer-{size}", "part.end_washer", lock.washer, steel, role="fixing"), plate


def _lock_plate(lock: EndLock) -> Part:
    """Flat, as it is before its corners are bent up."""
    holes, width = lock.washer.holes[0], lock.plate_width
    drills = [rod(holes.diameter, (0, 0, -1), (0, 0, 1), 5).moved(place) for place in places(holes)]
    return finished(
        cut(prism(rectangle((width, lock.spacing + width)), 0, lock.plate_thickness), *drills), seat=Location()
    )
