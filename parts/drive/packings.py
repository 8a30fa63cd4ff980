"""The sets of shims that bring the motor and the drum into line. Each set is one solid, under one sole."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from build123d import Location, Part, Pos, Rot

from detmash.calc.catalogue import Message
from detmash.calc.drive.frame.blocks import extent, middle
from detmash.calc.drive.frame.dimensions import Mount
from detmash.calc.geometry.outline import rectangle
from detmash.calc.standards.materials import material
from detmash.parts.kernel.solids import cut, finished, prism, rod
from detmash.parts.standard import stock
from detmash.parts.tree import Component, Placement


class _Packing(NamedTuple):
    """Its holes lie in a row along x, at these stations from its middle."""

    length: float
    width: float
    thickness: float
    hole: float
    stations: tuple[float, ...]
    pin: float
    pin_stations: tuple[float, ...]


def placements(mount: Mount) -> Iterator[Placement]:
    trestle, footing, known = mount.trestle, mount.trestle.footing, dict[_Packing, Component]()
    for seat in trestle.seats if footing.is_shimmed else ():
        x, y = (round(extent(span), 6) for span in seat.block[:2])
        centre, along = complex(middle(seat.block.x), middle(seat.block.y)), 1j if y > x else 1
        size = _Packing(
            max(x, y),
            min(x, y),
            round(mount.shim, 6),
            footing.fastener.clearance_hole,
            _stations(seat.holes, centre, along),
            footing.pin.diameter if footing.pin else 0,
            _stations(seat.pins, centre, along),
        )
        if size not in known:
            name = f"{mount.shim_name}-{len(known) + 1}" if known else mount.shim_name
            known[size] = Component(
                name, Message("packing.title"), _packing, size, material("10"), role="shim", stock=_stock(size)
            )
        yield Placement(known[size], Pos(centre.real, centre.imag, trestle.pad[1]) * Rot(0, 0, 90 * (y > x)))


def _stations(holes: Sequence[complex], centre: complex, along: complex) -> tuple[float, ...]:
    return tuple(sorted(round(((hole - centre) / along).real, 6) for hole in holes))


def _stock(size: _Packing) -> Message:
    """Leave out the pins' holes, which are drilled through the set once it is in place."""
    first, last = size.stations[0], size.stations[-1]
    return stock.cut_from(
        Message("packing.stock"),
        stock.rectangle(size.width, size.length),
        stock.shim_set(round(size.thickness, 1)),
        Message("packing.holes", count=len(size.stations), diameter=float(size.hole)),
        Message("packing.stations", edge=size.length / 2 + first, pitch=(last - first) / (len(size.stations) - 1)),
    )


def _packing(size: _Packing) -> Part:
    drills = [
        rod(diameter, (x, 0, -1), (0, 0, 1), size.thickness + 2)
        for diameter, stations in ((size.hole, size.stations), (size.pin, size.pin_stations))
        for x in stations
    ]
    return finished(cut(prism(rectangle((size.length, size.width)), 0, size.thickness), *drills), seat=Location())
