"""Every message exists in English, Russian and Ukrainian, and comes in the spec's language."""

import ast
import re
import tomllib
from string import Formatter

import pytest

from detmash.calc.catalogue import LANGUAGES, phrases
from detmash.calc.errors import DetmashError
from detmash.calc.mechanism import calculate
from detmash.calc.spec.model import KINDS
from detmash.calc.spec.template import template
from detmash.calc.spec.units import UNITS
from detmash.calc.spec.values import DOMAINS
from support.cases import ROOT, chain_drive, harmonic, jack, roller, worm_pair

FOLDERS = ("calc", "parts", "drawings", "fea", "report", "plugin")
CALLS = [
    (f"{path.relative_to(ROOT).as_posix()}:{node.lineno}", node)
    for folder in FOLDERS
    for path in (ROOT / folder).rglob("*.py")
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
    if isinstance(node, ast.Call)
]
# For each error that a user reads, the place of its first worded argument.
ERRORS = dict.fromkeys(("DetmashError", "OutputError", "GeometryError", "BadValueError", "NoViewerError"), 0)
ERRORS |= dict.fromkeys(("SpecError", "NoDesignError", "ContradictionError"), 2) | {"Unreadable": 1, "Finding": 2}
SPEAKERS = {"Message": "", "say": "", "warn": "warning.", "NoShapeError": "obstacle."}
# These phrases are only signs, names or numbers.
WORDLESS = re.compile(r"[^a-z]*|CadQuery|CalculiX")


def called(node):
    return getattr(node.func, "id", None) or getattr(node.func, "attr", None)


def literal_words(call):
    arguments = call.args[ERRORS[called(call)] :] if called(call) in ERRORS else []
    return [each for each in arguments if isinstance(each, ast.Constant | ast.JoinedStr)]


def test_no_error_has_words_outside_the_catalogue():
    assert literal_words(ast.parse('SpecError("key", 1, "is wrong", advice)').body[0].value)
    assert [place for place, call in CALLS if literal_words(call)] == []
    assert sum(called(call) in ERRORS for _, call in CALLS) > 100


def test_every_phrase_that_the_code_names_is_there_and_gets_its_fields():
    named = 0
    for place, call in CALLS:
        if called(call) in SPEAKERS and call.args and isinstance(call.args[0], ast.Constant):
            texts = phrases().get(SPEAKERS[called(call)] + call.args[0].value, ())
            fields = {field for text in texts for _, field, _, _ in Formatter().parse(text) if field}
            passed = {keyword.arg for keyword in call.keywords}
            assert len(texts) == 3 and (None in passed or fields <= passed), place
            named += 1
    assert named > 400
    made = [*(f"measure.{unit}" for unit in UNITS), *(f"domain.{domain}" for domain in DOMAINS)]
    assert set(made) <= phrases().keys()


def test_every_message_is_really_translated():
    spoken = ("problem", "advice", "cause", "warning", "notice", "doctor", "batch", "audit", "system", "template")
    messages = {key: texts for key, texts in phrases().items() if key.partition(".")[0] in spoken}
    for key, (english, *others) in messages.items():
        is_wordless = WORDLESS.fullmatch(re.sub(r"\{.*?\}", "", english))
        assert is_wordless or all(re.search("[а-я]", text) for text in others), key
    assert len(messages) > 250


@pytest.mark.parametrize("language", ["ru", "uk"])
@pytest.mark.parametrize(
    "spec",
    [
        jack(load="60 мм"),
        jack(load="9000 kN"),
        jack(lift=0),
        jack(lod=5),
        jack(thread_form="кривая"),
        jack({"thread.designation": "Tr60x3"}, lift=4000),
        worm_pair(ratio=300),
        chain_drive({"chain.designation": "10B-1"}),
        harmonic(waves=1),
        roller(line=5),
        {"kind": "crane"},
    ],
    ids=range(11),
)
def test_a_refusal_comes_in_the_specs_language(spec, language):
    with pytest.raises(DetmashError) as error:
        _ = calculate(spec | {"document": {"language": language}}).dimensions
    text = str(error.value)
    assert text == error.value.text(language) != error.value.text("ru" if language == "uk" else "uk")
    assert re.search("[а-я]{4}", text) and not re.search(r"\b(the|is|of|and|or|with)\b", text)


@pytest.mark.parametrize(("language", "words"), [("en", "line 5"), ("ru", "строка 5"), ("uk", "рядок 5")])
def test_broken_toml_is_told_in_its_own_language(tmp_path, language, words):
    text = f'kind = "screw-jack"\n[document]\nlanguage = "{language}"\n[given]\nload = 60 kN\n'
    (tmp_path / "jack.toml").write_text(text, encoding="utf-8")
    with pytest.raises(DetmashError, match=words):
        calculate(tmp_path / "jack.toml")


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("language", LANGUAGES)
def test_a_template_explains_each_key_in_its_language(kind, language):
    text = template(kind, language, language)
    calculation = calculate(tomllib.loads(text))
    assert calculation.spec.document.language == language and not calculation.trace.failed
    settings = re.findall(r"^(?:# )?([a-z_.]+) = .*?(?:  # (.*))?$", text, re.M)
    assert {key for key, _ in settings} >= set(calculation.spec.given.model_fields_set)
    letter = "[a-z]{3}" if language == "en" else "[а-я]{3}"
    assert [key for key, comment in settings if not re.search(letter, comment)] == ["kind"]
