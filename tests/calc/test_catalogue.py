import re
import tomllib
from io import StringIO
from string import Formatter

import pytest
from rich.console import Console

from detmash.calc.catalogue import LANGUAGES, phrases, unit_name
from detmash.calc.mechanism import calculate, find_mechanism
from detmash.calc.spec.model import KINDS
from detmash.calc.spec.template import template
from detmash.calc.standards.fits import deviations
from detmash.report.console import print_calculation
from support.cases import ROOT


def test_each_phrase_has_three_languages_with_the_same_fields():
    for key, texts in phrases().items():
        # `lower` is `name` without its capital, for a language that does not start the sentence with it.
        fields = [
            {field.replace("lower", "name") for _, field, _, _ in Formatter().parse(text) if field} for text in texts
        ]
        assert len(texts) == 3 and all(texts) and fields[0] == fields[1] == fields[2], key
        assert not re.search("[ыэъё]", texts[2]) and not re.search("[іїєґ]", texts[1]), key


@pytest.mark.parametrize("kind", KINDS)
def test_each_quantity_has_a_name_and_a_unit_in_each_language(kind):
    assert set(find_mechanism(kind).answers) <= set(find_mechanism(kind).quantities)
    for quantity in find_mechanism(kind).quantities.values():
        assert len(quantity.names) == 3 and all(quantity.names), quantity.key
        assert all(unit_name(quantity.unit, language) or not quantity.unit for language in LANGUAGES)


@pytest.mark.parametrize(
    ("size", "field", "micrometres"),
    [
        (50, "k6", (18, 2)),
        (30, "d11", (-65, -195)),
        (90, "H8", (54, 0)),
        (60, "p6", (51, 32)),
        (16, "N9", (0, -43)),
        (16, "P9", (-18, -61)),
        (40, "K7", (7, -18)),
        (25, "js6", (6.5, -6.5)),
        (16, "JS9", (21, -21)),
        (534, "h9", (0, -175)),
        (673.2, "h12", (0, -800)),
        (600, "N7", (-44, -114)),
        (900, "s6", (486, 430)),
        (3150, "F8", (475, 145)),
        (10.000000000000002, "H7", (15, 0)),
    ],
)
def test_limit_deviations_as_iso_286_prints_them(size, field, micrometres):
    assert deviations(size, field) == pytest.approx([value / 1000 for value in micrometres])


def test_no_phrase_stands_twice():
    files = (ROOT / "calc/catalogue/phrases").glob("*.csv")
    lines = [line for file in files for line in file.read_text(encoding="utf-8").splitlines() if line[0] != "#"]
    assert len(lines) == len(phrases())


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("language", LANGUAGES)
def test_each_template_passes_and_prints_in_each_language(kind, language):
    calculation = calculate(tomllib.loads(template(kind)) | {"document": {"language": language}})
    console = Console(file=StringIO(), width=200)
    print_calculation(console, calculation)
    assert not calculation.trace.failed and all(key in console.file.getvalue() for key in calculation.trace.entries)
    remedies = {
        key
        for check in calculation.trace.checks.values()
        for key in f"{check.increase} {check.decrease} {check.change}".split()
    }
    assert remedies <= calculation.mechanism.quantities.keys()
