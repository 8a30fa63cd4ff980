"""Rules for what a surface needs by its function. The bill says which bearings, seals, keys and bolts a part meets."""

import re
from itertools import product

import numpy as np

from support.norm_control.ink import NUMBER, number, numbers
from support.norm_control.rules import rule
from support.norm_control.surfaces import face_roughness, ra_text, roughness, symbols

SEAL_LAND, SEAL_BORE, KEYWAY, SHOULDER, JOINT = 0.63, 3.2, 3.2, 2.5, 3.2  # the coarsest Ra of each
LARGEST_DOWEL = 20  # a hole that is reamed together with its mate only fixes the place that fitting has found
_KEY_CLASSES = ("N9", "P9", "JS9", "Js9", "D10")
_OF_FACES = ("runout", "square", "flatness", "parallel")
_BORES = (10, 12, 15, 17, *range(20, 125, 5))
# Outer diameters by the series of diameters (GOST 3478), for each of these bores.
_LIGHT = "30 32 35 40 47 52 62 72 80 85 90 100 110 120 125 130 140 150 160 170 180 190 200 0 215"
_MEDIUM = "35 37 42 47 52 62 72 80 90 100 110 120 130 140 150 160 170 180 190 200 215 225 240 0 260"
_OUTER = {
    "1": "26 28 32 35 42 47 55 62 68 75 80 90 95 100 110 115 125 130 140 145 150 160 170 0 180",
    "4": "0 0 0 62 72 80 90 100 110 120 130 140 150 160 180 190 200 210 225 0 0 0 0 0 0",
    **dict.fromkeys("25", _LIGHT),
    **dict.fromkeys("36", _MEDIUM),
}


def bearings(rows):
    """Return the bore and the outer diameter of each radial bearing. The latter is 0 if the table lacks it."""
    found = set()
    for row in rows:
        code = re.match(r"(?:Подшипник|Підшипник|Bearing) (?:\d-)?(\d*)(\d)(\d\d)\D?\b", row.name)
        # A thrust bearing is centred by its washers' seats alone, and a flexible one sits on a cam.
        if code and not code[1].endswith("8") and code[2] in _OUTER:
            bore = _BORES[int(code[3])] if int(code[3]) < 4 else 5 * int(code[3])
            found.add((bore, dict(zip(_BORES, map(int, _OUTER[code[2]].split()), strict=True)).get(bore, 0)))
    return sorted(found)


def _sizes_in(rows, pattern):
    return {tuple(map(number, found.groups())) for row in rows if (found := re.search(pattern, row.name))}


def _machined(folder):
    """Yield each drawing by which metal is cut, with the rows of the unit that holds it."""
    for drawing in (drawing for drawing in folder.drawings if drawing.is_machined):
        yield drawing, [row for parent in folder.parents(drawing.designation)[:1] for row in folder.rows_of(parent)]


def _diameters(drawing, value, is_hole, coarsest):
    sized = (each for each in drawing.each("callouts") if each.is_round and not each.is_reference)
    return [each for each in sized if each.value == value and each.is_hole == is_hole and each.grade <= coarsest]


@rule("bearing seat", needs="bill")
def bearing_seat(folder):
    """A seat or a bore has its cylindricity, and its axis is a datum or is tied to one."""
    for drawing, rows in _machined(folder):
        for bore, outer in bearings(rows):
            for seat in (*_diameters(drawing, bore, False, 6), *_diameters(drawing, outer, True, 7)):
                found = symbols(drawing, seat)
                lacks = [] if found & {"cylindricity", "roundness"} else ["cylindricity"]
                # The only datum of its diameter has nothing to be coaxial with.
                is_base = getattr(seat, "datum", "") and len(_diameters(drawing, seat.value, seat.is_hole, 7)) == 1
                if not is_base and not found & {"coaxial", "runout", "position", "square", "crossing"}:
                    lacks.append("coaxiality or run-out")
                if lacks:
                    yield seat.view.sheet.name, f"{seat.text} lacks {' and '.join(lacks)}", seat.place


@rule("no fit for a bought item", needs="all")
def no_fit(folder):
    """Some part of the unit has the seat and the bore of each of its bearings and seals."""
    for assembly in dict.fromkeys(row.assembly for row in folder.rows):
        rows = folder.rows_of(assembly)
        drawings = [folder.drawing_of(row.designation) for row in folder.rows_of(assembly, deep=True)]
        needs = [("bearing", each, (6, 7)) for each in bearings(rows)] + [
            ("seal", each, (11, 9)) for each in _seals(rows)
        ]
        for name, pair, grades in needs:
            for value, is_hole, grade in zip(pair, (False, True), grades, strict=True):
                if value and not any(_diameters(each, value, is_hole, grade) for each in drawings if each):
                    surface = f"{'a bore' if is_hole else 'a seat'} Ø{value:g} of grade {grade} or finer"
                    yield "bom.csv", f"no part of {assembly} has {surface} for its {name}"


