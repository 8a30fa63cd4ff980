"""A finished sheet: its title block, its text, and its views, each of which is a group of the DXF file."""

import re
from functools import cached_property
from itertools import pairwise, product

import numpy as np
import shapely

from support.norm_control.ink import NUMBER, Patch, Segments, Stroke, Word, ink_of, number, path
from support.norm_control.signs import is_tick, read_frames, read_leaders, read_size, read_ticks

_SCALE = rf"({NUMBER}):({NUMBER})"


class Ink:
    def __init__(self):
        self.ink, self.sizes, self._chosen = [], [], {}

    def of(self, kind, *layers):
        if (kind, layers) not in self._chosen:
            self._chosen[kind, layers] = [each for each in self.ink if isinstance(each, kind) and each.layer in layers]
        return self._chosen[kind, layers]


class View(Ink):
    def __init__(self, sheet):
        super().__init__()
        self.sheet = sheet

    def read_signs(self):
        self.lengths = [size for size in self.sizes if size.kind == "length"]
        self.patches = [each for each in self.ink if isinstance(each, Patch)]
        closed = (each.shape for each in self.of(Stroke, "SIGN") if len(each.points) == 5 and each.is_closed)
        self.boxes = [shapely.box(*line.bounds) for line in closed if abs(line.bounds[3] - line.bounds[1] - 7) < 1.1]
        self.leaders = read_leaders(self)
        self.shelved = [size for size in self.sizes if size.kind in ("radius", "diameter")]
        self.shelved += [leader for leader in self.leaders if leader.layer == "LEADER" and len(leader.line) > 2]
        self.frames, self.datums = read_frames(self)
        self.ticks = read_ticks(self)
        self.callouts = [*self.sizes, *(each for each in self.leaders if each.text and each.layer == "LEADER")]

    def segments(self, *layers):
        if layers not in self._chosen:
            self._chosen[layers] = Segments(stroke.points for stroke in self.of(Stroke, *layers))
        return self._chosen[layers]

    def straight(self, *layers):
        return Segments(stroke.points for stroke in self.of(Stroke, *layers) if stroke.centre is None)

    def arcs(self, *layers):
        return [stroke for stroke in self.of(Stroke, *layers) if stroke.centre is not None]

    @property
    def edges(self):
        return self.segments("OUTLINE")

    @cached_property
    def axes(self):
        """The straight centre lines, with the gaps closed in which they stop for a text."""
        lines = self.straight("CENTRE")
        gaps = (lines.starts[None, :] - lines.ends[:, None]) / lines.ways[:, None]
        is_gap = (abs(gaps.imag) < 0.01) & (gaps.real > 0) & (abs(lines.ways[None, :] - lines.ways[:, None]) < 1e-3)
        pairs = np.argwhere(is_gap & (gaps.real < 40))
        bridges = [np.array([lines.ends[one], lines.starts[other]]) for one, other in pairs]
        words = [*self.of(Word, "SIGN"), *(word for size in self.sizes for word in size.words)]
        boxes = np.array([word.shape for word in words], object)
        bridges = [each for each in bridges if shapely.dwithin(path(*each), boxes, 1).any()]
        return Segments([*np.column_stack([lines.starts, lines.ends]), *bridges])

    @cached_property
    def cut_edges(self):
        rings = (ring for patch in self.patches if patch.layer == "HATCH" for ring in patch.rings)
        return Segments(np.append(ring, ring[0]) for ring in rings)

    @cached_property
    def bounds(self):
        """Of the part itself."""
        return shapely.total_bounds([each.shape for each in self.of(Stroke, "OUTLINE") or self.ink])

    @property
    def place(self):
        return complex(self.bounds[0] + self.bounds[2], self.bounds[1] + self.bounds[3]) / 2

    @cached_property
    def title(self):
        return " ".join(word.text for word in self.of(Word, "TEXT") if word.height > 4.9)

    @cached_property
    def letter(self):
        found = re.match(r"([^\W\d]\d?)(?:[–-]\1)?(?: |$)", self.title)
        return found[1] if found else ""

    @cached_property
    def scale(self):
        found = re.search(_SCALE, self.title)
        return number(found[1]) / number(found[2]) if found else self.sheet.drawing.scale


