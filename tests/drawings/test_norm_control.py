"""Each rule of the norm control finds its fault on a made-up sheet, and is silent once that fault is mended."""

import re
import subprocess
import sys

import pytest
import shapely
from build123d import Align, Box, Cylinder, Pos, Rot

from detmash.calc.spec.model import Document
from detmash.drawings.drafting.arcs import circle
from detmash.drawings.drafting.callouts import Gaze, PlaneTrace
from detmash.drawings.drafting.dimensions import Length
from detmash.drawings.drafting.forms import PAPERS, Title
from detmash.drawings.drafting.frames import Frame, frames_in, frames_room
from detmash.drawings.drafting.labels import REFERENCE, Wording
from detmash.drawings.drafting.leaders import Edge, Note, level, upright
from detmash.drawings.drafting.lettering import HUGE
from detmash.drawings.drafting.marks import Curve, Hatch, Pen, Text, arc, arrow, dot
from detmash.drawings.drafting.signs import Datum, Roughness, Tolerance
from detmash.drawings.drafting.welds import Weld
from support.cases import ROOT
from support.made_up import MATE, PART, assembly, bill, bought, document, part, sheet, solid, turned, view
from support.norm_control import RULES, Folder, findings

# A shaft of two steps: Ø20 to station 30, and Ø36 to station 60.
SHAFT = turned(10j, 30 + 10j, 30 + 18j, 60 + 18j)
SEAT, COLLAR = (level(10, 0, 30), level(-10, 0, 30, -1)), (level(18, 30, 60), level(-18, 30, 60, -1))
LEFT, STEP, RIGHT = upright(0, -10, 10, -1), upright(30, 10, 18, -1), upright(60, -18, 18)
CROSS = [Curve((-20, 20), Pen.CENTRE), Curve((-20j, 20j), Pen.CENTRE)]
DISC, CUT = [arc(0, 20), *CROSS], Hatch(shapely.box(30, -18, 60, 18), 45, 2)
KEYED = [*DISC, Curve((-3 + 19.8j, -3 + 16j, 3 + 16j, 3 + 19.8j))]
WALLS = upright(-3, 16, 19.8), upright(3, 16, 19.8, -1)
BEARING, SEAL = bought("Подшипник 204 ГОСТ 8338-75"), bought("Манжета 1.1-20×36-1 ГОСТ 8752-79")
PAPER = {paper.name: paper for paper in PAPERS[::-1]}
GENERAL = "Неуказанные предельные отклонения размеров: H14, h14, ±IT14/2."
MATCHED = "** Сверлить совместно с крышкой."
CASES = []


def case(name, label=""):
    """Register a function that returns a folder's files, with the fault or without it."""
    return lambda make: CASES.append(pytest.param(name, make, id=f"{name} {label}".strip()))


def shaft(*annotations, marks=(), **others):
    return sheet(view(SHAFT, *annotations, marks=marks), **others)


def diameter(sides, fit="", **others):
    return Length(*sides, Wording("Ø", fit), inside=True, **others)


def leader(*points, pen=Pen.LEADER):
    return [Curve(points, pen), arrow(points[0], (points[0] - points[1]) / abs(points[0] - points[1]), pen)]


def balloon(number):
    line = Curve((40, 50 + 30j, 63 + 30j), Pen.POSITION)
    return [line, dot(40, Pen.POSITION), Text(str(number), 56 + 32j, HUGE, True, pen=Pen.POSITION)]


def ringed(curves, *details, title="А (2:1)"):
    called = Note([Edge(30 + 21j, 30 + 21j, 1j)], "А", tip="plain", height=HUGE)
    return sheet(view([*curves, arc(30 + 14j, 7, pen=Pen.THIN)], called), view(details, title=title, at=100 + 100j))


def stepped():
    bottom = (Align.CENTER, Align.CENTER, Align.MIN)
    return Cylinder(10, 30, align=bottom) + Pos(0, 0, 30) * Cylinder(18, 30, align=bottom)


def drilled():
    return stepped() - Pos(0, 0, 47) * Rot(0, 90, 0) * Cylinder(4, 50)


