import csv
from collections import Counter
from functools import cache
from io import BytesIO, StringIO

import pytest
from pypdf import PdfReader

from detmash.calc.mechanism import calculate
from detmash.calc.stages.motor.dimensions import motor_foot
from detmash.drawings.documents import Documents
from detmash.drawings.drafting.dimensions import Length
from detmash.drawings.drafting.pdf import pdf_file
from detmash.drawings.drafting.projection import FRONT, section
from detmash.drawings.elements.turning import Moving, Turning
from detmash.drawings.lists.tables import csv_file
from detmash.plugin.model import Model
from support.cases import DUTIES, EACH_DUTY, chain_drive, worm_pair
from support.castings import odd_sizes
from support.sheets import documents_of, leader_faults, sheet_faults

# The long test of every design lays out all sheets. Laying out is slow, so the quick tests keep to these.
LAID_OUT = ("assembly", "reducer", "coupling-guard")


@cache
def drawn(duty):
    """Return a duty's model, and what its sheets are to show by the name of each item."""
    model = Model(calculate(DUTIES[duty]))
    return model, {drawing.item.name: drawing for drawing in model.kind.drawings()(documents_of(model))}


@cache
def assemblies():
    model, drawings = drawn("reference")
    return Documents(model.calculation, model.dimensions, model.product, lambda _: map(drawings.get, LAID_OUT))


@cache
def documents(language):
    return documents_of(Model(calculate(DUTIES["reference"] | {"document": {"language": language}})))


def faults(made):
    return sheet_faults(made) + leader_faults(made)


@pytest.mark.long
def test_the_assembly_drawings_are_clean():
    assert faults(assemblies()) == []


@pytest.mark.long
@pytest.mark.parametrize("language", ["uk", "en"])
def test_the_reference_in_other_languages(language):
    assert faults(documents(language)) == []


@pytest.mark.parametrize("spec", [worm_pair(), chain_drive({"chain.rows": 2})], ids=lambda spec: spec["kind"])
def test_the_stages_alone(spec):
    assert faults(documents_of(Model(calculate(spec)))) == []


@pytest.mark.long
def test_every_made_part_has_a_drawing_or_its_stock():
    model, drawings = drawn("reference")
    made = [part for part in model.product.components() if part.material]
    assert [part.name for part in made if not part.stock and part.name not in drawings] == []


@pytest.mark.long
def test_the_general_view_repeats_the_assignment_and_never_cuts_the_motor_across_its_body():
    model, drawings = drawn("reference")
    given, general = DUTIES["reference"]["given"], drawings["assembly"]
    assert (given["belt_force"], given["belt_speed"]) == ("4500 N", "0.82 m/s")
    assert general.characteristic[:2] == ["Тяговое усилие 4500 Н.", "Скорость ленты 0,82 м/с."]
    patches = [patch for view in general.views for patch in view.picture.patches if patch.is_cut and patch.path]
    heights = [
        patch.region.bounds[3] - patch.region.bounds[1] for patch in patches if patch.path[-1].name == "motor-body"
    ]
    assert heights == [pytest.approx(motor_foot(model.dimensions.motor.motor), abs=0.1)]


@pytest.mark.long
def test_the_general_views_overall_height_takes_in_the_guards_lugs():
    model, drawings = drawn("reference")
    lugs = (leaf for leaf in model.product.leaves() if leaf.component.name == "chain-guard-lug")
    top = max((leaf.location * leaf.component.solid()).bounding_box().max.Z for leaf in lugs)
    sizes = (each for each in drawings["assembly"].views[0].annotations if isinstance(each, Length))
    assert max(each.value for each in sizes if each.direction == 1j) == pytest.approx(top, abs=0.05)


@pytest.mark.long
def test_the_arrows_draw_the_upper_strand_onto_the_drum():
    front, _, end = drawn("reference")[1]["assembly"].views[:3]
    (belt,), (drum,) = ([each for each in front.annotations if isinstance(each, kind)] for kind in (Moving, Turning))
    # The conveyor lies to the right, so the top of the drum runs to the left.
    assert belt.start.real > belt.end.real == drum.centre.real and belt.end.imag > drum.centre.imag and drum.sense == 1
    # The wheel's foot then runs to the right, away from the motor. A right-hand thread drives its nut away from one
    # who sees it turn counter-clockwise.
    assert [each.sense for each in end.annotations if isinstance(each, Turning)] == [1]


@pytest.mark.long
def test_mating_parts_carry_the_fits_of_the_assembly():
    fits = {
        drawing.item.name: {
            (round(each.value, 2), each.wording.fit)
            for view in drawing.views
            for each in view.annotations
            if isinstance(each, Length) and each.wording.fit
        }
        for drawing in drawn("reference")[1].values()
    }
    of_parts = set().union(*(own for name, own in fits.items() if name not in ("assembly", "reducer", "wheel")))
    joints = [(size, fit) for name in ("reducer", "wheel") for size, fit in fits[name] if "/" in fit]
    assert len(joints) >= 10
    for size, fit in joints:
        assert {(size, field) for field in fit.split("/") if field not in ("L0", "l0", "h9")} <= of_parts, (size, fit)
    assert fits["small-sprocket"] & {(size, "H7") for size, fit in fits["wheel-shaft"] if fit == "k6"}


