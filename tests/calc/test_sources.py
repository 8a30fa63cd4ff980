"""Each function that writes a formula or a check says where it comes from, and its constants have names."""

import ast
import re

import pytest

from support.formulas import formula_functions, recording_calls

KNOWN_SOURCES = "GOST \\d|the course method|common practice|our own estimate|statics|plane geometry|the table of"
# Small whole numbers of geometry, a round section's 16, 32 and 64, and the factors between units.
PLAIN_NUMBERS = {0, 0.5, 1, 2, 3, 4, 10, 16, 32, 64, 60, 100, 180, 1000, 2000, 16_000, 32_000, 60_000, 180_000, 1e6}
# In these calls the key names the number: a table's value, a range, a default or a proportion of the layout.
NAMING_CALLS = {"size", "look_up", "recommend", "choose", "get"}
FUNCTIONS = {f"{path.parent.name}/{path.name}:{node.name}": node for path, node in formula_functions()}


def bare_numbers(node):
    name = getattr(getattr(node, "func", None), "attr", None) or getattr(getattr(node, "func", None), "id", None)
    if name in NAMING_CALLS or (isinstance(node, ast.keyword) and node.arg in ("step", "safety")):
        return [number for call in recording_calls(node, "compute", "estimate") for number in bare_numbers(call)]
    if name == "compute" and len(node.args) > 2:  # the rest are other books' forms, which only the audit reads
        return bare_numbers(node.args[1])
    if name in ("round", "rounded", "round_up", "round_down"):  # the second argument is the step
        return bare_numbers(node.args[0])
    if isinstance(node, ast.Constant) and isinstance(node.value, int | float) and node.value not in PLAIN_NUMBERS:
        return [node.value]
    return [number for child in ast.iter_child_nodes(node) for number in bare_numbers(child)]


@pytest.mark.parametrize("name", FUNCTIONS)
def test_a_formula_has_a_source_and_no_bare_constant(name):
    text = " ".join((ast.get_docstring(FUNCTIONS[name]) or "").split())
    assert re.search(f"Source: ({KNOWN_SOURCES})", text)
    assert bare_numbers(FUNCTIONS[name]) == []


def test_a_bare_constant_is_noticed():
    code = 'trace.compute("stress", 170 * load / 2); trace.size("wall", 1.5 * trace.compute("bore", 0.7 * size))'
    assert bare_numbers(ast.parse(code)) == [170, 0.7] and len(FUNCTIONS) > 60