case("text on text")(lambda bad: shaft(marks=[Text("Ø50k6", 40j), Text("120", 8 + 35j + 30 * (not bad), direction=1j)]))
case("text across a line")(lambda bad: shaft(marks=[Text("Ø50k6", 8j if bad else 12j)]))
case("outside the frame")(lambda bad: shaft(marks=[Curve((0, 128 if bad else 120))]))
case("over the title block")(lambda bad: shaft(marks=[Curve((0, -132j if bad else -125j))]))
case("sheet too large")(lambda bad: shaft(paper=PAPER["A0" if bad else "A1"]))
case("sheet ill used")(lambda bad: shaft(paper=PAPER["A3"], marks=[] if bad else [Curve((-50 - 110j, 250 + 90j))]))

case("no drawing")(lambda bad: bill(part(MATE if bad else PART)) | shaft())
case("no drawing", "or sizes")(lambda bad: bill(part(note="БЧ; Лист 2 ГОСТ 19903-2015" + "; 20×30" * (not bad))))
case("no assembly drawing")(lambda bad: bill(part()) | ({} if bad else assembly(view(SHAFT))))
case("position")(lambda bad: bill(part()) | assembly(view(SHAFT, marks=[] if bad else balloon(1))))
case("position", "unlisted")(lambda bad: bill(part()) | assembly(view(SHAFT, marks=balloon(1) + balloon(1 + bad))))
case("quantity")(
    lambda bad: (
        bill(part(name="Звено", quantity=6 if bad else 72)) | assembly(view(SHAFT), notes=["Число звеньев в линии 24."])
    )
)
case("no standard")(lambda bad: bill(bought("Подшипник игольчатый 6×14×15" + " ГОСТ 4657-82" * (not bad))))
case("short designation")(lambda bad: bill(bought(f"Болт М10{'' if bad else '-6g'}×30.58 ГОСТ 7798-70")))
case("short designation", "strength")(lambda bad: bill(bought(f"Гайка М10-6H{'' if bad else '.5'} ГОСТ 5915-70")))
case("short designation", "seal")(lambda bad: bill(bought("Манжета 1-40×60-3 ГОСТ 8752-79") if bad else SEAL))
case("note not listed")(lambda bad: bill(document("СБ" if bad else "ПЗ"), part()))
case("lubricant not listed")(
    lambda bad: (
        bill(bought("Солидол УС-1" if bad else "Смазка Литол-24", "Материалы"))
        | assembly(view(SHAFT), notes=["Подшипники заполнить смазкой Литол-24."])
    )
)

case("size to nothing")(lambda bad: shaft(Length(LEFT, upright(20, 10) if bad else STEP)))
case("size to nothing", "circle")(lambda bad: sheet(view(DISC, circle([0], 30 if bad else 40))))
case("doubled size")(
    lambda bad: shaft(Length(LEFT, STEP), Length(STEP, RIGHT), Length(LEFT, RIGHT, Wording() if bad else REFERENCE))
)
case("doubled size", "twice")(lambda bad: shaft(Length(LEFT, RIGHT), Length(LEFT, RIGHT if bad else STEP)))
case("odd size")(lambda bad: shaft(Length(LEFT, upright(20.75 if bad else 20.5, 10))))
case("no limits")(lambda bad: shaft(table=[("Размер по роликам", "M", "64,5" + "±0,02" * (not bad))]))
case("no limits", "class")(
    lambda bad: shaft(Length(*SEAT, Wording("Ø", "h9") if not bad else Wording("Ø", suffix="h9")))
)


case("note missing")(lambda bad: shaft(notes=[] if bad else [GENERAL]))
case("note missing", "star")(
    lambda bad: shaft(Length(LEFT, STEP, REFERENCE), notes=[GENERAL, *["* Размеры для справок."] * (not bad)])
)


@case("text far from its size")
def _(bad):
    marks = view(SHAFT, Length(LEFT, STEP))
    size = marks.pop()
    moved = [mark.moved(80 * bad) if isinstance(mark, Text) else mark for mark in size.marks]
    return sheet([*marks, size._replace(marks=moved)])


