"""Reads dimensions, leaders, tolerance frames, datums and signs of roughness back from their lines."""

import re
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
import shapely

from support.norm_control.ink import NUMBER, Head, Stroke, Word, ink_of, middle_of, number, path, plain, spot, unit

_CLASS = r"(?:JS|Js|js|[A-HK-NP-Za-hk-np-z])\d{1,2}"
_THREAD = rf"(?<![^\W\d])(M|М|Tr|S|Уп|Rc|G|K|К) ?({NUMBER})(?:×({NUMBER}))?"
_KINDS = {0: "length", 2: "angle", 3: "diameter", 4: "radius"}


class Callout:
    """What a dimension and a note on a shelf have in common."""

    @cached_property
    def thread(self):
        """The letter, diameter and stated pitch of the thread that it names."""
        found = re.search(_THREAD, self.text)
        return found and (found[1].replace("М", "M"), number(found[2]), number(found[3] or "0"))

    @cached_property
    def classes(self):
        """One tolerance class, or the two of a fit."""
        found = re.search(rf"\d ?({_CLASS})(?:/({_CLASS}))?(?![\d.,]*°)(?![^\W\d])", self.text)
        return [each for each in found.groups() if each] if found and not self.thread else []

    @property
    def grade(self):
        return int(re.search(r"\d+", self.classes[0])[0]) if len(self.classes) == 1 else 99

    @property
    def is_hole(self):
        return len(self.classes) == 1 and self.classes[0][0].isupper()

    @property
    def is_reference(self):
        """Two stars refer to another note, such as one on machining parts together."""
        return self.text.count("*") == 1

    @property
    def holes(self):
        found = re.search(r"(\d+) (?:\w+ )?(?:отв|holes)", self.text)
        return int(found[1]) if found else 0


@dataclass(eq=False)
class Size(Callout):
    kind: str
    value: float
    text: str
    feet: tuple  # the measured points; of a radius, its centre and the arrow's tip
    tips: tuple  # of the arrows
    ink: list
    view: object = None
    frames: list = field(default_factory=list)
    datum: str = ""

    @property
    def way(self):
        return unit(self.tips[1] - self.tips[0])

    @property
    def is_round(self):
        return self.kind == "diameter" or "Ø" in self.text.partition(" ; ")[0]

    @property
    def has_limits(self):
        return bool(re.search(r"±|[+\-−]\d+[.,]\d|\^|max|min", self.text))

    @cached_property
    def words(self):
        return [each for each in self.ink if isinstance(each, Word)]

    @property
    def place(self):
        return self.words[0].middle

    @cached_property
    def line(self):
        """The dimension line with its run-outs; or the leader and shelf of a radius."""
        return next(each for each in self.ink if isinstance(each, Stroke)).points


@dataclass(eq=False)
class Leader(Callout):
    layer: str
    line: np.ndarray
    end: str  # "arrow", "half", "dot", "triangle" or ""
    text: str
    view: object
    frames: list = field(default_factory=list)

    @property
    def place(self):
        return self.line[0]

    @property
    def is_round(self):
        return "Ø" in self.text

    @property
    def value(self):
        found = re.search(rf"Ø({NUMBER})", self.text)
        return number(found[1]) if found else 0


@dataclass(eq=False)
class Frame:
    symbol: str
    text: str
    datums: str
    shape: shapely.Polygon
    view: object
    owner: object = None  # the size that it stands in line with, or the callout from whose shelf it hangs
    pointer: Leader | None = None  # or else the leader that points at its surface

    @property
    def place(self):
        return middle_of(self.shape)

    def __str__(self):
        return f"{self.symbol} {self.text} {self.datums}".strip()


@dataclass(eq=False)
class Tick:
    value: float
    foot: complex  # where it, or its leader, touches the surface
    view: object
    owner: object = None  # the callout on whose shelf or line it stands


def read_size(entity):
    dxf, kind = entity.dxf, _KINDS[entity.dimtype]
    ink = [ink_of(each, dxf.layer) for each in entity.get_geometry_block()]

    def at(name):
        return complex(*dxf.get(name).vec2)

    if kind == "length":
        feet, way = (at("defpoint2"), at("defpoint3")), np.exp(1j * np.radians(dxf.angle))
        tips = tuple(at("defpoint") + way * ((foot - at("defpoint")) / way).real for foot in feet)
    else:
        feet = tips = (at("defpoint3"), at("defpoint")) if kind == "angle" else (at("defpoint"), at("defpoint4"))
    printed = next(each.text for each in ink if isinstance(each, Word))
    found = re.search(NUMBER, printed.rpartition("=")[2])
    text = plain(dxf.text).replace("<>", found[0] if found else "").replace("\\P", " ; ")
    text = re.sub(r"\{\\H[\d.]+x;\\S(.*?);\}", r" \1", text)
    value = number(found[0]) if found else 0
    if kind != "angle" and re.match(r"\d+ ?[^\W\d]{2}|\d+×.*=", printed):  # a count stands first
        value = round(abs(tips[1] - tips[0]) * entity.override().get("dimlfac"), 3)
    return Size(kind, value, text, feet, tips, ink)