class Sheet(Ink):
    """Its own `ink` is what belongs to no view."""

    def __init__(self, name, document):
        super().__init__()
        self.name, self.drawing, self.views, owners = name, None, [], {}
        self.width, self.height = document.header["$LIMMAX"][:2]
        for _, group in sorted(document.groups, key=lambda named: (len(named[0]), named[0])):
            self.views.append(View(self))
            owners |= dict.fromkeys(group.handles(), self.views[-1])
        for entity in document.modelspace():
            owner = owners.get(entity.dxf.handle, self)
            if entity.dxftype() == "DIMENSION":
                owner.sizes.append(read_size(entity))
                owner.sizes[-1].view = owner
            else:
                owner.ink.append(ink_of(entity, entity.dxf.layer))
        for view in self.views:
            view.read_signs()

    def each(self, name):
        """Return the sizes, leaders, frames or the like of all its views."""
        return [each for view in self.views for each in getattr(view, name)]

    @cached_property
    def all_ink(self):
        return [each for owner in (self, *self.views, *self.sizes, *self.each("sizes")) for each in owner.ink]

    @cached_property
    def block_top(self):
        rules = (stroke.shape for stroke in self.of(Stroke, "FORM"))
        return max(
            line.bounds[1] for line in rules if line.bounds[1] == line.bounds[3] <= 60 and abs(line.length - 185) < 0.01
        )

    def cell(self, left, bottom, right, top):
        """Return the text of a cell of the title block, by its place in the block."""
        box = shapely.box(self.width - 190 + left, 5 + bottom, self.width - 190 + right, 5 + top)
        words = [word for word in self.of(Word, "FORM_THIN") if box.contains(word.shape.centroid)]
        return " ".join(word.text for word in words)

    @cached_property
    def designation(self):
        top = self.block_top - 5
        return self.cell(65, top - 15, 185 if top > 20 else 175, top)

    @cached_property
    def table_rules(self):
        """The right edge of the table of parameters, and the levels of its rules from the top down."""
        lines = [stroke.shape.bounds for stroke in self.of(Stroke, "FORM", "FORM_THIN") if len(stroke.points) == 2]
        lines = [line for line in lines if line[1] == line[3] > 60 and abs(line[2] - line[0] - 110) < 0.01]
        return (lines[0][2] if lines else 0), sorted({line[1] for line in lines}, reverse=True)

    @cached_property
    def parameters(self):
        """The rows of a toothed part's table: name, symbol, value and place."""
        right, levels = self.table_rules
        rows = []
        for top, bottom in pairwise(levels):
            words = [word for word in self.of(Word, "TEXT") if bottom < word.middle.imag < top]
            cells = [
                " ".join(word.text for word in words if low < word.middle.real - right < high)
                for low, high in ((-110, -45), (-45, -35), (-35, 0))
            ]
            rows.append((*cells, complex(right - 17, (top + bottom) / 2)))
        return rows

    @cached_property
    def notes(self):
        """The numbered items of its characteristic and requirements."""
        right, levels = self.table_rules
        table = shapely.box(right - 110, levels[-1], right, levels[0]) if levels else shapely.Polygon()
        lines = [word.text for word in self.of(Word, "TEXT") if word.height < 4 and not table.intersects(word.shape)]
        items = re.split(r"(?:^|\n)\d+\. ", "\n".join(lines))
        return [item.replace("\n", " ") for item in items if item]

    @cached_property
    def general_roughness(self):
        """Ra of the unmarked surfaces: infinite if they are not machined, and None if the sheet has no such sign."""
        for word in self.of(Word, "SIGN"):
            if word.text.startswith("Ra "):
                return number(word.text[3:])
        return np.inf if any(map(is_tick, self.of(Stroke, "SIGN"))) else None


def _origin(detail, parent, ring):
    """Return the shift that puts most of the ringed corners on the detail's own, or None if they do not match."""
    ringed, own = (np.unique(np.append(each.edges.starts, each.edges.ends).round(3)) for each in (parent, detail))
    ringed = ringed[abs(ringed - ring.centre) < ring.radius] * detail.scale / parent.scale
    shifts = (own[:, None] - ringed).ravel()
    _, first, votes = np.unique(shifts.round(1), return_index=True, return_counts=True)
    return shifts[first[votes.argmax()]] if shifts.size and votes.max() > 1 else None


class Drawing:
    """The sheets that bear one designation."""

    def __init__(self, sheets):
        self.sheets = sorted(sheets, key=lambda sheet: (-sheet.block_top, len(sheet.name), sheet.name))
        first = self.sheets[0]
        self.name, self.title, self.roughness = first.name, first.cell(65, 15, 135, 40), first.general_roughness
        found = re.fullmatch(r"(.*\d) (\D\D)", first.designation)
        self.designation, self.is_assembly = (found[1], True) if found else (first.designation, False)
        found = re.search(_SCALE, first.cell(167, 20, 185, 35))
        self.scale = number(found[1]) / number(found[2]) if found else 1
        self.views = [view for sheet in self.sheets for view in sheet.views]
        self.notes = [note for sheet in self.sheets for note in sheet.notes]
        self.parameters = [row for sheet in self.sheets for row in sheet.parameters]
        for sheet in sheets:
            sheet.drawing = self

    def each(self, name):
        return [each for view in self.views for each in getattr(view, name)]

    @cached_property
    def details(self):
        """Each detail, with its parent, the ring on that, and the place of the parent's origin in the detail."""
        return [
            (detail, leader.view, ring, _origin(detail, leader.view, ring))
            for detail, leader in product(self.views, self.each("leaders"))
            if detail.letter and re.split("[ (]", leader.text)[0] == detail.letter and not leader.end
            for ring in leader.view.arcs("THIN")
            if ring.is_closed and abs(abs(leader.place - ring.centre) - ring.radius) < 0.3
        ]

    def images(self, view, point):
        """Yield a point of a view, and the same point of its parent and of its details."""
        yield view, point
        for detail, parent, ring, origin in self.details:
            if origin is not None and view is detail:
                yield parent, (point - origin) * parent.scale / detail.scale
            elif origin is not None and view is parent and abs(point - ring.centre) < 3 * ring.radius:
                yield detail, origin + point * detail.scale / parent.scale

    def says(self, pattern):
        return any(re.search(pattern, note, re.IGNORECASE) for note in self.notes)

    @property
    def is_machined(self):
        """Whether the shop cuts metal by it: a part, or a unit that is machined after it is joined."""
        return not self.is_assembly or self.roughness is not None or bool(self.each("ticks"))