@case("narrow relief")
def _(bad):
    face = 34 if bad else 40
    outline = turned(15j, 30 + 15j, 30 + 11j, face + 11j, face + 20j, 60 + 20j)
    return sheet(view(outline, Length(level(15, 0, 30), level(-15, 0, 30, -1), Wording(text="Tr30×6"), inside=True)))


case("leader to nothing")(lambda bad: shaft(Note([level(14 if bad else 10, 10)], "Полировать")))
case("leader to nothing", "hole")(
    lambda bad: shaft(Note([COLLAR[0]], "Ø8", "4 отв."), marks=[] if bad else [Curve((30 + 16j, 60 + 16j), Pen.CENTRE)])
)
case("leader across a dimension")(
    lambda bad: shaft(diameter(SEAT), marks=leader(40 + 1j, -50 + 4j) if bad else leader(10j, -9 + 20j, -20 + 20j))
)
case("leaders cross")(lambda bad: shaft(marks=leader(10j, 20 + 40j) + leader(20 + 10j, 40j if bad else 40 + 40j)))
case("leader along an outline")(lambda bad: shaft(marks=leader(60 + 5j, 60 + 30j if bad else 75 + 30j)))
case("long leader")(lambda bad: shaft(marks=leader(10 + 10j, 30 + (95j if bad else 40j))))
case("weldment")(
    lambda bad: assembly(view(SHAFT, *[] if bad else [Weld([STEP], "tee", 4)], marks=[CUT]), notes=["Сварка дуговая."])
)
case("weldment", "section")(lambda bad: assembly(view(SHAFT, Weld([STEP], "tee", 4), marks=[] if bad else [CUT])))

case("merged lines")(lambda bad: shaft(marks=[Curve([x + (9.6j if bad else 9.2j) for x in (0, 20)], Pen.THIN)]))
case("merged lines", "arc")(lambda bad: sheet(view(DISC, marks=[arc(0, 19.6 if bad else 19, 100, 270, Pen.THIN)])))
case("no centre line")(lambda bad: sheet(view(DISC[:1] if bad else DISC)))
case("hatching along an edge")(
    lambda bad: shaft(marks=[Hatch(shapely.Polygon([(0, 0), (20, 20), (10, 30), (-10, 10)]), 45 if bad else 60, 2)])
)


@case("pitch lines apart")
def _(bad):
    pitch = 22 if bad else 20
    mesh = [*DISC, arc(0, 20, pen=Pen.CENTRE), Curve((-25 + pitch * 1j, 25 + pitch * 1j), Pen.CENTRE)]
    return assembly(view(mesh)) | shaft(table=[("Модуль", "m", "4"), ("Делительный диаметр", "d2", "40")])


case("view out of projection")(lambda bad: sheet(view(SHAFT), view(DISC, at=175 + 190j + 12j * bad)))
case("view's letter")(
    lambda bad: sheet(view(SHAFT, *[] if bad else [Gaze(0, 1, "А")]), view(DISC, title="А", at=100 + 100j))
)
case("view's letter", "section")(
    lambda bad: sheet(
        view(SHAFT, Gaze(0, 1, "А") if bad else PlaneTrace(15 + 10j, 1j, 1, "А")),
        view(DISC, title="А–А", at=100 + 100j),
    )
)
case("detail not enlarged")(lambda bad: ringed(SHAFT, *SHAFT, title="А" if bad else "А (2:1)"))
case("detail turned")(lambda bad: ringed(SHAFT, Curve((0, 20 + 20j)) if bad else Curve((0, 20, 20 + 20j))))
case("detail turned", "teeth")(
    lambda bad: ringed(
        [*SHAFT, Curve((20 + 14j, 60 + 14j), Pen.CENTRE)],
        *SHAFT,
        *[arc(-50j, 55, 80, 20, Pen.CENTRE)] * bad,
    )
)