def _seals(rows):
    return sorted(_sizes_in(rows, rf"^(?:Манжета|Seal) [\d.]+-({NUMBER})×({NUMBER})"))


@rule("shoulder", needs="bill")
def shoulder(folder):
    """A shaft has as many faces with run-out and Ra as it has bearing seats that end at a step up."""
    for drawing, rows in _machined(folder):
        seats = [seat for bore, _ in bearings(rows) for seat in _diameters(drawing, bore, False, 6)]
        # A bearing that holds a pressed hub through a spacer does not reach the step up to that hub's seat.
        has_spacer = any(re.search("(?i)распорн|розпірн|spacer", row.name) for row in rows)
        spaced = [each.value for each in drawing.each("lengths") if has_spacer and re.search(r"\d[prs]6", each.text)]
        seats = [seat for seat in seats if seat in seat.view.lengths and _ends_at_a_step(seat, spaced)]
        faces = {
            (frame.view, round((frame.pointer.place / (1j * seat.way)).real, 1))
            for seat, frame in product(seats[:1], drawing.each("frames"))
            if frame.pointer and frame.symbol in ("runout", "square")
            if abs(((frame.pointer.line[1] - frame.pointer.place) / seat.way).real) < 0.1
            if face_roughness(drawing, frame) <= SHOULDER
        }
        if len(faces) < len(seats):
            detail = f"{len(seats)} bearings abut, but {len(faces)} faces have run-out and Ra {SHOULDER} or finer"
            yield drawing.name, detail, seats[0].place


def _ends_at_a_step(seat, spaced):
    edges, foot = seat.view.edges, seat.feet[1]
    low, high = edges.extent(foot, 1j * seat.way)
    stations, _, tops = edges.along(foot, seat.way)
    reach = 8 * seat.view.scale  # past a groove or a fillet
    least = (1 + 0.03 * seat.value) * seat.view.scale  # a lower step would meet only the ring's chamfer
    steps = tops[(stations > low - reach) & (stations < high + reach) & (tops > least)] / seat.view.scale
    return steps.size and not any(abs(seat.value + 2 * steps.max() - hub) < 0.1 for hub in spaced)


@rule("sealing face", needs="all")
def sealing_face(folder):
    """Of a unit's surfaces that have a seal's diameter, the smoothest is the one that it meets."""
    for assembly in dict.fromkeys(row.assembly for row in folder.rows):
        drawings = [each for row in folder.rows_of(assembly, True) if (each := folder.drawing_of(row.designation))]
        for land, bore in _seals(folder.rows_of(assembly)):
            for name, size, is_hole, limit in (("land", land, False, SEAL_LAND), ("bore", bore, True, SEAL_BORE)):
                found = [
                    (roughness(one, each), each) for one in drawings for each in _diameters(one, size, is_hole, 11)
                ]
                value, each = min(found, key=lambda pair: pair[0], default=(0, None))
                if value > limit:
                    yield each.view.sheet.name, f"the seal's {name} Ø{size:g} has {ra_text(value)}", each.place


def _bolt_sizes(rows):
    return [size for (size,) in _sizes_in(rows, r"^(?:Болт|Винт|Гвинт|Шпилька|Bolt|Screw|Stud)\b.*?[MМ](\d+)")]


def _bolt_holes(folder, drawing, rows):
    """Return the callouts of three or more holes that are tapped, or that clear a bolt of the unit.

    Holes that a unit's sheet drills for its own screws go through all their parts at once, and so match anyway.
    A wider hole than the coarse series of clearances only lightens its part.
    Foundation bolts (GOST 24379) are grouted to suit the frame.
    """
    own = _bolt_sizes(folder.rows_of(drawing.designation))
    grouted = [row.quantity for row in rows if "24379" in row.name and drawing.is_assembly]
    return [
        each
        for each in drawing.each("callouts")
        if each.holes > 2 and not each.is_reference and not each.classes and not (each.thread and each.thread[1] in own)
        if each.thread or str(each.holes) not in grouted
        if each.thread or any(bolt < each.value <= 1.19 * bolt + 0.5 for bolt in _bolt_sizes(rows))
    ]


def _is_matched(drawing, holes):
    """Return whether the holes bear two stars, whose note has them made or fitted together with their mate."""
    return "**" in holes.text and any(re.match(r"\*\* .*(совместно|спільно|разом|together)", n) for n in drawing.notes)


