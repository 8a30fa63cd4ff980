"""Dimensioning a turned part by the diameters and stations of its outline."""

from collections import defaultdict
from collections.abc import Sequence

import shapely

from detmash.calc.catalogue import Language, say
from detmash.calc.geometry.outline import Corner, Outline, sides
from detmash.drawings.drafting.arcs import Radius
from detmash.drawings.drafting.dimensions import Chamfer, Length
from detmash.drawings.drafting.drawing import View
from detmash.drawings.drafting.frames import Frame
from detmash.drawings.drafting.labels import Wording
from detmash.drawings.drafting.leaders import Edge
from detmash.drawings.drafting.marks import arc_through
from detmash.drawings.drafting.outside import OutsideLength
from detmash.drawings.drafting.signs import Roughness

_SAME = 1e-6
_LONGEST_CLASSED = 500  # mm; the tables of tolerance classes end here
_STEEPEST_DRAFT = 0.055  # about 3°
_NEAR_END = 45  # mm; from further in, a diameter beyond the end would seem to belong to another step


class Turned:
    """A view of a part whose axis runs from `origin` along `axis`: to the right (1) or up (1j)."""

    def __init__(
        self, view: View, outline: Outline, language: Language, axis: complex = 1, origin: complex = 0
    ) -> None:
        self.view, self.outline, self.language, self.axis, self.origin = view, outline, language, axis, origin
        self.sides = sides(outline)
        # Points as station + i·radius.
        self._runs = [(complex(*side.start[::-1]), complex(*side.end[::-1])) for side in self.sides if not side.middle]
        corners = [complex(corner.y, corner.x) for corner in outline]
        area = sum(
            (one.conjugate() * other).imag for one, other in zip(corners, [*corners[1:], corners[0]], strict=True)
        )
        self._outward = -1j if area > 0 else 1j
        self.given: set[float] = set()  # diameters that have their dimension
        self.detailed: list[float] = []  # diameters that a detail gives, with all that reaches them
        self.relieved: list[float] = []  # floors of relief grooves, which a detail gives with all that adjoins them
        self.largest_chamfer = 8.0
        self.sizes_each_fillet = False  # where equal ones lie too far apart to be seen as equal
        self.keeps_section_clear = False  # whether diameters go outside, rather than across the metal
        self._groups: dict[float, float] = {}

    def at(self, station: float, radius: float) -> complex:
        return self.origin + complex(station, radius) * self.axis

    def cylinder(self, diameter: float, near: float | None = None) -> list[Edge]:
        """Both sides of the longest surface of this diameter, or of the one nearest to a station."""
        runs = self._runs_at(diameter)
        if not runs:
            # Only an edge has this diameter, such as the end of a cone.
            corner = next(corner for corner in self.outline if abs(corner.x - diameter / 2) < _SAME)
            return [
                Edge(self.at(corner.y, way * corner.x), self.at(corner.y, way * corner.x), 1j * way * self.axis)
                for way in (1, -1)
            ]
        if near is None:
            return self._both(*max(runs, key=lambda run: abs(run[1] - run[0])))
        return self._both(*min(runs, key=lambda run: abs((run[0] + run[1]).real / 2 - near)))

    def cylinders(self, diameter: float) -> list[list[Edge]]:
        """Return both sides of each surface of this diameter."""
        return [self._both(*run) for run in self._runs_at(diameter)]

    def _runs_at(self, diameter: float) -> list[tuple[complex, complex]]:
        return [run for run in self._runs if all(abs(point.imag - diameter / 2) < _SAME for point in run)]

    def face(self, station: float, near: float | None = None) -> list[Edge]:
        """Both halves of the outermost face at this station, or of the one nearest to a diameter."""
        runs = [run for run in self._runs if all(abs(point.real - station) < _SAME for point in run)]
        if not runs:
            radius = max(
                (corner.x for corner in self.outline if abs(corner.y - station) < _SAME), default=(near or 0) / 2
            )
            return [Edge(self.at(station, way * radius), self.at(station, way * radius), self.axis) for way in (1, -1)]
        return self._both(*min(runs, key=lambda run: abs((run[0] + run[1]).imag - (1e9 if near is None else near))))

    def diameter(
        self,
        diameter: float,
        fit: str = "",
        *,
        near: float | None = None,
        datum: str = "",
        wording: Wording | None = None,
        frames: Sequence[Frame] = (),
    ) -> None:
        first, second = self.cylinder(diameter, near)
        self.given.add(diameter)
        wording, (inside, ways) = wording or Wording("Ø", fit), self.room(first)
        self.view.add(OutsideLength(first, second, wording, inside, datum, frames=frames, ways=ways))

    def room(self, side: Edge) -> tuple[bool, list[complex]]:
        """Return whether a diameter may stand on its surface, and the directions in which it may leave the part.

        Its extension lines must get out soon and cross no metal. If they can, only an open bore keeps its size inside.
        """
        if not self.keeps_section_clear:
            return True, []
        metal = shapely.Polygon([(corner.y, corner.x) for corner in self.outline]).buffer(-0.01)
        middle = (side.at(0.5) - self.origin) / self.axis
        station, radius, half = middle.real, abs(middle.imag), abs(side.end - side.start) / 2
        ways = [
            way * self.axis
            for way, end in ((-1, metal.bounds[0]), (1, metal.bounds[2]))
            if abs(end - station) - half < _NEAR_END
            and not metal.intersects(shapely.LineString([(station, radius), (end + way, radius)]))
        ]
        return not ways or not metal.intersects(shapely.LineString([(station, 0), (station, radius)])), ways

    def length(self, start: float, end: float, wording: Wording | None = None, *, inside: bool = False) -> None:
        self.join(start, end)
        self.between(self.face(start), self.face(end), wording, inside=inside)

    def link(self, start: float, end: float) -> None:
        """Give the distance between two faces that bear on other parts. It is a link of the unit's axial chain."""
        low, high = (self.face(station)[0].normal / self.axis for station in sorted((start, end)))
        fit = "h11" if low.real < 0 < high.real else "js11"
        self.length(start, end, Wording(fit=fit if abs(end - start) <= _LONGEST_CLASSED else ""))

    def is_known(self, start: float, end: float) -> bool:
        """Return whether the distance between two faces follows from the lengths that are given."""
        return self._group(start) == self._group(end)

    def join(self, start: float, end: float) -> None:
        """Notes that the distance between two faces is known."""
        self._groups[self._group(start)] = self._group(end)

    def finish(self) -> None:
        """Gives every diameter, length, chamfer and radius that is still missing, and closes no chain.

        Each face is measured from the nearer end of the part, but a thin wall or a far step from its own neighbour.
        """
        for start, end in self._runs:
            is_cylinder = abs(start.imag - end.imag) < _SAME < start.imag
            if is_cylinder and all(
                abs(2 * start.imag - diameter) > _SAME for diameter in (*self.given, *self.detailed, *self.relieved)
            ):
                self.diameter(2 * start.imag)
        self._drafts()
        stations = sorted({round(start.real, 6) for start, end in self._runs if abs(start.real - end.real) < _SAME})
        stations = sorted({*stations, *self._groups})
        first, last = stations[0], stations[-1]
        for station in [last, *sorted(stations[1:-1], key=lambda station: min(station - first, last - station))]:
            if self._group(station) != self._group(first):
                base = first if station == last or station - first < last - station else last
                known = [
                    each
                    for each in stations
                    if self._group(each) == self._group(first) and abs(each + station - first - last) < _SAME
                ]
                # A web in the middle is given by its own thickness.
                self.length(known[0] if known and abs(known[0] - station) < (last - first) / 3 else base, station)
        self.chamfers(self.largest_chamfer)
        self.fillets()

    def drafted_walls(self) -> list[tuple[Corner, Corner]]:
        """Return the ends of each wall that leans only as much as a casting's draft."""
        walls = []
        for first, second in zip(self.outline, [*self.outline[1:], self.outline[0]], strict=True):
            lean, length = abs(second.x - first.x), abs(second.y - first.y)
            if _SAME < lean <= max(_STEEPEST_DRAFT * length, 0.5) < length:
                walls.append((first, second))
        return walls

    def cast_surfaces(self) -> list[list[Edge]]:
        """Return the edges of each cast recess. Its drafted walls run into its floor through fillets."""
        recesses: dict[float, list[Edge]] = {}
        for foot in (end for ends in self.drafted_walls() for end in ends if end.fillet):
            recesses[foot.y] = self.face(foot.y, 2 * foot.x)
        return list(recesses.values())

    def _drafts(self) -> None:
        """Give each drafted wall of a casting its diameter at the end that is an edge."""
        for ends in self.drafted_walls():
            edges = [end for end in ends if not end.fillet and not end.chamfer]
            if len(edges) == 1 and not any(2 * end.x in self.given for end in ends):
                first, second = self.cylinder(2 * edges[0].x)
                self.given.add(2 * edges[0].x)
                self.view.add(OutsideLength(first, second, Wording("Ø"), ways=self.room(first)[1]))

    def span_at(self, diameter: float) -> tuple[float, float]:
        """Between which stations there is metal at this diameter."""
        levels = [
            start.real
            for start, end in self._runs
            if min(start.imag, end.imag) < diameter / 2 < max(start.imag, end.imag)
        ]
        return min(levels), max(levels)

    def _is_detailed(self, *points: complex) -> bool:
        """Return whether a detail gives the side with these ends. A side may be level with a far groove by chance."""
        floors = [end for diameter in self.relieved for run in self._runs_at(diameter) for end in run]
        is_level = any(abs(2 * point.imag - diameter) < _SAME for point in points for diameter in self.detailed)
        return is_level or any(abs(point - end) < _SAME for point in points for end in floors)

    def _group(self, station: float) -> float:
        station = round(station, 6)
        while self._groups.get(station, station) != station:
            station = self._groups[station]
        return station

    def between(
        self, first: Sequence[Edge], second: Sequence[Edge], wording: Wording | None = None, *, inside: bool = False
    ) -> None:
        """A length between two faces, on either side of the axis."""
        self.view.add(Length(first[0], second[0], wording or Wording(), inside, twin=(first[-1], second[-1])))

    def roughness(self, micrometres: float, *surfaces: Sequence[Edge]) -> None:
        self.view.add(*(Roughness(edges, micrometres) for edges in surfaces))

    def chamfers(self, largest: float = 8, without: Sequence[float] = ()) -> None:
        """Dimensions each size of 45° chamfer once, and says how many there are."""
        by_size = defaultdict(list)
        for start, end in self._runs:
            size = round(abs((end - start).real), 4)
            if (
                0 < size <= largest
                and size not in without
                and abs(size - abs((end - start).imag)) < 1e-3
                and not self._is_detailed(start, end)
            ):
                by_size[size].append((start, end))
        for runs in by_size.values():
            below = counted("chamfers", len(runs), self.language)
            self.view.add(Chamfer([edge for run in runs for edge in self._both(*run)], self.axis, below))

    def fillets(self) -> None:
        """Dimension each radius once, or each fillet."""
        by_radius: dict[tuple[float, complex], list[tuple[complex, complex]]] = defaultdict(list)
        for side in self.sides:
            if side.middle and not self._is_detailed(complex(*side.start[::-1]), complex(*side.end[::-1])):
                start, middle, end = (complex(*point[::-1]) for point in (side.start, side.middle, side.end))
                centre = arc_through(start, middle, end).centre or 0j
                by_radius[round(abs(middle - centre), 4), centre * self.sizes_each_fillet] += [
                    (self.at(centre.real, way * centre.imag), self.at(middle.real, way * middle.imag))
                    for way in (1, -1)
                ]
        self.view.add(*(Radius(arcs) for arcs in by_radius.values()))

    def _both(self, start: complex, end: complex) -> list[Edge]:
        normal = self._outward * (end - start) / abs(end - start)
        return [
            Edge(
                self.at(start.real, way * start.imag),
                self.at(end.real, way * end.imag),
                complex(normal.real, way * normal.imag) * self.axis,
            )
            for way in (1, -1)
        ]


def counted(things: str, count: int, language: Language) -> str:
    """`2 фаски`, `5 фасок`; nothing for one."""
    few = count % 10 in (2, 3, 4) and count % 100 not in (12, 13, 14)
    return say(f"sheet.{things}.{'few' if few else 'many'}", language, count=count) if count > 1 else ""