@pytest.mark.long
def test_the_specifications_hold_each_kind_of_line_with_the_models_quantities():
    made = assemblies()
    rows = list(csv.DictReader(StringIO(csv_file(made.specifications, "ru").decode("utf-8-sig"))))
    drive, reducer = (
        "\n".join(row["name"] for row in rows if row["assembly"].endswith(number)) for number in (".00.000", ".01.000")
    )
    for name in (
        "Общий вид",
        "Пояснительная записка",
        "Редуктор червячный",
        "Рама сварная",
        "Звёздочка",
        "Шайба торцовая",
        "Планка стопорная",
        "Вал приводной",
        "ГОСТ 7798-70",
        "ГОСТ 5915-70",
        "65Г ГОСТ 6402-70",
        "ГОСТ 24379.1",
        "Ограждение",
        "Шпилька",
        "Муфта МУВП",
        "Двигатель 4А",
        "Цепь ПР",
    ):
        assert name in drive
    for name in (
        "Сборочный чертёж",
        "Колесо червячное",
        "Крышка смотровая",
        "Маслоуказатель жезловый",
        "Корпус редуктора",
        "Крышка редуктора",
        "Червяк",
        "Вал тихоходный",
        "Кольцо мазеудерживающее",
        "Крышка глухая",
        "Крышка сквозная",
        "Прокладка",
        "Пробка М16×1,5",
        "Втулка распорная",
        "Шпонка",
        "Штифт",
        "Подшипник",
        "Манжета 1.1-",
        "Масло",
        "Литол",
    ):
        assert name in reducer
    for specification in made.specifications:
        listed, modelled = Counter(), Counter(child.label for child in specification.unit.shape("ru").children)
        for row in rows:
            if row["assembly"] == specification.designation and row["mass_kg"]:
                listed[row["name"]] += int(row["quantity"])
        assert listed == modelled


@pytest.mark.long
def test_the_pdf_has_every_sheet_at_true_size_with_searchable_text():
    made = documents("ru")
    pages = PdfReader(BytesIO(pdf_file(made.sheets, "", ""))).pages
    assert len(pages) == len(made.sheets) == len({sheet.name for sheet in made.sheets})
    for page, sheet in zip(pages, made.sheets, strict=True):
        size = sorted(float(side) * 25.4 / 72 for side in page.mediabox[2:])
        assert size == pytest.approx(
            {"A4": (210, 297), "A3": (297, 420), "A2": (420, 594), "A1": (594, 841), "A0": (841, 1189)}[
                sheet.paper.name
            ],
            abs=0.1,
        )
    assert "Техническая характеристика" in pages[0].extract_text()


@pytest.mark.long
def test_an_edge_stays_whole_where_a_hidden_one_runs_close_beside_it():
    model = Model(calculate(DUTIES["smallest"]))
    x = model.dimensions.reducer.housing.dipstick_place[0] + 3  # the rod's side, from the splash ring to the wheel
    curves = section(model.product.unit("reducer"), FRONT).curves
    spans = [
        sorted(point.imag for point in curve.points)
        for curve in curves
        if all(abs(point.real - x) < 0.02 for point in curve.points)
    ]
    assert all(any(span[0] <= height <= span[-1] for span in spans) for height in range(122, 135))


@pytest.mark.long
@pytest.mark.parametrize("duty", EACH_DUTY)
def test_the_free_sizes_of_the_reducer_are_round(duty):
    made, drawings = drawn(duty)
    size, inside = (
        made.dimensions.reducer,
        {item for leaf in made.product.unit("reducer").leaves() for item in leaf.path},
    )
    worm, teeth = size.pair.worm, size.pair.wheel.teeth
    # These follow from the teeth, or from the standard of a hole, a key, a relief groove or a retaining ring.
    computed = {0.25, 6.6, worm.helix.crest_diameter, teeth.tip_diameter, teeth.throat_radius, teeth.chamfer}
    computed.add((worm.helix.crest_diameter - worm.shaft.seat("neck").diameter) / 2)
    for keyway in (*worm.shaft.keyways, *size.shaft.keyways):
        computed |= {keyway.diameter / 2 + keyway.hub_reach, keyway.diameter - keyway.depth}
    if groove := worm.shaft.ring_groove:
        computed |= {
            groove.ring.groove_width,
            groove.ring.groove_diameter,
            groove.end - worm.shaft.seat("bearing").start,
        }
    odd = {
        (drawing.item.name, each)
        for drawing in drawings.values()
        if drawing.item in inside
        for each in odd_sizes(drawing)
    }
    assert {(name, each) for name, each in odd if all(abs(each - known) > 1e-3 for known in computed)} == set()


@pytest.mark.long
@pytest.mark.parametrize("duty", EACH_DUTY)
def test_each_main_section_of_the_reducer_cuts_both_castings(duty):
    for view in drawn(duty)[1]["reducer"].views[:2]:
        assert {"housing", "cover"} <= {patch.path[0].name for patch in view.picture.patches if patch.is_cut}