case("frame's place", "axis")(
    lambda bad: shaft(
        Tolerance(SEAT, "coaxial", 0.02, "А") if bad else diameter(SEAT, frames=[Frame("coaxial", 0.02, "А")])
    )
)
case("frame's place", "surface")(
    lambda bad: shaft(
        diameter(SEAT, frames=[Frame("runout", 0.02, "А")]) if bad else Tolerance(SEAT, "runout", 0.02, "А")
    )
)
case("frame's place", "beside")(lambda bad: shaft(Tolerance([level(14 if bad else 10, 5, 25)], "flatness", 0.02)))


@case("frame's place", "another step")
def _(bad):
    form = [Frame("cylindricity", 0.01)]
    frames = frames_in(frames_room(form, "ru", 20 + 28j, 1j), form, "ru")
    marks = [Curve((30 + 18j, 17 + 18j), Pen.EXTENSION), *leader(20 + 18j, 20 + 28j), *frames]
    return sheet(view(turned(16j, 30 + 16j, 30 + 18j, 60 + 18j) if bad else SHAFT, marks=marks))


case("datum")(lambda bad: shaft(Tolerance([RIGHT], "runout", 0.02, "АБ" if bad else "А"), diameter(SEAT, datum="А")))
case("datum", "unused")(lambda bad: shaft(Datum([LEFT], "А"), *[] if bad else [Tolerance([RIGHT], "parallel", 1, "А")]))

case("rough fit")(lambda bad: shaft(diameter(SEAT, "k6"), Roughness(COLLAR if bad else SEAT, 1.6)))
case("no roughness")(
    lambda bad: sheet(view(DISC, circle([0], 40, Wording("M"), roughness=0 if bad else 6.3)), roughness="as_cast")
)
case("bearing seat")(
    lambda bad: (
        bill(part(), BEARING)
        | shaft(
            diameter(SEAT, "k6", frames=[Frame("coaxial", 0.02, "А")]),
            Tolerance(COLLAR if bad else SEAT, "cylindricity", 0.005),
        )
    )
)
case("no fit for a bought item")(
    lambda bad: bill(part(), SEAL) | shaft(diameter(SEAT, "" if bad else "h11"), diameter(COLLAR, "H8"))
)
case("shoulder")(
    lambda bad: (
        bill(part(), BEARING)
        | shaft(diameter(SEAT, "k6"), Tolerance([STEP], "runout", 0.02, "А"), Roughness([RIGHT if bad else STEP], 1.6))
    )
)
case("sealing face")(lambda bad: bill(part(), SEAL) | shaft(diameter(SEAT, "h11"), Roughness(SEAT, 0.4 + 1.2 * bad)))
case("hole pattern")(
    lambda bad: (
        bill(part(), bought("Болт М8-6g×20.58"))
        | shaft(Note([RIGHT], "Ø9", "4 отв.", frames=[] if bad else [Frame("position", 0.4, "А", "Ø")]))
    )
)
case("hole pattern", "matched, without the note")(
    lambda bad: (
        bill(part(), bought("Болт М8-6g×20.58"))
        | shaft(Note([RIGHT], "Ø9**", "4 отв."), notes=["** После покрытия." if bad else MATCHED])
    )
)
case("hole pattern", "matched, without the stars")(
    lambda bad: (
        bill(part(), bought("Болт М8-6g×20.58"))
        | shaft(Note([RIGHT], "Ø9" if bad else "Ø9**", "4 отв."), notes=[MATCHED])
    )
)
case("joint face")(
    lambda bad: shaft(
        Note([RIGHT], "M8-7H", "4 отв."),
        diameter(SEAT, "h8"),
        *[] if bad else [Tolerance([STEP], "square", 0.03, "А")],
        roughness=3.2,
    )
)


@case("keyway")
def _(bad):
    frames = [Frame("parallel", 0.02, "А"), Frame("square" if bad else "symmetry", 0.08, "А", "T")]
    return sheet(view(KEYED, Length(*WALLS, Wording(fit="N9"), frames=frames), Roughness(WALLS, 3.2)))


