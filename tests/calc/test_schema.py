"""The JSON Schema, read by the library jsonschema."""

import json
import tomllib

import pytest
from jsonschema import Draft7Validator

from detmash.calc.spec.model import KINDS
from detmash.calc.spec.schema import schema
from detmash.calc.spec.template import template
from support.cases import CASES, ROOT, jack, run

SPECS = [path.read_text(encoding="utf-8") for folder in (ROOT / "examples", CASES) for path in folder.glob("*.toml")]


def test_every_template_and_case_is_valid():
    whole = json.loads(run("schema", encoding="cp866").stdout)
    Draft7Validator.check_schema(whole)
    for text in (*map(template, KINDS), *SPECS):
        Draft7Validator(whole).validate(tomllib.loads(text))


@pytest.mark.parametrize(
    "spec",
    [jack(lfit=300), jack(thread_form="round"), jack(load=[1]), jack({"nut": {"heigth": 90}}), jack(language="de")],
    ids=range(5),
)
def test_a_slip_is_marked(spec):
    validator = Draft7Validator(schema("screw-jack", "en"))
    assert validator.is_valid(jack({"nut": {"height": 90}})) and not validator.is_valid(spec)


def test_a_key_is_explained_in_the_language_asked_for():
    load = schema("screw-jack", "ru")["properties"]["given"]["properties"]["load"]
    assert load["description"].startswith("Грузоподъёмность") and load["description"].endswith(", Н")