def read_leaders(view):
    heads, found = view.of(Head, "LEADER", "SIGN", "POSITION"), []
    dots = [middle_of(patch.shape) for patch in view.patches if patch.layer != "HATCH"]
    words = [word for word in view.of(Word, "SIGN", "POSITION") if not word.text.startswith("Ra ")]
    words = [word for word in words if not any(box.contains(spot(word.middle)) for box in view.boxes)]
    for stroke in view.of(Stroke, "LEADER", "POSITION"):
        line, end = stroke.points, "dot" if any(abs(dot - stroke.points[0]) < 0.1 for dot in dots) else ""
        for head in (head for head in heads if abs(head.points[0] - line[0]) < 0.01):
            sides = (head.points[1:] - line[0]) / unit(line[1] - line[0])
            if sides.real.min() > 0:
                end = "half" if abs(sides.imag).min() < 0.01 else "arrow"
            elif head.layer == "SIGN":
                end = "triangle"
        left, right = sorted(line[-2:].real)
        is_shelf = abs((line[-1] - line[-2]).imag) < 1e-4 and (len(line) > 2 or stroke.layer == "POSITION")
        written = [
            word
            for word in words
            if is_shelf and left < word.middle.real < right and -5.5 < (word.at - line[-1]).imag < 3
        ]
        text = " ; ".join(word.text for word in sorted(written, key=lambda word: (-round(word.at.imag), word.at.real)))
        found.append(Leader(stroke.layer, line, end, text, view))
    return found


def read_frames(view):
    """Return the tolerance frames, each tied to what it is attached to, and the datums' letters with their places."""
    frames, datums = [], []
    for box in view.boxes:
        words = sorted((word for word in view.of(Word, "SIGN") if box.contains(spot(word.middle))), key=_across)
        left, bottom, right, top = box.bounds
        if words and right - left < 10:
            datums.append((words[0].text, middle_of(box), box))
        elif words:
            cell = shapely.box(left + 0.2, bottom + 0.2, left + 6.8, top - 0.2)
            symbol = _symbol([stroke for stroke in view.of(Stroke, "SIGN") if cell.contains(stroke.shape)])
            frames.append(Frame(symbol, words[0].text, "".join(word.text for word in words[1:]), box, view))
    for leader in view.leaders:
        stack = [frame for frame in frames if frame.shape.distance(spot(leader.line[-1])) < 0.1]
        while more := [
            frame for frame in frames if frame not in stack and any(frame.shape.distance(e.shape) < 0.01 for e in stack)
        ]:
            stack += more
        if leader.layer == "LEADER" and stack and not leader.text:
            _attach(view, leader, stack)
    for letter, _, box in datums:
        for leader in (leader for leader in view.leaders if box.distance(spot(leader.line[-1])) < 0.1):
            foot = leader.line[0] - 3 * unit(leader.line[1] - leader.line[0])
            for size in view.lengths:
                if min(abs(tip - foot) for tip in size.tips) < 0.1:
                    size.datum = letter
    return frames, [(letter, place) for letter, place, _ in datums]


def _across(word):
    return word.at.real


def _attach(view, leader, stack):
    start, way = leader.line[0], unit(leader.line[1] - leader.line[0])
    in_line = [
        size
        for size in view.lengths
        if abs((way / size.way).imag) < 0.01
        and abs(((start - size.tips[0]) / size.way).imag) < 0.5
        and min(abs(start - end) for end in (*size.line, *size.tips)) < 0.5
    ]
    shelved = [each for each in view.shelved if each is not leader and abs(each.line[-1] - start) < 0.1]
    owner = next(iter(shelved + in_line), None)
    for frame in stack:
        frame.owner, frame.pointer = owner, None if owner else leader
    leader.frames += stack
    if owner:
        owner.frames += stack


def _symbol(strokes):
    arcs = [stroke for stroke in strokes if stroke.centre is not None]
    lines = [stroke.points for stroke in strokes if stroke.centre is None]
    ways = [unit(line[1] - line[0]) for line in lines]
    is_square = all(abs(way.real * way.imag) < 0.01 for way in ways)
    if arcs and not arcs[0].is_closed:
        return "profile"
    if arcs:
        return "coaxial" if len(arcs) > 1 else "roundness" if not lines else "position" if is_square else "cylindricity"
    if len(lines) != 2:
        return "symmetry" if len(lines) == 3 else "flatness" if lines and len(lines[0]) > 2 else "straightness"
    if max(map(len, lines)) > 2:
        return "runout"
    return "square" if is_square else "parallel" if abs((ways[0] / ways[1]).imag) < 0.01 else "crossing"


def read_ticks(view):
    ticks = []
    words = [word for word in view.of(Word, "SIGN") if word.text.startswith("Ra ")]
    for stroke in (stroke for stroke in view.of(Stroke, "SIGN") if words and is_tick(stroke)):
        tip = stroke.points[1]
        word = min(words, key=lambda word: abs(word.at - stroke.points[2]))
        tick = Tick(number(re.search(NUMBER, word.text)[0]), tip, view)
        if frame := next((each for each in view.frames if each.shape.distance(spot(tip)) < 0.05), None):
            tick.owner, tick.foot = frame.owner, frame.pointer.place if frame.pointer else tip
        elif not view.edges.touch(tip, 0.05):
            for each in (*view.shelved, *view.lengths):
                if path(*each.line[-2:]).distance(spot(tip)) < 0.05:
                    tick.owner = each if each.text else None
                    tick.foot = each.line[0] if each in view.shelved else tip
        ticks.append(tick)
    return ticks


def is_tick(stroke):
    if stroke.centre is not None or len(stroke.points) not in (3, 4) or stroke.is_closed:
        return False
    short, long = stroke.points[0] - stroke.points[1], stroke.points[2] - stroke.points[1]
    return abs(long) > 1.8 * abs(short) > 4 and abs(np.angle(short / long, deg=True) - 60) < 3