@rule("hole pattern", needs="bill")
def hole_pattern(folder):
    for drawing, rows in _machined(folder):
        for each in _bolt_holes(folder, drawing, rows):
            if "position" not in symbols(drawing, each) and not _is_matched(drawing, each):
                yield each.view.sheet.name, f"{each.text} has no tolerance of position", each.place


@rule("joint face", needs="bill")
def joint_face(folder):
    """A part that is both centred by a fit and bolted down lies on a face, which has a tolerance and Ra."""
    for drawing, rows in _machined(folder):
        fits = (each for each in drawing.each("callouts") if each.is_round and each.grade <= 9)
        is_centred = any("**" not in each.text or each.value > LARGEST_DOWEL for each in fits)
        if is_centred and _bolt_holes(folder, drawing, rows):
            frames = [frame for frame in drawing.each("frames") if frame.pointer and frame.symbol in _OF_FACES]
            if not any(face_roughness(drawing, frame) <= JOINT for frame in frames):
                yield drawing.name, f"no face has flatness, squareness, parallelism or run-out, and Ra {JOINT} or finer"


@rule("keyway")
def keyway(folder):
    for drawing, rows in _machined(folder):
        sized = [size for size in drawing.each("lengths") if not size.is_round and not size.is_reference]
        widths = [size for size in sized if set(size.classes) & set(_KEY_CLASSES) and size.grade < 99]
        for size in widths:
            found, value = symbols(drawing, size), roughness(drawing, size)
            lacks = [symbol for symbol in ("symmetry", "parallel") if symbol not in found]
            lacks += [f"Ra {KEYWAY} on its sides"] * (value > KEYWAY)
            if lacks:
                yield size.view.sheet.name, f"{size.text} lacks {', '.join(lacks)}", size.place
        solid = None if drawing.is_assembly else folder.solid(drawing)
        for (width,) in _sizes_in(rows, r"^(?:Шпонка|Key) (\d+)×") if solid else ():
            if _has_slot(solid, width) and not any(size.value == width and size.classes for size in sized):
                yield drawing.name, f"the keyway {width:g} wide has no fit"


def _has_slot(solid, width):
    """Return whether two walls face each other across the part's axis, this far apart, and lie to one side of it."""
    walls = [
        plane
        for plane in solid.planes
        if abs(plane.normal[2]) < 1e-6 and abs(plane.points[0] @ plane.normal + width / 2) < 1e-3
    ]
    return any(
        one.normal @ other.normal < -0.999 and np.ptp(one.points @ np.cross(one.normal, (0, 0, 1))) < width
        for one, other in product(walls, walls)
    )


@rule("fit not shown", needs="all")
def fit_not_shown(folder):
    """An assembly gives the fit of each bearing, and of each bore and shaft of one size that meet in it."""
    if folder.rows:
        yield from _free_surfaces(folder, folder.rows[0].assembly)[1]


def _free_surfaces(folder, designation):
    """Return the toleranced diameters of an item that nothing in it mates with, and the findings on the way."""
    drawing, rows, found = folder.drawing_of(designation), folder.rows_of(designation), []
    callouts = [each for each in drawing.each("callouts") if each.is_round and each.classes] if drawing else []
    own = {(each.value, each.classes[0]) for each in callouts if each.grade <= 11}
    if drawing and drawing.parameters and own:
        own.remove(max(own))  # the tips of teeth mate with no bore
    if not rows or not drawing:
        return own, found
    surfaces = set()
    for row in (row for row in rows if row.section in ("units", "parts")):
        free, below = _free_surfaces(folder, row.designation)
        surfaces, found = surfaces | {(*each, row) for each in free}, found + below
    shown, sealed = {each.value for each in callouts}, {bore for _, bore in _seals(rows)}
    sealed -= {outer for _, outer in bearings(rows)}
    mated = {value for pair in (*bearings(rows), *_seals(rows)) for value in pair}
    for value in sorted({value for pair in bearings(rows) for value in pair if value} - shown):
        found.append((drawing.name, f"Ø{value:g} of a bearing"))
    for (value, hole, outer), (size, shaft, inner) in product(sorted(surfaces), repeat=2):
        is_pair = value == size and hole[0].isupper() and shaft[0].islower() and outer != inner
        # The two halves of a fit are of like grades. Otherwise their size is the same by chance.
        if is_pair and value not in sealed and abs(numbers(hole)[0] - numbers(shaft)[0]) <= 3:
            mated.add(value)
            if not any(each.value == value and len(each.classes) == 2 for each in callouts):
                found.append((drawing.name, f"Ø{value:g}{hole}/{shaft} of items {outer.position} and {inner.position}"))
    free = {(value, name) for value, name, _ in surfaces if value not in mated}
    return free | (own if drawing.roughness is not None else set()), found