@case("keyway", "no fit")
def _(bad):
    width = Length(*WALLS, Wording(fit="" if bad else "H9"))
    slotted = solid(stepped() - Pos(18, 0, 45) * Box(8, 6, 20))
    return bill(part(), bought("Шпонка 6×6×20 ГОСТ 23360-78")) | sheet(view(KEYED, width)) | slotted


case("fit not shown")(
    lambda bad: (
        bill(part(), part(MATE))
        | shaft(diameter(SEAT, "k6"))
        | shaft(diameter(SEAT, "H7"), name="mate", designation=MATE)
        | assembly(view(SHAFT, diameter(SEAT, "" if bad else "H7/k6")))
    )
)

case("no solid")(lambda bad: shaft() | ({} if bad else solid(stepped())))
case("diameter not given")(lambda bad: solid(stepped()) | shaft(diameter(SEAT), *[] if bad else [diameter(COLLAR)]))
case("hole not shown")(lambda bad: solid(drilled()) | shaft(marks=[] if bad else [arc(47, 4)]))
case("place not given")(
    lambda bad: (
        solid(stepped() + Pos(0, 0, 62) * Cylinder(5, 4))
        | shaft(Length(LEFT, upright(64, 0)), Length(LEFT, RIGHT), *[] if bad else [Length(LEFT, STEP)])
    )
)
case("place not given", "groove")(
    lambda bad: (
        solid(stepped() - Pos(0, 0, 9) * (Cylinder(11, 4) - Cylinder(8, 4)))
        | shaft(*(Length(LEFT, upright(station, 0)) for station in (4, 30, 60, *[7] * (not bad))))
    )
)
case("place not given", "hole")(
    lambda bad: (
        solid(drilled())
        | shaft(Length(LEFT, RIGHT), Length(LEFT, STEP), *[] if bad else [Length(upright(47, 0), RIGHT)])
    )
)


@pytest.mark.parametrize(("name", "make"), CASES)
def test_a_rule_finds_its_fault_and_nothing_once_it_is_mended(name, make):
    assert findings(Folder(make(True)), [name])
    assert findings(Folder(make(False)), [name]) == []


def test_every_rule_has_a_bad_sheet_and_a_line_in_the_manual():
    page = (ROOT / "docs" / "norm-control.md").read_text(encoding="utf-8")
    assert {each.values[0] for each in CASES} == set(RULES) == set(re.findall(r"^\| `(.+?)` \|", page, re.MULTILINE))


def test_it_imports_nothing_from_the_product():
    sources = (ROOT / "tests" / "support" / "norm_control").glob("*.py")
    imported = re.findall(r"^\s*(?:from|import) (\S+)", "".join(f.read_text("utf-8") for f in sources), re.MULTILINE)
    assert not [name for name in imported if re.match(r"detmash|support\.(?!norm_control)", name)]


@pytest.mark.long
def test_the_command_says_where_a_fault_is_and_what_it_skipped(tmp_path):
    (tmp_path / "drawings").mkdir()
    (tmp_path / "drawings" / "part.dxf").write_bytes(*shaft(Length(LEFT, upright(20, 10))).values())
    command = [sys.executable, "-X", "utf8", "-m", "support.norm_control", str(tmp_path)]
    done = subprocess.run(command, cwd=ROOT / "tests", capture_output=True, encoding="utf-8", timeout=120)
    assert done.returncode == 1
    assert "part: size to nothing: 20 ends where no edge or axis is drawn at (100, 200)" in done.stdout
    assert re.search("Skipped.*no drawing.*no solid", done.stdout)


@pytest.mark.parametrize("language", ["ru", "uk", "en"])
def test_long_names_stay_in_their_cells(language):
    name = "Національний технічний університет, кафедра деталей машин і прикладної механіки"
    people = Document(language=language, author="Ж" * 40, checker=name, organisation=name)
    title = Title(people, "Ш" * 120, name, "Сборочный чертёж", name, "12345", "2,5:1", used_in=name)
    assert findings(Folder(sheet(title=title)), ["text on text", "text across a line"]) == []
